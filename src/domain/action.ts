import { z } from 'zod';
import { Billing } from './billing.js';
import { Dialect, keyOf, RequestRef, Terms } from './request.js';
import { Customer, SubscriptionStatus } from './subscription.js';

/** A subscription's details as a form showed them. Actions and form metadata store this under the key `contract`. */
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
  /** Set when the form was opened from an unpaid-bill alert: the bill that the alert was about. */
  bill: z
    .object({ id: z.string(), cycle: z.number(), amount: z.number().optional(), dueAt: z.number().optional() })
    .optional(),
});
export type SubscriptionSnapshot = z.infer<typeof SubscriptionSnapshot>;

/** When a change with a date is sent, and the first charge that its form said would not be made. */
export const Schedule = z.object({
  at: z.number(),
  prevents: z.object({ cycle: z.number(), dueAt: z.number() }).optional(),
});
export type Schedule = z.infer<typeof Schedule>;

const text = z.string().optional();
/** The stored fields of every action on a request. `seen` holds the request's terms as the form showed them. */
export const requestActionFields = { request: RequestRef, dialect: Dialect, seen: Terms, comment: text, reason: text };
/** The stored fields of every action on a subscription. `comment` is an internal note; `reason` goes to Bootpay. */
export const subscriptionActionFields = {
  contract: SubscriptionSnapshot,
  schedule: Schedule.optional(),
  comment: text,
  reason: text,
};

const RequestAction = z.looseObject({ type: z.string(), ...requestActionFields });
export type RequestAction = z.infer<typeof RequestAction>;
const SubscriptionAction = z.looseObject({ type: z.string(), ...subscriptionActionFields });
export type SubscriptionAction = z.infer<typeof SubscriptionAction>;

/**
 * A change that a person asks Bootpay to make, with the data that the form showed them. Only the common fields are
 * typed here; each kind of write in `actions/` parses its own additional fields.
 */
export const Action = z.union([RequestAction, SubscriptionAction]);
export type Action = z.infer<typeof Action>;

export const isOnRequest = (action: Action): action is RequestAction => 'request' in action;

/** A decision on a customer's own request never has a schedule, because delaying it is prohibited. */
export const scheduleOf = (action: Action) => (isOnRequest(action) ? undefined : action.schedule);

/** The key of the request or subscription that an action changes. Each key can have only one live operation. */
export const subjectOf = (action: Action) =>
  isOnRequest(action) ? keyOf(action.request) : `subscription:${action.contract.id}`;
