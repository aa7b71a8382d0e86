// When Bootpay's API cannot take a range of cycles, one approval is sent as a series: one operation for each cycle, in
// order.

import { type Action, isOnRequest } from '../domain/action.js';
import { sumOf } from '../domain/money.js';
import { isLive, type Operation } from '../domain/operation.js';
import { isDisputed, subscriptionRulesOf } from './rules.js';

const rangeOf = (action: Action) => (isOnRequest(action) ? undefined : subscriptionRulesOf(action).range);

export const goesCycleByCycle = (action: Action) => rangeOf(action)?.oneCallEach === true;

/** Returns a copy of an action that applies to the given cycles. An action without a range is returned unchanged. */
export const onCycles = (action: Action, from: number, to = from): Action => rangeOf(action)?.on(from, to) ?? action;

/** The fields that turn an approved operation into the first of a series. Undefined if one call is enough. */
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

/**
 * Builds the operation for a series' next cycle. Undefined after the last cycle, or if Bootpay did not confirm the
 * current cycle, which stops the series.
 */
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

/** Whether a series has stopped at a cycle that Bootpay did not confirm. */
export const stoppedShort = (operation: Operation) =>
  operation.series !== undefined &&
  (isLive(operation.state) ? operation.mayHaveArrived === true : !isConfirmed(operation));

export const approvedActionOf = ({ action, series }: Operation) =>
  series ? onCycles(action, series.from, series.to) : action;

/**
 * Presents an operation of a series as the whole approved range, for display. Applies while the series is running
 * normally or once it is complete; any other operation is returned unchanged.
 */
export function asApproved(operation: Operation): Operation {
  if (!operation.series || stoppedShort(operation) || nextInSeries(operation)) return operation;
  const adjustment = confirmedSoFar(operation);
  const result = operation.result && { amounts: adjustment === undefined ? undefined : { adjustment } };
  return { ...operation, action: approvedActionOf(operation), result, series: undefined };
}

/** Collapses each complete series in a list into one entry. An incomplete series keeps one entry for each cycle. */
export function joinSeries(applied: Operation[]): Operation[] {
  const complete = new Set(
    applied.flatMap((operation) => (operation.series && !asApproved(operation).series ? operation.series.id : [])),
  );
  return applied.map(asApproved).filter(({ series }) => !series || !complete.has(series.id));
}
