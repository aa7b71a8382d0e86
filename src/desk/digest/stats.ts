import { z } from 'zod';
import { Sum } from '../../domain/bill.js';
import { type Span, spanOf } from '../../domain/dates.js';
import { Totals } from '../../domain/ledger.js';
import { shiftDate } from '../../domain/time.js';
import { countUnclearIn } from '../books/statement.js';
import * as cases from '../cases/cases-sql.js';
import * as debts from '../cases/debts-sql.js';
import { ageingOf, unpaidBills } from '../cases/unpaid.js';
import type { Desk } from '../core/context.js';
import { countOverdue } from '../decisions/cards/card-state.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import * as operations from '../decisions/operations/operations-sql.js';
import { type Health, queueInDoubt } from '../health/sources.js';
import * as ledger from '../records/ledger-sql.js';
import { billsInDoubt } from '../shop/coverage.js';
import { billFigure, subscriptionFigure } from '../shop/freshness.js';
import { Figure } from '../shop/hedging.js';
import * as copiedBills from '../shop/sql/bills.js';

export const Stats = z.object({
  from: z.number(),
  to: z.number(),
  waiting: z.number(),
  oldestWait: z.number().optional(),
  overdue: z.number().optional(),
  approved: z.number(),
  rejected: z.number(),
  medianWait: z.number().optional(),
  /** Present only in digests queued by release 0.1. */
  feesWaived: z.number().optional(),
  totals: Totals.optional(),
  withCustomer: z.number().optional(),
  billsFailed: z.number(),
  billsStillFailing: z.number(),
  /**
   * The total of the unpaid bills in the unpaid list that fell due in the last 90 days. In a stored digest without
   * `olderDebt`, the total of all unpaid bills.
   */
  atRisk: Sum.optional(),
  olderDebt: Sum.optional(),
  /** The number of requests that closed in the period without showing whether money moved. */
  unclear: z.number().optional(),
  recovered: Sum.optional(),
  unconfirmed: z.number(),
  /** Which counts may be too low because Bootpay could not be read completely. */
  inDoubt: z.object({ queue: z.boolean(), bills: z.boolean() }).optional(),
});
export type Stats = z.infer<typeof Stats>;

/** The extra figures in the first digest of each week. */
export const Week = z.object({
  days: z.array(z.object({ date: z.string(), asked: z.number(), decided: z.number() })),
  month: z.object({ first: z.string(), last: z.string(), totals: Totals }),
  /** The shop overview's main figures: active subscriptions, and money collected and refunded over seven days. */
  shop: z.object({ active: Figure, collected: Figure, refunded: Figure }).optional(),
});
export type Week = z.infer<typeof Week>;

export async function statsFor(desk: Desk, span: Span, health: Health): Promise<Stats> {
  const { db, clock } = desk;
  const [oldest] = await trackedRequests.waiting(db);
  const decided = await trackedRequests.decidedIn(db, span);
  const rejected = decided.filter(({ status }) => status === 'rejected').length;
  const { recent, older } = await ageingOf(desk, unpaidBills());
  return {
    ...span,
    inDoubt: { queue: queueInDoubt(health), bills: await billsInDoubt(db) },
    waiting: await trackedRequests.countOpen(db, 'pending'),
    oldestWait: oldest && clock.now() - oldest.waitingSince,
    overdue: await countOverdue(desk),
    approved: decided.length - rejected,
    rejected,
    medianWait: median(decided.map(({ wait }) => wait)),
    totals: await ledger.totalsIn(db, span),
    withCustomer: await trackedRequests.countOpen(db, 'awaiting_customer'),
    billsFailed: await cases.countFailedIn(db, span),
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

export async function weekBefore(desk: Desk, today: string): Promise<Week> {
  const { db } = desk;
  const { TIME_ZONE: zone } = desk.settings;
  const days: Week['days'] = [];
  for (let back = 7; back > 0; back--) {
    const date = shiftDate(today, -back);
    const span = spanOf({ first: date, last: date }, zone);
    days.push({
      date,
      asked: await trackedRequests.countAskedIn(db, span),
      decided: (await trackedRequests.decidedIn(db, span)).length,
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
