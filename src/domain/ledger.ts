import { z } from 'zod';
import type { Amounts, Money, MoneyLine } from './money.js';
import { difference, figureOf, isContradicted, lineOf, type Part } from './money.js';
import type { Settlement } from './settlement.js';
/** Each can simply be summed. A negative `final` or `adjustment` is in the customer's favour. */
export const Column = z.enum([
  'fee_quoted',
  'fee',
  'waived',
  'refund',
  'final',
  'first_payment',
  'setup_fee',
  'buyout',
  'adjustment',
  'written_off',
]);
export type Column = z.infer<typeof Column>;

/** Where an entry's figures come from; docs/records.md explains each. */
export const Basis = z.enum(['confirmed', 'recorded', 'awaiting', 'sent', 'checked', 'console']);
export type Basis = z.infer<typeof Basis>;

/** The columns whose amounts change hands at once. An adjustment is only promised for later cycles. */
export const CASH: Column[] = ['fee', 'refund', 'final', 'first_payment', 'setup_fee', 'buyout'];

/** Why an entry was corrected. */
export const Correction = z.enum(['record', 'undone', 'first_bill', 'unbilled', 'wiped', 'ended_once']);
export type Correction = z.infer<typeof Correction>;

/** What explains an entry besides its amounts. */
export interface Explanation {
  billId?: string;
  adjustmentIds?: string[];
  item?: string;
  cycles?: string;
  taxFree?: number;
  oldPrice?: number;
  newPrice?: number;
  recipientId?: string;
}

export interface Figures {
  basis: Basis;
  /** A column that is in neither of these does not apply. */
  amounts: Partial<Record<Column, number>>;
  unknown: Column[];
}

export interface LedgerEntry extends Figures {
  /** The request's key, the operation's id, or `bill:<id>` for a bill that was written off. */
  outcome: string;
  kind: string;
  operationId?: string;
  subscriptionId?: string;
  customerId?: string;
  product?: string;
  approvers: string[];
  /** When it happened according to Bootpay. The row itself is dated when the desk learned of it. */
  bootpayAt?: number;
  billId?: string;
  /** For a corrected adjustment: the cycles that still count. */
  cycles?: string;
}

export const Totals = z.partialRecord(Column, z.object({ sum: z.number(), unknown: z.number() }));
export type Totals = z.infer<typeof Totals>;

const COLUMNS: Partial<Record<Part, Column>> = {
  fee: 'fee',
  refund: 'refund',
  final: 'final',
  firstPayment: 'first_payment',
  setupFee: 'setup_fee',
  buyout: 'buyout',
  adjustment: 'adjustment',
  unnamed: 'final',
};

/**
 * What an outcome moved. `witness` is who says that our figures went through: `sent` for Bootpay's acceptance,
 * `checked` for a person. With `console` or `confirmed`, only what Bootpay's record holds is taken.
 */
export function figuresFor(money: Money, source: Basis): Figures {
  // A bill that falls due later has moved nothing yet.
  const lines = money.timing === 'later' ? [] : money.lines.filter(({ part }) => part !== 'price');
  const disputed = source !== 'console' && lines.some(isContradicted);
  const repeated = source === 'sent' && lines.every(({ confirmed }) => confirmed !== undefined);
  const basis = disputed || repeated ? 'confirmed' : source;
  const figure = (line: MoneyLine | undefined) => {
    if (!line || money.currency || money.timing) return undefined;
    return basis === 'sent' || basis === 'checked' ? figureOf(line) : line.confirmed;
  };
  const cells = lines.flatMap((line): [Column, number | undefined][] => {
    const column = COLUMNS[line.part];
    if (!column) return [];
    if (column === 'adjustment') return [[column, difference(figure(line), line.quoted)]];
    if (column !== 'fee') return [[column, figure(line)]];
    const quoted = money.currency ? undefined : line.quoted;
    const cut = difference(quoted, figure(line));
    const [refundCut, finalCut] = (['refund', 'final'] as const).map((part) => {
      const other = lineOf(money, part);
      return difference(other?.quoted, figure(other));
    });
    // A fee that fell without the final amount, or the other way round, does not say what was waived.
    const apart = !refundCut && finalCut !== undefined && cut !== undefined && cut > 0 !== finalCut > 0;
    const waived = apart || cut === undefined ? undefined : Math.max(0, cut);
    return [
      ['fee_quoted', quoted],
      ['fee', figure(line)],
      ['waived', waived],
    ];
  });
  const unknown = cells.flatMap(([column, amount]) => (amount === undefined ? [column] : []));
  // Bootpay's record can bear out a figure, but only a bill can show that a payment was made.
  const movesCash = cells.some(([column, amount]) => CASH.includes(column) && amount !== 0);
  return {
    basis: basis === 'confirmed' && movesCash ? 'recorded' : basis,
    amounts: Object.fromEntries(cells.filter(([, amount]) => amount !== undefined)),
    // What a replacement wiped unseen leaves its figure a part of the truth.
    unknown: lineOf(money, 'unseen') ? ['adjustment'] : unknown,
  };
}

/** Measures a termination against Bootpay's own quote, since whoever files a request can put any amounts in it. */
export function againstQuote(money: Money, quote: Settlement): Money {
  const quoted: Amounts = quote;
  return { ...money, lines: money.lines.map((line) => ({ ...line, quoted: quoted[line.part] })) };
}

export const sameEntry = (a: LedgerEntry, b: LedgerEntry) =>
  a.operationId === b.operationId &&
  Column.options.every(
    (column) => a.amounts[column] === b.amounts[column] && a.unknown.includes(column) === b.unknown.includes(column),
  );
