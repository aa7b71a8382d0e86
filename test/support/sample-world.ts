import type { Language } from '../../src/sandbox/demo/protocol.js';
import { addSampleData } from '../../src/sandbox/demo/sample-shop.js';
import { startWorld } from './world.js';

/** A desk on the demo's shop, with its copy loaded. The shop's language is independent of the desk's `LOCALE`. */
export async function sampleWorld(env = {}, shopLanguage: Language = 'ko') {
  const world = await startWorld({
    env: { SYNC_CALLS_PER_SECOND: '500', CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'off', ...env },
    before: ({ shop, clock }) => addSampleData(shop, clock.time, shopLanguage),
  });
  await world.seconds(10);
  await world.synced();
  return world;
}
