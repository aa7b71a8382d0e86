import { BillingEngine, cycleLength, itemsOn, lastCycleOf, type Policies, priceOfCycle } from './billing.js';
import {
  BootpayApiError,
  type Change,
  DAY,
  type Fees,
  type Invoice,
  isRunning,
  isUnpaid,
  type LineItem,
  type Plan,
  type ShopEvent,
  type Shopper,
} from './records.js';

const HISTORY = 'ORDER_SUBSCRIPTION_REQUEST_HISTORY_';

interface Approval {
  adjusted?: Partial<Fees>;
  price?: number;
  taxFree?: number;
  comment?: string;
  confirm?: boolean;
}

/**
 * A merchant's data and Bootpay's rules for changing it. Simulated customers, console users and API calls all use this
 * class.
 */
export class Shop {
  readonly shoppers = new Map<string, Shopper>();
  readonly plans = new Map<string, Plan>();
  readonly invoices = new Map<string, Invoice>();
  readonly changes = new Map<string, Change>();
  readonly books: ShopEvent[] = [];
  readonly policies: Policies = { cancelsDebtOnEnding: true, cancelsDebtOnTransfer: false };
  readonly billing: BillingEngine;
  /** The Idempotency-Key of the API call being served. */
  caller?: string;
  private serial = 0;

  constructor(private readonly now: () => number) {
    this.billing = new BillingEngine(this, now);
  }

  /** Catches up on every billing cycle, retry, end of a pause and day's quote that the clock has passed. */
  runBilling() {
    for (const plan of this.plans.values()) {
      this.resumeIfDue(plan);
      this.billing.run(plan);
      this.moveQuote(plan);
    }
  }

  private resumeIfDue(plan: Plan) {
    const { state, resumesAt = Number.POSITIVE_INFINITY } = plan;
    if (!this.policies.resumesByItself || state !== 'paused' || resumesAt > this.now()) return;
    this.billing.run(plan, resumesAt);
    plan.state = 'active';
    this.book('resume', plan, {}, { at: resumesAt, key: undefined });
  }

  private moveQuote(plan: Plan) {
    const { feePerDay, quote, price, nextBillingAt } = plan;
    if (feePerDay === undefined || !isRunning(plan)) return;
    plan.quotedAt ??= this.now();
    const days = Math.floor((this.now() - plan.quotedAt) / DAY);
    if (days < 1) return;
    plan.quotedAt += days * DAY;
    const unused = Math.floor((nextBillingAt - this.now()) / DAY) * (DAY / cycleLength(plan));
    const refund = plan.prepaid && plan.state === 'active' ? Math.floor((price * unused) / 10) * 10 : 0;
    this.reprice(plan, Math.max(0, quote.fee + days * feePerDay), refund);
  }

  /** Makes an id in Bootpay's format: 24 hex digits that begin with the time of making. */
  newId(madeAt = this.now()): string {
    return `${Math.floor(madeAt / 1000).toString(16)}4cb8149d${(++this.serial).toString(16).padStart(8, '0')}`;
  }

  addShopper(fields: Partial<Shopper> = {}): Shopper {
    const number = this.shoppers.size + 1;
    const phone = `0100000${`${number}`.padStart(4, '0')}`;
    return stored(this.shoppers, {
      id: this.newId(),
      name: `Sample ${number}`,
      email: `sample${number}@example.com`,
      phone,
      ...fields,
    });
  }

  addPlan(fields: Partial<Plan> = {}): Plan {
    const cycle = fields.cycle ?? (fields.state === 'pending' ? 0 : 6);
    return stored(this.plans, {
      id: this.newId(),
      orderId: this.newId(),
      orderNumber: `ORD-${100_000 + this.serial}`,
      product: '프리미엄 플랜',
      price: 29_900,
      state: 'active',
      prepaid: true,
      transferable: true,
      cycle,
      totalCycles: 24,
      quote: { fee: 50_000, refund: 12_000, final: 38_000 },
      items: [],
      createdAt: this.now() - cycle * 30 * DAY,
      nextBillingAt: this.now() + 12 * DAY,
      ...fields,
      userId: fields.userId ?? this.addShopper().id,
    });
  }

  addInvoice(plan: Plan, fields: Partial<Invoice> = {}): Invoice {
    const cycle = fields.cycle ?? plan.cycle;
    const dueAt = fields.dueAt ?? plan.nextBillingAt - (plan.cycle + 1 - cycle) * 30 * DAY;
    const paidAt = (fields.state ?? 'paid') === 'paid' ? dueAt : undefined;
    const id = fields.id ?? this.newId();
    const invoice = stored<Invoice>(this.invoices, {
      id,
      planId: plan.id,
      invoiceId: `INV-${this.serial}`,
      product: plan.product,
      productId: plan.productId ?? Buffer.from(plan.product).toString('hex').slice(0, 24),
      cycle,
      price: plan.price,
      state: 'paid',
      dueAt,
      paidAt,
      ...fields,
    });
    if (isUnpaid(invoice) && invoice.state !== 'due') this.billing.owe(invoice, dueAt);
    return invoice;
  }

  /** Files a request, as a customer would. */
  ask(kind: Change['kind'], plan: Plan = this.addPlan(), fields: Partial<Change> = {}): Change {
    const createdAt = fields.createdAt ?? this.now();
    return stored(this.changes, {
      id: this.newId(),
      planId: plan.id,
      userId: plan.userId,
      kind,
      state: 'pending',
      reason: '',
      price: kind === 'buyout' ? plan.price * (plan.totalCycles - plan.cycle) : undefined,
      adjusted: {},
      log: [{ action: 'created', at: createdAt }],
      createdAt,
      ...fields,
      recipientId: fields.recipientId ?? (kind === 'transfer' ? this.addShopper().id : undefined),
    });
  }

  plan = (id: string) => found(this.plans, id, 'ORDER_SUBSCRIPTION_NOT_FOUND');
  change = (id: string) => found(this.changes, id, `${HISTORY}NOT_FOUND`);
  invoice = (id: string) => found(this.invoices, id, 'ORDER_SUBSCRIPTION_BILL_NOT_FOUND');
  shopper = (id: string) => found(this.shoppers, id, 'USER_NOT_FOUND');

  approve(change: Change, approval: Approval = {}) {
    const { adjusted = {}, price = change.price, comment, confirm = false } = approval;
    if (change.state !== 'pending') throw new BootpayApiError(`${HISTORY}ALREADY_PROCESSED`);
    const { quote } = this.plan(change.planId);
    Object.assign(change, {
      adjusted,
      price,
      // A price that is sent without its tax-free part is taxed in full.
      taxFree: approval.price === undefined ? change.taxFree : approval.taxFree,
      comment,
      agreed: withChanges(quote, adjusted),
      quotedFee: quote.fee,
      approvedWith: this.caller,
    });
    this.record(change, confirm ? 'confirming' : 'approved', 'approved');
    if (!confirm) this.carryOut(change);
  }

  /** Confirms, as the customer, an approval that was waiting for their agreement. */
  confirm(change: Change) {
    if (change.state !== 'confirming') throw new BootpayApiError(`${HISTORY}ALREADY_PROCESSED`);
    this.record(change, 'approved', 'confirmed');
    this.carryOut(change);
  }

  reject(change: Change, rejectReason?: string, comment?: string) {
    if (change.state !== 'pending') throw new BootpayApiError(`${HISTORY}ALREADY_PROCESSED`);
    Object.assign(change, { rejectReason, comment });
    this.record(change, 'rejected', 'rejected');
  }

  withdraw(change: Change) {
    if (change.state !== 'pending' && change.state !== 'confirming')
      throw new BootpayApiError(`${HISTORY}CANNOT_WITHDRAW`);
    this.record(change, 'withdrawn', 'withdrawn');
  }

  reprice(plan: Plan, fee: number, refund = plan.quote.refund) {
    plan.quote = { fee, refund, final: fee - refund };
  }

  decideSignup(plan: Plan, approved: boolean) {
    if (plan.state !== 'pending') throw new BootpayApiError('PROCESS_DUPLICATED');
    Object.assign(plan, { state: approved ? 'active' : 'rejected', cycle: Number(approved), decidedAt: this.now() });
    if (approved) {
      const { price, setupPrice = 0, prepaid } = plan;
      this.book('signup', plan, {}, { terms: prepaid ? { firstPayment: price, setupFee: setupPrice } : {} });
      this.billing.begin(plan);
    }
    const verdict = approved ? 'approved' : 'rejected';
    for (const request of this.changes.values()) {
      if (request.planId === plan.id && request.state === 'pending') this.record(request, verdict, verdict);
    }
  }

  pause(plan: Plan, resumesAt?: number) {
    if (plan.state !== 'active') throw new BootpayApiError('SUBSCRIPTION_NOT_ACTIVE');
    Object.assign(plan, { state: 'paused', resumesAt });
    this.book('pause', plan);
  }

  resume(plan: Plan) {
    if (plan.state !== 'paused') throw new BootpayApiError('ORDER_SUBSCRIPTION_RESUME_UNABLE');
    plan.state = 'active';
    this.book('resume', plan);
  }

  terminate(plan: Plan, amounts: Partial<Fees> = {}) {
    this.requireRunning(plan);
    this.end(plan, { ...plan.quote, ...given(amounts) });
  }

  /**
   * Changes a subscription's price and its due bills, as Bootpay's SDKs describe. The SDKs do not mention failed bills,
   * so those keep their amount.
   */
  setPrice(plan: Plan, price: number) {
    this.requireRunning(plan);
    if ((plan.taxFree ?? 0) > price) throw new BootpayApiError('ORDER_SUBSCRIPTION_INVALID');
    this.book('price', plan, { oldPrice: plan.price, newPrice: price });
    for (const invoice of this.billing.of(plan))
      if (invoice.state === 'due') this.billing.reprice(invoice, price - plan.price);
    plan.price = price;
  }

  /**
   * Moves a subscription to another customer. Without `change`, this is a transfer in Bootpay's console, which has no
   * request.
   */
  transfer(plan: Plan, userId: string, change?: Change) {
    this.billing.transfer(plan, this.book('transfer', plan, {}, causeOf(change)));
    plan.userId = userId;
  }

  askTransfer(plan: Plan, recipientId: string | undefined, reason = ''): Change {
    this.requireRunning(plan);
    if (!plan.transferable) throw new BootpayApiError('SUBSCRIPTION_TRANSFER_NOT_ALLOWED');
    if (!recipientId || !this.shoppers.has(recipientId))
      throw new BootpayApiError('SUBSCRIPTION_TRANSFER_USER_INFO_REQUIRED');
    const waiting = [...this.changes.values()].some(
      ({ planId, kind, state }) => planId === plan.id && kind === 'transfer' && state === 'pending',
    );
    if (waiting) throw new BootpayApiError('ORDER_SUBSCRIPTION_TRANSFER_REQUEST_DUPLICATE');
    const change = this.ask('transfer', plan, { recipientId, reason });
    if (plan.transfersAtOnce) this.approve(change);
    return change;
  }

  /** Adds adjustments, and removes the existing ones that fail `keep`. If any new one is invalid, nothing changes. */
  setItems(plan: Plan, added: Omit<LineItem, 'id'>[], keep: (item: LineItem) => boolean = () => true) {
    this.requireRunning(plan);
    const invoices = this.billing.of(plan).filter(isUnpaid);
    const isPaid = (cycle: number) => cycle <= plan.cycle && !invoices.some((invoice) => invoice.cycle === cycle);
    const last = lastCycleOf(plan);
    const made = added.map((item) => ({ id: this.newId(), ...item }));
    const items = [...plan.items.filter(keep), ...made];
    const billFor = (cycle: number) => priceOfCycle(plan, cycle, items);
    for (const { cycle } of added) {
      if (cycle < 1 || cycle > last) throw new BootpayApiError('SUBSCRIPTION_ADJUSTMENT_DURATION_INVALID');
      if (isPaid(cycle)) throw new BootpayApiError('SUBSCRIPTION_ADJUSTMENT_PAYMENT_COMPLETED');
      if (billFor(cycle) < 0) throw new BootpayApiError('ORDER_SUBSCRIPTION_INVALID');
    }
    const removed = plan.items.filter((item) => !keep(item));
    const worth = (some: LineItem[]) =>
      some.reduce((sum, { price, cycle, unlimited }) => sum + price * (unlimited ? last - cycle + 1 : 1), 0);
    this.book('adjustment', plan, { adjustment: worth(made) - worth(removed) }, { added: made, removed });
    for (const invoice of invoices) {
      invoice.items = itemsOn(invoice.cycle, items);
      this.billing.adjust(plan, invoice, billFor(invoice.cycle) - priceOfCycle(plan, invoice.cycle));
    }
    plan.items = items;
  }

  private book(kind: ShopEvent['kind'], plan: Plan, amounts: ShopEvent['amounts'] = {}, more: Partial<ShopEvent> = {}) {
    const about = { planId: plan.id, userId: plan.userId, owed: this.billing.owedOn(plan) };
    const booking: ShopEvent = { kind, ...about, at: this.now(), key: this.caller, amounts, ...more };
    this.books.push(booking);
    return booking;
  }

  private end(plan: Plan, settled: Partial<Fees>, change?: Change) {
    Object.assign(plan, { state: 'terminated', settled, terminatedAt: this.now() });
    this.billing.end(plan, this.book('termination', plan, settled, causeOf(change)));
  }

  private requireRunning(plan: Plan) {
    if (!isRunning(plan)) throw new BootpayApiError('SUBSCRIPTION_NOT_ACTIVE');
  }

  private record(change: Change, state: Change['state'], action: string) {
    change.state = state;
    change.decidedAt = this.now();
    change.log.push({ action, at: this.now() });
  }

  /**
   * Carries out an approved request. If the subscription has already ended, a termination or buy-out stays approved
   * with its amounts, but nothing is charged.
   */
  private carryOut(change: Change) {
    const plan = this.plan(change.planId);
    if (change.kind !== 'transfer' && (plan.state === 'terminated' || plan.state === 'expired')) return;
    if (change.kind === 'termination') this.end(plan, change.agreed ?? {}, change);
    if (change.kind === 'transfer' && change.recipientId) this.transfer(plan, change.recipientId, change);
    if (change.kind !== 'buyout') return;
    plan.state = 'expired';
    this.billing.end(plan, this.book('buyout', plan, { buyout: change.price }, causeOf(change)));
  }
}

const causeOf = (change: Change | undefined) => change && { changeId: change.id, key: change.approvedWith };

const given = (amounts: Partial<Fees>) =>
  Object.fromEntries(Object.entries(amounts).filter(([, amount]) => amount !== undefined));

/**
 * Applies an approver's changes to a termination quote. In the `sdk` dialect, an omitted final amount keeps the
 * quote's. The `docs` dialect has no such field, so a changed fee gives final = fee - refund, or no final amount if the
 * quote itself does not follow that formula.
 */
function withChanges(quote: Fees, changes: Partial<Fees>): Partial<Fees> {
  const agreed = { ...quote, ...given(changes) };
  if ('final' in changes || agreed.fee === quote.fee) return agreed;
  return { ...agreed, final: quote.final === quote.fee - quote.refund ? agreed.fee - agreed.refund : undefined };
}

function stored<Row extends { id: string }>(table: Map<string, Row>, row: Row): Row {
  table.set(row.id, row);
  return row;
}

function found<Row>(table: Map<string, Row>, id: string, code: string): Row {
  const row = table.get(id);
  if (!row) throw new BootpayApiError(code, 404);
  return row;
}
