import type { Bootpay } from '../../bootpay/client.js';
import { failureOf, isDefinite, orUnknown } from '../../domain/failure.js';
import { endsSubscription, isOpen, type Request, signupOf } from '../../domain/request.js';
import { recordedIn } from '../../domain/request-money.js';
import {
  type Quote,
  SETTLEMENT_PARTS,
  type Settlement,
  sameSettlement,
  withFinalWorkedOut,
} from '../../domain/settlement.js';
import { type Customer, mergeCustomer } from '../../domain/subscription.js';

export interface FreshRequest {
  request: Request;
  /** False when an amount was carried over from before, because the read that would confirm it failed. */
  verified: boolean;
  /** The quote failed in a way that may pass, so an amount that is unknown now may soon be known. */
  quoteIsAway: boolean;
}

/** Reads a request's own record, which must succeed, and fills its gaps, which may fail. */
export async function readRequest(
  bootpay: Bootpay,
  known: Pick<Request, 'source' | 'id'> & Partial<Request>,
  thorough = false,
) {
  const record =
    known.source === 'signup'
      ? signupOf(await bootpay.subscription(known.id), await bootpay.dialect())
      : await bootpay.request(known.id);
  return fillGaps(bootpay, { ...record, id: known.id }, known, thorough);
}

const AWAY = Symbol('away');

/** A clear refusal is an answer: there is nothing to know. Any other failure may pass. */
const answerTo = <Value>(reading: Promise<Value>) =>
  reading.catch((error): undefined | typeof AWAY => (isDefinite(failureOf(error)) ? undefined : AWAY));

/** Names and products are read once and remembered; amounts are read every time, and the subscription when `thorough`. */
export async function fillGaps(
  bootpay: Bootpay,
  record: Request,
  known: Partial<Request> = {},
  thorough = false,
): Promise<FreshRequest> {
  const subscriptionId = record.subscriptionId ?? known.subscriptionId;
  const unnamed = record.kind === 'unknown' && record.rawKind === undefined && known.kind;
  const { kind, rawKind } = unnamed ? { kind: unnamed, rawKind: known.rawKind } : record;
  const pending = record.status === 'pending';
  const product = record.product ?? known.product;
  const wantsPrice = pending && kind === 'transfer' && record.price === undefined;
  // The subscription says whether it was this request that ended it.
  const hasJustEnded = endsSubscription(kind) && record.status === 'approved' && isOpen(known.status ?? 'closed');
  const wantsContract =
    record.source === 'request' && (wantsPrice || hasJustEnded || !product || !known.ownerId || (pending && thorough));
  const recipient = record.recipient ? mergeCustomer(record.recipient, known.recipient) : known.recipient;
  const requester = mergeCustomer(record.customer, known.customer);

  const [contractAnswer, quoteAnswer, namedRequester, namedRecipient] = await Promise.all([
    wantsContract && subscriptionId ? answerTo(bootpay.subscription(subscriptionId)) : undefined,
    pending && kind === 'termination' && subscriptionId
      ? answerTo(bootpay.terminationQuote(subscriptionId))
      : undefined,
    named(bootpay, requester),
    recipient && named(bootpay, recipient),
  ]);
  const contract = contractAnswer === AWAY ? undefined : contractAnswer;
  const customer = requester.id ? namedRequester : await named(bootpay, mergeCustomer(requester, contract?.customer));

  const quoteIsAway = quoteAnswer === AWAY;
  const keepsPrice = wantsPrice ? contractAnswer === AWAY : !pending;
  const request: Request = {
    ...record,
    kind,
    rawKind,
    subscriptionId,
    subscriptionStatus: record.subscriptionStatus ?? contract?.status ?? known.subscriptionStatus,
    ownerId: record.ownerId ?? contract?.customer.id ?? known.ownerId,
    customer,
    recipient: namedRecipient,
    product: product ?? contract?.product,
    cycle: record.cycle ?? contract?.cycle ?? known.cycle,
    totalCycles: record.totalCycles ?? contract?.totalCycles ?? known.totalCycles,
    ...(pending
      ? whilePending(record.quote, quoteIsAway ? (known.calculated ?? known.quote) : quoteAnswer)
      : {
          quote: onceDecided(record, known.quote),
          calculated: known.calculated,
          recorded: recordedIn({ ...record, kind }),
        }),
    ...(kind === 'termination' && aboutQuote(pending && !quoteIsAway ? (quoteAnswer ?? {}) : undefined, known)),
    taxFree: record.taxFree ?? (keepsPrice ? known.taxFree : wantsPrice ? contract?.taxFree : undefined),
    interval: record.interval ?? contract?.interval ?? known.interval,
    price: record.price ?? (keepsPrice ? known.price : wantsPrice ? contract?.price : undefined),
    currency: record.currency ?? (contract ?? known).currency,
    reason: record.reason ?? known.reason,
    startsAt: contract ? (contract.startsAt ?? contract.approvedAt ?? contract.createdAt) : known.startsAt,
    requestedAt: record.requestedAt ?? known.requestedAt,
  };
  const carried = quoteIsAway && !sameSettlement(request.quote, record.quote);
  return { request, verified: !carried && contractAnswer !== AWAY, quoteIsAway };
}

/** A request's own amounts stand, and Bootpay's calculation fills the rest. */
function whilePending(own: Settlement, calculation: Settlement = {}) {
  const quote = withFinalWorkedOut(calculation, own);
  const differs = SETTLEMENT_PARTS.some((part) => calculation[part] !== undefined && calculation[part] !== quote[part]);
  return { quote, calculated: differs ? calculation : undefined };
}

/** What Bootpay's quote says besides its amounts. Without a fresh quote, what was known of the last one stands. */
function aboutQuote(quote: Quote | undefined, known: Partial<Request>) {
  if (quote) return { barred: quote.barred, unquoted: quote.fee === undefined || undefined };
  const wasQuoted = !known.unquoted && known.quote?.fee !== undefined && isOpen(known.status ?? 'closed');
  return { barred: known.barred, unquoted: !wasQuoted || undefined };
}

/** It can no longer be quoted. The manual's record keeps the quoted fee; the SDKs' overwrites all three amounts. */
function onceDecided({ dialect, quote: own }: Request, last: Settlement = {}): Settlement {
  return dialect === 'sdk' && last.fee !== undefined ? last : withFinalWorkedOut(last, own);
}

export async function named(bootpay: Bootpay, customer: Customer): Promise<Customer> {
  if (customer.name || !customer.id) return customer;
  return mergeCustomer(customer, await orUnknown(bootpay.customer(customer.id)));
}
