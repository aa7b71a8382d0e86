import { DAY, dateIn } from '../../src/domain/time.js';
import { isRunning } from '../../src/sandbox/local-bootpay/records.js';
import { buttonsOf, fieldOf, OPS, textOf } from '../support/stage.js';
import { approve, passRetries, submitForm } from './errands.js';
import { isWaiting, timeOn } from './plan-screens.js';

/** What staff do with scheduled changes, and what colleagues in Bootpay's console do to their subscriptions meanwhile. */
export class Planners {
  /** The forms that were opened from a stopped plan. */
  restarts = new Set();

  constructor(simulation) {
    const { random, shop, clock, people, plans, outsiders, blindSpots } = simulation;
    Object.assign(this, { simulation, random, shop, clock, people, plans, outsiders, blindSpots });
  }

  dayIn = (days) => dateIn(this.clock.time + days * DAY, 'Asia/Seoul');
  someDay = () => this.dayIn(this.random.pick([1, 1, 2, 3, 6, 13, 20, 34]));

  /** A running subscription, sometimes one that already has a plan. */
  subscription() {
    const planned = this.plans.waiting().map(({ key }) => this.plans.subscriptionOf(key));
    const free = [...this.shop.plans.values()].filter((one) => isRunning(one) && !planned.includes(one.id));
    return (this.random.chance(80) && this.random.pick(free)) || this.outsiders.running();
  }

  lineFor({ id, state }) {
    const { random } = this;
    const start = random.int(1, 9);
    const isPaused = state === 'paused';
    return random.weighted([
      [3, `terminate ${id} at period end`],
      [3, `terminate ${id} on ${this.someDay()}`],
      [1, `terminate ${id} on ${this.someDay()}, waive the fee`],
      [isPaused ? 0 : 2, `pause ${id} from ${this.dayIn(start)} until ${this.dayIn(start + random.pick([1, 4, 25]))}`],
      [isPaused ? 0 : 3, `pause ${id} until ${this.someDay()}`],
      [isPaused ? 0 : 1, `pause ${id} from ${this.someDay()}`],
      [isPaused ? 12 : 0, `resume ${id} on ${this.someDay()}`],
    ]);
  }

  /** The dates that someone picks in a form, instead of those that it opened with. */
  datesFor(view, seconding) {
    const { random } = this;
    if (!fieldOf(view, 'when')) return {};
    const lacksDay = view.errors.day || fieldOf(view, 'when').initial_option?.value === 'now';
    return {
      ...(random.chance(lacksDay ? 60 : seconding ? 6 : 15) && { when: 'date', day: this.someDay() }),
      ...(random.chance(view.errors.resume_on ? 100 : 10) && { resume_on: this.dayIn(random.int(35, 40)) }),
    };
  }

  open() {
    const { people, random } = this;
    const subscription = this.subscription();
    if (!subscription) return undefined;
    const person = random.chance(20) ? people.proposer : random.pick(people.approvers);
    while (person.modal) person.closeModal();
    people.unawaited(person.command(this.lineFor(subscription), OPS));
    return person;
  }

  /** Takes a new plan through its form and, most times, through the approvals that it needs. */
  async schedule() {
    const { simulation, people, random } = this;
    const person = this.open();
    if (!person) return;
    await simulation.pass(0);
    if (!person.modal?.submit) await passRetries(simulation);
    if (!person.modal?.submit) return;
    const lowered = fieldOf(person.modal, 'fee') ? { fee: `${random.pick([0, 2000, 7000])}` } : {};
    await submitForm(simulation, person, random.pick([{}, lowered, people.entriesFor(person.modal)]));
    for (const colleague of people.approvers.filter((one) => one !== person)) {
      const proposal = people.postWith('cancel_proposal');
      if (proposal && random.chance(90)) await approve(simulation, colleague, proposal);
    }
  }

  /** Cancels a plan, or dismisses a stopped one. */
  cancel() {
    const post = this.random.pick(this.simulation.posts().filter((one) => buttonsOf(one).includes('cancel_plan')));
    if (post) this.people.unawaited(this.people.somebody().click(post, 'cancel_plan'));
  }

  /** Opens the form again, of a plan that was stopped or still waits. */
  async restart() {
    const { simulation, people } = this;
    const post = this.random.pick(
      simulation.posts().filter((one) => buttonsOf(one).includes('start_again') && timeOn({ text: textOf(one) })),
    );
    if (!post) return undefined;
    const person = people.somebody();
    while (person.modal) person.closeModal();
    people.unawaited(person.click(post, 'start_again'));
    await simulation.pass(0);
    if (person.modal?.submit && !isWaiting(textOf(post)))
      this.restarts.add(JSON.parse(person.modal.private_metadata).nonce);
    return person;
  }

  /** Changes a subscription in the console, most times one that has a plan. */
  meddle() {
    const { random, shop, blindSpots } = this;
    const planned = random.pick(this.plans.waiting());
    const subscription = planned ? shop.plan(this.plans.subscriptionOf(planned.key)) : this.outsiders.running();
    if (!subscription || !isRunning(subscription)) return;
    const { fee, refund } = subscription.quote;
    const mayReprice = blindSpots.isAtRest(subscription);
    random.pick([
      () => this.outsiders.actPlainly(subscription),
      () => (subscription.state === 'paused' ? shop.resume(subscription) : shop.pause(subscription)),
      () => mayReprice && shop.reprice(subscription, Math.max(0, fee + random.pick([-3000, -1000, 1000]))),
      () => mayReprice && shop.reprice(subscription, fee, Math.max(0, refund + random.pick([-2000, 40_000]))),
    ])();
  }

  /** Weighted events for the storm. `soon` takes a person some way through the form that they have just opened. */
  events = (soon) => [
    [14, () => soon(this.open())],
    [8, () => this.cancel()],
    [12, async () => soon(await this.restart())],
    [8, () => this.meddle()],
  ];
}
