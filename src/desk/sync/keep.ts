import { type Bill, isResolved } from '../../domain/bill.js';
import { isOpen, keyOf, type Request } from '../../domain/request.js';
import { FeedName, type Read, type RecordKind } from '../../domain/shop.js';
import { type Customer, hasEnded, type KnownCustomer, type Subscription } from '../../domain/subscription.js';
import * as accountChanges from '../../store/account-changes.js';
import * as cases from '../../store/bills.js';
import * as trackedRequests from '../../store/requests.js';
import { type Db, inChunks, yieldToEventLoop } from '../../store/schema.js';
import * as bills from '../../store/shop/bills.js';
import * as customers from '../../store/shop/customers.js';
import * as feeds from '../../store/shop/feeds.js';
import * as products from '../../store/shop/products.js';
import * as rows from '../../store/shop/rows.js';
import * as subscriptions from '../../store/shop/subscriptions.js';
import { FIRST_DETAIL } from '../../store/shop/tables.js';
import type { Desk } from '../context.js';
import { openCases } from './open-cases.js';
import { billRow, customerRow, type ReadContext, requestRow, subscriptionRow } from './to-rows.js';

/** Where a page of records lies in its Bootpay list. */
export interface Placement {
  /** Each bill's position in the whole list, by id. */
  positions?: Map<string, number>;
  /**
   * True if this part of the list has been read before, so any row that the local copy lacks has only just appeared.
   */
  isRecent?: boolean;
}

/**
 * Stores a read of Bootpay in the local copy. Every read must be stored through this function, and `tx` must come from
 * `changingCopy`. Returns true if a bill has failed or changed so that its case needs review.
 */
export async function keep({ clock, settings }: Desk, tx: Db, read: Read, placement: Placement = {}): Promise<boolean> {
  const context = { at: read.at, now: clock.now(), isDetail: read.isDetail === true, settings };
  // A deleted customer keeps a row, so that the next record which refers to the customer does not trigger another read.
  if (read.gone?.kind === 'customers') await customers.markGone(tx, read.gone.id);
  const isRemoved =
    read.gone && read.gone.kind !== 'customers' && (await remove(tx, read.gone.kind, read.gone.id, read.at));
  if (read.customers?.length) await keepCustomers(context, tx, read.customers);
  if (read.requests?.length) await keepRequests(context, tx, read.requests);
  const repriced = read.subscriptions?.length ? await keepSubscriptions(context, tx, read.subscriptions) : false;
  const failed = read.bills?.length ? await keepBills(context, tx, read.bills, placement) : false;
  return repriced || failed || (isRemoved === true && read.gone?.kind === 'bills');
}

/**
 * Removes a deleted record, and returns whether the local copy had it. The row may have masked a missing row in its
 * list's count, so the list is flagged for recounting and the results of earlier searches are discarded.
 */
async function remove(tx: Db, kind: RecordKind, id: string, readAt: number) {
  const bill = kind === 'bills' ? (await rows.byId(tx, kind, [id])).get(id) : undefined;
  if (!(await rows.remove(tx, kind, id, readAt))) return false;
  await accountChanges.add(tx, [{ subscriptionId: bill?.subscription_id }]);
  if (bill) await cases.mark(tx, id, { read_at: readAt });
  const states = (await feeds.all(tx)).feeds;
  for (const name of FeedName.options) {
    const { acceptedGap, searched, ...state } = states[name];
    const recounts = name === kind && state.loaded === true;
    if (recounts || acceptedGap || searched)
      await feeds.set(tx, name, { ...state, differs: state.differs || recounts });
  }
  return true;
}

const ROWS_AT_ONCE = 100;

/**
 * Stores a read that a lookup, poll or write made for its own purposes. Errors are only logged, so that they do not
 * fail that work.
 */
export async function keepLiveRead(desk: Desk, read: Read): Promise<void> {
  const { customers = [], subscriptions = [], bills = [], requests = [], ...rest } = read;
  const parts: Read[] = [
    ...(read.gone ? [rest] : []),
    ...[...inChunks(customers, ROWS_AT_ONCE)].map((some) => ({ ...rest, customers: some })),
    ...[...inChunks(subscriptions, ROWS_AT_ONCE)].map((some) => ({ ...rest, subscriptions: some })),
    ...[...inChunks(bills, ROWS_AT_ONCE)].map((some) => ({ ...rest, bills: some })),
    ...[...inChunks(requests, ROWS_AT_ONCE)].map((some) => ({ ...rest, requests: some })),
  ];
  try {
    for (const part of parts) {
      if (await rows.changingCopy(desk.db, (tx) => keep(desk, tx, part))) desk.wake('cases');
      if (parts.length > 1) await yieldToEventLoop();
    }
  } catch (err) {
    desk.log.warn({ err }, 'could not store a read in the local copy; the sync will read it again');
  }
}

/**
 * Filters out the records for which a later read is already stored. A stored read time in the future is disregarded,
 * because it means that the clock was set back.
 */
const withoutStaleReads = <Row extends { id: string }>(
  { at, now }: ReadContext,
  read: Row[],
  stored: Map<string, { read_at: number }>,
) =>
  read.filter(({ id }) => {
    const readAt = stored.get(id)?.read_at ?? 0;
    return readAt <= at || readAt > now;
  });

type OnSubscription = { id: string; body: string; subscription_id: string | null };

const noteChanged = (tx: Db, fresh: OnSubscription[], stored: Map<string, OnSubscription>) =>
  accountChanges.add(
    tx,
    fresh.flatMap(({ id, body, subscription_id }) =>
      body === stored.get(id)?.body ? [] : { subscriptionId: subscription_id },
    ),
  );

const idsOf = (some: { id: string }[]) => some.map(({ id }) => id);

async function keepCustomers(context: ReadContext, tx: Db, read: KnownCustomer[]) {
  const stored = await rows.byId(tx, 'customers', idsOf(read));
  const fresh = withoutStaleReads(context, read, stored).map((one) => customerRow(context, one, stored.get(one.id)));
  await rows.write(tx, 'customers', fresh, stored);
}

/**
 * Adds a row for each customer who is known only from another record. The customer's details are then fetched
 * separately, unless the customer list supplies them first.
 */
async function noteCustomers(context: ReadContext, tx: Db, named: Customer[]) {
  const byId = new Map(named.flatMap(({ id, ...contacts }) => (id ? [[id, { id, ...contacts }] as const] : [])));
  const stored = await rows.byId(tx, 'customers', [...byId.keys()]);
  const fresh = [...byId.values()].flatMap((customer) => {
    const before = stored.get(customer.id);
    if (before && (before.read_at > 0 || before.name || !customer.name)) return [];
    return { ...customerRow(context, customer, before), read_at: 0, check_at: before ? before.check_at : FIRST_DETAIL };
  });
  await rows.write(tx, 'customers', fresh, stored);
}

/**
 * Stores subscriptions. Returns true if one turns out not to be priced in won, which affects the cases of its unpaid
 * bills.
 */
async function keepSubscriptions(context: ReadContext, tx: Db, read: Subscription[]): Promise<boolean> {
  const stored = await rows.byId(tx, 'subscriptions', idsOf(read));
  const newer = withoutStaleReads(context, read, stored);
  const fresh = newer.map((one) => subscriptionRow(context, one, stored.get(one.id)));
  await rows.write(tx, 'subscriptions', fresh, stored);

  const changedIn = (...columns: (keyof rows.RowOf<'subscriptions'>)[]) =>
    fresh.filter((row) => columns.some((column) => row[column] !== stored.get(row.id)?.[column]));
  await accountChanges.add(
    tx,
    changedIn('body', 'ended_to').map(({ id }) => ({ subscriptionId: id, customerId: stored.get(id)?.customer_id })),
  );
  const inherited = changedIn('customer_id', 'product', 'in_won', 'detailed');
  for (const row of inherited) await bills.inherit(tx, row);
  await products.add(
    tx,
    inherited.map(({ product }) => product),
  );

  const moved = new Set(idsOf(changedIn('customer_id', 'status')));
  const movedRecords = newer.filter(({ id }) => moved.has(id));
  await noteCustomers(
    context,
    tx,
    movedRecords.map(({ customer }) => customer),
  );
  await customers.restore(
    tx,
    movedRecords.flatMap(({ status, customer }) => (hasEnded(status) ? [] : (customer.id ?? []))),
    context.now,
  );
  await subscriptions.fillEndDates(tx, idsOf(movedRecords.filter(({ status }) => hasEnded(status))));
  // Ending, pausing or repricing a subscription changes its open bills, so those bills are marked for rereading.
  await bills.checkOpenOf(tx, idsOf(changedIn('status', 'price').filter(({ id }) => stored.has(id))), context.now);
  return inherited.some(({ detailed, in_won }) => detailed && !in_won);
}

async function keepRequests(context: ReadContext, tx: Db, read: Request[]) {
  const stored = await rows.byId(tx, 'requests', idsOf(read));
  const newer = withoutStaleReads(context, read, stored);
  const ambiguous = newer.filter(({ status }) => status === 'awaiting_customer' || status === 'closed');
  const trackedStatuses = await trackedRequests.statusesOf(tx, ambiguous.map(keyOf));
  const fresh = newer.map((one) => requestRow(context, one, stored.get(one.id), trackedStatuses.get(keyOf(one))));
  await rows.write(tx, 'requests', fresh, stored);

  await noteChanged(tx, fresh, stored);

  const arrived = newer.filter(({ id }) => !stored.has(id));
  await noteCustomers(
    context,
    tx,
    arrived.map(({ customer }) => customer),
  );
  await customers.restore(
    tx,
    arrived.flatMap(({ status, customer }) => (isOpen(status) ? (customer.id ?? []) : [])),
    context.now,
  );

  await noteApprovals(context, tx, fresh, stored);
}

type RequestRow = rows.RowOf<'requests'>;

/** Updates the subscriptions of newly approved requests: dates their endings, and marks them for rereading. */
async function noteApprovals(context: ReadContext, tx: Db, fresh: RequestRow[], stored: Map<string, RequestRow>) {
  const approved = fresh.filter(({ id, status, body }) => status === 'approved' && body !== stored.get(id)?.body);
  const subscriptionsOf = (some: typeof fresh) => some.flatMap(({ subscription_id }) => subscription_id ?? []);
  await subscriptions.fillEndDates(tx, subscriptionsOf(approved));
  // An approval changes its subscription, which is marked for rereading unless it has already been read since the
  // approval.
  const parents = await rows.byId(tx, 'subscriptions', subscriptionsOf(approved));
  const unseen = approved.filter(({ id, subscription_id, decided_at }) =>
    stored.has(id)
      ? stored.get(id)?.status !== 'approved'
      : (decided_at ?? 0) >= (parents.get(subscription_id ?? '')?.read_at ?? 0),
  );
  await rows.checkAt(tx, 'subscriptions', subscriptionsOf(unseen), context.now);
}

async function keepBills(context: ReadContext, tx: Db, read: Bill[], { positions, isRecent }: Placement) {
  const stored = await rows.byId(tx, 'bills', idsOf(read));
  const newer = withoutStaleReads(context, read, stored);
  const { fresh, parents, watched } = await toBillRows(context, tx, newer, stored, positions);

  const arrived = fresh.filter(({ id }) => !stored.has(id));
  const { startedAt = context.now, finishedAt } = arrived.length > 0 ? (await feeds.all(tx)).load : {};
  const unwatched = fresh.filter(({ id }) => !watched.has(id));
  await openCases(tx, unwatched, { stored, parents, now: context.now, historyUntil: isRecent ? undefined : startedAt });
  await rows.write(tx, 'bills', fresh, stored);
  await queueAccountReviews(tx, fresh, stored);

  const newRecords = newer.filter(({ id }) => !stored.has(id));
  await noteCustomers(
    context,
    tx,
    newRecords.map(({ customer }) => customer),
  );
  await products.add(
    tx,
    arrived.map(({ product }) => product),
  );
  // A new bill may replace a bill that an adjustment deleted, so the subscription's other open bills are reread.
  if (finishedAt)
    await bills.checkOpenOf(
      tx,
      newRecords.flatMap(({ subscriptionId }) => subscriptionId ?? []),
      context.now,
      idsOf(read),
    );
  // Only a changed bill wakes the case review. The review reads bills itself, so waking it for an unchanged bill that
  // is still marked would loop for ever.
  return fresh.some(({ id, to_review, body }) => to_review === 1 && body !== stored.get(id)?.body);
}

type BillRow = rows.RowOf<'bills'>;

/** Builds the bills' rows. Also returns the subscriptions (`parents`) and cases (`watched`) that it loaded. */
async function toBillRows(
  context: ReadContext,
  tx: Db,
  newer: Bill[],
  stored: Map<string, BillRow>,
  positions: Placement['positions'],
) {
  const parents = await rows.byId(
    tx,
    'subscriptions',
    newer.map(({ subscriptionId }) => subscriptionId),
  );
  const watched = new Map(
    (await cases.among(tx, idsOf(newer))).map(({ bill }) => [bill.id, { open: !isResolved(bill) }]),
  );
  const fresh = newer.map((bill) =>
    billRow(context, bill, {
      stored: stored.get(bill.id),
      subscription: parents.get(bill.subscriptionId ?? ''),
      watched: watched.get(bill.id),
      position: positions?.get(bill.id),
    }),
  );
  return { fresh, parents, watched };
}

/** Queues a review of each account that these bills change, and divides any payment that covered several bills. */
async function queueAccountReviews(tx: Db, fresh: BillRow[], stored: Map<string, BillRow>) {
  await noteChanged(tx, fresh, stored);
  // A bill that stays uncharged becomes a debt without any change to its record, so its account needs a review too.
  await accountChanges.add(
    tx,
    fresh.flatMap(({ id, uncharged, subscription_id }) =>
      uncharged > (stored.get(id)?.uncharged ?? 0) ? { subscriptionId: subscription_id } : [],
    ),
  );
  for (const id of new Set(fresh.flatMap(({ amount, shared_payment }) => (amount === null && shared_payment) || [])))
    await accountChanges.add(tx, await bills.splitSharedPayment(tx, id));
}
