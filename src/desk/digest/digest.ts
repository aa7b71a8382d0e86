import { Sum } from '../../domain/bill.js';
import type { Span } from '../../domain/dates.js';
import { spanOf } from '../../domain/dates.js';
import { Priority, type Stats, type Week } from '../../domain/message.js';
import { dateIn, HOUR, shiftDate, weekdayOf } from '../../domain/time.js';
import { currentShift, workingTimeAgo } from '../../domain/working-hours.js';
import * as keyValues from '../../store/key-values.js';
import { countUnclearIn } from '../books/statement.js';
import { ageingOf } from '../cases/ageing.js';
import * as bills from '../cases/cases-sql.js';
import * as debts from '../cases/debts-sql.js';
import { commit, type Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { countOverdue } from '../decisions/cards/overdue.js';
import * as requests from '../decisions/cards/requests-sql.js';
import * as operations from '../decisions/operations/operations-sql.js';
import { healthOf } from '../health/incidents.js';
import type { Health, Incident } from '../health/sources.js';
import { billsInDoubt, QUEUE_SOURCES, queueInDoubt } from '../health/sources.js';
import * as ledger from '../records/ledger-sql.js';
import { billFigure, subscriptionFigure } from '../shop/figures.js';
import * as copiedBills from '../shop/sql/bills.js';

/**
 * The digest is posted only within this long of the start of working hours. If the app is down for all of it, that day
 * is skipped.
 */
const POSTING_WINDOW = 3 * HOUR;

export async function statsFor(desk: Desk, span: Span, health: Health): Promise<Stats> {
  const { db, clock } = desk;
  const [oldest] = await requests.waiting(db);
  const decided = await requests.decidedIn(db, span);
  const rejected = decided.filter(({ status }) => status === 'rejected').length;
  const { recent, older } = await ageingOf(desk, { unpaid: true, chased: true });
  return {
    ...span,
    inDoubt: { queue: queueInDoubt(health), bills: billsInDoubt(health) },
    waiting: await requests.countOpen(db, 'pending'),
    oldestWait: oldest && clock.now() - oldest.waitingSince,
    overdue: await countOverdue(desk),
    approved: decided.length - rejected,
    rejected,
    medianWait: median(decided.map(({ wait }) => wait)),
    totals: await ledger.totalsIn(db, span),
    withCustomer: await requests.countOpen(db, 'awaiting_customer'),
    billsFailed: await bills.countFailedIn(db, span),
    billsStillFailing: (await copiedBills.total(db, { unpaid: true })).count,
    atRisk: Sum.parse(recent),
    olderDebt: Sum.parse(older),
    recovered: (await debts.totalsIn(db, span)).recovered,
    unclear: await countUnclearIn(db, span),
    unconfirmed: (await operations.liveIn(db, ['unconfirmed'])).length,
  };
}

function median(values: number[]): number | undefined {
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return low === undefined || high === undefined ? undefined : (low + high) / 2;
}

async function weekBefore(desk: Desk, today: string): Promise<Week> {
  const { db } = desk;
  const { TIME_ZONE: zone } = desk.settings;
  const days: Week['days'] = [];
  for (let back = 7; back > 0; back--) {
    const date = shiftDate(today, -back);
    const span = spanOf({ first: date, last: date }, zone);
    days.push({
      date,
      asked: await requests.countAskedIn(db, span),
      decided: (await requests.decidedIn(db, span)).length,
    });
  }
  // On the first day of a month there is nothing to report for it yet, so the previous month is shown.
  const last = today.endsWith('-01') ? shiftDate(today, -1) : today;
  const month = { first: `${last.slice(0, 8)}01`, last };
  const span = spanOf({ first: shiftDate(today, -7), last: shiftDate(today, -1) }, zone);
  const shop = {
    active: await subscriptionFigure(desk, { statuses: ['active'] }, 'monthly'),
    collected: await billFigure(desk, { money: 'collected', span }),
    refunded: await billFigure(desk, { money: 'refunded', span }),
  };
  return { days, month: { ...month, totals: await ledger.totalsIn(db, spanOf(month, zone)) }, shop };
}

/** Whether a digest would have nothing to report: no money, no decisions, no waiting work and no incident. */
function isQuiet(stats: Stats, faults: Incident[]): boolean {
  const { waiting, approved, rejected, totals = {}, atRisk, recovered, billsFailed, unconfirmed } = stats;
  const moved = [...Object.values(totals), atRisk, recovered].some(
    (total) => total && (total.sum !== 0 || total.unknown > 0),
  );
  return (
    !moved && faults.every(({ missing }) => missing) && waiting + approved + rejected + billsFailed + unconfirmed === 0
  );
}

/**
 * Posts the daily digest when it is due. It covers from the start of the previous working day to the start of today's,
 * so digests neither overlap nor leave gaps.
 */
export async function postDigest(desk: Desk): Promise<void> {
  const { DIGEST: digest, workingHours, TIME_ZONE: zone, SLACK_CHANNEL_ID: channel } = desk.settings;
  const now = desk.clock.now();
  const shift = currentShift(now, workingHours);
  const today = dateIn(now, zone);
  const lastDate = await keyValues.lastDigestDate.get(desk.db);
  // No digest is posted on the day of a first start during working hours, because the new cards already show
  // everything.
  if (lastDate === undefined) return keyValues.lastDigestDate.set(desk.db, shift ? today : '');
  if (!digest || !shift || now - shift.from >= POSTING_WINDOW || lastDate === today) return;
  const health = await healthOf(desk);
  // If the figures are in doubt, wait, since the problem may be brief. Once an incident has been announced, post
  // anyway.
  const faults = [...QUEUE_SOURCES, 'bills' as const].flatMap((source) => health.incidents[source] ?? []);
  if ((queueInDoubt(health) || billsInDoubt(health)) && !faults.some(({ told }) => told)) return;
  const from = workingTimeAgo(shift.from, shift.to - shift.from, workingHours);
  const stats = await statsFor(desk, { from, to: shift.from }, health);
  if (isQuiet(stats, faults)) return keyValues.lastDigestDate.set(desk.db, today);

  const monday = shiftDate(today, -((weekdayOf(today) + 6) % 7));
  const week = (await keyValues.lastChartWeek.get(desk.db)) === monday ? undefined : await weekBefore(desk, today);
  await commit(desk, async (tx) => {
    await keyValues.lastDigestDate.set(tx, today);
    await keyValues.lastChartWeek.set(tx, monday);
    await messages.queue(
      tx,
      { key: `digest:${today}`, topic: { type: 'digest', stats, week }, channel, priority: Priority.news },
      now,
    );
  });
}
