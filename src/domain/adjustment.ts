import { z } from 'zod';
import { sumOf } from './money.js';
import { type ParseResult, plainLine, read, unreadable } from './text.js';

/** An inclusive range of billing cycles. Without `to`, the range runs until the contract ends. */
export const Cycles = z.object({ from: z.number(), to: z.number().optional() });
export type Cycles = z.infer<typeof Cycles>;

/** A discount or an extra charge on a range of billing cycles. The code also calls an adjustment an "item". */
export const Adjustment = z.object({
  name: z.string(),
  /** The amount added to each cycle's bill. Negative for a discount. */
  price: z.number(),
  taxFree: z.number(),
  cycles: Cycles,
});
export type Adjustment = z.infer<typeof Adjustment>;

/** An adjustment as Bootpay listed it in the reply to one of our writes. */
export const KnownAdjustment = Adjustment.partial().extend({
  id: z.string(),
  /**
   * True when the adjustment may also apply to later cycles. Bootpay's manual says that its type repeats every cycle,
   * but Bootpay's SDKs say that it does not.
   */
  mayRepeat: z.boolean().optional(),
  /**
   * True when the desk added this adjustment but no Bootpay reply has listed it. Its `id` is then a local placeholder.
   */
  unlisted: z.boolean().optional(),
});
export type KnownAdjustment = z.infer<typeof KnownAdjustment>;

export function totalOf({ price, cycles, mayRepeat }: Partial<KnownAdjustment>): number | undefined {
  if (price === undefined || cycles?.to === undefined || mayRepeat) return undefined;
  return price * (cycles.to - cycles.from + 1);
}

export const covers = (cycles: Cycles | undefined, cycle: number) =>
  cycles !== undefined && cycle >= cycles.from && cycle <= (cycles.to ?? cycle);

/** Lists every cycle number in a range. An open-ended range stops at `last`. */
export const cyclesUpTo = ({ from, to }: Cycles, last: number) =>
  Array.from({ length: (to ?? last) - from + 1 }, (_, step) => from + step);

/**
 * Merges matching adjustments on consecutive cycles into ranges for display, since Bootpay stores one for each cycle.
 */
export function asRanges(items: KnownAdjustment[]): KnownAdjustment[] {
  const ranges: KnownAdjustment[] = [];
  for (const item of items.toSorted((a, b) => (a.cycles?.from ?? 0) - (b.cycles?.from ?? 0))) {
    const before = ranges.find(
      ({ name, price, cycles }) =>
        name === item.name && price === item.price && cycles?.to !== undefined && cycles.to + 1 === item.cycles?.from,
    );
    if (before?.cycles && !before.mayRepeat && !item.mayRepeat)
      before.cycles = { from: before.cycles.from, to: item.cycles?.to };
    else ranges.push({ ...item });
  }
  return ranges;
}

export function readCycles(typed: string): ParseResult<Cycles, 'cycles'> {
  const text = plainLine(typed).toLowerCase();
  if (/^(?:all|every|전체|매 ?회차?)$/.test(text)) return read({ from: 1 });
  const parts = /^([1-9]\d{0,2})(?: ?(-|~|–|\.\.|to|부터) ?([1-9]\d{0,2})?)?$/.exec(
    text.replace(/ ?(?:회차?|까지)/g, ''),
  );
  if (!parts) return unreadable('cycles');
  const from = Number(parts[1]);
  if (!parts[2]) return read({ from, to: from });
  if (!parts[3]) return read({ from });
  return Number(parts[3]) < from ? unreadable('cycles') : read({ from, to: Number(parts[3]) });
}

export const formatCycles = ({ from, to }: Cycles) => (from === to ? `${from}` : `${from}-${to ?? ''}`);

/** Formats ranges of cycles as one string, merging adjacent and overlapping ranges: `4-6, 9`. */
export function formatRanges(ranges: Cycles[]): string {
  const joined: Cycles[] = [];
  for (const { from, to } of ranges.toSorted((a, b) => a.from - b.from)) {
    const last = joined.at(-1);
    if (!last || (last.to !== undefined && from > last.to + 1)) joined.push({ from, to });
    else last.to = last.to === undefined || to === undefined ? undefined : Math.max(last.to, to);
  }
  return joined.map(formatCycles).join(', ');
}

/** An adjustment that was requested or that Bootpay listed. Any of its fields may be unknown. */
export type Item = Partial<KnownAdjustment>;

/** How one write changed a subscription's adjustments. `lost` holds those that disappeared unintentionally. */
export interface ItemChanges {
  added: Item[];
  removed: Item[];
  lost: Item[];
}

/**
 * The total that adjustments add to one cycle's bill. Undefined when an adjustment on that cycle has no known price.
 */
export const worthOn = (items: Item[], cycle: number) =>
  sumOf(items.filter(({ cycles }) => covers(cycles, cycle)).map(({ price }) => price));

/**
 * What a cycle will be charged. Bootpay's `billed` amount may or may not include adjustments, so they are added when
 * that amount is missing or equals the plain price.
 */
export const chargeOn = (cycle: number, known: Item[], price: number | undefined, billed: number | undefined) =>
  billed !== undefined && billed !== price ? billed : sumOf([price, worthOn(known, cycle)]);

/** Trims adjustments to the part that falls on `cycle` or later. An adjustment with uncertain cycles is kept whole. */
export const fromCycle = (items: KnownAdjustment[], cycle: number) =>
  items.flatMap((item): KnownAdjustment[] => {
    if (!item.cycles || item.mayRepeat) return [item];
    const { from, to } = item.cycles;
    return (to ?? cycle) < cycle ? [] : [{ ...item, cycles: { from: Math.max(from, cycle), to } }];
  });
