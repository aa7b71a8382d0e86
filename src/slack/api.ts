import {
  LogLevel,
  type Logger as SlackLogger,
  WebAPIPlatformError,
  WebClient,
  type WebClientOptions,
} from '@slack/web-api';
import { systemClock } from '../runtime/clock.js';
import type { Logger } from '../runtime/logger.js';
import type { Fetch } from '../runtime/network.js';
import { respectingRetryAfter } from '../runtime/retry-after.js';

/** The SDK's debug output holds whole payloads, so only its warnings and errors are kept. */
export function slackLogger(log: Logger, isHeard = () => true): SlackLogger {
  const quiet = () => undefined;
  return {
    debug: quiet,
    info: quiet,
    warn: (message) => isHeard() && log.warn({ from: 'slack-sdk' }, String(message).slice(0, 200)),
    error: (message) => isHeard() && log.error({ from: 'slack-sdk' }, String(message).slice(0, 200)),
    setLevel: quiet,
    setName: quiet,
    getLevel: () => LogLevel.WARN,
  };
}

export const SLACK_TIMEOUT = 10_000;

/** By default the SDK repeats a post that may have arrived, waits for ever, and stalls every call on one 429. */
export const clientOptions = (url: string, fetch: Fetch, log: Logger): WebClientOptions => ({
  slackApiUrl: url,
  fetch,
  logger: slackLogger(log),
  timeout: SLACK_TIMEOUT,
  retryConfig: { retries: 0 },
  rejectRateLimitedCalls: true,
  maxRequestConcurrency: 1000,
});

/** Slack limits each method by itself, and posts for each channel. */
export const slackLane = ({ path, body }: { path: string; body: unknown }) =>
  path.endsWith('chat.postMessage') ? `${path} ${new URLSearchParams(`${body}`).get('channel')}` : path;

export const createSlackClient = (token: string, url: string, fetch: Fetch, log: Logger, clock = systemClock) =>
  new WebClient(token, clientOptions(url, respectingRetryAfter(fetch, clock, slackLane), log));

/** Slack's own error code, when Slack answered at all. */
export const platformError = (error: unknown) => (error instanceof WebAPIPlatformError ? error.data.error : undefined);

export const errorName = (error: unknown) => platformError(error) ?? (error instanceof Error ? error.name : 'error');
