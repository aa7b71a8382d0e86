import { z } from 'zod';
import { Amounts } from './money.js';
import { Settlement, withFinalWorkedOut } from './settlement.js';
import { Customer, hasBegun, hasEnded, type Subscription, SubscriptionStatus } from './subscription.js';
import { MINUTE } from './time.js';

/** Which variant of Bootpay's API a project uses: the one in Bootpay's manual (`docs`) or the one its SDKs call. */
export const Dialect = z.enum(['docs', 'sdk']);
export type Dialect = z.infer<typeof Dialect>;

export const RequestKind = z.enum(['termination', 'buyout', 'transfer', 'pause', 'resume', 'signup', 'unknown']);
export type RequestKind = z.infer<typeof RequestKind>;

export const RequestStatus = z.enum([
  'pending',
  'awaiting_customer',
  'approved',
  'rejected',
  'withdrawn',
  'closed',
  'unknown',
]);
export type RequestStatus = z.infer<typeof RequestStatus>;

/** Identifies a request. A change request has its own id; a sign-up is a pending subscription and uses that id. */
export const RequestRef = z.object({ source: z.enum(['request', 'signup']), id: z.string() });
export type RequestRef = z.infer<typeof RequestRef>;

export const Request = RequestRef.extend({
  dialect: Dialect,
  kind: RequestKind,
  /** Bootpay's raw type code. Set only when `kind` is a guess or unknown. */
  rawKind: z.string().optional(),
  status: RequestStatus,
  rawStatus: z.string().optional(),
  presumed: z.boolean().optional(),
  subscriptionId: z.string().optional(),
  subscriptionStatus: SubscriptionStatus.optional(),
  /** The subscription's current owner, who may not be the customer who made the request. */
  ownerId: z.string().optional(),
  customer: Customer,
  recipient: Customer.optional(),
  /** True once the recipient's name comes from Bootpay's customer record, and not from what the requester typed. */
  recipientIsChecked: z.boolean().optional(),
  product: z.string().optional(),
  cycle: z.number().optional(),
  totalCycles: z.number().optional(),
  quote: Settlement,
  /** Bootpay's own termination quote. Set only when the request was submitted with different amounts. */
  calculated: Settlement.optional(),
  /** True when the desk never saw Bootpay's own quote, so the amounts come only from the requester. */
  unquoted: z.boolean().optional(),
  /** True when the product does not allow termination. */
  barred: z.boolean().optional(),
  /** When the service would end according to Bootpay's quote, if that is later than the termination. */
  serviceEndsAt: z.number().optional(),
  /** When the desk first saw that the contract had ended while this request was still open. */
  contractEndedBy: z.number().optional(),
  /** True when the request was decided after something else had already ended the contract. */
  outlivedContract: z.boolean().optional(),
  adjustedFee: z.number().optional(),
  /** The amounts in Bootpay's record of the decided request, with no gaps filled from other sources. */
  recorded: Amounts.optional(),
  setupFee: z.number().nullish(),
  currency: z.string().optional(),
  /** The price of a buy-out; for other kinds, the price of one cycle. */
  price: z.number().optional(),
  taxFree: z.number().optional(),
  interval: z.string().optional(),
  prepaid: z.boolean().optional(),
  reason: z.string().optional(),
  rejectReason: z.string().optional(),
  adminComment: z.string().optional(),
  /** When the subscription's contract began. */
  startsAt: z.number().optional(),
  requestedAt: z.number().optional(),
  updatedAt: z.number().optional(),
  decidedAt: z.number().optional(),
  decidedBy: z.string().optional(),
  history: z.array(z.object({ action: z.string(), at: z.number().optional() })),
});
export type Request = z.infer<typeof Request>;

export const keyOf = ({ source, id }: RequestRef) => `${source}:${id}`;

/**
 * Whether the desk keeps checking a request for changes. An unknown status counts as open, since it may still change.
 */
export const isOpen = (status: RequestStatus) =>
  status === 'pending' || status === 'awaiting_customer' || status === 'unknown';

/**
 * The terms of a request that a person approves. If any term has changed just before sending, the write is not sent.
 */
export const Terms = Settlement.extend({
  kind: RequestKind,
  price: z.number().optional(),
  taxFree: z.number().optional(),
  prepaid: z.boolean().optional(),
  recipientId: z.string().optional(),
  setupFee: z.number().nullish(),
  currency: z.string().optional(),
  calculated: Settlement.optional(),
});
export type Terms = z.infer<typeof Terms>;

const TERM_PARTS = Terms.omit({ calculated: true }).keyof().options;

export function termsOf(request: Request): Terms {
  const { kind, quote, adjustedFee, calculated, price, taxFree, setupFee, currency, prepaid } = request;
  if (kind === 'termination') return { kind, currency, ...withFinalWorkedOut(quote, { fee: adjustedFee }), calculated };
  if (kind === 'signup') return { kind, currency, price, taxFree, setupFee, prepaid };
  return { kind, currency, price, taxFree, fee: adjustedFee ?? quote.fee, recipientId: request.recipient?.id };
}

export const sameTerms = (a: Terms, b: Terms) => TERM_PARTS.every((part) => a[part] === b[part]);

/** Whether a term that was known has changed. A term that was unknown and has become known is not a repricing. */
export const isRepriced = (before: Terms, after: Terms) =>
  TERM_PARTS.some((part) => before[part] !== undefined && before[part] !== after[part]);

export const preconditionsOfRequest = ({ subscriptionStatus, ownerId }: Request) => ({
  status: subscriptionStatus,
  ownerId,
});

export function signupOf(subscription: Subscription, dialect: Dialect): Request {
  const { id, status, rawStatus, customer, product, price, setupFee, currency, prepaid, totalCycles } = subscription;
  return {
    source: 'signup',
    id,
    dialect,
    kind: 'signup',
    status: signupStatus(subscription),
    rawStatus,
    presumed: subscription.presumed,
    subscriptionId: id,
    subscriptionStatus: status,
    ownerId: customer.id,
    customer,
    product,
    price,
    taxFree: subscription.taxFree,
    interval: subscription.interval,
    setupFee,
    currency,
    prepaid,
    cycle: subscription.cycle === 1 && !hasBegun(subscription) ? undefined : subscription.cycle,
    totalCycles,
    quote: {},
    requestedAt: subscription.createdAt,
    decidedAt: subscription.rejectedAt ?? subscription.approvedAt,
    history: [],
  };
}

/**
 * Derives a sign-up's status from its subscription. Bootpay does not document the status of a rejected sign-up, so only
 * clear evidence counts as approved or rejected.
 */
function signupStatus({ status, rawStatus, approvedAt, rejectedAt }: Subscription): RequestStatus {
  if (status === 'pending') return 'pending';
  if (rejectedAt || rawStatus === 'rejected') return 'rejected';
  if (approvedAt || ['active', 'paused', 'first_payment_error', 'cancel_request'].includes(status)) return 'approved';
  return status === 'unknown' ? 'unknown' : 'closed';
}

export const withoutPersonalDetails = (request: Request): Request => ({
  ...request,
  customer: { id: request.customer.id },
  recipient: request.recipient && { id: request.recipient.id },
  reason: undefined,
  adminComment: undefined,
});

/** Whether a request still waits although its contract has ended, so that all that is left to do is to close it. */
export const isMoot = ({ status, subscriptionStatus }: Partial<Request>) =>
  status === 'pending' && hasEnded(subscriptionStatus);

/**
 * Whether the subscription status or billing cycle saved on a request is out of date, compared with the subscription's
 * own record. A value that the request lacks does not count as out of date.
 */
export const lagsBehind = (request: Request, { status, cycle = 0 }: Subscription) =>
  status !== (request.subscriptionStatus ?? status) || cycle > (request.cycle ?? cycle);

export const endsSubscription = (kind: string) => kind === 'termination' || kind === 'buyout';

export const isApprovedEnding = ({ kind, status }: Request) => endsSubscription(kind) && status === 'approved';

/**
 * Records whether a request to end a contract was decided after the contract had already ended. The decision must be
 * dated after the end was seen, because a stale read can show a request as open after that same request ended the
 * contract. `endedAt` is the end time that Bootpay gives.
 */
export function withEndingNoted(
  stored: Request,
  fresh: Request,
  now: number,
  endedAt = Number.POSITIVE_INFINITY,
): Request {
  if (!endsSubscription(fresh.kind)) return fresh;
  const isSeenEnded = isOpen(fresh.status) && hasEnded(fresh.subscriptionStatus);
  const contractEndedBy = stored.contractEndedBy ?? (isSeenEnded ? now : undefined);
  const isLate =
    !isOpen(fresh.status) &&
    (fresh.decidedAt ?? fresh.updatedAt ?? 0) > Math.min(contractEndedBy ?? Number.POSITIVE_INFINITY, endedAt + MINUTE);
  return { ...fresh, contractEndedBy, outlivedContract: stored.outlivedContract || isLate || undefined };
}

/**
 * Whether approving this kind of request may make Bootpay cancel unpaid bills, as when a contract ends or transfers.
 */
export const cancelsDebt = (kind: string) => endsSubscription(kind) || kind === 'transfer' || kind === 'unknown';

/**
 * Whether a request was or may have been approved. Bootpay lists a rejected sign-up as ended with no cycle begun, so a
 * closed sign-up counts unless it is known to have had no cycle.
 */
export const mayBeApproved = ({ status, source, cycle, subscriptionStatus }: Request) =>
  status === 'approved' ||
  (status === 'closed' && (source === 'request' || subscriptionStatus === 'trial' || cycle !== 0));

/**
 * Whether a row of the request list duplicates a sign-up. Bootpay may list a sign-up there under an undocumented type,
 * which is recognised by having been requested no later than the contract's start.
 */
export const isDuplicateOfSignup = ({ source, kind, requestedAt = 0, startsAt = 0 }: Request) =>
  source === 'request' && (kind === 'signup' || (kind === 'unknown' && requestedAt < startsAt + MINUTE));
