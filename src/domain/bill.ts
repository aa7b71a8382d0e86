import { z } from 'zod';
import type { Money } from './money.js';
import { asQuoted } from './money.js';
import type { Subscription } from './subscription.js';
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
  /** Why the last try failed, in the card company's words. */
  cause: z.string().optional(),
  transaction: z.object({ id: z.string().optional(), amount: z.number().optional() }).optional(),
});
export type Bill = z.infer<typeof Bill>;

export const TROUBLED_BILLS: BillStatus[] = ['failed', 'delayed', 'retrying'];
export const isTroubled = (bill: Bill) => TROUBLED_BILLS.includes(bill.status);
export const isResolved = (bill: Bill) => !isTroubled(bill) && bill.status !== 'due' && bill.status !== 'unknown';

/** The manual's codes. People may type them in a filter, so they are part of the product's vocabulary. */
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

/** A refund proves a payment, whatever status the bill has now. */
export const wasCollected = ({ status, refunded }: Bill) => status === 'paid' || Boolean(refunded);

export const owedOn = ({ price, setupFee = 0 }: Bill) => (price === undefined ? undefined : price + setupFee);

/** One transaction can pay several bills, so an amount above what this bill asks for is not taken to be its own. */
export function paidOn(bill: Bill): number | undefined {
  const charged = bill.transaction?.amount;
  return bill.paid ?? (charged !== undefined && charged <= (owedOn(bill) ?? charged) ? charged : undefined);
}

/** `price` is the product's own. What was paid can be more, and is never assumed from it. */
export function moneyOfBill(bill: Bill): Money {
  const { price, setupFee, refunded, currency } = bill;
  const [taken, wasPaid] = [paidOn(bill), wasCollected(bill)];
  const lines = [
    wasPaid && asQuoted('paid', taken),
    Boolean(refunded) && asQuoted('refund', refunded),
    (!wasPaid || taken !== price) && asQuoted('billed', price),
    Boolean(setupFee) && asQuoted('setupFee', setupFee),
  ];
  return { lines: lines.filter((line) => line !== false), currency };
}

/** A sum in won, and how many amounts it leaves out because they are unknown or not in won. */
export const Sum = z.object({ sum: z.number(), unknown: z.number() });
export type Sum = z.infer<typeof Sum>;

function sumOver(bills: Bill[], amountOf: (bill: Bill) => number | undefined): Sum {
  const amounts = bills.flatMap((bill) => (bill.currency ? [] : (amountOf(bill) ?? [])));
  return { sum: amounts.reduce((sum, amount) => sum + amount, 0), unknown: bills.length - amounts.length };
}

export const recoveredIn = (bills: Bill[]) =>
  sumOver(
    bills.filter(({ status }) => status === 'paid'),
    paidOn,
  );

/** Which of a subscription's cycles can still be changed. */
export const Billing = z.object({
  /** The next unpaid cycle, and its bill's price if that has been made. */
  next: z.number(),
  price: z.number().optional(),
  paidThrough: z.number(),
  /** Later cycles, paid while an earlier one was not. */
  alsoPaid: z.array(z.number()),
});
export type Billing = z.infer<typeof Billing>;

const isUnpaid = (bill: Bill) => isTroubled(bill) || bill.status === 'due';

/** The manual's bills have no cycle number, so they are counted by date: from the first, or else back from the current cycle. */
function numbered({ cycle = 0, prepaid }: Subscription, bills: Bill[]): Bill[] {
  if (bills.some((bill) => bill.cycle)) return bills;
  const ordered = bills.toSorted((a, b) => (a.dueAt ?? 0) - (b.dueAt ?? 0));
  const attempted = ordered.filter(({ status }) => status !== 'due').length;
  const throughCurrent = prepaid === false ? Math.min(attempted + 1, ordered.length) : attempted;
  const missing = ordered.length >= cycle ? 0 : cycle - throughCurrent;
  return ordered.map((bill, index) => ({ ...bill, cycle: missing + index + 1 }));
}

/** `read` is undefined when the bills could not be read. A cycle counts as paid only where that is sure. */
export function billingOf(subscription: Subscription, read: Bill[] | undefined): Billing | undefined {
  const { cycle, prepaid } = subscription;
  const bills = numbered(
    subscription,
    (read ?? []).filter((bill) => isUnpaid(bill) || bill.status === 'paid'),
  );
  const paid = bills.flatMap((bill) => (bill.status === 'paid' && bill.cycle ? [bill.cycle] : []));
  const [first] = bills.filter(isUnpaid).sort((a, b) => (a.cycle ?? 0) - (b.cycle ?? 0));
  if (first?.cycle) {
    const next = first.cycle;
    return { next, price: first.price, paidThrough: next - 1, alsoPaid: paid.filter((one) => one > next) };
  }
  if (cycle === undefined && paid.length === 0) return undefined;
  const next = Math.max(cycle ?? 0, ...paid) + 1;
  const currentMayBeUnpaid = !paid.includes(next - 1) && (!read || prepaid === false);
  return { next, paidThrough: next - (currentMayBeUnpaid ? 2 : 1), alsoPaid: [] };
}
