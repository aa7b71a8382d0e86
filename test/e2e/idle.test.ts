import { hash } from 'node:crypto';
import { copyFileSync, readFileSync } from 'node:fs';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { ENGINE, freshDatabase, storeAt } from '../support/database.js';
import { always, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

/** Changes with any write. In PostgreSQL that is any new row version, but for the mark that replicas read. */
async function traceOf({ databaseUrl }) {
  if (ENGINE === 'sqlite') {
    const path = databaseUrl.slice('file:'.length);
    return () => ['', '-wal', '-witness'].map((end) => hash('sha1', readFileSync(path + end)));
  }
  const { db } = await storeAt(databaseUrl);
  const versions = ({ name }) =>
    sql`select xmin::text, xmax::text from ${sql.table(name)} where ${sql.raw(name === 'marks' ? "name <> 'health'" : 'true')}`.execute(
      db,
    );
  return async () => (await Promise.all((await db.introspection.getTables()).map(versions))).map(({ rows }) => rows);
}

test('with nothing to do, a desk writes nothing for two days, and stays ready', async () => {
  const world = await startWorld();
  // The members of the approvers' group are logged once.
  await world.skip(2 * MINUTE);
  const trace = await traceOf(world);
  const before = await trace();
  for (let hour = 0; hour < 48; hour += 2) await world.skip(2 * HOUR);
  expect([await trace(), (await world.readiness()).ready]).toEqual([before, true]);
  await world.request();
  expect(await trace()).not.toEqual(before);
});

test('waiting requests and open cases are read again without a write, until one of them changes', async () => {
  const world = await startWorld({ env: { BILL_POLL_SECONDS: '10' } });
  const plan = world.shop.addPlan();
  const [, retried] = [1, 2].map((cycle) => world.shop.addInvoice(plan, { cycle, state: 'failed' }));
  const request = await world.termination(50_000, 0);
  retried.state = 'due';
  await world.skip(MINUTE);
  const trace = await traceOf(world);
  const before = await trace();
  world.bootpay.calls.length = 0;
  for (let minute = 0; minute < 5; minute++) await world.skip(MINUTE);
  for (const { id } of [request, retried])
    expect(world.bootpay.calls.filter(({ path }) => path.endsWith(id)).length).toBeGreaterThan(10);
  expect(await trace()).toEqual(before);
});

test('after a restart in an outage, a list still says when Bootpay was last read', async () => {
  const world = await startWorld();
  await world.skip(HOUR);
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.restart();
  await world.skip(MINUTE);
  expect(textOf(await world.lead.subs('pending'))).toContain('2027-01-11 14:00');
});

test.runIf(ENGINE === 'sqlite')(
  'after a crash and a start in an outage, it gives no time that it does not know',
  async () => {
    const world = await startWorld();
    await world.restart();
    await world.skip(10 * DAY);
    const DATABASE_URL = await freshDatabase();
    for (const end of ['', '-wal'])
      copyFileSync(...[world.databaseUrl, DATABASE_URL].map((url) => url.slice('file:'.length) + end));
    await world.stop();
    world.bootpay.faults.add(() => true, fault.badGateway, always);
    await world.startReplica({ DATABASE_URL });
    expect(textOf(await world.lead.subs('pending'))).toContain('has not been read since the desk started');
    expect(await world.readiness()).toMatchObject({ ready: false, sweepAgeSeconds: null });
  },
);

test('a morning that opened quiet gets no digest from a later request and a restart', async () => {
  const world = await startWorld();
  await world.skip(20 * HOUR + 5 * MINUTE);
  await world.skip(2 * HOUR);
  await world.request();
  await world.skip(MINUTE);
  await world.restart();
  await world.skip(MINUTE);
  expect(world.posts().map(textOf)).toEqual([expect.stringContaining('Termination')]);
});

test.each(['failed', 'due'])('an open bill that is %s and gets another date shows it', async (state) => {
  const world = await startWorld();
  const bill = world.shop.addInvoice(world.shop.addPlan(), { cycle: 2, state: 'failed', dueAt: world.clock.time });
  await world.skip(6 * MINUTE);
  bill.state = state;
  await world.skip(6 * MINUTE);
  bill.dueAt += 14 * DAY;
  await world.skip(6 * MINUTE);
  expect(textOf(await world.lead.subs('unpaid'))).toContain('2027-01-25');
});

test('a sweep from before the clock was set back does not keep a failing desk ready', async () => {
  const world = await startWorld();
  world.clock.setBack = HOUR;
  await world.poll();
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.skip(2 * MINUTE);
  expect((await world.readiness()).sweep).toBe(false);
});
