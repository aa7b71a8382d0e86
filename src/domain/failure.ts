import { z } from 'zod';

/** Why a call to Bootpay gave no result, or why a source is failing. `internal` is a fault in the desk itself. */
export const Failure = z.object({
  kind: z.enum([
    'unreachable',
    'rate_limited',
    'server',
    'unreadable',
    'keys',
    'firewall',
    'role',
    'no_project',
    'not_found',
    'refused',
    'incomplete',
    'other_project',
    'vanished',
    'internal',
  ]),
  httpStatus: z.number().optional(),
  code: z.string().optional(),
  /** Bootpay's error message. It may name a customer, so it must not be logged. */
  message: z.string().optional(),
});
export type Failure = z.infer<typeof Failure>;

export class BootpayError extends Error {
  override readonly name = 'BootpayError';

  constructor(readonly failure: Failure) {
    super(['Bootpay:', failure.kind, failure.httpStatus, failure.code].filter(Boolean).join(' '));
  }
}

/** Returns the `Failure` inside a `BootpayError`, and rethrows any other error. */
export function failureOf(error: unknown): Failure {
  if (error instanceof BootpayError) return error.failure;
  throw error;
}

/** Resolves to undefined when a Bootpay read fails. For optional data that the caller can do without. */
export const orUnknown = <Value>(reading: Promise<Value>): Promise<Value | undefined> =>
  reading.catch((error: unknown) => {
    failureOf(error);
    return undefined;
  });

/** Whether Bootpay refused our API keys or this server's IP address, which says nothing about any record or route. */
const isAuthFailure = ({ kind }: Failure) => kind === 'keys' || kind === 'firewall';

/** Whether Bootpay refused a call for a reason that a retry will not change. "Not found" is too weak for that. */
export const isRefusal = ({ kind }: Failure) => ['role', 'no_project', 'refused'].includes(kind);

/** Whether Bootpay gave a clear answer about the requested record or route: a refusal, or "not found". */
export const isDefinite = (failure: Failure) => isRefusal(failure) || failure.kind === 'not_found';

/** Whether Bootpay refused the call, as opposed to the call timing out or meeting a server error. */
export const isRejection = (failure: Failure) => isDefinite(failure) || isAuthFailure(failure);

/** Whether a failure may be caused by the rows of one page, so that the list's other pages are worth trying. */
export const mayBeAboutOnePage = (failure: Failure) =>
  !isAuthFailure(failure) && failure.kind !== 'rate_limited' && failure.kind !== 'other_project';

const MISSING_RECORD = /(?:^|_)(?:SUBSCRIPTION|REQUEST|HISTORY|BILL|ADJUSTMENT|USER)_NOT_FOUND$/;

/**
 * Whether Bootpay says that a record does not exist. Requires an error code that names a type of record, because a bare
 * 404 may come from a proxy or a missing route.
 */
const isRecordMissing = ({ kind, code = '' }: Failure) => kind === 'not_found' && MISSING_RECORD.test(code);

/** Whether a failure concerns only the requested record, which shows that the route itself works. */
export const isAboutOneRecord = (failure: Failure) =>
  isRecordMissing(failure) || (failure.kind === 'refused' && failure.code !== undefined);

/** Whether a failure means that the route is not available to this Bootpay project or its API keys. */
export const lacksRoute = (failure: Failure) =>
  failure.kind === 'role' || (failure.kind === 'not_found' && !isRecordMissing(failure));

/** Resolves to undefined when Bootpay answers "not found", and rethrows any other failure. */
export const unlessMissing = <Value>(reading: Promise<Value>) =>
  reading.catch((error: unknown): undefined => {
    if (failureOf(error).kind !== 'not_found') throw error;
  });
