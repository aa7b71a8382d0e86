import * as feeds from '../../src/desk/shop/sql/feeds.js';
import { MINUTE, SECOND } from '../../src/domain/time.js';
import { differencesBetween } from '../support/copy.js';
import { demand } from './violation.js';

const EQUALS = 'the copy equals Bootpay';
const SLOW_PAGE = 2 * MINUTE;
/** Extra time for the sync's pauses after failures, and for its pace to recover from a 429. */
const SLACK = 20 * MINUTE;

/** Checks the local copy. The desk's sync state only decides what to count and how fast to move the clock. */
export class Copy {
  /** Counts of the faults that happened while a list was partly read. */
  struck = { shifts: 0, crashes: 0, rateLimits: 0 };

  /** Whether whole lists have had exact totals since the shop last changed. */
  gaveExactTotals = false;

  constructor(simulation) {
    Object.assign(this, { simulation, db: simulation.store.db, shop: simulation.shop });
  }

  async tally(what, list = undefined) {
    const states = (await feeds.all(this.db)).feeds;
    if ((list ? [states[list]] : Object.values(states)).some(({ pass }) => pass)) this.struck[what]++;
  }

  isLoaded = async () => (await feeds.all(this.db)).load.finishedAt !== undefined;

  async isBusy() {
    const { feeds: states, load } = await feeds.all(this.db);
    return !load.finishedAt || Object.values(states).some(({ differs, retryAt }) => differs && !retryAt);
  }

  /** A change just behind the slow pass waits for the rest of that pass, and then for the next. */
  async onceFaultsStop() {
    const { simulation, shop } = this;
    const { clock, bootpay, readers } = simulation;
    const longest = Math.max(...[shop.shoppers, shop.plans, shop.invoices, shop.changes].map(({ size }) => size));
    const deadline = clock.time + 2 * Math.ceil(longest / bootpay.quirks.maxPageSize) * SLOW_PAGE + SLACK;
    for (let round = 0; ; round++) {
      const [differences, isBusy] = [await differencesBetween(this.db, shop, simulation), await this.isBusy()];
      const isLate = clock.time >= deadline;
      demand(!isLate || differences.length === 0, EQUALS, () => differences);
      // A desk that never called a total exact would keep the invariant on totals trivially.
      if (differences.length === 0 && (isLate || !isBusy)) {
        const inexact = this.gaveExactTotals ? [] : await readers.askForWholeLists();
        this.gaveExactTotals = inexact.length === 0;
        if (this.gaveExactTotals) return;
        demand(!isLate, 'a complete copy gives exact totals', () => inexact);
      } else if (round % 3 === 0) readers.ask();
      // The sync makes a second's worth of calls in each leap of the clock, however long.
      await simulation.pass(isBusy && round < 100 ? 2 * SECOND : SLOW_PAGE);
      // Overdue bills can use up one leap's calls. These seconds give the slow pass the turn it would get in real time.
      for (let second = 0; round >= 6 && second < 3; second++) await simulation.pass(SECOND);
    }
  }
}
