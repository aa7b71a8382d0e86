import { type Arguments, type Method, paged } from './methods.js';
import { APP_ID, BOT, type Channel, type Member, SlackApiError, TEAM_ID, type Workspace } from './workspace.js';

/** The local Slack's largest page. Like the real one, it may return fewer rows than were asked for. */
const LARGEST_PAGE = 200;

const isVisible = (channel: Channel) => !channel.private || channel.botIsMember !== false;

const channelRecord = (channel: Channel) => ({
  id: channel.id,
  name: channel.name,
  is_member: channel.botIsMember !== false,
  is_private: channel.private === true,
  is_archived: channel.archived === true,
  is_ext_shared: channel.sharedOutside === true,
});

const userRecord = ({ id, name, realName, teamId = TEAM_ID, deactivated = false }: Member) => ({
  id,
  name,
  team_id: teamId,
  deleted: deactivated,
  is_bot: id === BOT.user_id,
  profile: { real_name: realName ?? name, display_name: '' },
});

/** The bot accounts in `users.list`. As in real Slack, Slackbot does not have `is_bot` set. */
const NOT_PEOPLE = [
  { id: 'USLACKBOT', name: 'slackbot' },
  { id: BOT.user_id, name: 'subsdesk' },
];

/** The local Slack's Web API methods for looking up the bot, channels, users and user groups. */
export function directoryOf({ members, channels, groups }: Workspace): Record<string, Method> {
  const scopeToRead = ({ channel = '' }: Arguments) =>
    channels.get(channel)?.private ? 'groups:read' : 'channels:read';
  function visible(args: Arguments): Channel {
    const channel = channels.get(args.channel ?? '');
    if (!channel || !isVisible(channel)) throw new SlackApiError('channel_not_found');
    return channel;
  }

  return {
    'auth.test': { run: () => ({ ...BOT, team_id: TEAM_ID, team: 'Sandbox', user: 'subsdesk' }) },
    'bots.info': { scope: 'users:read', run: () => ({ bot: { id: BOT.bot_id, app_id: APP_ID } }) },
    'conversations.info': { scope: scopeToRead, run: (args) => ({ channel: channelRecord(visible(args)) }) },
    'conversations.members': {
      scope: scopeToRead,
      run(args) {
        const { members: people = [], botIsMember } = visible(args);
        const { page, ...rest } = paged(
          [...(botIsMember === false ? [] : [BOT.user_id]), ...people],
          args,
          LARGEST_PAGE,
        );
        return { members: page, ...rest };
      },
    },
    'conversations.list': {
      scope: 'channels:read',
      run(args) {
        const { types = 'public_channel', exclude_archived } = args;
        const listed = [...channels.values()]
          .filter((one) => !one.userId && isVisible(one) && !(one.archived && exclude_archived === 'true'))
          .filter((one) => types.includes(one.private ? 'private_channel' : 'public_channel'));
        const { page, ...rest } = paged(listed, args, LARGEST_PAGE);
        return { channels: page.map(channelRecord), ...rest };
      },
    },
    'users.info': {
      scope: 'users:read',
      run({ user = '', include_locale }) {
        const member = members.get(user);
        if (!member) throw new SlackApiError('user_not_found');
        const locale = include_locale === 'true' && !member.teamId ? member.locale : undefined;
        return { user: { ...userRecord(member), locale } };
      },
    },
    'users.list': {
      scope: 'users:read',
      run(args) {
        const own = [...members.values()].filter((one) => !one.teamId);
        const { page, ...rest } = paged([...NOT_PEOPLE, ...own], args, LARGEST_PAGE);
        return { members: page.map(userRecord), ...rest };
      },
    },
    'usergroups.list': {
      scope: 'usergroups:read',
      run: () => ({
        usergroups: [...groups].map(([id, users]) => ({
          id,
          handle: `${id.slice(2).toLowerCase()}-team`,
          user_count: users.length,
        })),
      }),
    },
    'usergroups.users.list': {
      scope: 'usergroups:read',
      run({ usergroup = '' }) {
        const users = groups.get(usergroup);
        if (!users) throw new SlackApiError('no_such_subteam');
        return { users };
      },
    },
  };
}
