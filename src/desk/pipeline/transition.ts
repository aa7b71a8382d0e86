import { isDisputed, moneyOf } from '../../actions/rules.js';
import { nextInSeries, stoppedShort } from '../../actions/series.js';
import { isOnRequest, subjectOf } from '../../domain/action.js';
import { operationMessageKey, Priority } from '../../domain/message.js';
import { isContradicted } from '../../domain/money.js';
import {
  approversOf,
  isLive,
  type Operation,
  type OperationState,
  type Person,
  waitingAuthorsOf,
} from '../../domain/operation.js';
import * as messages from '../../store/messages.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import type { Db } from '../../store/schema.js';
import { channelFor, commit, type Desk, type RequestWithOperation } from '../context.js';
import { auditOperation } from '../records/audit-trail.js';

/** The states that every author of an operation has to hear about. */
const SETBACKS: OperationState[] = ['unconfirmed', 'refused', 'stale', 'superseded', 'expired', 'rehearsed'];

/** Any other ending is news only to an author who has been waiting for someone else. */
const isNews = (operation: Operation) =>
  SETBACKS.includes(operation.state) ||
  (!isLive(operation.state) && !nextInSeries(operation) && waitingAuthorsOf(operation).length > 0) ||
  // A multi-cycle adjustment stopped early by itself after this cycle was applied, so nobody knows unless they are told.
  (operation.state === 'applied' && !operation.mayHaveArrived && stoppedShort(operation));

export const messageKeyOf = (operation: Operation) =>
  isOnRequest(operation.action)
    ? subjectOf(operation.action)
    : operationMessageKey(operation.series?.id ?? operation.id);

export function channelOf(desk: Desk, { action }: Operation): string {
  return isOnRequest(action) ? channelFor(desk, action.seen.kind) : desk.settings.SLACK_CHANNEL_ID;
}

/** Who caused a step, and the word for it in the audit log. */
export interface TransitionCause {
  by: Person;
  outcome?: string;
}

/**
 * The one way an operation changes: its state, its audit entry and its messages, together.
 * Undefined when someone else moved it first.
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
  if (!isLive(to.state)) Object.assign(to, { settledAt: from.settledAt ?? now, dueAt: undefined });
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
  if (moved || shownOf(to) !== shownOf(from)) await messages.touch(tx, [parentKey], Priority.decision);
  if (newDispute || (moved && isNews(to))) {
    const topic = { type: 'operation_news', operationId: to.id, state: to.state } as const;
    const key = `news:${to.id}:${to.revision}`;
    await messages.queue(tx, { key, topic, parentKey, channel: channelOf(desk, to), priority: Priority.decision }, now);
  }
  if (moved || to.takenUp !== from.takenUp) {
    // The reply that asked for the approval loses its button.
    if (from.state === 'proposed') await messages.touch(tx, [askingKeyOf(from)], Priority.news, { postedOnly: true });
    await askForApproval(desk, tx, to);
  }
  return to;
}

/** `handledBy` is set on a proposal that was made again after a restore. */
const askingKeyOf = (proposal: Operation) =>
  ['wanted', proposal.id, approversOf(proposal).length, proposal.handledBy].join(':');

/** Slack notifies nobody of an edit, so a proposal asks for each approval in a reply of its own. */
export async function askForApproval(desk: Desk, tx: Db, operation: Operation): Promise<void> {
  if (operation.state !== 'proposed') return;
  const topic = {
    type: 'approval_wanted',
    operationId: operation.id,
    approvals: approversOf(operation).length,
  } as const;
  const place = { parentKey: messageKeyOf(operation), channel: channelOf(desk, operation) };
  const key = askingKeyOf(operation);
  await messages.queue(tx, { key, topic, ...place, priority: Priority.decision }, desk.clock.now());
}

/** What its message shows besides its state. */
const shownOf = ({ failure, approverProblem, untied, restored, result, takenUp }: Operation) =>
  JSON.stringify([failure?.kind, approverProblem, untied, restored, result, takenUp]);

const disputeOf = (operation: Operation) =>
  JSON.stringify([operation.result?.differs, moneyOf(operation).lines.filter(isContradicted)]);

/** `also` runs in the same transaction, and only if the move happened. */
export function transition(
  desk: Desk,
  from: Operation,
  change: Partial<Operation>,
  {
    cause,
    also,
  }: {
    cause?: TransitionCause;
    also?: (tx: Db, moved: Operation, held?: RequestWithOperation) => Promise<unknown>;
  } = {},
) {
  return commit(desk, async (tx) => {
    const held = isOnRequest(from.action) ? await requests.lock(tx, subjectOf(from.action)) : undefined;
    const moved = await transitionWithin(desk, tx, from, change, cause);
    if (moved) await also?.(tx, moved, held && { ...held, live: isLive(moved.state) ? moved : undefined });
    return moved;
  });
}
