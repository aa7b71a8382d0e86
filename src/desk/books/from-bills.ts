// Pure functions that work out, from a subscription's bills, what its ledger entries should be.

import { subscriptionRulesOf } from '../../actions/rules.js';
import { isOnRequest } from '../../domain/action.js';
import { type Bill, isCancelled, wasCollected } from '../../domain/bill.js';
import { billsByCycle, lastCycleOf, withCycles } from '../../domain/billing.js';
import type { Correction, LedgerEntry } from '../../domain/ledger.js';
import { lineOf } from '../../domain/money.js';
import type { Operation } from '../../domain/operation.js';
import { cancelsDebt, mayBeApproved, termsOf } from '../../domain/request.js';
import { hasEnded, type Subscription } from '../../domain/subscription.js';
import { DAY, MINUTE } from '../../domain/time.js';
import type { Movement } from '../cases/debt-movements.js';
import type { CardState } from '../decisions/cards/card-state.js';
import { aboutRequest, figuresOfOperation } from '../records/bookkeeping.js';
import type { ActiveEntry } from '../records/ledger-sql.js';
import { remaindersOf, type SubscriptionOutcome } from './billed-adjustments.js';
import { firstPaymentFigures, UNKNOWN_FIRST_PAYMENT } from './first-payment.js';

export interface Books {
  subscriptionId: string;
  subscription?: Subscription;
  bills: Bill[];
  /** The ids of the bills that have a case, because the desk saw them fail. */
  everFailed: Set<string>;
  debts: Map<string, Movement[]>;
  entries: ActiveEntry[];
  signups: CardState[];
  /** The subscription's applied operations, oldest first. */
  operations: Operation[];
  firstRunAt: number;
}

/**
 * What the ledger should say about one outcome (a request, operation or bill). Without `entry`, the outcome should have
 * no entry.
 */
export interface Booking {
  outcome: string;
  entry?: LedgerEntry;
  why?: Correction;
}

/** Whether Bootpay asked for a bill's money. One that failed counts even if it was cancelled, and so written off. */
const wasBilled = ({ everFailed }: Books, bill: Bill) =>
  !isCancelled(bill) || everFailed.has(bill.id) || bill.failedAt !== undefined;

/** A subscription's first bill. A paid bill that is booked as the first stays so, however the bills are numbered later. */
export function firstBillOf({ subscription, bills, entries }: Books): Bill | undefined {
  const bookedId = entries.find(({ kind }) => kind === 'signup')?.billId;
  const booked = bills.find((bill) => bill.id === bookedId && wasCollected(bill));
  return booked ?? (subscription && billsByCycle(subscription, bills).get(1));
}

/**
 * The subscription's approved sign-up. A sign-up can be in both of Bootpay's lists but is booked once, preferably under
 * the record that the desk decided.
 */
export function approvedSignup(books: Books): CardState | undefined {
  const bill = firstBillOf(books);
  const isBilled = bill !== undefined && wasBilled(books, bill);
  const approved = books.signups.filter(
    ({ request }) => mayBeApproved(request) && (request.status === 'approved' || Boolean(request.cycle) || isBilled),
  );
  return (
    approved.find(({ decision }) => decision) ??
    approved.find(({ request }) => request.source === 'signup') ??
    approved[0]
  );
}

/**
 * The ledger entry for a sign-up's first payment. If some bills are unknown, an existing entry is left alone, and a new
 * sign-up is booked with an unknown payment.
 */
function signupBookings(books: Books, billsAreWhole: boolean): Booking[] {
  const signup = approvedSignup(books);
  if (!signup) return [];
  const { key, request, decision } = signup;
  const booked = books.entries.filter(({ kind }) => kind === 'signup');
  const isKnown = billsAreWhole && books.subscription !== undefined;
  if (!isKnown && booked.length > 0) return [];
  const bill = isKnown ? firstBillOf(books) : undefined;
  const about = aboutRequest(request, decision);
  const entry = {
    ...about,
    ...(isKnown ? firstPaymentFigures(bill, termsOf(request)) : UNKNOWN_FIRST_PAYMENT),
    billId: bill?.id,
    bootpayAt: bill?.paidAt ?? about.bootpayAt,
  };
  return [
    ...booked.flatMap(({ outcome }) => (outcome === key ? [] : { outcome })),
    { outcome: key, entry, why: 'first_bill' },
  ];
}

function outcomeOfSubscription(subscription: Subscription, books: Books): SubscriptionOutcome {
  const { status, cycle: current = 0 } = subscription;
  const numbered = withCycles(subscription, books.bills);
  return {
    lastCycle: Math.max(lastCycleOf(subscription), ...numbered.map(({ cycle = 0 }) => cycle)),
    hasEnded: hasEnded(status),
    neverBilled(cycle) {
      const own = numbered.filter((bill) => bill.cycle === cycle);
      return own.length > 0 ? !own.some((bill) => wasBilled(books, bill)) : hasEnded(status) && cycle > current;
    },
  };
}

function adjustmentBookings(books: Books): Booking[] {
  const { subscription, entries, operations } = books;
  if (!subscription) return [];
  const writes = operations.flatMap((operation) => {
    const { id, action, result } = operation;
    const active = entries.find(({ outcome }) => outcome === id);
    if (!active || isOnRequest(action)) return [];
    const { itemChanges: changes, money } = subscriptionRulesOf(action, result);
    const booked = figuresOfOperation(operation).amounts.adjustment;
    // Replacing a subscription's adjustments may remove some that the desk never saw, so the amount is always marked
    // incomplete.
    const isIncomplete = lineOf(money, 'unseen') !== undefined;
    return changes ? { active, isIncomplete, booked, billing: action.contract.billing, changes } : [];
  });
  const remainders = remaindersOf(writes, outcomeOfSubscription(subscription, books));
  const lastWipedAt = operations.findLast(({ result }) => result?.gone?.length)?.sentAt;
  return writes.flatMap(({ active, isIncomplete }, index) => {
    const { amount, cycles, why } = remainders[index] ?? {};
    const wasCorrected = active.cycles !== undefined;
    if (!why && !wasCorrected) return [];
    const entry: LedgerEntry = {
      ...active,
      amounts: { adjustment: amount },
      unknown: isIncomplete || amount === undefined ? ['adjustment'] : [],
      cycles,
      bootpayAt: why === 'wiped' ? lastWipedAt : subscription.terminatedAt,
    };
    return { outcome: active.outcome, entry, why };
  });
}

/**
 * The ledger entry of the termination, buy-out or transfer that made Bootpay cancel a bill: the latest in the day
 * before the cancellation.
 */
export const causeOfWriteOff = (entries: ActiveEntry[], cancelledAt: number) =>
  entries.findLast(({ kind, bootpayAt, at }) => {
    const since = cancelledAt - (bootpayAt ?? at);
    return cancelsDebt(kind) && since > -MINUTE && since < DAY;
  });

function writeOffBookings({ subscriptionId, subscription, bills, debts, entries, firstRunAt }: Books): Booking[] {
  return [...debts].map(([billId, movements]) => {
    const outcome = `bill:${billId}`;
    const last = movements.at(-1);
    if (last?.kind !== 'written_off' || last.at < firstRunAt) return { outcome };
    const bill = bills.find(({ id }) => id === billId);
    const cause = causeOfWriteOff(entries, last.at);
    const entry: LedgerEntry = {
      outcome,
      kind: 'write_off',
      basis: 'confirmed',
      amounts: { written_off: last.amount },
      unknown: last.amount === undefined ? ['written_off'] : [],
      subscriptionId,
      customerId: cause?.customerId ?? bill?.customer.id ?? subscription?.customer.id,
      product: bill?.product ?? subscription?.product,
      operationId: cause?.operationId,
      approvers: cause?.approvers ?? [],
      billId,
      bootpayAt: bill?.status === 'terminated' ? subscription?.terminatedAt : undefined,
    };
    return { outcome, entry };
  });
}

export const bookingsFrom = (books: Books, billsAreWhole: boolean): Booking[] => [
  ...signupBookings(books, billsAreWhole),
  ...(billsAreWhole ? adjustmentBookings(books) : []),
  ...writeOffBookings(books),
];
