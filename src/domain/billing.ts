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

/** How long past its due time a bill that Bootpay has not tried to charge becomes a debt. */
export const UNCHARGED_AFTER = 3 * DAY;

/** Whether Bootpay has left a bill uncharged long past its due date. Such a bill has not failed, but counts as debt. */
export const isUncharged = ({ status, dueAt }: Bill, subscription: { status: string } | undefined, now: number) =>
  status === 'due' && subscription?.status !== 'paused' && dueAt !== undefined && now - dueAt > UNCHARGED_AFTER;

/** The bill that Bootpay will charge next, if it has been made. A paused subscription is not charged. */
export const nextBillAmong = (bills: Bill[], subscription: Subscription, now: number): Bill | undefined =>
  bills
    .filter(
      (bill) => bill.status === 'due' && subscription.status !== 'paused' && !isUncharged(bill, subscription, now),
    )
    .toSorted((a, b) => (a.dueAt ?? 0) - (b.dueAt ?? 0))[0];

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
 * Whether a bill has had no payment attempt: its status is still `due`, or it was cancelled before its due date. Such a
 * bill is not one of the cycles that the subscription has been charged for.
 */
function isUnattempted({ terminatedAt, nextBillingAt }: Subscription, bill: Bill): boolean {
  if (!isCancelled(bill)) return bill.status === 'due';
  const unbilledFrom = terminatedAt ?? nextBillingAt;
  // Bootpay's `docs` dialect gives an ended subscription no termination date and no next billing date. A bill that the
  // termination cancelled then counts as attempted only if it has a failed payment.
  if (unbilledFrom === undefined) return bill.status === 'terminated' && bill.failedAt === undefined;
  return (bill.dueAt ?? 0) >= unbilledFrom;
}

/**
 * Numbers the bills that have no cycle, as the manual's list rows do not, by their due dates. Counts from the nearest
 * bill that has a number. If none has, counts from the first bill, or back from the current cycle if early bills are
 * missing. A cancelled bill keeps its cycle number, and a reissued bill shares the number of the bill that it replaces.
 */
export function withCycles(subscription: Subscription, bills: Bill[]): Bill[] {
  if (bills.every((bill) => bill.cycle)) return bills;
  const { cycle = 0, prepaid } = subscription;
  const ordered = bills.toSorted((a, b) => (a.dueAt ?? 0) - (b.dueAt ?? 0));
  const vacated = vacatedSlots(subscription, ordered);
  const slots = slotsOf(ordered).filter((slot) => !vacated.includes(slot));
  const attempted = slots.length - slotsOf(ordered.filter((bill) => isUnattempted(subscription, bill))).length;
  const throughCurrent = prepaid === false ? Math.min(attempted + 1, slots.length) : attempted;
  const missing = slots.length >= cycle ? 0 : cycle - throughCurrent;
  const known = ordered.flatMap((bill) => {
    const index = slots.indexOf(slotOf(bill));
    return bill.cycle && index >= 0 ? { index, cycle: bill.cycle } : [];
  });
  return ordered.map((bill) => {
    const index = slots.indexOf(slotOf(bill));
    if (bill.cycle || index < 0) return bill;
    const anchor = known.findLast((one) => one.index <= index) ?? known[0] ?? { index: 0, cycle: missing + 1 };
    const counted = anchor.cycle + index - anchor.index;
    return counted > 0 ? { ...bill, cycle: counted } : bill;
  });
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
  const { prepaid, status, nextBillingAt, lastPaidCycle } = subscription;
  // A contract that has not been billed yet may be on cycle 1 too, so that cycle counts only once it is paid or has a bill.
  const isUnbilled = lastPaidCycle === 0 || (lastPaidCycle === undefined && fetchedBills?.length === 0);
  const cycle = subscription.cycle === 1 && isUnbilled ? 0 : subscription.cycle;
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
