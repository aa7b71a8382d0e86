import type { WebClient } from '@slack/web-api';
import { isGroup } from '../desk/access.js';
import type { Logger } from '../runtime/logger.js';
import type { Fetch } from '../runtime/network.js';
import type { Config } from '../settings/schema.js';
import { createSlackClient, errorName, platformError } from '../slack/api.js';
import { SCOPES } from '../slack/manifest.js';
import { type Finding, fail, ok, warn } from './finding.js';

const tokenFailure = (setting: string, where: string) => (error: unknown) =>
  platformError(error)
    ? fail(`Slack refused ${setting} (${errorName(error)})`, `Copy it again from your Slack app > ${where}.`)
    : fail(`Slack cannot be reached (${errorName(error)})`, 'Check the network, HTTPS_PROXY and SLACK_API_URL.');

export async function examineSlack(config: Config, fetch: Fetch, log: Logger): Promise<Finding[]> {
  const clientFor = (token: string) => createSlackClient(token, config.SLACK_API_URL, fetch, log);
  const slack = clientFor(config.SLACK_BOT_TOKEN);
  let identity: Awaited<ReturnType<typeof slack.auth.test>>;
  try {
    identity = await slack.auth.test();
  } catch (error) {
    return [tokenFailure('SLACK_BOT_TOKEN', 'OAuth & Permissions')(error)];
  }
  // Asking for a socket address connects nothing, so a running desk loses no click to this check.
  const transport = config.SLACK_APP_TOKEN
    ? clientFor(config.SLACK_APP_TOKEN)
        .apps.connections.open()
        .then(
          () => ok('SLACK_APP_TOKEN works, for Socket Mode'),
          tokenFailure('SLACK_APP_TOKEN', 'Basic Information > App-Level Tokens, with connections:write'),
        )
    : ok('HTTP mode; only a request from Slack can prove SLACK_SIGNING_SECRET');
  const channels = [
    ['The ops channel', config.SLACK_CHANNEL_ID],
    ...[...(config.CHANNEL_ROUTES ?? [])].map(([route, id]) => [`The ${route} channel`, id]),
  ];
  const lists = (['APPROVERS', 'PROPOSERS', 'VIEWERS', 'ESCALATE_TO'] as const).flatMap((setting) =>
    config[setting].map((id, index) => examinePerson(slack, `${setting} entry ${index + 1}`, id, identity.team_id)),
  );
  const people = await Promise.all(lists);
  const approvers = new Set(people.slice(0, config.APPROVERS.length).flatMap(({ members }) => members));
  return [
    ok('SLACK_BOT_TOKEN works', `${identity.user} in ${identity.team}`),
    await transport,
    examineScopes(identity.response_metadata?.scopes),
    ...(await Promise.all(channels.map(([role = '', id = '']) => examineChannel(slack, role, id)))),
    ...people.map(({ finding }) => finding),
    ...(config.SECOND_APPROVAL_ABOVE !== undefined && approvers.size < 2
      ? [
          fail(
            'SECOND_APPROVAL_ABOVE is set, but there are fewer than two approvers',
            'Add an approver, or nothing above that amount can be approved.',
          ),
        ]
      : []),
  ];
}

function examineScopes(granted: string[] | undefined): Finding {
  if (!granted?.length)
    return warn('Slack did not say which scopes the bot has', 'Compare the app with `subsdesk manifest`.');
  const missing = Object.entries(SCOPES).filter(([scope]) => !granted.includes(scope));
  if (missing.length === 0) return ok('The bot has every scope it uses');
  const list = missing.map(([scope, purpose]) => `${scope} (${purpose})`).join(', ');
  return fail(
    `Scopes are missing: ${list}`,
    'Update the app from `subsdesk manifest`, then reinstall it to the workspace.',
  );
}

async function examineChannel(slack: WebClient, role: string, id: string): Promise<Finding> {
  const invite = 'Type /invite @subsdesk in that channel.';
  try {
    const { channel } = await slack.conversations.info({ channel: id });
    const name = `#${channel?.name}`;
    if (channel?.is_archived) return fail(`${role} is archived`, 'Unarchive it, or choose another.', name);
    if (!channel?.is_member) return fail(`${role} does not have the bot in it`, invite, name);
    if (!channel.is_ext_shared) return ok(`${role} has the bot, and is not shared outside the company`, name);
    return warn(
      `${role} is shared outside the company`,
      "Guests cannot decide, but they see customers' names and amounts. Use an internal channel.",
      name,
    );
  } catch (error) {
    return fail(`${role} cannot be read (${errorName(error)})`, `Check its id. If it is private: ${invite}`, id);
  }
}

async function examinePerson(
  slack: WebClient,
  entry: string,
  id: string,
  teamId?: string,
): Promise<{ finding: Finding; members: string[] }> {
  try {
    if (isGroup(id)) {
      const { users = [] } = await slack.usergroups.users.list({ usergroup: id });
      const finding =
        users.length > 0
          ? ok(`${entry} is a group of ${users.length}`, id)
          : fail(`${entry} is an empty group`, 'Add members to it.', id);
      return { finding, members: users };
    }
    const { user } = await slack.users.info({ user: id });
    const who = `${user?.name} (${id})`;
    if (user?.deleted || user?.is_bot)
      return { finding: fail(`${entry} is deactivated or a bot`, 'Remove it.', who), members: [] };
    const outside = user?.team_id && user.team_id !== teamId && !user.enterprise_user;
    return {
      finding: outside
        ? warn(`${entry} belongs to another workspace`, 'Remove it unless that is meant.', who)
        : ok(`${entry} resolves`, who),
      members: [id],
    };
  } catch (error) {
    const fix = isGroup(id)
      ? 'Check the id. User groups need usergroups:read and a paid Slack plan.'
      : "Copy the member id again from the person's profile.";
    return { finding: fail(`${entry} does not resolve (${errorName(error)})`, fix, id), members: [] };
  }
}
