// Chooses whom a message mentions. The choice is made at send time, so that a message never mentions only people who
// have left.

import { isDisputed } from '../../../actions/rules.js';
import { stoppedShort } from '../../../actions/series.js';
import { approversOf, authorsOf, isLive, type Operation, waitingAuthorsOf } from '../../../domain/operation.js';
import type { Content } from '../../../slack/delivery/content.js';
import type { Desk } from '../../core/context.js';

async function approversBesides({ access, settings }: Desk, excluded: string[] = []) {
  return (await access.present(settings.APPROVERS)).filter((id) => !excluded.includes(id));
}

/** The users in `ESCALATE_TO` who are still present, or the approvers if there are none. */
async function escalationContacts(desk: Desk, excluded: string[] = []) {
  const managers = (await desk.access.present(desk.settings.ESCALATE_TO)).filter((id) => !excluded.includes(id));
  return managers.length > 0 ? managers : approversBesides(desk, excluded);
}

const orEscalationContacts = async (desk: Desk, people: string[], excluded?: string[]) =>
  people.length > 0 ? people : escalationContacts(desk, excluded);

/**
 * Who can act on a waiting operation: the other approvers for a proposal, or its own approvers for an unconfirmed
 * write.
 */
function nextToAct(desk: Desk, operation: Operation): Promise<string[]> {
  const approvers = approversOf(operation).map(({ id }) => id);
  return operation.state === 'proposed'
    ? approversBesides(desk, authorsOf(operation))
    : desk.access.present(approvers, 'decide');
}

async function recipientsOfNews(desk: Desk, operation: Operation): Promise<string[]> {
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

async function recipientsOfReminder(
  desk: Desk,
  waiting: (Operation | undefined)[],
  escalated: boolean,
): Promise<string[]> {
  const [only] = waiting;
  const excluded = waiting.length === 1 && only?.state === 'proposed' ? authorsOf(only) : [];
  if (escalated) return orEscalationContacts(desk, await escalationContacts(desk, excluded));
  const lists = await Promise.all(
    waiting.map(async (one) =>
      orEscalationContacts(desk, await (one ? nextToAct(desk, one) : approversBesides(desk)), excluded),
    ),
  );
  return orEscalationContacts(desk, [...new Set(lists.flat())]);
}

export async function recipientsOf(desk: Desk, content: Content): Promise<string[]> {
  switch (content.type) {
    case 'approval_wanted': {
      const authors = authorsOf(content.operation);
      return orEscalationContacts(desk, await approversBesides(desk, authors), authors);
    }
    case 'operation_news':
      return recipientsOfNews(desk, content.operation);
    case 'unsettled':
      return recipientsOfReminder(desk, [content.operation], content.escalated);
    case 'many_unsettled':
      return recipientsOfReminder(desk, content.operations, content.escalated);
    case 'overdue':
      return recipientsOfReminder(
        desk,
        content.requests.map(({ live }) => live),
        content.escalated,
      );
    case 'case_news':
    case 'follow_ups':
      return orEscalationContacts(desk, await desk.access.present(content.owner ? [content.owner] : [], 'view'));
    case 'cases_unowned':
      return escalationContacts(desk, [content.formerOwner]);
    default:
      return [];
  }
}
