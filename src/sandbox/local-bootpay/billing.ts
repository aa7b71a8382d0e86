import {
  askedOn,
  type Booking,
  type DebtMovement,
  type Invoice,
  isOwed,
  isUnpaid,
  type LineItem,
  type Plan,
} from './records.js';

const DAY = 86_400_000;
const CYCLE_DAYS = { weekly: 7, monthly: 30, yearly: 365 };
const TRIES = 3;
const OPEN_CONTRACT_CYCLES = 60;

/** Behaviour that Bootpay's documents allow for, and that nobody has observed. */
export interface Policies {
  /** Ending a contract cancels its failed bills, as well as the one that is due. */
  cancelsDebtOnEnding: boolean;
  cancelsDebtOnTransfer: boolean;
  /** How an adjustment replaces a bill that already exists. When unset, the bill is changed in place. */
  remakesBills?: 'deleting' | 'cancelling';
  /** Replace wipes the whole contract's adjustments in the `sdk` dialect too. */
  replacesAllAdjustments?: boolean;
}

interface Records {
  invoices: Map<string, Invoice>;
  policies: Policies;
  books: Booking[];
  addInvoice(plan: Plan, fields: Partial<Invoice>): Invoice;
}

export const lastCycleOf = ({ totalCycles }: Plan) => (totalCycles > 0 ? totalCycles : OPEN_CONTRACT_CYCLES);

export const itemsOn = (cycle: number, items: LineItem[]) =>
  items.filter((item) => item.cycle === cycle || (item.unlimited && item.cycle < cycle));

/** A cycle's price with the adjustments that are on it. */
export const priceOfCycle = (plan: Plan, cycle: number, items = plan.items) =>
  itemsOn(cycle, items).reduce((sum, { price }) => sum + price, plan.price);

const cycleLength = ({ interval = 'monthly' }: Plan) => CYCLE_DAYS[interval] * DAY;

/** The sandbox's billing engine: it makes bills, charges them, retries the declined ones, and cancels or remakes them. */
export class Billing {
  /** The books of unpaid bills. What was collected and refunded is on the bills themselves. */
  readonly debts: DebtMovement[] = [];

  constructor(
    private readonly shop: Records,
    private readonly now: () => number,
  ) {}

  of = (plan: Plan) => [...this.shop.invoices.values()].filter(({ planId }) => planId === plan.id);

  owedOn = (plan: Plan) =>
    this.of(plan)
      .filter(isOwed)
      .reduce((sum, invoice) => sum + askedOn(invoice), 0);

  /** The cycles that were billed or still will be, each with its adjustments. A bill that failed was billed, whatever came of it. */
  billedCycles(plan: Plan): { cycle: number; items: LineItem[] }[] {
    const latest = new Map(this.of(plan).map((invoice) => [invoice.cycle, invoice]));
    const isRunning = plan.state === 'active' || plan.state === 'paused';
    return Array.from({ length: lastCycleOf(plan) }, (_, index) => index + 1).flatMap((cycle) => {
      const invoice = latest.get(cycle);
      if (!invoice) return isRunning && cycle > plan.cycle ? { cycle, items: itemsOn(cycle, plan.items) } : [];
      return invoice.state === 'paid' || isUnpaid(invoice) || invoice.debtId
        ? { cycle, items: invoice.items ?? [] }
        : [];
    });
  }

  /** Books a bill's first failure. */
  owe(invoice: Invoice, at: number): void {
    if (invoice.debtId) return;
    invoice.debtId = invoice.id;
    this.move('failed', invoice, askedOn(invoice), at);
  }

  /** Does everything that has fallen due on a subscription, each step dated when it was due. */
  run(plan: Plan): void {
    const now = this.now();
    for (const invoice of this.of(plan)) this.tryUntil(now, plan, invoice);
    while ((plan.state === 'active' || plan.state === 'paused') && plan.nextBillingAt <= now) {
      const dueAt = plan.nextBillingAt;
      if (plan.state === 'active' && plan.cycle === plan.totalCycles) {
        Object.assign(plan, { state: 'expired', endsAt: dueAt });
        return;
      }
      const invoice = this.upcoming(plan);
      plan.nextBillingAt += cycleLength(plan);
      if (plan.state === 'paused') {
        if (invoice?.state === 'due') invoice.dueAt = plan.nextBillingAt;
        continue;
      }
      plan.cycle++;
      if (invoice) this.tryUntil(now, plan, invoice);
      this.upcoming(plan);
    }
  }

  /** Makes an approved sign-up's first bill. A prepaid one with no free trial is charged at once. */
  begin(plan: Plan): void {
    const isChargedNow = plan.prepaid && !plan.trialDays;
    const dueAt = this.now() + (isChargedNow ? 0 : (plan.trialDays ?? 10) * DAY);
    const paid = plan.price + (plan.setupPrice ?? 0) - (plan.firstDiscount ?? 0);
    plan.nextBillingAt = dueAt + cycleLength(plan);
    const invoice = this.shop.addInvoice(plan, { cycle: 1, state: 'due', dueAt, paid });
    if (isChargedNow) this.charge(plan, invoice);
  }

  /** One attempt at the customer's card. */
  charge(plan: Plan, invoice: Invoice, at = this.now()): void {
    if (!plan.declines) {
      this.move('recovered', invoice, askedOn(invoice), at);
      Object.assign(invoice, { state: 'paid', paidAt: at });
      if (invoice.cycle === 1) this.bookFirstPayment(plan, askedOn(invoice));
      return;
    }
    this.owe(invoice, at);
    const count = (invoice.attempts?.count ?? 0) + 1;
    invoice.attempts = { count, at, error: '카드 한도를 초과했습니다.' };
    invoice.state = count < TRIES ? 'retrying' : 'failed';
  }

  cancel(invoice: Invoice, state: Invoice['state'] = 'admin_cancelled', cause?: Booking): void {
    this.move('writtenOff', invoice, askedOn(invoice), this.now(), cause);
    Object.assign(invoice, { state, cancelledAt: this.now() });
  }

  /** Cancels what a contract's end cancels. */
  end(plan: Plan, cause: Booking): void {
    for (const invoice of this.of(plan))
      if (invoice.state === 'due' || (isUnpaid(invoice) && this.shop.policies.cancelsDebtOnEnding))
        this.cancel(invoice, 'terminated', cause);
  }

  transfer(plan: Plan, cause: Booking): void {
    for (const invoice of this.shop.policies.cancelsDebtOnTransfer ? this.of(plan) : [])
      if (isUnpaid(invoice) && invoice.state !== 'due') this.cancel(invoice, 'admin_cancelled', cause);
  }

  /** Adds `change` to what a bill asks for. */
  reprice(invoice: Invoice, change: number): void {
    this.move('adjusted', invoice, change, this.now());
    invoice.price += change;
    if (invoice.paid !== undefined) invoice.paid += change;
  }

  /** Applies an adjustment to a bill that exists already. A remade bill waits to be charged, even if the old one had failed. */
  adjust(plan: Plan, invoice: Invoice, change: number): void {
    const { remakesBills } = this.shop.policies;
    if (change === 0) return;
    const { id, cycle, dueAt, price, paid, debtId, items } = invoice;
    if (remakesBills === 'deleting') this.shop.invoices.delete(id);
    if (remakesBills === 'cancelling') Object.assign(invoice, { state: 'cancelled', cancelledAt: this.now() });
    const remade =
      remakesBills &&
      this.shop.addInvoice(plan, { cycle, dueAt, price, paid, debtId, items, state: 'due', replaces: id });
    this.reprice(remade || invoice, change);
  }

  private move(kind: DebtMovement['kind'], invoice: Invoice, amount: number, at: number, cause?: Booking): void {
    const { debtId, id: invoiceId, planId } = invoice;
    if (debtId && isUnpaid(invoice)) this.debts.push({ kind, debtId, invoiceId, planId, at, amount, cause });
  }

  private bookFirstPayment({ id, setupPrice = 0 }: Plan, paid: number): void {
    const signup = this.shop.books.find(({ kind, planId }) => kind === 'signup' && planId === id);
    if (signup) signup.amounts = { firstPayment: paid - setupPrice, setupFee: setupPrice };
  }

  /** The bill for the next cycle, made now if it is not there yet. Undefined in a contract's last cycle. */
  private upcoming(plan: Plan): Invoice | undefined {
    const cycle = plan.cycle + 1;
    if (plan.totalCycles > 0 && cycle > plan.totalCycles) return undefined;
    return (
      this.of(plan).findLast((invoice) => invoice.cycle === cycle) ??
      this.shop.addInvoice(plan, {
        cycle,
        state: 'due',
        dueAt: plan.nextBillingAt,
        price: priceOfCycle(plan, cycle),
        items: itemsOn(cycle, plan.items),
      })
    );
  }

  /** Charges a bill of a cycle that has begun, and again each day while it is declined and has tries left. */
  private tryUntil(now: number, plan: Plan, invoice: Invoice): void {
    while (invoice.cycle <= plan.cycle && (invoice.state === 'due' || invoice.state === 'retrying')) {
      const at = invoice.attempts ? invoice.attempts.at + DAY : Math.max(invoice.dueAt, invoice.debtId ? now : 0);
      if (at > now) return;
      this.charge(plan, invoice, at);
    }
  }
}
