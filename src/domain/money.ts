import { z } from 'zod';

/**
 * What an amount is for. `unseen` stands for adjustments that a replacement may delete without the desk knowing them,
 * and `unnamed` for the amount of a request of unknown kind.
 */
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
 * One amount at three stages: quoted, approved and confirmed. A missing figure means unknown, never 0. The customer
 * receives a refund and pays every other part; a negative figure reverses that direction.
 */
export interface MoneyLine {
  part: Part;
  /** The amount that Bootpay quoted before the write. For an adjustment, the value before the change. */
  quoted?: number;
  /** The amount that the approvers agreed to, or are being asked to agree to. */
  approved?: number;
  /** The amount in Bootpay's reply or record after the write. */
  confirmed?: number;
  /** For an amount that Bootpay will quote on a later day: the most that the approvers agreed to. */
  atMost?: number;
  /** The amount per cycle of an open-ended adjustment, which has no total. */
  perCycle?: number;
  /** The tax-free part of the amount. */
  taxFree?: number;
}

export interface Money {
  lines: MoneyLine[];
  /** Set only when the currency is not won. */
  currency?: string;
  /** `later` when the customer is charged at a later date, `unknown` when Bootpay does not say. Unset means at once. */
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

/** The net amount that the customer pays; negative when the customer receives money. */
export function balanceOf(money: Money): number | undefined {
  const final = lineOf(money, 'final');
  return final ? figureOf(final) : sumOf(money.lines.filter(({ part }) => part !== 'price').map(figureOf));
}

/**
 * The stake: the largest amount that a write can move or give away. Undefined when any amount is unknown or not in won,
 * which counts as above every approval limit.
 */
export function stakeOf({ lines, currency }: Money): number | undefined {
  const changes = lines.map(({ quoted, approved }) => difference(approved, quoted));
  if (currency || changes.includes(undefined)) return undefined;
  const sizesAt = (stage: 'quoted' | 'approved') => {
    const size = (some: MoneyLine[]) => sumOf(some.map((line) => Math.abs(line[stage] ?? 0)));
    // Refunds and final amounts are not added to the charges: a refund goes to the customer, and a final amount already
    // includes the other parts.
    const separate = lines.filter(({ part }) => part === 'refund' || part === 'final');
    return [size(lines.filter((line) => !separate.includes(line))), ...separate.map((line) => size([line]))];
  };
  return Math.max(...[...sizesAt('quoted'), ...sizesAt('approved'), ...changes].map((size = 0) => Math.abs(size)));
}

export const isContradicted = ({ approved, confirmed }: MoneyLine) =>
  approved !== undefined && confirmed !== undefined && approved !== confirmed;

/** Adds the amounts that Bootpay confirmed to the money lines. A part that nobody approved gets a new line. */
export function withConfirmed(money: Money, amounts: Amounts = {}): Money {
  const unannounced = Part.options
    .filter((part) => amounts[part] && !lineOf(money, part))
    .map((part) => asQuoted(part, 0));
  const lines = [...money.lines, ...unannounced].map((line) => ({ ...line, confirmed: amounts[line.part] }));
  // The approved final amount was derived from the other parts, so it becomes unknown if Bootpay contradicts one of
  // them and gives no final amount itself.
  const outdated = (line: MoneyLine) =>
    line.part === 'final' && line.confirmed === undefined && lines.some(isContradicted);
  return { ...money, lines: lines.map((line) => (outdated(line) ? { ...line, approved: undefined } : line)) };
}
