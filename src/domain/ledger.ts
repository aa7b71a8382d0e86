import { z } from 'zod';
import {
  type Amounts,
  difference,
  figureOf,
  isContradicted,
  lineOf,
  type Money,
  type MoneyLine,
  type Part,
} from './money.js';
import type { Settlement } from './settlement.js';

/**
 * The ledger's amount columns, each of which can be summed across rows. A negative `final` or `adjustment` is in the
 * customer's favour.
 */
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

/** The evidence behind a ledger entry's figures. docs/records.md explains each value. */
export const Basis = z.enum(['confirmed', 'recorded', 'awaiting', 'sent', 'checked', 'console']);
export type Basis = z.infer<typeof Basis>;

/** The ledger columns for money that is paid or refunded at once. Adjustments are excluded: they affect later bills. */
export const CASH: Column[] = ['fee', 'refund', 'final', 'first_payment', 'setup_fee', 'buyout'];

/** Why a ledger entry was corrected. */
export const Correction = z.enum(['record', 'undone', 'first_bill', 'unbilled', 'wiped', 'ended_once']);
export type Correction = z.infer<typeof Correction>;

/** The details that the statement shows for a ledger entry besides its amounts. */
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
  /** The known amounts. A ledger column that is in neither `amounts` nor `unknown` does not apply to the entry. */
  amounts: Partial<Record<Column, number>>;
  unknown: Column[];
}

export interface LedgerEntry extends Figures {
  /** What the entry records: a request's key, an operation's id, or `bill:<id>` for a bill that was written off. */
  outcome: string;
  kind: string;
  operationId?: string;
  subscriptionId?: string;
  customerId?: string;
  product?: string;
  approvers: string[];
  /** When the outcome happened, according to Bootpay. The ledger row itself is dated when the desk learned of it. */
  bootpayAt?: number;
  billId?: string;
  /** For a corrected adjustment: the cycles to which the adjustment still applies. */
  cycles?: string;
}

export type Totals = Partial<Record<Column, { sum: number; unknown: number }>>;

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

type Cell = [column: Column, amount: number | undefined];

/** The three ledger amounts for a fee: as quoted, as charged, and how much was waived. */
function feeCells(money: Money, line: MoneyLine, figure: (line: MoneyLine | undefined) => number | undefined): Cell[] {
  const quoted = money.currency ? undefined : line.quoted;
  const feeCut = difference(quoted, figure(line));
  const [refundCut, finalCut] = (['refund', 'final'] as const).map((part) => {
    const other = lineOf(money, part);
    return difference(other?.quoted, figure(other));
  });
  // The waived amount is unknown when only one of the fee and the final amount fell, and the refund does not explain
  // why.
  const isInconsistent = !refundCut && finalCut !== undefined && feeCut !== undefined && feeCut > 0 !== finalCut > 0;
  const waived = isInconsistent || feeCut === undefined ? undefined : Math.max(0, feeCut);
  return [
    ['fee_quoted', quoted],
    ['fee', figure(line)],
    ['waived', waived],
  ];
}

/**
 * Converts an outcome's money lines to ledger figures. `source` is the evidence that the approved amounts took effect:
 * `sent` when Bootpay accepted the call, `checked` when a person verified it. With `console` or `confirmed`, only the
 * amounts in Bootpay's record are used.
 */
export function figuresFor(money: Money, source: Basis): Figures {
  // A bill that is due later has moved no money yet.
  const lines = money.timing === 'later' ? [] : money.lines.filter(({ part }) => part !== 'price');
  const disputed = source !== 'console' && lines.some(isContradicted);
  const repeated = source === 'sent' && lines.every(({ confirmed }) => confirmed !== undefined);
  const basis = disputed || repeated ? 'confirmed' : source;
  const figure = (line: MoneyLine | undefined) => {
    if (!line || money.currency || money.timing) return undefined;
    return basis === 'sent' || basis === 'checked' ? figureOf(line) : line.confirmed;
  };
  const cells = lines.flatMap((line): Cell[] => {
    const column = COLUMNS[line.part];
    if (!column) return [];
    if (column === 'adjustment') return [[column, difference(figure(line), line.quoted)]];
    return column === 'fee' ? feeCells(money, line, figure) : [[column, figure(line)]];
  });
  const unknown = cells.flatMap(([column, amount]) => (amount === undefined ? [column] : []));
  // Bootpay's record can confirm an amount, but only a bill proves a payment, so cash amounts are marked `recorded`.
  const movesCash = cells.some(([column, amount]) => CASH.includes(column) && amount !== 0);
  return {
    basis: basis === 'confirmed' && movesCash ? 'recorded' : basis,
    amounts: Object.fromEntries(cells.filter(([, amount]) => amount !== undefined)),
    // Replacing adjustments may delete some that the desk never saw, so the adjustment amount is marked as incomplete.
    unknown: lineOf(money, 'unseen') ? ['adjustment'] : unknown,
  };
}

/** Replaces a termination's quoted amounts with Bootpay's own quote, because a requester can submit any amounts. */
export function againstQuote(money: Money, quote: Settlement): Money {
  const quoted: Amounts = quote;
  return { ...money, lines: money.lines.map((line) => ({ ...line, quoted: quoted[line.part] })) };
}

export const sameEntry = (a: LedgerEntry, b: LedgerEntry) =>
  a.operationId === b.operationId &&
  Column.options.every(
    (column) => a.amounts[column] === b.amounts[column] && a.unknown.includes(column) === b.unknown.includes(column),
  );
