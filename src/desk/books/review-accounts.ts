import { z } from 'zod';
import { risksOtherDebt } from '../../actions/rules.js';
import { debtOf } from '../../domain/account.js';
import { isOnRequest } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import { lagsBehind } from '../../domain/request.js';
import type { Subscription } from '../../domain/subscription.js';
import { MINUTE } from '../../domain/time.js';
import { keyValue } from '../../store/key-values.js';
import { yieldToEventLoop } from '../../store/schema.js';
import { commit, type Desk } from '../core/context.js';
import * as messages from '../core/outbox.js';
import { Priority } from '../core/outbox.js';
import { billsOnAccount } from '../customers/account.js';
import { recordMissedDecisions } from '../decisions/cards/decision-events.js';
import * as trackedRequests from '../decisions/cards/requests-sql.js';
import { messageKeyOf } from '../decisions/operations/messages.js';
import * as operations from '../decisions/operations/operations-sql.js';
import { reviewPlan } from '../decisions/writes/advance-plan.js';
import { transition } from '../decisions/writes/commit-transition.js';
import { differenceInSubscription } from '../decisions/writes/inspect.js';
import { bypassesRequest } from '../decisions/writes/write-history.js';
import { coverageOf } from '../shop/coverage.js';
import { firstRunOf } from '../shop/first-run.js';
import * as accountChanges from '../shop/sql/account-changes.js';
import * as subscriptions from '../shop/sql/subscriptions.js';
import { reconcileWithBills } from './reconcile-bills.js';
import { trackDecided } from './uncarded.js';

/**
 * How complete the local copy's bills were at the last check. When that changes, every account in use is reviewed
 * again.
 */
const accountsKnown = keyValue('accounts_known', z.string());

const BATCH = 96;

/**
 * Processes a batch of subscriptions whose account has changed: redraws their open cards, picks up decisions that never
 * had a card, and corrects their ledger entries. Returns 0, to run again at once, if there may be more.
 */
export async function reviewAccounts(desk: Desk): Promise<number | undefined> {
  const { db, clock, failures } = desk;
  await requeueIfCoverageChanged(desk);
  const changes = await accountChanges.due(db, clock.now(), BATCH);
  if (changes.length === 0) return undefined;
  const ids = [...new Set(changes.map((change) => change.subscription_id))];
  const undone = await failures.attemptBatch('accounts', ids, async (some) => {
    const copied = await subscriptions.withIds(db, some);
    const formerOwners = changes.flatMap((change) => (some.includes(change.subscription_id) ? change.customer_id : []));
    const customerIds = [...formerOwners, ...copied.map(({ customer }) => customer.id)];
    await redrawWaiting(desk, some, copied, [...new Set(customerIds.flatMap((id) => id ?? []))]);
    await trackDecided(desk, some, copied);
    await recordMissedDecisions(desk, some);
  });

  for (const subscriptionId of await accountChanges.withLedgerActivity(db, ids)) {
    const isRetry = Boolean(changes.findLast((one) => one.subscription_id === subscriptionId)?.due_at);
    const checked = await failures.attempt({ job: 'ledger', item: subscriptionId }, () =>
      reconcileWithBills(desk, subscriptionId, { isRetry }),
    );
    if (!checked?.value) undone.push(subscriptionId);
    await yieldToEventLoop();
  }
  const postponed = undone.flatMap((id) => changes.findLast((one) => one.subscription_id === id)?.id ?? []);
  for (const id of postponed) await accountChanges.postpone(db, id, clock.now() + MINUTE);
  await accountChanges.remove(
    db,
    changes.flatMap(({ id }) => (postponed.includes(id) ? [] : id)),
  );
  return 0;
}

/**
 * Queues every account in use for review when the local copy's bills become complete or incomplete, as when the first
 * load ends.
 */
async function requeueIfCoverageChanged(desk: Desk): Promise<void> {
  const known = JSON.stringify(await coverageOf(desk.db));
  if (known === (await accountsKnown.get(desk.db))) return;
  await firstRunOf(desk.db, desk.clock.now());
  await desk.db.transaction().execute(async (tx) => {
    await accountChanges.addAllInUse(tx);
    await accountsKnown.set(tx, known);
  });
}

async function redrawWaiting(desk: Desk, ids: string[], copied: Subscription[], customerIds: string[]): Promise<void> {
  const isAffected = (subscriptionId = '', ...customers: (string | undefined)[]) =>
    ids.includes(subscriptionId) || customers.some((id) => id && customerIds.includes(id));
  const cards = (await trackedRequests.openAround(desk.db, ids, customerIds)).filter(({ request }) =>
    isAffected(request.subscriptionId, request.customer.id, request.recipient?.id),
  );
  const proposals = (await operations.liveIn(desk.db, ['proposed'])).filter(({ subscriptionId, action }) =>
    isAffected(subscriptionId, isOnRequest(action) ? undefined : action.contract.customer.id),
  );
  for (const proposal of proposals) await endIfOutdated(desk, proposal);
  for (const plan of await operations.plansOn(desk.db, ids)) await reviewPlan(desk, plan);

  const keys = [...cards.map(({ key }) => key), ...proposals.map(messageKeyOf)];
  // A card takes its subscription's status and billing cycle from the stored request, not from the local copy. Only
  // rereading the request from Bootpay updates them.
  const outdated = cards.filter(({ request }) =>
    copied.some((subscription) => subscription.id === request.subscriptionId && lagsBehind(request, subscription)),
  );
  if (keys.length > 0) await commit(desk, (tx) => messages.touchUnlessGone(tx, keys, Priority.news));
  for (const { request } of outdated) await trackedRequests.rereadFor(desk.db, request.subscriptionId ?? '');
  if (outdated.length > 0) desk.wake('details');
}

/** Marks a proposal as stale if its subscription or debt has changed, so that nobody approves outdated amounts. */
async function endIfOutdated(desk: Desk, proposal: Operation): Promise<void> {
  const { action, subscriptionId = '' } = proposal;
  const { subscription, unpaid } = await billsOnAccount(desk, subscriptionId);
  // A proposal on a request is not compared here, because `observeWithin` compares it whenever the request is read.
  const inSubscription =
    subscription && !isOnRequest(action) ? differenceInSubscription(action.contract, subscription) : undefined;
  const isBypass = await bypassesRequest(desk.db, action);
  const difference =
    inSubscription ?? (isBypass ? 'requested' : risksOtherDebt(proposal, debtOf(unpaid, false)) ? 'debt' : undefined);
  if (difference) await transition(desk, proposal, { state: 'stale', difference });
}
