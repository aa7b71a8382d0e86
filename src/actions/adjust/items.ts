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

export const docsDialectItem = (item: Adjustment) => ({
  ...itemFields(item),
  ...(item.cycles.to === undefined ? { type: EVERY_CYCLE } : { type: 0, duration: item.cycles.from }),
});

/** Splits an adjustment into one for each cycle, because the `docs` dialect has no ranges of cycles. */
export const oneForEachCycle = (item: Adjustment): Adjustment[] =>
  item.cycles.to === undefined
    ? [item]
    : cyclesUpTo(item.cycles, item.cycles.to).map((cycle) => ({ ...item, cycles: { from: cycle, to: cycle } }));

export function sdkCycles({ cycles: { from, to } }: Adjustment) {
  if (from === to) return { duration: from };
  // Bootpay's SDK sends its default `duration` even with a range. We do too, as the server is known to accept that.
  return { duration: 1, duration_from: from, ...(to === undefined ? { is_unlimited: true } : { duration_to: to }) };
}

export const worthOf = (items: Partial<KnownAdjustment>[]) => sumOf(items.map(totalOf));

export const isAmong = (items: KnownAdjustment[]) => (item: KnownAdjustment) => items.some(({ id }) => id === item.id);

export const unlisted = (items: Adjustment[], idPrefix: string): KnownAdjustment[] =>
  items.map((item, index) => ({ ...item, id: `unlisted-${idPrefix}-${index}`, unlisted: true }));

/** Whether the adjustments that Bootpay lists have exactly the requested amounts on exactly the requested cycles. */
export function listsExactly(listed: KnownAdjustment[], asked: Adjustment[]): boolean {
  const fingerprint = (items: Partial<KnownAdjustment>[]) =>
    items
      .flatMap(({ price, cycles, mayRepeat }) => {
        if (!cycles || mayRepeat) return ['unclear'];
        const { from, to } = cycles;
        return to === undefined ? [`${price} from ${from}`] : cyclesUpTo(cycles, to).map((at) => `${price} on ${at}`);
      })
      .sort()
      .join();
  return fingerprint(listed) === fingerprint(asked);
}

/** Whether the bill for an adjustment's last cycle has been paid or cancelled. */
export const isSpent = ({ cycles, mayRepeat }: Item, billing: Billing | undefined) =>
  cycles?.to !== undefined && !mayRepeat && billing !== undefined && isClosed(billing, cycles.to);

/**
 * Whether an adjustment is in a list. Bootpay may list it under a different id, so the same name, price and cycle also
 * count as a match.
 */
export const isListedIn = (list: Item[], { id, name, price, cycles }: Item) =>
  list.some(
    (listed) =>
      (id !== undefined && listed.id === id) ||
      (listed.name === name &&
        listed.price === price &&
        (!cycles || !listed.cycles || covers(cycles, listed.cycles.from))),
  );
