import { createHash } from 'node:crypto';
import type { Desk } from '../desk/core/context.js';
import { SECOND } from '../domain/time.js';
import * as keyValues from '../store/key-values.js';
import { lockName } from '../store/schema.js';

const DOUBLE_TAP = 30 * SECOND;

/**
 * Runs `share`, unless this person has only just shared `what`. The claim is kept in the database, because Slack may
 * hand the two halves of a double tap to different replicas.
 */
export async function shareOnce({ db, clock }: Desk, userId: string, what: string, share: () => Promise<void>) {
  const lastShare = keyValues.lastShare(userId);
  const claim = { digest: createHash('sha256').update(what).digest('hex'), at: clock.now() };
  const isRepeat = await db.transaction().execute(async (tx) => {
    await lockName(tx, `share:${userId}`);
    const last = await lastShare.get(tx);
    if (last?.digest === claim.digest && Math.abs(claim.at - last.at) < DOUBLE_TAP) return true;
    await lastShare.set(tx, claim);
    return false;
  });
  if (isRepeat) return;
  try {
    await share();
  } catch (error) {
    // The person is told of the failure, so their next tap is a retry.
    await lastShare.clear(db);
    throw error;
  }
}
