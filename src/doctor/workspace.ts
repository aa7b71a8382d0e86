import { isGroup } from '../desk/core/rights.js';
import type { Config } from '../settings/schema.js';
import { unreachableAdvice } from '../slack/advice.js';
import { errorName, slackErrorCode } from '../slack/api.js';
import { membersOf } from '../slack/channel-members.js';
import { oneLine } from '../ui/format.js';
import { exampleIfWrong, withExample } from './examples.js';
import { type Finding, fail, ok, warn, wrongValue } from './finding.js';
import type { Bot } from './slack-app.js';
import { words } from './words.js';

/** The Slack errors that mean that an id is wrong. Any other error is a problem with the app, or is temporary. */
const NOT_FOUND_ERRORS = ['channel_not_found', 'user_not_found', 'no_such_subteam'];

function lookupFailure(bot: Bot, error: unknown, text: string, fix: string, id: string): Finding {
  const code = slackErrorCode(error);
  if (code === undefined) return fail(...unreachableAdvice(error)(bot.locale));
  return (NOT_FOUND_ERRORS.includes(code) ? wrongValue : fail)(text, fix, id);
}

/** Checks every Slack channel, person and user group that the settings name. */
export async function examineWorkspace(bot: Bot, config: Config): Promise<Finding[]> {
  const t = words[bot.locale].workspace;
  const [channels, ...lists] = await Promise.all([
    Promise.all([
      examineChannel(bot, config.SLACK_CHANNEL_ID),
      ...[...(config.CHANNEL_ROUTES ?? [])].map(([route, id]) => examineChannel(bot, id, route)),
    ]),
    examinePeople(bot, 'APPROVERS', config.APPROVERS),
    ...(['PROPOSERS', 'VIEWERS', 'ESCALATE_TO'] as const).map((name) => examinePeople(bot, name, config[name])),
  ]);
  const approvers = new Set(lists[0].flatMap(({ members }) => members));
  const lacksSecond = config.SECOND_APPROVAL_ABOVE !== undefined && approvers.size < 2;
  const [deciders, proposers = [], , managers = []] = lists;
  const mentioned = [...new Set([...deciders, ...proposers, ...managers].flatMap(({ members }) => members))];
  const roles = new Map([
    ...[...(config.CHANNEL_ROUTES ?? [])].map(([route, id]) => [id, t.routeChannel(route)] as const),
    [config.SLACK_CHANNEL_ID, t.opsChannel],
  ]);
  const outsiders = await Promise.all([...roles].map(([id, role]) => examineOutsiders(bot, id, role, mentioned)));
  return [
    ...channels,
    ...outsiders.flat(),
    ...lists.flat().map(({ finding }) => finding),
    ...(lacksSecond ? [withExample('APPROVERS', fail(t.noSecondApprover, t.addApprover))] : []),
  ];
}

export async function examineChannel(bot: Bot, id: string, route?: string): Promise<Finding> {
  const t = words[bot.locale].workspace;
  const role = route ? t.routeChannel(route) : t.opsChannel;
  try {
    const { channel } = await bot.slack.conversations.info({ channel: id });
    const name = `#${channel?.name}`;
    if (channel?.is_archived) return wrongValue(t.archived(role), t.unarchive, name);
    if (!channel?.is_member) return fail(t.botAbsent(role), t.invite, name);
    return channel.is_ext_shared ? warn(t.shared(role), t.useInternal, name) : ok(t.channelWorks(role), name);
  } catch (error) {
    const finding = lookupFailure(bot, error, t.channelUnread(role, errorName(error)), t.checkChannel, id);
    return exampleIfWrong(route ? 'CHANNEL_ROUTES' : 'SLACK_CHANNEL_ID', finding);
  }
}

/** Warns of people whom the desk would mention in a private channel that they are not in. */
async function examineOutsiders(bot: Bot, id: string, role: string, mentioned: string[]): Promise<Finding[]> {
  const t = words[bot.locale].workspace;
  // `examineChannel` reports a channel that cannot be read at all.
  const reply = await bot.slack.conversations.info({ channel: id }).catch(() => undefined);
  if (!reply?.channel?.is_private) return [];
  try {
    const members = await membersOf(bot.slack, id);
    const outsiders = mentioned.filter((userId) => !members.has(userId));
    const particulars = `#${reply.channel.name}: ${outsiders.join(', ')}`;
    return outsiders.length > 0 ? [warn(t.notInChannel(role, outsiders.length), t.inviteThem, particulars)] : [];
  } catch (error) {
    return [warn(t.membersUnread(role, errorName(error)), t.checkMembers)];
  }
}

export const examinePeople = (bot: Bot, setting: string, ids: string[]) =>
  Promise.all(ids.map((id) => examinePerson(bot, setting, id)));

interface Entry {
  finding: Finding;
  members: string[];
  /** True if the Slack lookup failed, so that an empty `members` does not mean that there are none. */
  unlisted?: boolean;
}

async function examinePerson(bot: Bot, setting: string, id: string): Promise<Entry> {
  const { slack, teamId } = bot;
  const t = words[bot.locale].workspace;
  const entry = (isGroup(id) ? t.groupIn : t.personIn)(setting);
  try {
    if (isGroup(id)) {
      const { users = [] } = await slack.usergroups.users.list({ usergroup: id });
      const finding =
        users.length > 0 ? ok(t.group(entry, users.length), id) : fail(t.emptyGroup(entry), t.addMembers, id);
      return { finding, members: users };
    }
    const { user } = await slack.users.info({ user: id });
    const who = `${oneLine(user?.profile?.real_name || user?.name || '')} (${id})`;
    if (user?.deleted || user?.is_bot) return { finding: wrongValue(t.notAPerson(entry), t.remove, who), members: [] };
    const outside = user?.team_id && user.team_id !== teamId && !user.enterprise_user;
    return {
      finding: outside ? warn(t.outsider(entry), t.removeUnlessMeant, who) : ok(t.resolves(entry), who),
      members: [id],
    };
  } catch (error) {
    const fix = isGroup(id) ? t.checkGroup : t.checkMember;
    const finding = lookupFailure(bot, error, t.unresolved(entry, errorName(error)), fix, id);
    return { finding: exampleIfWrong(setting, finding), members: [], unlisted: true };
  }
}
