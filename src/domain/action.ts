import { z } from 'zod';
import { Adjustment, KnownAdjustment } from './adjustment.js';
import { Dialect, keyOf, RequestRef, Terms } from './request.js';
import { Customer, Settlement, SubscriptionStatus } from './subscription.js';

/** A subscription as a modal showed it. */
export const Contract = z.object({
  id: z.string(),
  dialect: Dialect,
  status: SubscriptionStatus,
  customer: Customer,
  product: z.string().optional(),
  price: z.number().optional(),
  cycle: z.number().optional(),
  totalCycles: z.number().optional(),
});
export type Contract = z.infer<typeof Contract>;

const comment = z.string().optional();
const reason = z.string().optional();
const onRequest = { request: RequestRef, dialect: Dialect, seen: Terms, comment };
const onContract = { contract: Contract, comment };

/** Everything a person can ask Bootpay to change, with what they saw when they asked. */
export const Action = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('approve'),
    ...onRequest,
    /** Only the amounts that the approver changed. */
    entered: Settlement,
    askCustomer: z.boolean().optional(),
  }),
  z.object({ type: z.literal('reject'), ...onRequest, reason: z.string() }),
  z.object({ type: z.literal('withdraw'), ...onRequest }),
  z.object({
    type: z.literal('transfer'),
    ...onContract,
    recipient: Customer.extend({ id: z.string(), address: z.string().optional(), walletId: z.string().optional() }),
    reason,
  }),
  z.object({ type: z.literal('pause'), ...onContract, pausedAt: z.string(), resumeOn: z.string().optional(), reason }),
  z.object({ type: z.literal('resume'), ...onContract, reason }),
  z.object({ type: z.literal('terminate'), ...onContract, seen: Settlement, entered: Settlement, reason }),
  z.object({ type: z.literal('add_adjustment'), ...onContract, item: Adjustment }),
  z.object({ type: z.literal('remove_adjustment'), ...onContract, item: KnownAdjustment }),
  z.object({
    type: z.literal('replace_adjustments'),
    ...onContract,
    /** The one cycle that is wiped; absent when it is the whole contract. */
    cycle: z.number().optional(),
    items: z.array(Adjustment),
  }),
]);
export type Action = z.infer<typeof Action>;
export type ActionType = Action['type'];
export type ActionOf<Type extends ActionType> = Extract<Action, { type: Type }>;
export type RequestAction = ActionOf<'approve' | 'reject' | 'withdraw'>;
export type ContractAction = Exclude<Action, RequestAction>;

export const isOnRequest = (action: Action): action is RequestAction => 'request' in action;
export const dialectOf = (action: Action) => (isOnRequest(action) ? action.dialect : action.contract.dialect);
export const reasonOf = (action: Action) => ('reason' in action ? action.reason : undefined);

/** One live operation is allowed per subject. */
export const subjectOf = (action: Action) =>
  isOnRequest(action) ? keyOf(action.request) : `subscription:${action.contract.id}`;

export function withoutPersonalDetails(action: Action): Action {
  if (isOnRequest(action)) return action;
  const contract = { ...action.contract, customer: { id: action.contract.customer.id } };
  return action.type === 'transfer'
    ? { ...action, contract, recipient: { id: action.recipient.id } }
    : { ...action, contract };
}
