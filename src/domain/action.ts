import { z } from 'zod';
import { Billing } from './billing.js';
import { Dialect, keyOf, RequestRef, Terms } from './request.js';
import { Customer, SubscriptionStatus } from './subscription.js';

/** A subscription as a modal showed it. */
export const SubscriptionSnapshot = z.object({
  id: z.string(),
  dialect: Dialect,
  status: SubscriptionStatus,
  customer: Customer,
  product: z.string().optional(),
  price: z.number().optional(),
  taxFree: z.number().optional(),
  currency: z.string().optional(),
  interval: z.string().optional(),
  cycle: z.number().optional(),
  totalCycles: z.number().optional(),
  billing: Billing.optional(),
  /** The unpaid bill from whose alert the form was opened. */
  bill: z
    .object({ id: z.string(), cycle: z.number(), amount: z.number().optional(), dueAt: z.number().optional() })
    .optional(),
});
export type SubscriptionSnapshot = z.infer<typeof SubscriptionSnapshot>;

const text = z.string().optional();
export const requestActionFields = { request: RequestRef, dialect: Dialect, seen: Terms, comment: text, reason: text };
export const subscriptionActionFields = { contract: SubscriptionSnapshot, comment: text, reason: text };

const RequestAction = z.looseObject({ type: z.string(), ...requestActionFields });
export type RequestAction = z.infer<typeof RequestAction>;
const SubscriptionAction = z.looseObject({ type: z.string(), ...subscriptionActionFields });
export type SubscriptionAction = z.infer<typeof SubscriptionAction>;

/** A change that a person asks of Bootpay, with what they saw. Its kind, in `actions/`, reads the other fields. */
export const Action = z.union([RequestAction, SubscriptionAction]);
export type Action = z.infer<typeof Action>;

export const isOnRequest = (action: Action): action is RequestAction => 'request' in action;

/** One live operation is allowed per subject. */
export const subjectOf = (action: Action) =>
  isOnRequest(action) ? keyOf(action.request) : `subscription:${action.contract.id}`;
