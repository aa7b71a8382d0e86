import { type Change, type Fees, type Invoice, type LineItem, type Plan, Refusal, type Shopper } from './records.js';

const DAY = 86_400_000;
const HISTORY = 'ORDER_SUBSCRIPTION_REQUEST_HISTORY_';

/** A merchant's data and Bootpay's rules for changing it. Customers, the console and the API all act through it. */
export class Shop {
  readonly shoppers = new Map<string, Shopper>();
  readonly plans = new Map<string, Plan>();
  readonly invoices = new Map<string, Invoice>();
  readonly changes = new Map<string, Change>();
  private serial = 0;
  private readonly idPrefix: string;

  constructor(private readonly now: () => number) {
    this.idPrefix = Math.floor(now() / 1000).toString(16);
  }

  /** Shaped like Bootpay's: 24 hex digits that begin with the time. */
  newId(): string {
    return `${this.idPrefix}4cb8149d${(++this.serial).toString(16).padStart(8, '0')}`;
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
    const id = this.newId();
    return stored(this.invoices, {
      id,
      planId: plan.id,
      invoiceId: `INV-${this.serial}`,
      cycle,
      price: plan.price,
      state: 'paid',
      dueAt,
      paidAt,
      ...fields,
    });
  }

  /** A customer files a request. */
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

  approve(
    change: Change,
    { adjusted = {}, comment, confirm = false }: { adjusted?: Partial<Fees>; comment?: string; confirm?: boolean } = {},
  ) {
    if (change.state !== 'pending') throw new Refusal(`${HISTORY}ALREADY_PROCESSED`);
    Object.assign(change, { adjusted, comment, agreed: withChanges(this.plan(change.planId).quote, adjusted) });
    this.record(change, confirm ? 'confirming' : 'approved', 'approved');
    if (!confirm) this.carryOut(change);
  }

  /** The customer agrees to an approval that asked for it. */
  confirm(change: Change) {
    if (change.state !== 'confirming') throw new Refusal(`${HISTORY}ALREADY_PROCESSED`);
    this.record(change, 'approved', 'confirmed');
    this.carryOut(change);
  }

  reject(change: Change, rejectReason?: string, comment?: string) {
    if (change.state !== 'pending') throw new Refusal(`${HISTORY}ALREADY_PROCESSED`);
    Object.assign(change, { rejectReason, comment });
    this.record(change, 'rejected', 'rejected');
  }

  withdraw(change: Change) {
    if (change.state !== 'pending' && change.state !== 'confirming') throw new Refusal(`${HISTORY}CANNOT_WITHDRAW`);
    this.record(change, 'withdrawn', 'withdrawn');
  }

  reprice(plan: Plan, fee: number) {
    plan.quote = { ...plan.quote, fee, final: fee - plan.quote.refund };
  }

  decideSignup(plan: Plan, approved: boolean) {
    if (plan.state !== 'pending') throw new Refusal('PROCESS_DUPLICATED');
    Object.assign(plan, { state: approved ? 'active' : 'rejected', cycle: Number(approved), decidedAt: this.now() });
    if (approved) this.addInvoice(plan, { state: plan.prepaid ? 'paid' : 'due', dueAt: this.now() });
    const verdict = approved ? 'approved' : 'rejected';
    for (const twin of this.changes.values()) {
      if (twin.planId === plan.id && twin.state === 'pending') this.record(twin, verdict, verdict);
    }
  }

  pause(plan: Plan) {
    if (plan.state !== 'active') throw new Refusal('SUBSCRIPTION_NOT_ACTIVE');
    plan.state = 'paused';
  }

  resume(plan: Plan) {
    if (plan.state !== 'paused') throw new Refusal('ORDER_SUBSCRIPTION_RESUME_UNABLE');
    plan.state = 'active';
  }

  terminate(plan: Plan, amounts: Partial<Fees>) {
    this.requireRunning(plan);
    Object.assign(plan, { state: 'terminated', settled: withChanges(plan.quote, amounts) });
    for (const invoice of this.invoices.values())
      if (invoice.planId === plan.id && invoice.state === 'due') invoice.state = 'terminated';
  }

  askTransfer(plan: Plan, recipientId: string | undefined, reason = ''): Change {
    this.requireRunning(plan);
    if (!plan.transferable) throw new Refusal('SUBSCRIPTION_TRANSFER_NOT_ALLOWED');
    if (!recipientId || !this.shoppers.has(recipientId)) throw new Refusal('SUBSCRIPTION_TRANSFER_USER_INFO_REQUIRED');
    const waiting = [...this.changes.values()].some(
      ({ planId, kind, state }) => planId === plan.id && kind === 'transfer' && state === 'pending',
    );
    if (waiting) throw new Refusal('ORDER_SUBSCRIPTION_TRANSFER_REQUEST_DUPLICATE');
    return this.ask('transfer', plan, { recipientId, reason });
  }

  /** All or nothing: `keep` decides which existing items survive. */
  setItems(plan: Plan, added: Omit<LineItem, 'id'>[], keep: (item: LineItem) => boolean = () => true) {
    this.requireRunning(plan);
    for (const { cycle } of added) {
      if (cycle < 1 || cycle > plan.totalCycles) throw new Refusal('SUBSCRIPTION_ADJUSTMENT_DURATION_INVALID');
      if (cycle <= plan.cycle) throw new Refusal('SUBSCRIPTION_ADJUSTMENT_PAYMENT_COMPLETED');
    }
    plan.items = [...plan.items.filter(keep), ...added.map((item) => ({ id: this.newId(), ...item }))];
    for (const invoice of this.invoices.values()) {
      if (invoice.planId !== plan.id || invoice.state !== 'due') continue;
      const applying = plan.items.filter(
        ({ cycle, unlimited }) => cycle === invoice.cycle || (unlimited && cycle < invoice.cycle),
      );
      invoice.price = applying.reduce((sum, { price }) => sum + price, plan.price);
    }
  }

  private requireRunning(plan: Plan) {
    if (plan.state !== 'active' && plan.state !== 'paused') throw new Refusal('SUBSCRIPTION_NOT_ACTIVE');
  }

  private record(change: Change, state: Change['state'], action: string) {
    change.state = state;
    change.decidedAt = this.now();
    change.log.push({ action, at: this.now() });
  }

  private carryOut(change: Change) {
    const plan = this.plan(change.planId);
    if (plan.state !== 'active' && plan.state !== 'paused') return;
    if (change.kind === 'termination') this.terminate(plan, change.agreed ?? {});
    if (change.kind === 'buyout') plan.state = 'expired';
    if (change.kind === 'transfer' && change.recipientId) plan.userId = change.recipientId;
  }
}

const withChanges = (quote: Fees, { fee, refund, final }: Partial<Fees>): Fees => ({
  fee: fee ?? quote.fee,
  refund: refund ?? quote.refund,
  final: final ?? quote.final,
});

function stored<Row extends { id: string }>(table: Map<string, Row>, row: Row): Row {
  table.set(row.id, row);
  return row;
}

function found<Row>(table: Map<string, Row>, id: string, code: string): Row {
  const row = table.get(id);
  if (!row) throw new Refusal(code, 404);
  return row;
}
