import { setTimeout as sleep } from 'node:timers/promises';
import type { SocketModeReceiver } from '@slack/bolt';
import { WebAPIRequestError } from '@slack/web-api';
import { z } from 'zod';
import { SECOND } from '../domain/time.js';
import { LATE, systemClock, within } from '../runtime/clock.js';
import type { Logger } from '../runtime/logger.js';
import type { Fetch } from '../runtime/network.js';
import { respectingRetryAfter } from '../runtime/retry-after.js';
import { messageOf, UserError } from '../runtime/user-error.js';
import { type Advice, cannotStart, refused, SWITCHED_OFF, unreachable } from './advice.js';
import { slackLane } from './api.js';

type Client = SocketModeReceiver['client'];

/** Two attempts fit into the 30 s within which a start has to succeed or say why not. */
export const HANDSHAKE_DEADLINE = 9 * SECOND;
const SLOWEST_RETRY = 30 * SECOND;

/** Its message is Slack's code. */
class Refused extends Error {}

const Opened = z.object({
  error: z.string().optional(),
  response_metadata: z.object({ messages: z.array(z.string()).optional() }).optional(),
});

/** The SDK asks again for ever after most refusals, and says nothing. It gives up on a failed fetch, so they become one. */
export function failingFast(fetch: Fetch): Fetch {
  const patient = respectingRetryAfter(fetch, systemClock, slackLane);
  return async (input, init) => {
    const response = await patient(input, init);
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const { error, response_metadata } = Opened.parse(await response.clone().json());
    if (error) throw new Refused(error);
    if (response_metadata?.messages?.some((text) => /socket mode is not turned on/i.test(text)))
      throw new Refused(SWITCHED_OFF);
    return response;
  };
}

function unwrapped(error: unknown): Error {
  if (error instanceof WebAPIRequestError) return error.original;
  return error instanceof Error ? error : new Error(messageOf(error));
}

/** Slack's code, when it would not give a socket's address. */
export function socketRefusal(error: unknown): string | undefined {
  const cause = unwrapped(error);
  return cause instanceof Refused ? cause.message : undefined;
}

export function socketAdvice(error: unknown): Advice {
  const code = socketRefusal(error);
  return code ? refused('SLACK_APP_TOKEN', code) : unreachable(error);
}

/** Undefined once connected. The SDK has no deadline for a handshake, and reports a refused one only as an event. */
async function attempt(client: Client, open: () => Promise<unknown>): Promise<Error | undefined> {
  let onError: (error: unknown) => void = () => undefined;
  try {
    const refusal = new Promise((_, reject) => {
      onError = () => reject(new UserError((t) => t.start.socketRefused));
      client.on('error', onError);
    });
    if ((await within(HANDSHAKE_DEADLINE, Promise.race([open(), refusal]))) === LATE)
      throw new UserError((t) => t.start.socketLate);
    return undefined;
  } catch (error) {
    await hangUp(client);
    return unwrapped(error);
  } finally {
    client.off('error', onError);
  }
}

/** A socket that is already closed never reports closing again. */
const hangUp = (client: Client) => within(SECOND / 2, client.disconnect());

export function supervised(client: Client, log: Logger) {
  const stopping = new AbortController();
  const open = client.start.bind(client);
  let latest: Error | undefined;
  let reconnecting: Promise<void> | undefined;

  async function reconnect() {
    for (let pause = SECOND; !stopping.signal.aborted; pause = Math.min(2 * pause, SLOWEST_RETRY)) {
      latest = await attempt(client, open);
      if (!latest || stopping.signal.aborted) return;
      log.warn({ err: latest }, 'could not reconnect to Slack; trying again');
      await sleep(pause, undefined, { signal: stopping.signal }).catch(() => undefined);
    }
  }

  // The SDK reconnects by calling start() from an event handler, where one failure would end the process.
  client.start = async () => {
    reconnecting ??= reconnect().finally(() => {
      reconnecting = undefined;
    });
    await reconnecting;
    return { ok: true };
  };
  return {
    async start() {
      let failure = await attempt(client, open);
      if (failure) failure = await sleep(SECOND).then(() => attempt(client, open));
      if (!failure) return;
      throw cannotStart(socketAdvice(failure));
    },
    fault: () => (client.websocket?.isActive() ? undefined : (latest?.message ?? 'disconnected')),
    async stop() {
      stopping.abort();
      await hangUp(client);
    },
  };
}
