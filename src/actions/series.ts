import { type Action, isOnRequest } from '../domain/action.js';
import { sumOf } from '../domain/money.js';
import { isLive, type Operation } from '../domain/operation.js';
import { isDisputed, subscriptionRulesOf } from './rules.js';

// Where Bootpay takes no range of cycles, one approval becomes a series of operations: one for each cycle, in order.

const rangeOf = (action: Action) => (isOnRequest(action) ? undefined : subscriptionRulesOf(action).range);

export const goesCycleByCycle = (action: Action) => rangeOf(action)?.oneCallEach === true;

/** The same action on other cycles. */
export const onCycles = (action: Action, from: number, to = from): Action => rangeOf(action)?.on(from, to) ?? action;

/** What an approved operation becomes as it is sent: its first cycle alone, if it has to go cycle by cycle. */
export function firstInSeries({
  id,
  action,
  mayHaveArrived,
}: Operation): Pick<Operation, 'action' | 'series'> | undefined {
  const range = rangeOf(action);
  if (!range?.oneCallEach) return undefined;
  const { from, to } = range;
  return {
    action: range.on(from, from),
    series: { id, from, to, cycle: from, confirmed: 0, restUnknown: mayHaveArrived },
  };
}

/** True when Bootpay's reply confirmed this cycle's adjustment and still listed those of the earlier cycles. */
function isConfirmed(operation: Operation): boolean {
  const { state, series, mayHaveArrived, result } = operation;
  const lostEarlier = series?.cycle !== series?.from && Boolean(result?.gone?.length);
  return state === 'applied' && !mayHaveArrived && !isDisputed(operation) && !lostEarlier;
}

const confirmedSoFar = ({ series, result }: Operation) => sumOf([series?.confirmed, result?.amounts?.adjustment]);

/** The operation for the next cycle. The first cycle that is not confirmed has none, and so stops the rest. */
export function nextInSeries(operation: Operation): Operation | undefined {
  const { series, action, settledAt } = operation;
  if (!series || series.cycle === series.to || !isConfirmed(operation)) return undefined;
  const cycle = series.cycle + 1;
  return {
    ...operation,
    id: `${series.id}.${cycle}`,
    revision: 0,
    state: 'queued',
    action: onCycles(action, cycle),
    series: { ...series, cycle, confirmed: confirmedSoFar(operation) },
    createdAt: settledAt ?? operation.createdAt,
    queuedAt: settledAt,
    dueAt: settledAt,
    sentAt: undefined,
    settledAt: undefined,
    call: undefined,
    result: undefined,
  };
}

/** Whether a series has met a cycle that Bootpay did not confirm. */
export const stoppedShort = (operation: Operation) =>
  operation.series !== undefined &&
  (isLive(operation.state) ? operation.mayHaveArrived === true : !isConfirmed(operation));

export const approvedActionOf = ({ action, series }: Operation) =>
  series ? onCycles(action, series.from, series.to) : action;

/** An operation as people think of it: the whole approval, while its series is on course or once it is complete. */
export function asApproved(operation: Operation): Operation {
  if (!operation.series || stoppedShort(operation) || nextInSeries(operation)) return operation;
  const adjustment = confirmedSoFar(operation);
  const result = operation.result && { amounts: adjustment === undefined ? undefined : { adjustment } };
  return { ...operation, action: approvedActionOf(operation), result, series: undefined };
}

/** A list in which each complete series is one entry. Any other series keeps an entry for each cycle. */
export function joinSeries(applied: Operation[]): Operation[] {
  const complete = new Set(applied.flatMap((one) => (one.series && !asApproved(one).series ? one.series.id : [])));
  return applied.map(asApproved).filter(({ series }) => !series || !complete.has(series.id));
}
