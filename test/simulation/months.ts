import { DAY, HOUR, MINUTE, SECOND } from '../../src/domain/time.js';
import { monthOf } from './statements.js';

/** Lets weeks pass between rounds of random events. Bootpay bills and people act meanwhile, but the desk reads nothing. */
export class Months {
  constructor(simulation) {
    const { random, shop, clock, outsiders, payers, blindSpots } = simulation;
    Object.assign(this, { simulation, random, shop, clock, outsiders, payers, blindSpots });
  }

  async pass() {
    const { simulation, random } = this;
    const lastMinutes = monthOf(this.clock.time).end - 2 * MINUTE;
    this.payers.subscriber({ quote: this.outsiders.quote() }, random.chance(40) ? lastMinutes : undefined);
    this.outsiders.knowsEveryone = true;
    for (let left = random.pick([1, 1, 2]); left > 0; left--) {
      await simulation.calm();
      await this.leap();
      await simulation.blow(random.int(8, 16));
    }
  }

  /** Moves the clock past the month's end, to a random day of the next month. */
  async leap() {
    const { simulation, random, clock, outsiders, payers } = this;
    const { end } = monthOf(clock.time);
    simulation.statements.freeze();
    await this.blindSpots.readDeskState();
    simulation.people.closeAdjustForms();
    this.changeCards();

    this.advanceTo(clock.time + random.int(0, Math.floor((end - HOUR - clock.time) / SECOND)) * SECOND);
    this.actWithDates();
    this.advanceTo(end - 2 * MINUTE);
    if (random.chance(50)) payers.collectLate();
    if (random.chance(30)) this.actWithDates();

    this.advanceTo(end + random.pick([0, 1, 9, 11, 20, 27]) * DAY + random.int(0, 12) * HOUR + MINUTE);
    for (let acts = random.int(0, 3); acts > 0; acts--)
      random.pick([() => payers.workOnBill(), () => outsiders.actPlainly(), () => outsiders.decideUncarded()])();
    if (random.chance(50)) for (const process of simulation.processes) process.kill();
    await simulation.wait(0);
    await simulation.carry(random.int(0, 80));
  }

  changeCards() {
    const { shop, random, blindSpots } = this;
    for (const plan of shop.plans.values()) {
      if (random.chance(30)) plan.declines = !plan.declines;
      // An unconfirmed adjustment can still be sent again.
      if (
        blindSpots.live.some(({ subscriptionId, action }) => subscriptionId === plan.id && /adjust/.test(action.type))
      )
        plan.declines = false;
    }
  }

  /** Does something that Bootpay records with a date. The desk reads it next month, and needs the date to place it. */
  actWithDates() {
    const { random, outsiders, payers, shop } = this;
    const plan = outsiders.running();
    const isDated = plan && (outsiders.dialect === 'sdk' || shop.billing.owedOn(plan) === 0);
    random.pick([
      () => isDated && shop.terminate(plan),
      () => outsiders.decideUncarded('signup'),
      () => payers.refund(),
      () => payers.collectLate(),
    ])();
  }

  advanceTo(time) {
    this.simulation.readers.watchShop();
    this.clock.time = time;
    this.shop.runBilling();
  }
}
