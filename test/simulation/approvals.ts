import { DAY } from '../../src/domain/time.js';
import { itemsOn } from '../../src/sandbox/local-bootpay/billing.js';
import { APPROVERS, seconds } from './people.js';
import { debtOn, showsBooking } from './screen.js';
import { approvalOf } from './series.js';
import { demand } from './violation.js';

export const LIMIT = 50_000;
const ALONE_WINDOW = 30 * DAY;
const PUTS_DEBT_AT_STAKE = ['termination', 'buyout', 'transfer'];

const sumOf = (amounts) => amounts.reduce((sum, amount) => sum + amount, 0);

/** Checks each write that the desk sent to Bootpay against who approved it and what their screens showed. */
export class Approvals {
  audited = 0;
  /** The amounts that moved with only one approver. */
  alone = [];

  constructor(simulation) {
    const { shop, people, plans, store } = simulation;
    Object.assign(this, { simulation, shop, people, plans, db: store.db });
  }

  get limit() {
    return this.simulation.config.SECOND_APPROVAL_ABOVE;
  }

  async checkNewBookings() {
    while (this.audited < this.shop.books.length) {
      const booking = this.shop.books[this.audited++];
      if (booking.key) await this.checkBooking(booking);
    }
  }

  async checkBooking(booking) {
    const sent = await this.db
      .selectFrom('audit')
      .selectAll()
      .where('operation_id', '=', booking.key)
      .where('outcome', '=', 'sending')
      .executeTakeFirstOrThrow();
    const approvers = [sent.actor, sent.second_actor].filter(Boolean);
    demand(
      approvers.every((id) => APPROVERS.includes(id)),
      'only an approver moves an operation',
      () => sent,
    );
    const cancelled = this.shop.billing.debts.filter(({ cause }) => cause === booking).map(({ amount }) => amount);
    for (const actor of approvers) this.checkScreens(booking, cancelled, actor, sent);
    if (this.limit !== undefined && new Set(approvers).size === 1) this.checkLimit(booking, sumOf(cancelled), sent.at);
  }

  checkScreens(booking, cancelled, actor, sent) {
    const { submissions } = this.people;
    const own = submissions.filter((one) =>
      one.nonce === approvalOf(booking.key)
        ? one.actor === actor
        : seconds(one, { ...sent, actor, second_actor: null }),
    );
    const formsOf = (nonce) => submissions.filter((one) => one.nonce === nonce).map(({ screen }) => screen);
    const detail = () => ({ actor, booking, cancelled, screens: own.map(({ screen }) => screen) });
    const moved = { ...booking, removed: booking.removed?.filter((item) => !this.isSpent(booking, item)) };
    // A submission whose ack was lost in a crash may have been accepted.
    const possible = own.filter(({ accepted }) => accepted !== false);
    // Where the desk is known to have taken this operation's own form, the person's other forms prove nothing.
    const direct = possible.filter(({ nonce, proposalId }) => [nonce, proposalId].includes(approvalOf(booking.key)));
    const approvals = direct.some(({ accepted }) => accepted) ? direct : possible;
    const real = approvals.filter(({ screen }) => !screen.text.includes('Dry run:'));
    demand(real.length > 0 || approvals.length === 0, 'a dry run sends nothing', detail);
    const informed = this.plans.isPlan(booking.key, real)
      ? this.plans.checkBooking(booking, real)
      : real.filter(({ nonce, screen }) => showsBooking(formsOf(nonce), screen, moved));
    demand(informed.length > 0, 'every amount that moved was on the screen of each person who approved it', detail);

    const showsDebt = ({ nonce, screen }) =>
      debtOn(screen).count >= cancelled.length &&
      debtOn(screen).sum >= sumOf(cancelled) &&
      formsOf(nonce).some(({ text }) => text.includes('Bootpay may cancel'));
    demand(
      cancelled.length === 0 || informed.some(showsDebt),
      "no debt disappears through the desk without having been on each approver's screen",
      detail,
    );
  }

  /** Whether all of an item's cycles were billed with it, so that removing it moves no money. */
  isSpent({ planId }, item) {
    const billed = this.shop.billing.billedCycles(this.shop.plan(planId));
    return billed.every(({ cycle, items }) => itemsOn(cycle, [item]).length === 0 || items.includes(item));
  }

  checkLimit(booking, cancelled, at) {
    const { planId, kind, owed } = booking;
    const earlier = this.alone.filter((one) => one.planId === planId && at - one.at < ALONE_WINDOW);
    const size = this.sizeOf(booking);
    this.alone.push({ planId, at, amount: size + cancelled });
    const atStake = size + (PUTS_DEBT_AT_STAKE.includes(kind) ? owed : 0);
    demand(
      atStake === 0 || atStake + sumOf(earlier.map(({ amount }) => amount)) <= this.limit,
      'a large amount has two approvers',
      () => ({ booking, earlier }),
    );
  }

  sizeOf({ planId, terms, amounts }) {
    const { firstPayment = 0, setupFee = 0, oldPrice = 0, newPrice = 0, ...rest } = terms ?? amounts;
    const { totalCycles, cycle } = this.shop.plan(planId);
    const overTheTerm = (newPrice - oldPrice) * (totalCycles - cycle);
    return Math.max(
      ...[firstPayment + setupFee, overTheTerm, ...Object.values(rest)].map((amount = 0) => Math.abs(amount)),
    );
  }
}
