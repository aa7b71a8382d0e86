import { hash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { ENGINE, storeAt } from '../support/database.js';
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

test('a sweep from before the clock was set back does not keep a failing desk ready', async () => {
  const world = await startWorld();
  world.clock.setBack = HOUR;
  await world.poll();
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.skip(2 * MINUTE);
  expect((await world.readiness()).sweep).toBe(false);
});
