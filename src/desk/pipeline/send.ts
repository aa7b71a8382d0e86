import { callFor, rulesOf } from '../../actions/rules.js';
import { firstInSeries } from '../../actions/series.js';
import { readReply } from '../../bootpay/replies.js';
import type { WriteOutcome } from '../../bootpay/transport.js';
import { isOnRequest, subjectOf } from '../../domain/action.js';
import { type Failure, failureOf, isRejection } from '../../domain/failure.js';
import { approversOf, isLive, type Operation } from '../../domain/operation.js';
import { DAY, MINUTE, SECOND } from '../../domain/time.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import * as feeds from '../../store/shop/feeds.js';
import type { Desk } from '../context.js';
import { observeWithin } from '../queue/observe.js';
import { apply, knownFor } from './effects.js';
import { type Inspection, inspect } from './inspect.js';
import { transition } from './transition.js';

/** How long a write that provably did not leave is tried again. */
const RETRY_WINDOW = 10 * MINUTE;
/** How long an unclear write is read back before a person is asked. */
const READ_BACK_WINDOW = 2 * MINUTE;
const LONGEST_PAUSE = 15 * SECOND;
const AT_ONCE = 16;

/** Why a queued write has not left yet. */
type Hindrance = Pick<Operation, 'failure' | 'approverProblem'>;
const UNHINDERED: Hindrance = { failure: undefined, approverProblem: undefined };

/** Takes due operations through the pipeline, one at a time for each subscription. */
export class Sender {
  private readonly busy = new Set<string>();

  constructor(
    private readonly desk: Desk,
    /** Called when an operation has ended or needs a person. */
    private readonly onRest: (operation: Operation) => void = () => undefined,
  ) {}

  /** May be called while an earlier call is still waiting for Bootpay. */
  async run(): Promise<void> {
    const { db, clock } = this.desk;
    if (this.busy.size >= AT_ONCE) return;
    const steps: Promise<void>[] = [];
    for (const operation of await operations.due(db, clock.now(), 4 * AT_ONCE)) {
      const lane = operation.subscriptionId ?? subjectOf(operation.action);
      if (this.busy.has(lane) || this.busy.size >= AT_ONCE) continue;
      this.busy.add(lane);
      steps.push(this.advance(operation.id, lane));
    }
    await Promise.all(steps);
  }

  private async advance(id: string, lane: string): Promise<void> {
    const { desk } = this;
    try {
      // Read again: an earlier run may have finished with it since the list was made.
      const operation = await operations.get(desk.db, id);
      if (operation?.dueAt === undefined || operation.dueAt > desk.clock.now()) return;
      await step(desk, operation);
      const after = await operations.get(desk.db, id);
      if (after && after.state !== operation.state && (!isLive(after.state) || after.state === 'unconfirmed'))
        this.onRest(after);
      // Last, so that the lane is free by the time the next run looks.
      desk.wake('send');
    } catch (err) {
      desk.log.error({ err, operation: id }, 'an operation could not advance; it will be tried again');
    } finally {
      this.busy.delete(lane);
    }
  }
}

function step(desk: Desk, operation: Operation): Promise<unknown> {
  switch (operation.state) {
    case 'proposed':
      return transition(desk, operation, { state: 'expired' });
    case 'queued':
      return checkAndSend(desk, operation);
    case 'sending':
      // Nobody here is waiting for its reply, so the process that sent it is gone.
      return becomeUnknown(desk, operation, { kind: 'unreachable' });
    default:
      return readBack(desk, operation);
  }
}

async function checkAndSend(desk: Desk, operation: Operation) {
  const { clock, settings } = desk;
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
    const failure = failureOf(error);
    if (failure.kind === 'incomplete' && (await isHeldByFirstLoad(desk, operation)))
      return transition(desk, operation, {
        ...UNHINDERED,
        failure,
        queuedAt: clock.now(),
        dueAt: clock.now() + LONGEST_PAUSE,
      });
    return isRejection(failure)
      ? giveUp(desk, operation, 'refused', failure)
      : retryLater(desk, operation, { failure });
  }
  if (inspection.finding !== 'as_seen') {
    if (operation.mayHaveArrived)
      return conclude(desk, operation, inspection, { ...waitForPerson(desk), difference: inspection.difference });
    return settleWith(desk, operation, inspection, { state: 'stale', ...UNHINDERED });
  }

  // The write stays queued, for a replica of the newer release to send.
  if (await desk.isOutdated()) return;
  const now = clock.now();
  const first = firstInSeries(operation);
  // A write that may have arrived goes again with the very same body. Any other is dated now.
  const call =
    (operation.mayHaveArrived && operation.call) || callFor({ ...operation, ...first }, now, settings.TIME_ZONE);
  if (operation.dryRun || settings.DRY_RUN)
    return giveUp(desk, { ...operation, ...UNHINDERED, call, dryRun: !operation.mayHaveArrived }, 'rehearsed');
  const sending = await transition(desk, operation, {
    state: 'sending',
    ...first,
    call,
    sentAt: now,
    dueAt: now + SECOND,
    ...UNHINDERED,
  });
  if (!sending) return;
  return record(desk, sending, await desk.bootpay.write(call, operation.id));
}

/** Where Bootpay ignores its filters, a subscription's debts are known only after the first load. A write waits for that, for up to a day. */
const isHeldByFirstLoad = async ({ db, clock }: Desk, { createdAt }: Operation) =>
  !(await feeds.all(db)).feeds.bills.loaded && clock.now() - createdAt < DAY;

/** An approval can outlive the right to give it. The last approver's groups were read on their submit, and an earlier one's are read again. */
async function problemWithApprovers({ access }: Desk, operation: Operation): Promise<Operation['approverProblem']> {
  const approvers = approversOf(operation);
  const problems = await Promise.all(
    approvers.map(({ id }, index) => access.problemWithApprover(id, { rereadGroups: index < approvers.length - 1 })),
  );
  return problems.includes('revoked') ? 'revoked' : problems.find(Boolean);
}

async function record(desk: Desk, operation: Operation, result: WriteOutcome) {
  switch (result.outcome) {
    case 'answered': {
      const effect = rulesOf(operation.action).resultIn(readReply(result.body), await knownFor(desk, operation));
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

/** A gateway may have repeated our call, and "already processed" is then the answer to the repeat. */
const mayBeAboutUs = ({ action }: Operation, { code = '' }: Failure) =>
  /ALREADY_PROCESSED$|^PROCESS_DUPLICATED$/.test(code) || rulesOf(action).repeatCodes?.includes(code);

async function readBack(desk: Desk, operation: Operation) {
  const inspection = await inspect(desk, operation).catch((error) => void failureOf(error));
  const now = desk.clock.now();
  const waited = now - (operation.sentAt ?? now);
  const stillUnclear: Partial<Operation> =
    waited < READ_BACK_WINDOW && operation.state === 'unknown'
      ? { dueAt: now + pauseAfter(waited) }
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
    { also: async (tx, _, held) => held && fresh && observeWithin(desk, tx, held, fresh) },
  );

/** It is still read back meanwhile, in case the write lands late. */
const waitForPerson = ({ clock }: Desk): Partial<Operation> => ({ state: 'unconfirmed', dueAt: clock.now() + MINUTE });

const becomeUnknown = (desk: Desk, operation: Operation, failure: Failure) =>
  transition(desk, operation, { state: 'unknown', mayHaveArrived: true, failure, dueAt: desk.clock.now() });

/** These endings all say "nothing happened", which an operation that may have arrived cannot say. */
async function giveUp(
  desk: Desk,
  operation: Operation,
  state: 'expired' | 'refused' | 'rehearsed',
  failure = operation.failure,
) {
  if (operation.mayHaveArrived) return transition(desk, operation, { ...waitForPerson(desk), failure });
  const { action } = operation;
  const reread = state === 'refused' && isOnRequest(action) ? [subjectOf(action)] : [];
  const also = (tx: Desk['db']) => requests.mark(tx, reread, { read_reason: requests.ReadReason.changed });
  await transition(desk, operation, { state, failure: state === 'rehearsed' ? undefined : failure }, { also });
  return desk.wake('details');
}

function retryLater(desk: Desk, operation: Operation, hindrance: Hindrance, retryAfter = 0) {
  const now = desk.clock.now();
  const queuedAt = operation.queuedAt ?? now;
  const dueAt = Math.min(now + Math.max(Math.round(retryAfter), pauseAfter(now - queuedAt)), queuedAt + RETRY_WINDOW);
  return transition(desk, operation, { state: 'queued', ...UNHINDERED, ...hindrance, dueAt });
}

const pauseAfter = (waited: number) => Math.min(LONGEST_PAUSE, Math.max(SECOND, Math.round(waited / 4)));
