import { callFor, rulesOf, switchedOffIn } from '../../../actions/rules.js';
import { firstInSeries } from '../../../actions/series.js';
import { readReply } from '../../../bootpay/replies.js';
import type { WriteOutcome } from '../../../bootpay/transport.js';
import { isOnRequest, subjectOf } from '../../../domain/action.js';
import { type Failure, failureOf, isRejection } from '../../../domain/failure.js';
import { answerableFor, authorsOf, isLive, type Operation } from '../../../domain/operation.js';
import { DAY, MINUTE, SECOND } from '../../../domain/time.js';
import type { Desk } from '../../core/context.js';
import * as feeds from '../../shop/sql/feeds.js';
import { observeWithin } from '../cards/observe.js';
import * as trackedRequests from '../cards/requests-sql.js';
import * as operations from '../operations/operations-sql.js';
import { advancePlan } from './advance-plan.js';
import { transition } from './commit-transition.js';
import { apply, knownAdjustmentsFor } from './effects.js';
import { type Inspection, inspect } from './inspect.js';
import { isNeedless } from './plan-obstacles.js';

/** How long a queued write keeps being retried, while it is certain that no attempt has reached Bootpay. */
const RETRY_WINDOW = 10 * MINUTE;
/** How long the desk reads Bootpay to learn the outcome of an unclear write, before it asks a person. */
const READ_BACK_WINDOW = 2 * MINUTE;
const MAX_BACKOFF = 15 * SECOND;
const MAX_CONCURRENT = 16;

/** Why a queued write has not been sent yet. */
type Blocker = Pick<Operation, 'failure' | 'approverProblem'>;
const NO_BLOCKER: Blocker = { failure: undefined, approverProblem: undefined };

/** Advances each due operation by one step of the write pipeline. Operations on one subscription run one at a time. */
export class Sender {
  private readonly busy = new Set<string>();

  constructor(private readonly desk: Desk) {}

  /** Safe to call while an earlier run is still waiting for Bootpay. */
  async run(): Promise<void> {
    const { db, clock, failures } = this.desk;
    if (this.busy.size >= MAX_CONCURRENT) return;
    const steps: Promise<unknown>[] = [];
    for (const { id, subject, subscription_id } of await operations.due(
      db,
      clock.now(),
      4 * MAX_CONCURRENT + failures.count,
    )) {
      const lane = subscription_id ?? subject;
      if (failures.backoffOf({ job: 'send', item: id }) > 0) continue;
      if (this.busy.has(lane) || this.busy.size >= MAX_CONCURRENT) continue;
      this.busy.add(lane);
      steps.push(failures.attempt({ job: 'send', item: id }, () => this.advance(id, lane)));
    }
    await Promise.all(steps);
  }

  private async advance(id: string, lane: string): Promise<void> {
    const { desk } = this;
    try {
      // Reload the operation, because an overlapping run may have advanced it since the due operations were listed.
      const operation = await operations.get(desk.db, id);
      if (operation?.dueAt === undefined || operation.dueAt > desk.clock.now()) return;
      await step(desk, operation);
      const after = await operations.get(desk.db, id);
      if (after && after.state !== operation.state && (!isLive(after.state) || after.state === 'unconfirmed'))
        for (const author of authorsOf(after)) desk.refreshHome(author);
      // Wake the job last, so that this subscription is no longer marked busy when the next run starts.
      desk.wake('send');
    } finally {
      this.busy.delete(lane);
    }
  }
}

function step(desk: Desk, operation: Operation): Promise<unknown> {
  switch (operation.state) {
    case 'proposed':
      return transition(desk, operation, { state: 'expired' });
    case 'scheduled':
      return advancePlan(desk, operation);
    case 'queued':
      return checkAndSend(desk, operation);
    case 'sending':
      // This process is not waiting for the write's reply, so the process that sent the write must have stopped.
      return becomeUnknown(desk, operation, { kind: 'unreachable' });
    default:
      return readBack(desk, operation);
  }
}

/** Sends a queued write if it has not expired, its approvers still have the right, and Bootpay matches its form. */
async function checkAndSend(desk: Desk, operation: Operation) {
  const { clock } = desk;
  if (switchedOffIn(operation.action, desk.settings.ACTIONS_OFF)) return stopSwitchedOff(desk, operation);
  if (clock.now() - (operation.queuedAt ?? operation.createdAt) >= RETRY_WINDOW)
    return giveUp(desk, operation, 'expired');
  const approverProblem = await problemWithApprovers(desk, operation);
  if (approverProblem === 'revoked')
    return giveUp(desk, { ...operation, approverProblem, failure: undefined }, 'expired');
  if (approverProblem) return retryLater(desk, operation, { approverProblem });
  let inspection: Inspection;
  try {
    inspection = await inspect(desk, operation);
  } catch (error) {
    return afterFailedInspection(desk, operation, failureOf(error));
  }
  if (inspection.finding !== 'as_seen') return stop(desk, operation, inspection);
  return sendChecked(desk, { ...operation, action: inspection.action ?? operation.action });
}

/** Ends a queued write that must not be sent. One that may have arrived is settled by `inspection`, or by a person. */
function stop(desk: Desk, operation: Operation, inspection: Inspection) {
  if (operation.mayHaveArrived)
    return conclude(desk, operation, inspection, { ...waitForPerson(desk), difference: inspection.difference });
  const state = operation.plan && isNeedless(inspection.difference) ? 'cancelled' : 'stale';
  return settleWith(desk, operation, inspection, { state, ...NO_BLOCKER });
}

/**
 * Stops a queued write whose kind is in ACTIONS_OFF. Bootpay is read first, since an earlier attempt may have taken
 * effect, or a plan may have nothing left to do.
 */
async function stopSwitchedOff(desk: Desk, operation: Operation) {
  const found = await inspect(desk, operation).catch((error) => void failureOf(error));
  const isMoot = found && (isNeedless(found.difference) || !['as_seen', 'unclear'].includes(found.finding));
  return stop(desk, operation, isMoot ? found : { finding: 'unclear', difference: 'switched_off' });
}

/** Postpones or refuses a write when Bootpay could not be read for the check before sending. */
async function afterFailedInspection(desk: Desk, operation: Operation, failure: Failure) {
  const { clock } = desk;
  if (failure.kind === 'incomplete' && (await isHeldByFirstLoad(desk, operation)))
    return transition(desk, operation, {
      ...NO_BLOCKER,
      failure,
      queuedAt: clock.now(),
      dueAt: clock.now() + MAX_BACKOFF,
    });
  // "Not found" may be a glitch, so the write waits for it to pass.
  const isFinal = isRejection(failure) && failure.kind !== 'not_found';
  return isFinal ? giveUp(desk, operation, 'refused', failure) : retryLater(desk, operation, { failure });
}

/** Sends a write that has passed its checks. The attempt is committed to the database before Bootpay is called. */
async function sendChecked(desk: Desk, operation: Operation) {
  const { clock, settings } = desk;
  // If a newer release has migrated the database, the write stays queued for a replica of that release to send.
  if (await desk.isOutdated()) return;
  const now = clock.now();
  const first = firstInSeries(operation);
  // A write that may already have reached Bootpay is resent with an identical body. Otherwise the call is built now,
  // with the current date.
  const call =
    (operation.mayHaveArrived && operation.call) || callFor({ ...operation, ...first }, now, settings.TIME_ZONE);
  if (operation.dryRun || settings.DRY_RUN)
    return giveUp(desk, { ...operation, ...NO_BLOCKER, call, dryRun: !operation.mayHaveArrived }, 'rehearsed');
  const sending = await transition(desk, operation, {
    state: 'sending',
    ...first,
    call,
    sentAt: now,
    dueAt: now + SECOND,
    ...NO_BLOCKER,
  });
  if (!sending) return;
  return recordOutcome(desk, sending, await desk.bootpay.write(call, operation.id));
}

/**
 * Whether a write should keep waiting for the first load of bills, which it does for up to a day. Where Bootpay ignores
 * its list filters, a subscription's debt is known only after that load.
 */
const isHeldByFirstLoad = async ({ db, clock }: Desk, { createdAt }: Operation) =>
  !(await feeds.all(db)).feeds.bills.loaded && clock.now() - createdAt < DAY;

/**
 * Checks that each approver still has the right to approve, which may have been revoked since. The last approver's
 * groups were checked on submit, so the group cache is bypassed only for an earlier approver.
 */
async function problemWithApprovers({ access }: Desk, operation: Operation): Promise<Operation['approverProblem']> {
  const approvers = answerableFor(operation);
  const problems = await Promise.all(
    approvers.map(({ id }, index) => access.problemWithApprover(id, { rereadGroups: index < approvers.length - 1 })),
  );
  return problems.includes('revoked') ? 'revoked' : problems.find(Boolean);
}

async function recordOutcome(desk: Desk, operation: Operation, result: WriteOutcome) {
  switch (result.outcome) {
    case 'answered': {
      const effect = rulesOf(operation.action).resultIn(
        readReply(result.body),
        await knownAdjustmentsFor(desk, operation),
      );
      return effect ? apply(desk, operation, effect) : becomeUnknown(desk, operation, { kind: 'unreadable' });
    }
    case 'not_sent':
      return retryLater(desk, operation, { failure: result.failure }, result.retryAfter);
    case 'unknown':
      return becomeUnknown(desk, operation, result.failure);
    case 'refused':
      if (operation.mayHaveArrived || mayBeAboutUs(operation, result.failure))
        return becomeUnknown(desk, operation, result.failure);
      return giveUp(desk, operation, 'refused', result.failure);
  }
}

/**
 * Whether a refusal may have been caused by this very write. A gateway may have repeated the call, and Bootpay then
 * answers the repeat with "already processed".
 */
const mayBeAboutUs = ({ action }: Operation, { code = '' }: Failure) =>
  /ALREADY_PROCESSED$|^PROCESS_DUPLICATED$/.test(code) || rulesOf(action).repeatCodes?.includes(code);

async function readBack(desk: Desk, operation: Operation) {
  const inspection = await inspect(desk, operation).catch((error) => void failureOf(error));
  const now = desk.clock.now();
  const waited = now - (operation.sentAt ?? now);
  const stillUnclear: Partial<Operation> =
    waited < READ_BACK_WINDOW && operation.state === 'unknown'
      ? { dueAt: now + backoffAfter(waited) }
      : waitForPerson(desk);
  return conclude(desk, operation, inspection, stillUnclear);
}

function conclude(desk: Desk, operation: Operation, inspection: Inspection | undefined, otherwise: Partial<Operation>) {
  switch (inspection?.finding) {
    case 'ours':
      return apply(desk, operation, { ...inspection.effect, request: inspection.request }, { readBack: true });
    case 'untied':
      return transition(desk, operation, { ...waitForPerson(desk), untied: true });
    case 'differs':
    case 'theirs': {
      const { failure, handledBy } = operation;
      const refusal = !handledBy && failure && isRejection(failure) ? failure : undefined;
      const neverLanded = refusal && inspection.finding === 'theirs';
      return settleWith(desk, operation, inspection, {
        failure: refusal,
        ...(neverLanded ? { state: 'refused', mayHaveArrived: undefined } : { state: 'superseded' }),
      });
    }
    default:
      return transition(desk, operation, otherwise);
  }
}

const settleWith = (
  desk: Desk,
  operation: Operation,
  { request: fresh, difference }: Inspection,
  change: Partial<Operation>,
) =>
  transition(
    desk,
    operation,
    { difference, ...change },
    { also: async (tx, _, tracked) => tracked && fresh && observeWithin(desk, tx, tracked, fresh) },
  );

/**
 * The change that hands an operation to a person. The read-back continues every minute, in case the write takes effect
 * late.
 */
const waitForPerson = ({ clock }: Desk): Partial<Operation> => ({ state: 'unconfirmed', dueAt: clock.now() + MINUTE });

const becomeUnknown = (desk: Desk, operation: Operation, failure: Failure) =>
  transition(desk, operation, { state: 'unknown', mayHaveArrived: true, failure, dueAt: desk.clock.now() });

/**
 * Ends an operation in a state that means "nothing happened". If an earlier attempt may have reached Bootpay, that
 * cannot be claimed, so the operation goes to a person instead.
 */
async function giveUp(
  desk: Desk,
  operation: Operation,
  state: 'expired' | 'refused' | 'rehearsed',
  failure = operation.failure,
) {
  if (operation.mayHaveArrived) return transition(desk, operation, { ...waitForPerson(desk), failure });
  const { action } = operation;
  const reread = state === 'refused' && isOnRequest(action) ? [subjectOf(action)] : [];
  const also = (tx: Desk['db']) =>
    trackedRequests.mark(tx, reread, { read_reason: trackedRequests.ReadReason.changed });
  await transition(desk, operation, { state, failure: state === 'rehearsed' ? undefined : failure }, { also });
  return desk.wake('details');
}

function retryLater(desk: Desk, operation: Operation, blocker: Blocker, retryAfter = 0) {
  const now = desk.clock.now();
  const queuedAt = operation.queuedAt ?? now;
  const dueAt = Math.min(now + Math.max(Math.round(retryAfter), backoffAfter(now - queuedAt)), queuedAt + RETRY_WINDOW);
  return transition(desk, operation, { state: 'queued', ...NO_BLOCKER, ...blocker, dueAt });
}

const backoffAfter = (waited: number) => Math.min(MAX_BACKOFF, Math.max(SECOND, Math.round(waited / 4)));
