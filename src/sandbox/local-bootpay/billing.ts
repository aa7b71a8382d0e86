import {
  askedOn,
  DAY,
  DECLINED,
  type DebtMovement,
  type Invoice,
  isOwed,
  isRunning,
  isUnpaid,
  type LineItem,
  type Plan,
  type ShopEvent,
} from './records.js';

const CYCLE_DAYS = { weekly: 7, monthly: 30, yearly: 365 };
const TRIES = 3;
const OPEN_CONTRACT_CYCLES = 60;

/** Switches for billing behaviour that Bootpay's documentation leaves open and that has not been observed. */
export interface Policies {
  /** If true, ending a subscription cancels its failed bills as well as its upcoming bill. */
  cancelsDebtOnEnding: boolean;
  cancelsDebtOnTransfer: boolean;
  /** How an adjustment replaces a bill that already exists. When unset, the bill is changed in place. */
  remakesBills?: 'deleting' | 'cancelling';
  /** If true, replacing adjustments removes those of every cycle in the `sdk` dialect too, as it does in `docs`. */
  replacesAllAdjustments?: boolean;
  /** If true, a pause ends by itself on its expected date. */
  resumesByItself?: boolean;
}

interface Records {
  invoices: Map<string, Invoice>;
  policies: Policies;
  books: ShopEvent[];
  addInvoice(plan: Plan, fields: Partial<Invoice>): Invoice;
}

export const lastCycleOf = ({ totalCycles }: Plan) => (totalCycles > 0 ? totalCycles : OPEN_CONTRACT_CYCLES);

export const itemsOn = (cycle: number, items: LineItem[]) =>
  items.filter((item) => item.cycle === cycle || (item.unlimited && item.cycle < cycle));

/** The price of one billing cycle, including its adjustments. */
export const priceOfCycle = (plan: Plan, cycle: number, items = plan.items) =>
  itemsOn(cycle, items).reduce((sum, { price }) => sum + price, plan.price);

export const cycleLength = ({ interval = 'monthly' }: Plan) => CYCLE_DAYS[interval] * DAY;

/**
 * The sandbox's billing engine: it makes bills, charges them, retries the declined ones, and cancels or remakes them.
 */
export class BillingEngine {
  /** The history of every unpaid bill's debt. Amounts collected and refunded are recorded on the bills themselves. */
  readonly debts: DebtMovement[] = [];
  /** The error that a declined charge records. */
  declineReason = DECLINED;

  constructor(
    private readonly shop: Records,
    private readonly now: () => number,
  ) {}

  of = (plan: Plan) => [...this.shop.invoices.values()].filter(({ planId }) => planId === plan.id);

  owedOn = (plan: Plan) =>
    this.of(plan)
      .filter(isOwed)
      .reduce((sum, invoice) => sum + askedOn(invoice), 0);

  /**
   * A subscription's past and future billed cycles, each with its adjustments. A bill that failed counts as billed,
   * even if it was later cancelled.
   */
  billedCycles(plan: Plan): { cycle: number; items: LineItem[] }[] {
    const latest = new Map(this.of(plan).map((invoice) => [invoice.cycle, invoice]));
    return Array.from({ length: lastCycleOf(plan) }, (_, index) => index + 1).flatMap((cycle) => {
      const invoice = latest.get(cycle);
      if (!invoice) return isRunning(plan) && cycle > plan.cycle ? { cycle, items: itemsOn(cycle, plan.items) } : [];
      return invoice.state === 'paid' || isUnpaid(invoice) || invoice.debtId
        ? { cycle, items: invoice.items ?? [] }
        : [];
    });
  }

  /** Records a bill's first failure as a new debt. Later failures of the same bill are ignored. */
  owe(invoice: Invoice, at: number): void {
    if (invoice.debtId) return;
    invoice.debtId = invoice.id;
    this.move('failed', invoice, askedOn(invoice), at);
  }

  /** Runs every charge, retry and renewal that is due on a subscription, dating each at the time it was due. */
  run(plan: Plan, now = this.now()): void {
    for (const invoice of this.of(plan)) this.tryUntil(now, plan, invoice);
    while (isRunning(plan) && plan.nextBillingAt <= now) {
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

  /** Creates an approved sign-up's first bill, and charges it at once if the plan is prepaid and has no free trial. */
  begin(plan: Plan): void {
    const isChargedNow = plan.prepaid && !plan.trialDays;
    const dueAt = this.now() + (isChargedNow ? 0 : (plan.trialDays ?? 10) * DAY);
    const paid = plan.price + (plan.setupPrice ?? 0) - (plan.firstDiscount ?? 0);
    plan.nextBillingAt = dueAt + cycleLength(plan);
    const invoice = this.shop.addInvoice(plan, { cycle: 1, state: 'due', dueAt, paid });
    if (isChargedNow) this.charge(plan, invoice);
  }

  /** Makes one attempt to charge the customer's card for a bill. */
  charge(plan: Plan, invoice: Invoice, at = this.now()): void {
    if (!plan.declines) {
      this.move('recovered', invoice, askedOn(invoice), at);
      Object.assign(invoice, { state: 'paid', paidAt: at });
      if (invoice.cycle === 1) this.bookFirstPayment(plan, askedOn(invoice));
      return;
    }
    this.owe(invoice, at);
    const count = (invoice.attempts?.count ?? 0) + 1;
    invoice.attempts = { count, at, error: this.declineReason };
    invoice.state = count < TRIES ? 'retrying' : 'failed';
  }

  cancel(invoice: Invoice, state: Invoice['state'] = 'admin_cancelled', cause?: ShopEvent): void {
    this.move('writtenOff', invoice, askedOn(invoice), this.now(), cause);
    invoice.state = state;
  }

  /** Cancels an ended subscription's upcoming bill and, if the policy says so, its failed bills. */
  end(plan: Plan, cause: ShopEvent): void {
    for (const invoice of this.of(plan))
      if (invoice.state === 'due' || (isUnpaid(invoice) && this.shop.policies.cancelsDebtOnEnding))
        this.cancel(invoice, 'terminated', cause);
  }

  transfer(plan: Plan, cause: ShopEvent): void {
    for (const invoice of this.shop.policies.cancelsDebtOnTransfer ? this.of(plan) : [])
      if (isUnpaid(invoice) && invoice.state !== 'due') this.cancel(invoice, 'admin_cancelled', cause);
  }

  /** Adds `change` to a bill's amount. */
  reprice(invoice: Invoice, change: number): void {
    this.move('adjusted', invoice, change, this.now());
    invoice.price += change;
    if (invoice.paid !== undefined) invoice.paid += change;
  }

  /**
   * Applies an adjustment to an existing bill. If the policy recreates the bill, the new bill is due, even if the old
   * one had failed.
   */
  adjust(plan: Plan, invoice: Invoice, change: number): void {
    const { remakesBills } = this.shop.policies;
    if (change === 0) return;
    const { id, cycle, dueAt, price, paid, debtId, items } = invoice;
    if (remakesBills === 'deleting') this.shop.invoices.delete(id);
    if (remakesBills === 'cancelling') invoice.state = 'cancelled';
    const remade =
      remakesBills &&
      this.shop.addInvoice(plan, { cycle, dueAt, price, paid, debtId, items, state: 'due', replaces: id });
    this.reprice(remade || invoice, change);
  }

  private move(kind: DebtMovement['kind'], invoice: Invoice, amount: number, at: number, cause?: ShopEvent): void {
    const { debtId, id: invoiceId, planId } = invoice;
    if (debtId && isUnpaid(invoice)) this.debts.push({ kind, debtId, invoiceId, planId, at, amount, cause });
  }

  private bookFirstPayment({ id, setupPrice = 0 }: Plan, paid: number): void {
    const signup = this.shop.books.find(({ kind, planId }) => kind === 'signup' && planId === id);
    if (signup) signup.amounts = { firstPayment: paid - setupPrice, setupFee: setupPrice };
  }

  /** Returns the next cycle's bill, creating it if needed. Undefined if the subscription is in its last cycle. */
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

  /**
   * Charges a bill whose cycle has begun. A declined bill is retried once a day, up to `now`, while it has tries left.
   */
  private tryUntil(now: number, plan: Plan, invoice: Invoice): void {
    while (invoice.cycle <= plan.cycle && (invoice.state === 'due' || invoice.state === 'retrying')) {
      const at = invoice.attempts ? invoice.attempts.at + DAY : Math.max(invoice.dueAt, invoice.debtId ? now : 0);
      if (at > now) return;
      this.charge(plan, invoice, at);
    }
  }
}
