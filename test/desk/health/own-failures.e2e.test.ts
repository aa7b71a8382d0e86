import { once } from 'node:events';
import { createServer } from 'node:http';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createNetwork } from '../../../src/runtime/network.js';
import { fault } from '../../../src/sandbox/faults.js';
import { planWithBills } from '../../support/accounts.js';
import { storeAt } from '../../support/database.js';
import { breakWritesTo } from '../../support/glitches.js';
import { always, isMethod, targetsOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const env = { CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'false' };
const incidents = (world) =>
  world
    .posts()
    .map(textOf)
    .filter((text) => text.includes('own work keeps failing'));

async function open() {
  const world = await startWorld({ env });
  world.expectsErrors = true;
  world.store = await storeAt(world.databaseUrl);
  return world;
}

test('a message that cannot be parsed holds up no other, and becomes an incident', async () => {
  const world = await open();
  const mend = world.slack.faults.add(isMethod('chat.postMessage'), fault.rateLimited(30));
  const [broken, behind] = [await world.request(), await world.request()];
  const messages = world.store.db.updateTable('messages');
  await messages.set({ topic: '{"type":"?"}' }).where('key', '=', `request:${broken.id}`).execute();
  mend();
  await world.seconds(40);
  expect(world.cardsOf(behind)).toHaveLength(1);
  await world.seconds(240);
  expect(incidents(world)).toEqual([expect.stringContaining('(post)')]);
  expect(await world.readiness()).toMatchObject({ ready: true, jobs: false });
});

test('a request that cannot be stored backs off, holds up no other, and gets its card once it can', async () => {
  const world = await open();
  const stuck = await world.request();
  await world.lead.decide('reject', stuck, { reason: 'no' });
  const request = world.shop.ask('termination');
  const mend = await breakWritesTo(world, 'messages', `new.key = 'request:${request.id}'`);
  const other = await world.request();
  await world.seconds(40);
  expect(world.cardsOf(other)).toHaveLength(1);
  expect(world.bootpay.calls.filter(({ path }) => path.endsWith(request.id)).length).toBeLessThanOrEqual(6);
  await world.seconds(200);
  expect(incidents(world)).toHaveLength(1);
  await mend();
  await world.seconds(90);
  expect(world.cardsOf(request)).toHaveLength(1);
  expect(await world.readiness()).toMatchObject({ ready: true, jobs: true });
});

test('a desk that cannot write at all is not ready, and tells the channel afterwards', async () => {
  const world = await open();
  const mend = await breakWritesTo(world, 'marks');
  await world.seconds(240);
  expect(await world.readiness()).toMatchObject({ ready: false, jobs: false });
  await mend();
  await world.seconds(150);
  expect(incidents(world)).toHaveLength(1);
  expect(await world.readiness()).toMatchObject({ ready: true, jobs: true });
});

test('a case that cannot be parsed holds up no other bill’s alert', async () => {
  const world = await open();
  const broken = planWithBills(world, ['just failed']).bills[0];
  await world.synced();
  await world.store.db.updateTable('bills').set({ snapshot: '{' }).execute();
  broken.price += 100;
  const [bill] = planWithBills(world, ['just failed']).bills;
  await world.synced();
  await world.synced();
  expect(world.posts('C0BILLS').map(targetsOf).join()).toContain(bill.id);
});

describe('an outgoing call', () => {
  async function serve(respond) {
    const server = createServer((_, response) => respond(response)).listen(0, '127.0.0.1');
    onTestFinished(() => server.close().closeAllConnections());
    await once(server, 'listening');
    return `http://127.0.0.1:${server.address().port}`;
  }

  test('can be cut off while its body stalls, after a garbage collection too', async () => {
    setFlagsFromString('--expose-gc');
    const deadline = new AbortController();
    const url = await serve((response) =>
      response.write('{', async () => {
        for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
        runInNewContext('gc')();
        deadline.abort(new Error('too slow'));
      }),
    );
    await expect(createNetwork().fetch(new Request(url), { signal: deadline.signal })).rejects.toThrow('too slow');
  });

  test('fails if its reply never ends', async () => {
    const megabyte = Buffer.alloc(2 ** 20);
    const url = await serve((response) => response.on('drain', () => response.write(megabyte)).write(megabyte));
    await expect(createNetwork().fetch(url)).rejects.toThrow('larger than');
  });
});

test('an oversized list is a failed read, and cards come again afterwards', async () => {
  const world = await startWorld({ env });
  const huge = fault.reply({ count: 0, list: [], padding: 'x'.repeat(17 * 2 ** 20) });
  const mend = world.bootpay.faults.add(({ path }) => path.endsWith('requests'), huge, always);
  const request = await world.request();
  expect(await world.readiness()).toMatchObject({ requests: false });
  mend();
  await world.seconds(60);
  expect(world.cardsOf(request)).toHaveLength(1);
});
