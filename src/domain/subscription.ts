import { z } from 'zod';
import { Settlement } from './settlement.js';

export const Customer = z.object({
  id: z.string().optional(),
  name: z.string().optional(),
  email: z.string().optional(),
  phone: z.string().optional(),
});
export type Customer = z.infer<typeof Customer>;

export type KnownCustomer = Customer & { id: string; externalUid?: string };

export const SubscriptionStatus = z.enum([
  'pending',
  'active',
  'trial',
  'paused',
  'on_hold',
  'first_payment_error',
  'cancel_request',
  'terminated',
  'expired',
  'unknown',
]);
export type SubscriptionStatus = z.infer<typeof SubscriptionStatus>;

const [text, number] = [z.string().optional(), z.number().optional()];

export const Subscription = z.object({
  id: z.string(),
  status: SubscriptionStatus,
  rawStatus: text,
  /** True when Bootpay's raw status is unrecognised, so `status` was inferred from the filter that returned the row. */
  presumed: z.boolean().optional(),
  customer: Customer,
  /** The shop's own id for the subscription. */
  externalUid: text,
  projectId: text,
  orderId: text,
  orderNumber: text,
  product: text,
  price: number,
  taxFree: number,
  /** Null when Bootpay sends a set-up fee that cannot be parsed. */
  setupFee: z.number().nullish(),
  currency: text,
  prepaid: z.boolean().optional(),
  interval: text,
  /** The current cycle. Bootpay may give 1 for a contract that has not begun, so 1 proves nothing. */
  cycle: number,
  lastPaidCycle: number,
  /** True once the desk has seen the subscription in force. Set in the local copy only. */
  wasInForce: z.boolean().optional(),
  /** The contract's length in billing cycles; 0 or less for an open-ended contract. */
  totalCycles: number,
  nextBillingAt: number,
  startsAt: number,
  endsAt: number,
  createdAt: number,
  approvedAt: number,
  rejectedAt: number,
  terminatedAt: number,
  resumesAt: number,
  /** The amounts charged when the subscription was terminated. May be empty: Bootpay does not document these fields. */
  settled: Settlement,
});
export type Subscription = z.infer<typeof Subscription>;

export const mergeCustomer = (known: Customer, more: Customer = {}): Customer =>
  known.id && more.id && known.id !== more.id
    ? known
    : {
        id: known.id ?? more.id,
        name: known.name ?? more.name,
        email: known.email ?? more.email,
        phone: known.phone ?? more.phone,
      };

export const isRunning = (status: SubscriptionStatus | undefined) => status === 'active' || status === 'trial';
export const isInForce = (status: SubscriptionStatus) =>
  isRunning(status) || status === 'paused' || status === 'on_hold' || status === 'cancel_request';
/**
 * Whether termination can be attempted. An unknown status is allowed, because Bootpay refuses an invalid termination.
 */
export const canEnd = (status: SubscriptionStatus) =>
  isInForce(status) || status === 'first_payment_error' || status === 'unknown';

export const hasEnded = (status: SubscriptionStatus | undefined) => status === 'terminated' || status === 'expired';

/**
 * Whether a subscription's own record shows that its contract began. Bootpay lists a rejected sign-up as terminated, so
 * a terminated subscription needs further evidence. If it has none, its bills may still show it.
 */
export function hasBegun(subscription: Subscription): boolean {
  const { status, rawStatus, rejectedAt, approvedAt, cycle = 0, lastPaidCycle, wasInForce } = subscription;
  if (status === 'pending' || rawStatus === 'rejected' || rejectedAt) return false;
  return status !== 'terminated' || cycle > 1 || Boolean(approvedAt || lastPaidCycle || wasInForce);
}

/** When a contract began: at the start of its service, but not before it was approved. */
export const beganAt = ({ startsAt, approvedAt, createdAt }: Subscription) =>
  startsAt === undefined ? (approvedAt ?? createdAt) : Math.max(startsAt, approvedAt ?? 0);

const BILLS_A_YEAR = new Map(
  Object.entries({ daily: 365, weekly: 52, biweekly: 26, monthly: 12, quarterly: 4, half_yearly: 2, yearly: 1 }),
);

/** A subscription's price per month. Undefined when its price or its billing interval is unknown. */
export function monthlyPriceOf({ price, interval = '' }: Subscription): number | undefined {
  const bills = BILLS_A_YEAR.get(interval.toLowerCase());
  return price === undefined || bills === undefined ? undefined : (price * bills) / 12;
}
