import { joinSeries } from '../actions/series.js';
import * as keyValues from '../store/key-values.js';
import * as operations from '../store/operations.js';
import * as requests from '../store/requests.js';
import * as bills from '../store/shop/bills.js';
import type { Desk } from './context.js';
import { healthOf } from './health/health.js';
import { customerOfLine, customersInWork, myWorkOf, withRequests } from './my-work.js';
import { countOverdue } from './queue/overdue.js';

/** Rows shown in each of the Home tab's five sections. This many keeps the tab within Slack's limit of 100 blocks. */
const SHOWN = 6;

const RECENT = 5;

/** The data for a user's Home tab: their own work, desk-wide counts, health, and the latest applied operations. */
export async function homeOf(desk: Desk, userId: string) {
  const { db } = desk;
  return {
    work: await myWorkOf(desk, userId, SHOWN),
    counts: {
      waiting: await requests.countOpen(db, 'pending'),
      withCustomer: await requests.countOpen(db, 'awaiting_customer'),
      overdue: await countOverdue(desk),
      needPerson: (await operations.liveIn(db, ['proposed', 'unconfirmed'])).length,
      failedBills: (await bills.total(db, { unpaid: true, chased: true })).count,
    },
    health: await healthOf(desk),
    recent: await withRequests(desk, joinSeries(await operations.recentlyApplied(db, 4 * RECENT)).slice(0, RECENT)),
  };
}

export type Home = Awaited<ReturnType<typeof homeOf>>;

export const customersOnHome = ({ work, recent }: Home) => [...customersInWork(work), ...recent.map(customerOfLine)];

export const usesHome = async ({ db }: Desk, userId: string) => (await keyValues.usesHome(userId).get(db)) === true;

export async function noteHomeUse(desk: Desk, userId: string): Promise<void> {
  if (!(await usesHome(desk, userId))) await keyValues.usesHome(userId).set(desk.db, true);
}
