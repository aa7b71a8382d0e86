// "It went through" is a person's word about a write that Bootpay never confirmed. This file holds that word against
// Bootpay's record when it is given, and against the bills afterwards.

import { requestRulesOf, subscriptionRulesOf } from '../../../actions/rules.js';
import { isOnRequest, type SubscriptionAction } from '../../../domain/action.js';
import type { KnownAdjustment } from '../../../domain/adjustment.js';
import { type Bill, wasCollected } from '../../../domain/bill.js';
import { billsByCycle } from '../../../domain/billing.js';
import { orUnknown } from '../../../domain/failure.js';
import type { Operation } from '../../../domain/operation.js';
import type { Request } from '../../../domain/request.js';
import type { Subscription } from '../../../domain/subscription.js';
import type { Desk } from '../../core/context.js';
import { billsOnAccount } from '../../customers/account.js';
import { book, lockBooks } from '../../records/bookkeeping.js';
import { readAllBills } from '../../shop/coverage.js';
import { readAndStore } from '../../shop/read-and-store.js';
import { withCustomerName } from '../../shop/refresh.js';
import * as accountChanges from '../../shop/sql/account-changes.js';
import * as adjustments from '../../shop/sql/adjustments.js';
import { readRequest } from '../cards/read-request.js';
import * as operations from '../operations/operations-sql.js';
import { transition } from './commit-transition.js';
import { differenceInSubscription, readBackOn } from './inspect.js';

/** What Bootpay shows against a write having taken effect. With `isProof`, nobody may overrule it. */
export type Contradiction = { request: Request } | { bill: Bill } | { subscription: Subscription; isProof?: boolean };

export const isProof = (contradiction: Contradiction) => 'isProof' in contradiction && contradiction.isProof === true;

/** Reads Bootpay for evidence that an unconfirmed write did not take effect. Throws `BootpayError`. */
export async function contradictionOf(desk: Desk, operation: Operation): Promise<Contradiction | undefined> {
  const { action } = operation;
  if (isOnRequest(action)) {
    const { request } = await readRequest(readAndStore(desk), action.request);
    return requestRulesOf(action).allows(request.status) ? { request } : undefined;
  }
  const known = await adjustments.of(desk.db, action.contract.id);
  const effect = subscriptionRulesOf(action).whenChecked?.(known);
  return inSubscription(desk, { ...operation, result: effect }, action, effect?.adjustments ?? known, () => true);
}

/** `known` holds the adjustments that exist if the write took effect, and `counts` picks the bills to judge by. */
async function inSubscription(
  desk: Desk,
  operation: Operation,
  action: SubscriptionAction,
  known: KnownAdjustment[],
  counts: (bill: Bill) => boolean,
): Promise<Contradiction | undefined> {
  const bootpay = readAndStore(desk);
  const { ruledOutBy, billWithoutIt } = subscriptionRulesOf(action, operation.result);
  const found = await bootpay.subscription(action.contract.id);
  if (billWithoutIt) {
    const bill = billWithoutIt(byCycle(found, (await readAllBills(desk, found.id)).bills, counts), known);
    return bill && { bill };
  }
  const isRuledOut = ruledOutBy?.(found);
  if (!isRuledOut) {
    if (differenceInSubscription(action.contract, found)) return undefined;
    const { finding } = await readBackOn(desk, operation, action, found);
    if (finding === 'ours' || finding === 'untied') return undefined;
  }
  return { subscription: { ...found, customer: await withCustomerName(bootpay, found.customer) }, isProof: isRuledOut };
}

const byCycle = (subscription: Subscription, bills: Bill[], counts: (bill: Bill) => boolean) =>
  new Map([...billsByCycle(subscription, bills)].filter(([, bill]) => counts(bill)));

/**
 * Undoes each write on a subscription that a person said went through, once a bill has been paid as if it had not. The
 * local copy raises the suspicion, and Bootpay is read to confirm it. Returns false if that read must be retried.
 */
export async function correctClaims(desk: Desk, subscriptionId: string): Promise<boolean> {
  const { db } = desk;
  const applied = (await operations.onSubscription(db, subscriptionId))
    .flatMap(({ operation }) => (operation.state === 'applied' ? operation : []))
    .sort((a, b) => (b.settledAt ?? 0) - (a.settledAt ?? 0));
  for (const operation of applied) {
    const { action, checked, overruled, result, settledAt = 0 } = operation;
    if (!checked || isOnRequest(action)) continue;
    const { subscription, all } = await billsOnAccount(desk, subscriptionId);
    const known = await adjustments.of(db, subscriptionId);
    const { billWithoutIt } = subscriptionRulesOf(action, result);
    const isPaidSince = (bill: Bill) => wasCollected(bill) && (bill.paidAt ?? bill.dueAt ?? 0) > settledAt;
    const isSuspect = billWithoutIt
      ? subscription && billWithoutIt(byCycle(subscription, all, wasCollected), known)
      : overruled && operation === applied[0] && all.some(isPaidSince);
    if (!isSuspect) continue;
    const read = await orUnknown(
      inSubscription(desk, operation, action, known, wasCollected).then((found) => ({ found })),
    );
    if (!read) return false;
    if (read.found) await undo(desk, operation, action);
  }
  return true;
}

function undo(desk: Desk, operation: Operation, action: SubscriptionAction) {
  const { id } = action.contract;
  const { added = [] } = subscriptionRulesOf(action, operation.result).itemChanges?.([]) ?? {};
  const wasAdded = ({ unlisted, name, price, cycles }: KnownAdjustment) =>
    unlisted && added.some((item) => item.name === name && item.price === price && item.cycles?.from === cycles?.from);
  return transition(
    desk,
    operation,
    { state: 'dropped', disproved: true, result: undefined },
    {
      cause: { by: { id: 'bootpay' }, outcome: 'disproved' },
      async also(tx) {
        await lockBooks(tx, id);
        await book(tx, operation.id, undefined, desk.clock.now());
        const kept = (await adjustments.of(tx, id)).filter((item) => !wasAdded(item));
        await adjustments.set(tx, id, [...kept, ...(operation.result?.gone ?? [])]);
        await accountChanges.add(tx, [operation]);
      },
    },
  );
}
