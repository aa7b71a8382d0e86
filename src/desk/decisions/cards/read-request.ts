import type { BootpayReader } from '../../../bootpay/client.js';
import { failureOf, lacksRoute, orUnknown } from '../../../domain/failure.js';
import { isApprovedEnding, isOpen, type Request, signupOf } from '../../../domain/request.js';
import { recordedIn } from '../../../domain/request-money.js';
import {
  type Quote,
  SETTLEMENT_PARTS,
  Settlement,
  sameSettlement,
  withFinalWorkedOut,
} from '../../../domain/settlement.js';
import { mergeCustomer } from '../../../domain/subscription.js';
import { withCustomerName } from '../../shop/refresh.js';

export interface FreshRequest {
  request: Request;
  /**
   * False if the subscription or the quote could not be read just now, so that an amount may be left over from an
   * earlier read.
   */
  verified: boolean;
  /**
   * True if reading the termination quote failed temporarily, so an amount that is unknown now may be known on a retry.
   */
  quoteIsUnavailable: boolean;
}

/**
 * Reads a request from Bootpay, and throws if that fails. Then fills in its missing fields from other reads, which may
 * fail without throwing.
 */
export async function readRequest(
  bootpay: BootpayReader,
  known: Pick<Request, 'source' | 'id'> & Partial<Request>,
  thorough = false,
) {
  const record =
    known.source === 'signup'
      ? signupOf(await bootpay.subscription(known.id), await bootpay.dialect())
      : await bootpay.request(known.id);
  return fillGaps(bootpay, { ...record, id: known.id }, known, thorough);
}

const UNAVAILABLE = Symbol('away');

/**
 * Catches a failed read. Gives undefined if there is nothing to read: Bootpay refuses the call, or lacks a route that
 * has never answered for this request. Any other failure may be temporary, and gives `UNAVAILABLE`.
 */
const tryRead = <Value>(reading: Promise<Value>, hasAnswered: boolean) =>
  reading.catch((error): undefined | typeof UNAVAILABLE => {
    const failure = failureOf(error);
    return failure.kind === 'refused' || (lacksRoute(failure) && !hasAnswered) ? undefined : UNAVAILABLE;
  });

/**
 * Fills in the fields that a request's record lacks, from its subscription, quote and customers. Names and products are
 * reused from `known`, while amounts are read every time. `thorough` always rereads a pending request's subscription.
 */
export async function fillGaps(
  bootpay: BootpayReader,
  record: Request,
  known: Partial<Request> = {},
  thorough = false,
): Promise<FreshRequest> {
  const subscriptionId = record.subscriptionId ?? known.subscriptionId;
  const unnamed = record.kind === 'unknown' && record.rawKind === undefined && known.kind;
  const { kind, rawKind } = unnamed ? { kind: unnamed, rawKind: known.rawKind } : record;
  const identified = { ...record, kind, rawKind, subscriptionId };
  return mergeRelated(identified, known, await readRelated(bootpay, identified, known, thorough));
}

/** Reads whichever of a request's subscription, termination quote and customers are needed to complete the request. */
async function readRelated(bootpay: BootpayReader, record: Request, known: Partial<Request>, thorough: boolean) {
  const { kind, subscriptionId } = record;
  const pending = record.status === 'pending';
  const product = record.product ?? known.product;
  const wantsPrice = pending && kind === 'transfer' && record.price === undefined;
  // Only the subscription's status shows whether this request was what ended the subscription.
  const hasJustEnded = isApprovedEnding(record) && isOpen(known.status ?? 'closed');
  const wantsSubscription =
    record.source === 'request' &&
    (wantsPrice || hasJustEnded || !product || !known.ownerId || (isOpen(record.status) && thorough));
  const requester = mergeCustomer(record.customer, known.customer);

  const [subscriptionAnswer, quoteAnswer, namedRequester, recipient] = await Promise.all([
    wantsSubscription && subscriptionId
      ? tryRead(bootpay.subscription(subscriptionId), known.ownerId !== undefined)
      : undefined,
    pending && kind === 'termination' && subscriptionId
      ? tryRead(bootpay.terminationQuote(subscriptionId), wasQuoted(known))
      : undefined,
    withCustomerName(bootpay, requester),
    readRecipient(bootpay, record, known),
  ]);
  const subscription = subscriptionAnswer === UNAVAILABLE ? undefined : subscriptionAnswer;
  const customer = requester.id
    ? namedRequester
    : await withCustomerName(bootpay, mergeCustomer(requester, subscription?.customer));
  return {
    subscription,
    subscriptionIsUnavailable: subscriptionAnswer === UNAVAILABLE,
    quote: quoteAnswer === UNAVAILABLE ? undefined : quoteAnswer,
    quoteIsUnavailable: quoteAnswer === UNAVAILABLE,
    customer,
    recipient,
    wantsPrice,
  };
}

/** A transfer's recipient, under Bootpay's own name for their id. The requester may have typed any name beside it. */
async function readRecipient(bootpay: BootpayReader, record: Request, known: Partial<Request>) {
  const recipient = record.recipient ? mergeCustomer(record.recipient, known.recipient) : known.recipient;
  if (!recipient?.id) return { recipient };
  if (known.recipientIsChecked && known.recipient?.id === recipient.id)
    return { recipient: known.recipient, recipientIsChecked: true };
  const own = await orUnknown(bootpay.customer(recipient.id));
  return { recipient: mergeCustomer(own ?? {}, { ...recipient, name: undefined }), recipientIsChecked: own && true };
}

type Related = Awaited<ReturnType<typeof readRelated>>;

/** Builds the complete request from its own record, the related records just read, and what was known before. */
function mergeRelated(record: Request, known: Partial<Request>, related: Related): FreshRequest {
  const { subscription, subscriptionIsUnavailable, quote, quoteIsUnavailable, customer, recipient, wantsPrice } =
    related;
  const { kind } = record;
  const pending = record.status === 'pending';
  const keepsPrice = wantsPrice ? subscriptionIsUnavailable : !pending;
  const request: Request = {
    ...record,
    subscriptionStatus: record.subscriptionStatus ?? subscription?.status ?? known.subscriptionStatus,
    ownerId: record.ownerId ?? subscription?.customer.id ?? known.ownerId,
    customer,
    ...recipient,
    product: record.product ?? known.product ?? subscription?.product,
    cycle: record.cycle ?? subscription?.cycle ?? known.cycle,
    totalCycles: record.totalCycles ?? subscription?.totalCycles ?? known.totalCycles,
    ...(pending
      ? pendingAmounts(record.quote, quoteIsUnavailable ? (known.calculated ?? known.quote) : quote)
      : {
          quote: decidedAmounts(record, known.quote),
          calculated: known.calculated,
          recorded: recordedIn(record),
        }),
    ...(kind === 'termination' && quoteFlags(pending && !quoteIsUnavailable ? (quote ?? {}) : undefined, known)),
    taxFree: record.taxFree ?? (keepsPrice ? known.taxFree : wantsPrice ? subscription?.taxFree : undefined),
    interval: record.interval ?? subscription?.interval ?? known.interval,
    price: record.price ?? (keepsPrice ? known.price : wantsPrice ? subscription?.price : undefined),
    currency: record.currency ?? (subscription ?? known).currency,
    reason: record.reason ?? known.reason,
    startsAt: subscription
      ? (subscription.startsAt ?? subscription.approvedAt ?? subscription.createdAt)
      : known.startsAt,
    requestedAt: record.requestedAt ?? known.requestedAt,
  };
  const carried = quoteIsUnavailable && !sameSettlement(request.quote, record.quote);
  return { request, verified: !carried && !subscriptionIsUnavailable, quoteIsUnavailable };
}

/**
 * The amounts of a pending request. The request's own amounts take precedence, and Bootpay's calculated quote fills in
 * the rest.
 */
function pendingAmounts(own: Settlement, calculation: Settlement = {}) {
  const quote = withFinalWorkedOut(calculation, own);
  const differs = SETTLEMENT_PARTS.some((part) => calculation[part] !== undefined && calculation[part] !== quote[part]);
  return { quote, calculated: differs ? Settlement.parse(calculation) : undefined };
}

/**
 * What Bootpay's quote says besides its amounts, and whether it lacks a fee. Without a fresh quote, the stored values
 * are used.
 */
function quoteFlags(quote: Quote | undefined, known: Partial<Request>) {
  if (quote)
    return { barred: quote.barred, serviceEndsAt: quote.serviceEndsAt, unquoted: quote.fee === undefined || undefined };
  return { barred: known.barred, serviceEndsAt: known.serviceEndsAt, unquoted: !wasQuoted(known) || undefined };
}

const wasQuoted = ({ unquoted, quote, status = 'closed' }: Partial<Request>) =>
  !unquoted && quote?.fee !== undefined && isOpen(status);

/**
 * The quoted amounts of a decided request, which Bootpay will no longer quote. In the `docs` dialect the record keeps
 * the quoted fee. In the `sdk` dialect all three amounts are overwritten, so the last known quote is used.
 */
function decidedAmounts({ dialect, quote: own }: Request, last: Settlement = {}): Settlement {
  return dialect === 'sdk' && last.fee !== undefined ? last : withFinalWorkedOut(last, own);
}
