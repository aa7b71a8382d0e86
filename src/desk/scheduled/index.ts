import { Priority } from '../../domain/message.js';
import * as bills from '../../store/bills.js';
import * as keyValues from '../../store/key-values.js';
import * as messages from '../../store/messages.js';
import { followUpCases, releaseCases } from '../bills/follow-ups.js';
import { commit, type Desk } from '../context.js';
import { retryFailedReads } from '../health/on-demand.js';
import { waitingKeys } from '../outbox/liveness.js';
import { expireAccessLog } from '../records/access-log.js';
import { eraseFormerCustomers } from '../sync/erase.js';
import { postDigest } from './digest.js';
import { eraseOldDetails } from './erase.js';
import { endLapsedApprovals } from './lapsed-approvals.js';
import { remind } from './remind.js';

/** Raised by a release that changes what open cards say or offer. */
const LAYOUT = 4;

/** Open cards say "dry run", speak one language and give a due date, so they are redrawn when those settings change. */
async function restyleCards(desk: Desk): Promise<void> {
  const { LOCALE: locale, TIME_ZONE: zone, DRY_RUN: dryRun, deadline } = desk.settings;
  const style = JSON.stringify({ locale, zone, dryRun, deadline, layout: LAYOUT });
  const drawnIn = await keyValues.cardStyle.get(desk.db);
  if (drawnIn === style) return;
  await commit(desk, async (tx) => {
    const alerts = await bills.openMessageKeys(tx);
    if (drawnIn)
      await messages.touch(tx, [...(await waitingKeys(tx)), ...alerts], Priority.backlog, { postedOnly: true });
    await keyValues.cardStyle.set(tx, style);
  });
}

/** The slow, periodic work. One chore failing does not hold up the others. */
export async function runScheduledJobs(desk: Desk): Promise<void> {
  for (const job of [
    restyleCards,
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
    await job(desk).catch((err) => desk.log.error({ err, job: job.name }, 'chore failed and will run again'));
  }
}
