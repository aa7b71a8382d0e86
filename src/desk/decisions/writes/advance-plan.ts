// Takes a scheduled operation to its time. Until then it is looked at once a day, so that people hear early if it will
// not go. At its time it takes its subscription's lock and is queued, and `send.ts` goes on as for any other write.

import { risksOtherDebt, switchedOffIn } from '../../../actions/rules.js';
import { debtOf } from '../../../domain/account.js';
import { isOnRequest } from '../../../domain/action.js';
import { orUnknown } from '../../../domain/failure.js';
import { answerableFor, type Difference, isAtRisk, type Operation } from '../../../domain/operation.js';
import { isRunning } from '../../../domain/subscription.js';
import { dateIn, MINUTE, SECOND } from '../../../domain/time.js';
import { lockName } from '../../../store/schema.js';
import { commit, type Desk } from '../../core/context.js';
import { billsOnAccount } from '../../customers/account.js';
import { readAndStore } from '../../shop/read-and-store.js';
import * as operations from '../operations/operations-sql.js';
import { transitionWithin } from '../operations/transition.js';
import { transition } from './commit-transition.js';
import { exceedsLimit, isBilledFirst, isNeedless, obstacleIn, wasBilled } from './plan-obstacles.js';
import { nextLookAt } from './plans.js';
import { bypassesRequest, writeHistoryOf } from './write-history.js';

/** How long a plan waits at its time for another write to the subscription to end, and how often it looks. */
const [LOCK_WAIT, LOCK_RETRY] = [10 * MINUTE, 5 * SECOND];

/** An obstacle that will not go away. Any other, such as a failed bill, may be gone by the plan's day. */
const isFinal = (difference: Difference | undefined) => isNeedless(difference) || difference === 'owner';

/** For this long after a pause, Bootpay may still show the subscription as running, as if it had been resumed. */
const READ_LAG = 5 * MINUTE;
const trustedFrom = ({ createdAt }: Operation, difference?: Difference) =>
  difference === 'already' ? createdAt + READ_LAG : 0;

/** A real plan is not rehearsed in a dry run, since its date would then be lost. It goes back to a person. */
const isHeldByDryRun = ({ settings }: Desk, plan: Operation) => settings.DRY_RUN && !plan.dryRun;

export async function advancePlan(desk: Desk, plan: Operation): Promise<unknown> {
  const { action } = plan;
  if (isOnRequest(action) || !action.schedule) throw new Error('A scheduled operation has no schedule');
  if (desk.clock.now() >= action.schedule.at) {
    if (isHeldByDryRun(desk, plan)) return transition(desk, plan, { state: 'stale', difference: 'dry_run' });
    // A warning that has only just cleared is taken back first, so that the plan does not go unannounced.
    const hasCleared = isAtRisk(plan) && !(await foreseenObstacle(desk, plan));
    const current = hasCleared ? await transition(desk, plan, { difference: undefined }) : plan;
    return current && queuePlan(desk, current);
  }
  const read = await orUnknown(readAndStore(desk).subscription(action.contract.id));
  const difference = await foreseenObstacle(desk, plan);
  const now = desk.clock.now();
  if (!isFinal(difference)) return transition(desk, plan, { difference, dueAt: nextLookAt(action, now) });
  // Only Bootpay's own answer ends a plan ahead of its time.
  if (!read || now < trustedFrom(plan, difference))
    return transition(desk, plan, { dueAt: nextLookAt(action, now, read ? READ_LAG : undefined) });
  const { TIME_ZONE: zone } = desk.settings;
  const isEarly = difference === 'already' && dateIn(now, zone) < dateIn(action.schedule.at, zone);
  const state = isNeedless(difference) ? 'cancelled' : 'stale';
  return transition(desk, plan, { state, difference: isEarly ? 'early' : difference });
}

/** Compares a plan with the local copy, after its subscription's account has changed there. */
export async function reviewPlan(desk: Desk, plan: Operation): Promise<void> {
  const difference = await foreseenObstacle(desk, plan);
  if (isFinal(difference)) {
    const soonest = Math.max(desk.clock.now(), trustedFrom(plan, difference));
    await transition(desk, plan, { dueAt: Math.min(soonest, plan.dueAt ?? soonest) });
    desk.wake('send');
  } else if (difference !== plan.difference) await transition(desk, plan, { difference });
}

/** Reviews the plans whose approver has left, or has come back, which no change to an account would prompt. */
export async function reviewPlanApprovers(desk: Desk): Promise<void> {
  for (const plan of await operations.plans(desk.db))
    if ((await lacksApprover(desk, plan)) ? !isAtRisk(plan) : plan.difference === 'approver')
      await reviewPlan(desk, plan);
}

/** Reviews the plans whose kind of write has been switched off, or on again. */
export async function reviewSwitchedPlans(desk: Desk): Promise<void> {
  for (const plan of await operations.plans(desk.db))
    if (switchedOffIn(plan.action, desk.settings.ACTIONS_OFF) ? !isAtRisk(plan) : plan.difference === 'switched_off')
      await reviewPlan(desk, plan);
}

async function lacksApprover({ access }: Desk, plan: Operation): Promise<boolean> {
  for (const { id } of answerableFor(plan)) if (await access.isGone(id, 'decide')) return true;
  return false;
}

/** What would stop a plan if its time were now, or has made its form untrue, going by the local copy. */
async function foreseenObstacle(desk: Desk, plan: Operation): Promise<Difference | undefined> {
  const { action } = plan;
  if (isOnRequest(action) || !action.schedule) return undefined;
  const { subscription, all, unpaid } = await billsOnAccount(desk, action.contract.id);
  const inSubscription = subscription && obstacleIn(subscription, action);
  if (inSubscription) return inSubscription;
  if (switchedOffIn(action, desk.settings.ACTIONS_OFF)) return 'switched_off';
  if (await bypassesRequest(desk.db, action)) return 'requested';
  if (subscription && wasBilled(action.schedule, subscription, all)) return 'billed';
  if (subscription && isBilledFirst(action.schedule, subscription, all, desk.clock.now())) return 'billed';
  if (risksOtherDebt(plan, debtOf(unpaid, false))) return 'debt';
  if (await exceedsLimit(desk, plan, action)) return 'limit';
  if (await lacksApprover(desk, plan)) return 'approver';
  if (isHeldByDryRun(desk, plan)) return 'dry_run';
  return action.contract.status === 'paused' && isRunning(subscription?.status) ? 'resumed' : undefined;
}

/**
 * Queues a plan whose time has come. A proposal on the subscription gives way, since the plan was approved and has a
 * date to keep, and would put the proposal out of date anyway. Any other live operation is waited for.
 */
const queuePlan = (desk: Desk, plan: Operation) =>
  commit(desk, async (tx) => {
    const now = desk.clock.now();
    await lockName(tx, plan.subscriptionId ?? '');
    const { live } = await writeHistoryOf(tx, plan.subscriptionId, now);
    if (live.some(({ state, dryRun }) => state !== 'proposed' || (plan.dryRun && !dryRun))) {
      const { queuedAt = now } = plan;
      const change: Partial<Operation> =
        now - queuedAt < LOCK_WAIT ? { queuedAt, dueAt: now + LOCK_RETRY } : { state: 'stale', difference: 'busy' };
      return transitionWithin(desk, tx, plan, change);
    }
    // The plan is claimed first, so that a proposal does not give way to one that has just been cancelled.
    const claimed = live.length > 0 ? await transitionWithin(desk, tx, plan, {}) : plan;
    if (!claimed) return undefined;
    for (const proposal of live)
      if (!(await transitionWithin(desk, tx, proposal, { state: 'stale', difference: 'overtaken' }))) return undefined;
    return transitionWithin(desk, tx, claimed, { state: 'queued', difference: undefined, queuedAt: now, dueAt: now });
  });
