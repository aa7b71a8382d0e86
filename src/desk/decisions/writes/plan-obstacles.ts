// What keeps a plan from being sent. The same rules judge it on its day, from Bootpay, and ahead of time, from the local
// copy. A plan waits for weeks, so an ordinary renewal or a new price is no obstacle, as it is for any other write.

import { stakeOfAction, subscriptionRulesOf } from '../../../actions/rules.js';
import type { Action, Schedule, SubscriptionAction } from '../../../domain/action.js';
import { type Bill, isUnpaidAfterFailure, wasCollected } from '../../../domain/bill.js';
import { billingOf, withCycles } from '../../../domain/billing.js';
import type { Difference, Operation } from '../../../domain/operation.js';
import { hasEnded, type Subscription } from '../../../domain/subscription.js';
import type { Desk } from '../../core/context.js';
import { secondApprovalReason } from './second-approval.js';
import { writeHistoryOf } from './write-history.js';

/** The differences that leave a plan with nothing to do. It is cancelled, and nobody has to act. */
export const isNeedless = (difference: Difference | undefined) => difference === 'ended' || difference === 'already';

export function obstacleIn(subscription: Subscription, action: SubscriptionAction): Difference | undefined {
  const { allows, isAlreadySo } = subscriptionRulesOf(action);
  const { status, customer, currency } = subscription;
  const ownerId = action.contract.customer.id;
  if (hasEnded(status)) return 'ended';
  if (isAlreadySo?.(status)) return 'already';
  if (ownerId && customer.id && ownerId !== customer.id) return 'owner';
  if (!allows(status)) return 'status';
  return currency === action.contract.currency ? undefined : 'amounts';
}

/** Whether Bootpay has charged, or tried to charge, a bill that the plan should have come before. */
export const wasBilled = ({ at, prevents }: Schedule, subscription: Subscription, bills: Bill[]) =>
  withCycles(subscription, bills).some(
    (bill) =>
      (wasCollected(bill) || isUnpaidAfterFailure(bill)) &&
      ((bill.dueAt ?? 0) >= at || (prevents !== undefined && (bill.cycle ?? 0) >= prevents.cycle)),
  );

/** Whether the bill that the plan should prevent now falls due before the plan's time. */
export function isBilledFirst({ at, prevents }: Schedule, subscription: Subscription, bills: Bill[], now: number) {
  const { next, dueAt = at } = billingOf(subscription, bills, now) ?? {};
  return next === prevents?.cycle && dueAt < at;
}

/**
 * Whether a plan with one approver has outgrown the limit that it was approved under. The day's quote may make its
 * waiver larger, and a scheduled plan is in no running total, so later writes were approved without it.
 */
export async function exceedsLimit({ db, clock }: Desk, operation: Operation, action: Action): Promise<boolean> {
  const { plan, seconder, subscriptionId, preconditions } = operation;
  if (seconder || plan?.limit === undefined) return false;
  const { givenAlone } = (await writeHistoryOf(db, subscriptionId, clock.now())).preconditions;
  return secondApprovalReason(stakeOfAction(action, preconditions), givenAlone, plan.limit) !== undefined;
}
