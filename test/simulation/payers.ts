import { DAY } from '../../src/domain/time.js';
import { isOwed } from '../../src/sandbox/local-bootpay/records.js';

const ERROR = '카드 한도를 초과했습니다.';

/** Customers whose cards work or do not, and the colleagues who deal with their bills in Bootpay's console. */
export class Payers {
  constructor({ random, shop, clock, blindSpots, consoleAdjusts }) {
    Object.assign(this, { random, shop, clock, blindSpots, consoleAdjusts });
  }

  bills = (matches) => [...this.shop.invoices.values()].filter(matches);

  /** A young subscription with all of its bills, some of which may have failed. Its next one may be due this minute. */
  subscriber(
    fields = {},
    nextBillingAt = this.clock.time + this.random.pick([0, 0, 3 * DAY, 12 * DAY]),
    percentFailed = 55,
  ) {
    const { random, shop } = this;
    const cycle = random.int(1, 2);
    const totalCycles = random.pick([cycle + 2, 12, 12]);
    const createdAt = nextBillingAt - cycle * 30 * DAY;
    const plan = shop.addPlan({
      ...{ cycle, totalCycles, createdAt, nextBillingAt, endsAt: createdAt + totalCycles * 30 * DAY },
      price: random.pick([9900, 29_900, 29_900]),
      declines: random.chance(60),
      transfersAtOnce: random.chance(50),
      ...fields,
    });
    for (let past = 1; past <= cycle; past++) {
      const attempts = { count: 3, at: createdAt + ((past - 1) * 30 + 2) * DAY, error: ERROR };
      shop.addInvoice(plan, { cycle: past, ...(random.chance(percentFailed) && { state: 'failed', attempts }) });
    }
    shop.addInvoice(plan, { cycle: cycle + 1, state: 'due' });
    return plan;
  }

  /** Bootpay charges a bill some time after it falls due. */
  charge(chosen = undefined) {
    const { shop, clock, blindSpots } = this;
    const isLate = (bill) => bill.state === 'due' && bill.dueAt <= clock.time;
    const plan = chosen ?? this.random.pick(this.bills(isLate).map(({ planId }) => shop.plan(planId)));
    if (plan && blindSpots.mayFail(plan)) shop.billing.run(plan);
  }

  collectLate(bill = this.random.pick(this.bills(isOwed))) {
    if (!bill || !this.blindSpots.mayCollect(bill)) return;
    const plan = Object.assign(this.shop.plan(bill.planId), { declines: false });
    this.shop.billing.charge(plan, bill);
  }

  refund() {
    const bill = this.random.pick(this.bills(({ state }) => state === 'paid'));
    if (bill) bill.refunded = Math.min(bill.paid ?? bill.price, (bill.refunded ?? 0) + 1500) || undefined;
  }

  /** Cancelling or changing a bill has no date at Bootpay, so these happen only in a month in which the desk still reads. */
  workOnBill() {
    const { random, shop, blindSpots } = this;
    const [debt, due] = [isOwed, ({ state }) => state === 'due'].map((matches) => random.pick(this.bills(matches)));
    const plan = debt && shop.plan(debt.planId);
    const mayAdjust =
      this.consoleAdjusts && plan?.state === 'active' && blindSpots.isAtRest(plan) && blindSpots.mayAdjust(plan);
    const item = { name: 'console', price: 2000, taxFree: 0, type: 0, cycle: debt?.cycle, unlimited: false };
    random.weighted([
      [3, () => this.collectLate()],
      [3, () => debt && blindSpots.mayCancel(plan) && shop.billing.cancel(debt)],
      [1, () => due && shop.billing.cancel(due)],
      [2, () => mayAdjust && shop.setItems(plan, [item])],
      [1, () => this.refund()],
    ])();
  }
}
