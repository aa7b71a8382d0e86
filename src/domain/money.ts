import { z } from 'zod';
export const Part = z.enum([
  'fee',
  'refund',
  'final',
  'firstPayment',
  'setupFee',
  'buyout',
  'adjustment',
  'unseen',
  'unnamed',
  'price',
  'billed',
  'owed',
  'paid',
]);
export type Part = z.infer<typeof Part>;

export const Amounts = z.partialRecord(Part, z.number().optional());
export type Amounts = z.infer<typeof Amounts>;

/**
 * One amount at its three moments. An absent figure is unknown, which is never 0.
 * The customer receives a refund and pays every other part; a negative figure goes the other way.
 */
export interface MoneyLine {
  part: Part;
  /** What Bootpay said beforehand. For an adjustment, what stood before. */
  quoted?: number;
  /** What the people agreed to, or are being asked to. */
  approved?: number;
  /** What Bootpay's reply or record says afterwards. */
  confirmed?: number;
  /** Of an adjustment that has no end, and so no total. */
  perCycle?: number;
  /** The part of the amount that is free of tax. */
  taxFree?: number;
}

export interface Money {
  lines: MoneyLine[];
  /** Set only when it is not won. */
  currency?: string;
  /** Set when the customer is not charged at once, or may not be. */
  timing?: 'later' | 'unknown';
}

export const NO_MONEY: Money = { lines: [] };

export const asQuoted = (part: Part, amount: number | undefined): MoneyLine => ({
  part,
  quoted: amount,
  approved: amount,
});

export const figureOf = ({ confirmed, approved }: MoneyLine) => confirmed ?? approved;

export const lineOf = ({ lines }: Money, wanted: Part) => lines.find(({ part }) => part === wanted);

export function sumOf(amounts: (number | undefined)[]): number | undefined {
  const known = amounts.filter((amount) => amount !== undefined);
  return known.length === amounts.length ? known.reduce((sum, amount) => sum + amount, 0) : undefined;
}

export const difference = (from: number | undefined, taken: number | undefined) =>
  from === undefined || taken === undefined ? undefined : from - taken;

/** What the customer pays in all; negative when they receive it. */
export function balanceOf(money: Money): number | undefined {
  const final = lineOf(money, 'final');
  return final ? figureOf(final) : sumOf(money.lines.filter(({ part }) => part !== 'price').map(figureOf));
}

/** The most that it can move or give away. Undefined when any of it is unknown, which is above every limit. */
export function stakeOf({ lines, currency }: Money): number | undefined {
  const swings = lines.map(({ quoted, approved }) => difference(approved, quoted));
  if (currency || swings.includes(undefined)) return undefined;
  const sizesAt = (moment: 'quoted' | 'approved') => {
    const size = (some: MoneyLine[]) => sumOf(some.map((line) => Math.abs(line[moment] ?? 0)));
    // A refund goes the other way, and a final amount is made of the rest, so neither is added to the charges.
    const apart = lines.filter(({ part }) => part === 'refund' || part === 'final');
    return [size(lines.filter((line) => !apart.includes(line))), ...apart.map((line) => size([line]))];
  };
  return Math.max(...[...sizesAt('quoted'), ...sizesAt('approved'), ...swings].map((size = 0) => Math.abs(size)));
}

export const isContradicted = ({ approved, confirmed }: MoneyLine) =>
  approved !== undefined && confirmed !== undefined && approved !== confirmed;

/** Lays Bootpay's figures over the approved ones. */
export function withConfirmed(money: Money, amounts: Amounts = {}): Money {
  const unannounced = Part.options
    .filter((part) => amounts[part] && !lineOf(money, part))
    .map((part) => asQuoted(part, 0));
  const lines = [...money.lines, ...unannounced].map((line) => ({ ...line, confirmed: amounts[line.part] }));
  // A final amount was made of the others, and does not outlive them.
  const outdated = (line: MoneyLine) =>
    line.part === 'final' && line.confirmed === undefined && lines.some(isContradicted);
  return { ...money, lines: lines.map((line) => (outdated(line) ? { ...line, approved: undefined } : line)) };
}
