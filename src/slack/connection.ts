import type { RequestListener } from 'node:http';
import { setTimeout as sleep } from 'node:timers/promises';
import { App, HTTPReceiver, SocketModeReceiver } from '@slack/bolt';
import type { WebClient } from '@slack/web-api';
import type { Logger } from '../runtime/logger.js';
import type { Network } from '../runtime/network.js';
import { messageOf, UserError } from '../runtime/user-error.js';
import { clientOptions, platformError, slackLogger } from './api.js';

export interface ConnectionOptions {
  botToken: string;
  appToken?: string;
  signingSecret?: string;
  url: string;
  network: Network;
  log: Logger;
}

/** How Slack's payloads reach the app: over a socket, or over our HTTP server. */
export interface SlackConnection {
  bolt: App;
  /** Serves `/slack/events`; absent in Socket Mode. */
  requestListener?: RequestListener;
  start(): Promise<void>;
  isUp(): boolean;
  stop(): Promise<void>;
}

export function slackAdvice(setting: string, error: unknown): UserError {
  const code = platformError(error);
  return new UserError(
    code
      ? `Slack refused ${setting} (${code}). Copy it again from your Slack app's settings; docs/setup.md shows where.`
      : `Slack cannot be reached (${messageOf(error)}). Check the network, HTTPS_PROXY and SLACK_API_URL.`,
  );
}

export async function connectToSlack(slack: WebClient, options: ConnectionOptions): Promise<SlackConnection> {
  const { botToken, appToken, signingSecret = '', url, network, log } = options;
  // Left to Bolt, a bad token is an unhandled rejection.
  const identity = await slack.auth.test().catch((error) => {
    throw slackAdvice('SLACK_BOT_TOKEN', error);
  });
  const logger = slackLogger(log);
  // Each client gets options of its own, because the SDK writes into the object it is given.
  const ownOptions = () => clientOptions(url, network.fetch, log);
  const boltFor = (receiver: HTTPReceiver | SocketModeReceiver) =>
    new App({
      receiver,
      logger,
      authorize: async () => ({ botToken, botId: identity.bot_id, botUserId: identity.user_id }),
      clientOptions: ownOptions(),
      convoStore: false,
      // The deletion of one of our own cards is an event that we need.
      ignoreSelf: false,
    });

  if (!appToken) {
    const receiver = new HTTPReceiver({ signingSecret, logger, bodyLimit: 1024 * 1024 });
    const nothing = async () => undefined;
    return {
      bolt: boltFor(receiver),
      requestListener: receiver.requestListener,
      start: nothing,
      isUp: () => true,
      stop: nothing,
    };
  }
  const receiver = new SocketModeReceiver({
    appToken,
    logger,
    dispatcher: network.dispatcher,
    installerOptions: { clientOptions: ownOptions() },
  });
  return { bolt: boltFor(receiver), ...supervised(receiver.client, log) };
}

function supervised(client: SocketModeReceiver['client'], log: Logger) {
  const stopping = new AbortController();
  const open = client.start.bind(client);
  // The SDK reconnects by calling start() from an event handler, where one failure would end the process.
  client.start = async () => {
    for (let pause = 1000; !stopping.signal.aborted; pause = Math.min(2 * pause, 30_000)) {
      try {
        return await open();
      } catch (err) {
        if (!stopping.signal.aborted) log.warn({ err }, 'could not reconnect to Slack; trying again');
        await sleep(pause, undefined, { signal: stopping.signal }).catch(() => undefined);
      }
    }
    return { ok: false };
  };
  return {
    async start() {
      await open().catch((error) => {
        throw slackAdvice('SLACK_APP_TOKEN', error);
      });
    },
    isUp: () => client.websocket?.isActive() ?? false,
    async stop() {
      stopping.abort();
      const closed = client.disconnect();
      // A socket that is already closed never reports closing again.
      await Promise.race([closed, sleep(500, undefined, { ref: false })]);
    },
  };
}
