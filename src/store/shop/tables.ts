interface Copied {
  id: string;
  /** When the read that it came from began. 0 for a customer who is only known from another record. */
  read_at: number;
  /** When the sync should read it again. `FIRST_DETAIL` while it waits for its first detail read. */
  check_at: number | null;
}

export const FIRST_DETAIL = 0;

/** The local copy of the shop. It can be emptied and loaded again, so nothing else may depend on its rows staying. */
export interface ShopTables {
  /** The only table of the copy that holds names, emails and phones. */
  shop_customers: Copied & {
    name: string | null;
    email: string | null;
    phone: string | null;
    name_key: string | null;
    email_key: string | null;
    phone_key: string | null;
    seen_at: number;
    /** The latest time at which they are known to have had business with the shop. Erasure counts from it. */
    active_at: number;
    erased: number;
  };
  shop_subscriptions: Copied & {
    body: string;
    /** 0 until a read has named its product, which the manual's list rows do not. Its currency is unknown until then. */
    detailed: number;
    customer_id: string | null;
    status: string;
    product: string | null;
    order_id: string | null;
    order_number: string | null;
    price: number | null;
    monthly: number | null;
    /** 1, or null when the currency is another or unknown: `amount * in_won` is then null too. */
    in_won: number | null;
    approved: number;
    /** When the subscription began, or 0 if unknown. A bill's `due_at` and a request's `requested_at` use 0 the same way. */
    began_at: number;
    next_billing_at: number | null;
    /** When its contract runs out. 0 when it is open-ended, and null when that is unknown. */
    ends_at: number | null;
    /** It ended between these two times, which are the same where the date is known. */
    ended_from: number | null;
    ended_to: number | null;
  };
  shop_bills: Copied & {
    body: string;
    subscription_id: string | null;
    customer_id: string | null;
    /** 0 when the bill names no customer, and `customer_id` follows its subscription's. */
    own_customer: number;
    status: string;
    /** It has failed and is not resolved, even if it is due again. */
    unpaid: number;
    /** When it was last read, it was long past due and Bootpay had not tried to charge it. */
    uncharged: number;
    product: string | null;
    invoice_id: string | null;
    /** For a paid bill, the amount paid; otherwise the amount owed. */
    amount: number | null;
    /** The transaction that paid it, when that is larger than the bill and so may have paid others too. */
    shared_payment: string | null;
    refunded: number | null;
    in_won: number | null;
    due_at: number;
    paid_at: number | null;
    failed_at: number | null;
    cause: string | null;
    /** Its place in Bootpay's whole list, counted from the oldest bill, so that its page can be read again. */
    position: number | null;
    /** It has newly failed, or has changed since its case was last updated. */
    to_review: number;
  };
  shop_requests: Copied & {
    body: string;
    /** It has had a detail read in its present status, and so has its amounts. */
    detailed: number;
    subscription_id: string | null;
    customer_id: string | null;
    kind: string;
    status: string;
    requested_at: number;
    decided_at: number | null;
  };
  shop_products: { name: string; name_key: string };
  shop_feeds: { name: string; state: string };
}
