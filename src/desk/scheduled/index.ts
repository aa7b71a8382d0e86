// Periodic housekeeping that can wait a minute: reminders, the digest, erasure and the like.

import { followUpCases, releaseCases } from '../bills/follow-ups.js';
import type { Desk } from '../context.js';
import { retryFailedReads } from '../health/on-demand.js';
import { expireAccessLog } from '../records/access-log.js';
import { eraseFormerCustomers } from '../sync/erase.js';
import { postDigest } from './digest.js';
import { eraseOldDetails } from './erase.js';
import { endLapsedApprovals } from './lapsed-approvals.js';
import { redrawOpenCards } from './redraw-cards.js';
import { remind } from './remind.js';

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
