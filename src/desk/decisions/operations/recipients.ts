// Chooses whom a message mentions. The choice is made at send time, so that a message never mentions only people who
// have left.

import { isDisputed } from '../../../actions/rules.js';
import { stoppedShort } from '../../../actions/series.js';
import { approversOf, authorsOf, isLive, type Operation, waitingAuthorsOf } from '../../../domain/operation.js';
import type { Desk } from '../../core/context.js';
import { approversBesides, orEscalationContacts } from '../../core/recipients.js';

/**
 * Who can act on a waiting operation: the other approvers for a proposal, or its own approvers for an unconfirmed
 * write.
 */
export function nextToAct(desk: Desk, operation: Operation): Promise<string[]> {
  const approvers = approversOf(operation).map(({ id }) => id);
  return operation.state === 'proposed'
    ? approversBesides(desk, authorsOf(operation))
    : desk.access.present(approvers, 'decide');
}

export async function recipientsOfNews(desk: Desk, operation: Operation): Promise<string[]> {
  const { state, disproved, handledBy = [] } = operation;
  if (disproved)
    return orEscalationContacts(
      desk,
      await desk.access.present([...new Set([authorsOf(operation), handledBy].flat())], 'propose'),
    );
  const needsNothing =
    (state === 'applied' && !isDisputed(operation) && !stoppedShort(operation)) ||
    state === 'cancelled' ||
    state === 'dropped';
  if (needsNothing) return desk.access.present(waitingAuthorsOf(operation), 'propose');
  const people = await desk.access.present(authorsOf(operation), 'propose');
  // Only an approver can resolve a write that Bootpay has not confirmed, so an approver is notified as well as the
  // authors.
  const deciders = isLive(state) ? await orEscalationContacts(desk, await nextToAct(desk, operation)) : [];
  return orEscalationContacts(desk, [...new Set([...people, ...deciders])]);
}
