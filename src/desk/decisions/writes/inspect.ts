import type { Verdict } from '../../../actions/kind.js';
import { isDecline, requestRulesOf, risksOtherDebt, rulesOf, subscriptionRulesOf } from '../../../actions/rules.js';
import { debtOf } from '../../../domain/account.js';
import {
  isOnRequest,
  type RequestAction,
  type Schedule,
  type SubscriptionAction,
  type SubscriptionSnapshot,
  scheduleOf,
  subjectOf,
} from '../../../domain/action.js';
import type { Bill } from '../../../domain/bill.js';
import { BootpayError } from '../../../domain/failure.js';
import { type Difference, differenceIn, type Operation, type Preconditions } from '../../../domain/operation.js';
import { preconditionsOfRequest, type Request, sameTerms, termsOf } from '../../../domain/request.js';
import { hasEnded, type Subscription } from '../../../domain/subscription.js';
import type { Desk } from '../../core/context.js';
import { everFailedOn, unpaidAmong } from '../../customers/account.js';
import { onlyGainedTerms } from '../../legacy/forms.js';
import { type BillsRead, readAllBills } from '../../shop/coverage.js';
import { readAndStore } from '../../shop/read-and-store.js';
import { fetchRequestsOn } from '../../shop/refresh.js';
import { readRequest } from '../cards/read-request.js';
import * as trackedRequests from '../cards/requests-sql.js';
import { exceedsLimit, obstacleIn, wasBilled } from './plan-obstacles.js';
import { bypassesRequest } from './write-history.js';

/**
 * The current state at Bootpay of an operation's request or subscription. `as_seen` means unchanged since the form was
 * shown; the other findings say whether this operation caused the change.
 */
export type Inspection = (Verdict | { finding: 'as_seen' }) & {
  request?: Request;
  subscription?: Subscription;
  difference?: Difference;
  /** For a scheduled termination: the action to send, with its amounts filled in from today's quote. */
  action?: SubscriptionAction;
};

/**
 * How a request differs from what its form showed, if it does. Rejecting or withdrawing moves no money, so a change of
 * price, status or owner does not count for those actions.
 */
export function differenceFrom(
  action: RequestAction,
  preconditions: Preconditions | undefined,
  request: Request,
): Difference | undefined {
  if (request.source === 'request' && request.dialect !== action.dialect) return 'dialect';
  if (isDecline(action)) return undefined;
  if (hasEnded(request.subscriptionStatus)) return 'ended';
  const termsHold = (preconditions ? sameTerms : onlyGainedTerms)(action.seen, termsOf(request));
  return differenceIn(preconditions, preconditionsOfRequest(request)) ?? (termsHold ? undefined : 'amounts');
}

/**
 * Reads an operation's request or subscription from Bootpay and compares it with the operation. Used both just before a
 * write and for the read-back after an unclear write. Throws when Bootpay's answers are not enough to tell.
 */
export async function inspect(desk: Desk, operation: Operation): Promise<Inspection> {
  const { state, action, subscriptionId } = operation;
  const inspecting = isOnRequest(action)
    ? inspectRequest(desk, operation, action)
    : inspectSubscription(desk, operation, action);
  const [schedule, risksDebt] = [scheduleOf(action), rulesOf(action).cancelsDebt];
  const needsBills = state === 'queued' && subscriptionId && (risksDebt || schedule);
  // The record and the bills are read in parallel, so that neither is stale when the write is sent. The bills matter
  // only if the record is unchanged.
  const [subject, bills] = await Promise.allSettled([inspecting, needsBills && readAllBills(desk, subscriptionId)]);
  if (subject.status === 'rejected') throw subject.reason;
  if (subject.value.finding !== 'as_seen') return subject.value;
  if (bills.status === 'rejected') throw bills.reason;
  if (!needsBills || !bills.value) return subject.value;
  const { request, subscription } = subject.value;
  if (schedule && subscription && mayHaveBeenBilled(schedule, subscription, bills.value, desk.clock.now()))
    return { finding: 'unclear', difference: 'billed' };
  if (!risksDebt) return subject.value;
  const status = request ? request.subscriptionStatus : subscription?.status;
  const unpaid = unpaidAmong(bills.value.bills, await everFailedOn(desk.db, subscriptionId), status, desk.clock.now());
  return debtHasChanged(operation, bills.value, unpaid)
    ? { ...subject.value, finding: 'unclear', difference: 'debt' }
    : subject.value;
}

/** Whether a plan comes too late for a charge. Bills that cannot be read count against it once that charge was due. */
function mayHaveBeenBilled(schedule: Schedule, subscription: Subscription, { bills, doubt }: BillsRead, now: number) {
  if (wasBilled(schedule, subscription, bills)) return true;
  const isLate = doubt !== undefined && now >= (schedule.prevents?.dueAt ?? Number.POSITIVE_INFINITY);
  if (isLate && doubt === 'unsettled') throw new BootpayError({ kind: 'incomplete' });
  return isLate;
}

/** Whether the unpaid bills just read differ from those that the form showed. Throws if the read cannot tell. */
function debtHasChanged(operation: Operation, { bills, doubt }: BillsRead, unpaid: Bill[]): boolean {
  const shown = operation.preconditions?.debt;
  const isPartial = doubt !== undefined || bills.some(({ status }) => status === 'unknown');
  // If Bootpay does not give all of the bills, the write may be sent only if its form said that the debt was not fully
  // known.
  if (doubt === 'unsettled' || (isPartial && !shown?.partial && shown !== undefined))
    throw new BootpayError({ kind: 'incomplete' });
  return risksOtherDebt(operation, debtOf(unpaid, isPartial));
}

async function inspectRequest(desk: Desk, operation: Operation, action: RequestAction): Promise<Inspection> {
  const rules = requestRulesOf(action);
  const stored = await trackedRequests.get(desk.db, subjectOf(action));
  const { request, verified, quoteIsUnavailable } = await readRequest(
    readAndStore(desk),
    stored?.request ?? action.request,
    !isDecline(action),
  );
  if (!rules.allows(request.status))
    return { ...rules.readBackVerdict(request, { operation, now: desk.clock.now() }), request, difference: 'decided' };
  const difference = differenceFrom(action, operation.preconditions, request);
  if (difference) return { finding: 'unclear', request, difference };
  const awaitsQuote = quoteIsUnavailable && rules.money.lines.some(({ approved }) => approved === undefined);
  if ((!verified || awaitsQuote) && !isDecline(action)) throw new BootpayError({ kind: 'unreachable' });
  return { finding: 'as_seen', request };
}

/** Whether a write took effect, judging by its subscription as just read. */
export const readBackOn = (desk: Desk, operation: Operation, action: SubscriptionAction, subscription: Subscription) =>
  subscriptionRulesOf(action).readBackVerdict(
    subscription,
    { operation, now: desk.clock.now() },
    { bootpay: readAndStore(desk), readRequests: (kind) => fetchRequestsOn(desk, action.contract.id, kind) },
  );

async function inspectSubscription(desk: Desk, operation: Operation, action: SubscriptionAction): Promise<Inspection> {
  const { clock, settings } = desk;
  const bootpay = readAndStore(desk);
  const { contract } = action;
  const rules = subscriptionRulesOf(action);
  const now = await bootpay.subscription(contract.id);
  const verdict = operation.mayHaveArrived ? await readBackOn(desk, operation, action, now) : undefined;
  if (verdict && verdict.finding !== 'unclear') return verdict;
  const difference = action.schedule
    ? obstacleIn(now, action)
    : (differenceInSubscription(contract, now) ?? (now.currency === contract.currency ? undefined : 'amounts'));
  if (difference) return { finding: 'unclear', difference };
  if (await bypassesRequest(desk.db, action)) return { finding: 'unclear', difference: 'requested' };
  const holds = await rules.checkBeforeSend?.({
    bootpay,
    subscription: now,
    readBills: () => readAllBills(desk, contract.id).then(({ bills, doubt }) => (doubt ? undefined : bills)),
    now: clock.now(),
    zone: settings.TIME_ZONE,
  });
  if (holds === false || typeof holds === 'string') return { finding: 'unclear', difference: holds || 'amounts' };
  const priced = typeof holds === 'object' ? holds : undefined;
  if (await exceedsLimit(desk, operation, priced ?? action)) return { finding: 'unclear', difference: 'limit' };
  return { finding: 'as_seen', subscription: now, action: priced };
}

type Compared = Pick<SubscriptionSnapshot, 'status' | 'customer' | 'price'>;

export function differenceInSubscription(shown: Compared, now: Compared): Difference | undefined {
  const preconditionsOf = ({ status, customer }: Compared) => ({ status, ownerId: customer.id });
  return (
    differenceIn(preconditionsOf(shown), preconditionsOf(now)) ?? (now.price === shown.price ? undefined : 'amounts')
  );
}
