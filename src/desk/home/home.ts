import { joinSeries } from '../../actions/series.js';
import { unpaidBills } from '../cases/filters.js';
import type { Desk } from '../core/context.js';
import { countOverdue } from '../decisions/cards/overdue.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import * as operations from '../decisions/operations/operations-sql.js';
import { healthOf } from '../health/incidents.js';
import { billsInDoubt } from '../shop/coverage.js';
import * as bills from '../shop/sql/bills.js';
import { myWorkOf, withRequests } from './my-work.js';

/** Rows shown in each of the Home tab's five sections. This many keeps the tab within Slack's limit of 100 blocks. */
const SHOWN = 6;

const RECENT = 5;

/** The data for a user's Home tab: their own work, desk-wide counts, health, and the latest applied operations. */
export async function homeOf(desk: Desk, userId: string) {
  const { db } = desk;
  return {
    work: await myWorkOf(desk, userId, SHOWN),
    counts: {
      waiting: await trackedRequests.countOpen(db, 'pending'),
      withCustomer: await trackedRequests.countOpen(db, 'awaiting_customer'),
      overdue: await countOverdue(desk),
      needPerson: (await operations.liveIn(db, ['proposed', 'unconfirmed'])).length,
      failedBills: (await bills.total(db, unpaidBills())).count,
    },
    health: await healthOf(desk),
    billsInDoubt: await billsInDoubt(db),
    recent: await withRequests(desk, joinSeries(await operations.recentlyApplied(db, 4 * RECENT)).slice(0, RECENT)),
  };
}

export type Home = Awaited<ReturnType<typeof homeOf>>;
