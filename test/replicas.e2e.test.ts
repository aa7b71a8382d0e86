import { describe, expect, test, vi } from 'vitest';
import { DAY } from '../src/domain/time.js';
import { ENGINE, freshDatabase } from './support/database.js';
import { textOf } from './support/stage.js';
import { relayTo } from './support/tcp-relay.js';
import { startWorld } from './support/world.js';

// Leadership and notifications follow the database's real time, so these wait on conditions.
const eventually = (check) => vi.waitFor(check, { timeout: 30_000, interval: 50 });

describe.runIf(ENGINE === 'postgres')('replicas on one PostgreSQL', () => {
  test.each(['socket', 'http'])('each card, write, reminder and digest happens once (%s)', async (transport) => {
    const world = await startWorld({ transport });
    const { lead, finance, korean, bootpay } = world;
    await world.startReplica();
    await world.startReplica();
    expect(world.apps).toHaveLength(3);
    for (const [index, app] of world.apps.entries()) expect(app.isLeader(), `replica ${index} leads`).toBe(index === 0);

    // Each payload goes to the next replica, so a click and its submit never share one.
    const requests = [await world.request(), await world.request(), await world.request()];
    const waiting = await world.request('buyout');
    for (const request of requests) {
      for (const person of [lead, finance, korean]) await person.click(world.card(request), 'approve');
      await Promise.all([korean, lead, finance, lead].map((person) => person.submit({}, person.modal)));
    }
    await eventually(() => {
      for (const request of requests) expect(textOf(world.card(request)), request.id).toContain('Approved by');
    });
    await world.skip(DAY - 4 * 3_600_000);
    expect(bootpay.writes).toHaveLength(3);
    expect(world.thread(world.card(waiting))).toHaveLength(1);
    expect(world.posts().map(textOf)).toEqual([
      ...requests.map(() => expect.stringContaining('Approved by')),
      expect.stringContaining('Buy-out'),
      expect.stringContaining('Morning digest'),
    ]);
  });

  test('a webhook to a follower wakes the leader', async () => {
    const world = await startWorld({ env: { WEBHOOK_TOKEN: 'token' } });
    await world.startReplica();
    const request = world.shop.ask('termination');
    await fetch(world.url('/bootpay/webhook/token', world.apps[1]), { method: 'POST' });
    await eventually(() => expect(world.card(request)).toBeDefined());
  });

  test('replicas that start together migrate once, and one leads', async () => {
    const world = await startWorld({
      before: (starting) => Promise.all([starting.startReplica(), starting.startReplica()]),
    });
    expect(world.apps.filter((app) => app.isLeader())).toHaveLength(1);
  });

  test('while the database is unreachable, a submit is refused with an explanation and keeps its form; afterwards it goes through', async () => {
    const relay = await relayTo(await freshDatabase());
    const world = await startWorld({ env: { DATABASE_URL: relay.url } });
    world.expectsErrors = true;
    const { lead, viewer } = world;
    const request = await world.request();
    await lead.click(world.card(request), 'approve');

    relay.cut();
    expect(await lead.finish({ fee: '100' })).toEqual({
      comment: expect.stringContaining('database is not answering'),
    });
    const reference = /Reference: (\w+)/.exec(textOf(await viewer.subs('pending')))[1];
    expect(world.logs).toContainEqual(expect.objectContaining({ reference }));
    expect(await (await fetch(world.url('/readyz'))).json()).toMatchObject({ ready: false, database: false });

    relay.mend();
    await lead.finish();
    await eventually(() => expect(textOf(world.card(request))).toMatch(/₩50,000 → ₩100[\s\S]*Approved by/));
    expect(world.bootpay.writes).toHaveLength(1);
  });
});
