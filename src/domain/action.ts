import { z } from 'zod';
import { Billing } from './billing.js';
import { Dialect, keyOf, RequestRef, Terms } from './request.js';
import { Customer, SubscriptionStatus } from './subscription.js';

/** A subscription as a modal showed it. */
export const Contract = z.object({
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
export type Contract = z.infer<typeof Contract>;

const text = z.string().optional();
export const onRequest = { request: RequestRef, dialect: Dialect, seen: Terms, comment: text, reason: text };
export const onContract = { contract: Contract, comment: text, reason: text };

const RequestAction = z.looseObject({ type: z.string(), ...onRequest });
export type RequestAction = z.infer<typeof RequestAction>;
const ContractAction = z.looseObject({ type: z.string(), ...onContract });
export type ContractAction = z.infer<typeof ContractAction>;

/** A change that a person asks of Bootpay, with what they saw. Its kind, in `actions/`, reads the other fields. */
export const Action = z.union([RequestAction, ContractAction]);
export type Action = z.infer<typeof Action>;

export const isOnRequest = (action: Action): action is RequestAction => 'request' in action;

/** One live operation is allowed per subject. */
export const subjectOf = (action: Action) =>
  isOnRequest(action) ? keyOf(action.request) : `subscription:${action.contract.id}`;
