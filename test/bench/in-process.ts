import { startApp } from '../../src/app.js';
import { createLogger } from '../../src/runtime/logger.js';
import { stockOldShop } from '../../src/sandbox/local-bootpay/old-shop.js';
import { SimulatedUser } from '../../src/sandbox/local-slack/person.js';
import { readConfig } from '../../src/settings/config.js';
import { ManualClock } from '../support/clock.js';
import { MEMBERS, OPS, textOf } from '../support/stage.js';
import { createRig, newDatabase } from './rig.js';

/** A desk in this process that has loaded an old shop, under a clock that the benchmark moves. */
export async function loadedDesk(subscriptions, { dialect = 'sdk', stock = {}, prepare = undefined } = {}) {
  const clock = new ManualClock();
  const rig = await createRig({ dialect, now: clock.now });
  rig.bootpay.quirks.cachesLists = true;
  rig.slack.recording = false;
  stockOldShop(rig.shop, clock.time, { subscriptions, ...stock });
  prepare?.(rig.shop, clock);
  const settings = { ...rig.settings(), DATABASE_URL: newDatabase(), DIGEST: 'false' };
  const start = (more) => startApp(readConfig({ ...settings, ...more }), { clock, log: createLogger('silent') });
  let app = await start({ SYNC_CALLS_PER_SECOND: '100000' });
  const viewer = new SimulatedUser(rig.slack, MEMBERS.viewer);

  const desk = {
    ...rig,
    clock,
    idle: () => app.idle(),
    async pass(ms) {
      clock.time += ms;
      do await app.idle();
      while (clock.fire());
    },
    async ask(text) {
      await viewer.command(text, OPS);
      await app.idle();
      return textOf(rig.slack.workspace.messages.findLast(({ visibleTo }) => visibleTo));
    },
    async stop() {
      await app.stop();
      await Promise.all([rig.bootpay.stop(), rig.slack.stop()]);
    },
  };
  do await desk.pass(10_000);
  while (!(await desk.ask('overview')).includes('\nAs of '));
  await app.stop();
  app = await start({});
  await desk.pass(60_000);
  return desk;
}
