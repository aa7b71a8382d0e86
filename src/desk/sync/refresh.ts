import { randomBytes } from 'node:crypto';
import pLimit from 'p-limit';
import { type Extent, FEW_PAGES, type Listing } from '../../bootpay/paging.js';
import { FAILED_BILL_STATUSES } from '../../domain/bill.js';
import { failureOf, orUnknown, saysGone, unlessMissing } from '../../domain/failure.js';
import type { KnownCustomer } from '../../domain/subscription.js';
import { LATE, within } from '../../runtime/clock.js';
import * as bills from '../../store/shop/bills.js';
import * as subscriptions from '../../store/shop/subscriptions.js';
import type { Desk } from '../context.js';

// Live reads for someone who is waiting. What they read reaches the copy by itself, and the screen is drawn from there.

/** A list whose filter is ignored is given up, unless it is short: nobody waits for the whole shop to be paged through. */
export const LIVE: Extent = { maxUnfilteredPages: FEW_PAGES };
const AT_ONCE = 6;
/** Real milliseconds that a page waits for Bootpay before the copy answers instead. */
const PATIENCE = 2500;
/** A limit for reading all of one customer's subscriptions, or of one subscription's bills, that none comes near. */
export const ALL_OF_ONE = 10_000;

const isWhole = ({ complete, unreadable, missesRows }: Listing<unknown>) => complete && unreadable === 0 && !missesRows;

/** Undefined when Bootpay is slow or failing and the copy can answer instead. A record that is gone is thrown on. */
export async function unlessSlow<Value>(reading: Promise<Value>, canFallBack: boolean): Promise<Value | undefined> {
  if (!canFallBack) return reading;
  const value = await within(PATIENCE, reading).catch((error) => {
    if (saysGone(failureOf(error))) throw error;
    return undefined;
  });
  return value === LATE ? undefined : value;
}

/** True when Bootpay listed them all. An unresolved bill that it did not list is read by itself. */
export async function refreshBillsOf({ bootpay, db }: Desk, subscriptionId: string): Promise<boolean> {
  const listing = await bootpay.bills({ subscriptionId }, LIVE);
  const open = await bills.page(db, { subscriptionId, statuses: ['due', ...FAILED_BILL_STATUSES] }, ALL_OF_ONE);
  const unlisted = open.filter(({ id }) => !listing.rows.some((row) => row.id === id));
  await pLimit(AT_ONCE).map(unlisted, ({ id }) => unlessMissing(bootpay.bill(id)));
  return isWhole(listing);
}

/** True when Bootpay listed them all. One that it did not list, or listed without its product, is read by itself. */
export async function refreshSubscriptionsOf({ bootpay, db }: Desk, customerId: string): Promise<boolean> {
  const listing = await bootpay.subscriptions({ userId: customerId }, LIVE);
  const known = await subscriptions.page(db, { customerId }, ALL_OF_ONE);
  const thin = known.filter(
    ({ id, product, cycle }) => !product || cycle === undefined || !listing.rows.some((row) => row.id === id),
  );
  await pLimit(AT_ONCE).map(thin, ({ id }) => orUnknown(bootpay.subscription(id)));
  return isWhole(listing);
}

/** The SDKs can ask for requests by customer. The manual can only search for their name. */
export async function refreshRequestsOf({ bootpay }: Desk, { id, name }: KnownCustomer): Promise<boolean> {
  const words = (await bootpay.dialect()) === 'docs' ? name : undefined;
  return isWhole(await bootpay.requests({ userId: id, words }, LIVE));
}

/** A customer's subscriptions, and then the bills of each. Says which of the two Bootpay listed whole. */
export async function refreshAccountOf(desk: Desk, customerId: string) {
  const listed = await refreshSubscriptionsOf(desk, customerId);
  const theirs = await subscriptions.page(desk.db, { customerId }, ALL_OF_ONE);
  const billed = await pLimit(AT_ONCE).map(theirs, ({ id }) => refreshBillsOf(desk, id));
  return { subscriptions: listed, bills: listed && billed.every(Boolean) };
}

export interface KeywordMatches {
  ids: string[];
  /** Why the matches may be incomplete. `unchecked`: Bootpay may have ignored the search term, so its results were discarded. */
  doubt?: 'unchecked' | 'partial';
}

const SEARCH_PAGES = 10;

/**
 * For keywords that match a field which rows do not carry, so that the copy cannot answer and the rows cannot be
 * checked. The filter itself can be: a value that matches nothing must return nothing.
 */
export async function searchBootpay(
  keyword: string,
  search: (keyword: string, extent: Extent) => Promise<Listing<{ id: string }>>,
): Promise<KeywordMatches> {
  const isHonoured = await search(randomBytes(12).toString('hex'), { maxPages: 1 }).then(
    ({ rows }) => rows.length === 0,
    // A server that refuses the nonsense value has read the filter. A 429 or an outage proves nothing.
    (error) => failureOf(error).kind === 'refused',
  );
  const found = isHonoured ? await orUnknown(search(keyword, { ...LIVE, maxPages: SEARCH_PAGES })) : undefined;
  if (!found) return { ids: [], doubt: 'unchecked' };
  return { ids: found.rows.map(({ id }) => id), doubt: isWhole(found) ? undefined : 'partial' };
}
