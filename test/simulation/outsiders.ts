import { lastCycleOf } from '../../src/sandbox/local-bootpay/billing.js';

const KINDS = ['termination', 'termination', 'termination', 'buyout', 'transfer', 'signup'];

/** Customers, and colleagues who work in Bootpay's console. */
export class Outsiders {
  /** The subscriptions of the old shop, if the seed has one. */
  old = new Set();
  /** Set once weeks have passed. No subscription with past bills is then added, since the desk would have seen them. */
  knowsEveryone = false;

  constructor({ random, shop, clock, bootpay, payers, blindSpots, consoleAdjusts, hasMonths }) {
    Object.assign(this, {
      random,
      shop,
      clock,
      dialect: bootpay.dialect,
      payers,
      blindSpots,
      consoleAdjusts,
      hasMonths,
    });
  }

  change = (state) => this.random.pick([...this.shop.changes.values()].filter((change) => change.state === state));

  /** A random running subscription. Those with adjustments come up more often, so that these get removed or cut short. */
  running() {
    const { random, shop } = this;
    const running = [...shop.plans.values()].filter(({ state }) => state === 'active' || state === 'paused');
    return (random.chance(50) && random.pick(running.filter(({ items }) => items.length > 0))) || random.pick(running);
  }

  quote() {
    const { random } = this;
    const [fee, refund] = [random.pick([0, 0, 1, 2, 3, 4, 5, 6, 7]) * 10_000, random.pick([0, 4000, 4000, 70_000])];
    return { fee, refund, final: fee - refund + (random.chance(15) ? 700 : 0) };
  }

  signUp() {
    const { random, shop } = this;
    const plan = shop.addPlan({
      state: 'pending',
      quote: this.quote(),
      setupPrice: random.pick([0, 10_000, 30_000]),
      prepaid: random.chance(80),
      trialDays: random.chance(20) ? 14 : undefined,
      firstDiscount: random.chance(30) ? 3000 : undefined,
      declines: random.chance(45),
    });
    if (random.chance(50)) shop.ask('signup', plan);
    return plan;
  }

  /** Returns the request, or the subscription that waits for approval. */
  customerAsks(kind = this.random.pick(KINDS)) {
    const { random, shop } = this;
    if (kind === 'signup') return this.signUp();
    const fields = { quote: this.quote() };
    const fresh = () =>
      this.hasMonths || random.chance(25)
        ? this.payers.subscriber(fields)
        : shop.addPlan({ ...fields, prepaid: random.chance(80) });
    const plan = this.knowsEveryone ? this.running() : (random.chance(25) && this.running()) || fresh();
    return plan ? shop.ask(kind, plan) : this.signUp();
  }

  /** Files a request or a sign-up, and approves it in the console before the desk has read it. */
  decideUncarded(kind = this.random.pick(KINDS)) {
    const asked = this.customerAsks(kind);
    if (!asked.planId) this.shop.decideSignup(asked, true);
    else if (this.blindSpots.mayApprove(asked)) this.shop.approve(asked);
  }

  billFails() {
    if (!this.knowsEveryone) this.shop.billing.run(this.payers.subscriber({ declines: true }, this.clock.time));
  }

  /** Moves the rows of the list of bills: one is added, deleted, or replaced as an adjustment does it. */
  shiftBills() {
    const { random, shop } = this;
    const bills = [...shop.invoices.values()].filter(
      ({ planId, debtId }) => !debtId && this.old.has(shop.plan(planId)),
    );
    const [paid, due] = ['paid', 'due'].map((state) => random.pick(bills.filter((bill) => bill.state === state)));
    const replace = () => {
      shop.invoices.delete(due.id);
      shop.addInvoice(shop.plan(due.planId), { state: 'due', cycle: due.cycle, dueAt: due.dueAt, price: 500 });
    };
    // The desk orders its reads by their time, and a real deletion is not in the very millisecond of one.
    this.clock.time++;
    const mayDelete = this.blindSpots.mayDelete();
    random.pick([
      () => paid && shop.addInvoice(shop.plan(paid.planId), { cycle: paid.cycle, dueAt: paid.dueAt }),
      () => mayDelete && shop.invoices.delete(random.pick(bills)?.id),
      () => mayDelete && due && replace(),
    ])();
  }

  decide() {
    const { random, shop } = this;
    const [pending, confirming] = [this.change('pending'), this.change('confirming')];
    if (confirming && random.chance(60))
      return random.chance(75) && this.blindSpots.mayConfirm(confirming)
        ? shop.confirm(confirming)
        : shop.withdraw(confirming);
    const signup = random.pick([...shop.plans.values()].filter(({ state }) => state === 'pending'));
    if (signup && random.chance(20)) return shop.decideSignup(signup, random.chance(70));
    if (!pending) return;
    if (pending.kind === 'signup') return shop.decideSignup(shop.plan(pending.planId), random.chance(50));
    const adjusted = pending.kind === 'termination' && random.chance(30) ? { fee: 0 } : {};
    random.pick([
      () => this.blindSpots.mayApprove(pending) && shop.approve(pending, { adjusted }),
      () => shop.reject(pending, 'console'),
      () => shop.withdraw(pending),
    ])();
  }

  actPlainly(plan = this.running()) {
    const { random, shop } = this;
    if (!plan) return;
    const cycle = Math.min(plan.cycle + random.int(1, 3), lastCycleOf(plan));
    const item = { name: 'console', price: 2000, taxFree: 0, type: 0, cycle, unlimited: false };
    random.weighted([
      [
        this.blindSpots.mayEnd(plan) ? 2 : 0,
        () => shop.terminate(plan, random.chance(30) ? { fee: 1234, final: 1234 - plan.quote.refund } : {}),
      ],
      [1, () => this.blindSpots.mayCancel(plan) && shop.transfer(plan, shop.addShopper().id)],
      [this.consoleAdjusts && cycle > plan.cycle ? 2 : 0, () => shop.setItems(plan, [item])],
      [this.blindSpots.isAtRest(plan) ? 1 : 0, () => shop.setPrice(plan, plan.price + 300)],
    ])();
  }

  /** Runs when the desk's write is lost: a colleague does the same thing in the console on other terms. */
  async rival(id) {
    const { shop } = this;
    await this.blindSpots.readDeskState();
    const plan = shop.plans.get(id);
    if (plan?.state === 'active' && this.random.chance(70)) return this.actPlainly(plan);
    const change = plan?.state === 'active' ? shop.ask('termination', plan) : shop.changes.get(id);
    if (change?.state === 'pending' && change.kind !== 'signup' && this.blindSpots.mayApprove(change))
      shop.approve(change);
  }

  /** Changes a quote. The refund changes only in `sdk`, since an approval in `docs` has no field that could fix it. */
  reprice() {
    const plan = this.running();
    if (!plan) return;
    const { fee, refund, final } = plan.quote;
    // That approval has no field for the final amount either, which follows the fee only in a quote that adds up.
    if (this.dialect === 'docs' && final !== fee - refund && !this.blindSpots.isAtRest(plan)) return;
    plan.quote =
      this.dialect === 'sdk' && this.random.chance(30)
        ? { fee, refund: refund + 500, final: final - 500 }
        : { fee: fee + 1000, refund, final: final + 1000 };
  }
}
