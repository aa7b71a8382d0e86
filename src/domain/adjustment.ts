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
export const KnownAdjustment = Adjustment.partial().extend({ id: z.string() });
export type KnownAdjustment = z.infer<typeof KnownAdjustment>;

export function totalOf({ price, cycles }: Partial<Adjustment>): number | undefined {
  if (price === undefined || cycles?.to === undefined) return undefined;
  return price * (cycles.to - cycles.from + 1);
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
