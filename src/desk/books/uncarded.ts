import { isDuplicateOfSignup, keyOf, mayBeApproved, signupOf } from '../../domain/request.js';
import type { Subscription } from '../../domain/subscription.js';
import type { Desk } from '../core/context.js';
import { recordDecisionEvent } from '../decisions/cards/decision-events.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import { firstRunOf } from '../shop/first-run.js';
import * as copiedRequests from '../shop/sql/requests.js';
import { changingCopy } from '../shop/sql/rows.js';

/**
 * Finds the requests and sign-ups that were decided without ever having a card. An approved one is queued to be fetched
 * and booked. Any other has moved no money, and only gets its event.
 */
export async function trackDecided(desk: Desk, subscriptionIds: string[], copied: Subscription[]): Promise<void> {
  const { db, clock, bootpay } = desk;
  const since = await firstRunOf(db, clock.now());
  const begun = copied.filter(
    ({ status, approvedAt, createdAt, startsAt = 0 }) =>
      status !== 'pending' && (approvedAt ?? createdAt ?? startsAt) >= since,
  );
  const startOf = (id: string | undefined) => {
    const { createdAt, startsAt } = copied.find((one) => one.id === id) ?? {};
    return createdAt ?? startsAt;
  };
  const changes = (await copiedRequests.decidedSince(db, subscriptionIds, since)).filter(
    (request) => !isDuplicateOfSignup({ ...request, startsAt: startOf(request.subscriptionId) }),
  );
  const dialect = begun.length > 0 ? await bootpay.dialect() : undefined;
  const decided = [...changes, ...begun.flatMap((one) => (dialect ? signupOf(one, dialect) : []))];
  const known = await trackedRequests.known(db, decided.map(keyOf));
  const uncarded = decided.filter((request) => !known.has(keyOf(request)));
  for (const request of uncarded.filter((one) => !mayBeApproved(one)))
    await changingCopy(db, (tx) => recordDecisionEvent(tx, { request }, clock.now()));
  const unseen = uncarded.filter(mayBeApproved);
  if (unseen.length === 0) return;
  await trackedRequests.add(
    db,
    unseen.map((request) => ({ request, fingerprint: '' })),
    trackedRequests.ReadReason.backlog,
    clock.now(),
  );
  desk.wake('details');
}
