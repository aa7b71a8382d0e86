import { MINUTE, SECOND } from '../../domain/time.js';
import { mayPass, retryAfter } from './errors.js';

const PAUSES = [SECOND / 4, SECOND];
/** Nobody looks at a loading modal for longer. */
const PATIENCE = MINUTE;

/** For an answer that someone is waiting for, and that does no harm if it arrives twice. */
export async function withRetries<Reply>(call: () => Promise<Reply>, worthRetrying = mayPass): Promise<Reply> {
  for (const pause of PAUSES) {
    try {
      return await call();
    } catch (error) {
      const wait = retryAfter(error) ?? pause;
      if (!worthRetrying(error) || wait > PATIENCE) throw error;
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
  return call();
}
