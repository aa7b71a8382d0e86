import { isDecline, isRetentionOffer, moneyOf, stakeOfAction, subscriptionRulesOf } from '../../../actions/rules.js';
import { type Action, isOnRequest } from '../../../domain/action.js';
import { isContradicted, sumOf } from '../../../domain/money.js';
import { currentPlanOf, hasNoApproval, isLive, type Operation } from '../../../domain/operation.js';
import { endsSubscription } from '../../../domain/request.js';
import { DAY } from '../../../domain/time.js';
import type { Db } from '../../../store/schema.js';
import type { RequestWithOperation } from '../cards/requests-sql.js';
import * as trackedRequests from '../cards/requests-sql.js';
import * as operations from '../operations/operations-sql.js';

/**
 * How long a write with only one approver counts toward its subscription's running total for the second-approval limit.
 */
const RUNNING_TOTAL_WINDOW = 30 * DAY;

/** If an approved request is later in one of these statuses, its approval has been undone. */
const UNDONE: (string | null)[] = ['pending', 'rejected', 'withdrawn'];

/**
 * The amount that an operation adds to the running total: its approved stake, or Bootpay's confirmed amount if that is
 * larger.
 */
function amountGivenBy(operation: Operation): number | undefined {
  const approved = stakeOfAction(operation.action, operation.preconditions);
  const confirmed = moneyOf(operation)
    .lines.filter(isContradicted)
    .map(({ confirmed = 0 }) => Math.abs(confirmed));
  return approved === undefined ? undefined : Math.max(approved, ...confirmed);
}

/**
 * The desk's live and applied writes to a subscription, from cards or commands. Rejections and withdrawals are left
 * out, because they do not change the subscription.
 */
export async function writeHistoryOf(db: Db, subscriptionId: string | undefined, now: number) {
  const rows = subscriptionId ? await operations.onSubscription(db, subscriptionId) : [];
  const withCustomer = subscriptionId ? await trackedRequests.withCustomerFor(db, subscriptionId) : [];
  const writes = rows.filter(({ operation }) => !isDecline(operation.action));
  const applied = writes
    .filter(({ operation }) => operation.state === 'applied')
    .sort((a, b) => (a.operation.settledAt ?? 0) - (b.operation.settledAt ?? 0));
  const singlyApproved = applied.filter(
    ({ operation: { seconder, restored, result, settledAt = 0 }, requestStatus }) =>
      // A proposal restored from a backup can only have been applied with a second approver, whose name the restore
      // lost.
      !seconder &&
      restored !== 'proposal' &&
      !result?.filed &&
      now - settledAt < RUNNING_TOTAL_WINDOW &&
      !UNDONE.includes(requestStatus),
  );
  const plans = writes.flatMap(({ operation }) => (operation.state === 'scheduled' ? operation : []));
  const plan = currentPlanOf(plans);
  return {
    plan,
    live: writes.map(({ operation }) => operation).filter(({ state }) => isLive(state)),
    latest: applied.at(-1)?.operation,
    preconditions: {
      changes: applied.length,
      planId: plan?.id,
      givenAlone: sumOf(singlyApproved.map(({ operation }) => amountGivenBy(operation))),
      endsOnConsent: withCustomer.some(({ kind }) => endsSubscription(kind)) || undefined,
    },
  };
}

/** A subscription's request to end it that waits for staff or for the customer. While it does, staff cannot terminate. */
export const endingRequestOn = async (db: Db, subscriptionId: string) =>
  (await trackedRequests.openFor(db, subscriptionId)).find(
    ({ request }) => endsSubscription(request.kind) && request.status !== 'unknown',
  );

/** Whether an action would end a subscription by command while a request to end that subscription waits. */
export const bypassesRequest = async (db: Db, action: Action) =>
  !isOnRequest(action) &&
  endsSubscription(subscriptionRulesOf(action).ledgerKind) &&
  (await endingRequestOn(db, action.contract.id)) !== undefined;

export type WriteHistory = Awaited<ReturnType<typeof writeHistoryOf>>;

/**
 * The live operation that blocks a new one, if any. `own` is the live operation on the same request or subscription. If
 * `own` is a proposal that holds the subscription, proposals do not block, because the submit can approve or replace it.
 */
export function blockingOperation({ live }: WriteHistory, own?: Operation) {
  const holdsNothing = !own || (own.state === 'proposed' && isDecline(own.action));
  return holdsNothing ? live[0] : [own, ...live].find(({ state }) => state !== 'proposed');
}

/**
 * The subscription's other proposals that are cancelled when an approver approves this request. What nobody has
 * approved must not block a customer's request, and no offer to stay may block a request to leave.
 */
export const proposalsCancelledBy = ({ live }: WriteHistory, { request, live: own }: RequestWithOperation) =>
  live.filter(
    (other) =>
      other.state === 'proposed' &&
      other.id !== own?.id &&
      (hasNoApproval(other) || (endsSubscription(request.kind) && isRetentionOffer(other.action))),
  );

export const without = (history: WriteHistory, excluded: Operation[]): WriteHistory => ({
  ...history,
  live: history.live.filter((operation) => !excluded.includes(operation)),
});
