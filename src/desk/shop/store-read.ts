import { RECORD_KINDS, type Read } from '../../bootpay/reads.js';
import { type Bill, isSameCycle, wasCollected } from '../../domain/bill.js';
import { isOpen, keyOf, type Request } from '../../domain/request.js';
import { type Customer, hasEnded, type KnownCustomer, type Subscription } from '../../domain/subscription.js';
import { type Db, inChunks, yieldToEventLoop } from '../../store/schema.js';
import { FIRST_DETAIL } from '../../store/shop-tables.js';
import type { BillRow, Desk } from '../core/context.js';
import { noteNotFound } from './absence.js';
import { firstRunOf } from './first-run.js';
import * as accountChanges from './sql/account-changes.js';
import * as bills from './sql/bills.js';
import { listsRefunds } from './sql/bills.js';
import * as customers from './sql/customers.js';
import * as feeds from './sql/feeds.js';
import * as followed from './sql/followed.js';
import * as missing from './sql/missing.js';
import * as products from './sql/products.js';
import * as rows from './sql/rows.js';
import * as subscriptions from './sql/subscriptions.js';
import { billRow, customerRow, type ReadContext, requestRow, subscriptionRow } from './to-rows.js';

/** Each bill's position in Bootpay's whole list, by id. */
type Positions = Map<string, number>;

const ROWS_AT_ONCE = 100;

/** Splits a read into parts that are small enough for one SQL statement. Bootpay may ignore `limit`. */
function partsOf({ customers = [], subscriptions = [], bills = [], requests = [], ...rest }: Read): Read[] {
  return [
    ...(rest.notFound ? [rest] : []),
    ...[...inChunks(customers, ROWS_AT_ONCE)].map((some) => ({ ...rest, customers: some })),
    ...[...inChunks(requests, ROWS_AT_ONCE)].map((some) => ({ ...rest, requests: some })),
    ...[...inChunks(subscriptions, ROWS_AT_ONCE)].map((some) => ({ ...rest, subscriptions: some })),
    ...[...inChunks(bills, ROWS_AT_ONCE)].map((some) => ({ ...rest, bills: some })),
  ];
}

/**
 * Stores a read of Bootpay in the local copy. Every read must be stored through this function, and `tx` must come from
 * `changingCopy`. In the same transaction:
 * - a "not found" marks its record as missing, and any other record loses that mark;
 * - each subscription whose record, bill or request changed is queued in `account_changes`, which `books` works through;
 * - the features' hooks run: `cases` opens a case for each bill that has failed, and `events` records what became of each
 *   subscription.
 *
 * Returns true if a bill has failed, changed or gone missing, so that its case needs review.
 */
export async function storeRead(desk: Desk, tx: Db, read: Read, positions?: Positions): Promise<boolean> {
  const { clock, settings, hooks } = desk;
  const context = { at: read.at, now: clock.now(), isDetail: read.isDetail === true, settings, hooks };
  let needsReview = false;
  for (const part of partsOf(read)) {
    if (part.notFound) {
      const { kind, id } = part.notFound;
      const isNews = await noteNotFound(desk, tx, kind, id, read.at);
      needsReview ||= isNews && kind === 'bills';
    }
    for (const kind of RECORD_KINDS) if (part[kind]) await missing.clear(tx, kind, idsOf(part[kind]));
    if (part.customers) await storeCustomers(context, tx, part.customers);
    if (part.requests) await storeRequests(context, tx, part.requests);
    if (part.subscriptions && (await storeSubscriptions(context, tx, part.subscriptions))) needsReview = true;
    if (part.bills && (await storeBills(context, tx, part.bills, positions))) needsReview = true;
  }
  return needsReview;
}

/**
 * Stores a read that a lookup, poll or write made for its own purposes. A failure fails that work too, which would
 * otherwise go on with an older copy than it has just read.
 */
export async function storeLiveRead(desk: Desk, read: Read): Promise<void> {
  const parts = partsOf(read);
  for (const part of parts) {
    if (await rows.changingCopy(desk.db, (tx) => storeRead(desk, tx, part))) desk.wake('cases');
    if (parts.length > 1) await yieldToEventLoop();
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

async function storeCustomers(context: ReadContext, tx: Db, read: KnownCustomer[]) {
  const stored = await rows.byId(tx, 'customers', idsOf(read));
  const fresh = withoutStaleReads(context, read, stored).map((one) => customerRow(context, one, stored.get(one.id)));
  await rows.write(tx, 'customers', fresh, stored);
}

/**
 * Adds a row for each customer who is known only from another record. The customer's details are then fetched
 * separately, unless the customer list supplies them first.
 */
async function noteCustomers(context: ReadContext, tx: Db, records: { customer: Customer }[]) {
  const byId = new Map(
    records.flatMap(({ customer: { id, ...contacts } }) => (id ? [[id, { id, ...contacts }] as const] : [])),
  );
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
async function storeSubscriptions(context: ReadContext, tx: Db, read: Subscription[]): Promise<boolean> {
  const stored = await rows.byId(tx, 'subscriptions', idsOf(read));
  const newer = withoutStaleReads(context, read, stored);
  const fresh = newer.map((one) => subscriptionRow(context, one, stored.get(one.id)));
  await rows.write(tx, 'subscriptions', fresh, stored);
  for (const hook of context.hooks)
    await hook.afterStoringSubscriptions?.(tx, { rows: fresh, stored, now: context.now });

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
  await noteCustomers(context, tx, movedRecords);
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

async function storeRequests(context: ReadContext, tx: Db, read: Request[]) {
  const stored = await rows.byId(tx, 'requests', idsOf(read));
  const newer = withoutStaleReads(context, read, stored);
  const ambiguous = newer.filter(({ status }) => status === 'awaiting_customer' || status === 'closed');
  const trackedStatuses = await followed.requestStatuses(tx, ambiguous.map(keyOf));
  const fresh = newer.map((one) => requestRow(context, one, stored.get(one.id), trackedStatuses.get(keyOf(one))));
  await rows.write(tx, 'requests', fresh, stored);

  await noteChanged(tx, fresh, stored);

  const arrived = newer.filter(({ id }) => !stored.has(id));
  await noteCustomers(context, tx, arrived);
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

async function storeBills(context: ReadContext, tx: Db, read: Bill[], positions?: Positions) {
  const stored = await rows.byId(tx, 'bills', idsOf(read));
  const newer = withoutStaleReads(context, read, stored);
  const { fresh, parents, watched } = await toBillRows(context, tx, newer, stored, positions);

  const arrived = fresh.filter(({ id }) => !stored.has(id));
  const unwatched = fresh.filter(({ id }) => !watched.has(id));
  for (const hook of context.hooks)
    await hook.beforeStoringBills?.(tx, { rows: unwatched, stored, parents, now: context.now });
  await rows.write(tx, 'bills', fresh, stored);
  await queueAccountReviews(tx, fresh, stored);
  const showsRefunds = !context.isDetail && read.some((bill) => wasCollected(bill) && bill.refunded !== undefined);
  if (showsRefunds && !(await listsRefunds.get(tx))) await listsRefunds.set(tx, true);

  const newRecords = newer.filter(({ id }) => !stored.has(id));
  await noteCustomers(context, tx, newRecords);
  await products.add(
    tx,
    fresh.flatMap(({ id, product }) => (product === stored.get(id)?.product ? [] : product)),
  );
  if (arrived.length > 0 && (await feeds.all(tx)).load.finishedAt) {
    await checkReplaced(context, tx, newRecords, idsOf(read));
    const unknownParents = newRecords.flatMap(({ subscriptionId: id }) => (id && !parents.has(id) ? id : []));
    await missing.addNamed(tx, 'subscriptions', unknownParents, context.now);
  }
  // Only a changed bill wakes the case review. The review reads bills itself, so waking it for an unchanged bill that
  // is still marked would loop for ever.
  return fresh.some(({ id, to_review, body }) => to_review === 1 && body !== stored.get(id)?.body);
}

/**
 * Schedules a read of the open bills that these new bills may replace, since an adjustment can delete a bill and make
 * another. A bill for a later cycle replaces none, so a billing run causes no such reads.
 */
async function checkReplaced({ now }: ReadContext, tx: Db, arrived: Bill[], justRead: string[]) {
  const subscriptionIds = arrived.flatMap(({ subscriptionId }) => subscriptionId ?? []);
  const open = (await bills.openOf(tx, subscriptionIds)).filter(({ id }) => !justRead.includes(id));
  const isOffSchedule = (old: Bill, bill: Bill) =>
    old.subscriptionId === bill.subscriptionId && !bill.cycle && (bill.dueAt ?? 0) < (old.dueAt ?? 0);
  const remakes = arrived.filter((bill) => open.some((old) => isSameCycle(old, bill) || isOffSchedule(old, bill)));
  const suspects = open.filter((old) => remakes.some(({ subscriptionId }) => subscriptionId === old.subscriptionId));
  await rows.checkAt(tx, 'bills', idsOf(suspects), now);
}

/** Builds the bills' rows. Also returns the subscriptions (`parents`) and cases (`watched`) that it loaded. */
async function toBillRows(
  context: ReadContext,
  tx: Db,
  newer: Bill[],
  stored: Map<string, BillRow>,
  positions: Positions | undefined,
) {
  const parents = await rows.byId(
    tx,
    'subscriptions',
    newer.map(({ subscriptionId }) => subscriptionId),
  );
  const watched = await followed.caseStates(tx, idsOf(newer));
  const firstRunAt = await firstRunOf(tx, context.now);
  const fresh = newer.map((bill) =>
    billRow(context, bill, {
      firstRunAt,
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
