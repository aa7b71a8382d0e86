/** The sandbox's own model of a shop. It shares nothing with the client, so the two can disagree. */

export interface Shopper {
  id: string;
  name: string;
  email: string;
  phone: string;
}

export interface Fees {
  fee: number;
  refund: number;
  final: number;
}

export interface LineItem {
  id: string;
  name: string;
  price: number;
  taxFree: number;
  type: number;
  cycle: number;
  unlimited: boolean;
}

export interface Plan {
  id: string;
  userId: string;
  orderId: string;
  orderNumber: string;
  product: string;
  price: number;
  /** The part of the price that is free of tax. */
  taxFree?: number;
  setupPrice?: number;
  /** Taken off the first bill at checkout. Only that bill shows it. */
  firstDiscount?: number;
  trialDays?: number;
  /** The customer's card declines every charge while this is set. */
  declines?: boolean;
  /** The product's settings do not allow termination. */
  barsTermination?: boolean;
  /** Bootpay's currency code; won is 1. */
  unit?: number;
  state: 'pending' | 'active' | 'paused' | 'terminated' | 'expired' | 'rejected';
  prepaid: boolean;
  transferable: boolean;
  transfersAtOnce?: boolean;
  /** Monthly unless it says otherwise. */
  interval?: 'weekly' | 'monthly' | 'yearly';
  endsAt?: number;
  cycle: number;
  /** -1 when open-ended. */
  totalCycles: number;
  quote: Fees;
  items: LineItem[];
  createdAt: number;
  nextBillingAt: number;
  decidedAt?: number;
  /** What its termination really charged. */
  settled?: Partial<Fees>;
  terminatedAt?: number;
  /** Overrides the status on the wire. */
  rawStatus?: number | string;
}

export interface Invoice {
  id: string;
  planId: string;
  invoiceId: string;
  cycle: number;
  price: number;
  state: 'paid' | 'due' | 'delayed' | 'retrying' | 'failed' | 'cancelled' | 'admin_cancelled' | 'terminated';
  dueAt: number;
  paidAt?: number;
  /** What is charged for it, when that is not the price. */
  paid?: number;
  refunded?: number;
  /** Of a bill whose payment has been tried and has failed. */
  attempts?: { count: number; at: number; error: string };
  /** The transaction that paid this bill together with others. */
  sharedPayment?: { id: string; amount: number };
  /** The bill that this one was made in place of, and when a bill was cancelled. The API shows neither. */
  replaces?: string;
  cancelledAt?: number;
  /** The id of the bill that first failed for this cycle: this one, or one that it replaces. Not shown by the API. */
  debtId?: string;
  /** The adjustments that are in its price. Not shown by the API. */
  items?: LineItem[];
}

export const isUnpaid = ({ state }: Invoice) => ['due', 'delayed', 'retrying', 'failed'].includes(state);

/** Failed, or remade from a bill that had failed, and still neither paid nor cancelled. */
export const isOwed = (invoice: Invoice) => invoice.debtId !== undefined && isUnpaid(invoice);

export const askedOn = ({ price, paid = price }: Invoice) => paid;

export interface Change {
  id: string;
  planId: string;
  userId: string;
  kind: 'termination' | 'buyout' | 'transfer' | 'signup';
  state: 'pending' | 'confirming' | 'approved' | 'rejected' | 'withdrawn';
  reason: string;
  price?: number;
  taxFree?: number;
  recipientId?: string;
  /** The quote at the time of approval, with what the approver changed. */
  agreed?: Partial<Fees>;
  quotedFee?: number;
  /** The Idempotency-Key of the call that approved it. */
  approvedWith?: string;
  adjusted: Partial<Fees>;
  comment?: string;
  rejectReason?: string;
  log: { action: string; at: number }[];
  createdAt: number;
  decidedAt?: number;
  rawStatus?: number | string;
}

/** One thing that really happened to a customer's money or contract. */
export interface Booking {
  kind: 'termination' | 'buyout' | 'signup' | 'transfer' | 'pause' | 'resume' | 'adjustment' | 'price';
  planId: string;
  userId: string;
  at: number;
  changeId?: string;
  /** The Idempotency-Key of the call that caused it; absent for the console. */
  key?: string;
  /** A negative `final` or `adjustment` is in the customer's favour. A sign-up has none until its first bill is paid. */
  amounts: Amounts;
  /** The list prices at which a prepaid sign-up was approved. */
  terms?: Amounts;
  /** What the subscription's unpaid bills asked for just before. */
  owed: number;
  added?: LineItem[];
  removed?: LineItem[];
}

type Amounts = Partial<
  Record<keyof Fees | 'buyout' | 'firstPayment' | 'setupFee' | 'adjustment' | 'oldPrice' | 'newPrice', number>
>;

/** One movement of an unpaid bill. `failed` and `adjusted` add their amount to what is owed, and the others take it off. */
export interface DebtMovement {
  kind: 'failed' | 'adjusted' | 'recovered' | 'writtenOff';
  debtId: string;
  invoiceId: string;
  planId: string;
  at: number;
  amount: number;
  /** The act that wrote it off, unless the bill was cancelled by itself. */
  cause?: Booking;
}

export class BootpayApiError extends Error {
  constructor(
    readonly code: string,
    readonly status = 400,
  ) {
    super(code);
  }
}
