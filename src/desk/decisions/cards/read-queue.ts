import type { BootpayReader } from '../../../bootpay/client.js';
import { type Extent, FEW_PAGES, type Listing } from '../../../bootpay/paging.js';
import { type Failure, failureOf } from '../../../domain/failure.js';
import { Request, signupOf } from '../../../domain/request.js';
import type { Desk } from '../../core/context.js';
import * as copiedRequests from '../../shop/sql/requests.js';
import * as subscriptions from '../../shop/sql/subscriptions.js';
import { checkFeed } from '../../shop/sync/recent.js';

export interface Queue {
  rows: Request[];
  unreadable: number;
  /** True if the local copy was used in place of one of Bootpay's lists, and has not finished loading. */
  loading: boolean;
  /** For each of the two lists, why it could not be read completely. */
  failures: Record<Request['source'], Failure | undefined>;
}

async function pendingSignups(bootpay: BootpayReader, extent?: Extent): Promise<Listing<Request>> {
  const listing = await bootpay.subscriptions({ status: 'pending' }, extent);
  if (listing.rows.length === 0) return { ...listing, rows: [] };
  const dialect = await bootpay.dialect();
  return { ...listing, rows: listing.rows.map((row) => signupOf(row, dialect)) };
}

export type PendingList = Listing<Request> & { loading?: boolean };

const attempt = (reading: Promise<PendingList>) =>
  reading.then(
    ({ rows, unreadable, unknownStatusRows = 0, complete, loading = false }) => ({
      rows: rows.filter(({ status }) => status === 'pending'),
      unreadable: unreadable + unknownStatusRows,
      loading,
      failure: complete ? undefined : { kind: 'incomplete' as const },
    }),
    (error) => ({ rows: [], unreadable: 0, loading: false, failure: failureOf(error) }),
  );

/**
 * Reads all pending requests and sign-ups from Bootpay. A sign-up that is in both lists is returned once. If Bootpay
 * ignores the status filter on a long list, `fallback` supplies that list's pending rows; without a fallback, every
 * page is read.
 */
export async function readQueue(
  bootpay: BootpayReader,
  fallback?: (source: Request['source']) => Promise<PendingList>,
): Promise<Queue> {
  const extent = { maxUnfilteredPages: fallback && FEW_PAGES };
  const orFallback = (source: Request['source']) => (listing: Listing<Request>) =>
    fallback && listing.filterIgnored && !listing.complete ? fallback(source) : listing;
  const [signup, request] = await Promise.all([
    attempt(pendingSignups(bootpay, extent).then(orFallback('signup'))),
    attempt(bootpay.requests({ status: 'pending' }, extent).then(orFallback('request'))),
  ]);
  const signups = new Set(signup.rows.map(({ id }) => id));
  return {
    rows: [...signup.rows, ...request.rows.filter((row) => !signups.has(row.subscriptionId ?? row.id))],
    unreadable: signup.unreadable + request.unreadable,
    loading: signup.loading || request.loading,
    failures: { signup: signup.failure, request: request.failure },
  };
}

/**
 * Lists the pending requests or sign-ups when Bootpay ignores its status filter. Reads the list's newest rows into the
 * local copy, then queries the local copy.
 */
export async function pendingInCopy(desk: Desk, source: Request['source']): Promise<PendingList> {
  const { db, bootpay } = desk;
  const state = await checkFeed(desk, source === 'signup' ? 'subscriptions' : 'requests', { quick: true });
  if (state.differs) desk.wake('sync');
  const rows: Request[] = [];
  let unknownStatusRows: number;
  if (source === 'signup') {
    const dialect = await bootpay.dialect();
    for await (const batch of subscriptions.all(db, { statuses: ['pending'] }))
      rows.push(...batch.map((row) => signupOf(row, dialect)));
    unknownStatusRows = await subscriptions.count(db, { statuses: ['unknown'] });
  } else {
    for await (const batch of copiedRequests.all(db, { status: 'pending' }))
      rows.push(...batch.map((row) => Request.parse(row)));
    unknownStatusRows = await copiedRequests.count(db, { status: 'unknown' });
  }
  const { unreadable = 0, short, skipped, loaded, differs } = state;
  // If Bootpay's row count differs from the local copy's, a pending request may be missing, so the list is incomplete.
  return { rows, unreadable, unknownStatusRows, complete: !short && !skipped && !differs, loading: !loaded };
}
