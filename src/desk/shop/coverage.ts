import type { Bill } from '../../domain/bill.js';
import { failureOf, isRefusal, orUnknown } from '../../domain/failure.js';
import type { Db } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import { incidentOf } from '../health/incidents.js';
import { failureFeeds, failuresAreLoaded, isMissing, lacksRows } from './feeds.js';
import { fetchBillsOf, isComplete } from './refresh.js';
import * as copiedBills from './sql/bills.js';
import * as feeds from './sql/feeds.js';
import * as rows from './sql/rows.js';
import { checkFeed } from './sync/recent.js';
import { mergeBill } from './to-rows.js';

/**
 * Whether the local copy has every unpaid bill (`debts`) and every bill (`bills`). Failed bills are loaded first, so
 * `debts` becomes true sooner.
 */
export async function coverageOf(db: Db): Promise<{ debts: boolean; bills: boolean }> {
  const states = (await feeds.all(db)).feeds;
  const billsAreUnavailable = (await incidentOf('bills').get(db))?.trouble.told === true || isMissing(states, 'bills');
  const isUsable = !billsAreUnavailable && states.subscriptions.loaded === true;
  const isWhole = (feed: feeds.FeedState) => !lacksRows(feed) && !feed.unreadable;
  return {
    debts: isUsable && failuresAreLoaded(states) && failureFeeds(states).every((name) => isWhole(states[name])),
    bills: isUsable && states.bills.loaded === true && !lacksRows(states.bills),
  };
}

/** A subscription's bills as Bootpay has just given them. The local copy adds only what the reads left out. */
export interface BillsRead {
  bills: Bill[];
  /** Why there may be more. `unsettled`: a later read may tell. `withheld`: Bootpay will not list them all. */
  doubt?: 'unsettled' | 'withheld';
  /** The open bills that Bootpay neither listed nor found, although it gave the subscription's other bills. */
  absent: Bill[];
}

/** Reads all of a subscription's bills from Bootpay. Throws `BootpayError` if a retry may succeed. */
export async function readAllBills(desk: Desk, subscriptionId: string): Promise<BillsRead> {
  const { db } = desk;
  const fetched = await fetchBillsOf(desk, subscriptionId).catch(async (error) => {
    if (!isRefusal(failureOf(error)) && !isMissing((await feeds.all(db)).feeds, 'bills')) throw error;
  });
  if (!fetched) return { bills: await copiedBills.ofSubscription(db, subscriptionId), doubt: 'withheld', absent: [] };

  const { listing, fresh, notFound } = fetched;
  const isBlank = fetched.isBlank || (listing.rows.length === 0 && (await isFalselyEmpty(desk, subscriptionId)));
  const isListed = isComplete(listing) && !isBlank;
  const hasBadRow = listing.unreadable > 0 && !listing.filterIgnored;
  const doubt = isListed ? undefined : isBlank ? 'unsettled' : hasBadRow ? 'withheld' : await doubtAboutCopy(desk);
  const bills = new Map((await copiedBills.ofSubscription(db, subscriptionId)).map((bill) => [bill.id, bill]));
  for (const bill of fresh) bills.set(bill.id, mergeBill(bill, bills.get(bill.id)));
  // A bill that has left the local copy since was remade. Any other may still be owed, whatever Bootpay says now.
  const unexplained = notFound.filter(({ id }) => bills.has(id));
  return {
    bills: [...bills.values()],
    doubt: doubt ?? (unexplained.length > 0 ? 'unsettled' : undefined),
    absent: isListed ? unexplained : [],
  };
}

/**
 * Checks a subscription's empty list of bills against the shop's whole list. Returns true if the whole list has bills
 * of that subscription, or is empty too although the shop is known to have bills.
 */
async function isFalselyEmpty(desk: Desk, subscriptionId: string): Promise<boolean> {
  if ((await rows.newestPresent(desk.db, 'bills', 1)).length === 0) return false;
  const wholeList = await orUnknown(checkFeed(desk, 'bills', { quick: true }));
  return wholeList?.size === 0 || (await copiedBills.ofSubscription(desk.db, subscriptionId)).length > 0;
}

/**
 * Whether the local copy can stand in for a subscription's own list, as it must when Bootpay ignores the filter. Reads
 * the newest end of the whole list, and compares the counts.
 */
async function doubtAboutCopy(desk: Desk): Promise<BillsRead['doubt']> {
  const state = await checkFeed(desk, 'bills', { quick: true });
  if (lacksRows(state)) return 'withheld';
  if (state.loaded && (!state.differs || state.retryAt)) return undefined;
  desk.wake('sync');
  return 'unsettled';
}

/** Whether a count of failed bills may be lower than Bootpay's. */
export async function billsInDoubt(db: Db): Promise<boolean> {
  const states = (await feeds.all(db)).feeds;
  const wereRead = failuresAreLoaded(states) && !failureFeeds(states).some((name) => states[name].differs);
  return !wereRead || (await incidentOf('bills').get(db)) !== undefined;
}
