import { z } from 'zod';
import type { KnownAdjustment } from './adjustment.js';
import { type Bill, Sum, sumOwed } from './bill.js';

/** Unpaid bills: how many, and what they ask for. */
export const Debt = Sum.extend({
  count: z.number(),
  /** Bootpay's bills have not all been read, so there may be more. */
  partial: z.boolean().optional(),
});
export type Debt = z.infer<typeof Debt>;

export const debtOf = (bills: Bill[], partial: boolean): Debt => ({
  count: bills.length,
  ...sumOwed(bills),
  partial: partial || undefined,
});

/** Forms from before the desk showed debts carry none, which is the same as having shown no unpaid bill. */
const NO_DEBT: Debt = { count: 0, sum: 0, unknown: 0 };

export const sameDebt = (a = NO_DEBT, b = NO_DEBT) => a.count === b.count && a.sum === b.sum;

/** A debt in won. Undefined when any of it is unknown. */
export const amountOfDebt = ({ sum, unknown, partial } = NO_DEBT) => (partial || unknown > 0 ? undefined : sum);

/** What someone should know about a subscription and its customer before deciding anything. */
export interface Account {
  unpaid: Debt;
  /** On the customer's other subscriptions. */
  unpaidElsewhere: Debt;
  /** For a transfer: what the person who would take over owes already. */
  unpaidByRecipient?: Debt;
  /** Unset while the bills have not all been read. `left` is unset when Bootpay gives no contract length. */
  cycles?: { paid: number; left?: number };
  /** Known adjustments, from the next cycle on. */
  adjustmentsAhead: KnownAdjustment[];
  /** How many other subscriptions of the customer are in force. */
  otherSubscriptions: number;
  /** The customer's fees that were waived before. */
  waived: Sum;
  firstBill?: Bill;
}
