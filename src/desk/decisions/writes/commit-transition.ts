import { isOnRequest, subjectOf } from '../../../domain/action.js';
import { isLive, type Operation } from '../../../domain/operation.js';
import type { Db } from '../../../store/schema.js';
import { commit, type Desk } from '../../core/context.js';
import type { RequestWithOperation } from '../cards/requests-sql.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { type TransitionCause, transitionWithin } from '../operations/transition.js';

/**
 * Runs `transitionWithin` in a new transaction. `also` runs in that transaction, and only if the transition succeeded.
 */
export function transition(
  desk: Desk,
  from: Operation,
  change: Partial<Operation>,
  {
    cause,
    also,
  }: {
    cause?: TransitionCause;
    also?: (tx: Db, moved: Operation, tracked?: RequestWithOperation) => Promise<unknown>;
  } = {},
) {
  return commit(desk, async (tx) => {
    const tracked = isOnRequest(from.action) ? await trackedRequests.lock(tx, subjectOf(from.action)) : undefined;
    const moved = await transitionWithin(desk, tx, from, change, cause);
    if (moved) await also?.(tx, moved, tracked && { ...tracked, live: isLive(moved.state) ? moved : undefined });
    return moved;
  });
}
