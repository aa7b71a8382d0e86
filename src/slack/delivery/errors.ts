import { WebAPIRateLimitedError, WebAPIRequestError } from '@slack/web-api';
import type { Failure } from '../../domain/failure.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import { neverConnected } from '../../runtime/network.js';
import { errorName, slackErrorCode } from '../api.js';

/** Slack's documented error codes for posting, replying and updating, grouped by how delivery should react. */
const ERROR_CATEGORIES = {
  /** Temporary errors after which the call may still have succeeded. */
  unclear: 'internal_error fatal_error request_timeout service_unavailable',
  /** Temporary errors after which the call certainly had no effect. */
  passing: `ratelimited rate_limited team_added_to_org org_login_required external_channel_migrating
    streaming_state_conflict message_limit_exceeded`,
  /** Errors in the app's token or installation, which affect every channel. Messages wait until the app is fixed. */
  app: `account_inactive token_expired token_revoked invalid_auth not_authed missing_scope not_allowed_token_type
    two_factor_setup_required enterprise_is_restricted accesslimited deprecated_endpoint method_deprecated`,
  /** Permanent errors for one channel. */
  channel: `channel_not_found not_in_channel is_archived is_inactive restricted_action restricted_action_read_only_channel
    restricted_action_thread_only_channel no_permission access_denied ekm_access_denied team_not_found
    team_access_not_granted messages_tab_disabled posting_to_channel_denied user_not_found user_disabled cannot_dm_bot`,
  /** Permanent errors for one message or thread. */
  message: `cannot_reply_to_message restricted_action_thread_locked restricted_action_non_threadable_channel
    invalid_thread_ts thread_not_found cant_update_message edit_window_closed block_mismatch cant_broadcast_message`,
  gone: 'message_not_found',
  /** Slack rejected the message's content, so a simpler version is tried. */
  content: `invalid_blocks invalid_blocks_format msg_too_long msg_blocks_too_long no_text invalid_metadata_format
    invalid_metadata_schema metadata_too_large metadata_must_be_sent_from_app`,
};

type ErrorCategory = keyof typeof ERROR_CATEGORIES;
const NAMES: ErrorCategory[] = ['unclear', 'passing', 'app', 'channel', 'message', 'gone', 'content'];
const CATEGORY_BY_CODE = new Map(
  NAMES.flatMap((category) => ERROR_CATEGORIES[category].split(/\s+/).map((code) => [code, category] as const)),
);

export const categoryOfCode = (code: string) => CATEGORY_BY_CODE.get(code);

/**
 * An unlisted error code, such as `update_failed`, is treated as temporary until the message has failed this many
 * times.
 */
const UNLISTED_ERROR_RETRIES = 2;

export function categoryOf(error: unknown, failures = 0): ErrorCategory {
  const code = slackErrorCode(error);
  if (code === undefined) {
    const wasNotSent = retryAfter(error) || (error instanceof WebAPIRequestError && neverConnected(error.original));
    return wasNotSent ? 'passing' : 'unclear';
  }
  return (
    categoryOfCode(code) ??
    (code.startsWith('restricted_action') ? 'channel' : failures < UNLISTED_ERROR_RETRIES ? 'passing' : 'message')
  );
}

export const isTransient = (error: unknown) => ['passing', 'unclear'].includes(categoryOf(error));

export const retryAfter = (error: unknown) =>
  error instanceof WebAPIRateLimitedError ? Math.max(1, error.retryAfter) * SECOND : undefined;

export const slackFailure = (error: unknown): { failure: Failure } => ({
  failure: {
    kind: categoryOf(error) === 'app' ? 'keys' : 'unreachable',
    code: retryAfter(error) ? 'ratelimited' : errorName(error),
  },
});

const PAUSES = [SECOND / 4, SECOND];
/** The longest wait before a retry. A user would not watch a loading modal for longer. */
const MAX_WAIT = MINUTE;

/**
 * Makes a Slack call that a user is waiting for, with up to two retries. By default a call that may have arrived is
 * retried too, so it must be safe to repeat.
 */
export async function withRetries<Reply>(call: () => Promise<Reply>, worthRetrying = isTransient): Promise<Reply> {
  for (const pause of PAUSES) {
    try {
      return await call();
    } catch (error) {
      const wait = retryAfter(error) ?? pause;
      if (!worthRetrying(error) || wait > MAX_WAIT) throw error;
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
  return call();
}
