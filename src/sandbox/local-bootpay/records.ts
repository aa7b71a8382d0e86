// The sandbox's own model of a Bootpay shop: a `Shopper` is a customer, a `Plan` a subscription, an `Invoice` a bill
// and a `Change` a request. It shares no code with the Bootpay client, so that tests can catch the client's mistakes.

export const DAY = 86_400_000;
export const DECLINED = '카드 한도를 초과했습니다.';

export interface Shopper {
  id: string;
  name: string;
  email: string;
  phone: string;
  /** The shop's own id for the customer. */
  externalUid?: string;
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
  /** The product's id, which only bills show. The default is derived from the product's name. */
  productId?: string;
  price: number;
  /** The part of the price that is free of tax. */
  taxFree?: number;
  setupPrice?: number;
  /** A checkout discount on the first bill. The API shows it only in that bill's amount. */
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
  /** The billing interval. The default is monthly. */
  interval?: 'weekly' | 'monthly' | 'yearly';
  endsAt?: number;
  cycle: number;
  /** The number of cycles in the contract, or -1 if it is open-ended. */
  totalCycles: number;
  quote: Fees;
  /** Moves the quote with the date: the fee changes by this much a day, and the refund is the unused part of the cycle. */
  feePerDay?: number;
  /** The day up to which `quote` has been moved. */
  quotedAt?: number;
  /** The `expected_resume_at` of the current pause. Not shown by the API. */
  resumesAt?: number;
  /** When the service would end, according to the termination quote. */
  quotedEndAt?: number;
  items: LineItem[];
  createdAt: number;
  nextBillingAt: number;
  decidedAt?: number;
  /** The amounts actually charged when the subscription was terminated. */
  settled?: Partial<Fees>;
  terminatedAt?: number;
  /** Overrides the status code that the API returns for this subscription. */
  rawStatus?: number | string;
}

export const isRunning = ({ state }: Plan) => state === 'active' || state === 'paused';

export interface Invoice {
  id: string;
  planId: string;
  invoiceId: string;
  /** The subscription's product when the bill was made. */
  product: string;
  productId: string;
  cycle: number;
  price: number;
  state: 'paid' | 'due' | 'delayed' | 'retrying' | 'failed' | 'cancelled' | 'admin_cancelled' | 'terminated';
  dueAt: number;
  paidAt?: number;
  /** The amount charged for the bill, if that differs from `price`. */
  paid?: number;
  refunded?: number;
  /** The failed payment attempts: how many, and the time and error of the latest. */
  attempts?: { count: number; at: number; error: string };
  /** The transaction that paid this bill together with others. */
  sharedPayment?: { id: string; amount: number };
  /** The id of the bill that this bill replaced. Not shown by the API. */
  replaces?: string;
  /**
   * The id of the first bill that failed for this cycle, which may be a bill that this one replaced. Not shown by the
   * API.
   */
  debtId?: string;
  /** The adjustments included in the bill's price. Not shown by the API. */
  items?: LineItem[];
}

export const isUnpaid = ({ state }: Invoice) => ['due', 'delayed', 'retrying', 'failed'].includes(state);

/** Whether a bill is a debt: it failed or replaced a failed bill, and has been neither paid nor cancelled. */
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
  /** The termination amounts as approved: the quote at that time, with the approver's changes applied. */
  agreed?: Partial<Fees>;
  quotedFee?: number;
  /** The Idempotency-Key of the API call that approved the request. */
  approvedWith?: string;
  adjusted: Partial<Fees>;
  comment?: string;
  rejectReason?: string;
  log: { action: string; at: number }[];
  createdAt: number;
  decidedAt?: number;
  rawStatus?: number | string;
}

/**
 * The sandbox's record of one actual change to a customer's money or subscription, for tests to compare the desk with.
 */
export interface ShopEvent {
  kind: 'termination' | 'buyout' | 'signup' | 'transfer' | 'pause' | 'resume' | 'adjustment' | 'price';
  planId: string;
  userId: string;
  at: number;
  changeId?: string;
  /** The Idempotency-Key of the API call that caused the change. Unset for a change made in Bootpay's console. */
  key?: string;
  /**
   * The amounts involved. A negative `final` or `adjustment` is in the customer's favour. A sign-up has no amounts
   * until its first bill is paid.
   */
  amounts: Amounts;
  /** The list prices at which a prepaid sign-up was approved. */
  terms?: Amounts;
  /** The total owed on the subscription's unpaid bills just before the change. */
  owed: number;
  added?: LineItem[];
  removed?: LineItem[];
}

type Amounts = Partial<
  Record<keyof Fees | 'buyout' | 'firstPayment' | 'setupFee' | 'adjustment' | 'oldPrice' | 'newPrice', number>
>;

/**
 * One change to the debt on an unpaid bill. `failed` and `adjusted` add their amount to the debt; the others subtract
 * it.
 */
export interface DebtMovement {
  kind: 'failed' | 'adjusted' | 'recovered' | 'writtenOff';
  debtId: string;
  invoiceId: string;
  planId: string;
  at: number;
  amount: number;
  /** The change, such as a termination, that caused the write-off. Unset if only the bill itself was cancelled. */
  cause?: ShopEvent;
}

export class BootpayApiError extends Error {
  constructor(
    readonly code: string,
    readonly status = 400,
  ) {
    super(code);
  }
}
