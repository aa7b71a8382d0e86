import { z } from 'zod';
import {
  type Bill,
  isCancelled,
  isResolved,
  isSameCycle,
  isUnpaidAfterFailure,
  owedOn,
  paidOn,
  wasCollected,
} from '../../domain/bill.js';
import { DAY } from '../../domain/time.js';

export const MovementKind = z.enum(['failed', 'adjusted', 'recovered', 'written_off']);
export type MovementKind = z.infer<typeof MovementKind>;

/**
 * One event in the history of a failed bill's debt. Only an `adjusted` event can have a negative amount, and a missing
 * amount means unknown.
 */
export interface Movement {
  kind: MovementKind;
  at: number;
  amount?: number;
}

/**
 * Estimates when a bill first failed. Bootpay gives only the time of the latest failure, so a bill that may have had
 * several payment attempts is taken to have first failed on its due date.
 */
function firstFailureOf(bill: Bill, now: number): number {
  const { failedAt, dueAt, tries = 2 } = bill;
  return Math.min(now, failedAt ?? now, tries > 1 || failedAt === undefined ? (dueAt ?? now) : now);
}

/**
 * Returns a failed bill's debt history, updated to match the bill's current state. Bootpay gives no date for a
 * cancellation, so the caller supplies `cancelledAt`.
 */
export function movementsOf(history: Movement[], bill: Bill, now: number, cancelledAt = now): Movement[] {
  const last = history.at(-1);
  if (last?.kind === 'written_off' || last?.kind === 'recovered') {
    // Cancelling a paid bill is a refund, so its debt stays closed. If a bill is unpaid again, the event that closed
    // its debt is dropped.
    const staysClosed = last.kind === 'recovered' ? !isUnpaidAfterFailure(bill) : isCancelled(bill);
    return staysClosed ? history : movementsOf(history.slice(0, -1), bill, now, cancelledAt);
  }

  const closedAt = wasCollected(bill) ? Math.min(now, bill.paidAt ?? now) : isCancelled(bill) ? cancelledAt : undefined;
  const at = closedAt ?? now;
  const balance =
    history[0]?.amount === undefined ? undefined : history.reduce((sum, { amount = 0 }) => sum + amount, 0);
  const amountDue = wasCollected(bill)
    ? (paidOn(bill) ?? balance ?? owedOn(bill))
    : isCancelled(bill)
      ? owedOn(bill) || balance
      : owedOn(bill);
  const amount = bill.currency ? undefined : amountDue;

  const failedAt = history[0]?.at ?? Math.min(at, firstFailureOf(bill, now));
  const steps: Movement[] =
    amount === undefined || balance === undefined ? [{ kind: 'failed', at: failedAt, amount }] : [...history];
  if (amount !== undefined && balance !== undefined && amount !== balance)
    steps.push({ kind: 'adjusted', at, amount: amount - balance });
  if (closedAt !== undefined) steps.push({ kind: wasCollected(bill) ? 'recovered' : 'written_off', at, amount });
  return steps;
}

/**
 * Finds the bill that Bootpay issued to replace `old`. Bill ids start with a timestamp, so a cancelled bill with a
 * lower id is older and cannot be the replacement.
 */
export function successorOf(old: Bill, candidates: Bill[]): Bill | undefined {
  const sameCycle = candidates.filter((bill) => isSameCycle(old, bill)).toSorted((a, b) => (a.id < b.id ? 1 : -1));
  return sameCycle.find((bill) => !isCancelled(bill)) ?? sameCycle.find(({ id }) => id > old.id);
}

/**
 * Finds the replacement for a deleted bill where cycle numbers cannot, allowing for a new due date. The replacement must
 * be the only newer unpaid bill apart from the subscription's regular next bill.
 */
export function redatedSuccessorOf(old: Bill, candidates: Bill[], nextBillingAt: number | undefined): Bill | undefined {
  if (nextBillingAt === undefined) return undefined;
  const isOffSchedule = ({ dueAt }: Bill) => dueAt !== undefined && Math.abs(dueAt - nextBillingAt) > DAY;
  const [only, another] = candidates.filter(
    (bill) => bill.id > old.id && !(old.cycle && bill.cycle) && !isResolved(bill) && isOffSchedule(bill),
  );
  return another ? undefined : only;
}
