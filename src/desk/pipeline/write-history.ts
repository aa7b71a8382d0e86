import { isDecline, isRetentionOffer, moneyOf, stakeOfAction } from '../../actions/rules.js';
import { isContradicted, sumOf } from '../../domain/money.js';
import { isLive, type Operation } from '../../domain/operation.js';
import type { RequestKind } from '../../domain/request.js';
import { endsSubscription } from '../../domain/request.js';
import { DAY } from '../../domain/time.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import type { Db } from '../../store/schema.js';

const ALONE_WINDOW = 30 * DAY;

/** A request in one of these statuses has undone its approval. */
const UNDONE: (string | null)[] = ['pending', 'rejected', 'withdrawn'];

/** What was approved, or what Bootpay made of it if that is more. */
function givenBy(operation: Operation): number | undefined {
  const approved = stakeOfAction(operation.action, operation.standing);
  const confirmed = moneyOf(operation)
    .lines.filter(isContradicted)
    .map(({ confirmed = 0 }) => Math.abs(confirmed));
  return approved === undefined ? undefined : Math.max(approved, ...confirmed);
}

/** What this desk has done to a subscription, by card or by command. Saying no does nothing to it. */
export async function writeHistoryOf(db: Db, subscriptionId: string | undefined, now: number) {
  const rows = subscriptionId ? await operations.onSubscription(db, subscriptionId) : [];
  const withCustomer = subscriptionId ? await requests.withCustomerFor(db, subscriptionId) : [];
  const writes = rows.filter(({ operation }) => !isDecline(operation.action));
  const applied = writes
    .filter(({ operation }) => operation.state === 'applied')
    .sort((a, b) => (a.operation.settledAt ?? 0) - (b.operation.settledAt ?? 0));
  const alone = applied.filter(
    ({ operation: { seconder, restored, result, settledAt = 0 }, requestStatus }) =>
      // A restored proposal can only have gone through with a second approver, whose name was lost.
      !seconder &&
      restored !== 'proposal' &&
      !result?.filed &&
      now - settledAt < ALONE_WINDOW &&
      !UNDONE.includes(requestStatus),
  );
  return {
    live: writes.map(({ operation }) => operation).filter(({ state }) => isLive(state)),
    latest: applied.at(-1)?.operation,
    standing: {
      changes: applied.length,
      givenAlone: sumOf(alone.map(({ operation }) => givenBy(operation))),
      endsOnConsent: withCustomer.some(({ kind }) => endsSubscription(kind)) || undefined,
    },
  };
}

export type WriteHistory = Awaited<ReturnType<typeof writeHistoryOf>>;

/** What stands in the way of a new operation. A proposal on the same subject, `own`, can be seconded or replaced. */
export const blockingOperation = ({ live }: WriteHistory, own?: Operation) =>
  own ? [own, ...live].find(({ state }) => state !== 'proposed') : live[0];

/** The proposals that approving a request of this kind cancels. An offer to stay must not hold up a customer's leaving. */
export const offersCancelledBy = ({ live }: WriteHistory, kind: RequestKind) =>
  endsSubscription(kind) ? live.filter(({ state, action }) => state === 'proposed' && isRetentionOffer(action)) : [];

export const without = (history: WriteHistory, left: Operation[]): WriteHistory => ({
  ...history,
  live: history.live.filter((operation) => !left.includes(operation)),
});
