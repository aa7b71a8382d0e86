import { MINUTE, SECOND } from '../../src/domain/time.js';
import { stockOldShop } from '../../src/sandbox/local-bootpay/old-shop.js';
import { readConfig } from '../../src/settings/config.js';
import { ManualClock } from '../support/clock.js';
import { createStage, textOf } from '../support/stage.js';
import { LIMIT } from './approvals.js';
import { BlindSpots } from './blind-spots.js';
import { Calendar, hasPlans } from './calendar.js';
import { COINCIDENCES } from './coincidences.js';
import { Copy } from './copy.js';
import { emptyStore } from './database.js';
import { checkEvents } from './events.js';
import { Glitches } from './glitches.js';
import { replaceGlobals } from './globals.js';
import { Invariants } from './invariants.js';
import { Months } from './months.js';
import { Network } from './network.js';
import { Outsiders } from './outsiders.js';
import { Payers } from './payers.js';
import { APPROVERS, People } from './people.js';
import { Planners } from './planners.js';
import { Plans } from './plans.js';
import { DeskProcess } from './process.js';
import { randomFrom } from './random.js';
import { READERS, Readers } from './readers.js';
import { besiege } from './siege.js';
import { Statements } from './statements.js';
import { tallyMoney, tallyPlans } from './tally.js';
import { demand, holds } from './violation.js';

const STEPS = 60;
/** Far more network legs than any poll of these small shops takes. A desk that needs more is calling without end. */
const ENDLESS = 3000;
/** Less than the gap between any two deadlines of a submit. */
const SUBMIT_STEP = SECOND / 2;

class Simulation {
  activity = 0;
  crashes = 0;
  restores = 0;
  unexpected = [];

  constructor(seed, store) {
    const random = randomFrom(seed);
    const clock = new ManualClock();
    const stage = createStage({ dialect: random.pick(['docs', 'sdk']), now: clock.now });
    Object.assign(this, stage, { seed, random, clock, store, startedAt: clock.time });
    Object.assign(this.bootpay.quirks, {
      maxPageSize: random.chance(20) ? 2 : 50,
      ignoresFilters: random.chance(15),
      leanRows: random.chance(25),
      ignoresIdempotencyKey: random.chance(75),
      shuffle: random.chance(30) ? (rows) => rows.toSorted(() => random.int(-1, 1)) : undefined,
    });
    this.bareBills = this.bootpay.quirks.leanRows && this.bootpay.dialect === 'docs';
    this.config = readConfig({
      ...stage.settings(),
      APPROVERS: APPROVERS.join(),
      VIEWERS: READERS.join(),
      // At the default pace, the first load of an old shop lasts through most of the storm.
      SYNC_CALLS_PER_SECOND: seed % 2 ? undefined : '50',
      SECOND_APPROVAL_ABOVE: random.chance(40) ? `${LIMIT}` : undefined,
      PROPOSAL_EXPIRES_HOURS: '0.3',
      BOOTPAY_TIMEOUT_SECONDS: '60',
      REMIND_AFTER_HOURS: random.chance(30) ? '0.2' : undefined,
      CHANNEL_ROUTES: 'bills:C0BILLS,pause:C0EXITS',
    });
    this.slack.workspace.losesPrefills = random.chance(20);
    // Replace wipes what the console added, and Bootpay has no way to show that beforehand, so a seed has one or the other.
    this.consoleAdjusts = random.chance(50);
    this.hasPlans = hasPlans(seed);
    this.hasMonths = seed % 3 === 0 || this.hasPlans;
    this.blindSpots = new BlindSpots(this);
    Object.assign(this.shop.policies, {
      cancelsDebtOnEnding: random.chance(75),
      cancelsDebtOnTransfer: random.chance(50),
      remakesBills: random.pick([undefined, this.blindSpots.mayDelete() ? 'deleting' : 'cancelling', 'cancelling']),
      replacesAllAdjustments: random.chance(50),
    });

    this.payers = new Payers(this);
    this.outsiders = new Outsiders(this);
    this.people = new People(this);
    this.plans = new Plans(this);
    this.planners = new Planners(this);
    this.readers = new Readers(this);
    this.copy = new Copy(this);
    this.glitches = new Glitches(this);
    this.invariants = new Invariants(this);
    this.statements = new Statements(this);
    this.network = new Network({
      ...this,
      onServed: (call) => [this.invariants.served(call), this.blindSpots.served(call)],
      onRateLimited: () => this.copy.tally('rateLimits'),
      onLost: (id) => this.outsiders.rival(id),
    });
    // Two at once is what a failover looks like before the old leader has noticed.
    this.processes = Array.from({ length: random.chance(20) ? 2 : 1 }, () => new DeskProcess(this));
  }

  /** Lets everything run that is not waiting for the network or the clock, and restarts what crashed. */
  async rest() {
    this.readers.watchShop();
    for (let seen = -1; seen !== this.activity; ) {
      seen = this.activity;
      await new Promise(setImmediate);
      await new Promise(setImmediate);
      if (this.clock.fire()) this.activity++;
    }
    await this.invariants.always();
    await this.readers.checkReplies();
    const crashed = this.processes.findIndex(({ dead }) => dead);
    if (crashed < 0) return;
    this.crashes++;
    await this.copy.tally('crashes');
    this.processes[crashed] = new DeskProcess(this);
    await this.rest();
  }

  /** Moves calls to their servers and replies back, up to `legs` times. */
  async carry(legs) {
    for (let leg = 0; leg < legs && this.network.flights.length > 0; leg++) {
      await this.network.advance();
      await this.rest();
    }
  }

  async wait(ms) {
    // One leap of the clock would pass a submit's deadlines together, which real time never does.
    if (ms > SUBMIT_STEP && this.people.isSubmitting()) {
      await this.wait(SUBMIT_STEP);
      return this.wait(ms - SUBMIT_STEP);
    }
    this.readers.watchShop();
    this.clock.time += ms;
    await this.network.catchUp();
    await this.rest();
  }

  /** Gives the shop a history. Pages are tiny, so that a few dozen records make long lists. */
  stockHistory() {
    const { random, shop, clock, bootpay } = this;
    stockOldShop(shop, clock.time, { subscriptions: random.int(4, 7), ages: [1, 3], failed: 0.15 });
    this.outsiders.old = new Set(shop.plans.values());
    Object.assign(bootpay.quirks, {
      maxPageSize: random.pick([2, 3]),
      oldestFirst: random.chance(40),
      ignoresFilters: random.chance(30),
    });
  }

  /** Lets the sync ask for a page, and causes a fault before it has the answer. Then somebody asks for a total. */
  async strikeSync() {
    const { random, network } = this;
    if (!network.laterPage()) await this.wait(SECOND);
    for (let legs = 0; legs < 20 && !network.laterPage(); legs++) await this.carry(1);
    const shift = () => {
      for (let count = random.int(1, 3); count > 0; count--) this.outsiders.shiftBills();
      return this.copy.tally('shifts', 'bills');
    };
    await random.weighted([
      [3, shift],
      [1, () => network.laterPage() && network.rateLimit(network.laterPage())],
      [1, () => Object.assign(random.pick(this.processes), { fuse: random.int(0, 15) })],
    ])();
    await this.carry(random.int(0, 10));
    this.readers.ask();
  }

  async coincide() {
    const plan = this.shop.addPlan({ quote: { fee: 10_000, refund: 4000, final: 6000 } });
    await this.pass(0);
    await this.pass(2 * SECOND);
    await this.random.pick(COINCIDENCES)(this, plan);
    Object.assign(this.network, { beforeWrite: undefined, outage: undefined });
    await this.invariants.afterEachStep();
  }

  /** A seed's default script: stocks the shop, runs random events and faults, and in some seeds lets months pass. */
  async storm() {
    const { random, outsiders } = this;
    if (this.hasPlans) return new Calendar(this).pass();
    this.hasHistory = random.chance(this.hasMonths ? 5 : 35);
    if (this.hasHistory) this.stockHistory();
    else if (random.chance(20)) await this.coincide();
    for (let count = 0; count < 3; count++) outsiders.customerAsks();
    if (this.hasMonths) random.pick([() => outsiders.signUp(), () => this.payers.subscriber()])();
    await this.rest();
    await this.carry(random.int(0, 120));
    await this.blow(this.hasMonths ? STEPS / 2 : STEPS);
    if (this.hasMonths) await new Months(this).pass();
  }

  /** Runs `steps` random events, and checks the invariants after each. */
  async blow(steps) {
    const { random, people, outsiders, payers } = this;
    this.network.faultRate = random.pick([0, 5, 10, 20]);
    const soon = async (person) => {
      if (!person) return;
      await this.rest();
      for (
        let legs = 0;
        legs < 40 && person.modal && !person.modal.submit && textOf(person.modal).includes('⏳ Reading');
        legs++
      )
        await this.carry(1);
      people.switchMode(person);
      // The worst moment for a bill to fail: the form has been drawn without it.
      await this.blindSpots.readDeskState();
      if (person.modal && random.chance(40)) payers.charge(people.planIn(person.modal));
      await this.rest();
      for (let steps = 0; steps < 3 && person.modal?.submit && random.chance(steps === 0 ? 70 : 90); steps++) {
        people.submit(person);
        await this.rest();
      }
    };
    const longWait = async () => {
      await this.wait(random.pick([3 * MINUTE, 3 * MINUTE, 11 * MINUTE]));
      await this.carry(random.int(0, 40));
      if (random.chance(60)) people.intervene();
    };
    const proposeOnCard = async () => {
      if (!people.postWith('approve')) {
        outsiders.customerAsks();
        await this.wait(10 * SECOND);
        await this.carry(random.int(20, 80));
      }
      await soon(people.openDecision(people.proposer));
      await this.carry(random.int(0, 40));
      await soon(random.chance(35) ? people.openOnProposal() : people.openDecision());
    };
    const events = [
      [40, () => this.carry(random.int(1, 14))],
      [10, () => this.wait(random.pick([SECOND, SECOND, 3 * SECOND, 10 * SECOND]))],
      [4, longWait],
      [
        3,
        () =>
          Object.assign(this.network, {
            outage: random.pick([/calculate/, /calculate/, /order_subscriptions$/, /chat\./, undefined, undefined]),
          }),
      ],
      [2, async () => (await this.copy.isLoaded()) && this.glitches.begin()],
      [3, () => outsiders.customerAsks()],
      [1, () => outsiders.billFails()],
      [1, () => outsiders.decideUncarded()],
      [this.hasMonths ? 4 : 2, () => payers.charge()],
      [this.hasMonths ? 4 : 1, () => payers.workOnBill()],
      [this.hasMonths ? 6 : 2, () => soon(people.openFromAlert())],
      [3, () => outsiders.decide()],
      [2, () => outsiders.actPlainly()],
      [4, () => outsiders.reprice()],
      [10, () => soon(people.openDecision())],
      [this.hasPlans ? 4 : this.hasMonths ? 12 : 7, () => soon(people.openCommand())],
      [8, () => people.submit()],
      [2, () => [people.submit(), people.submit()]],
      [2, () => people.resubmit()],
      [6, () => people.intervene()],
      [2, () => soon(people.openOnProposal())],
      [5, proposeOnCard],
      [4, () => this.readers.ask()],
      [4, () => Object.assign(random.pick(this.processes), { fuse: random.int(0, 60) })],
      ...(this.hasPlans ? this.planners.events(soon) : []),
    ];
    // Each seed has its own mix, so that rare events are common somewhere.
    const mix = events.map(([weight, event], index) => [
      index === 0 ? weight : weight * random.pick([0, 1, 1, 2]),
      event,
    ]);
    for (let step = 0; step < steps; step++) {
      if (this.hasHistory && random.chance(15)) await this.strikeSync();
      await this.blindSpots.readDeskState();
      await random.weighted(mix)();
      await this.rest();
      await this.invariants.afterEachStep();
    }
  }

  async pass(ms) {
    await this.wait(ms);
    await this.carry(ENDLESS);
    demand(this.network.flights.length === 0, 'the desk stops calling when no time passes', () =>
      this.bootpay.calls.slice(-3),
    );
  }

  /**
   * Stops the faults, and judges the desk once it has caught up. Most have after one poll, and the rest get 20 minutes.
   * `lingers` gives all of that time regardless, in which a desk that had caught up could still go wrong.
   */
  async calm({ lingers = false } = {}) {
    Object.assign(this.network, { faultRate: 0, outage: undefined });
    this.bootpay.quirks.shuffle = undefined;
    this.glitches.end();
    for (const process of this.processes) process.fuse = Number.POSITIVE_INFINITY;
    this.copy.gaveExactTotals = false;
    await this.pass(0);
    await this.pass(5 * MINUTE);
    for (const pause of [2 * SECOND, 2 * SECOND, 30 * SECOND, 3 * MINUTE, 11 * MINUTE, 30 * SECOND, 2 * SECOND]) {
      if (!lingers && (await this.hasCaughtUp())) return;
      await this.pass(pause);
    }
    await this.copy.onceFaultsStop();
    // The ledger follows the copy by a job of its own.
    for (const pause of [2 * SECOND, MINUTE, 5 * MINUTE]) {
      if (await this.hasCaughtUp()) return;
      await this.pass(pause);
    }
    await this.invariants.onceFaultsStop();
    await this.statements.tie();
  }

  async hasCaughtUp() {
    await this.blindSpots.readDeskState();
    if (this.blindSpots.writing.length > 0) return false;
    await this.copy.onceFaultsStop();
    if (!(await holds(this.invariants.onceFaultsStop()))) return false;
    if (await holds(this.statements.tie())) return true;
    this.people.answerUnconfirmed();
    await this.pass(0);
    return false;
  }

  /** A storm seldom outlasts the first load, so this makes a complete copy fall behind, and asks for totals meanwhile. */
  async aftershock() {
    const { random, readers, network } = this;
    for (let count = random.int(1, 3); count > 0; count--) this.outsiders.shiftBills();
    this.copy.gaveExactTotals = false;
    await this.wait(6 * MINUTE);
    for (let asks = 0; asks < 5 && network.flights.length > 0; asks++) {
      await this.carry(random.int(4, 16));
      readers.ask(readers.questions.find(({ line }) => line === 'bills'));
      await this.rest();
    }
    await this.carry(10_000);
    await this.copy.onceFaultsStop();
  }
}

/** Runs one seed, and throws on the first broken invariant. The same seed always takes the same course. */
export async function simulate(seed, script = (simulation) => simulation.storm()) {
  const store = await emptyStore();
  const simulation = new Simulation(seed, store);
  const restoreGlobals = replaceGlobals(simulation.clock);
  try {
    await script(simulation);
    await simulation.calm({ lingers: simulation.random.chance(15) });
    if (simulation.hasHistory && simulation.random.chance(40)) await simulation.aftershock();
    if (simulation.random.chance(30) && !simulation.plans.isAnyNear()) {
      await simulation.glitches.passOverQuietShop();
      await simulation.calm();
    }
    await checkEvents(simulation);
    if (!simulation.hasMonths && simulation.random.chance(20)) await besiege(simulation);
    const states = (
      await store.db
        .selectFrom('audit')
        .select('outcome')
        .where('actor', '!=', 'bootpay')
        .where('action', '!=', 'export')
        .orderBy('id')
        .execute()
    ).map(({ outcome }) => outcome);
    return {
      states,
      entries: (await store.db.selectFrom('ledger').select('id').execute()).length,
      crashes: simulation.crashes,
      midSync: simulation.copy.struck,
      glitches: simulation.glitches.counts,
      money: await tallyMoney(simulation),
      plans: tallyPlans(simulation),
      totals: simulation.readers.totals,
      calls: simulation.bootpay.calls.length,
      effects: simulation.bootpay.effects.length,
    };
  } catch (error) {
    error.message = `seed ${seed}: ${error.message}\nRepeat it with: npm run simulate -- --from ${seed} --seeds 1`;
    throw error;
  } finally {
    restoreGlobals();
    for (const process of simulation.processes) process.kill();
    await store.db.destroy();
  }
}
