import { z } from 'zod';

/** Why a call to Bootpay gave no result. */
export const Failure = z.object({
  kind: z.enum([
    'unreachable',
    'rate_limited',
    'server',
    'unreadable',
    'keys',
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

/** A clear "no" from Bootpay, as opposed to a fault that may pass. */
export const isDefinite = ({ kind }: Failure) => ['keys', 'role', 'no_project', 'not_found', 'refused'].includes(kind);

/** Bootpay's own code for a missing record. A bare 404 may be a proxy or a route, and a `PROJECT_` code is about the keys. */
export const saysGone = ({ code = '' }: Failure) => code.endsWith('_NOT_FOUND') && !code.startsWith('PROJECT_');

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
