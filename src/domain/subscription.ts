import { z } from 'zod';
import type { Settlement } from './settlement.js';

export const Customer = z.object({
  id: z.string().optional(),
  name: z.string().optional(),
  email: z.string().optional(),
  phone: z.string().optional(),
});
export type Customer = z.infer<typeof Customer>;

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

export interface Subscription {
  id: string;
  status: SubscriptionStatus;
  rawStatus?: string;
  /** The status is that of the filter which returned it, because its own word is unknown. */
  presumed?: boolean;
  customer: Customer;
  projectId?: string;
  orderId?: string;
  orderNumber?: string;
  product?: string;
  price?: number;
  /** Null when Bootpay gives one that cannot be read. */
  setupFee?: number | null;
  currency?: string;
  prepaid?: boolean;
  interval?: string;
  cycle?: number;
  /** 0 or less when it is open-ended. */
  totalCycles?: number;
  nextBillingAt?: number;
  startsAt?: number;
  endsAt?: number;
  createdAt?: number;
  approvedAt?: number;
  rejectedAt?: number;
  terminatedAt?: number;
  resumesAt?: number;
  /** What its termination charged. No source promises that the record says. */
  settled: Settlement;
}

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
/** A status that nobody knows may be anything, and Bootpay refuses what it cannot end. */
export const canEnd = (status: SubscriptionStatus) =>
  isInForce(status) || status === 'first_payment_error' || status === 'unknown';
