// The tables of the local copy of Bootpay's customers, subscriptions, bills and requests. `desk/shop/sql` queries them.

interface Copied {
  id: string;
  /** When the Bootpay read that produced this row began. 0 for a customer who is only known from another record. */
  read_at: number;
  /** When the sync should next read the record. `FIRST_DETAIL` while the record waits for its first detail read. */
  check_at: number | null;
}

export const FIRST_DETAIL = 0;

/**
 * The tables of the local copy of Bootpay's data. They can be emptied and reloaded, so nothing may rely on their rows
 * staying.
 */
export interface ShopTables {
  /** The only table of the local copy that holds names, emails and phone numbers. */
  shop_customers: Copied & {
    name: string | null;
    email: string | null;
    phone: string | null;
    name_key: string | null;
    email_key: string | null;
    phone_key: string | null;
    /** The shop's own id for the customer. It is not a contact detail, so erasure leaves it. */
    external_uid: string | null;
    seen_at: number;
    /** When the customer was last known to be active with the shop. The time until erasure is counted from here. */
    active_at: number;
    erased: number;
  };
  shop_subscriptions: Copied & {
    body: string;
    /**
     * 0 until a read has given the subscription's product, which `docs` list rows lack. The currency is unknown until
     * then.
     */
    detailed: number;
    customer_id: string | null;
    status: string;
    product: string | null;
    external_uid: string | null;
    order_id: string | null;
    order_number: string | null;
    price: number | null;
    monthly: number | null;
    /**
     * 1 if the currency is won, and null if it is another or unknown, so that `price * in_won` is null unless it is in
     * won.
     */
    in_won: number | null;
    /** 1 if the subscription's own record shows, or once showed, that the contract began. */
    approved: number;
    /**
     * When the subscription began, or 0 if unknown. A bill's `due_at` and a request's `requested_at` use 0 the same
     * way.
     */
    began_at: number;
    next_billing_at: number | null;
    /** When the contract term runs out. 0 if it is open-ended, and null if unknown. */
    ends_at: number | null;
    /** The subscription ended between `ended_from` and `ended_to`. The two are equal if the exact time is known. */
    ended_from: number | null;
    ended_to: number | null;
  };
  shop_bills: Copied & {
    body: string;
    /** 1 if the bill's detail has been read since its status last changed. */
    detailed: number;
    subscription_id: string | null;
    customer_id: string | null;
    /** 1 if the bill names its own customer. 0 if `customer_id` is copied from the bill's subscription. */
    own_customer: number;
    status: string;
    /** 1 if the bill has failed and is not resolved, even if its status is "due" again. */
    unpaid: number;
    /** 1 if, at the last read, the bill was long overdue and Bootpay had not tried to charge it. */
    uncharged: number;
    /** The bill's own product or, if it names none, the one that its subscription had while the bill was open. */
    product: string | null;
    product_id: string | null;
    invoice_id: string | null;
    /** For a paid bill, the amount paid; otherwise the amount owed. */
    amount: number | null;
    /**
     * The id of the transaction that paid the bill, if it was for more than the bill and so may have paid other bills
     * too.
     */
    shared_payment: string | null;
    refunded: number | null;
    in_won: number | null;
    due_at: number;
    paid_at: number | null;
    failed_at: number | null;
    cause: string | null;
    /**
     * The bill's index in Bootpay's unfiltered list, counted from the oldest bill, so that its page can be read again.
     */
    position: number | null;
    /** 1 if the bill has newly failed, or has changed since its case was last updated. */
    to_review: number;
  };
  shop_requests: Copied & {
    body: string;
    /** 1 if the request's detail, which has its amounts, has been read since its status last changed. */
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
  /** The records that the desk knows of and has not found at Bootpay. `desk/shop/absence.ts` has the rule. */
  shop_missing: {
    kind: string;
    id: string;
    /** When Bootpay first answered "not found". Null for a record that another record names, until it is asked for. */
    since: number | null;
    /** When the record is looked for next. Null once it counts as gone. */
    look_at: number | null;
  };
}
