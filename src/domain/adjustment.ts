import { z } from 'zod';
import { plainLine, type Reading, read, unreadable } from './text.js';

/** Both ends included; without `to`, until the contract ends. */
export const Cycles = z.object({ from: z.number(), to: z.number().optional() });
export type Cycles = z.infer<typeof Cycles>;

export const Adjustment = z.object({
  name: z.string(),
  /** Per cycle. A discount is negative. */
  price: z.number(),
  taxFree: z.number(),
  cycles: Cycles,
});
export type Adjustment = z.infer<typeof Adjustment>;

/** An item as Bootpay reported it in the reply to one of our writes. */
export const KnownAdjustment = Adjustment.partial().extend({
  id: z.string(),
  /** Listed under the type that the manual says repeats, and the SDKs say does not. */
  mayRepeat: z.boolean().optional(),
  /** We added it, but no reply has listed it, so its id is only ours. */
  unlisted: z.boolean().optional(),
});
export type KnownAdjustment = z.infer<typeof KnownAdjustment>;

export function totalOf({ price, cycles, mayRepeat }: Partial<KnownAdjustment>): number | undefined {
  if (price === undefined || cycles?.to === undefined || mayRepeat) return undefined;
  return price * (cycles.to - cycles.from + 1);
}

export const covers = (cycles: Cycles | undefined, cycle: number) =>
  cycles !== undefined && cycle >= cycles.from && cycle <= (cycles.to ?? cycle);

/** Bootpay keeps a range as one item for each cycle. People read it as the range. */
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

export function readCycles(typed: string): Reading<Cycles, 'cycles'> {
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
