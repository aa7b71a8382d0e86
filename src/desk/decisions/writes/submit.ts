// The write pipeline, which takes every change to Bootpay from a submitted form to a confirmed outcome. This file
// checks a submit and stores it as an operation; send.ts sends it, and transition.ts records each change of state.

import { type ActionKind, kindOfAction } from '../../../actions/presenters.js';
import {
  canBeProposed,
  isDecline,
  requestRulesOf,
  risksOtherDebt,
  sameFigures,
  stakeOfAction,
  switchedOffIn,
} from '../../../actions/rules.js';
import { approvedActionOf } from '../../../actions/series.js';
import { type Action, isOnRequest, subjectOf } from '../../../domain/action.js';
import {
  type Difference,
  followersOf,
  hasNoApproval,
  type Operation,
  type Person,
  type Preconditions,
} from '../../../domain/operation.js';
import { type Db, lockName } from '../../../store/schema.js';
import { commit, type Desk } from '../../core/context.js';
import * as messages from '../../core/outbox.js';
import { Priority } from '../../core/outbox.js';
import type { Denial } from '../../core/rights.js';
import { queueMessage } from '../../core/topic.js';
import { auditAction, auditOperation } from '../../records/audit-trail.js';
import { queueCard } from '../cards/card.js';
import type { RequestWithOperation } from '../cards/requests-sql.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { channelOf, messageKeyOf } from '../operations/messages.js';
import * as operations from '../operations/operations-sql.js';
import { askForApproval, transitionWithin } from '../operations/transition.js';
import { proposalExpiry } from './expiry.js';
import { differenceFrom } from './inspect.js';
import { operationTopic } from './operation-message.js';
import { onceApproved, startPlan } from './plans.js';
import { secondApprovalReason } from './second-approval.js';
import {
  blockingOperation,
  bypassesRequest,
  proposalsCancelledBy,
  type WriteHistory,
  without,
  writeHistoryOf,
} from './write-history.js';

export interface Submission {
  /**
   * A unique id created when the form opened. It becomes the operation's id, so that a repeated submit is recognised.
   */
  nonce: string;
  action: Action;
  actor: Person;
  /** The preconditions: the state of the subscription when the form opened. */
  preconditions?: Preconditions;
  /** The id of the proposal whose amounts the form showed, if the form was opened on a proposal. */
  proposalId?: string;
  /**
   * True if the form was labelled "dry run". The operation then stays a dry run even if `DRY_RUN` has been turned off
   * since.
   */
  dryRun?: boolean;
}

/** `proposing` is true when the submitter may propose but not approve, so the submit does not count as an approval. */
type Admission = Submission & Pick<Operation, 'replaced'> & { proposing: boolean };

/** Why a submit was refused. A refused submit creates no operation, but is recorded in the audit log. */
export type SubmitRefusal =
  | { result: 'denied'; denial: Denial }
  | { result: 'switched_off'; kind: ActionKind }
  | { result: 'busy'; operation?: Operation }
  | { result: 'changed'; difference?: Difference; by?: Operation }
  | { result: 'closed' | 'own_proposal' | 'proposal_gone' };

export type Submitted =
  { result: 'accepted'; operation: Operation } | { result: 'repeated'; operation: Operation } | SubmitRefusal;

/**
 * The entry point of the write pipeline. When the result is "accepted", the operation has been committed to the
 * database. Bootpay is never called here.
 */
export async function submit(desk: Desk, submission: Submission): Promise<Submitted> {
  const { action, actor } = submission;
  const cannotDecide = await desk.access.denial(actor.id, 'decide');
  const mayBeProposal = canBeProposed(kindOfAction(action)) && !submission.proposalId;
  // If an approver group cannot be read right now, the user may be an approver. Refuse the submit instead of treating
  // it as a proposal.
  const denial =
    cannotDecide && mayBeProposal && !cannotDecide.unreadable
      ? await desk.access.denial(actor.id, 'propose')
      : cannotDecide;
  const outcome = await commit(desk, async (tx) => {
    const tracked = isOnRequest(action) ? await trackedRequests.lock(tx, subjectOf(action)) : undefined;
    const submitted: Submitted = denial
      ? { result: 'denied', denial }
      : await admit(desk, tx, { ...submission, proposing: cannotDecide !== undefined }, tracked);
    if (submitted.result === 'accepted' && submitted.operation.state === 'scheduled')
      await startPlan(desk, tx, submitted.operation);
    if (submitted.result !== 'accepted' && submitted.result !== 'repeated') {
      const who = { actor: actor.id, actorName: actor.name };
      const subscriptionId = subscriptionOf(action, tracked);
      await auditAction(tx, action, { at: desk.clock.now(), ...who, outcome: submitted.result, subscriptionId });
    }
    return submitted;
  });
  if (outcome.result === 'accepted') desk.wake('send');
  return outcome;
}

const subscriptionOf = (action: Action, tracked?: RequestWithOperation) =>
  isOnRequest(action) ? tracked?.request.subscriptionId : action.contract.id;

async function admit(
  desk: Desk,
  tx: Db,
  submission: Admission,
  tracked: RequestWithOperation | undefined,
): Promise<Submitted> {
  const { action, actor, proposalId } = submission;
  const subscriptionId = subscriptionOf(action, tracked);
  if (subscriptionId) await lockName(tx, subscriptionId);
  const history = await writeHistoryOf(tx, isDecline(action) ? undefined : subscriptionId, desk.clock.now());
  const live = tracked ? tracked.live : history.live.find((other) => subjectOf(other.action) === subjectOf(action));
  const inTheWay = tracked && !submission.proposing ? proposalsCancelledBy(history, tracked) : [];
  const refusal = await refusalFor(desk, tx, submission, tracked, without(history, inTheWay), live);
  if (refusal || live || proposalId) {
    const earlier = await earlierSubmit(tx, submission);
    if (earlier) return { result: 'repeated', operation: earlier };
  }
  if (refusal) return refusal;
  if (proposalId && proposalId !== live?.id) return { result: 'proposal_gone' };
  for (const other of inTheWay) {
    const change = { state: 'cancelled', handledBy: actor.id, madeWay: true } as const;
    if (!(await transitionWithin(desk, tx, other, change, { by: actor }))) return { result: 'busy', operation: other };
  }
  if (!live) return createOperation(desk, tx, submission, tracked, history);
  return answerProposal(desk, tx, live, submission, tracked, history);
}

/** Handles a submit on a request or subscription that has a live proposal: approves it, replaces it, or is refused. */
async function answerProposal(
  desk: Desk,
  tx: Db,
  live: Operation,
  submission: Admission,
  tracked: RequestWithOperation | undefined,
  history: WriteHistory,
): Promise<Submitted> {
  const { action, actor, proposalId } = submission;
  if (live.dueAt !== undefined && live.dueAt <= desk.clock.now()) {
    await transitionWithin(desk, tx, live, { state: 'expired' });
    return { result: 'proposal_gone' };
  }
  if (submission.proposing) return { result: 'busy', operation: live };
  if (sameFigures(live.action, action)) {
    if (live.actor.id === actor.id || live.proposer?.id === actor.id) return { result: 'own_proposal' };
    if (risksOtherDebt(live, submission.preconditions?.debt)) return { result: 'changed', difference: 'debt' };
    return hasNoApproval(live)
      ? recordFirstApproval(desk, tx, live, submission, history)
      : recordSecondApproval(desk, tx, live, submission);
  }
  // Different amounts replace the proposal and restart its approvals, but only if the submitter's form showed the
  // proposal. Rejecting or withdrawing always replaces the proposal.
  if (!isDecline(action) && !proposalId) return { result: 'busy', operation: live };
  // The form's nonce becomes the id of the operation that replaces the proposal. If an earlier submit of this form has
  // used that id, the insert would fail, so the proposal must not be cancelled.
  if (await operations.get(tx, submission.nonce)) return { result: 'busy', operation: live };
  const change = { state: 'cancelled', handledBy: actor.id, successorId: submission.nonce } as const;
  if (!(await transitionWithin(desk, tx, live, change, { by: actor }))) return { result: 'proposal_gone' };
  const replaced = { id: live.id, authors: followersOf(live) };
  return createOperation(desk, tx, { ...submission, replaced }, tracked, history);
}

async function refusalFor(
  { settings }: Desk,
  tx: Db,
  { action, preconditions }: Submission,
  tracked: RequestWithOperation | undefined,
  history: WriteHistory,
  live?: Operation,
): Promise<SubmitRefusal | undefined> {
  const kind = switchedOffIn(action, settings.ACTIONS_OFF);
  if (kind) return { result: 'switched_off', kind };
  if (isOnRequest(action) && !(tracked && requestRulesOf(action).allows(tracked.request.status)))
    return { result: 'closed' };
  const blocker = blockingOperation(history, live);
  if (blocker) return { result: 'busy', operation: blocker };
  if (preconditions && !isDecline(action) && preconditions.changes !== history.preconditions.changes)
    return { result: 'changed', by: history.latest };
  if (history.plan && history.plan.id !== preconditions?.planId) return { result: 'changed', by: history.plan };
  // Staff cannot terminate while the customer's own request to end the contract waits. The check before sending would
  // also stop this write, but until then the queued operation would block approving the customer's request.
  if (await bypassesRequest(tx, action)) return { result: 'changed', difference: 'requested' };
  const difference =
    tracked && isOnRequest(action) ? differenceFrom(action, preconditions, tracked.request) : undefined;
  return difference && { result: 'changed', difference };
}

/**
 * The operation that an earlier submit of this same form created or approved, if there is one with the same amounts.
 */
async function earlierSubmit(tx: Db, { nonce, proposalId, actor, action }: Submission) {
  const own = await operations.get(tx, nonce);
  const proposal = own || !proposalId ? undefined : await operations.get(tx, proposalId);
  const earlier =
    own ?? (proposal?.seconder?.id === actor.id || proposal?.takenUp?.nonce === nonce ? proposal : undefined);
  return earlier && sameFigures(approvedActionOf(earlier), action) ? earlier : undefined;
}

async function createOperation(
  desk: Desk,
  tx: Db,
  submission: Admission,
  tracked: RequestWithOperation | undefined,
  history: WriteHistory,
): Promise<Submitted> {
  const { nonce, action, actor, preconditions, proposing } = submission;
  const { settings } = desk;
  const now = desk.clock.now();
  const reason = secondApprovalReason(
    stakeOfAction(action, preconditions),
    history.preconditions.givenAlone,
    settings.SECOND_APPROVAL_ABOVE,
  );
  const operation: Operation = {
    id: nonce,
    revision: 0,
    action,
    subscriptionId: subscriptionOf(action, tracked),
    preconditions: preconditions && { ...preconditions, ...history.preconditions },
    tipsTheLimit: reason === 'running_total' || undefined,
    actor,
    proposer: proposing ? actor : undefined,
    replaced: submission.replaced,
    dryRun: settings.DRY_RUN || submission.dryRun === true,
    createdAt: now,
    ...(reason || proposing ? { state: 'proposed', dueAt: proposalExpiry(desk, action) } : onceApproved(desk, action)),
  };
  if (!(await operations.insert(tx, operation))) return explainConflict(tx, submission);
  desk.metrics.operations.inc({ state: operation.state });
  await auditOperation(tx, operation, now, proposing ? 'suggested' : operation.state);
  await showNewOperation(desk, tx, operation, tracked, now);
  await askForApproval(desk, tx, operation);
  return { result: 'accepted', operation };
}

/** The result of a submit whose operation could not be inserted: the submit is a repeat, or another write is live. */
async function explainConflict(tx: Db, submission: Submission): Promise<Submitted> {
  const { nonce, action } = submission;
  const earlier = await earlierSubmit(tx, submission);
  if (earlier) return { result: 'repeated', operation: earlier };
  return {
    result: 'busy',
    operation: (await operations.liveFor(tx, subjectOf(action))) ?? (await operations.get(tx, nonce)),
  };
}

/** Queues a new operation's own Slack message or, for an operation on a request, a redraw of the request's card. */
async function showNewOperation(
  desk: Desk,
  tx: Db,
  operation: Operation,
  tracked: RequestWithOperation | undefined,
  now: number,
): Promise<void> {
  const key = messageKeyOf(operation);
  if (!tracked) {
    await queueMessage(desk, tx, operationTopic.of({ operationId: operation.id }), {
      key,
      channel: channelOf(desk, operation),
      priority: Priority.decision,
    });
  } else {
    // The request was withdrawn by id before its details were first fetched, so it has no card yet.
    if (tracked.readAt === undefined) {
      await trackedRequests.mark(tx, [key], { read_at: now });
      await queueCard(desk, tx, tracked, Priority.decision);
    }
    await messages.touch(tx, [key], Priority.decision);
  }
}

/**
 * Records an approver's approval of a proposal that a proposer wrote, which so far has no approval at all. The second
 * approver's limit is applied now, as it would be if this approver had filled in the form.
 */
async function recordFirstApproval(
  desk: Desk,
  tx: Db,
  proposal: Operation,
  submission: Submission,
  { preconditions }: WriteHistory,
): Promise<Submitted> {
  const { nonce, actor, action } = submission;
  const { SECOND_APPROVAL_ABOVE } = desk.settings;
  const reason = secondApprovalReason(
    stakeOfAction(action, proposal.preconditions),
    preconditions.givenAlone,
    SECOND_APPROVAL_ABOVE,
  );
  const change: Partial<Operation> = {
    actor,
    takenUp: { nonce, comment: action.comment },
    tipsTheLimit: reason === 'running_total' || undefined,
    dryRun: proposal.dryRun || submission.dryRun === true,
    ...(reason ? { dueAt: proposalExpiry(desk, action) } : onceApproved(desk, action)),
  };
  const operation = await transitionWithin(desk, tx, proposal, change, {
    by: actor,
    outcome: change.state ?? 'proposed',
  });
  return operation ? { result: 'accepted', operation } : { result: 'proposal_gone' };
}

async function recordSecondApproval(
  desk: Desk,
  tx: Db,
  proposal: Operation,
  submission: Submission,
): Promise<Submitted> {
  const { actor, action } = submission;
  const change: Partial<Operation> = {
    ...onceApproved(desk, action),
    seconder: { ...actor, comment: action.comment },
    dryRun: proposal.dryRun || submission.dryRun === true,
  };
  const operation = await transitionWithin(desk, tx, proposal, change, { by: actor, outcome: 'seconded' });
  return operation ? { result: 'accepted', operation } : { result: 'proposal_gone' };
}
