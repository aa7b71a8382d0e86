import { isCancelled } from '../../domain/bill.js';
import { failureOf, isRefusal } from '../../domain/failure.js';
import { sameEntry } from '../../domain/ledger.js';
import { endsSubscription, isApprovedEnding } from '../../domain/request.js';
import type { Db } from '../../store/schema.js';
import { FIRST_DETAIL } from '../../store/shop-tables.js';
import * as debts from '../cases/debts-sql.js';
import { commit, type Desk } from '../core/context.js';
import { billsOnAccount } from '../customers/account.js';
import { type CardState, cardStateOf } from '../decisions/cards/card-state.js';
import { reconcile } from '../decisions/cards/reconcile.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import * as operations from '../decisions/operations/operations-sql.js';
import { correctClaims } from '../decisions/writes/claims.js';
import { repairEndings } from '../legacy/records.js';
import { book, lockBooks } from '../records/bookkeeping.js';
import * as ledger from '../records/ledger-sql.js';
import { coverageOf, readAllBills } from '../shop/coverage.js';
import { firstRunOf } from '../shop/first-run.js';
import { readAndStore } from '../shop/read-and-store.js';
import { byId, changingCopy } from '../shop/sql/rows.js';
import { type Booking, type Books, bookingsFrom } from './from-bills.js';
import { redrawDecided, tellThreads } from './ledger-news.js';

async function booksOf(desk: Desk, db: Db, subscriptionId: string): Promise<Books> {
  const { subscription, all: bills, everFailed } = await billsOnAccount({ ...desk, db }, subscriptionId);
  const signups: (CardState | undefined)[] = [];
  for (const { key, request, readAt } of await trackedRequests.allFor(db, subscriptionId))
    if (request.kind === 'signup' && readAt !== undefined) signups.push(await cardStateOf({ db }, key));
  return {
    ...{ subscriptionId, subscription, bills, everFailed },
    debts: await debts.ofSubscription(db, subscriptionId),
    entries: await ledger.activeEntriesOn(db, subscriptionId),
    signups: signups.flatMap((card) => card ?? []),
    operations: (await operations.onSubscription(db, subscriptionId))
      .flatMap(({ operation }) => (operation.state === 'applied' ? operation : []))
      .sort((a, b) => (a.preconditions?.changes ?? 0) - (b.preconditions?.changes ?? 0) || a.createdAt - b.createdAt),
    firstRunAt: await firstRunOf(db, desk.clock.now()),
  };
}

const correctionsTo = (books: Books, billsAreWhole: boolean): Booking[] =>
  bookingsFrom(books, billsAreWhole).filter(({ outcome, entry }) => {
    const active = books.entries.find((one) => one.outcome === outcome);
    return active && entry ? !sameEntry(active, entry) : active !== entry;
  });

/**
 * Makes the ledger hold exactly one ending (termination or buy-out) for a subscription, rebooking a request if the
 * ending that displaced it has been reversed.
 */
async function rebookEndings(desk: Desk, subscriptionId: string): Promise<void> {
  const { db } = desk;
  const endings = (await ledger.activeEntriesOn(db, subscriptionId)).filter(({ kind }) => endsSubscription(kind));
  const mismeasured = await repairEndings(desk, subscriptionId, endings);
  for (const { key, request, readAt } of await trackedRequests.allFor(db, subscriptionId)) {
    if (!isApprovedEnding(request) || readAt === undefined) continue;
    if (endings.length === 0 || mismeasured.includes(key))
      await db.transaction().execute(async (tx) => (await trackedRequests.lock(tx, key)) && reconcile(desk, tx, key));
  }
}

/**
 * Dates the write-off of each bill that was cancelled with its subscription to when the subscription ended, once that
 * is known.
 */
async function dateWriteOffs({ db }: Desk, { subscription, bills, everFailed, firstRunAt }: Books): Promise<void> {
  const endedAt = subscription?.terminatedAt;
  const cancelled = bills.filter(
    ({ id, status, failedAt }) => status === 'terminated' && (everFailed.has(id) || failedAt),
  );
  if (endedAt === undefined || cancelled.length === 0) return;
  await changingCopy(db, async (tx) => {
    for (const bill of cancelled) {
      const history = await debts.of(tx, bill.id);
      const last = history.pop();
      // A bill with a case was seen unpaid by the desk, so it cannot have been cancelled before the desk first ran.
      const at = Math.max(endedAt, history[0]?.at ?? 0, everFailed.has(bill.id) ? firstRunAt : 0);
      const earlier = history.map((movement) => ({ ...movement, at: Math.min(movement.at, at) }));
      if (last?.kind !== 'written_off') continue;
      // For a bill with a case, the stored date is when the desk saw the cancellation, so the date may only move
      // earlier.
      if (everFailed.has(bill.id) ? at < last.at : at !== last.at)
        await debts.set(tx, bill, [...earlier, { ...last, at }]);
    }
  });
}

/**
 * Whether a write-off should wait for the subscription's open requests, which are queued for rereading. Bootpay can
 * show a bill as cancelled before it shows the request that caused this as approved.
 */
async function waitsForRequest(desk: Desk, subscriptionId: string, bookings: Booking[]): Promise<boolean> {
  if (!bookings.some(({ entry }) => entry?.kind === 'write_off' && !entry.operationId)) return false;
  const open = (await trackedRequests.openFor(desk.db, subscriptionId)).filter(
    ({ request, live }) => live || request.status === 'awaiting_customer',
  );
  await trackedRequests.mark(
    desk.db,
    open.map(({ key }) => key),
    { read_reason: trackedRequests.ReadReason.changed },
  );
  desk.wake('details');
  return open.length > 0;
}

/**
 * Rereads a subscription and its bills. Resolves to whether all bills were listed, or undefined if a later read may
 * tell.
 */
async function readAccount(desk: Desk, subscriptionId: string): Promise<boolean | undefined> {
  const { db } = desk;
  const bootpay = readAndStore(desk);
  try {
    await bootpay.subscription(subscriptionId);
    const { bills, doubt } = await readAllBills(desk, subscriptionId);
    // Bootpay's list of bills may omit failed payment attempts. Only a cancelled bill's detail then says whether it was
    // ever charged, so fetch the details that the sync has not fetched yet.
    const cancelled = await byId(
      db,
      'bills',
      bills.filter(isCancelled).map(({ id }) => id),
    );
    for (const { id, check_at } of cancelled.values()) if (check_at === FIRST_DETAIL) await bootpay.bill(id);
    return doubt === 'unsettled' ? undefined : !doubt;
  } catch (error) {
    return isRefusal(failureOf(error)) ? false : undefined;
  }
}

/**
 * Corrects a subscription's ledger entries where they disagree with its bills. The local copy may hold only part of a
 * change, so Bootpay is read before a sign-up or adjustment is corrected. Returns false if the check must be retried.
 */
export async function reconcileWithBills(
  desk: Desk,
  subscriptionId: string,
  { isRetry }: { isRetry: boolean },
): Promise<boolean> {
  const { db, clock } = desk;
  const claimsAreChecked = await correctClaims(desk, subscriptionId);
  await rebookEndings(desk, subscriptionId);
  await dateWriteOffs(desk, await booksOf(desk, db, subscriptionId));
  const copied = await booksOf(desk, db, subscriptionId);
  // During the first load almost every account would seem wrong, so until the bills are loaded only a new sign-up
  // causes a read of Bootpay.
  const suspected = correctionsTo(copied, (await coverageOf(db)).bills);
  if (!isRetry && (await waitsForRequest(desk, subscriptionId, suspected))) return false;
  const needsBills = suspected.some(({ outcome }) => !outcome.startsWith('bill:'));
  const billsAreWhole = needsBills ? await readAccount(desk, subscriptionId) : false;

  const corrected = await commit(desk, async (tx) => {
    await lockBooks(tx, subscriptionId);
    const books = suspected.length > 0 ? await booksOf(desk, tx, subscriptionId) : copied;
    const corrections = suspected.length > 0 ? correctionsTo(books, billsAreWhole === true) : [];
    for (const { outcome, entry, why } of corrections) await book(tx, outcome, entry, clock.now(), why);
    await tellThreads(desk, tx, books, corrections);
    return corrections.map(({ outcome }) => outcome);
  });
  await redrawDecided(desk, subscriptionId, corrected);
  return claimsAreChecked && billsAreWhole !== undefined;
}
