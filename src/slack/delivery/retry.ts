import { MINUTE, SECOND } from '../../domain/time.js';
import { isTransient, retryAfter } from './errors.js';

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
