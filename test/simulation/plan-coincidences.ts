import { DAY, MINUTE, SECOND } from '../../src/domain/time.js';
import { OPS } from '../support/stage.js';
import { LIMIT } from './approvals.js';
import { act, submitForm } from './errands.js';

/** Schedules a change by a command, and returns it as Slack shows it. */
async function schedule(simulation, line, entries = {}) {
  await act(simulation, line, entries);
  return simulation.plans.waiting().findLast(({ post }) => post === simulation.posts().at(-1));
}

const endTomorrow = (simulation, { id }, entries = {}) => schedule(simulation, `terminate ${id} tomorrow`, entries);

/** A termination meets another quote on its day. */
const quoteMoves = (entries, quote, before) => async (simulation, subscription, calendar) => {
  subscription.quote = before ?? subscription.quote;
  const { at } = await endTomorrow(simulation, subscription, entries);
  await calendar.travel(at, () => Object.assign(subscription, { quote }));
};

/**
 * What can befall a plan, and chance would take long to bring about. Each starts with a customer who owes nothing, is
 * billed in five days, and is quoted a fee of ₩30,000 less a refund of ₩4,000.
 */
export const PLAN_COINCIDENCES = [
  /** The fee rises above its bound, while the final amount stays within its own. */
  quoteMoves({}, { fee: 31_000, refund: 4000, final: 27_000 }),

  /** The refund rises above its bound. */
  quoteMoves({}, { fee: 30_000, refund: 4500, final: 25_500 }),

  /** The quote falls below a typed fee. */
  quoteMoves({ fee: '20000' }, { fee: 15_000, refund: 4000, final: 11_000 }),

  /** The fee and the refund stay, and the final amount of a quote that does not add up rises. */
  quoteMoves({}, { fee: 30_000, refund: 4000, final: 27_400 }, { fee: 30_000, refund: 4000, final: 26_700 }),

  /** The desk is down from before an ending at period end until after the charge. */
  async (simulation, { id }, calendar) => {
    const { at } = await schedule(simulation, `terminate ${id} at period end`);
    await calendar.travel(at + 2 * DAY);
  },

  /** The subscription changes hands just before its plan's time. */
  async (simulation, subscription, calendar) => {
    const { shop } = simulation;
    const { at } = await endTomorrow(simulation, subscription);
    await calendar.travel(at, () => shop.transfer(subscription, shop.addShopper().id));
  },

  /** A plan and a later charge are each within the limit for one approver, and together are not. */
  async (simulation, subscription, calendar) => {
    await calendar.restartWith({ SECOND_APPROVAL_ABOVE: LIMIT });
    const { at } = await endTomorrow(simulation, subscription);
    const charge = { direction: 'charge', name: 'repair', amount: '25000', cycles: `${subscription.cycle + 1}` };
    await act(simulation, `adjust ${subscription.id}`, charge);
    await calendar.travel(at);
  },

  /** A plan is cancelled, and then the desk is restored from a backup that still has it. */
  async (simulation, subscription, calendar) => {
    const { people, random } = simulation;
    const { at, post } = await endTomorrow(simulation, subscription);
    await simulation.calm();
    const cancel = () => people.unawaited(people.approvers[2].click(post, 'cancel_plan'));
    await calendar.restoreAfter(cancel, at + random.pick([-MINUTE, MINUTE]));
    await calendar.travel(at + MINUTE);
  },

  /** A plan is sent, and then the desk is restored from a backup in which it still waits. */
  async (simulation, { id }, calendar) => {
    const { at } = await schedule(simulation, `pause ${id} from tomorrow for 3 days`);
    await simulation.calm();
    await calendar.restoreAfter(() => calendar.travel(at), at + 60 * MINUTE);
  },

  /** A dry run schedules a change beside a real one, and both come due once the dry run is over. */
  async (simulation, { id }, calendar) => {
    const real = await schedule(simulation, `terminate ${id} in 3 days`);
    await calendar.restartWith({ DRY_RUN: true });
    const dry = await schedule(simulation, `pause ${id} from tomorrow`);
    await calendar.restartWith({ DRY_RUN: false });
    await calendar.travel(dry.at);
    await calendar.travel(real.at);
  },

  /** A later termination takes the place of a pause, whose time then comes. */
  async (simulation, { id }, calendar) => {
    const { at } = await schedule(simulation, `pause ${id} from tomorrow`);
    await schedule(simulation, `terminate ${id} in 3 days`);
    await calendar.travel(at);
  },

  /** Someone cancels from the list a moment before the plan's time, and the database is slow to take it. */
  async (simulation, subscription, calendar) => {
    const { people, slack, processes } = simulation;
    const [person] = people.approvers;
    const { at } = await endTomorrow(simulation, subscription);
    await calendar.travel(at - 3 * SECOND);
    people.unawaited(person.command('scheduled', OPS));
    await simulation.pass(0);
    const list = slack.workspace.messages.findLast(({ visibleTo }) => visibleTo === person.member.id);
    let resolve;
    const promise = new Promise((release) => {
      resolve = release;
    });
    for (const process of processes) process.stall = promise;
    people.unawaited(person.click(list, 'cancel_plan'));
    await simulation.rest();
    for (const process of processes) process.stall = undefined;
    await simulation.wait(2 * SECOND);
    await simulation.carry(simulation.random.int(0, 12));
    resolve();
    await simulation.pass(0);
  },

  /** Someone cancels while the write is on its way to Bootpay. */
  async (simulation, subscription, calendar) => {
    const { people, network } = simulation;
    const { at, post } = await endTomorrow(simulation, subscription);
    await simulation.calm();
    const button = structuredClone(post);
    await calendar.skipTo(at);
    await simulation.wait(0);
    const isSending = () => network.flights.some(({ incoming }) => incoming.method === 'PUT');
    for (let legs = 0; legs < 200 && !isSending(); legs++) await simulation.carry(1);
    people.unawaited(people.approvers[2].click(button, 'cancel_plan'));
    await simulation.rest();
    await simulation.pass(0);
  },

  /** A pause begins at once, and its end is moved. */
  async (simulation, { id }, calendar) => {
    const first = await schedule(simulation, `pause ${id} for 2 days`);
    const moved = await schedule(simulation, `resume ${id} in 8 days`);
    await calendar.travel(first.at);
    await calendar.travel(moved.at);
  },

  /** A pause that begins at once, and has an end, takes the place of a termination. */
  async (simulation, subscription, calendar) => {
    const { at } = await endTomorrow(simulation, subscription);
    await act(simulation, `pause ${subscription.id} for 3 days`);
    await calendar.travel(at);
  },

  /** A renewal fails before a termination's date, which would then cancel a debt that nobody saw. */
  async (simulation, subscription, calendar) => {
    const { at } = await schedule(simulation, `terminate ${subscription.id} in 9 days`);
    subscription.declines = true;
    await calendar.travel(at);
  },

  /** A proposal is open at a plan's time, and Bootpay then gives no quote for longer than the desk tries. */
  async (simulation, subscription, calendar) => {
    const { people, network } = simulation;
    const { at } = await endTomorrow(simulation, subscription);
    await calendar.travel(at - 10 * MINUTE);
    people.unawaited(people.proposer.command(`pause ${subscription.id}`, OPS));
    await simulation.pass(0);
    await submitForm(simulation, people.proposer, {});
    network.outage = /calculate/;
    for (const minutes of [10, 5, 6]) await simulation.pass(minutes * MINUTE);
  },

  /** A paused subscription is to be ended, but Bootpay ends the pause first. */
  async (simulation, { id }, calendar) => {
    simulation.shop.policies.resumesByItself = true;
    await act(simulation, `pause ${id} for 2 days`);
    const { at } = await schedule(simulation, `terminate ${id} in 9 days`);
    await calendar.travel(at - 6 * DAY);
    await calendar.travel(at);
  },
];
