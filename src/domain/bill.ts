import { z } from 'zod';
import { asQuoted, type Money } from './money.js';
import { Customer } from './subscription.js';

export const BillStatus = z.enum([
  'paid',
  'due',
  'delayed',
  'retrying',
  'failed',
  'cancelled',
  'admin_cancelled',
  'terminated',
  'unknown',
]);
export type BillStatus = z.infer<typeof BillStatus>;

export const Bill = z.object({
  id: z.string(),
  status: BillStatus,
  rawStatus: z.string().optional(),
  presumed: z.boolean().optional(),
  subscriptionId: z.string().optional(),
  invoiceId: z.string().optional(),
  customer: Customer,
  product: z.string().optional(),
  productId: z.string().optional(),
  cycle: z.number().optional(),
  price: z.number().optional(),
  setupFee: z.number().optional(),
  paid: z.number().optional(),
  refunded: z.number().optional(),
  currency: z.string().optional(),
  taxFree: z.number().optional(),
  dueAt: z.number().optional(),
  paidAt: z.number().optional(),
  failedAt: z.number().optional(),
  tries: z.number().optional(),
  /** Why the last payment attempt failed, in the card company's words. */
  cause: z.string().optional(),
  transaction: z.object({ id: z.string().optional(), amount: z.number().optional() }).optional(),
});
export type Bill = z.infer<typeof Bill>;

export const FAILED_BILL_STATUSES: BillStatus[] = ['failed', 'delayed', 'retrying'];
/** A list of all three failed statuses means everything owed, which includes some bills that Bootpay calls due. */
export const meansOwed = (statuses: BillStatus[]) =>
  FAILED_BILL_STATUSES.every((one) => statuses.includes(one)) && statuses.length === FAILED_BILL_STATUSES.length;
export const isUnpaidAfterFailure = (bill: Bill) => FAILED_BILL_STATUSES.includes(bill.status);
export const isResolved = (bill: Bill) =>
  !isUnpaidAfterFailure(bill) && bill.status !== 'due' && bill.status !== 'unknown';

/** The numeric bill statuses in Bootpay's manual. They are in `domain` because users can type them in a filter. */
export const BILL_CODES = new Map<number, BillStatus>([
  [1, 'paid'],
  [2, 'due'],
  [5, 'delayed'],
  [6, 'retrying'],
  [-1, 'failed'],
  [-2, 'cancelled'],
  [10, 'admin_cancelled'],
  [20, 'terminated'],
]);

/** Whether a bill was ever paid. A refund proves a payment, whatever the bill's current status. */
export const wasCollected = ({ status, refunded }: Bill) => status === 'paid' || Boolean(refunded);

export const isCancelled = (bill: Bill) => isResolved(bill) && !wasCollected(bill);

/** The amount due on a bill. Bootpay's amount to charge (`paid`) is preferred, because `price` may lack discounts. */
export const owedOn = ({ paid, price, setupFee = 0 }: Bill) =>
  paid || (price === undefined ? undefined : price + setupFee);

/**
 * The amount paid on a bill, if known. One transaction can pay several bills, so a transaction's amount is ignored when
 * it is more than this bill's amount due.
 */
export function paidOn(bill: Bill): number | undefined {
  const charged = bill.transaction?.amount;
  return bill.paid ?? (charged !== undefined && charged <= (owedOn(bill) ?? charged) ? charged : undefined);
}

/**
 * A bill's amounts as money lines. The amount paid can be more than the product's `price`, so it is never inferred from
 * the price.
 */
export function moneyOfBill(bill: Bill): Money {
  const { price, setupFee, refunded, currency } = bill;
  const [amountPaid, wasPaid] = [paidOn(bill), wasCollected(bill)];
  const isRepriced = owedOn(bill) !== owedOn({ ...bill, paid: undefined });
  const lines = [
    wasPaid && asQuoted('paid', amountPaid),
    Boolean(refunded) && asQuoted('refund', refunded),
    !wasPaid && isRepriced && asQuoted('owed', owedOn(bill)),
    (!wasPaid || amountPaid !== price) && asQuoted('billed', price),
    Boolean(setupFee) && asQuoted('setupFee', setupFee),
  ];
  return { lines: lines.filter((line) => line !== false), currency };
}

/** A total in won. `unknown` counts the amounts left out of the total because they are unknown or not in won. */
export const Sum = z.object({ sum: z.number(), unknown: z.number() });
export type Sum = z.infer<typeof Sum>;

export function sumOwed(bills: Bill[]): Sum {
  const amounts = bills.flatMap((bill) => (bill.currency ? [] : (owedOn(bill) ?? [])));
  return { sum: amounts.reduce((sum, amount) => sum + amount, 0), unknown: bills.length - amounts.length };
}

/** Whether two different bills are for the same cycle of one subscription, as when Bootpay has reissued a bill. */
export const isSameCycle = (a: Bill, b: Bill) =>
  a.id !== b.id &&
  a.subscriptionId === b.subscriptionId &&
  (a.cycle && b.cycle ? a.cycle === b.cycle : a.dueAt !== undefined && a.dueAt === b.dueAt);
