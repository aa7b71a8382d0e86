import { z } from 'zod';
import { type Bill, isCancelled, isUnpaidAfterFailure, owedOn, wasCollected } from './bill.js';
import type { Subscription } from './subscription.js';
import { DAY } from './time.js';

/** Where a subscription's billing stands: which cycle is charged next, and which can no longer be changed. */
export const Billing = z.object({
  /** The next cycle that will be charged, its date, and its bill's amount if that bill has been made. */
  next: z.number(),
  dueAt: z.number().optional(),
  price: z.number().optional(),
  /** Every cycle up to this one is closed, apart from those in `owed`. */
  paidThrough: z.number(),
  /** Later cycles that are paid already. */
  alsoPaid: z.array(z.number()),
  /** Cycles whose bill is past due and unpaid. */
  owed: z.array(z.number()).optional(),
  cancelled: z.array(z.number()).optional(),
});
export type Billing = z.infer<typeof Billing>;

/** Whether a cycle has been paid or cancelled, so that no change can reach it. */
export const isClosed = ({ paidThrough, alsoPaid, owed = [], cancelled = [] }: Billing, cycle: number) =>
  (cycle <= paidThrough && !owed.includes(cycle)) || alsoPaid.includes(cycle) || cancelled.includes(cycle);

/** The last cycle that can be adjusted. Bootpay stops at 60 for a contract with no fixed length. */
export const lastCycleOf = ({ totalCycles = 0 }: { totalCycles?: number }) => (totalCycles > 0 ? totalCycles : 60);

export const UNCHARGED_AFTER_DAYS = 3;

/** A bill that Bootpay has left waiting long past its date has not failed, and is money owed all the same. */
export const isUncharged = ({ status, dueAt }: Bill, subscription: { status: string } | undefined, now: number) =>
  status === 'due' &&
  subscription?.status !== 'paused' &&
  dueAt !== undefined &&
  now - dueAt > UNCHARGED_AFTER_DAYS * DAY;

const placeOf = ({ dueAt, id }: Bill) => dueAt ?? id;
const placesOf = (bills: Bill[]) => [...new Set(bills.map(placeOf))];

/**
 * A bill that was cancelled and made again for another date is no cycle of its own. That shows only as more past bills
 * than the subscription has had cycles.
 */
function vacatedPlaces({ cycle, nextBillingAt = Number.POSITIVE_INFINITY }: Subscription, ordered: Bill[]) {
  const past = ordered.filter(
    ({ status, dueAt = 0 }) => status !== 'due' && status !== 'terminated' && dueAt < nextBillingAt,
  );
  const excess = cycle ? placesOf(past).length - cycle : 0;
  const occupied = placesOf(ordered.filter(({ status }) => status !== 'cancelled'));
  return excess > 0
    ? placesOf(past)
        .filter((place) => !occupied.includes(place))
        .slice(-excess)
    : [];
}

/**
 * The manual's bills have no cycle number, so they are counted by due date: from the first, or else back from the
 * current cycle. A cancelled bill keeps its place, and a bill that was made again shares the place of the old one.
 */
export function withCycles(subscription: Subscription, bills: Bill[]): Bill[] {
  if (bills.some((bill) => bill.cycle)) return bills;
  const { cycle = 0, prepaid } = subscription;
  const ordered = bills.toSorted((a, b) => (a.dueAt ?? 0) - (b.dueAt ?? 0));
  const vacated = vacatedPlaces(subscription, ordered);
  const places = placesOf(ordered).filter((place) => !vacated.includes(place));
  const attempted = places.length - placesOf(ordered.filter(({ status }) => status === 'due')).length;
  const throughCurrent = prepaid === false ? Math.min(attempted + 1, places.length) : attempted;
  const missing = places.length >= cycle ? 0 : cycle - throughCurrent;
  return ordered.map((bill) =>
    vacated.includes(placeOf(bill)) ? bill : { ...bill, cycle: missing + places.indexOf(placeOf(bill)) + 1 },
  );
}

/** The bill that stands for each cycle, in order of cycle. A cancelled bill stands only where no other has replaced it. */
export function billsByCycle(subscription: Subscription, bills: Bill[]): Map<number, Bill> {
  const rank = (bill: Bill) => (wasCollected(bill) ? 2 : isCancelled(bill) ? 0 : 1);
  const ordered = withCycles(subscription, bills).toSorted(
    (a, b) => (a.cycle ?? 0) - (b.cycle ?? 0) || rank(a) - rank(b),
  );
  return new Map(ordered.flatMap((bill) => (bill.cycle ? [[bill.cycle, bill]] : [])));
}

/** `read` is undefined when the bills could not be read. A cycle counts as closed only where that is sure. */
export function billingOf(subscription: Subscription, read: Bill[] | undefined, now: number): Billing | undefined {
  const { cycle, prepaid, status, nextBillingAt } = subscription;
  const bills = billsByCycle(subscription, read ?? []);
  if (cycle === undefined && bills.size === 0) return undefined;
  const cyclesWhere = (test: (bill: Bill) => boolean) =>
    [...bills].flatMap(([number, bill]) => (test(bill) ? number : []));
  const isOwed = (bill: Bill) => isUnpaidAfterFailure(bill) || isUncharged(bill, subscription, now);

  const [waiting] = cyclesWhere((bill) => bill.status === 'due' && !isOwed(bill));
  const next = waiting ?? Math.max(cycle ?? 0, ...bills.keys()) + 1;
  const bill = bills.get(next);
  const followsLatest = [...bills.values()].every(({ dueAt = 0 }) => dueAt < (nextBillingAt ?? 0));
  const currentMayBeUnpaid = !bill && !bills.has(next - 1) && (!read || prepaid === false);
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
