import { isDuplicateOfSignup, keyOf, mayBeApproved, signupOf } from '../../domain/request.js';
import type { Subscription } from '../../domain/subscription.js';
import { SECOND } from '../../domain/time.js';
import * as audit from '../../store/audit.js';
import * as keyValues from '../../store/key-values.js';
import * as requests from '../../store/requests.js';
import * as feeds from '../../store/shop/feeds.js';
import * as copiedRequests from '../../store/shop/requests.js';
import type { Desk } from '../context.js';

/**
 * When the desk first ran. If no time is stored, as in a database from an earlier release, it is taken from the oldest
 * records and saved.
 */
export async function firstRunOf({ db, clock }: Desk): Promise<number> {
  const noted = await keyValues.firstRunAt.get(db);
  if (noted !== undefined) return noted;
  const traces = [
    await audit.firstAt(db),
    await requests.firstSeenAt(db),
    await keyValues.billsWatchedSince.get(db),
    (await feeds.all(db)).load.startedAt,
  ];
  // Round down to a whole second, because Bootpay's timestamps have no fractions of a second.
  const at = Math.floor(Math.min(clock.now(), ...traces.flatMap((trace) => trace ?? [])) / SECOND) * SECOND;
  await keyValues.firstRunAt.set(db, at);
  return at;
}

/**
 * Finds the requests and sign-ups that were approved without ever having a card, and queues them to be fetched and
 * booked.
 */
export async function trackDecided(desk: Desk, subscriptionIds: string[], copied: Subscription[]): Promise<void> {
  const { db, clock, bootpay } = desk;
  const since = await firstRunOf(desk);
  const begun = copied.filter(
    ({ status, approvedAt, createdAt = 0 }) => status !== 'pending' && (approvedAt ?? createdAt) >= since,
  );
  const startOf = (id: string | undefined) => copied.find((one) => one.id === id)?.createdAt;
  const changes = (await copiedRequests.decidedSince(db, subscriptionIds, since)).filter(
    (request) => !isDuplicateOfSignup({ ...request, startsAt: startOf(request.subscriptionId) }),
  );
  const dialect = begun.length > 0 ? await bootpay.dialect() : undefined;
  const decided = [...changes, ...begun.flatMap((one) => (dialect ? signupOf(one, dialect) : []))].filter(
    mayBeApproved,
  );
  const known = await requests.known(db, decided.map(keyOf));
  const unseen = decided.filter((request) => !known.has(keyOf(request)));
  if (unseen.length === 0) return;
  await requests.add(
    db,
    unseen.map((request) => ({ request, fingerprint: '' })),
    requests.ReadReason.backlog,
    clock.now(),
  );
  desk.wake('details');
}
