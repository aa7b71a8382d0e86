import { z } from 'zod';
import { type Bill, isCancelled, isUnpaidAfterFailure, owedOn, wasCollected } from './bill.js';
import type { Subscription } from './subscription.js';
import { DAY } from './time.js';

/** A subscription's billing state: which cycle is charged next, and which cycles can no longer be changed. */
export const Billing = z.object({
  /** The next cycle to be charged. `dueAt` is its due date, and `price` is its bill's amount if the bill exists. */
  next: z.number(),
  dueAt: z.number().optional(),
  price: z.number().optional(),
  /** Every cycle up to this number is paid or cancelled, except the cycles in `owed`. */
  paidThrough: z.number(),
  /** Cycles after `next` that are already paid. */
  alsoPaid: z.array(z.number()),
  /** Cycles whose bill is past due and unpaid. */
  owed: z.array(z.number()).optional(),
  cancelled: z.array(z.number()).optional(),
});
export type Billing = z.infer<typeof Billing>;

/** Whether a billing cycle is paid or cancelled, and so can no longer be changed. */
export const isClosed = ({ paidThrough, alsoPaid, owed = [], cancelled = [] }: Billing, cycle: number) =>
  (cycle <= paidThrough && !owed.includes(cycle)) || alsoPaid.includes(cycle) || cancelled.includes(cycle);

/** The last cycle that can be adjusted. Bootpay stops at 60 for a contract with no fixed length. */
export const lastCycleOf = ({ totalCycles = 0 }: { totalCycles?: number }) => (totalCycles > 0 ? totalCycles : 60);

export const UNCHARGED_AFTER_DAYS = 3;

/** Whether Bootpay has left a bill uncharged long past its due date. Such a bill has not failed, but counts as debt. */
export const isUncharged = ({ status, dueAt }: Bill, subscription: { status: string } | undefined, now: number) =>
  status === 'due' &&
  subscription?.status !== 'paused' &&
  dueAt !== undefined &&
  now - dueAt > UNCHARGED_AFTER_DAYS * DAY;

/** A bill's slot in the billing schedule. Bills with the same due date share a slot. */
const slotOf = ({ dueAt, id }: Bill) => dueAt ?? id;
const slotsOf = (bills: Bill[]) => [...new Set(bills.map(slotOf))];

/**
 * Finds the schedule slots whose bill was cancelled and reissued for another date, which must not count as cycles. The
 * only sign of such a reissue is that the subscription has more past bills than it has had cycles.
 */
function vacatedSlots({ cycle, nextBillingAt = Number.POSITIVE_INFINITY }: Subscription, ordered: Bill[]) {
  const past = ordered.filter(
    ({ status, dueAt = 0 }) => status !== 'due' && status !== 'terminated' && dueAt < nextBillingAt,
  );
  const excess = cycle ? slotsOf(past).length - cycle : 0;
  const occupied = slotsOf(ordered.filter(({ status }) => status !== 'cancelled'));
  return excess > 0
    ? slotsOf(past)
        .filter((slot) => !occupied.includes(slot))
        .slice(-excess)
    : [];
}

/**
 * Assigns cycle numbers to bills by due date, because bills in the `docs` dialect have none. Counts from the first
 * bill, or back from the current cycle if early bills are missing. A cancelled bill keeps its cycle number, and a
 * reissued bill shares the number of the bill that it replaces.
 */
export function withCycles(subscription: Subscription, bills: Bill[]): Bill[] {
  if (bills.some((bill) => bill.cycle)) return bills;
  const { cycle = 0, prepaid } = subscription;
  const ordered = bills.toSorted((a, b) => (a.dueAt ?? 0) - (b.dueAt ?? 0));
  const vacated = vacatedSlots(subscription, ordered);
  const slots = slotsOf(ordered).filter((slot) => !vacated.includes(slot));
  const attempted = slots.length - slotsOf(ordered.filter(({ status }) => status === 'due')).length;
  const throughCurrent = prepaid === false ? Math.min(attempted + 1, slots.length) : attempted;
  const missing = slots.length >= cycle ? 0 : cycle - throughCurrent;
  return ordered.map((bill) =>
    vacated.includes(slotOf(bill)) ? bill : { ...bill, cycle: missing + slots.indexOf(slotOf(bill)) + 1 },
  );
}

/** Maps each cycle to its bill, in cycle order. A cancelled bill is used only when no other bill has replaced it. */
export function billsByCycle(subscription: Subscription, bills: Bill[]): Map<number, Bill> {
  const rank = (bill: Bill) => (wasCollected(bill) ? 2 : isCancelled(bill) ? 0 : 1);
  const ordered = withCycles(subscription, bills).toSorted(
    (a, b) => (a.cycle ?? 0) - (b.cycle ?? 0) || rank(a) - rank(b),
  );
  return new Map(ordered.flatMap((bill) => (bill.cycle ? [[bill.cycle, bill]] : [])));
}

/**
 * Derives a subscription's billing state from its bills; pass undefined when the bills could not be read. A cycle is
 * marked as closed only when it is certainly paid or cancelled.
 */
export function billingOf(
  subscription: Subscription,
  fetchedBills: Bill[] | undefined,
  now: number,
): Billing | undefined {
  const { cycle, prepaid, status, nextBillingAt } = subscription;
  const bills = billsByCycle(subscription, fetchedBills ?? []);
  if (cycle === undefined && bills.size === 0) return undefined;
  const cyclesWhere = (test: (bill: Bill) => boolean) =>
    [...bills].flatMap(([number, bill]) => (test(bill) ? number : []));
  const isOwed = (bill: Bill) => isUnpaidAfterFailure(bill) || isUncharged(bill, subscription, now);

  const [waiting] = cyclesWhere((bill) => bill.status === 'due' && !isOwed(bill));
  const next = waiting ?? Math.max(cycle ?? 0, ...bills.keys()) + 1;
  const bill = bills.get(next);
  const followsLatest = [...bills.values()].every(({ dueAt = 0 }) => dueAt < (nextBillingAt ?? 0));
  const currentMayBeUnpaid = !bill && !bills.has(next - 1) && (!fetchedBills || prepaid === false);
  return {
    next,
    dueAt: status === 'paused' ? undefined : (bill?.dueAt ?? (followsLatest ? nextBillingAt : undefined)),
    price: bill && owedOn(bill),
    paidThrough: next - (currentMayBeUnpaid ? 2 : 1),
    alsoPaid: cyclesWhere(wasCollected).filter((number) => number > next),
    owed: cyclesWhere(isOwed),
    cancelled: cyclesWhere(isCancelled),
  };
}
