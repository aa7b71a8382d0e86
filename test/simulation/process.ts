import { createDesk, createJobs } from '../../src/app.js';
import { Scheduler } from '../../src/runtime/scheduler.js';
import { Tasks } from '../../src/runtime/tasks.js';
import { createSlackClient } from '../../src/slack/api.js';

export class Crash extends Error {}

/** One life of the desk: the real jobs on the real store. Once it has crashed, nothing it tries has any effect. */
export class DeskProcess {
  dead = false;
  /** How many more queries and calls it gets before it crashes. */
  fuse = Number.POSITIVE_INFINITY;

  constructor(simulation) {
    const { config, store, clock, network } = simulation;
    this.simulation = simulation;
    const quiet = () => undefined;
    const log = {
      debug: quiet,
      info: quiet,
      warn: quiet,
      error: ({ err }) => this.dead || simulation.unexpected.push(err),
    };
    const db = store.db.withPlugin({
      transformQuery: ({ node }) => {
        this.step();
        return node;
      },
      transformResult: async ({ result }) => (this.dead ? this.step() : result),
    });
    const fetch = network.fetchFor(this);
    const slack = createSlackClient(config.SLACK_BOT_TOKEN, config.SLACK_API_URL, fetch, log);
    this.scheduler = new Scheduler(clock, new Tasks(), log);
    this.desk = createDesk(config, { ...store, db, slack, clock, log, fetch, wake: (job) => this.scheduler.wake(job) });
    const { sweep, follow, send, post, update } = createJobs(config, this.desk, slack);
    for (const [name, job] of Object.entries({ sweep, follow, send, post, update })) this.scheduler.add(name, job);
    this.scheduler.start();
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
