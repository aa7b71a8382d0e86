import { stockOldShop } from '../../src/sandbox/local-bootpay/old-shop.js';
import { storeAt } from './database.js';
import { targetsOf, textOf } from './stage.js';
import { startWorld } from './world.js';

/** A desk that has just started in a shop with a history. `loaded()` lets its first load finish. */
export async function oldShopWorld({
  subscriptions = 60,
  ages = undefined,
  quirks = {},
  env = {},
  before = undefined,
  ...options
} = {}) {
  const world = await startWorld({
    ...options,
    env: { SYNC_CALLS_PER_SECOND: '1000', CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'false', ...env },
    before(stage) {
      Object.assign(stage.bootpay.quirks, quirks);
      stockOldShop(stage.shop, stage.clock.time, { subscriptions, ages });
      return before?.(stage);
    },
  });
  const metric = async (name) =>
    Number(new RegExp(`^subsdesk_${name} (\\S+)`, 'm').exec(await (await fetch(world.url('/metrics'))).text())?.[1]);
  return Object.assign(world, {
    metric,
    ask: async (text) => textOf(await world.viewer.subs(text)),
    /** Each alert's text, and then the ids that its buttons lead to. */
    alerts: () => world.posts('C0BILLS').map((alert) => `${textOf(alert)}\n${targetsOf(alert)}`),
    async loaded() {
      for (let seconds = 0; (await metric('sync_complete')) !== 1; seconds += 5) {
        if (seconds > 3000) throw new Error('The first load did not finish');
        await world.seconds(5);
      }
      await world.seconds(2);
      return world;
    },
    async db() {
      world.store ??= await storeAt(world.databaseUrl);
      return world.store.db;
    },
  });
}
