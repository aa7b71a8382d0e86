import { expect, onTestFinished } from 'vitest';
import { startApp } from '../../src/app.js';
import * as audit from '../../src/desk/records/audit-sql.js';
import { createLogger } from '../../src/runtime/logger.js';
import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { readConfig, secretsOf } from '../../src/settings/config.js';
import { ManualClock } from './clock.js';
import { freshDatabase, storeAt } from './database.js';
import { createStage, MEMBERS, OPS, textOf } from './stage.js';

/** A Slack user whose actions return only once the app is idle again, unless `world.patient` is false. */
class Actor extends SimulatedUser {
  constructor(world, member) {
    super(world.slack, member);
    this.world = world;
  }

  async settled(move) {
    const result = await move;
    if (this.world.patient) await this.world.settle();
    return result;
  }

  click = (...args) => this.settled(super.click(...args));
  submit = (...args) => this.settled(super.submit(...args));
  openHome = () => this.settled(super.openHome());
  deleteMessage = (message) => this.settled(super.deleteMessage(message));

  /** Returns the latest private reply. */
  async subs(text) {
    await this.settled(this.command(text, OPS));
    return this.reply;
  }

  get reply() {
    return this.world.slack.workspace.messages.findLast(({ visibleTo }) => visibleTo === this.member.id);
  }

  /** Opens a command's form for a subscription, submits it and confirms it. */
  async act(verb, plan, entries = {}) {
    await this.subs(`${verb} ${plan.id}`);
    return this.finish(entries);
  }

  async decide(actionId, record, entries = {}) {
    await this.click(this.world.card(record), actionId);
    return this.finish(entries);
  }

  /** Submits the open form and each confirming step after it. Returns the validation errors. */
  async finish(entries = {}) {
    let errors = await this.submit(entries);
    while (this.modal?.callback_id === 'confirm' && Object.keys(errors).length === 0) errors = await this.submit();
    return errors;
  }
}

/** The real app on a real database, talking HTTP to both sandboxes, under a clock that the test moves. */
export async function startWorld({
  dialect = 'docs',
  transport = 'socket',
  env = {},
  time = undefined,
  before = undefined,
} = {}) {
  const clock = new ManualClock(time);
  const stage = createStage({ dialect, now: clock.now });
  const { bootpay, slack } = stage;
  await Promise.all([bootpay.start(), slack.start()]);
  const databaseUrl = env.DATABASE_URL ?? (await freshDatabase());
  const apps = [];
  const logs = [];
  const relink = () => {
    if (transport === 'http') slack.link.requestUrls = apps.map(({ port }) => `http://127.0.0.1:${port}/slack/events`);
  };

  const world = {
    ...stage,
    clock,
    apps,
    logs,
    databaseUrl,
    patient: true,
    expectsErrors: false,
    url: (path, app = apps[0]) => `http://127.0.0.1:${app.port}${path}`,

    async startReplica(more = {}) {
      const config = readConfig({ ...stage.settings(transport), DATABASE_URL: databaseUrl, ...env, ...more });
      const log = createLogger('debug', secretsOf(config), { write: (line) => logs.push(JSON.parse(line)) });
      apps.push(await startApp(config, { clock, log, retryDelay: 0 }));
      relink();
      await world.settle();
    },

    async stop(app = apps[0]) {
      apps.splice(apps.indexOf(app), 1);
      relink();
      await app.stop();
    },

    async restart(more = {}) {
      await world.stop();
      await world.startReplica(more);
    },

    async settle() {
      do await Promise.all(apps.map((app) => app.idle()));
      while (clock.fire());
    },

    /** Lets time pass a second at a time. */
    async seconds(count) {
      for (let second = 0; second < count; second++) {
        clock.time += 1000;
        await world.settle();
      }
    },

    poll: () => world.seconds(10),

    /** Moves the clock by `ms` at once, and then by three steps of 15 seconds so that periodic jobs run. */
    async skip(ms) {
      clock.time += ms;
      await world.settle();
      for (let step = 0; step < 3; step++) {
        clock.time += 15_000;
        await world.settle();
      }
    },

    /** Waits for a bill check and the sync, so that the local copy matches the shop. */
    synced: () => world.skip(5 * 60_000),

    /** Files a request and waits for its card. */
    async request(kind = 'termination', fields = {}, plan = {}) {
      const subscription = stage.shop.addPlan(
        kind === 'signup' ? { state: 'pending', createdAt: clock.time, ...plan } : plan,
      );
      const record = kind === 'signup' ? subscription : stage.shop.ask(kind, subscription, fields);
      await world.poll();
      return record;
    },

    /** A termination request, quoted at a fee, a refund and a final amount. */
    termination: (fee, refund, final = fee - refund) =>
      world.request('termination', {}, { quote: { fee, refund, final } }),

    /** Form entries for an approval that takes effect at once. */
    atOnce: dialect === 'docs' ? { ask_customer: 'no' } : {},

    readiness: async () => (await fetch(world.url('/readyz'))).json(),

    /** The text of the statement for all time. */
    totals: async () => textOf(await world.viewer.subs('statement all')),

    async ledger() {
      world.store ??= await storeAt(databaseUrl);
      return world.store.db.selectFrom('ledger').selectAll().orderBy('id').execute();
    },

    async audit() {
      world.store ??= await storeAt(databaseUrl);
      return (await audit.newest(world.store.db, {}, 10_000)).reverse();
    },
  };
  for (const [name, member] of Object.entries(MEMBERS)) world[name] = new Actor(world, member);

  onTestFinished(async () => {
    // Bootpay stops first, which ends any call that the test left hanging.
    await bootpay.stop();
    while (apps.length > 0) await world.stop();
    await slack.stop();
    expect(slack.workspace.violations).toEqual([]);
    if (!world.expectsErrors) expect(logs.filter(({ level }) => level === 'error')).toEqual([]);
  });
  await before?.(world);
  await world.startReplica();
  return world;
}

/** A fault that holds calls until `release` is called. */
export function holding({ afterApplying = false } = {}) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const fault = async (proceed) => {
    const outcome = afterApplying ? await proceed() : undefined;
    await released;
    return outcome ?? proceed();
  };
  return { fault, release };
}
