import { z } from 'zod';
import { Debt } from '../../domain/account.js';
import { scheduleOf } from '../../domain/action.js';
import { Sum } from '../../domain/bill.js';
import { spanOf } from '../../domain/dates.js';
import type { Operation } from '../../domain/operation.js';
import { DAY, dateIn, shiftDate } from '../../domain/time.js';
import { stillWaiting } from '../books/statement.js';
import { unpaidBills } from '../cases/unpaid.js';
import type { Desk } from '../core/context.js';
import { countOverdue } from '../decisions/cards/card-state.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import * as operations from '../decisions/operations/operations-sql.js';
import { needsPerson, openPlans } from '../decisions/plans/open-plans.js';
import { type Health, queueInDoubt } from '../health/sources.js';
import { billsInDoubt } from '../shop/coverage.js';
import { firstRunOf } from '../shop/first-run.js';
import * as bills from '../shop/sql/bills.js';

/**
 * What needs someone now. Each figure is counted as its list counts it. A digest that an earlier release queued lacks
 * the optional ones.
 */
export const Work = z.object({
  waiting: z.number(),
  oldestWait: z.number().optional(),
  overdue: z.number().optional(),
  /** The proposals, and the `unconfirmed` writes. */
  needPerson: z.number().optional(),
  unconfirmed: z.number(),
  withCustomer: z.number().optional(),
  /** The open plans: how many there are, how many go within a week, and how many are stopped or at risk. */
  plans: z.object({ count: z.number(), soon: z.number(), needPerson: z.number() }).optional(),
  /** The unpaid bills that are being chased, their total, and how many of them have no owner. */
  billsStillFailing: z.number(),
  unpaid: Sum.optional(),
  unowned: z.number().optional(),
  uncharged: Debt.optional(),
  /** Which counts may be too low because Bootpay could not be read completely. */
  inDoubt: z.object({ queue: z.boolean(), bills: z.boolean() }).optional(),
  /** True if the local copy's bills had not caught up with Bootpay, so their counts may also be too high. */
  isBehind: z.boolean().optional(),
});
export type Work = z.infer<typeof Work>;

/** The requests asked and decided on each of the last seven days, for the first digest of a week. */
export const Week = z.object({ days: z.array(z.object({ date: z.string(), asked: z.number(), decided: z.number() })) });
export type Week = z.infer<typeof Week>;

export async function workOf(desk: Desk, health: Health): Promise<Work> {
  const { db } = desk;
  const now = desk.clock.now();
  const [oldest] = await trackedRequests.waiting(db);
  const { requests, withCustomer, needPerson } = await stillWaiting(db);
  const { count, ...unpaid } = await bills.total(db, unpaidBills());
  const plans = await openPlans(desk);
  const isSoon = ({ state, action }: Operation) =>
    state === 'scheduled' && (scheduleOf(action)?.at ?? 0) < now + 7 * DAY;
  return {
    waiting: requests,
    oldestWait: oldest && now - oldest.waitingSince,
    overdue: await countOverdue(desk),
    needPerson,
    unconfirmed: (await operations.liveIn(db, ['unconfirmed'])).length,
    withCustomer,
    plans: {
      count: plans.length,
      soon: plans.filter(isSoon).length,
      needPerson: plans.filter(needsPerson).length,
    },
    billsStillFailing: count,
    unpaid,
    // A shop that has switched alerts off chases its bills elsewhere, so they need no owner here.
    unowned: !desk.settings.BILL_ALERTS ? undefined : (await bills.total(db, unpaidBills({ owner: 'nobody' }))).count,
    uncharged: await bills.total(db, { unchargedAt: now }),
    inDoubt: { queue: queueInDoubt(health), bills: await billsInDoubt(db) },
  };
}

/** The days before the desk first ran are left out, since a bar of 0 would say that nothing was asked. */
export async function weekBefore({ db, clock, settings }: Desk, today: string): Promise<Week> {
  const firstDay = dateIn(await firstRunOf(db, clock.now()), settings.TIME_ZONE);
  const days: Week['days'] = [];
  for (let back = 7; back > 0; back--) {
    const date = shiftDate(today, -back);
    if (date < firstDay) continue;
    const span = spanOf({ first: date, last: date }, settings.TIME_ZONE);
    days.push({
      date,
      asked: await trackedRequests.countAskedIn(db, span),
      decided: (await trackedRequests.decidedIn(db, span)).length,
    });
  }
  return { days };
}
