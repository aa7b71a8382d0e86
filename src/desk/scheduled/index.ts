// Periodic housekeeping that can wait a minute: reminders, the digest, erasure and the like.

import { followUpCases, releaseCases } from '../cases/follow-ups.js';
import type { Desk } from '../core/context.js';
import { redrawOpenCards } from '../decisions/cards/redraw-cards.js';
import { endLapsedApprovals } from '../decisions/pipeline/lapsed-approvals.js';
import { remind } from '../decisions/reminders/remind.js';
import { postDigest } from '../digest/digest.js';
import { eraseFormerCustomers } from '../erasure/former-customers.js';
import { eraseOldDetails } from '../erasure/old-details.js';
import { expireAccessLog } from '../records/access-log.js';
import { retryFailedReads } from '../shop/read-and-store.js';

/** Runs each scheduled job in turn. A job that fails does not stop the others. */
export async function runScheduledJobs(desk: Desk): Promise<void> {
  for (const job of [
    redrawOpenCards,
    endLapsedApprovals,
    remind,
    releaseCases,
    followUpCases,
    postDigest,
    eraseOldDetails,
    eraseFormerCustomers,
    expireAccessLog,
    retryFailedReads,
  ]) {
    await desk.failures.attempt({ job: 'scheduled', item: job.name }, () => job(desk));
  }
}
