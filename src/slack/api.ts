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

/**
 * Passes the Slack SDK's warnings and errors to the app's log. Debug and info output is dropped, because it can contain
 * whole payloads.
 */
export function slackLogger(log: Logger, isEnabled = () => true): SlackLogger {
  const quiet = () => undefined;
  return {
    debug: quiet,
    info: quiet,
    warn: (message) => isEnabled() && log.warn({ from: 'slack-sdk' }, String(message).slice(0, 200)),
    error: (message) => isEnabled() && log.error({ from: 'slack-sdk' }, String(message).slice(0, 200)),
    setLevel: quiet,
    setName: quiet,
    getLevel: () => LogLevel.WARN,
  };
}

export const SLACK_TIMEOUT = 10_000;

/**
 * Options that override the Slack SDK's defaults. By default it retries a post that may have arrived, has no timeout,
 * and pauses every call after one 429.
 */
export const clientOptions = (url: string, fetch: Fetch, log: Logger): WebClientOptions => ({
  slackApiUrl: url,
  fetch,
  logger: slackLogger(log),
  timeout: SLACK_TIMEOUT,
  retryConfig: { retries: 0 },
  rejectRateLimitedCalls: true,
  maxRequestConcurrency: 1000,
});

/**
 * The key under which a call's `Retry-After` is tracked. Slack rate-limits each method separately, and posts by
 * channel.
 */
export const slackLane = ({ path, body }: { path: string; body: unknown }) =>
  path.endsWith('chat.postMessage') ? `${path} ${new URLSearchParams(`${body}`).get('channel')}` : path;

export const createSlackClient = (token: string, url: string, fetch: Fetch, log: Logger, clock = systemClock) =>
  new WebClient(token, clientOptions(url, respectingRetryAfter(fetch, clock, slackLane), log));

/** Slack's error code, or undefined if the error is not an error response from Slack's API. */
export const slackErrorCode = (error: unknown) => (error instanceof WebAPIPlatformError ? error.data.error : undefined);

export const errorName = (error: unknown) => slackErrorCode(error) ?? (error instanceof Error ? error.name : 'error');
