import { z } from 'zod';
import { Amounts } from './money.js';
import { Settlement, withFinalWorkedOut } from './settlement.js';
import { Customer, hasEnded, type Subscription, SubscriptionStatus } from './subscription.js';
import { MINUTE } from './time.js';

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

/** A change request has an id of its own; a sign-up is a pending subscription and goes by that id. */
export const RequestRef = z.object({ source: z.enum(['request', 'signup']), id: z.string() });
export type RequestRef = z.infer<typeof RequestRef>;

export const Request = RequestRef.extend({
  dialect: Dialect,
  kind: RequestKind,
  /** Bootpay's own type code, kept only while its meaning is presumed or unknown. */
  rawKind: z.string().optional(),
  status: RequestStatus,
  rawStatus: z.string().optional(),
  presumed: z.boolean().optional(),
  subscriptionId: z.string().optional(),
  subscriptionStatus: SubscriptionStatus.optional(),
  /** Whose the subscription is now, which need not be who asked. */
  ownerId: z.string().optional(),
  customer: Customer,
  recipient: Customer.optional(),
  product: z.string().optional(),
  cycle: z.number().optional(),
  totalCycles: z.number().optional(),
  quote: Settlement,
  /** Bootpay's own calculation, when the request was filed with other amounts. */
  calculated: Settlement.optional(),
  /** Bootpay's own calculation was never seen, so the amounts are only the requester's. */
  unquoted: z.boolean().optional(),
  /** The product does not allow termination. */
  barred: z.boolean().optional(),
  /** When the desk first saw that its contract had ended while it was still open. */
  contractEndedBy: z.number().optional(),
  /** It was decided after something else had ended its contract. */
  outlivedContract: z.boolean().optional(),
  adjustedFee: z.number().optional(),
  /** What the record itself says once it is decided, with nothing filled in from elsewhere. */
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
  /** When its contract began. */
  startsAt: z.number().optional(),
  requestedAt: z.number().optional(),
  updatedAt: z.number().optional(),
  decidedAt: z.number().optional(),
  decidedBy: z.string().optional(),
  history: z.array(z.object({ action: z.string(), at: z.number().optional() })),
});
export type Request = z.infer<typeof Request>;

export const keyOf = ({ source, id }: RequestRef) => `${source}:${id}`;

/** Open requests are still followed; an unknown status may yet turn into anything. */
export const isOpen = (status: RequestStatus) =>
  status === 'pending' || status === 'awaiting_customer' || status === 'unknown';

/** What a person approves. If any of it differs when the write is about to leave, nothing is sent. */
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

/** A gap that was filled in is a difference, but not a new price. */
export const isRepriced = (before: Terms, after: Terms) =>
  TERM_PARTS.some((part) => before[part] !== undefined && before[part] !== after[part]);

/** Release 0.1 read fewer amounts, so what it left behind is not made stale by merely learning the rest. */
export const onlyGainedTerms = (before: Terms, after: Terms) => !isRepriced(before, after) && !after.currency;

export const preconditionsOfRequest = ({ subscriptionStatus, ownerId }: Request) => ({
  status: subscriptionStatus,
  ownerId,
});

export function signupOf(subscription: Subscription, dialect: Dialect): Request {
  const { id, status, rawStatus, customer, product, price, setupFee, currency, prepaid, cycle, totalCycles } =
    subscription;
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
    cycle,
    totalCycles,
    quote: {},
    requestedAt: subscription.createdAt,
    decidedAt: subscription.rejectedAt ?? subscription.approvedAt,
    history: [],
  };
}

/** No source gives a rejected sign-up's status, so only clear evidence counts as approved or rejected. */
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

export const endsSubscription = (kind: string) => kind === 'termination' || kind === 'buyout';

/**
 * Notes whether a request to end a contract came too late. Its decision has to be dated after the end was seen, because a
 * read that lags can show a request as open when it has itself ended the contract. `endedAt` is Bootpay's own date.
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

/** Bootpay may cancel a subscription's unpaid bills when the contract ends or changes hands. */
export const cancelsDebt = (kind: string) => endsSubscription(kind) || kind === 'transfer' || kind === 'unknown';

/** True unless the request waits or was plainly turned down. Bootpay lists a rejected sign-up as ended, with no cycle begun. */
export const mayBeApproved = ({ status, source, cycle, subscriptionStatus }: Request) =>
  status === 'approved' ||
  (status === 'closed' && (source === 'request' || subscriptionStatus === 'trial' || Boolean(cycle)));

/** A sign-up may also be in the request list, under a type that no source names. It was filed as its contract began. */
export const isSignupsTwin = ({ source, kind, requestedAt = 0, startsAt = 0 }: Request) =>
  source === 'request' && (kind === 'signup' || (kind === 'unknown' && requestedAt < startsAt + MINUTE));
