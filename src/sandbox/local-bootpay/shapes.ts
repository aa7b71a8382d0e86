import type { Change, Fees, Invoice, Plan, Shopper } from './records.js';
import type { Shop } from './shop.js';

export const PROJECT_ID = 'sandbox_project';

const iso = (at: number | undefined) =>
  at === undefined ? undefined : new Date(at).toISOString().replace(/\.\d+/, '');

export const INVOICE_CODES = {
  paid: 1,
  due: 2,
  delayed: 5,
  retrying: 6,
  failed: -1,
  cancelled: -2,
  admin_cancelled: 10,
  terminated: 20,
};
/** The type code for each kind of request. Bootpay documents none for a sign-up, so 9 stands in for an unknown type. */
export const KIND_CODES = { termination: 1, buyout: 2, transfer: 3, signup: 9 };

const feeFields = ({ fee, refund, final }: Partial<Fees>) => ({
  termination_fee: fee,
  last_bill_refund_price: refund,
  final_fee: final,
});

export const shopperShape = ({ id, name, email, phone, externalUid }: Shopper) => ({
  user_id: id,
  external_uid: externalUid,
  login_id: email.split('@')[0],
  name,
  email,
  phone,
  status: 1,
});

const transactionOf = ({ id, price, paid = price, state, attempts, sharedPayment }: Invoice, status: unknown) =>
  state === 'paid'
    ? {
        order_subscription_transaction_id: sharedPayment?.id ?? `t${id.slice(1)}`,
        purchase_price: sharedPayment?.amount ?? paid,
        purchase_tax_free_price: 0,
        status,
      }
    : attempts && {
        try_count: attempts.count,
        latest_try_at: iso(attempts.at),
        last_error_data: { message: attempts.error },
      };

const invoiceFields = (invoice: Invoice, status: unknown) => ({
  order_subscription_bill_id: invoice.id,
  order_subscription_id: invoice.planId,
  price: invoice.price,
  purchase_price: invoice.paid ?? (invoice.state === 'paid' && !invoice.sharedPayment ? invoice.price : undefined),
  cancelled_price: invoice.refunded ?? (invoice.state === 'paid' ? 0 : undefined),
  tax_free_price: 0,
  status,
  reserve_payment_at: iso(invoice.dueAt),
  purchased_at: iso(invoice.paidAt),
  last_error_at: iso(invoice.attempts?.at),
  order_subscription_transaction: transactionOf(invoice, status),
});

const planFields = (plan: Plan) => ({
  order_id: plan.orderId,
  user_id: plan.userId,
  price: plan.price,
  service_start_at: plan.state === 'pending' ? undefined : iso(plan.decidedAt ?? plan.createdAt),
  created_at: iso(plan.createdAt),
});

const priceFields = ({ setupPrice = 0, taxFree = 0, unit = 1 }: Plan) => ({
  setup_price: setupPrice,
  tax_free_price: taxFree,
  unit,
});

const quoteFields = ({ quote, barsTermination, quotedEndAt }: Plan) => ({
  ...feeFields(barsTermination ? { fee: 0, refund: 0, final: 0 } : quote),
  use_termination: !barsTermination,
  service_end_at: iso(quotedEndAt),
});

const nextBilling = (plan: Plan) => (plan.state === 'active' ? iso(plan.nextBillingAt) : undefined);

/**
 * Converts the sandbox's records to one dialect's JSON. List rows have only the fields that Bootpay's examples show.
 */
export interface Shapes {
  planCode(plan: Plan): number | string;
  changeCode(change: Change): number | string;
  planRow(plan: Plan): object;
  plan(plan: Plan): object;
  changeRow(change: Change): object;
  change(change: Change): object;
  invoiceRow(invoice: Invoice): object;
  invoice(invoice: Invoice): object;
  quote(plan: Plan): object;
}

/** The switch is read at each call, so that a test can turn it on after the sandbox is built. */
type Leanness = { leanRows?: boolean };

export function manualShapes(shop: Shop, quirks: Leanness): Shapes {
  const billFields = (invoice: Invoice) =>
    invoiceFields(invoice, invoice.state === 'paid' ? 'bill_completed' : INVOICE_CODES[invoice.state]);
  const shapes: Shapes = {
    planCode: (plan) =>
      plan.rawStatus ?? { pending: 0, active: 1, paused: 2, terminated: 3, rejected: 3, expired: 4 }[plan.state],
    changeCode: (change) =>
      change.rawStatus ?? { pending: 0, confirming: 1, approved: 2, rejected: -1, withdrawn: -2 }[change.state],
    planRow: (plan) => ({
      id: plan.id,
      ...planFields(plan),
      status: shapes.planCode(plan),
      billing_cycle: plan.interval ?? 'monthly',
      next_billing_at: nextBilling(plan),
      approved_at:
        plan.state === 'pending' || plan.state === 'rejected' ? undefined : iso(plan.decidedAt ?? plan.createdAt),
    }),
    plan: (plan) => ({
      ...shapes.planRow(plan),
      product_name: plan.product,
      current_cycle: plan.cycle,
      is_first_prepaid: plan.prepaid,
      ...priceFields(plan),
    }),
    changeRow: (change) => ({
      request_history_id: change.id,
      type: KIND_CODES[change.kind],
      status: shapes.changeCode(change),
      order_subscription_id: change.planId,
      user_id: change.userId,
      created_at: iso(change.createdAt),
    }),
    change(change) {
      const plan = shop.plan(change.planId);
      return {
        ...shapes.changeRow(change),
        reason: change.reason,
        order_subscription: { product_name: plan.product, status: shapes.planCode(plan), current_cycle: plan.cycle },
        username: shop.shopper(change.userId).name,
        termination_fee: change.kind === 'termination' ? (change.quotedFee ?? plan.quote.fee) : undefined,
        price: change.price,
        tax_free_price: change.taxFree,
        new_user_id: change.recipientId,
        adjusted_fee: change.adjusted.fee ?? null,
        admin_comment: change.comment ?? null,
        reject_reason: change.rejectReason,
        history_logs: change.log.map(({ action, at }) => ({ action, at: iso(at) })),
        updated_at: iso(change.decidedAt ?? change.createdAt),
      };
    },
    invoiceRow(invoice) {
      if (!quirks.leanRows) return billFields(invoice);
      const { purchase_price, cancelled_price, last_error_at, order_subscription_transaction, ...row } =
        billFields(invoice);
      return invoice.state === 'paid' ? { ...row, order_subscription_transaction } : row;
    },
    // The manual has no sample of a bill's detail. The SDKs' model of the same route has the cycle.
    invoice: (invoice) => ({ ...billFields(invoice), duration: quirks.leanRows ? invoice.cycle : undefined }),
    quote: quoteFields,
  };
  return shapes;
}

export function sdkShapes(shop: Shop, quirks: Leanness): Shapes {
  // Only a first cycle is looked up among the bills, which would be too slow for every row of a large shop.
  const lastPaidCycle = (plan: Plan) =>
    plan.cycle === 1 && shop.billing.of(plan).some(({ cycle, state }) => cycle === 1 && state !== 'paid')
      ? 0
      : plan.cycle;
  const shapes: Shapes = {
    planCode: (plan) =>
      plan.rawStatus ?? { pending: 0, active: 1, paused: -2, terminated: 20, rejected: 20, expired: 15 }[plan.state],
    changeCode: (change) =>
      change.rawStatus ?? { pending: 0, confirming: 1, approved: 1, rejected: -1, withdrawn: -3 }[change.state],
    planRow: (plan) => ({
      order_subscription_id: plan.id,
      project_id: PROJECT_ID,
      ...planFields(plan),
      status: shapes.planCode(plan),
      order_name: plan.product,
      product_name: plan.product,
      is_first_prepaid: plan.prepaid,
      current_duration: plan.cycle,
      payment_last_duration: lastPaidCycle(plan),
      total_subscription_duration: plan.totalCycles,
      payment_next_at: nextBilling(plan),
      subscription_payment_cycle_type: { weekly: 11, monthly: 21, yearly: 31 }[plan.interval ?? 'monthly'],
      service_end_at: iso(plan.endsAt),
      cancel_at: iso(plan.terminatedAt),
      ...priceFields(plan),
      ...(quirks.leanRows && { created_at: undefined, current_duration: Math.max(1, plan.cycle) }),
    }),
    plan: (plan) => shapes.planRow(plan),
    changeRow: (change) => ({
      order_subscription_request_history_id: change.id,
      order_subscription_id: change.planId,
      project_id: PROJECT_ID,
      user_id: change.userId,
      request_type: KIND_CODES[change.kind],
      status: shapes.changeCode(change),
      reason: change.reason,
      requested_at: iso(change.createdAt),
      processed_at: iso(change.decidedAt) ?? null,
    }),
    change: (change) => ({
      ...shapes.changeRow(change),
      price: change.price,
      tax_free_price: change.taxFree,
      new_user_id: change.recipientId,
      ...feeFields(change.kind === 'termination' ? (change.agreed ?? {}) : {}),
    }),
    invoiceRow: (invoice) => shapes.invoice(invoice),
    invoice(invoice) {
      const plan = shop.plan(invoice.planId);
      const { id, name, email, phone } = shop.shopper(plan.userId);
      const owner = { user_id: id, username: name, user_email: email, user_phone: phone };
      return {
        ...invoiceFields(invoice, INVOICE_CODES[invoice.state]),
        duration: invoice.cycle,
        order_name: invoice.product,
        product_ids: [invoice.productId],
        unit: plan.unit ?? 1,
        ...owner,
        ...(quirks.leanRows && { order_subscription_transaction: undefined }),
      };
    },
    quote: (plan) => ({ termination: quoteFields(plan), has_pending_request: false }),
  };
  return shapes;
}
