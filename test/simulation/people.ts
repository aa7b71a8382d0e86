import { controlsIn } from '../../src/sandbox/local-slack/block-kit.js';
import { Person } from '../../src/sandbox/local-slack/person.js';
import { buttonsOf, fieldOf, OPS, textOf } from '../support/stage.js';
import { Crash } from './process.js';
import { screenOf } from './screen.js';

/** Someone who sends in a proposal's very figures seconds it, even from a form that was opened before it. */
export const seconds = ({ actor, proposalId, about }, entry) =>
  actor === (entry.second_actor ?? entry.actor) &&
  (proposalId
    ? proposalId === entry.operation_id
    : (about.request ?? about.contract).id === (entry.request_id ?? entry.subscription_id));

export const APPROVERS = ['U0LEAD', 'U0KOREAN', 'U0FINANCE'];

/** Staff, who know only what Slack shows them. `submissions` is the record of who saw what and sent it in. */
export class People {
  submissions = [];
  names = 0;

  constructor(simulation) {
    const { random, slack, shop } = simulation;
    Object.assign(this, { simulation, random, shop });
    [this.intern, ...this.approvers] = ['U0INTERN', ...APPROVERS].map(
      (id) => new Person(slack, { id, name: id, locale: 'en-US' }),
    );
    slack.link.deliver = async (_, payload) => {
      const submission = payload.type === 'view_submission' ? this.record(payload) : {};
      const ack = await random.pick(simulation.processes).deliver(payload);
      const closes = !ack || ack.response_action === 'clear';
      submission.accepted =
        closes || (ack.view !== undefined && /^subsdesk\n(Accepted|Recorded as)/.test(textOf(ack.view)));
      return ack;
    };
  }

  record({ user, view }) {
    const { nonce, proposalId, subject } = JSON.parse(view.private_metadata);
    const submission = {
      actor: user.id,
      nonce,
      proposalId,
      about: subject.action ?? subject,
      screen: screenOf(this.submitting),
    };
    this.submissions.push(submission);
    return submission;
  }

  somebody = () => (this.random.chance(8) ? this.intern : this.random.pick(this.approvers));
  postWith = (actionId) =>
    this.random.pick(
      this.simulation
        .posts()
        .filter((post) => buttonsOf(post).includes(actionId))
        .slice(0, 3),
    );

  /** Each of these returns the person, who may now have a form open. */
  openDecision() {
    const { random } = this;
    const person = this.somebody();
    const proposal = random.chance(70) ? this.postWith('cancel_proposal') : undefined;
    const post = proposal ?? this.postWith('approve');
    if (!post) return undefined;
    const [kind, id] = post.blocks[0].block_id.split(':');
    if (kind === 'request' && random.chance(7)) this.unawaited(person.command(`withdraw ${id}`, OPS));
    else
      this.unawaited(
        person.click(post, kind !== 'operation' && random.chance(proposal ? 10 : 25) ? 'reject' : 'approve'),
      );
    return person;
  }

  openCommand() {
    const person = this.somebody();
    const plan = this.simulation.outsiders.running();
    const verb = this.random.weighted([
      [4, 'adjust'],
      [3, 'terminate'],
      [1, 'transfer'],
      [1, plan?.state === 'paused' ? 'resume' : 'pause'],
    ]);
    if (plan) this.unawaited(person.command(`${verb} ${plan.id}`, OPS));
    return person;
  }

  switchMode(person) {
    const modes = this.simulation.consoleAdjusts ? ['remove'] : ['remove', 'replace'];
    if (person.modal?.blocks.some(({ block_id }) => block_id === 'mode'))
      this.unawaited(person.click(person.modal, 'adjust_mode', this.random.pick(modes)));
  }

  entriesFor(view) {
    const { random } = this;
    const seconding = textOf(view).includes('1 of 2');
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
      [`amount${suffix}`]: `${random.pick([1, 2, 5, 9, 14, 28, 60, 95]) * 1000}`,
      [`cycles${suffix}`]: random.pick([
        '6',
        '7',
        '7',
        '8',
        '9',
        ...(this.simulation.bootpay.dialect === 'sdk' ? ['7-9', '9-'] : []),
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
      reason: view.callback_id === 'reject' ? `reason ${++this.names}` : undefined,
      new_user_id: fieldOf(view, 'new_user_id') && this.shop.addShopper().id,
      item: random.pick(fieldOf(view, 'item')?.options ?? [])?.value,
      cycle: random.pick(['7', '8']),
      wipe: true,
      ...(!seconding && { ...item(''), ...item('_1') }),
    };
    return Object.fromEntries(
      Object.entries(choices).filter(([id, entry]) => entry !== undefined && fieldOf(view, id)),
    );
  }

  /** Not awaited, so that rivals overlap. A form may be submitted twice over, and long after it was opened. */
  submit(person = this.random.pick(this.approvers), entries = undefined) {
    const view = person.modal;
    if (!view?.submit) return;
    person.fill(entries ?? this.entriesFor(view));
    this.submitting = view;
    // As when someone's rights are taken away while their form is open.
    this.unawaited((!entries && this.random.chance(4) ? this.intern : person).submit({}, view));
    if (!entries && this.random.chance(15)) this.unawaited(this.somebody().submit({}, view));
    this.latest = { person, view };
  }

  resubmit() {
    const { person, view } = this.latest ?? {};
    this.submitting = view;
    if (view) this.unawaited(person.submit({}, view));
  }

  /** People say truly what the console shows, but may send anything except an adjustment again without looking. */
  intervene() {
    const { random, simulation } = this;
    const post = this.postWith('resend') ?? (random.chance(30) ? this.postWith('cancel_proposal') : undefined);
    if (!post) return;
    const resend = post.blocks.flatMap(controlsIn).find(({ action_id }) => action_id === 'resend');
    const wentThrough = simulation.bootpay.effects.some(({ key }) => key === resend?.value.split(':')[1]);
    const blind = !/^\*(New )?[aA]djustment/.test(textOf(post)) && random.chance(30);
    const answer = wentThrough ? 'went_through' : random.chance(40) ? 'drop' : 'resend';
    const choice = !resend ? 'cancel_proposal' : blind ? 'resend' : answer;
    for (let clicks = random.int(1, 2); clicks > 0; clicks--) this.unawaited(this.somebody().click(post, choice));
  }

  unawaited(move) {
    move.catch((error) => error instanceof Crash || this.simulation.unexpected.push(error));
  }
}
