// An operation is the stored attempt to carry out one write to Bootpay. This folder has its table, how it is shown,
// and, in this file, the one way to change its state. `cards` and `writes` both do that.

import { isDisputed, moneyOf } from '../../../actions/rules.js';
import { nextInSeries, stoppedShort } from '../../../actions/series.js';
import { isContradicted } from '../../../domain/money.js';
import {
  approversOf,
  isAtRisk,
  isLive,
  isSettled,
  type Operation,
  type OperationState,
  type Person,
  waitingAuthorsOf,
} from '../../../domain/operation.js';
import type { Db } from '../../../store/schema.js';
import type { Desk } from '../../core/context.js';
import * as messages from '../../core/outbox.js';
import { Priority } from '../../core/outbox.js';
import { queueMessage } from '../../core/topic.js';
import { auditOperation } from '../../records/audit-trail.js';
import { approvalWantedTopic, channelOf, messageKeyOf, operationNewsTopic, planClearedTopic } from './messages.js';
import * as operations from './operations-sql.js';

/**
 * The states that all of an operation's proposers and approvers are notified of. `rehearsed` is the end of a dry run.
 */
const SETBACKS: OperationState[] = ['unconfirmed', 'refused', 'stale', 'superseded', 'expired', 'rehearsed'];

/**
 * Whether an operation's new state gets a thread reply. A setback always does. Any other final state does only if a
 * proposer or approver has been waiting for someone else to act.
 */
const needsNotification = (operation: Operation) =>
  SETBACKS.includes(operation.state) ||
  operation.disproved === true ||
  (!isLive(operation.state) && !nextInSeries(operation) && waitingAuthorsOf(operation).length > 0) ||
  // This cycle was applied but the rest of its series will not be sent, which nobody would notice without a reply.
  (operation.state === 'applied' && !operation.mayHaveArrived && stoppedShort(operation));

/** Who caused a transition. `outcome` is recorded in the audit log in place of the new state's name. */
export interface TransitionCause {
  by: Person;
  outcome?: string;
}

/**
 * Changes an operation, and writes its audit entry and queues its Slack messages in the same transaction. Every
 * transition must go through this function. Returns undefined if someone else changed the operation first.
 */
export async function transitionWithin(
  desk: Desk,
  tx: Db,
  from: Operation,
  change: Partial<Operation>,
  cause?: TransitionCause,
) {
  const now = desk.clock.now();
  const to: Operation = { ...from, ...change, revision: from.revision + 1 };
  if (isSettled(to.state)) Object.assign(to, { settledAt: from.settledAt ?? now, dueAt: undefined });
  if (!(await operations.replace(tx, from, to))) return undefined;
  const moved = to.state !== from.state;
  if (to.state === 'sending' || cause) await desk.restoreMarker.advance(tx);
  const newDispute = to.state === 'applied' && isDisputed(to) && disputeOf(to) !== disputeOf(from);
  if (moved || cause?.outcome) {
    if (moved) desk.metrics.operations.inc({ state: to.state });
    desk.log.info(
      { operation: to.id, action: to.action.type, state: to.state, code: to.failure?.code },
      'operation moved',
    );
    await auditOperation(tx, to, now, cause?.outcome ?? to.state, cause?.by);
  }
  if (newDispute) await auditOperation(tx, to, now, 'differs', { id: 'bootpay' });
  const parentKey = messageKeyOf(to);
  if (moved || displayedFieldsOf(to) !== displayedFieldsOf(from))
    await messages.touch(tx, [parentKey], Priority.decision);
  const newWarning = to.state === 'scheduled' && to.difference !== undefined && to.difference !== from.difference;
  if (newDispute || newWarning || (moved && needsNotification(to))) await queueNews(desk, tx, to);
  if (isAtRisk(from) && !moved && !to.difference)
    await queueNews(desk, tx, to, planClearedTopic.of({ operationId: to.id }));
  if (moved || to.takenUp !== from.takenUp) {
    // Redraw the reply that asked for the approval, to remove its button.
    if (from.state === 'proposed')
      await messages.touch(tx, [approvalRequestKeyOf(from)], Priority.news, { postedOnly: true });
    await askForApproval(desk, tx, to);
  }
  return to;
}

/** Queues the thread reply that tells of an operation's present state. */
export const queueNews = (
  desk: Desk,
  tx: Db,
  operation: Operation,
  topic = operationNewsTopic.of({ operationId: operation.id, state: operation.state }),
) =>
  queueMessage(desk, tx, topic, {
    key: `news:${operation.id}:${operation.revision}`,
    parentKey: messageKeyOf(operation),
    channel: channelOf(desk, operation),
    priority: Priority.decision,
  });

/**
 * The message key of the reply that asks for a proposal's next approval. `handledBy` gives a new key to a proposal that
 * was proposed again after a database restore.
 */
export const approvalRequestKeyOf = (proposal: Operation) =>
  ['wanted', proposal.id, approversOf(proposal).length, proposal.handledBy].join(':');

/**
 * Queues a thread reply that asks for a proposal's next approval. A new reply is needed because Slack notifies nobody
 * of an edited message.
 */
export async function askForApproval(desk: Desk, tx: Db, operation: Operation): Promise<void> {
  if (operation.state !== 'proposed') return;
  const topic = approvalWantedTopic.of({ operationId: operation.id, approvals: approversOf(operation).length });
  await queueMessage(desk, tx, topic, {
    key: approvalRequestKeyOf(operation),
    parentKey: messageKeyOf(operation),
    channel: channelOf(desk, operation),
    priority: Priority.decision,
  });
}

/**
 * The fields, other than the state, that an operation's Slack message shows. Serialised so that they can be compared.
 */
const displayedFieldsOf = ({
  failure,
  approverProblem,
  untied,
  restored,
  result,
  takenUp,
  difference,
  plan,
}: Operation) => JSON.stringify([failure?.kind, approverProblem, untied, restored, result, takenUp, difference, plan]);

const disputeOf = (operation: Operation) =>
  JSON.stringify([operation.result?.differs, moneyOf(operation).lines.filter(isContradicted)]);
