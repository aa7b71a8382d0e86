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
import { type Advice, cannotStart, refused, SWITCHED_OFF, unreachableAdvice } from './advice.js';
import { slackLane } from './api.js';
import { words } from './words.js';

type Client = SocketModeReceiver['client'];

/**
 * Short enough for two connection attempts to fit in the 30 seconds within which startup must succeed or report why
 * not.
 */
export const HANDSHAKE_DEADLINE = 9 * SECOND;
const SLOWEST_RETRY = 30 * SECOND;

/** Slack refused to open a socket. The error's message is Slack's error code. */
class Refused extends Error {}

const Opened = z.object({
  error: z.string().optional(),
  response_metadata: z.object({ messages: z.array(z.string()).optional() }).optional(),
});

/**
 * Wraps `fetch` so that Slack's refusal to open a socket is thrown as an error. The SDK silently retries most refusals
 * forever, but gives up when `fetch` throws.
 */
export function throwingOnRefusal(fetch: Fetch): Fetch {
  const rateLimitedFetch = respectingRetryAfter(fetch, systemClock, slackLane);
  return async (input, init) => {
    const response = await rateLimitedFetch(input, init);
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

/** Slack's error code if Slack refused to issue a socket URL, or undefined for any other error. */
export function socketRefusal(error: unknown): string | undefined {
  const cause = unwrapped(error);
  return cause instanceof Refused ? cause.message : undefined;
}

export function socketAdvice(error: unknown): Advice {
  const code = socketRefusal(error);
  return code ? refused('SLACK_APP_TOKEN', code) : unreachableAdvice(error);
}

/**
 * Tries once to connect, and returns the error, or undefined on success. The SDK has no handshake timeout and reports a
 * refused handshake only as an event, so both cases are handled here.
 */
async function attempt(client: Client, open: () => Promise<unknown>): Promise<Error | undefined> {
  let onError: (error: unknown) => void = () => undefined;
  try {
    const refusal = new Promise((_, reject) => {
      onError = () => reject(new UserError((locale) => words[locale].socketRefused));
      client.on('error', onError);
    });
    if ((await within(HANDSHAKE_DEADLINE, Promise.race([open(), refusal]))) === LATE)
      throw new UserError((locale) => words[locale].socketLate);
    return undefined;
  } catch (error) {
    await disconnect(client);
    return unwrapped(error);
  } finally {
    client.off('error', onError);
  }
}

/** Disconnects with a timeout, because `disconnect()` never resolves for a socket that is already closed. */
const disconnect = (client: Client) => within(SECOND / 2, client.disconnect());

/**
 * Manages a Socket Mode client: tries twice to connect at startup, and after that reconnects with backoff until
 * stopped.
 */
export function superviseSocket(client: Client, log: Logger) {
  const stopping = new AbortController();
  const open = client.start.bind(client);
  let lastError: Error | undefined;
  let reconnecting: Promise<void> | undefined;

  async function reconnect() {
    for (let pause = SECOND; !stopping.signal.aborted; pause = Math.min(2 * pause, SLOWEST_RETRY)) {
      lastError = await attempt(client, open);
      if (!lastError || stopping.signal.aborted) return;
      log.warn({ err: lastError }, 'could not reconnect to Slack; trying again');
      await sleep(pause, undefined, { signal: stopping.signal }).catch(() => undefined);
    }
  }

  // The SDK reconnects by calling start() from an event handler, where a rejection would crash the process. This
  // replacement retries and never rejects.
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
    fault: () => (client.websocket?.isActive() ? undefined : (lastError?.message ?? 'disconnected')),
    async stop() {
      stopping.abort();
      await disconnect(client);
    },
  };
}
