import type { Effect } from '../../../actions/kind.js';
import { isDecline, requestRulesOf } from '../../../actions/rules.js';
import { nextInSeries } from '../../../actions/series.js';
import { isOnRequest } from '../../../domain/action.js';
import { type Operation, Result } from '../../../domain/operation.js';
import { endsSubscription, type Request } from '../../../domain/request.js';
import { hasEnded } from '../../../domain/subscription.js';
import type { Db } from '../../../store/schema.js';
import type { Desk } from '../../core/context.js';
import { bookOperation } from '../../records/bookkeeping.js';
import * as accountChanges from '../../shop/sql/account-changes.js';
import * as adjustments from '../../shop/sql/adjustments.js';
import { recheck } from '../../shop/sync/due.js';
import { statusColumns } from '../cards/card-state.js';
import { reconcile } from '../cards/reconcile.js';
import type { RequestWithOperation } from '../cards/requests-sql.js';
import * as trackedRequests from '../cards/requests-sql.js';
import * as operations from '../operations/operations-sql.js';
import type { TransitionCause } from '../operations/transition.js';
import { transition } from './commit-transition.js';
import { cancelReplacedPlans, scheduleFollower } from './plans.js';

/** What Bootpay's reply or a read-back showed of a write's effect, with the request's new record if that was read. */
export type WriteEvidence = Effect & { request?: Request };

export const knownAdjustmentsFor = async ({ db }: Desk, { action }: Operation) =>
  isOnRequest(action) ? [] : adjustments.of(db, action.contract.id);

/**
 * Marks an operation as applied. The same transaction stores what the write changed at Bootpay and updates the ledger.
 */
export async function apply(
  desk: Desk,
  operation: Operation,
  evidence: WriteEvidence,
  extraChange: Partial<Operation> = {},
  cause?: TransitionCause,
) {
  const change: Partial<Operation> = {
    ...extraChange,
    state: 'applied',
    result: Result.parse(evidence),
    failure: undefined,
    approverProblem: undefined,
    untied: undefined,
  };
  const updated = await transition(desk, operation, change, {
    cause,
    async also(tx, applied, tracked) {
      await recordEffect(desk, tx, applied, tracked, evidence);
      // In a series, the next cycle's operation is queued in this transaction, so that no other write can get in
      // between and a crash cannot lose the cycle.
      const next = nextInSeries(applied);
      if (next) await operations.insert(tx, next);
      await cancelReplacedPlans(desk, tx, applied);
      await scheduleFollower(desk, tx, applied);
      await accountChanges.add(tx, [applied]);
      await recheck(desk, tx, { subscriptionId: applied.subscriptionId, requestId: tracked?.request.id });
    },
  });
  desk.wake(evidence.filed ? 'poll' : 'details');
  desk.wake('sync');
  desk.wake('accounts');
  return updated;
}

async function recordEffect(
  desk: Desk,
  tx: Db,
  operation: Operation,
  tracked: RequestWithOperation | undefined,
  evidence: WriteEvidence,
) {
  const { action, subscriptionId, checked } = operation;
  const now = desk.clock.now();
  if (subscriptionId && !isDecline(action)) await trackedRequests.rereadFor(tx, subscriptionId);
  if (!isOnRequest(action)) {
    if (evidence.adjustments) await adjustments.set(tx, action.contract.id, evidence.adjustments);
    return bookOperation(tx, operation, action, now);
  }
  if (!tracked) return;
  const status = requestRulesOf(action).statusAfter(evidence.status ?? evidence.request?.status);
  const outlivedContract =
    (endsSubscription(action.seen.kind) && hasEnded(operation.preconditions?.status)) ||
    tracked.request.outlivedContract;
  const worthVerifying = action.request.source === 'request' && (checked || !isDecline(action));
  await trackedRequests.save(
    tx,
    tracked,
    { ...(evidence.request ?? tracked.request), status, subscriptionStatus: undefined, outlivedContract },
    {
      ...statusColumns(tracked, status, now),
      read_at: now,
      read_reason: null,
      next_read_at: now,
      verify_at: worthVerifying ? now : null,
    },
  );
  await reconcile(desk, tx, tracked.key);
}
