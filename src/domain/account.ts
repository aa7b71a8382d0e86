import { z } from 'zod';
import type { Action } from './action.js';
import type { KnownAdjustment } from './adjustment.js';
import { type Bill, Sum, sumOwed } from './bill.js';

/** The number of unpaid bills and the total owed on them. */
export const Debt = Sum.extend({
  count: z.number(),
  /** True when some of Bootpay's bills have not been read, so the real debt may be larger. */
  partial: z.boolean().optional(),
});
export type Debt = z.infer<typeof Debt>;

export const debtOf = (bills: Bill[], partial: boolean): Debt => ({
  count: bills.length,
  ...sumOwed(bills),
  partial: partial || undefined,
});

/** The default for forms from older releases, which store no debt. Such a form counts as showing no unpaid bill. */
const NO_DEBT: Debt = { count: 0, sum: 0, unknown: 0 };

export const sameDebt = (a = NO_DEBT, b = NO_DEBT) => a.count === b.count && a.sum === b.sum;

/** The total of a debt in won. Undefined when a bill's amount is unknown or some bills have not been read. */
export const amountOfDebt = ({ sum, unknown, partial } = NO_DEBT) => (partial || unknown > 0 ? undefined : sum);

/** The billing background of a subscription and its customer, shown to staff before they decide on a change. */
export interface Account {
  unpaid: Debt;
  /** The unpaid bills on the customer's other subscriptions. */
  unpaidElsewhere: Debt;
  /** For a transfer: the unpaid bills of the customer who would take over the subscription. */
  unpaidByRecipient?: Debt;
  /**
   * How many billing cycles are paid and how many are left. Unset until all bills have been read; `left` is unset when
   * Bootpay gives no contract length.
   */
  cycles?: { paid: number; left?: number };
  /** The known discounts and extra charges that apply from the next billing cycle on. */
  adjustmentsAhead: KnownAdjustment[];
  /** How many other subscriptions of the customer are in force. */
  otherSubscriptions: number;
  /** The total of the fees that were waived for this customer in the past. */
  waived: Sum;
  firstBill?: Bill;
  /** The change that is scheduled for the subscription. */
  plan?: Action;
}
