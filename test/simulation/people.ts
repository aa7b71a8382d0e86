import { controlsIn } from '../../src/sandbox/local-slack/block-kit.js';
import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { buttonsOf, fieldOf, OPS, targetsOf, textOf } from '../support/stage.js';
import { Crash } from './process.js';
import { screenOf } from './screen.js';
import { approvalOf } from './series.js';

/** Whether a submission seconds the proposal in an audit entry. The same figures do, even from an earlier form. */
export const seconds = ({ actor, proposalId, about }, entry) =>
  actor === (entry.second_actor ?? entry.actor) &&
  (proposalId
    ? proposalId === approvalOf(entry.operation_id ?? '')
    : (about.request ?? about.contract).id === (entry.request_id ?? entry.subscription_id));

export const APPROVERS = ['U0LEAD', 'U0KOREAN', 'U0FINANCE'];
export const PROPOSER = 'U0AGENT';

/** Staff, who know only what Slack shows them. `submissions` is the record of who saw what and sent it in. */
export class People {
  submissions = [];
  /** The reasons that people gave for turning a proposal down. These are no approvals, so they are kept apart. */
  turnDowns = [];
  names = 0;
  /** The desk process that has yet to answer each click or submission. */
  deliveries = new Map();

  constructor(simulation) {
    const { random, slack, shop } = simulation;
    Object.assign(this, { simulation, random, shop });
    [this.intern, this.proposer, ...this.approvers] = ['U0INTERN', PROPOSER, ...APPROVERS].map(
      (id) => new SimulatedUser(slack, { id, name: id, locale: 'en-US' }),
    );
    slack.link.deliver = async (_, payload) => {
      const submission = payload.type === 'view_submission' ? this.record(payload) : {};
      simulation.plans.watchClick(payload);
      const process = random.pick(simulation.processes);
      this.deliveries.set(submission, process);
      const ack = await process.deliver(payload).finally(() => this.deliveries.delete(submission));
      submission.accepted = !ack || ack.response_action === 'clear';
      return ack;
    };
  }

  record({ user, view }) {
    const { nonce, proposalId, subject } = JSON.parse(view.private_metadata);
    if (subject.form === 'turn_down') {
      this.turnDowns.push({ actor: user.id, proposalId, reason: screenOf(this.submitting).fields.reason });
      return { nonce };
    }
    const submission = {
      actor: user.id,
      nonce,
      proposalId,
      about: subject.action ?? subject,
      screen: screenOf(this.submitting),
      ownerId: this.planIn(view)?.userId,
    };
    this.submissions.push(submission);
    return submission;
  }

  isSubmitting = () => [...this.deliveries].some(([{ nonce }, { dead }]) => nonce && !dead);

  somebody = () =>
    this.random.chance(8) ? this.random.pick([this.intern, this.proposer]) : this.random.pick(this.approvers);
  postWith = (actionId, channel = OPS) =>
    this.random.pick(
      this.simulation
        .posts(channel)
        .filter((post) => !post.blocks[0].block_id.startsWith('wanted:') && buttonsOf(post).includes(actionId))
        .slice(0, 3),
    );

  /** This and the other `open…` methods return the person, who may now have a form open. */
  openDecision(person = this.somebody()) {
    const { random } = this;
    const proposal = person !== this.proposer && random.chance(70) ? this.postWith('cancel_proposal') : undefined;
    const post = proposal ?? this.postWith('approve');
    if (!post) return undefined;
    const [kind, id] = post.blocks[0].block_id.split(':');
    if (kind === 'request' && random.chance(7)) this.unawaited(person.command(`withdraw ${id}`, OPS));
    else {
      const usualRejections = textOf(post).includes('Rejection proposed') ? 60 : proposal ? 10 : 25;
      // A request whose contract has ended can only be closed.
      const rejects = kind !== 'operation' && (random.chance(usualRejections) || !buttonsOf(post).includes('approve'));
      this.unawaited(person.click(post, rejects ? 'reject' : 'approve'));
    }
    return person;
  }

  /** Turns a proposal down, or takes up a lapsed one's figures. An adjustment's are left, since `mayAdjust` limits those. */
  openOnProposal() {
    const { random, simulation } = this;
    const lapsed = simulation
      .posts()
      .flatMap(simulation.thread)
      .filter((reply) => buttonsOf(reply).includes('start_again') && !/Discount|Charge|djustment/.test(textOf(reply)));
    const waiting = this.postWith('cancel_proposal');
    const post = waiting ?? random.pick(lapsed);
    if (!post) return undefined;
    const person = random.chance(25) ? this.proposer : this.somebody();
    this.unawaited(person.click(post, waiting ? 'cancel_proposal' : 'start_again'));
    return person;
  }

  openCommand() {
    const person = this.random.chance(20) ? this.proposer : this.somebody();
    const plan = this.simulation.outsiders.running();
    if (!plan) return undefined;
    const owes = this.shop.billing.owedOn(plan) > 0;
    const verb = this.random.weighted([
      [this.mayAdjust(plan) ? 8 : 0, 'adjust'],
      [owes ? 10 : 4, 'terminate'],
      [owes ? 5 : 2, 'transfer'],
      [2, 'price'],
      [2, plan.state === 'paused' ? 'resume' : 'pause'],
    ]);
    if (verb === 'adjust') this.simulation.blindSpots.beingAdjusted.add(plan.id);
    // Some commands include their terms, so that the form opens filled in.
    const agreed = { adjust: '10% discount for 3 months', pause: 'pause for 2 months' }[verb];
    this.unawaited(
      person.command(agreed && this.random.chance(30) ? `${plan.id} ${agreed}` : `${verb} ${plan.id}`, OPS),
    );
    return person;
  }

  openFromAlert() {
    const alert = this.postWith('adjust', 'C0BILLS');
    const plan = alert && [...this.shop.plans.values()].find(({ id }) => targetsOf(alert).includes(id));
    if (!plan || !this.mayAdjust(plan)) return undefined;
    const person = this.random.chance(20) ? this.proposer : this.somebody();
    this.simulation.blindSpots.beingAdjusted.add(plan.id);
    this.unawaited(person.click(alert, 'adjust'));
    return person;
  }

  /** An old shop's bills are added and deleted at will, so nothing could say which cycles its adjustments were billed in. */
  mayAdjust = (plan) => !this.simulation.outsiders.old.has(plan) && this.simulation.blindSpots.mayAdjust(plan);

  /** Closes the forms on subscriptions being adjusted. Others stay open for weeks, and are submitted out of date. */
  closeAdjustForms() {
    const { blindSpots } = this.simulation;
    for (const person of [this.intern, this.proposer, ...this.approvers])
      while (person.modal && blindSpots.beingAdjusted.has(this.planIn(person.modal)?.id)) person.closeModal();
    this.latest = undefined;
    blindSpots.beingAdjusted.clear();
  }

  planIn({ private_metadata }) {
    const { subject = {} } = JSON.parse(private_metadata || '{}');
    const { contract, request } = subject.action ?? subject;
    return this.shop.plans.get(contract?.id ?? this.shop.changes.get(request?.id)?.planId);
  }

  switchMode(person) {
    const modes = this.simulation.consoleAdjusts ? ['remove'] : ['remove', 'replace', 'replace'];
    if (!person.modal?.blocks.some(({ block_id }) => block_id === 'mode')) return;
    if (this.random.chance(this.planIn(person.modal).items.length > 0 ? 70 : 10))
      this.unawaited(person.click(person.modal, 'adjust_mode', this.random.pick(modes)));
  }

  entriesFor(view) {
    const { random } = this;
    const seconding = JSON.parse(view.private_metadata).proposalId !== undefined;
    const plan = this.planIn(view);
    const ahead = (cycles) => `${(plan?.cycle ?? 0) + cycles}`;
    const sometimes = (percent, entry) =>
      random.chance(seconding || view.callback_id === 'confirm' ? 6 : percent) ? entry : undefined;
    const amount = (id, percent) => {
      const blank = fieldOf(view, id)?.initial_value === undefined && random.chance(70);
      const typed = `${random.int(0, 9) * random.pick([701, 7001])}`;
      return blank ? typed : sometimes(percent, random.chance(15) ? '' : typed);
    };
    const item = (suffix) => ({
      [`direction${suffix}`]: random.pick(['discount', 'charge']),
      [`name${suffix}`]: `item ${++this.names}`,
      [`amount${suffix}`]: `${random.pick([1, 2, 2, 5, 5, 9, 14, 28, 60, 95]) * 1000}`,
      [`cycles${suffix}`]: random.pick([
        ...[0, 1, 1, 2, 3].map(ahead),
        `${ahead(1)}-${ahead(3)}`,
        `${random.int(2, 3)} months`,
        this.simulation.bootpay.dialect === 'sdk' ? `${ahead(2)}-` : `${ahead(2)}-${ahead(3)}`,
        // The cycle that the form offers.
        ...Array(3).fill(fieldOf(view, `cycles${suffix}`)?.initial_value ?? ahead(1)),
      ]),
    });
    const choices = {
      fee: amount('fee', 45),
      refund: amount('refund', 12),
      final: amount('final', 12),
      final_direction: fieldOf(view, 'final_direction')?.initial_option
        ? sometimes(8, random.pick(['pays', 'receives']))
        : random.pick(['pays', 'receives']),
      ask_customer: seconding && !view.errors.ask_customer ? undefined : random.pick(['yes', 'no']),
      reason: this.givesReason(view) ? `reason ${++this.names}` : undefined,
      new_user_id: fieldOf(view, 'new_user_id') && !seconding ? this.shop.addShopper().id : undefined,
      item: random.pick(fieldOf(view, 'item')?.options ?? [])?.value,
      cycle: ahead(random.int(1, 2)),
      price: plan && !seconding ? `${this.newPriceFor(plan)}` : undefined,
      wipe: true,
      ...(this.simulation.hasPlans && this.simulation.planners.datesFor(view, seconding)),
      ...(!seconding && !fieldOf(view, 'amount')?.initial_value && { ...item(''), ...item('_1') }),
    };
    return Object.fromEntries(
      Object.entries(choices).filter(([id, entry]) => entry !== undefined && fieldOf(view, id)),
    );
  }

  /** A proposed rejection's reason is usually left as it is. */
  givesReason = (view) =>
    ['reject', 'turn_down'].includes(view.callback_id) &&
    (!fieldOf(view, 'reason').initial_value || this.random.chance(20));

  /** No source says what Bootpay does with a bill below zero, so a price is cut only where no discount could make one. */
  newPriceFor({ price, items }) {
    const step = this.random.pick([100, 1000, 5000]);
    return items.length === 0 && price > step && this.random.chance(60) ? price - step : price + step;
  }

  /** Not awaited, so that rivals overlap. A form may be submitted twice over, and long after it was opened. */
  submit(person = this.random.pick([this.proposer, ...this.approvers]), entries = undefined) {
    const view = person.modal;
    if (!view?.submit) return;
    person.fill(entries ?? this.entriesFor(view));
    this.submitting = view;
    // The intern's submit stands for someone whose rights were taken away while their form was open.
    const lostRights = view.callback_id === 'turn_down' ? 40 : 4;
    this.unawaited((!entries && this.random.chance(lostRights) ? this.intern : person).submit({}, view));
    if (!entries && this.random.chance(15)) this.unawaited(this.somebody().submit({}, view));
    this.latest = { person, view };
  }

  resubmit() {
    const { person, view } = this.latest ?? {};
    this.submitting = view;
    if (view) this.unawaited(person.submit({}, view));
  }

  /** People report truthfully what the console shows, but may resend any write except an adjustment without checking. */
  intervene() {
    const { random } = this;
    const post = this.postWith('resend');
    if (!post) return;
    const blind = !/^\*.*\* · (Discount|Charge|Adjustment)/.test(textOf(post)) && random.chance(30);
    const answer = this.wentThrough(post) ? 'went_through' : random.chance(40) ? 'drop' : 'resend';
    // A restored backup can bring back a plan that was cancelled, and its thread still says so.
    const choice = this.simulation.plans.cancelled.has(this.unconfirmedIn(post)) ? 'drop' : blind ? 'resend' : answer;
    for (let clicks = random.int(1, 2); clicks > 0; clicks--) this.unawaited(this.somebody().click(post, choice));
  }

  unconfirmedIn = (post, button = 'resend') =>
    post.blocks
      .flatMap(controlsIn)
      .find(({ action_id }) => action_id === button)
      ?.value.split(':')[1];

  wentThrough = (post, button = undefined) =>
    this.simulation.bootpay.effects.some(({ key }) => key === this.unconfirmedIn(post, button));

  /** Before a month is closed, somebody looks up each unconfirmed write in the console. */
  answerUnconfirmed() {
    for (const post of this.simulation.posts().filter((one) => buttonsOf(one).includes('resend')))
      this.unawaited(this.approvers[0].click(post, this.wentThrough(post) ? 'went_through' : 'drop'));
    // A pause that has been undone since leaves no sign in Bootpay's record, so the desk asks whether they are sure.
    const { workspace } = this.simulation.slack;
    for (const reply of workspace.messages.filter((one) => buttonsOf(one).includes('went_through_anyway'))) {
      if (this.wentThrough(reply, 'went_through_anyway'))
        this.unawaited(this.approvers[0].click(reply, 'went_through_anyway'));
      workspace.remove(reply);
    }
  }

  unawaited(move) {
    move.catch((error) => error instanceof Crash || this.simulation.unexpected.push(error));
  }
}
