// Connects to Slack, by Socket Mode or by HTTP. The rest of this folder routes what Slack sends to the features, and
// delivers their messages. It knows them only through `routes.ts`.

import type { RequestListener } from 'node:http';
import { App, HTTPReceiver, SocketModeReceiver } from '@slack/bolt';
import type { WebClient } from '@slack/web-api';
import type { Logger } from '../runtime/logger.js';
import type { Network } from '../runtime/network.js';
import { botTokenAdvice, cannotStart } from './advice.js';
import { clientOptions, slackLogger } from './api.js';
import { superviseSocket, throwingOnRefusal } from './socket.js';

export interface ConnectionOptions {
  botToken: string;
  appToken?: string;
  signingSecret?: string;
  url: string;
  network: Network;
  log: Logger;
}

/** The connection over which Slack's payloads arrive: Socket Mode, or the app's HTTP server. */
export interface SlackConnection {
  bolt: App;
  /** Serves `/slack/events`; absent in Socket Mode. */
  requestListener?: RequestListener;
  start(): Promise<void>;
  /** The reason why Slack's payloads cannot arrive, or undefined while the connection is working. */
  fault(): string | undefined;
  stop(): Promise<void>;
}

export async function connectToSlack(slack: WebClient, options: ConnectionOptions): Promise<SlackConnection> {
  const { botToken, appToken, signingSecret = '', url, network, log } = options;
  // Check the token here, because Bolt's own check turns a bad token into an unhandled rejection.
  const identity = await slack.auth.test().catch((error) => {
    throw cannotStart(botTokenAdvice(error));
  });
  // The SDK's logs are muted until the socket first connects, so that they do not bury the app's own explanation of a
  // failure.
  let isStarting = Boolean(appToken);
  const logger = slackLogger(log, () => !isStarting);
  // Each client gets options of its own, because the SDK writes into the object it is given.
  const ownOptions = () => ({ ...clientOptions(url, network.fetch, log), logger });
  const boltFor = (receiver: HTTPReceiver | SocketModeReceiver) =>
    new App({
      receiver,
      logger,
      authorize: async () => ({ botToken, botId: identity.bot_id, botUserId: identity.user_id }),
      clientOptions: ownOptions(),
      convoStore: false,
      // Events about the bot's own messages are needed to notice that a card was deleted.
      ignoreSelf: false,
    });

  if (!appToken) {
    const receiver = new HTTPReceiver({ signingSecret, logger, bodyLimit: 1024 * 1024 });
    const nothing = async () => undefined;
    return {
      bolt: boltFor(receiver),
      requestListener: receiver.requestListener,
      start: nothing,
      fault: () => undefined,
      stop: nothing,
    };
  }
  const receiver = new SocketModeReceiver({
    appToken,
    logger,
    dispatcher: network.dispatcher,
    installerOptions: { clientOptions: { ...ownOptions(), fetch: throwingOnRefusal(network.fetch) } },
  });
  receiver.client.once('connected', () => {
    isStarting = false;
  });
  return { bolt: boltFor(receiver), ...superviseSocket(receiver.client, log) };
}
