// A plan is an approved operation that waits for its date, in the state `scheduled`. This file creates plans, and
// cancels a subscription's old plan when a new change replaces it. `advance-plan.ts` queues a plan when its time comes.

import { replacesPlan, subscriptionRulesOf } from '../../../actions/rules.js';
import { type Action, isOnRequest, scheduleOf } from '../../../domain/action.js';
import { authorsOf, followerIdOf, type Operation, type Person } from '../../../domain/operation.js';
import { endsSubscription } from '../../../domain/request.js';
import { DAY } from '../../../domain/time.js';
import type { Db } from '../../../store/schema.js';
import type { Desk } from '../../core/context.js';
import { auditOperation } from '../../records/audit-trail.js';
import * as accountChanges from '../../shop/sql/account-changes.js';
import * as operations from '../operations/operations-sql.js';
import { transitionWithin } from '../operations/transition.js';

/** When a waiting plan is next compared with Bootpay: once a day, and at its own time. */
export const nextLookAt = (action: Action, now: number, after = DAY) =>
  Math.min(now + after, scheduleOf(action)?.at ?? now);

/** The change that an operation's last approval makes: it is queued, or scheduled if it has a date. */
export function onceApproved({ settings, clock }: Desk, action: Action) {
  const now = clock.now();
  return scheduleOf(action)
    ? ({ state: 'scheduled', plan: { limit: settings.SECOND_APPROVAL_ABOVE }, dueAt: nextLookAt(action, now) } as const)
    : ({ state: 'queued', queuedAt: now, dueAt: now } as const);
}

/** Makes a newly scheduled operation its subscription's only plan, and has it compared with the account as it is now. */
export async function startPlan(desk: Desk, tx: Db, plan: Operation): Promise<void> {
  await cancelReplacedPlans(desk, tx, plan);
  await accountChanges.add(tx, [plan]);
}

/** Cancels the plans that `operation` takes the place of. A dry run never cancels a real plan. */
export async function cancelReplacedPlans(desk: Desk, tx: Db, operation: Operation): Promise<void> {
  const { id, action, subscriptionId, dryRun, seconder, actor } = operation;
  if (isOnRequest(action) || !subscriptionId) return;
  const hasEnded = operation.state === 'applied' && endsSubscription(subscriptionRulesOf(action).ledgerKind);
  const by: Person = seconder ?? actor;
  const isReplaced = (plan: Operation) =>
    plan.id !== id && (plan.dryRun || !dryRun) && replacesPlan(action, plan.action);
  // The plans are read again after each change, since the sender may have changed one first.
  for (;;) {
    const plan = (await operations.plansOn(tx, [subscriptionId])).find(isReplaced);
    if (!plan) return;
    const difference = hasEnded ? 'ended' : 'replaced';
    await transitionWithin(desk, tx, plan, { state: 'cancelled', difference, handledBy: by.id }, { by });
    for (const author of authorsOf(plan)) desk.refreshHome(author);
  }
}

/** Schedules what an applied operation promised, such as the end of a pause, under the same approval. */
export async function scheduleFollower(desk: Desk, tx: Db, applied: Operation): Promise<void> {
  const { id, action, subscriptionId, actor, proposer, takenUp, seconder, substitutes } = applied;
  const promised = isOnRequest(action) ? undefined : subscriptionRulesOf(action).followedBy;
  if (!promised) return;
  const now = desk.clock.now();
  const follower: Operation = {
    ...{ subscriptionId, actor, proposer, takenUp, seconder, substitutes },
    id: followerIdOf(applied),
    revision: 0,
    state: 'scheduled',
    action: promised,
    plan: { follows: id },
    dryRun: false,
    createdAt: now,
    dueAt: nextLookAt(promised, now),
  };
  if (await operations.insert(tx, follower)) await auditOperation(tx, follower, now, follower.state);
}
