import { holdIfRestored } from '../../src/desk/decisions/writes/restore.js';
import { DAY, HOUR, MINUTE, SECOND } from '../../src/domain/time.js';
import { PLAN_COINCIDENCES } from './plan-coincidences.js';
import { DeskProcess } from './process.js';
import { monthOf } from './statements.js';

const EVERY = 5;
const ROUNDS = 4;

export const hasPlans = (seed) => seed % EVERY === 2;

/** The script of a seed with plans: people schedule changes, and the clock leaps to their times, or short of them, or past. */
export class Calendar {
  constructor(simulation) {
    const { random, shop, clock, plans, planners } = simulation;
    Object.assign(this, { simulation, random, shop, clock, plans, planners });
  }

  async pass() {
    const { simulation, random, planners } = this;
    this.shop.policies.resumesByItself = random.chance(40);
    for (let count = 0; count < 4; count++) this.subscriber();
    // The seeds take the coincidences in turn, so that a short run has them all.
    const coincidence = PLAN_COINCIDENCES[Math.floor(simulation.seed / EVERY) % PLAN_COINCIDENCES.length];
    const quiet = { declines: false, feePerDay: undefined, quote: { fee: 30_000, refund: 4000, final: 26_000 } };
    const subscription = this.subscriber(quiet, this.clock.time + 5 * DAY);
    // In a shop that has had no request, `/subs requests` lists the sign-ups instead.
    this.shop.withdraw(this.shop.ask('termination', subscription));
    simulation.outsiders.knowsEveryone = true;
    await simulation.pass(0);
    await simulation.pass(2 * SECOND);
    await coincidence(simulation, subscription, this);
    for (let round = 0; round < ROUNDS; round++) {
      if (random.chance(simulation.config.DRY_RUN ? 70 : 8))
        await this.restartWith({ DRY_RUN: !simulation.config.DRY_RUN });
      for (let count = random.int(1, 2); count > 0; count--) await planners.schedule();
      await simulation.blow(random.int(0, 5));
      await this.leap();
      await simulation.blow(random.int(2, 7));
    }
  }

  /** Most have paid every bill. Some are billed in the small hours, which leaves no time for a change on that day. */
  subscriber(fields = {}, nextBillingAt = undefined) {
    const { simulation, random, clock } = this;
    const feePerDay = random.pick([undefined, undefined, -300, -300, -300, 200]);
    // A quote that moves refunds the unused days, so it starts from a whole bill.
    const { fee, ...fixed } = simulation.outsiders.quote();
    const quote = { fee, ...(feePerDay ? { refund: 29_900, final: fee - 29_900 } : fixed) };
    return simulation.payers.subscriber(
      { quote, declines: random.chance(25), feePerDay, ...fields },
      nextBillingAt ?? clock.time + random.int(2, 12) * DAY + random.pick([0, 0, -3, -12]) * HOUR,
      fields.declines === false ? 0 : 15,
    );
  }

  async leap() {
    const { simulation, random, clock } = this;
    await simulation.calm();
    const at = random.pick(this.plans.waiting().slice(0, 2))?.at ?? clock.time + random.int(1, 20) * DAY;
    const time = at + random.pick([-DAY, -SECOND, -SECOND, 0, 0, 0, 2 * HOUR, 2 * DAY, 9 * DAY]);
    if (random.chance(8)) return this.restoreAfter(() => this.planners.cancel(), time);
    await this.skipTo(time);
    if (random.chance(30)) this.planners.meddle();
    if (random.chance(25)) for (const process of simulation.processes) process.kill();
    if (random.chance(25)) random.pick(simulation.processes).fuse = random.int(0, 150);
    simulation.network.faultRate = random.pick([0, 10, 20]);
    await simulation.wait(0);
    await simulation.carry(random.int(0, 60));
    await simulation.wait(SECOND);
  }

  /** Lets Bootpay run up to a time while the desk reads nothing. The desk must have caught up first. */
  async skipTo(wanted) {
    const { simulation, clock } = this;
    // A month is closed only in a leap, so none may end in the hours that follow one.
    const time = Math.max(clock.time, monthOf(wanted).end - wanted < 6 * HOUR ? monthOf(wanted).end + MINUTE : wanted);
    if (time >= monthOf(clock.time).end) simulation.statements.freeze();
    await simulation.blindSpots.readDeskState();
    simulation.people.closeAdjustForms();
    simulation.readers.watchShop();
    clock.time = time;
    this.shop.runBilling();
  }

  /** Lets the desk catch up, and wakes it at a later time. `unseen` happens just before it wakes. */
  async travel(time, unseen = undefined) {
    await this.simulation.calm();
    await this.skipTo(time);
    unseen?.();
    await this.simulation.pass(0);
    await this.simulation.pass(2 * SECOND);
  }

  async restartWith(settings) {
    const { simulation } = this;
    simulation.config = { ...simulation.config, ...settings };
    for (const process of simulation.processes) process.kill();
    await simulation.pass(0);
  }

  /** Takes a backup of a desk that has caught up, lets `lost` happen, and starts the desk from the backup at `time`. */
  async restoreAfter(lost, time) {
    const { simulation, clock } = this;
    const traces = () =>
      [simulation.posts().length, simulation.posts('C0BILLS').length, monthOf(clock.time).end].join();
    const [restore, before] = [simulation.store.backUp(), traces()];
    await lost();
    await simulation.pass(0);
    await simulation.pass(2 * SECOND);
    await simulation.calm();
    // A desk cannot know of a card that it posted, or a month that it closed, after its backup.
    const mayRestore = traces() === before;
    await this.skipTo(time);
    if (mayRestore) {
      for (const process of simulation.processes) process.kill();
      restore();
      const starting = new DeskProcess(simulation, { starts: false });
      await holdIfRestored(starting.desk);
      starting.kill();
      simulation.restores++;
    }
    await simulation.pass(0);
  }
}
