import { EVERY_CYCLE } from '../../bootpay/wire.js';
import {
  type Adjustment,
  covers,
  cyclesUpTo,
  type Item,
  type KnownAdjustment,
  totalOf,
} from '../../domain/adjustment.js';
import { type Billing, isClosed } from '../../domain/billing.js';
import { sumOf } from '../../domain/money.js';
export const itemFields = ({ name, price, taxFree }: Adjustment) => ({ name, price, tax_free_price: taxFree });

export const manualItem = (item: Adjustment) => ({
  ...itemFields(item),
  ...(item.cycles.to === undefined ? { type: EVERY_CYCLE } : { type: 0, duration: item.cycles.from }),
});

/** The manual's items have no range, so a range is one item for each of its cycles. */
export const oneForEachCycle = (item: Adjustment): Adjustment[] =>
  item.cycles.to === undefined
    ? [item]
    : cyclesUpTo(item.cycles, item.cycles.to).map((cycle) => ({ ...item, cycles: { from: cycle, to: cycle } }));

export function sdkCycles({ cycles: { from, to } }: Adjustment) {
  if (from === to) return { duration: from };
  // The SDK sends its default `duration` beside a range, and that is the form the server is known to take.
  return { duration: 1, duration_from: from, ...(to === undefined ? { is_unlimited: true } : { duration_to: to }) };
}

export const worthOf = (items: Partial<KnownAdjustment>[]) => sumOf(items.map(totalOf));

export const isAmong = (items: KnownAdjustment[]) => (item: KnownAdjustment) => items.some(({ id }) => id === item.id);

export const unlisted = (items: Adjustment[], stem: string): KnownAdjustment[] =>
  items.map((item, index) => ({ ...item, id: `unlisted-${stem}-${index}`, unlisted: true }));

/** Whether Bootpay lists exactly what was asked for, cycle by cycle. */
export function listsExactly(listed: KnownAdjustment[], asked: Adjustment[]): boolean {
  const spelled = (items: Partial<KnownAdjustment>[]) =>
    items
      .flatMap(({ price, cycles, mayRepeat }) => {
        if (!cycles || mayRepeat) return ['unclear'];
        const { from, to } = cycles;
        return to === undefined
          ? [`${price} from ${from}`]
          : Array.from({ length: to - from + 1 }, (_, step) => `${price} on ${from + step}`);
      })
      .sort()
      .join();
  return spelled(listed) === spelled(asked);
}

/** Whether the bill that an item was on has been paid or cancelled. */
export const isSpent = ({ cycles, mayRepeat }: Item, billing: Billing | undefined) =>
  cycles?.to !== undefined && !mayRepeat && billing !== undefined && isClosed(billing, cycles.to);

/** An item may be listed under another id than we know, so one with the same name, price and cycle is taken to be it. */
export const isListedIn = (list: Item[], { id, name, price, cycles }: Item) =>
  list.some(
    (one) =>
      (id !== undefined && one.id === id) ||
      (one.name === name && one.price === price && (!cycles || !one.cycles || covers(cycles, one.cycles.from))),
  );
