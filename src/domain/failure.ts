import { z } from 'zod';

/** Why a call to Bootpay gave no result. */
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
  ]),
  httpStatus: z.number().optional(),
  code: z.string().optional(),
  /** Bootpay's own words. They may name a customer, so they stay out of logs. */
  message: z.string().optional(),
});
export type Failure = z.infer<typeof Failure>;

export class BootpayError extends Error {
  override readonly name = 'BootpayError';

  constructor(readonly failure: Failure) {
    super(['Bootpay:', failure.kind, failure.httpStatus, failure.code].filter(Boolean).join(' '));
  }
}

/** The failure behind a Bootpay error; any other error is thrown on. */
export function failureOf(error: unknown): Failure {
  if (error instanceof BootpayError) return error.failure;
  throw error;
}

/** For reads that only fill gaps: a Bootpay failure becomes "not known". */
export const orUnknown = <Value>(reading: Promise<Value>): Promise<Value | undefined> =>
  reading.catch((error: unknown) => {
    failureOf(error);
    return undefined;
  });

/** Bootpay refused the caller: the keys, or this server's IP address. That says nothing about any record or route. */
const isAuthFailure = ({ kind }: Failure) => kind === 'keys' || kind === 'firewall';

/** A clear "no" about the record or route that was asked for, which asking again will not change. */
export const isDefinite = ({ kind }: Failure) => ['role', 'no_project', 'not_found', 'refused'].includes(kind);

/** The call was turned down, as opposed to timing out or meeting a server fault. */
export const isRejection = (failure: Failure) => isDefinite(failure) || isAuthFailure(failure);

const MISSING_RECORD = /(?:^|_)(?:SUBSCRIPTION|REQUEST|HISTORY|BILL|ADJUSTMENT|USER)_NOT_FOUND$/;

/** True only for an error code that names a kind of record. A bare 404 may come from a proxy or a missing route. */
export const saysGone = ({ kind, code = '' }: Failure) => kind === 'not_found' && MISSING_RECORD.test(code);

/** The route works, and has said no to this one record. */
export const isAboutOneRecord = (failure: Failure) =>
  saysGone(failure) || (failure.kind === 'refused' && failure.code !== undefined);

/** How Bootpay answers for a route that a project or its keys do not have. */
export const lacksRoute = (failure: Failure) =>
  failure.kind === 'role' || (failure.kind === 'not_found' && !saysGone(failure));

/** A record that Bootpay does not have is undefined. Any other failure is thrown on. */
export const unlessMissing = <Value>(reading: Promise<Value>) =>
  reading.catch((error: unknown): undefined => {
    if (failureOf(error).kind !== 'not_found') throw error;
  });
