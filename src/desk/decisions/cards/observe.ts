import { isDecline, requestRulesOf } from '../../../actions/rules.js';
import { isOnRequest } from '../../../domain/action.js';
import { differenceIn, type Operation } from '../../../domain/operation.js';
import {
  endsSubscription,
  isApprovedEnding,
  isDuplicateOfSignup,
  isOpen,
  isRepriced,
  mayBeApproved,
  preconditionsOfRequest,
  Request,
  sameTerms,
  termsOf,
  withEndingNoted,
  withoutPersonalDetails,
} from '../../../domain/request.js';
import { moneyOfRecord } from '../../../domain/request-money.js';
import { MINUTE, secondsToMs } from '../../../domain/time.js';
import type { Db } from '../../../store/schema.js';
import { channelFor, commit, type Desk } from '../../core/context.js';
import * as messages from '../../core/outbox.js';
import { Priority, type StoredTopic } from '../../core/outbox.js';
import { queueMessage } from '../../core/topic.js';
import { completedProposal } from '../../legacy/forms.js';
import * as audit from '../../records/audit-sql.js';
import { headlineOf } from '../../records/audit-trail.js';
import * as accountChanges from '../../shop/sql/account-changes.js';
import * as subscriptions from '../../shop/sql/subscriptions.js';
import * as operations from '../operations/operations-sql.js';
import { transitionWithin } from '../operations/transition.js';
import { queueCard } from './card.js';
import { statusColumns } from './card-state.js';
import { recordDecisionEvent } from './decision-events.js';
import { statusNewsTopic, termsNewsTopic } from './news.js';
import { reconcile } from './reconcile.js';
import * as trackedRequests from './requests-sql.js';
import { ReadReason, type RequestWithOperation } from './requests-sql.js';

/** For this long after a decision, a read that still says "pending" is treated as stale, not as a reopened request. */
const READ_LAG = 5 * MINUTE;
const MAX_READ_INTERVAL = 10 * MINUTE;

/** Stores a freshly fetched request, unless the stored request changed while Bootpay was being read. */
export async function observe(desk: Desk, before: RequestWithOperation, fresh: Request): Promise<void> {
  await commit(desk, async (tx) => {
    const current = await trackedRequests.lock(tx, before.key);
    if (current?.revision === before.revision) await observeWithin(desk, tx, current, fresh);
  });
  if (fresh.status !== 'pending' || before.readAt === undefined) desk.wake('accounts');
}

/**
 * Stores a freshly fetched request, and updates its card, its ledger entry and any proposal on it. `current` must have
 * been locked in this transaction.
 */
export async function observeWithin(desk: Desk, tx: Db, current: RequestWithOperation, read: Request): Promise<void> {
  const now = desk.clock.now();
  const { key, request: stored, live } = current;
  const fresh = await mergeRead(tx, current, read, now);
  const skip = () =>
    trackedRequests.mark(tx, [key], { read_reason: null, next_read_at: now + secondsToMs(desk.settings.POLL_SECONDS) });
  // The desk's own write may have caused the new status. Leave it to that write's read-back to say who made the
  // decision.
  if (live && inFlight(live) && fresh.status !== stored.status) {
    if (fresh.status !== 'pending' && live.state === 'unconfirmed')
      await transitionWithin(desk, tx, live, { dueAt: now });
    // Bootpay shows a decision that may not be the desk's write. Its event is recorded now, without waiting for an
    // approver to settle that write.
    if (live.untied) await recordDecisionEvent(tx, { ...current, request: fresh }, now);
    return skip();
  }
  if (reopens(stored, fresh) && now - (current.decidedAt ?? 0) < READ_LAG) return skip();

  const columns = { read_reason: null, read_at: now, next_read_at: now + readInterval(desk, current, fresh, now) };
  if (current.readAt === undefined) return storeFirstRead(desk, tx, current, fresh, columns);
  if (isSame(stored, fresh)) return trackedRequests.mark(tx, [key], columns);

  await storeChange(desk, tx, current, fresh, columns);
  if (live?.state === 'proposed') await recheckProposal(desk, tx, live, stored, fresh);
}

const reopens = (stored: Request, fresh: Request) =>
  fresh.status === 'pending' && stored.status !== 'pending' && stored.status !== 'unknown';

/** Whether the desk has yet to store how a request was decided: its detail is unread, or it was open when last read. */
export const awaitsOutcome = ({ readAt, request }: RequestWithOperation) =>
  readAt === undefined || isOpen(request.status);

/** Combines a new read with the stored request, giving the request as it should now be stored. */
async function mergeRead(tx: Db, current: RequestWithOperation, read: Request, now: number): Promise<Request> {
  const stored = current.request;
  const replacesStored = awaitsOutcome(current) || read.status === 'pending';
  const mayComeLate = replacesStored && isApprovedEnding(read);
  const endedAt = mayComeLate ? await subscriptions.firstEndedAt(tx, read.subscriptionId ?? '') : undefined;
  return replacesStored ? withEndingNoted(stored, read, now, endedAt) : mergeIntoClosed(stored, read);
}

/** Saves a changed request, updates the ledger and the card, and reports a new status or price in the card's thread. */
async function storeChange(
  desk: Desk,
  tx: Db,
  current: RequestWithOperation,
  fresh: Request,
  columns: { read_at: number },
) {
  const now = columns.read_at;
  const { key, request: stored } = current;
  const statusChanged = fresh.status !== stored.status;
  await trackedRequests.save(tx, current, fresh, {
    ...columns,
    ...(statusChanged && statusColumns(current, fresh.status, now)),
    ...(statusChanged && (await undoFalseReopening(tx, current, fresh, now))),
  });
  await reconcile(desk, tx, key);
  if (statusChanged) await accountChanges.add(tx, [fresh]);
  // A reopened request has no card yet if it was decided before the desk first saw it.
  if (reopens(stored, fresh)) await queueCard(desk, tx, { ...current, request: fresh }, Priority.arrival);
  await messages.touch(tx, [key], statusChanged ? Priority.decision : Priority.arrival);
  const [before, after] = [termsOf(stored), termsOf(fresh)];
  if (statusChanged)
    await reportChange(desk, tx, current, fresh, statusNewsTopic.of({ status: fresh.status, was: stored.status }));
  else if (isRepriced(before, after) && fresh.status === 'pending')
    await reportChange(desk, tx, current, fresh, termsNewsTopic.of({ before, after }));
}

/** Marks a proposal as stale if its request has been decided, or no longer matches what the proposal's form showed. */
async function recheckProposal(desk: Desk, tx: Db, proposal: Operation, stored: Request, fresh: Request) {
  const statusChanged = fresh.status !== stored.status;
  // A rejection moves no money, so new terms do not outdate it.
  if (!statusChanged && isDecline(proposal.action)) return;
  const [before, after] = [termsOf(stored), termsOf(fresh)];
  const termsChanged = !sameTerms(before, after);
  const difference = statusChanged
    ? 'decided'
    : (differenceIn(proposal.preconditions, preconditionsOfRequest(fresh)) ?? (termsChanged && 'amounts'));
  const completed = difference === 'amounts' && completedProposal(desk, proposal, after);
  if (difference)
    await transitionWithin(desk, tx, proposal, completed ? { action: completed } : { state: 'stale', difference });
}

/**
 * Merges a new read into a closed request. Only the recorded amounts are updated, and the status if Bootpay has clearly
 * reversed the decision.
 */
function mergeIntoClosed(stored: Request, read: Request): Request {
  const overturns =
    stored.status === 'approved'
      ? read.status === 'rejected' || read.status === 'withdrawn'
      : read.status === 'approved';
  // A sign-up's amounts come from its subscription, whose price may have changed since, so the stored amounts are kept.
  const { recorded } = stored.source === 'signup' && !overturns ? stored : read;
  return { ...stored, status: overturns ? read.status : stored.status, recorded };
}

/**
 * A request can appear to reopen when Bootpay's reads lag for longer than `READ_LAG`. If its record now shows the
 * desk's own decision, returns the columns that undo the reopening.
 */
async function undoFalseReopening(
  tx: Db,
  { key, reopenedAt, request }: RequestWithOperation,
  fresh: Request,
  now: number,
) {
  if (reopenedAt === undefined || request.status !== 'pending') return {};
  const operation = (await operations.historyOf(tx, key)).findLast(({ state }) => state === 'applied');
  if (!operation || !isOnRequest(operation.action)) return {};
  const { finding } = requestRulesOf(operation.action).readBackVerdict(fresh, { operation, now });
  return finding === 'ours' ? { reopened_at: null, decided_at: operation.settledAt } : {};
}

const inFlight = (operation: Operation) => operation.state === 'sending' || operation.mayHaveArrived === true;

/** Compares two requests as JSON. Parsing them first puts their keys in the same order. */
const isSame = (stored: Request, fresh: Request) =>
  JSON.stringify(Request.parse(stored)) === JSON.stringify(Request.parse(fresh));

/**
 * The delay until a request's next routine read. A pending request is due at every poll, as the call budget allows. Any
 * other request is read less often the longer it has waited.
 */
function readInterval({ settings }: Desk, current: RequestWithOperation, fresh: Request, now: number): number {
  const halfPoll = Math.round(secondsToMs(settings.POLL_SECONDS) / 2);
  if (fresh.status === 'pending') return halfPoll;
  return Math.max(
    halfPoll,
    Math.min(MAX_READ_INTERVAL, Math.round((now - (current.decidedAt ?? current.seenAt)) / 20)),
  );
}

async function storeFirstRead(
  desk: Desk,
  tx: Db,
  current: RequestWithOperation,
  fresh: Request,
  columns: { read_at: number },
) {
  const now = columns.read_at;
  if (mayBeApproved(fresh) && !isDuplicateOfSignup(fresh)) return storeWithoutCard(desk, tx, current, fresh, columns);
  // The account review records the event of a decision that was made before this first read. It also ends any proposal
  // to terminate the same subscription by command.
  if (fresh.status !== 'pending' || endsSubscription(fresh.kind)) await accountChanges.add(tx, [fresh]);
  if (!isOpen(fresh.status) || (await hasDuplicateSignup(tx, fresh, now)))
    return trackedRequests.forget(tx, current.key);
  await trackedRequests.save(tx, current, fresh, { ...columns, ...statusColumns(current, fresh.status, now) });
  await queueCard(
    desk,
    tx,
    { ...current, request: fresh },
    current.readReason === ReadReason.backlog ? Priority.backlog : Priority.arrival,
  );
}

/** Stores and books a request that was approved before the desk first read it. Such a request gets no card. */
async function storeWithoutCard(
  desk: Desk,
  tx: Db,
  current: RequestWithOperation,
  fresh: Request,
  columns: { read_at: number },
) {
  const now = columns.read_at;
  const { source, status, customer, reason } = fresh;
  const named = desk.settings.STORE_CONTACTS && { customer: { id: customer.id, name: customer.name }, reason };
  await trackedRequests.save(
    tx,
    current,
    { ...withoutPersonalDetails(fresh), ...named },
    // `verify_at` schedules another read of the amounts, in case only the request's list row was available this time.
    { ...columns, ...statusColumns(current, status, now), verify_at: source === 'request' ? now : null },
  );
  await reconcile(desk, tx, current.key);
  await accountChanges.add(tx, [fresh]);
}

/**
 * Whether this sign-up is already covered by its duplicate in Bootpay's other list (subscriptions or requests). The
 * subscription's card is preferred, unless the request's card already exists.
 */
async function hasDuplicateSignup(tx: Db, request: Request, now: number): Promise<boolean> {
  const { source, subscriptionId, subscriptionStatus = 'pending' } = request;
  const signup = source === 'request' ? await trackedRequests.get(tx, `signup:${subscriptionId}`) : undefined;
  // A slow read can still show the duplicate as pending after the sign-up has been decided.
  if (isDuplicateOfSignup(request) && now - (signup?.decidedAt ?? 0) < READ_LAG) return true;
  // Only a pending subscription has a duplicate. A sign-up's card can stay open longer, while its approval is
  // unconfirmed.
  if (!subscriptionId || subscriptionStatus !== 'pending') return false;
  if (source === 'request') return signup?.request.status === 'pending';
  const others = await trackedRequests.openFor(tx, subscriptionId);
  return others.some(
    (other) => other.request.source === 'request' && other.request.status === 'pending' && other.readAt !== undefined,
  );
}

async function reportChange(desk: Desk, tx: Db, current: RequestWithOperation, fresh: Request, topic: StoredTopic) {
  const now = desk.clock.now();
  const { key, revision, request: stored } = current;
  const entry = {
    at: now,
    actor: 'bootpay',
    actorName: fresh.decidedBy,
    action: topic.type === termsNewsTopic.type ? 'reprice' : 'status',
    outcome: fresh.status,
    requestId: fresh.id,
    subscriptionId: fresh.subscriptionId,
    amountBefore: headlineOf(moneyOfRecord(stored)).amountAfter,
    amountAfter: headlineOf(moneyOfRecord(fresh)).amountAfter,
    reason: fresh.rejectReason,
  };
  await audit.append(tx, entry, key);
  await queueMessage(desk, tx, topic, {
    key: `news:${key}:${revision}`,
    parentKey: key,
    channel: channelFor(desk, fresh.kind),
  });
}
