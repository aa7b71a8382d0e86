import type { Span } from '../../domain/dates.js';
import { Priority, type Stats } from '../../domain/message.js';
import { dateIn, HOUR } from '../../domain/time.js';
import { currentShift, workingTimeAgo } from '../../domain/working-hours.js';
import * as bills from '../../store/bills.js';
import * as ledger from '../../store/ledger.js';
import * as marks from '../../store/marks.js';
import * as messages from '../../store/messages.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import { commit, type Desk } from '../context.js';
import { freshnessOf } from '../queue/health.js';

/** A desk that was down all morning skips that day's digest. */
const MORNING = 3 * HOUR;

export async function statsFor({ db, clock }: Desk, span: Span): Promise<Stats> {
  const [oldest] = await requests.waiting(db, 1);
  const decided = await requests.decidedIn(db, span);
  const rejected = decided.filter(({ status }) => status === 'rejected').length;
  const billCounts = await bills.counts(db, span);
  return {
    ...span,
    waiting: await requests.countOpen(db, 'pending'),
    oldestWait: oldest && clock.now() - oldest.waitingSince,
    approved: decided.length - rejected,
    rejected,
    medianWait: median(decided.map(({ wait }) => wait)),
    totals: await ledger.totalsIn(db, span),
    withCustomer: await requests.countOpen(db, 'awaiting_customer'),
    billsFailed: billCounts.failed,
    billsStillFailing: billCounts.unresolved,
    unconfirmed: (await operations.liveIn(db, ['unconfirmed'])).length,
  };
}

function median(values: number[]): number | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === undefined || high === undefined ? undefined : (low + high) / 2;
}

/** Covers the time from the previous working day's opening to today's, so digests neither overlap nor leave gaps. */
export async function postDigest(desk: Desk): Promise<void> {
  const { digest, workingHours, zone, channel } = desk.settings;
  const now = desk.clock.now();
  const shift = currentShift(now, workingHours);
  const today = dateIn(now, zone);
  const lastDate = await marks.lastDigestDate.get(desk.db);
  // A first start during the working day has just posted its cards, and has nothing to add to them.
  if (lastDate === undefined) return marks.lastDigestDate.set(desk.db, shift ? today : '');
  if (!digest || !shift || now - shift.from >= MORNING || lastDate === today) return;
  // A desk that cannot see Bootpay must not report an empty queue.
  if (!(await freshnessOf(desk)).fresh) return;
  const from = workingTimeAgo(shift.from, shift.to - shift.from, workingHours);
  const stats = await statsFor(desk, { from, to: shift.from });
  const { waiting, approved, rejected, totals = {}, billsFailed, unconfirmed } = stats;
  const moved = Object.values(totals).some(({ sum, unknown }) => sum !== 0 || unknown > 0);
  await commit(desk, async (tx) => {
    await marks.lastDigestDate.set(tx, today);
    if (!moved && waiting + approved + rejected + billsFailed + unconfirmed === 0) return;
    await messages.queue(
      tx,
      { key: `digest:${today}`, topic: { type: 'digest', stats }, channel, priority: Priority.news },
      now,
    );
  });
}
