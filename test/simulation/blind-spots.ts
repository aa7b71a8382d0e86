import { DAY, MINUTE } from '../../src/domain/time.js';
import { isOwed } from '../../src/sandbox/local-bootpay/records.js';

const ENDINGS = ['termination', 'buyout'];

/**
 * Prevents the events that no desk could detect through Bootpay's API, so that no invariant needs an exception.
 * The desk's state is read only to decide when an event is allowed, and never to judge an invariant.
 */
export class BlindSpots {
  /** The operations that may be between their last read and their write. */
  writing = [];
  /** The bills that the desk has read while they were failing. */
  seenFailing = new Set();
  /** The subscriptions that the desk has read while they were in force. */
  seenInForce = new Set();
  /** The subscriptions whose Adjust form somebody has opened. */
  beingAdjusted = new Set();
  /** For each approval that waits for its customer, what was owed when it was sent. */
  owedAtApproval = new Map();

  constructor({ store, shop, bootpay, clock, bareBills }) {
    Object.assign(this, {
      bareBills,
      db: store.db,
      shop,
      quirks: bootpay.quirks,
      dialect: bootpay.dialect,
      clock,
      firstRunAt: clock.time,
    });
  }

  async readDeskState() {
    const { db } = this;
    const live = await db.selectFrom('operations').select('body').where('settled_at', 'is', null).execute();
    this.live = live.map(({ body }) => JSON.parse(body));
    this.writing = this.live.filter(({ state }) => ['queued', 'sending', 'unknown'].includes(state));
    const failing = db.selectFrom('shop_bills').select('id').where('status', 'in', ['failed', 'retrying', 'delayed']);
    for (const { id } of await failing.execute()) this.seenFailing.add(id);
    const begun = db.selectFrom('shop_subscriptions').select('id').where('approved', '=', 1);
    for (const { id } of await begun.execute()) this.seenInForce.add(id);
    this.hasSeenBills ||= Boolean(await db.selectFrom('shop_bills').select('id').limit(1).executeTakeFirst());
  }

  served({ method, path }) {
    const change = method !== 'GET' && this.shop.changes.get(path.split('/')[1]);
    if (change?.state === 'confirming' && !this.owedAtApproval.has(change.id))
      this.owedAtApproval.set(change.id, this.debtsOf(change));
  }

  debtsOf = ({ planId }) =>
    this.shop.billing.debts.filter((one) => one.planId === planId && /failed|adjusted/.test(one.kind)).length;

  /** Bootpay has no conditional write, so a debt or a price that changes after the last read goes unnoticed. */
  isAtRest = (plan) => !this.writing.some(({ subscriptionId }) => subscriptionId === plan.id);

  /** A bill that is changed or remade keeps no trace of what it asked for when it failed. */
  mayAdjust = (plan) => this.shop.billing.of(plan).every((bill) => !isOwed(bill) || this.seenFailing.has(bill.debtId));

  /** In a lean list, a bill that failed and was paid within a day looks like one that was charged a little late. */
  mayCollect = (bill) => !this.bareBills || this.seenFailing.has(bill.debtId) || this.clock.time - bill.dueAt >= DAY;

  /** A cancellation has no date, so the desk cannot date one on an old failed bill that it has not yet read. */
  mayCancel = (plan) =>
    this.shop.billing
      .of(plan)
      .every((bill) => !isOwed(bill) || this.seenFailing.has(bill.debtId) || bill.attempts?.at >= this.firstRunAt);

  /** Until the desk has seen one bill, a blank list looks like a shop that has none. */
  mayBlank = (list) => !list.includes('bills') || this.hasSeenBills;

  /** When pages shift, only the count shows that a row was missed, and a deleted row makes up the count. */
  mayDelete = () => !this.quirks.shuffle;

  mayFail = (plan) => this.isAtRest(plan) && !this.beingAdjusted.has(plan.id);

  /** A sign-up that is approved and ended unseen, before any charge, looks like one that was rejected. */
  showsItBegan = (plan) =>
    plan.cycle > 1 || this.seenInForce.has(plan.id) || this.shop.billing.of(plan).some(({ state }) => state !== 'due');

  /** The reply to an approval does not say whether the contract had ended a moment before. */
  mayEnd = (plan, change = undefined) =>
    this.showsItBegan(plan) &&
    ((this.dialect === 'sdk' && change?.kind !== 'buyout') || this.mayCancel(plan)) &&
    !this.writing.some(
      ({ subscriptionId, action }) => subscriptionId === plan.id && action.request && action.request.id !== change?.id,
    );

  /** A request that closes on an ended contract looks like the one that ended it, unless an earlier date shows otherwise. */
  mayApprove(change) {
    const plan = this.shop.plan(change.planId);
    if (!ENDINGS.includes(change.kind)) return this.mayCancel(plan);
    if (plan.state === 'active' || plan.state === 'paused') return this.mayEnd(plan, change);
    const ending = this.shop.books.find(({ planId, kind }) => planId === plan.id && ENDINGS.includes(kind));
    const isOurs = ending?.key && !this.live.some(({ id }) => id === ending.key);
    const isDated = ending && (this.dialect === 'sdk' || ending.changeId || isOurs);
    return Boolean(isDated) && this.clock.time - ending.at >= 2 * MINUTE;
  }

  /** The customer can confirm at any time, which also cancels bills that failed after the approval, unseen by anyone. */
  mayConfirm = (change) => this.mayApprove(change) && this.owedAtApproval.get(change.id) === this.debtsOf(change);
}
