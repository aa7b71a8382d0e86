import type { Bootpay } from '../../bootpay/client.js';
import type { Extent, Listing } from '../../bootpay/paging.js';
import { type Failure, failureOf } from '../../domain/failure.js';
import { type Request, signupOf } from '../../domain/request.js';

export interface Queue {
  rows: Request[];
  unreadable: number;
  /** For each list, why it was not read whole. */
  failures: Record<Request['source'], Failure | undefined>;
}

export async function pendingSignups(bootpay: Bootpay, extent?: Extent): Promise<Listing<Request>> {
  const listing = await bootpay.subscriptions({ status: 'pending' }, extent);
  if (listing.rows.length === 0) return { ...listing, rows: [] };
  const dialect = await bootpay.dialect();
  return { ...listing, rows: listing.rows.map((row) => signupOf(row, dialect)) };
}

const attempt = (reading: Promise<Listing<Request>>) =>
  reading.then(
    ({ rows, unreadable, strange = 0, complete }) => ({
      rows: rows.filter(({ status }) => status === 'pending'),
      unreadable: unreadable + strange,
      failure: complete ? undefined : { kind: 'incomplete' as const },
    }),
    (error) => ({ rows: [], unreadable: 0, failure: failureOf(error) }),
  );

/** Everything that waits at Bootpay, with a sign-up that is in both lists counted once. */
export async function readQueue(bootpay: Bootpay): Promise<Queue> {
  const [signup, request] = await Promise.all([
    attempt(pendingSignups(bootpay)),
    attempt(bootpay.requests({ status: 'pending' })),
  ]);
  const signups = new Set(signup.rows.map(({ id }) => id));
  return {
    rows: [...signup.rows, ...request.rows.filter((row) => !signups.has(row.subscriptionId ?? row.id))],
    unreadable: signup.unreadable + request.unreadable,
    failures: { signup: signup.failure, request: request.failure },
  };
}
