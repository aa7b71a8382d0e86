// Parses Bootpay's JSON records, in either dialect, into domain types.

import { z } from 'zod';
import type { KnownAdjustment } from '../domain/adjustment.js';
import type { Bill } from '../domain/bill.js';
import { maskContacts } from '../domain/mask.js';
import type { Dialect, Request, RequestStatus } from '../domain/request.js';
import type { Quote, Settlement } from '../domain/settlement.js';
import type { Customer, KnownCustomer, Subscription } from '../domain/subscription.js';
import { nameKey, phoneKey } from '../domain/text.js';
import {
  billStatuses,
  currencyOf,
  INTERVALS,
  MANUAL_REQUEST_TYPES,
  type RequestTypes,
  requestKindWords,
  requestStatuses,
  subscriptionStatuses,
} from './codes.js';
import { flag, id, longText, number, text, time, tolerant } from './fields.js';

const owner = { user_id: id, username: text, user_email: text, user_phone: text };
const fees = { termination_fee: number, last_bill_refund_price: number, final_fee: number };
const Owner = z.object(owner);
const Fees = z.object({ ...fees, refund_amount: number });

export const WireSubscription = z.object({
  ...owner,
  id,
  order_subscription_id: id,
  external_uid: text,
  project_id: id,
  order_id: text,
  order_number: text,
  status: text,
  product_name: text,
  order_name: text,
  price: number,
  tax_free_price: number,
  setup_price: z.unknown().optional(),
  unit: text,
  is_first_prepaid: flag,
  billing_cycle: text,
  subscription_payment_cycle_type: text,
  current_cycle: number,
  current_duration: number,
  payment_last_duration: number,
  total_subscription_duration: number,
  next_billing_at: time,
  payment_next_at: time,
  service_start_at: time,
  service_end_at: time,
  created_at: time,
  approved_at: time,
  rejected_at: time,
  cancel_at: time,
  expected_resume_at: time,
  ...fees,
});

export const WireRequest = z.object({
  ...owner,
  ...fees,
  id,
  request_history_id: id,
  order_subscription_request_history_id: id,
  order_subscription_id: id,
  order_subscription: tolerant(WireSubscription),
  type: text,
  request_type: text,
  status: text,
  reason: longText,
  reject_reason: longText,
  admin_comment: longText,
  adjusted_fee: number,
  price: number,
  unit: text,
  purchase_price: number,
  tax_free_price: number,
  new_user_id: id,
  new_username: text,
  new_user_email: text,
  new_user_phone: text,
  history_logs: tolerant(z.array(tolerant(z.object({ action: text, at: time })))),
  requested_at: time,
  created_at: time,
  updated_at: time,
  processed_at: time,
  approved_at: time,
  rejected_at: time,
  withdrawn_at: time,
  approved_by: text,
  rejected_by: text,
});

export const WireBill = z.object({
  ...owner,
  id,
  order_subscription_bill_id: id,
  order_subscription_id: id,
  invoice_id: text,
  order_name: text,
  product_ids: tolerant(z.array(id)),
  duration: number,
  price: number,
  setup_price: number,
  purchase_price: number,
  cancelled_price: number,
  unit: text,
  tax_free_price: number,
  status: text,
  reserve_payment_at: time,
  purchased_at: time,
  last_error_at: time,
  order_subscription_transaction: tolerant(
    z.object({
      order_subscription_transaction_id: text,
      purchase_price: number,
      try_count: number,
      latest_try_at: time,
      last_error_data: z.unknown().optional(),
    }),
  ),
});

const WireCustomer = z.object({
  id,
  user_id: id,
  name: text,
  username: text,
  email: text,
  phone: text,
  external_uid: text,
});
const QuotedFees = Fees.extend({ use_termination: flag, service_end_at: time });
const WireQuote = QuotedFees.extend({ termination: tolerant(QuotedFees) });
const WireAdjustment = z.object({
  id,
  order_subscription_adjustment_id: id,
  name: text,
  price: number,
  tax_free_price: number,
  type: number,
  duration: number,
  duration_from: number,
  duration_to: number,
  is_unlimited: flag,
});
const WireAdjustments = z.object({ order_subscription_adjustments: z.array(z.unknown()) });
const Wrapped = z.object({ data: z.looseObject({}) });

/**
 * Strips a `data` wrapper from a reply. Some SDKs show one; the server is not known to send it, but both are accepted.
 */
export const unwrapped = (body: unknown): unknown =>
  body instanceof Object && 'data' in body ? (Wrapped.safeParse(body).data?.data ?? body) : body;

const ownerOf = (row: z.infer<typeof Owner>): Customer => ({
  id: row.user_id,
  name: row.username,
  email: row.user_email,
  phone: row.user_phone,
});

/**
 * A shop's own id for a record. Events and views keep such ids for good, so one that holds an email, a phone
 * number or the customer's name is dropped.
 */
function unlessPersonal(uid: string | undefined, { name = '', phone = '' }: Customer): string | undefined {
  if (!uid || /[^!-~]|@/.test(uid) || maskContacts(uid) !== uid) return undefined;
  // A part that is this short would match many ids by chance.
  const parts = [nameKey(name), phoneKey(phone)?.slice(-8) ?? ''].filter((part) => part.length >= 4);
  return parts.some((part) => nameKey(uid).includes(part)) ? undefined : uid;
}

const feesIn = (row: z.infer<typeof Fees>): Settlement => ({
  fee: row.termination_fee,
  refund: row.last_bill_refund_price ?? row.refund_amount,
  final: row.final_fee,
});

/** Parses a set-up fee. Returns undefined if there is no fee, and null if the field is present but unreadable. */
function setupFeeOf(raw: unknown): number | null | undefined {
  const amount = raw == null ? 0 : number.parse(raw);
  return amount === 0 ? undefined : (amount ?? null);
}

export interface RequestReading {
  dialect: Dialect;
  /** The meaning of each request type number, if the merchant has set `BOOTPAY_REQUEST_TYPES`. */
  types?: RequestTypes;
}

export function toRequest(body: unknown, { dialect, types }: RequestReading): Request | undefined {
  const row = WireRequest.safeParse(body).data;
  const requestId = row?.order_subscription_request_history_id ?? row?.request_history_id ?? row?.id;
  if (!row || !requestId) return undefined;
  const rawKind = row.request_type ?? row.type;
  const named = requestKindWords.meaningOf(rawKind);
  const kind = named ?? (types ?? MANUAL_REQUEST_TYPES).get(rawKind ?? '') ?? 'unknown';
  const presumed = kind === 'unknown' || (dialect === 'sdk' && !types && !named);
  const subscription = row.order_subscription;
  const recipient = {
    id: row.new_user_id,
    name: row.new_username,
    email: row.new_user_email,
    phone: row.new_user_phone,
  };
  return {
    source: 'request',
    id: requestId,
    dialect,
    kind,
    rawKind: presumed ? rawKind : undefined,
    status: requestStatusOf(row, dialect),
    rawStatus: row.status,
    subscriptionId: row.order_subscription_id ?? subscription?.order_subscription_id ?? subscription?.id,
    subscriptionStatus: subscriptionStatuses.meaningOf(subscription?.status),
    customer: ownerOf(row),
    recipient: recipient.id || recipient.name ? recipient : undefined,
    product: subscription?.product_name ?? subscription?.order_name,
    cycle: subscription?.current_cycle ?? subscription?.current_duration,
    totalCycles: subscription?.total_subscription_duration,
    currency: currencyOf(row.unit ?? subscription?.unit),
    quote: feesIn(row),
    adjustedFee: row.adjusted_fee,
    price: row.purchase_price ?? row.price,
    taxFree: row.tax_free_price || undefined,
    reason: row.reason,
    rejectReason: row.reject_reason,
    // An empty string means that Bootpay sent the comment field blank; undefined means that it sent no such field.
    adminComment: row.admin_comment ?? (body instanceof Object && 'admin_comment' in body ? '' : undefined),
    requestedAt: row.requested_at ?? row.created_at,
    updatedAt: row.updated_at,
    decidedAt: row.withdrawn_at ?? row.rejected_at ?? row.approved_at ?? row.processed_at,
    decidedBy: row.rejected_by ?? row.approved_by,
    history: (row.history_logs ?? []).flatMap((log) => (log?.action ? [{ action: log.action, at: log.at }] : [])),
  };
}

function requestStatusOf(row: z.infer<typeof WireRequest>, dialect: Dialect): RequestStatus {
  const status = requestStatuses.meaningOf(row.status) ?? 'unknown';
  // Only the `docs` dialect has a customer confirmation step. In the `sdk` dialect, status 1 means approved.
  if (row.status === '1' && dialect === 'sdk') return 'approved';
  if (status !== 'closed') return status;
  const actions = (row.history_logs ?? []).map((log) => log?.action ?? '');
  if (row.withdrawn_at || actions.some((action) => /withdraw|철회/i.test(action))) return 'withdrawn';
  return /^(?:approved|completed|(?:user_)?confirmed)$/i.test(actions.at(-1) ?? '') ? 'approved' : 'closed';
}

export function toSubscription(body: unknown): Subscription | undefined {
  const row = WireSubscription.safeParse(body).data;
  const subscriptionId = row?.order_subscription_id ?? row?.id;
  if (!row || !subscriptionId) return undefined;
  return {
    id: subscriptionId,
    status: subscriptionStatuses.meaningOf(row.status) ?? 'unknown',
    rawStatus: row.status,
    customer: ownerOf(row),
    externalUid: unlessPersonal(row.external_uid, ownerOf(row)),
    projectId: row.project_id,
    orderId: row.order_id,
    orderNumber: row.order_number,
    product: row.product_name ?? row.order_name,
    price: row.price,
    taxFree: row.tax_free_price || undefined,
    setupFee: setupFeeOf(row.setup_price),
    currency: currencyOf(row.unit),
    prepaid: row.is_first_prepaid,
    interval: row.billing_cycle ?? INTERVALS.get(row.subscription_payment_cycle_type ?? ''),
    cycle: row.current_duration ?? row.current_cycle,
    lastPaidCycle: row.payment_last_duration,
    totalCycles: row.total_subscription_duration,
    nextBillingAt: row.payment_next_at ?? row.next_billing_at,
    startsAt: row.service_start_at,
    endsAt: row.service_end_at,
    createdAt: row.created_at,
    approvedAt: row.approved_at,
    rejectedAt: row.rejected_at,
    terminatedAt: row.cancel_at,
    resumesAt: row.expected_resume_at,
    settled: feesIn(row),
  };
}

const PaymentError = z.object({ message: text, error_message: text, error_code: text, pg_error_code: text });

/**
 * Extracts why a payment failed. The shape of `last_error_data` is undocumented, so both text and an object are
 * accepted.
 */
function causeIn(data: unknown): string | undefined {
  const error = PaymentError.safeParse(data).data;
  return error ? (error.message ?? error.error_message ?? error.error_code ?? error.pg_error_code) : text.parse(data);
}

export function toBill(body: unknown): Bill | undefined {
  const row = WireBill.safeParse(body).data;
  const billId = row?.order_subscription_bill_id ?? row?.id;
  if (!row || !billId) return undefined;
  const transaction = row.order_subscription_transaction;
  return {
    id: billId,
    status: billStatuses.meaningOf(row.status) ?? 'unknown',
    rawStatus: row.status,
    subscriptionId: row.order_subscription_id,
    invoiceId: row.invoice_id,
    customer: ownerOf(row),
    product: row.order_name,
    productId: row.product_ids?.toSorted().join('+') || undefined,
    cycle: row.duration,
    price: row.price,
    setupFee: row.setup_price,
    paid: row.purchase_price,
    refunded: row.cancelled_price,
    currency: currencyOf(row.unit),
    taxFree: row.tax_free_price,
    dueAt: row.reserve_payment_at,
    paidAt: row.purchased_at,
    failedAt: row.last_error_at ?? (row.purchased_at ? undefined : transaction?.latest_try_at),
    tries: transaction?.try_count,
    cause: causeIn(transaction?.last_error_data),
    transaction: transaction && {
      id: transaction.order_subscription_transaction_id,
      amount: transaction.purchase_price,
    },
  };
}

/**
 * Parses a customer. Bank account, birth date and identity fields are dropped here, so that no later code can leak
 * them.
 */
export function toCustomer(body: unknown): KnownCustomer | undefined {
  const row = WireCustomer.safeParse(body).data;
  const userId = row?.user_id ?? row?.id;
  if (!row || !userId) return undefined;
  const customer = { id: userId, name: row.name ?? row.username, email: row.email, phone: row.phone };
  return { ...customer, externalUid: unlessPersonal(row.external_uid, customer) };
}

export function toQuote(body: unknown): Quote | undefined {
  const row = WireQuote.safeParse(body).data;
  if (!row) return undefined;
  const amounts = feesIn(row.termination ?? row);
  if ((row.termination?.use_termination ?? row.use_termination) !== false)
    return { ...amounts, serviceEndsAt: row.termination?.service_end_at ?? row.service_end_at };
  // Zeros for a product that cannot be terminated are placeholders, and do not mean that ending it is free.
  return { ...(Object.values(amounts).some(Boolean) && amounts), barred: true };
}

/**
 * The adjustment type that repeats every cycle according to Bootpay's manual, whose own examples use it for a one-off.
 */
export const EVERY_CYCLE = 2;

/** Parses the adjustments in a reply. Undefined if the reply has no adjustment list, as opposed to an empty one. */
export function toAdjustments(body: unknown, dialect: Dialect): KnownAdjustment[] | undefined {
  return WireAdjustments.safeParse(body).data?.order_subscription_adjustments.flatMap((raw) => {
    const row = WireAdjustment.safeParse(raw).data;
    const itemId = row?.order_subscription_adjustment_id ?? row?.id;
    if (!row || !itemId) return [];
    const from = row.duration_from ?? (row.duration && row.duration > 0 ? row.duration : undefined);
    const openEnded = row.is_unlimited || row.duration === -1;
    const cycles = openEnded
      ? { from: from ?? 1 }
      : from === undefined
        ? undefined
        : { from, to: (row.duration_from && row.duration_to) || from };
    const mayRepeat =
      (dialect === 'docs' && row.type === EVERY_CYCLE && !openEnded && row.is_unlimited === undefined) || undefined;
    return [{ id: itemId, name: row.name, price: row.price, taxFree: row.tax_free_price, cycles, mayRepeat }];
  });
}
