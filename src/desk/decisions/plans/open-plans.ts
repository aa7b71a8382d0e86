// A plan is a scheduled termination, pause or resumption. This folder lists plans, cancels them, and works out when a
// pause ends. `../writes/plans.ts` creates them.

import { kindOfAction } from '../../../actions/presenters.js';
import { subscriptionRulesOf } from '../../../actions/rules.js';
import { isOnRequest, scheduleOf } from '../../../domain/action.js';
import { isAtRisk, isSettled, isStoppedPlan, LIVE_STATES, type Operation } from '../../../domain/operation.js';
import { hasEnded } from '../../../domain/subscription.js';
import { DAY } from '../../../domain/time.js';
import type { Db } from '../../../store/schema.js';
import type { Desk } from '../../core/context.js';
import * as subscriptions from '../../shop/sql/subscriptions.js';
import * as operations from '../operations/operations-sql.js';

/** How long a stopped plan stays in the lists if nobody deals with it. */
const STOPPED_KEPT = 90 * DAY;

/**
 * Whether a stopped plan still needs a person: the change has not happened another way, and nobody has submitted it
 * again.
 */
async function isStillOwed(db: Db, { action, createdAt, id }: Operation): Promise<boolean> {
  if (isOnRequest(action)) return false;
  const status = (await subscriptions.get(db, action.contract.id))?.status ?? 'unknown';
  if (hasEnded(status) || subscriptionRulesOf(action).isAlreadySo?.(status)) return false;
  return !(await operations.onSubscription(db, action.contract.id)).some(
    ({ operation: later }) =>
      later.id !== id &&
      later.createdAt >= createdAt &&
      kindOfAction(later.action) === kindOfAction(action) &&
      !later.dryRun &&
      (later.state === 'applied' || later.plan !== undefined || !isSettled(later.state)),
  );
}

/** The plans that were stopped and wait for a person, those being sent, and then the scheduled ones, soonest first. */
export async function openPlans({ db, clock }: Desk): Promise<Operation[]> {
  const stopped: Operation[] = [];
  for (const plan of await operations.stoppedPlans(db, clock.now() - STOPPED_KEPT))
    if (await isStillOwed(db, plan)) stopped.push(plan);
  const live = (await operations.liveIn(db, LIVE_STATES)).filter(({ plan }) => plan);
  return [...stopped, ...live, ...(await operations.plans(db))];
}

export async function stoppedPlanOn({ db, clock }: Desk, subscriptionId: string): Promise<Operation | undefined> {
  for (const plan of await operations.onSubscriptions(db, [subscriptionId]))
    if (isStoppedPlan(plan) && (plan.settledAt ?? 0) >= clock.now() - STOPPED_KEPT && (await isStillOwed(db, plan)))
      return plan;
  return undefined;
}

/** When the soonest plan is to be sent. The demo stops its jumps through time there. */
export async function nextPlanAt(db: Db): Promise<number | undefined> {
  const [soonest] = await operations.plans(db);
  return soonest && scheduleOf(soonest.action)?.at;
}

/** Whether an open plan has been stopped, would be as things stand, or was sent with no clear outcome. */
export const needsPerson = (plan: Operation) => isStoppedPlan(plan) || isAtRisk(plan) || plan.state === 'unconfirmed';

/** Whether a plan's time has come, and the desk has not yet finished with it. */
export const isBeingSent = (plan: Operation, now: number) =>
  !isSettled(plan.state) && plan.state !== 'unconfirmed' && (scheduleOf(plan.action)?.at ?? 0) <= now;
