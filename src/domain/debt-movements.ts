import { z } from 'zod';
import { type Bill, isCancelled, isResolved, isUnpaidAfterFailure, owedOn, paidOn, wasCollected } from './bill.js';
import { DAY } from './time.js';

export const MovementKind = z.enum(['failed', 'adjusted', 'recovered', 'written_off']);
export type MovementKind = z.infer<typeof MovementKind>;

/** One step in the life of a failed bill's debt. Only an `adjusted` amount can be negative, and an absent one is unknown. */
export interface Movement {
  kind: MovementKind;
  at: number;
  amount?: number;
}

/** Bootpay dates only the latest failure. A bill that has had more than one try first failed when it was due. */
function firstFailureOf(bill: Bill, now: number): number {
  const { failedAt, dueAt, tries = isResolved(bill) ? 2 : 1 } = bill;
  return Math.min(now, failedAt ?? now, tries > 1 || failedAt === undefined ? (dueAt ?? now) : now);
}

/**
 * A failed bill's movements, brought up to date with how the bill stands now. Bootpay gives a cancellation no date,
 * so the caller says when that counts.
 */
export function movementsOf(history: Movement[], bill: Bill, now: number, cancelledAt = now): Movement[] {
  const last = history.at(-1);
  if (last?.kind === 'written_off' || last?.kind === 'recovered') {
    // A paid bill that is cancelled is a refund, and no debt. A bill that is unpaid again was never closed after all.
    const staysClosed = last.kind === 'recovered' ? !isUnpaidAfterFailure(bill) : isCancelled(bill);
    return staysClosed ? history : movementsOf(history.slice(0, -1), bill, now, cancelledAt);
  }

  const closedAt = wasCollected(bill) ? Math.min(now, bill.paidAt ?? now) : isCancelled(bill) ? cancelledAt : undefined;
  const at = closedAt ?? now;
  const balance =
    history[0]?.amount === undefined ? undefined : history.reduce((sum, { amount = 0 }) => sum + amount, 0);
  const asked = wasCollected(bill)
    ? (paidOn(bill) ?? balance ?? owedOn(bill))
    : isCancelled(bill)
      ? owedOn(bill) || balance
      : owedOn(bill);
  const amount = bill.currency ? undefined : asked;

  const failedAt = history[0]?.at ?? Math.min(at, firstFailureOf(bill, now));
  const steps: Movement[] =
    amount === undefined || balance === undefined ? [{ kind: 'failed', at: failedAt, amount }] : [...history];
  if (amount !== undefined && balance !== undefined && amount !== balance)
    steps.push({ kind: 'adjusted', at, amount: amount - balance });
  if (closedAt !== undefined) steps.push({ kind: wasCollected(bill) ? 'recovered' : 'written_off', at, amount });
  return steps;
}

/** Whether two bills are for the same cycle of one subscription, as when Bootpay has made one in place of the other. */
export const isSameCycle = (a: Bill, b: Bill) =>
  a.id !== b.id &&
  a.subscriptionId === b.subscriptionId &&
  (a.cycle && b.cycle ? a.cycle === b.cycle : a.dueAt !== undefined && a.dueAt === b.dueAt);

/** The bill that Bootpay made in place of `old`. Its ids begin with the time, so a cancelled one with a lower id came earlier. */
export function successorOf(old: Bill, candidates: Bill[]): Bill | undefined {
  const twins = candidates.filter((bill) => isSameCycle(old, bill)).toSorted((a, b) => (a.id < b.id ? 1 : -1));
  return twins.find((bill) => !isCancelled(bill)) ?? twins.find(({ id }) => id > old.id);
}

/**
 * For a deleted bill with no cycle number, whose replacement may have a new due date: the only newer unpaid bill that is
 * not the subscription's regular next one.
 */
export function redatedSuccessorOf(old: Bill, candidates: Bill[], nextBillingAt: number | undefined): Bill | undefined {
  if (old.cycle || nextBillingAt === undefined) return undefined;
  const isOffSchedule = ({ dueAt }: Bill) => dueAt !== undefined && Math.abs(dueAt - nextBillingAt) > DAY;
  const [only, another] = candidates.filter((bill) => bill.id > old.id && !isResolved(bill) && isOffSchedule(bill));
  return another ? undefined : only;
}
