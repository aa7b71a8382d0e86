import type { Bootpay } from '../../bootpay/client.js';
import { orUnknown } from '../../domain/failure.js';
import { type Request, signupOf } from '../../domain/request.js';
import { type Customer, mergeCustomer, type Settlement } from '../../domain/subscription.js';

export interface FreshRequest {
  request: Request;
  /** False when an amount was carried over from before, because the read that would confirm it failed. */
  verified: boolean;
}

/** Reads a request's own record, which must succeed, and fills its gaps, which may fail. */
export async function readRequest(bootpay: Bootpay, known: Pick<Request, 'source' | 'id'> & Partial<Request>) {
  const record =
    known.source === 'signup'
      ? signupOf(await bootpay.subscription(known.id), await bootpay.dialect())
      : await bootpay.request(known.id);
  return fillGaps(bootpay, { ...record, id: known.id }, known);
}

/** Names and products are read once and remembered; amounts are read every time. */
export async function fillGaps(bootpay: Bootpay, record: Request, known: Partial<Request> = {}): Promise<FreshRequest> {
  const subscriptionId = record.subscriptionId ?? known.subscriptionId;
  const unnamed = record.kind === 'unknown' && record.rawKind === undefined && known.kind;
  const { kind, rawKind } = unnamed ? { kind: unnamed, rawKind: known.rawKind } : record;
  const pending = record.status === 'pending';
  const product = record.product ?? known.product;
  const wantsPrice = pending && kind === 'transfer' && record.price === undefined;
  const lacksFee = (record.adjustedFee ?? record.quote.fee) === undefined;
  const wantsQuote =
    pending && kind === 'termination' && (lacksFee || (record.dialect === 'sdk' && record.quote.final === undefined));
  const wantsContract = record.source === 'request' && (wantsPrice || !product);
  const recipient = record.recipient ? mergeCustomer(record.recipient, known.recipient) : known.recipient;
  const requester = mergeCustomer(record.customer, known.customer);

  const [contract, quote, namedRequester, namedRecipient] = await Promise.all([
    wantsContract && subscriptionId ? orUnknown(bootpay.subscription(subscriptionId)) : undefined,
    wantsQuote && subscriptionId ? orUnknown(bootpay.terminationQuote(subscriptionId)) : undefined,
    named(bootpay, requester),
    recipient && named(bootpay, recipient),
  ]);
  const customer = requester.id ? namedRequester : await named(bootpay, mergeCustomer(requester, contract?.customer));

  // A decided request can no longer be quoted, so it keeps the last quote it had.
  const keepsQuote = wantsQuote ? !quote : !pending;
  const keepsPrice = wantsPrice ? !contract : !pending;
  const request: Request = {
    ...record,
    kind,
    rawKind,
    subscriptionId,
    subscriptionStatus: record.subscriptionStatus ?? contract?.status ?? known.subscriptionStatus,
    customer,
    recipient: namedRecipient,
    product: product ?? contract?.product,
    cycle: record.cycle ?? contract?.cycle ?? known.cycle,
    totalCycles: record.totalCycles ?? contract?.totalCycles ?? known.totalCycles,
    quote: combined(record.quote, keepsQuote ? known.quote : quote),
    price: record.price ?? (keepsPrice ? known.price : wantsPrice ? contract?.price : undefined),
    reason: record.reason ?? known.reason,
    requestedAt: record.requestedAt ?? known.requestedAt,
  };
  const carriedQuote = JSON.stringify(request.quote) !== JSON.stringify(combined(record.quote));
  return { request, verified: !(keepsQuote && carriedQuote) && !(keepsPrice && request.price !== record.price) };
}

/** A refund and a final amount belong to the fee they were quoted with, so they are never mixed with another. */
function combined(own: Settlement, quoted: Settlement = {}): Settlement {
  const fits = own.fee === undefined || own.fee === quoted.fee;
  const rest = fits ? quoted : {};
  return { fee: own.fee ?? rest.fee, refund: own.refund ?? rest.refund, final: own.final ?? rest.final };
}

export async function named(bootpay: Bootpay, customer: Customer): Promise<Customer> {
  if (customer.name || !customer.id) return customer;
  return mergeCustomer(customer, await orUnknown(bootpay.customer(customer.id)));
}
