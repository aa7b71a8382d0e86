import { approversOf } from '../../../domain/operation.js';
import type { Desk } from '../../core/context.js';
import * as operations from '../operations/operations-sql.js';
import { transition } from './commit-transition.js';

/**
 * Expires each proposal whose first approver has left or lost the right to approve, since a second approval could no
 * longer send it.
 */
export async function endLapsedApprovals(desk: Desk): Promise<void> {
  for (const proposal of await operations.liveIn(desk.db, ['proposed'])) {
    const [first] = approversOf(proposal);
    if (first && (await desk.access.isGone(first.id, 'decide')))
      await transition(desk, proposal, { state: 'expired', approverProblem: 'revoked' });
  }
}
