// Live reads of Bootpay for a user who is waiting. Each result is stored in the local copy, and the screen is then
// drawn from the local copy.

import { randomBytes } from 'node:crypto';
import pLimit from 'p-limit';
import type { BootpayReader } from '../../bootpay/client.js';
import { type Extent, FEW_PAGES, type Listing } from '../../bootpay/paging.js';
import { isResolved } from '../../domain/bill.js';
import { nextBillAmong } from '../../domain/billing.js';
import { failureOf, orUnknown, unlessMissing } from '../../domain/failure.js';
import type { RequestKind } from '../../domain/request.js';
import { type Customer, type KnownCustomer, mergeCustomer } from '../../domain/subscription.js';
import { LATE, within } from '../../runtime/clock.js';
import type { Desk } from '../core/context.js';
import { readAndStore } from './read-and-store.js';
import * as bills from './sql/bills.js';
import * as copiedRequests from './sql/requests.js';
import * as subscriptions from './sql/subscriptions.js';

/**
 * The paging limit for live reads. If Bootpay ignores the filter, paging stops after a few pages, so that no user waits
 * for the whole list.
 */
export const LIVE: Extent = { maxUnfilteredPages: FEW_PAGES };
const MAX_CONCURRENT = 6;
/** How long a screen waits for Bootpay, in real milliseconds, before it is drawn from the local copy instead. */
const LIVE_READ_TIMEOUT = 2500;
/**
 * A row limit that is high enough to return all of one customer's subscriptions, or all of one subscription's bills.
 */
export const ALL_ROWS = 10_000;

export const isComplete = ({ complete, unreadable, missesRows }: Listing<unknown>) =>
  complete && unreadable === 0 && !missesRows;

/**
 * Awaits a Bootpay read. If `canFallBack` is true, returns undefined when the read is slow or fails, so that the caller
 * can use the local copy. That includes "not found", since a record that is gone is no longer in the copy.
 */
export async function unlessSlow<Value>(reading: Promise<Value>, canFallBack: boolean): Promise<Value | undefined> {
  if (!canFallBack) return reading;
  const value = await orUnknown(within(LIVE_READ_TIMEOUT, reading));
  return value === LATE ? undefined : value;
}

/**
 * Reads a subscription's bills from Bootpay. A stored unresolved bill that the list lacks is asked for by its id, and
 * is in `notFound` if Bootpay denies it too.
 */
export async function fetchBillsOf(desk: Desk, subscriptionId: string) {
  const { db } = desk;
  const bootpay = readAndStore(desk);
  const listing = await bootpay.bills({ subscriptionId }, LIVE);
  const listed = listing.rows.filter((bill) => bill.subscriptionId === subscriptionId);
  const stored = await bills.ofSubscription(db, subscriptionId);
  const unlisted = stored.filter((bill) => !isResolved(bill) && !listed.some(({ id }) => id === bill.id));
  const found = await pLimit(MAX_CONCURRENT).map(unlisted, ({ id }) => unlessMissing(bootpay.bill(id)));
  return {
    listing,
    fresh: [...listed, ...found.flatMap((bill) => bill ?? [])],
    notFound: unlisted.filter((_, index) => !found[index]),
    /** True if Bootpay lists nothing for a subscription that is known to have bills. */
    isBlank: listing.rows.length === 0 && stored.length > 0,
  };
}

/**
 * Rereads a subscription's bills, and returns true if Bootpay's list was complete. Some lists give only each bill's
 * plain price; `withNextAmount` then also reads the next bill's detail, which has the amount to charge.
 */
export async function refreshBillsOf(
  desk: Desk,
  subscriptionId: string,
  { withNextAmount = false } = {},
): Promise<boolean> {
  const { listing, fresh, isBlank } = await fetchBillsOf(desk, subscriptionId);
  if (withNextAmount && fresh.every(({ paid, cycle }) => paid === undefined && cycle === undefined)) {
    const subscription = await subscriptions.get(desk.db, subscriptionId);
    const next = subscription && nextBillAmong(fresh, subscription, desk.clock.now());
    if (next) await unlessMissing(readAndStore(desk).bill(next.id));
  }
  return isComplete(listing) && !isBlank;
}

/**
 * Rereads a customer's subscriptions, and returns true if Bootpay's list was complete. A subscription that is not in
 * the list, or lacks its product or cycle, is fetched individually.
 */
export async function refreshSubscriptionsOf(desk: Desk, customerId: string): Promise<boolean> {
  const { db } = desk;
  const bootpay = readAndStore(desk);
  const listing = await bootpay.subscriptions({ userId: customerId }, LIVE);
  const known = await subscriptions.page(db, { customerId }, ALL_ROWS);
  const incomplete = known.filter(
    ({ id, product, cycle }) => !product || cycle === undefined || !listing.rows.some((row) => row.id === id),
  );
  await pLimit(MAX_CONCURRENT).map(incomplete, ({ id }) => orUnknown(bootpay.subscription(id)));
  return isComplete(listing) && (listing.rows.length > 0 || known.length === 0);
}

/**
 * Rereads a customer's requests. The `sdk` dialect can filter by customer id, but the `docs` dialect can only search by
 * name.
 */
export async function refreshRequestsOf(desk: Desk, { id, name }: KnownCustomer): Promise<boolean> {
  const bootpay = readAndStore(desk);
  const words = (await bootpay.dialect()) === 'docs' ? name : undefined;
  return isComplete(await bootpay.requests({ userId: id, words }, LIVE));
}

/** Reads a subscription's requests of one kind. The list is not `complete` if it lacks one that the local copy has. */
export async function fetchRequestsOn(desk: Desk, subscriptionId: string, kind: RequestKind) {
  const { db } = desk;
  const listing = await readAndStore(desk).requests({ kind, subscriptionId }, { maxPages: 50 });
  const rows = listing.rows.filter((row) => row.subscriptionId === subscriptionId && row.kind === kind);
  const stored = await copiedRequests.page(db, { kind, ids: [subscriptionId] }, ALL_ROWS);
  return { rows, complete: listing.complete && stored.every(({ id }) => rows.some((row) => row.id === id)) };
}

/**
 * Rereads a customer's subscriptions, then the bills of each. Returns whether each of the two was listed completely.
 */
export async function refreshAccountOf(desk: Desk, customerId: string, { withNextAmount = false } = {}) {
  const listed = await refreshSubscriptionsOf(desk, customerId);
  const theirs = await subscriptions.page(desk.db, { customerId }, ALL_ROWS);
  const billed = await pLimit(MAX_CONCURRENT).map(theirs, ({ id }) => refreshBillsOf(desk, id, { withNextAmount }));
  return { subscriptions: listed, bills: listed && billed.every(Boolean) };
}

export interface KeywordMatches {
  ids: string[];
  /**
   * Why the matches may be incomplete. `unchecked`: the search failed or Bootpay may have ignored the keyword, so there
   * are no results. `partial`: not every result could be read.
   */
  doubt?: 'unchecked' | 'partial';
}

const SEARCH_PAGES = 10;

/**
 * Searches Bootpay for a keyword in a field that list rows do not include, so the local copy cannot answer and the
 * results cannot be verified. A random keyword is tried first: it must match nothing, or Bootpay is ignoring the
 * filter.
 */
export async function searchBootpay(
  keyword: string,
  search: (keyword: string, extent: Extent) => Promise<Listing<{ id: string }>>,
): Promise<KeywordMatches> {
  const isHonoured = await search(randomBytes(12).toString('hex'), { maxPages: 1 }).then(
    ({ rows }) => rows.length === 0,
    // If Bootpay refuses the random keyword, it does read the filter. A 429 or an outage proves nothing.
    (error) => failureOf(error).kind === 'refused',
  );
  const found = isHonoured ? await orUnknown(search(keyword, { ...LIVE, maxPages: SEARCH_PAGES })) : undefined;
  if (!found) return { ids: [], doubt: 'unchecked' };
  return { ids: found.rows.map(({ id }) => id), doubt: isComplete(found) ? undefined : 'partial' };
}

export async function withCustomerName(bootpay: BootpayReader, customer: Customer): Promise<Customer> {
  if (customer.name || !customer.id) return customer;
  return mergeCustomer(customer, await orUnknown(bootpay.customer(customer.id)));
}
