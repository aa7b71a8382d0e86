import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import { sql } from 'kysely';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import * as events from '../../src/desk/events/events-sql.js';
import { dateIn, HOUR } from '../../src/domain/time.js';
import { stockOldShop } from '../../src/sandbox/local-bootpay/old-shop.js';
import { eventsAfter } from '../../src/store/report-events.js';
import { COMMAND, cli, eventually, launch } from '../support/cli.js';
import { admin, ENGINE, freshDatabase, storeAt, tempFolder } from '../support/database.js';
import { newEvents } from '../support/events.js';
import { releasedFile } from '../support/released.js';
import { textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const PAGE = readFileSync('docs/integrations.md', 'utf8');
const examples = (language) =>
  [...PAGE.matchAll(new RegExp(`\`\`\`${language}\\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code);
const linesOf = (text) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const rowsOf = async (world, query) => (await sql.raw(query).execute(world.store.db)).rows;

/** A desk that has waived part of a fee and ended that contract, and has seen every other type of event too. */
async function busyDesk() {
  const world = await startWorld();
  const { shop, lead } = world;
  const userId = shop.addShopper({ externalUid: 'member-1042' }).id;
  const [other, signup] = [shop.addPlan(), await world.request('signup')];
  const request = await world.request('termination', {}, { userId });
  await world.synced();
  await lead.decide('approve', request, { fee: '20000', ...world.atOnce });
  await lead.decide('approve', signup);
  const bill = shop.addInvoice(other, { state: 'due', dueAt: world.clock.time });
  for (const step of [
    () => shop.reject(shop.ask('buyout', other), 'No'),
    () => shop.withdraw(shop.ask('buyout', other)),
    () => shop.billing.charge(Object.assign(other, { declines: true }), bill),
    () => shop.billing.charge(Object.assign(other, { declines: false }), bill),
    () => shop.pause(other),
    () => shop.resume(other),
    () => shop.transfer(other, shop.addShopper().id),
    () => shop.approve(shop.ask('buyout', other)),
    () => shop.addInvoice(signup, { state: 'failed', cycle: 2, dueAt: world.clock.time }),
  ]) {
    step();
    await world.synced();
  }
  return { world, ended: shop.plan(request.planId), all: await newEvents(world) };
}

/** The address of a role that has the page's grants and no others. On SQLite, which has no roles, the desk's own. */
async function readerOf({ databaseUrl, store }, role) {
  if (ENGINE === 'sqlite') return databaseUrl;
  await sql.raw(examples('sql').at(-1).replaceAll('subsdesk_reader', role)).execute(store.db);
  return Object.assign(new URL(databaseUrl), { username: role, password: 'choose-a-password' }).href;
}

/** Call before the database is made, because clean-ups run in reverse and a role can only be dropped after it. */
function newRole() {
  const role = `subsdesk_test_${randomBytes(6).toString('hex')}`;
  if (ENGINE === 'postgres') onTestFinished(() => admin(`drop role if exists ${role}`));
  return role;
}

test('the page lists every type and field of the events, and every column of the views', async () => {
  const { world, all } = await busyDesk();
  const documented = new Set(PAGE.match(/(?<=`)(?:request|subscription|bill)\.\w+(?=`)/g));
  expect(new Set(all.map(({ type }) => type))).toEqual(documented);
  const sample = JSON.parse(examples('json')[0]);
  const ended = all.find(({ type }) => type === sample.type);
  expect([Object.keys(ended), Object.keys(ended.data)]).toEqual([Object.keys(sample), Object.keys(sample.data)]);
  for (const field of all.flatMap(({ data }) => Object.keys(data).slice(6))) expect(PAGE).toContain(`\`${field}\``);

  const views = [...PAGE.matchAll(/^\| `(report_\w+)` \| (.*) \|$/gm)];
  expect(views).toHaveLength(4);
  for (const [, view, columns] of views) {
    const rows = await rowsOf(world, `select * from ${view}`);
    expect(Object.keys(rows[0])).toEqual(columns.match(/\w+/g));
    expect(JSON.stringify(rows)).not.toMatch(/Sample \d|@example|0100000/);
  }
});

test('the page’s queries and consumer work with the page’s grants, and a restart books no pickup twice', async () => {
  const role = newRole();
  const { world, ended, all } = await busyDesk();
  const DATABASE_URL = await readerOf(world, role);
  const [owed, postgres, sqlite] = examples('sql');
  const client = ENGINE === 'postgres' && new pg.Client(DATABASE_URL);
  if (client) await client.connect();
  const query = async (text) => (client ? (await client.query(text)).rows : rowsOf(world, text));
  expect(await query(owed)).toMatchObject([{ product: '프리미엄 플랜', owed: 29_900 }]);
  const month = dateIn(world.clock.time, 'Asia/Seoul').slice(0, 7);
  expect(await query(client ? postgres : sqlite)).toEqual([{ month, waived: 30_000 }]);
  if (client) await expect(query('select * from shop_customers').finally(() => client.end())).rejects.toThrow(/denied/);

  const pickups = [];
  let status = 503;
  const server = createServer(async (request, response) => {
    pickups.push({ status, key: request.headers['idempotency-key'], ...(await json(request)) });
    response.writeHead(status).end();
  }).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => server.close());
  const cwd = tempFolder();
  writeFileSync(join(cwd, 'pickups.mjs'), examples('js')[0]);
  const command = [process.execPath, ...COMMAND].map((part) => `'${part}'`).join(' ');
  writeFileSync(join(cwd, 'subsdesk'), `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  const env = { PATH: cwd, DATABASE_URL, PICKUP_URL: `http://127.0.0.1:${server.address().port}` };
  const consume = () => {
    const child = spawn(process.execPath, ['pickups.mjs'], { cwd, env, stdio: 'ignore' });
    onTestFinished(() => child.kill());
    return child;
  };
  const reaches = ({ id }) => eventually(() => expect(readFileSync(join(cwd, 'cursor'), 'utf8')).toBe(`${id}`));

  expect(await once(consume(), 'exit')).toEqual([1, null]);
  status = 200;
  const second = consume();
  await reaches(all.at(-1));
  second.kill();
  await once(second, 'exit');
  consume();
  const last = [...world.shop.plans.values()].find(({ state }) => state === 'active');
  world.shop.terminate(last);
  await reaches((await newEvents(world)).at(-1));
  const first = { key: `pickup-${ended.id}`, order: ended.orderId, member: 'member-1042', checkFirst: false };
  expect(pickups).toEqual([
    { status: 503, ...first },
    { status: 200, ...first },
    { status: 200, key: `pickup-${last.id}`, order: last.orderId, member: null, checkFirst: false },
  ]);
});

test('events prints JSON lines, resumes after an id, and changes nothing', async () => {
  const { world, all } = await busyDesk();
  const env = { DATABASE_URL: world.databaseUrl };
  const logs = () => rowsOf(world, 'select count(*) from audit union all select count(*) from access_log');
  const before = await logs();
  expect(linesOf((await cli(['events'], env)).stdout)).toEqual(all);
  expect(linesOf((await cli(['events', '--after', `${all[2].id}`], env)).stdout)).toEqual(all.slice(3));
  expect(await cli(['events', '--after', `${all.at(-1).id}`], env)).toMatchObject({ code: 0, stdout: '', stderr: '' });
  expect(await logs()).toEqual(before);
  for (const { time } of all) expect(time).toMatch(/^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\dZ$/);

  const closed = launch(['events', '--follow'], env);
  closed.child.stdout.destroy();
  expect([await closed.exit, closed.stderr]).toEqual([0, '']);
});

test('events names the cause of a bad cursor, a missing database and one that is not yet upgraded', async () => {
  const refused = async (args, env, text) =>
    expect(await cli(['events', ...args], env)).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringMatching(text),
    });
  await refused(['--after', ''], {}, /^--after takes the id/);
  await refused([], {}, /^There is no subsdesk database/);
  const url = ENGINE === 'sqlite' ? await releasedFile('008-desk') : await freshDatabase();
  await refused([], { DATABASE_URL: url }, /has no events or views.*start the desk once/);
});

test('the views have the figures and dates of the shop and of the screens', async () => {
  const world = await startWorld({
    dialect: 'sdk',
    env: { SYNC_CALLS_PER_SECOND: '1000' },
    before({ shop, clock }) {
      stockOldShop(shop, clock.time, { subscriptions: 20, failed: 0.1 });
      shop.addPlan({ id: 'sub_rejected', state: 'rejected', cycle: 0 });
      shop.addInvoice(shop.addPlan({ id: 'sub_dollars', unit: 2 }), { id: 'bill_dollars' });
      shop.addInvoice(shop.addPlan(), { id: 'bill_uncharged', state: 'due' });
    },
  });
  await newEvents(world);
  const byId = async (view) => new Map((await rowsOf(world, `select * from ${view}`)).map((row) => [row.id, row]));
  const [bills, subscriptions] = [await byId('report_bills'), await byId('report_subscriptions')];
  const msOf = (time) => (time === null ? undefined : new Date(time).getTime());
  const seconds = (at) => at && Math.floor(at / 1000) * 1000;
  for (const { id, state, price, dueAt, paidAt } of world.shop.invoices.values()) {
    const { paid, due_at, paid_at } = bills.get(id);
    const won = id === 'bill_dollars' ? null : state === 'paid' ? price : 0;
    expect([paid, msOf(due_at), msOf(paid_at)]).toEqual([won, seconds(dueAt), seconds(paidAt)]);
  }
  for (const { id, terminatedAt } of world.shop.plans.values())
    if (terminatedAt) expect(msOf(subscriptions.get(id).ended_at)).toBe(seconds(terminatedAt));
  expect(subscriptions.get('sub_rejected')).toMatchObject({
    status: 'never_started',
    started_at: null,
    ended_at: null,
  });
  expect(subscriptions.get('sub_dollars')).toMatchObject({ status: 'active', price: null, monthly_price: null });
  expect(bills.get('bill_uncharged').owed).toBe(29_900);
  const [{ owed }] = await rowsOf(world, "select sum(owed) as owed from report_bills where status <> 'due'");
  expect(textOf(await world.viewer.subs('debtors'))).toContain(`₩${owed.toLocaleString('en')}`);
});

test('a bill is owed in the view as soon as it is on the screen, although it has not been read since', async () => {
  const world = await startWorld();
  world.shop.addInvoice(world.shop.addPlan(), { state: 'due', dueAt: world.clock.time - 71 * HOUR });
  await newEvents(world);
  const owed = () => rowsOf(world, 'select owed from report_bills');
  expect(await owed()).toEqual([{ owed: 0 }]);
  const [{ read_at }] = await rowsOf(world, 'select read_at from shop_bills');
  await world.skip(HOUR);
  await rowsOf(world, `update shop_bills set read_at = ${read_at}`);
  expect(await owed()).toEqual([{ owed: 29_900 }]);
});

test('the ledger’s view has 0 for an amount that does not apply, and null for one that is unknown', async () => {
  const world = await startWorld();
  world.shop.approve(await world.request());
  await newEvents(world);
  expect(await rowsOf(world, 'select * from report_ledger')).toMatchObject([
    { kind: 'termination', type: 'entry', fee: 50_000, waived: 0, buyout: 0, refund: null, approvers: null },
  ]);
});

test.runIf(ENGINE === 'sqlite')(
  'a desk restored from a backup does not reuse an id that a consumer has seen',
  async () => {
    const world = await startWorld();
    const plans = [world.shop.addPlan(), world.shop.addPlan()];
    await newEvents(world);
    const [backup, restored] = [join(tempFolder(), 'backup.db'), await freshDatabase()];
    expect(await cli(['backup', backup], { DATABASE_URL: world.databaseUrl })).toMatchObject({ code: 0 });
    world.shop.pause(plans[0]);
    world.shop.pause(plans[1]);
    const seen = await newEvents(world);
    expect(seen).toHaveLength(2);

    await world.stop();
    for (const plan of plans) world.shop.resume(plan);
    world.shop.terminate(plans[0]);
    copyFileSync(backup, restored.slice('file:'.length));
    await world.startReplica({ DATABASE_URL: restored });
    await world.skip(HOUR);
    const { stdout } = await cli(['events', '--after', `${seen.at(-1).id}`], { DATABASE_URL: restored });
    expect(linesOf(stdout)).toMatchObject([{ type: 'subscription.ended' }]);
  },
);

describe.runIf(ENGINE === 'postgres')('on PostgreSQL', () => {
  test('a cursor misses no event that commits late, and two leaders publish each once', async () => {
    const url = await freshDatabase();
    const [one, other] = [await storeAt(url), await storeAt(url)];
    const add = (db, subject) => events.add(db, { type: 'bill.failed', subject, details: {} }, 1000);
    const publish = async ({ db }) => {
      for (const { seq, subject } of await events.unpublished(db, 1000))
        await events.publish(db, seq, { customer_id: subject }, 1000);
    };
    const seen = [];
    const consume = async () => seen.push(...(await eventsAfter(one.db, seen.at(-1)?.id ?? 0)));
    const late = await one.db.startTransaction().execute();
    await add(late, 'late');
    const subjects = Array.from({ length: 100 }, (_, index) => `${index}`);
    for (const subject of subjects) await add(other.db, subject);
    let isDone = false;
    const publishing = Promise.all([publish(one), publish(other)]).finally(() => {
      isDone = true;
    });
    while (!isDone) await consume();
    await publishing;
    await late.commit().execute();
    await publish(other);
    await consume();
    expect(seen.map(({ data }) => data.customer_id)).toEqual([...subjects, 'late']);
  });

  test.each(['the views', 'every table'])('a role that can only read %s is told why it cannot export', async (what) => {
    const role = newRole();
    const { world } = await busyDesk();
    const env = { DATABASE_URL: await readerOf(world, role) };
    if (what === 'every table') await rowsOf(world, `grant select on all tables in schema public to ${role}`);
    for (const args of [['export'], ['export', '--access'], ['statement']])
      expect(await cli(args, env)).toMatchObject({
        code: 1,
        stdout: '',
        stderr: expect.stringMatching(
          /^[^\n]*access log, so this command has to write[^\n]*permission denied[^\n]*\n$/,
        ),
      });
    await rowsOf(world, `revoke all on report_events from ${role}`);
    expect((await cli(['events'], env)).stderr).toMatch(/^The user in DATABASE_URL may not read the events/);
  });
});
