import { createDesk, createJobs, ROUTES } from '../../src/app.js';
import { Scheduler } from '../../src/runtime/scheduler.js';
import { Tasks } from '../../src/runtime/tasks.js';
import { createSlackClient } from '../../src/slack/api.js';
import { Locales } from '../../src/slack/directory.js';
import { HomeTabs } from '../../src/slack/home-tabs.js';
import { registerListeners } from '../../src/slack/listeners.js';
import { StoreFailure } from './glitches.js';

export class Crash extends Error {}

/** One desk process: the real listeners and jobs on the real store. After its crash, nothing it does has an effect. */
export class DeskProcess {
  dead = false;
  listeners = new Map();
  /** How many more queries and calls it gets before it crashes. */
  fuse = Number.POSITIVE_INFINITY;

  /** Makes the end of each query a step too. A prepared query has no other, since it skips `transformQuery`. */
  stepsAfterQueries = false;

  /** While this holds a promise, the process's next transaction waits for it, as it would for a slow database. */
  stall = undefined;

  constructor(simulation, { starts = true } = {}) {
    const { config, store, clock, network } = simulation;
    this.simulation = simulation;
    const quiet = () => undefined;
    const log = {
      debug: quiet,
      info: quiet,
      warn: quiet,
      error: ({ err }) => this.dead || err instanceof StoreFailure || simulation.unexpected.push(err),
    };
    const db = store.db.withPlugin({
      transformQuery: ({ node }) => {
        this.step();
        simulation.glitches.checkStore(node);
        return node;
      },
      transformResult: async ({ result }) => {
        if (this.dead || this.stepsAfterQueries) this.step();
        return result;
      },
    });
    const begin = db.transaction.bind(db);
    db.transaction = () => {
      const { stall } = this;
      this.stall = undefined;
      return stall ? { execute: (work) => stall.then(() => begin().execute(work)) } : begin();
    };
    const fetch = network.fetchFor(this);
    const slack = createSlackClient(config.SLACK_BOT_TOKEN, config.SLACK_API_URL, fetch, log, clock);
    this.scheduler = new Scheduler(clock, new Tasks(), log);
    this.desk = createDesk(config, {
      ...store,
      db,
      slack,
      clock,
      log,
      fetch,
      isOutdated: async () => false,
      wake: (job) => this.scheduler.wake(job),
      refreshHome: (userId) => home.refresh(userId),
    });
    for (const [name, job] of createJobs(this.desk, slack)) this.scheduler.add(name, job);
    if (starts) this.scheduler.start();

    const locales = new Locales(slack, clock, 'en');
    const home = new HomeTabs(this.desk, slack, locales, ROUTES.homeTab);
    const services = { desk: this.desk, routes: ROUTES, slack, fetch, locales, home };
    // Stands in for Bolt, which only routes each payload to its listener.
    const app = new Proxy({}, { get: (_, kind) => (_pattern, listener) => this.listeners.set(kind, listener) });
    registerListeners(app, services, new Tasks());
  }

  /** Resolves with the ack, while the listener goes on. */
  deliver(payload) {
    const kind = { block_actions: 'action', view_submission: 'view' }[payload.type] ?? 'command';
    return new Promise((resolve, reject) => {
      const ack = async (response) =>
        this.dead ? reject(new Crash()) : resolve(response && JSON.parse(JSON.stringify(response)));
      this.listeners
        .get(kind)({ body: payload, command: payload, ack })
        .catch((error) => this.dead || this.simulation.unexpected.push(error));
    });
  }

  /** Called before each query, and on both sides of each call. */
  step() {
    this.simulation.activity++;
    if (--this.fuse < 0) this.kill();
    if (this.dead) throw new Crash();
  }

  kill() {
    this.dead = true;
    this.scheduler.stop();
  }
}
