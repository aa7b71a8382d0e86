import { cyclesUpTo, formatRanges, type Item, type ItemChanges } from './adjustment.js';
import { type Billing, isClosed } from './billing.js';

// An adjustment is booked in full when it is made. This works out how much of it is still true.

/** One of this desk's writes to a subscription's adjustments. */
export interface AdjustmentWrite {
  /** What it was booked at. Undefined when that was unknown, as for an item with no end. */
  booked?: number;
  /** Which cycles were closed when it was made. */
  billing?: Billing;
  changes(earlier: Item[]): ItemChanges;
}

export interface SubscriptionOutcome {
  /** The last cycle that an item with no end can reach. */
  lastCycle: number;
  hasEnded: boolean;
  neverBilled(cycle: number): boolean;
}

export interface Remainder {
  amount?: number;
  /** The cycles that still count. */
  cycles: string;
  /** Unset while the write stands as it was booked. */
  why?: 'unbilled' | 'wiped';
}

/** One item on one cycle. */
interface Piece {
  item: Item;
  cycle: number;
  price: number;
  isLost?: boolean;
}

const isDefinite = ({ price, cycles, mayRepeat }: Item) => price !== undefined && cycles !== undefined && !mayRepeat;

const piecesOf = (items: Item[], lastCycle: number): Piece[] =>
  items.flatMap((item) => {
    const { price, cycles } = item;
    return price === undefined || !cycles ? [] : cyclesUpTo(cycles, lastCycle).map((cycle) => ({ item, cycle, price }));
  });

const worthOf = (pieces: Piece[]) => pieces.reduce((sum, { price }) => sum + price, 0);

/** Takes from `standing` the piece that is the same as `gone`. An item that Bootpay never listed has no id to go by. */
function take(remaining: Piece[], gone: Piece): Piece | undefined {
  const alike = remaining.filter(({ cycle, price }) => cycle === gone.cycle && price === gone.price);
  const found =
    alike.find(({ item }) => item.id === gone.item.id) ??
    alike.find(({ item }) => item.name === gone.item.name && !item.id);
  if (found) remaining.splice(remaining.indexOf(found), 1);
  return found;
}

/** What remains of each write, in the order given, which must be the order in which they were made. */
export function remaindersOf(writes: AdjustmentWrite[], contract: SubscriptionOutcome): Remainder[] {
  const remaining: Piece[] = [];
  const replayed = writes.map(({ booked, billing, changes }) => {
    const { added, removed, lost } = changes([...new Set(remaining.map(({ item }) => item))]);
    // Taking an item off a cycle that is closed changes no bill.
    const stillOpen = (items: Item[]) =>
      piecesOf(items, contract.lastCycle).filter(({ cycle }) => !billing || !isClosed(billing, cycle));
    const [plus, minus] = [piecesOf(added, contract.lastCycle), stillOpen(removed)];
    for (const piece of minus) take(remaining, piece);
    for (const piece of stillOpen(lost)) Object.assign(take(remaining, piece) ?? {}, { isLost: true });
    remaining.push(...plus);
    return { booked, plus, minus, isDefinite: [...added, ...removed].every(isDefinite) };
  });

  return replayed.map(({ booked, plus, minus, isDefinite }) => {
    const counts = ({ cycle, isLost }: Piece) => !isLost && !contract.neverBilled(cycle);
    const [keptPlus, keptMinus] = [plus.filter(counts), minus.filter(counts)];
    const [kept, whole] = [worthOf(keptPlus) - worthOf(keptMinus), worthOf(plus) - worthOf(minus)];
    const isOver =
      contract.hasEnded || !plus.concat(minus).some((piece) => piece.cycle === contract.lastCycle && counts(piece));
    const amount = booked === undefined ? (isDefinite && isOver ? kept : undefined) : booked - whole + kept;
    const cause = plus.some(({ isLost }) => isLost) ? 'wiped' : 'unbilled';
    return {
      amount,
      cycles: formatRanges([...keptPlus, ...keptMinus].map(({ cycle }) => ({ from: cycle, to: cycle }))),
      why: amount === booked ? undefined : cause,
    };
  });
}
