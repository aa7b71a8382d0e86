// The ledger records an adjustment at its full value when the adjustment is made. This file calculates how much of that
// value remains once some cycles turn out never to be billed, or a later write deletes the adjustment.

import { cyclesUpTo, formatRanges, type Item, type ItemChanges } from '../../domain/adjustment.js';
import { type Billing, isClosed } from '../../domain/billing.js';

/** One of this desk's writes to a subscription's adjustments. */
export interface AdjustmentWrite {
  /** The amount that the ledger recorded for the write. Undefined if unknown, as for an open-ended adjustment. */
  booked?: number;
  /** The billing state at the time of the write, which says which cycles were already paid or cancelled. */
  billing?: Billing;
  changes(earlier: Item[]): ItemChanges;
}

export interface SubscriptionOutcome {
  /** The last cycle that an open-ended adjustment can apply to. */
  lastCycle: number;
  hasEnded: boolean;
  neverBilled(cycle: number): boolean;
}

export interface Remainder {
  amount?: number;
  /** The cycles to which the write still applies, formatted like `4-6, 9`. */
  cycles: string;
  /** Why the remaining amount differs from the amount first recorded in the ledger. Unset when the two are equal. */
  why?: 'unbilled' | 'wiped';
}

/** One adjustment's amount on a single billing cycle. */
interface CycleAmount {
  item: Item;
  cycle: number;
  price: number;
  isLost?: boolean;
}

const isDefinite = ({ price, cycles, mayRepeat }: Item) => price !== undefined && cycles !== undefined && !mayRepeat;

const cycleAmountsOf = (items: Item[], lastCycle: number): CycleAmount[] =>
  items.flatMap((item) => {
    const { price, cycles } = item;
    return price === undefined || !cycles ? [] : cyclesUpTo(cycles, lastCycle).map((cycle) => ({ item, cycle, price }));
  });

const totalOf = (entries: CycleAmount[]) => entries.reduce((sum, { price }) => sum + price, 0);

/**
 * Removes and returns the entry of `remaining` that matches `gone`. An adjustment that Bootpay never listed has no id,
 * so it is matched by name.
 */
function takeMatching(remaining: CycleAmount[], gone: CycleAmount): CycleAmount | undefined {
  const alike = remaining.filter(({ cycle, price }) => cycle === gone.cycle && price === gone.price);
  const found =
    alike.find(({ item }) => item.id === gone.item.id) ??
    alike.find(({ item }) => item.name === gone.item.name && !item.id);
  if (found) remaining.splice(remaining.indexOf(found), 1);
  return found;
}

/** Calculates the remaining value of each adjustment write. `writes` must be oldest first; results keep that order. */
export function remaindersOf(writes: AdjustmentWrite[], contract: SubscriptionOutcome): Remainder[] {
  return replay(writes, contract.lastCycle).map((write) => remainderOf(write, contract));
}

/** The amounts that one write added (`plus`) and removed (`minus`). `isDefinite` is true when all of them are known. */
interface ReplayedWrite {
  booked?: number;
  plus: CycleAmount[];
  minus: CycleAmount[];
  isDefinite: boolean;
}

/** Applies adjustment writes in order, marking as lost each amount that a later write deleted unintentionally. */
function replay(writes: AdjustmentWrite[], lastCycle: number): ReplayedWrite[] {
  const remaining: CycleAmount[] = [];
  return writes.map(({ booked, billing, changes }) => {
    const { added, removed, lost } = changes([...new Set(remaining.map(({ item }) => item))]);
    // Removing an adjustment from a paid or cancelled cycle changes no bill, so only open cycles count.
    const stillOpen = (items: Item[]) =>
      cycleAmountsOf(items, lastCycle).filter(({ cycle }) => !billing || !isClosed(billing, cycle));
    const [plus, minus] = [cycleAmountsOf(added, lastCycle), stillOpen(removed)];
    for (const entry of minus) takeMatching(remaining, entry);
    for (const entry of stillOpen(lost)) Object.assign(takeMatching(remaining, entry) ?? {}, { isLost: true });
    remaining.push(...plus);
    return { booked, plus, minus, isDefinite: [...added, ...removed].every(isDefinite) };
  });
}

function remainderOf({ booked, plus, minus, isDefinite }: ReplayedWrite, contract: SubscriptionOutcome): Remainder {
  const counts = ({ cycle, isLost }: CycleAmount) => !isLost && !contract.neverBilled(cycle);
  const [keptPlus, keptMinus] = [plus.filter(counts), minus.filter(counts)];
  const [kept, whole] = [totalOf(keptPlus) - totalOf(keptMinus), totalOf(plus) - totalOf(minus)];
  const isOver =
    contract.hasEnded || !plus.concat(minus).some((entry) => entry.cycle === contract.lastCycle && counts(entry));
  const amount = booked === undefined ? (isDefinite && isOver ? kept : undefined) : booked - whole + kept;
  const cause = plus.some(({ isLost }) => isLost) ? 'wiped' : 'unbilled';
  return {
    amount,
    cycles: formatRanges([...keptPlus, ...keptMinus].map(({ cycle }) => ({ from: cycle, to: cycle }))),
    why: amount === booked ? undefined : cause,
  };
}
