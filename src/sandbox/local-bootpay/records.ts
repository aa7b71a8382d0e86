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
  state: 'pending' | 'active' | 'paused' | 'terminated' | 'expired' | 'rejected';
  prepaid: boolean;
  transferable: boolean;
  cycle: number;
  totalCycles: number;
  quote: Fees;
  items: LineItem[];
  createdAt: number;
  nextBillingAt: number;
  decidedAt?: number;
  /** What its termination really charged. */
  settled?: Fees;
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
}

export interface Change {
  id: string;
  planId: string;
  userId: string;
  kind: 'termination' | 'buyout' | 'transfer' | 'signup';
  state: 'pending' | 'confirming' | 'approved' | 'rejected' | 'withdrawn';
  reason: string;
  price?: number;
  recipientId?: string;
  /** The quote at the time of approval, with what the approver changed. */
  agreed?: Fees;
  adjusted: Partial<Fees>;
  comment?: string;
  rejectReason?: string;
  log: { action: string; at: number }[];
  createdAt: number;
  decidedAt?: number;
  rawStatus?: number | string;
}

export class Refusal extends Error {
  constructor(
    readonly code: string,
    readonly status = 400,
  ) {
    super(code);
  }
}
