// Converts Bootpay's records into rows of the local copy. A list response has fewer fields than a detail response, so
// each function keeps the stored value of any field that a list response omits.

import { Bill, isResolved, isUnpaidAfterFailure, owedOn, paidOn, wasCollected } from '../../domain/bill.js';
import { isUncharged } from '../../domain/billing.js';
import { isOpen, Request, withoutPersonalDetails } from '../../domain/request.js';
import {
  beganAt,
  hasBegun,
  hasEnded,
  isInForce,
  type KnownCustomer,
  monthlyPriceOf,
  Subscription,
} from '../../domain/subscription.js';
import { DAY, daysToMs, secondsToMs } from '../../domain/time.js';
import type { DeskSettings } from '../../settings/config.js';
import { readable } from '../../store/readable.js';
import { FIRST_DETAIL } from '../../store/shop-tables.js';
import type { Hooks } from '../core/context.js';
import { contactColumns } from './sql/customers.js';
import type { RowOf } from './sql/rows.js';

export interface ReadContext {
  /** When the read of Bootpay began. */
  at: number;
  now: number;
  isDetail: boolean;
  settings: DeskSettings;
  hooks: Hooks[];
}

/**
 * Bootpay can charge a bill many hours after its due time. For this long after that time, every bill check rereads the
 * bill.
 */
export const CHARGING_TIME = 2 * DAY;
/**
 * The slow pass rereads every bill about this often, so a check that is further away than this need not be scheduled.
 */
const SLOW_PASS = 7 * DAY;

/**
 * A row's next check time: normally `planned`, but a check that was requested during this read is kept, since the read
 * may predate the change.
 */
const nextCheck = (
  { at, now }: ReadContext,
  stored: { check_at: number | null } | undefined,
  planned: number | null,
) => (stored?.check_at && stored.check_at > at && stored.check_at <= now ? stored.check_at : planned);

/** The record in a stored row. One that cannot be parsed counts as absent, so that the next read replaces it. */
const recordIn = <Parsed>(stored: { body: string } | undefined, shape: { parse(json: unknown): Parsed }) =>
  readable(stored ? [stored] : [], ({ body }) => shape.parse(JSON.parse(body)))[0];

/** The check time of a record whose details have not been fetched yet. A time that is already stored is kept. */
const firstDetail = (stored: { check_at: number | null } | undefined) => stored?.check_at ?? FIRST_DETAIL;

interface StatusFields<Status> {
  status: Status | 'unknown';
  rawStatus?: string;
  presumed?: boolean;
}

/**
 * The status to store for a record. An undocumented raw status can be interpreted only from the filtered list that it
 * appeared in, so an earlier interpretation of the same raw status is kept.
 */
const statusOf = <Status>(
  fresh: StatusFields<Status>,
  before: StatusFields<Status> | undefined,
): StatusFields<Status> => {
  const { status, rawStatus, presumed } =
    fresh.status === 'unknown' && before?.presumed && before.rawStatus === fresh.rawStatus ? before : fresh;
  return { status, rawStatus, presumed };
};

export function customerRow(
  context: ReadContext,
  customer: KnownCustomer,
  stored?: RowOf<'customers'>,
): RowOf<'customers'> {
  const { erased = 0, seen_at = context.now, active_at = 0 } = stored ?? {};
  return {
    id: customer.id,
    read_at: context.at,
    check_at: nextCheck(context, stored, null),
    ...contactColumns(erased || !context.settings.STORE_CONTACTS ? {} : customer),
    external_uid: customer.externalUid ?? stored?.external_uid ?? null,
    seen_at,
    active_at,
    erased,
  };
}

/**
 * The time range in which a subscription ended. If Bootpay gives no date, the range runs from the last read that showed
 * the subscription running until now.
 */
function endingOf(row: Subscription, stored: RowOf<'subscriptions'> | undefined, now: number) {
  if (!hasEnded(row.status)) return { ended_from: null, ended_to: null };
  const date = row.terminatedAt ?? row.rejectedAt ?? (row.endsAt && row.endsAt <= now ? row.endsAt : undefined);
  if (date !== undefined) return { ended_from: date, ended_to: date };
  if (stored?.ended_to) return { ended_from: stored.ended_from, ended_to: stored.ended_to };
  return { ended_from: Math.min(stored?.read_at ?? row.createdAt ?? 0, now - 1), ended_to: now };
}

export function subscriptionRow(
  context: ReadContext,
  fresh: Subscription,
  stored?: RowOf<'subscriptions'>,
): RowOf<'subscriptions'> {
  const before = recordIn(stored, Subscription);
  const isFull = context.isDetail || fresh.product !== undefined;
  const { currency, setupFee, taxFree, prepaid, product, totalCycles } = isFull
    ? fresh
    : { ...before, ...definedIn(fresh) };
  const row = Subscription.parse({
    ...fresh,
    ...{ currency, setupFee, taxFree, prepaid, product, totalCycles },
    ...statusOf(fresh, before),
    customer: { id: fresh.customer.id },
    externalUid: undefined,
    cycle: fresh.cycle ?? (fresh.nextBillingAt === before?.nextBillingAt ? before?.cycle : undefined),
    wasInForce: isInForce(fresh.status) || (before && (before.wasInForce ?? isInForce(before.status))) || undefined,
    interval: fresh.interval ?? before?.interval,
    orderNumber: fresh.orderNumber ?? before?.orderNumber,
    endsAt: fresh.endsAt ?? (context.isDetail ? undefined : before?.endsAt),
  });
  const detailed = isFull || stored?.detailed === 1;
  const changes = [row.endsAt, row.resumesAt].flatMap((at) =>
    at && at > context.now && !hasEnded(row.status) ? at : [],
  );
  return {
    id: row.id,
    read_at: context.at,
    check_at: detailed
      ? nextCheck(context, stored, changes.length > 0 ? Math.min(...changes) : null)
      : firstDetail(stored),
    body: JSON.stringify(row),
    detailed: Number(detailed),
    customer_id: row.customer.id ?? null,
    status: row.status,
    product: row.product ?? null,
    external_uid: fresh.externalUid ?? stored?.external_uid ?? null,
    order_id: row.orderId ?? null,
    order_number: row.orderNumber ?? null,
    price: row.price ?? null,
    monthly: monthlyPriceOf(row) ?? null,
    in_won: detailed && !row.currency ? 1 : null,
    approved: Number(hasBegun(row)),
    began_at: beganAt(row) ?? 0,
    next_billing_at: row.nextBillingAt ?? null,
    ends_at: row.endsAt ?? (row.totalCycles !== undefined && row.totalCycles <= 0 ? 0 : null),
    ...endingOf(row, stored, context.now),
  };
}

const definedIn = <Row extends object>(row: Row): Partial<Row> =>
  Object.assign({}, ...Object.entries(row).map(([name, value]) => (value === undefined ? {} : { [name]: value })));

/** When the sync should next read a bill. An open bill is read less often the longer it has been inactive. */
function billCheckAt({ now, settings }: ReadContext, bill: Bill, unpaid: boolean): number | null {
  const { status, dueAt = 0, failedAt = 0 } = bill;
  if (isResolved(bill)) return null;
  // This bill is unpaid but its status keeps it out of the failed-bill feeds, so only reading it directly shows a
  // change.
  if (unpaid && !isUnpaidAfterFailure(bill)) return now + secondsToMs(settings.BILL_POLL_SECONDS);
  if (status === 'due' && now < dueAt + CHARGING_TIME) return dueAt + CHARGING_TIME;
  const wait = Math.max(secondsToMs(settings.BILL_POLL_SECONDS), Math.round((now - Math.max(dueAt, failedAt)) / 10));
  return wait < SLOW_PASS ? now + wait : null;
}

export interface BillContext {
  stored?: RowOf<'bills'>;
  subscription?: RowOf<'subscriptions'>;
  /** Set if the bill has a case because it failed at some time. `open` says whether the case is still unresolved. */
  watched?: { open: boolean };
  position?: number;
  firstRunAt: number;
}

/**
 * Whether a bill may have failed between two reads although its list row shows no failure: it was paid a day late, or
 * cancelled when past due. A bill that was due and settled before the desk's first run is history.
 */
function mayHaveFailedUnseen(bill: Bill, { now }: ReadContext, { firstRunAt }: BillContext): boolean {
  const { failedAt, dueAt = 0, paidAt = 0 } = bill;
  const isLate = wasCollected(bill) ? paidAt - dueAt >= DAY : isResolved(bill) && dueAt <= now;
  return isLate && failedAt === undefined && Math.max(dueAt + CHARGING_TIME, paidAt) >= firstRunAt;
}

/**
 * A bill's amount columns. If its payment was larger than the bill and the subscription's set-up fee does not explain
 * that, the amount is left for `splitSharedPayment` to work out.
 */
function amountOf(bill: Bill, { stored, subscription }: BillContext) {
  const amount = (wasCollected(bill) ? paidOn(bill) : owedOn(bill)) ?? null;
  const { id, amount: charged } = bill.transaction ?? {};
  if (amount !== null || !wasCollected(bill) || !id) return { amount, shared_payment: null };
  const setupFee = recordIn(subscription, Subscription)?.setupFee;
  if (setupFee && charged === setupFee + (owedOn(bill) ?? 0)) return { amount: charged, shared_payment: id };
  return { amount: stored?.shared_payment === id ? stored.amount : null, shared_payment: id };
}

/** A bill as just read, with the fields that this read leaves out and an earlier read (`before`) gave. */
export function mergeBill(fresh: Bill, before: Bill | undefined, isDetail = false): Bill {
  const { invoiceId, cycle, product, productId, currency } = before ?? {};
  return {
    ...{ invoiceId, cycle, product, productId, currency },
    // A list row may give only the price, so an unpaid bill keeps the amount to charge that its detail gave.
    ...(!isDetail && !wasCollected(fresh) && fresh.price === before?.price && { paid: before?.paid }),
    ...(before?.rawStatus === fresh.rawStatus && !isDetail ? before : undefined),
    ...definedIn(fresh),
    ...statusOf(fresh, before),
    id: fresh.id,
    customer: fresh.customer,
    // Once a bill is refunded and cancelled, Bootpay may omit the amount that was paid, so the stored amount is kept.
    ...(before &&
      wasCollected(before) &&
      wasCollected(fresh) &&
      paidOn(fresh) === undefined && { paid: paidOn(before), paidAt: fresh.paidAt ?? before.paidAt }),
  };
}

export function billRow(context: ReadContext, fresh: Bill, billContext: BillContext): RowOf<'bills'> {
  const { stored, subscription, watched, position } = billContext;
  const before = recordIn(stored, Bill);
  const merged = mergeBill(fresh, before, context.isDetail);
  const bill = Bill.parse({ ...merged, customer: {}, cause: undefined });
  const unpaid = isUnpaidAfterFailure(bill) || (!isResolved(bill) && (stored?.unpaid === 1 || watched?.open === true));
  const isWon = !bill.currency && (subscription?.detailed ? subscription.in_won === 1 : bill.product !== undefined);
  const keptAfter = context.now - daysToMs(context.settings.ERASE_AFTER_DAYS ?? Number.POSITIVE_INFINITY);
  const keepsCause = unpaid && Math.max(bill.dueAt ?? 0, bill.failedAt ?? 0) > keptAfter;
  const body = JSON.stringify(bill);
  const detailed = context.isDetail || (stored?.detailed === 1 && before?.rawStatus === bill.rawStatus);
  const amounts = amountOf(bill, billContext);
  // A row that does not even date its failure is too lean to show a discount or a set-up fee.
  const isBareDebt = unpaid && bill.paid === undefined && bill.failedAt === undefined;
  const hasUnclearAmount = isBareDebt || (wasCollected(bill) && amounts.amount === null);
  const needsDetail = !detailed && (hasUnclearAmount || (!watched && mayHaveFailedUnseen(bill, context, billContext)));
  return {
    id: bill.id,
    read_at: context.at,
    check_at: needsDetail ? FIRST_DETAIL : nextCheck(context, stored, billCheckAt(context, bill, unpaid)),
    body,
    detailed: Number(detailed),
    subscription_id: bill.subscriptionId ?? null,
    customer_id: fresh.customer.id ?? (stored?.own_customer ? stored : subscription)?.customer_id ?? null,
    own_customer: fresh.customer.id ? 1 : (stored?.own_customer ?? 0),
    status: bill.status,
    unpaid: Number(unpaid),
    // A paused subscription's bill is not overdue, and does not become overdue when the subscription ends.
    uncharged: Number(
      isUncharged(bill, subscription, context.now) && (!subscription?.ended_to || stored?.uncharged !== 0),
    ),
    product: bill.product ?? (isResolved(bill) ? stored?.product : undefined) ?? subscription?.product ?? null,
    product_id: bill.productId ?? null,
    invoice_id: bill.invoiceId ?? null,
    ...amounts,
    refunded: bill.refunded ?? null,
    in_won: isWon ? 1 : null,
    due_at: bill.dueAt ?? 0,
    paid_at: wasCollected(bill) ? (bill.paidAt ?? bill.dueAt ?? 0) : null,
    failed_at: bill.failedAt ?? null,
    cause: keepsCause ? (fresh.cause ?? stored?.cause ?? null) : null,
    position: position ?? stored?.position ?? null,
    to_review:
      stored?.to_review ||
      Number(
        (unpaid || watched !== undefined || (isResolved(bill) && bill.failedAt !== undefined)) &&
          (body !== stored?.body || amounts.amount !== stored.amount),
      ),
  };
}

/**
 * Builds a request's row. `trackedStatus` is the status that the desk itself has stored for the request. It resolves
 * Bootpay's status codes 1 and -2, which each have two meanings.
 */
export function requestRow(
  context: ReadContext,
  fresh: Request,
  stored?: RowOf<'requests'>,
  trackedStatus?: string,
): RowOf<'requests'> {
  const before = recordIn(stored, Request);
  const unchanged = !context.isDetail && before?.rawStatus === fresh.rawStatus && stored?.detailed === 1;
  const read = before && unchanged ? before : { ...fresh, ...statusOf(fresh, before) };
  const settled =
    (trackedStatus === 'approved' && (read.status === 'awaiting_customer' || read.status === 'closed')) ||
    (trackedStatus === 'withdrawn' && read.status === 'closed');
  const status = settled ? trackedStatus : read.status;
  const request = Request.parse({
    ...withoutPersonalDetails(read),
    status,
    decidedAt: read.decidedAt ?? (isOpen(status) ? undefined : read.updatedAt),
    rejectReason: undefined,
    decidedBy: undefined,
    history: [],
  });
  const detailed = context.isDetail || unchanged;
  const needsDetail = !detailed && !isOpen(status) && (status === 'closed' || request.decidedAt === undefined);
  return {
    id: request.id,
    read_at: context.at,
    check_at: needsDetail ? firstDetail(stored) : nextCheck(context, stored, null),
    body: JSON.stringify(request),
    detailed: Number(detailed),
    subscription_id: request.subscriptionId ?? null,
    customer_id: request.customer.id ?? null,
    kind: request.kind,
    status,
    requested_at: request.requestedAt ?? 0,
    decided_at: request.decidedAt ?? null,
  };
}
