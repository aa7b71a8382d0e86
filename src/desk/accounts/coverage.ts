import { BootpayError, failureOf, isDefinite } from '../../domain/failure.js';
import * as keyValues from '../../store/key-values.js';
import type { Db } from '../../store/schema.js';
import * as feeds from '../../store/shop/feeds.js';
import type { Desk } from '../context.js';
import { failureFeeds, failuresAreLoaded, isMissing } from '../sync/feeds.js';
import { checkFeed } from '../sync/recent.js';
import { refreshBillsOf } from '../sync/refresh.js';

/**
 * Whether the local copy has every unpaid bill (`debts`) and every bill (`bills`). Failed bills are loaded first, so
 * `debts` becomes true sooner.
 */
export async function coverageOf(db: Db): Promise<{ debts: boolean; bills: boolean }> {
  const states = (await feeds.all(db)).feeds;
  const billsAreUnavailable =
    (await keyValues.incidentOf('bills').get(db))?.trouble.told === true || isMissing(states, 'bills');
  const isUsable = !billsAreUnavailable && states.subscriptions.loaded === true;
  return {
    debts: isUsable && failuresAreLoaded(states) && failureFeeds(states).every((name) => !states[name].short),
    bills: isUsable && states.bills.loaded === true && !states.bills.short,
  };
}

/**
 * Reads a subscription's bills from Bootpay into the local copy. Returns true if the local copy then has all of them,
 * and false if Bootpay will not list them all. Throws `BootpayError` if a retry may succeed.
 */
export async function readAllBills(desk: Desk, subscriptionId: string): Promise<boolean> {
  try {
    if (await refreshBillsOf(desk, subscriptionId)) return true;
    // The filtered list was incomplete, as when Bootpay ignores the filter. Look for new bills at the newest end of the
    // whole list.
    const { short, loaded, differs, retryAt } = await checkFeed(desk, 'bills', { quick: true });
    if (short) return false;
    if (loaded && (!differs || retryAt)) return true;
  } catch (error) {
    if (isDefinite(failureOf(error))) return false;
    throw error;
  }
  desk.wake('sync');
  throw new BootpayError({ kind: 'incomplete' });
}
