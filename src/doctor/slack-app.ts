import { WebClient } from '@slack/web-api';
import type { Locale } from '../i18n/words.js';
import { silentLogger } from '../runtime/logger.js';
import type { Network } from '../runtime/network.js';
import { botTokenAdvice, causeOf, SWITCHED_OFF } from '../slack/advice.js';
import { clientOptions, createSlackClient, slackErrorCode } from '../slack/api.js';
import { categoryOfCode } from '../slack/delivery/errors.js';
import { SCOPES } from '../slack/manifest.js';
import { socketAdvice, socketRefusal, throwingOnRefusal } from '../slack/socket.js';
import { exampleIfWrong, withExample } from './examples.js';
import { type Finding, fail, ok, warn, wrongValue } from './finding.js';
import { probeSocket } from './handshake.js';
import { words } from './words.js';

/** How to reach Slack, and the language for reporting what doctor finds there. */
export interface SlackRoute {
  locale: Locale;
  url: string;
  network: Network;
}

/** A bot whose token Slack has accepted. */
export interface Bot {
  locale: Locale;
  slack: WebClient;
  teamId?: string;
  botId?: string;
}

const silent = silentLogger();

/**
 * Picks the kind of finding for a Slack error code. An outage, or Socket Mode being off, does not mean that the token
 * is wrong.
 */
const failureFor = (code: string | undefined) =>
  code === undefined || code === SWITCHED_OFF || ['passing', 'unclear'].includes(categoryOfCode(code) ?? '')
    ? fail
    : wrongValue;

export async function examineBot(route: SlackRoute, token: string): Promise<{ findings: Finding[]; bot?: Bot }> {
  const { locale, url, network } = route;
  const slack = createSlackClient(token, url, network.fetch, silent);
  try {
    const { user, team, team_id, bot_id, response_metadata } = await slack.auth.test();
    return {
      findings: [
        ok(words[locale].slack.botWorks, `@${user}, ${team}`),
        examineScopes(response_metadata?.scopes, locale),
      ],
      bot: { locale, slack, teamId: team_id, botId: bot_id },
    };
  } catch (error) {
    return {
      findings: [
        exampleIfWrong('SLACK_BOT_TOKEN', failureFor(slackErrorCode(error))(...botTokenAdvice(error)(locale))),
      ],
    };
  }
}

function examineScopes(granted: string[] | undefined, locale: Locale): Finding {
  const t = words[locale].slack;
  if (!granted?.length) return warn(t.scopesUntold, t.compareManifest);
  const missing = SCOPES.filter((scope) => !granted.includes(scope));
  if (missing.length === 0) return ok(t.scopesComplete);
  return fail(t.scopesMissing(missing.map((scope) => `${scope} (${t.scope[scope]})`).join(', ')), t.reinstall);
}

export async function examineSocket(route: SlackRoute, token: string, bot?: Bot): Promise<Finding[]> {
  const { locale, url, network } = route;
  const t = words[locale].slack;
  let address: string;
  try {
    // `apps.connections.open` only returns a WebSocket URL, and opens no connection.
    const slack = new WebClient(token, clientOptions(url, throwingOnRefusal(network.fetch), silent));
    address = (await slack.apps.connections.open()).url ?? '';
  } catch (error) {
    return [exampleIfWrong('SLACK_APP_TOKEN', failureFor(socketRefusal(error))(...socketAdvice(error)(locale)))];
  }
  if (bot && (await isOfAnotherApp(bot, token)))
    return [withExample('SLACK_APP_TOKEN', wrongValue(t.twoApps, t.useOneApp))];
  try {
    return [
      (await probeSocket(address, network.dispatcher)) ? ok(t.socketWorks) : warn(t.socketUnsure, t.startWillTell),
    ];
  } catch (error) {
    return [fail(t.socketUnreachable, t.allowWebSockets, causeOf(error)(locale))];
  }
}

/**
 * Whether the app token and the bot token belong to different Slack apps. Each would work, but clicks on cards would go
 * to an app that is not listening.
 */
async function isOfAnotherApp({ slack, botId }: Bot, appToken: string): Promise<boolean> {
  const [, appId] = /^xapp-\d+-(A[A-Z\d]+)-/.exec(appToken) ?? [];
  const reply = appId ? await slack.bots.info({ bot: botId }).catch(() => undefined) : undefined;
  return reply?.bot?.app_id !== undefined && reply.bot.app_id !== appId;
}
