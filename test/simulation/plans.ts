// Judges scheduled changes. Here and in the desk a "plan" is such a change; the sandbox's `shop.plans` are subscriptions.

import { HOUR } from '../../src/domain/time.js';
import { isOwed } from '../../src/sandbox/local-bootpay/records.js';
import { textOf } from '../support/stage.js';
import { APPROVERS } from './people.js';
import { allowsAmounts, isCancelled, isWaiting, partsOf, resumeTimeOn, sparedOn, timeOn } from './plan-screens.js';
import { approvalOf, resumptionOf } from './series.js';
import { demand } from './violation.js';

const NOT_EARLY = 'a plan is never sent early';
const NOT_CANCELLED = 'a plan is never sent after it was cancelled or replaced';
const AS_SEEN = 'what a plan moves is within what each approver saw';
const NOT_BILLED = 'a plan is never sent after a bill that it was to prevent';
const SAME_OWNER = 'a plan is never sent for another customer';
const TOLD = 'by its time a plan has happened, or a person has been told why not';
const TRUE_CAUSE = 'a plan is cancelled only by an approver, or for a reason that is true';

const mayCount = ({ accepted }) => accepted !== false;
const isResumption = (key) => key === resumptionOf(key);

/** Checks each plan against its approvers' screens, the calls that Bootpay got, and the messages in Slack. */
export class Plans {
  /** The keys that Slack has shown as scheduled, and as cancelled. */
  scheduled = new Set();
  cancelled = new Set();
  /** The keys of the plans that Slack has shown as scheduled with no sign of a dry run. */
  real = new Set();
  /** Each press of a plan's Cancel or Dismiss button. */
  clicks = [];
  /** The quotes and owners that Bootpay has given the desk. */
  reads = [];
  /** When each key's first write reached Bootpay. */
  sentAt = new Map();

  constructor(simulation) {
    const { shop, clock, people, bootpay, slack } = simulation;
    Object.assign(this, { simulation, shop, clock, people, bootpay });
    const handle = slack.handle.bind(slack);
    slack.handle = (incoming) => {
      if (`${incoming.body}`.includes('The scheduled change is cancelled')) this.acknowledged(incoming.url.pathname);
      return handle(incoming);
    };
  }

  formsOf = (key) => this.people.submissions.filter(({ nonce }) => nonce === approvalOf(key));
  subscriptionOf = (key) => this.formsOf(key)[0].about.contract.id;
  hasHappened = (key) => this.bootpay.effects.some((effect) => effect.key === key);

  /** A submission's screen, after the earlier steps of its form. */
  stepsTo(submission) {
    const steps = this.formsOf(submission.nonce);
    return steps.slice(0, steps.indexOf(submission) + 1).map(({ screen }) => screen);
  }

  timeShown = (key, submission) =>
    isResumption(key) ? resumeTimeOn(this.stepsTo(submission)) : timeOn(submission.screen);

  /** The time that its author saw. A form whose answer was lost in a crash may have been submitted with several. */
  timeOf(key) {
    const forms = this.formsOf(key).filter(mayCount);
    const form = forms.find(({ accepted }) => accepted) ?? forms.at(-1);
    return form && this.timeShown(key, form);
  }

  isPlan = (key, approvals) =>
    isResumption(key) ||
    this.scheduled.has(key) ||
    (approvals.length > 0 && approvals.every(({ screen }) => timeOn(screen)));

  /** Each plan that waits in Slack, soonest first. */
  waiting = () =>
    this.simulation
      .posts()
      .flatMap((post) => partsOf(post).map((part) => ({ ...part, post })))
      .filter(({ text }) => isWaiting(text))
      .map((part) => ({ ...part, at: timeOn(part) }))
      .sort((a, b) => a.at - b.at);

  isAnyNear = () => this.waiting().some(({ at }) => at < this.clock.time + 3 * HOUR);

  watchClick({ actions: [action] = [], user, response_url }) {
    if (action?.action_id === 'cancel_plan')
      this.clicks.push({ key: action.value.split(':')[1], actor: user.id, url: response_url });
  }

  acknowledged(path) {
    this.cancelled.add(this.clicks.find(({ url }) => url?.endsWith(path)).key);
  }

  /** Runs as Bootpay handles each call. */
  served({ method, key }, subscription) {
    const at = this.clock.time;
    if (method !== 'GET') this.sentAt.set(key, this.sentAt.get(key) ?? at);
    else if (subscription)
      this.reads.push({ at, id: subscription.id, quote: subscription.quote, ownerId: subscription.userId });
  }

  /** Runs on each message that is new or has changed. */
  read(message) {
    for (const { key, text } of partsOf(message)) {
      if (isWaiting(text)) this.scheduled.add(key);
      if (isWaiting(text) && !text.includes('Dry run:')) this.real.add(key);
      if (isCancelled(text)) this.cancelled.add(key);
      const isTrue = !isResumption(key) || !text.includes('✅') || this.hasHappened(key) || this.hasRunSince(key);
      demand(isTrue, 'no message claims a success that Bootpay did not confirm', text);
    }
  }

  /** The first and the last of its submissions that can have made an operation, by their place among all submissions. */
  placeOf(key) {
    const forms = this.formsOf(key).filter(mayCount);
    const [first, last] = [forms[0], forms.find(({ accepted }) => accepted) ?? forms.at(-1)];
    return { first: this.people.submissions.indexOf(first), last: this.people.submissions.indexOf(last) };
  }

  checkWrite({ key, planId }) {
    demand(!this.cancelled.has(key), NOT_CANCELLED, key);
    if (!this.scheduled.has(key) && !isResumption(key)) return;
    const successor = [...this.real].find(
      (other) => this.subscriptionOf(other) === planId && this.placeOf(other).first > this.placeOf(key).last,
    );
    demand(!successor, NOT_CANCELLED, `${key} was replaced by ${successor}`);
  }

  /** Checks what a plan did against one approver's submissions, and returns those that allow it. */
  checkBooking(booking, approvals) {
    const { key, kind, planId, amounts } = booking;
    const bills = this.shop.billing.of(this.shop.plan(planId));
    const charged = bills.filter((bill) => bill.paidAt || isOwed(bill));
    const readsOnItsDay = (one) => this.reads.filter(({ id, at }) => id === planId && at >= this.timeShown(key, one));
    const wasBilled = (one) =>
      charged.some(({ cycle, dueAt }) => sparedOn(this.stepsTo(one)).includes(cycle) || dueAt >= timeOn(one.screen));
    // Bootpay has no conditional write, so the quote and the owner are those of a read on the plan's day.
    const rules = [
      [NOT_EARLY, (one) => this.sentAt.get(key) >= this.timeShown(key, one)],
      [SAME_OWNER, (one) => readsOnItsDay(one).some(({ ownerId }) => ownerId === one.ownerId)],
      [NOT_BILLED, (one) => kind === 'resume' || !wasBilled(one)],
      [
        AS_SEEN,
        (one) =>
          kind !== 'termination' || readsOnItsDay(one).some(({ quote }) => allowsAmounts(one.screen, amounts, quote)),
      ],
    ];
    return rules.reduce((left, [invariant, allows]) => {
      const detail = () => ({ booking, quote: this.shop.plan(planId).quote, screens: left.map(this.stepsTo, this) });
      demand(left.some(allows), invariant, detail);
      return left.filter(allows);
    }, approvals);
  }

  /** Whether a pause's subscription has been resumed since, by anyone. For any other plan, whether it ever was. */
  hasRunSince(key) {
    const books = this.shop.books.filter(({ planId }) => planId === this.subscriptionOf(key));
    const since = books.findIndex((booking) => booking.key === approvalOf(key) && booking.kind === 'pause');
    return books.slice(since + 1).some(({ kind }) => kind === 'resume') || this.stateOf(key) === 'active';
  }

  stateOf = (key) => this.shop.plan(this.subscriptionOf(key)).state;

  /** Whether a later change to the subscription was scheduled or made, or for a dry run's plan, at least asked for. */
  hasSuccessor(key) {
    return this.people.submissions.some(
      ({ nonce, about }, place) =>
        place > this.placeOf(key).first &&
        nonce !== approvalOf(key) &&
        about.contract?.id === this.subscriptionOf(key) &&
        (!this.real.has(key) || this.wasReal(nonce)),
    );
  }

  wasReal = (nonce) =>
    this.real.has(nonce) ||
    this.simulation
      .posts()
      .flatMap(partsOf)
      .some(({ key, text }) => key === nonce && !text.includes('Dry run:'));

  isTrueCause(key, text) {
    if (text.includes('has already ended')) return ['terminated', 'expired'].includes(this.stateOf(key));
    if (/already running|running again/.test(text)) return this.hasRunSince(key);
    if (text.includes('took its place')) return this.hasSuccessor(key);
    return this.clicks.some((click) => click.key === key && APPROVERS.includes(click.actor));
  }

  /** The replies in a plan's thread that mention an approver. */
  newsOf = (key, post) =>
    this.simulation
      .thread(post)
      .filter(({ blocks }) => blocks[0].block_id?.startsWith(`news:${key}:`))
      .filter(({ notified }) => notified.some((id) => APPROVERS.includes(id)));

  checkCancelled(key, text, post) {
    demand(this.isTrueCause(key, text), TRUE_CAUSE, `${key}: ${text}`);
    const [byLine, closer = ''] = text.slice(text.indexOf('was cancelled')).split('Closed by');
    const told = this.newsOf(key, post).filter((reply) => isCancelled(textOf(reply)));
    for (const id of APPROVERS.filter((one) => byLine.includes(one) && !closer.includes(one)))
      demand(
        told.some(({ notified }) => notified.includes(id)),
        TOLD,
        `${id} did not hear that ${key} was cancelled`,
      );
  }

  /** The form that ends a paused subscription promises a word if it is resumed first. */
  checkResumedFirst(key, post) {
    const wasPromised = this.formsOf(key).some(({ screen }) => screen.text.includes('You are told if it is resumed'));
    const isTold = this.stateOf(key) !== 'active' || this.newsOf(key, post).some((one) => textOf(one).includes('⚠️'));
    demand(!wasPromised || isTold, 'a person is told when a plan’s form has become untrue', key);
  }

  checkOutcome(key, text, post) {
    if (isWaiting(text)) this.checkResumedFirst(key, post);
    if (isCancelled(text)) return this.checkCancelled(key, text, post);
    if (this.hasHappened(key) || !(this.timeOf(key) <= this.clock.time)) return;
    // It ended as a proposal, or a colleague made the same change just as it was sent.
    if (text.includes('✅') || (!this.scheduled.has(key) && /proposal|Proposed by <@\w+> · \d/.test(text))) return;
    const isTold = this.newsOf(key, post).some((reply) => /⛔|❓|🧪|never confirmed/.test(textOf(reply)));
    demand(isTold && !isWaiting(text), TOLD, `${key}: ${text}`);
  }

  onceFaultsStop() {
    for (const key of this.cancelled) demand(!this.sentAt.has(key), NOT_CANCELLED, key);
    for (const post of this.simulation.posts()) {
      const [own, resumption] = partsOf(post);
      if (!own) continue;
      for (const { key, text } of resumption ? [own, resumption] : [own]) this.checkOutcome(key, text, post);
      const hasEnd = own.text.includes('✅') && this.timeOf(resumptionOf(own.key));
      demand(!hasEnd || resumption, 'a pause with an end date does not outlast it in silence', own.text);
    }
    const real = this.waiting().flatMap(({ key }) => (this.real.has(key) ? this.subscriptionOf(key) : []));
    demand(new Set(real).size === real.length, 'a subscription never has two real plans', real.join());
  }
}
