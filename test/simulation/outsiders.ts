/** Customers, and colleagues who work in Bootpay's console. */
export class Outsiders {
  constructor({ random, shop, bootpay, consoleAdjusts }) {
    Object.assign(this, { random, shop, dialect: bootpay.dialect, consoleAdjusts });
  }

  change = (state) => this.random.pick([...this.shop.changes.values()].filter((change) => change.state === state));
  running = () =>
    this.random.pick([...this.shop.plans.values()].filter(({ state }) => state === 'active' || state === 'paused'));

  customerAsks() {
    const { random, shop } = this;
    const kind = random.pick(['termination', 'termination', 'termination', 'buyout', 'transfer', 'signup']);
    const [fee, refund] = [random.int(0, 7) * 10_000, random.pick([0, 4000, 4000, 70_000])];
    const fresh = () =>
      shop.addPlan({
        state: kind === 'signup' ? 'pending' : 'active',
        setupPrice: random.pick([0, 10_000, 30_000]),
        prepaid: random.chance(80),
        quote: { fee, refund, final: fee - refund + (random.chance(15) ? 700 : 0) },
      });
    const plan = (kind !== 'signup' && random.chance(25) && this.running()) || fresh();
    if (kind !== 'signup' || random.chance(50)) shop.ask(kind, plan);
  }

  billFails() {
    this.shop.addInvoice(this.shop.addPlan(), { state: 'failed' });
  }

  /** Moves the rows of the list of bills: one is added, deleted, or replaced as an adjustment does it. */
  shiftBills() {
    const { random, shop } = this;
    const bills = [...shop.invoices.values()];
    const [plan, due] = [this.running(), random.pick(bills.filter(({ state }) => state === 'due'))];
    const replace = () => {
      shop.invoices.delete(due.id);
      shop.addInvoice(shop.plan(due.planId), { state: 'due', cycle: due.cycle, dueAt: due.dueAt, price: 500 });
    };
    random.pick([
      () => plan && shop.addInvoice(plan),
      () => shop.invoices.delete(random.pick(bills)?.id),
      () => due && replace(),
    ])();
  }

  decide() {
    const { random, shop } = this;
    const [pending, confirming] = [this.change('pending'), this.change('confirming')];
    if (confirming && random.chance(60))
      return random.chance(75) ? shop.confirm(confirming) : shop.withdraw(confirming);
    if (!pending) return;
    if (pending.kind === 'signup') return shop.decideSignup(shop.plan(pending.planId), random.chance(50));
    const adjusted = pending.kind === 'termination' && random.chance(30) ? { fee: 0 } : {};
    random.pick([
      () => shop.approve(pending, { adjusted }),
      () => shop.reject(pending, 'console'),
      () => shop.withdraw(pending),
    ])();
  }

  actPlainly(plan = this.running()) {
    const { random, shop } = this;
    if (!plan) return;
    const item = { name: 'console', price: 2000, taxFree: 0, type: 0, cycle: random.int(7, 9), unlimited: false };
    random.weighted([
      [2, () => shop.terminate(plan, random.chance(30) ? { fee: 1234, final: 1234 - plan.quote.refund } : {})],
      [1, () => shop.transfer(plan, shop.addShopper().id)],
      [this.consoleAdjusts ? 2 : 0, () => shop.setItems(plan, [item])],
    ])();
  }

  /** The worst moment: our write is lost, and someone does the same thing in the console on other terms. */
  rival(id) {
    const { shop } = this;
    const plan = shop.plans.get(id);
    if (plan?.state === 'active' && this.random.chance(70)) return this.actPlainly(plan);
    const change = plan?.state === 'active' ? shop.ask('termination', plan) : shop.changes.get(id);
    if (change?.state === 'pending' && change.kind !== 'signup') shop.approve(change);
  }

  /** The manual's approval has no field for the refund, so no desk could hold it still between its read and its write. */
  reprice() {
    const plan = this.running();
    if (!plan) return;
    const { fee, refund, final } = plan.quote;
    plan.quote =
      this.dialect === 'sdk' && this.random.chance(30)
        ? { fee, refund: refund + 500, final: final - 500 }
        : { fee: fee + 1000, refund, final: final + 1000 };
  }
}
