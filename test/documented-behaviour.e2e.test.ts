// Statements that the pages under docs/ make about behaviour, where no other file tests them.

import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { parse } from 'csv-parse/sync';
import { expect, onTestFinished, test } from 'vitest';
import { DAY, MINUTE } from '../src/domain/time.js';
import { close, listen } from '../src/runtime/listen.js';
import { fault } from '../src/sandbox/faults.js';
import { readConfig } from '../src/settings/config.js';
import { copyDatabase, TABLE_NAMES } from '../src/store/copy-database.js';
import { freshDatabase, storeAt } from './support/database.js';
import { always, buttonsOf, isWrite, OPS, targetsOf, textOf } from './support/stage.js';
import { startWorld } from './support/world.js';

const rowsUnder = (page, heading) =>
  [
    ...readFileSync(`docs/${page}.md`, 'utf8')
      .split(heading)[1]
      .split('\n\n')[0]
      .matchAll(/^\| `(\w+)`/gm),
  ].map(([, name]) => name);
const readWith = (more) =>
  readConfig({
    SLACK_BOT_TOKEN: 'xoxb-1',
    SLACK_CHANNEL_ID: OPS,
    SLACK_APP_TOKEN: 'xapp-1',
    BOOTPAY_CLIENT_KEY: 'client',
    BOOTPAY_SECRET_KEY: 'secret',
    APPROVERS: 'U01',
    ...more,
  });

async function stored({ databaseUrl }) {
  const { db } = await storeAt(databaseUrl);
  return JSON.stringify(await Promise.all(TABLE_NAMES.map((table) => db.selectFrom(table).selectAll().execute())));
}

async function statementOf(world) {
  await world.viewer.subs('statement all');
  const { file } = world.posts('D0VIEWER').at(-1);
  return parse(Buffer.from(world.slack.workspace.files.get(file.id).content), { bom: true, columns: true });
}

test('the statement has sign-ups, buy-outs, reversals and approvers’ names, and loses a name that is erased', async () => {
  const world = await startWorld({ env: { ERASE_AFTER_DAYS: '30' } });
  const { lead } = world;
  await lead.decide('approve', await world.request('signup', {}, { setupPrice: 80_000 }));
  await lead.decide('approve', await world.request('buyout'), world.atOnce);
  const request = await world.termination(50_000, 0);
  world.bootpay.faults.add(isWrite, fault.reset);
  await lead.decide('approve', request, world.atOnce);
  await world.skip(3 * MINUTE);
  await lead.click(world.card(request), 'went_through');
  await lead.click(lead.reply, 'went_through_anyway');
  await world.skip(6 * MINUTE);
  expect(await statementOf(world)).toMatchObject([
    { Customer: 'Sample 1', 'First payment': '29900', 'Set-up fee': '80000', 'Approvers’ names': 'lead' },
    { Customer: 'Sample 2', 'Buy-out price': '538200', Fee: '0' },
    { 'Entry or reversal': 'Entry', Fee: '50000' },
    { 'Entry or reversal': 'Reversal', Fee: '-50000' },
  ]);
  expect(textOf(world.viewer.reply)).toMatch(/₩29,900[\s\S]*₩80,000[\s\S]*₩538,200/);
  await world.skip(30 * DAY);
  expect((await statementOf(world))[0]).toMatchObject({ Customer: '', 'First payment': '29900' });
});

test('a decision in the console is audited, counted, and booked on the day that the desk learns of it', async () => {
  const world = await startWorld();
  const request = await world.request();
  await world.stop();
  world.shop.approve(request);
  world.clock.time += DAY;
  await world.startReplica();
  expect(await world.audit()).toMatchObject([{ actor: 'bootpay', outcome: 'approved', requestId: request.id }]);
  expect(textOf(await world.viewer.subs('stats all'))).toContain('Decisions: *1*');
  expect(await statementOf(world)).toMatchObject([{ Time: expect.stringContaining('2027-01-12') }]);
});

test('after a restore, what was decided since is closed as decided elsewhere, and what arrived gets a second card', async () => {
  const world = await startWorld();
  const decided = await world.request();
  const DATABASE_URL = await freshDatabase();
  await copyDatabase(await storeAt(world.databaseUrl), await storeAt(DATABASE_URL));
  await world.lead.decide('reject', decided, { reason: 'no' });
  const arrived = await world.request();
  await world.restart({ DATABASE_URL });
  await world.poll();
  expect(textOf(world.card(decided))).toContain('Decided outside this desk');
  expect(world.cardsOf(arrived)).toHaveLength(2);
});

test('a proposer or a viewer cannot settle an operation, withdraw, or ask who looked; a viewer cannot propose', async () => {
  const world = await startWorld();
  const { lead, agent, viewer, shop, bootpay } = world;
  const [request, plan] = [await world.request(), shop.addPlan()];
  bootpay.faults.add(isWrite, fault.reset);
  await lead.act('pause', shop.addPlan());
  await world.skip(3 * MINUTE);
  const line = world.posts().at(-1);
  for (const person of [agent, viewer]) {
    for (const button of ['went_through', 'resend', 'drop']) await person.click(line, button);
    for (const command of [`withdraw ${request.id}`, 'access Sample'])
      expect(textOf(await person.subs(command)), command).toContain('Only approvers can');
  }
  expect(textOf(await viewer.subs(`pause ${plan.id}`))).toContain('Only approvers and proposers');
  await agent.subs(`pause ${plan.id}`);
  await viewer.submit({}, agent.modal);
  expect(buttonsOf(line)).toContain('resend');
  expect(world.posts().at(-1)).toEqual(line);
  expect(bootpay.writes).toHaveLength(1);
});

test('keys, a customer’s bank and identity fields, and what people say in the channel are never stored or logged', async () => {
  const world = await startWorld();
  const secrets = { bank_account: 'PRIVATE-1', birth: 'PRIVATE-2', ci: 'PRIVATE-3' };
  const userId = world.shop.addShopper().id;
  const customer = fault.reply({ user_id: userId, name: '홍길동', ...secrets });
  world.bootpay.faults.add(({ path }) => path === `users/${userId}`, customer, always);
  await world.lead.decide('approve', await world.request('signup', {}, { userId }));
  const event = { type: 'message', channel: OPS, user: 'U0INTERN', text: 'PRIVATE-4', ts: '1.1' };
  await world.slack.link.deliver('events_api', { type: 'event_callback', event });
  await world.settle();
  const kept = (await stored(world)) + JSON.stringify(world.logs);
  expect(kept).toContain('홍길동');
  expect(kept).not.toMatch(/PRIVATE|xoxb|xapp|sandbox-(client|secret)-key/);
});

test.each([
  { env: {}, days: 91, kept: { name: false, accessEvent: true } },
  { env: {}, days: 731, kept: { name: false, accessEvent: false } },
  { env: { ERASE_AFTER_DAYS: 'off', ACCESS_LOG_DAYS: 'off' }, days: 731, kept: { name: true, accessEvent: true } },
])('with $env, what is still stored after $days days: $kept', async ({ env, days, kept }) => {
  const world = await startWorld({ env });
  const request = await world.request();
  await world.viewer.click(world.card(request), 'details');
  await world.lead.decide('reject', request, { reason: 'no' });
  world.shop.terminate(world.shop.plan(request.planId));
  await world.skip(DAY / 24);
  await world.skip(days * DAY);
  const rows = await stored(world);
  expect({ name: rows.includes('Sample 1'), accessEvent: rows.includes('"action":"details"') }).toEqual(kept);
});

test('a form opened by command and a search for a recipient are in the access log, and a card’s forms are not', async () => {
  const world = await startWorld();
  const { lead, shop } = world;
  const [request, plan, heir] = [await world.request(), shop.addPlan(), shop.addShopper({ name: '성춘향' })];
  for (const button of ['approve', 'reject']) await lead.click(world.card(request), button);
  await lead.subs(`transfer ${plan.id}`);
  await lead.search('recipient', '춘향');
  await world.settle();
  const { db } = await storeAt(world.databaseUrl);
  const events = await db.selectFrom('access_log').selectAll().where('action', '=', 'lookup').orderBy('id').execute();
  expect(events.map(({ customer_id }) => customer_id)).toEqual([plan.userId, heir.id]);
});

test('five delayed bills get an alert each, six share one, and a note lasts as long as its bill', async () => {
  const world = await startWorld({ env: { BILL_POLL_SECONDS: '10', ERASE_AFTER_DAYS: '30', DIGEST: 'off' } });
  const { shop, viewer } = world;
  for (const count of [5, 6]) {
    for (let index = 0; index < count; index++) shop.addInvoice(shop.addPlan(), { state: 'delayed' });
    await world.seconds(20);
  }
  expect(world.posts()).toHaveLength(5 + 1);
  await viewer.click(world.posts()[0], 'add_note');
  await viewer.submit({ note: '월급날 재시도' });
  await world.skip(31 * DAY);
  expect(await stored(world)).toContain('월급날');
});

test('Replace takes up to six items, a sign-up cannot be withdrawn, and a price must be in won', async () => {
  const { lead, shop, request } = await startWorld();
  await lead.subs(`adjust ${shop.addPlan().id}`);
  await lead.click(lead.modal, 'adjust_mode', 'replace');
  for (let rows = 1; rows < 6; rows++) await lead.click(lead.modal, 'adjust_row');
  expect(buttonsOf(lead.modal)).not.toContain('adjust_row');
  await lead.subs(`withdraw ${(await request('signup')).id}`);
  expect(textOf(lead.modal)).toContain('A sign-up cannot be withdrawn');
  await lead.subs(`price ${shop.addPlan({ unit: 2 }).id}`);
  expect(textOf(lead.modal)).toContain('not in won');
});

test('a period means the day that goes with the status', async () => {
  const { shop, viewer, clock, synced } = await startWorld({ dialect: 'sdk' });
  const [yesterday, today] = [clock.time - DAY, clock.time];
  const plan = shop.addPlan({ createdAt: yesterday });
  const paid = shop.addInvoice(plan, { dueAt: yesterday, paidAt: today });
  const attempts = { count: 1, at: today, error: 'no' };
  const failed = shop.addInvoice(plan, { state: 'failed', dueAt: yesterday, attempts });
  shop.policies.cancelsDebtOnEnding = false;
  const request = shop.ask('termination', plan, { createdAt: yesterday });
  shop.approve(request);
  await synced();
  for (const { list, record, listedOn } of [
    { list: 'bills', record: paid, listedOn: { yesterday: true, today: false } },
    { list: 'bills paid', record: paid, listedOn: { yesterday: false, today: true } },
    { list: 'bills failed', record: failed, listedOn: { yesterday: true, today: true } },
    { list: 'requests', record: request, listedOn: { yesterday: true, today: false } },
    { list: 'requests approved', record: request, listedOn: { yesterday: true, today: true } },
    { list: 'list', record: plan, listedOn: { yesterday: true, today: false } },
    { list: 'list terminated', record: plan, listedOn: { yesterday: false, today: true } },
  ]) {
    const isListed = async (day) => targetsOf(await viewer.subs(`${list} ${day}`)).includes(record.id);
    expect({ yesterday: await isListed('yesterday'), today: await isListed('today') }, list).toEqual(listedOn);
  }
});

test('every default in docs/settings.md is what an unset setting reads as', () => {
  const rows = [...readFileSync('docs/settings.md', 'utf8').matchAll(/^\| `(\w+)` \| (.*?) ?\|/gm)];
  const defaults = readWith({});
  for (const [, name, cell] of rows.filter(([, name]) => name !== 'BOOTPAY_REQUEST_TYPES')) {
    if (cell.startsWith('`')) expect(readWith({ [name]: cell.slice(1, -1) })[name], name).toEqual(defaults[name]);
    if (['none', 'nobody', 'off'].includes(cell)) expect(defaults[name] ?? [], name).toEqual([]);
    if (cell === 'required') expect(() => readWith({ [name]: '' })).toThrow(`${name} is missing`);
  }
  expect(rows.length).toBeGreaterThan(40);
});

test.each([
  { name: 'BOOTPAY_TIMEOUT_SECONDS', within: '60', beyond: '61' },
  { name: 'BILL_POLL_SECONDS', within: '1', beyond: '0.5' },
  { name: 'REJECT_REASONS', within: 'a|b|c|d|e|f|g|h|i|j', beyond: 'a|b|c|d|e|f|g|h|i|j|k' },
])('$name takes $within, and not $beyond', ({ name, within, beyond }) => {
  expect(() => readWith({ [name]: within })).not.toThrow();
  expect(() => readWith({ [name]: beyond })).toThrow(name);
});

test('each metric in docs/operations.md is served, and failing bills, customers and quotes leave the desk ready', async () => {
  const world = await startWorld({ dialect: 'sdk', env: { BILL_POLL_SECONDS: '10' } });
  world.bootpay.faults.add(isWrite, fault.reset);
  await world.lead.act('pause', world.shop.addPlan());
  world.bootpay.faults.add(({ path }) => /bills|^users|calculate/.test(path), fault.badGateway, always);
  await world.request();
  await world.skip(3 * MINUTE);
  expect(await world.readiness()).toMatchObject({ ready: true, bills: false, customers: false, quote: false });
  const metrics = await (await fetch(world.url('/metrics'))).text();
  const sampleOf = (name) => new RegExp(`^subsdesk_${name}(?:{source="bills"})? (\\d+)$`, 'm').exec(metrics)?.[1];
  expect(Object.fromEntries(rowsUnder('operations', '| Metric').map((name) => [name, sampleOf(name)]))).toEqual({
    ready: '1',
    database_up: '1',
    unconfirmed_operations: '1',
    sweep_age_seconds: '0',
    sync_complete: '1',
    sync_age_seconds: expect.stringMatching(/^[1-9]\d\d$/),
    source_up: '0',
    undelivered_messages: '0',
    leader: '1',
    unreadable_rows_total: '0',
  });
});

test('hosts in NO_PROXY bypass the proxy', async () => {
  const proxy = createServer().on('connect', (_, client) => client.destroy());
  onTestFinished(() => close(proxy));
  const HTTPS_PROXY = `http://127.0.0.1:${await listen(proxy, 0, '127.0.0.1')}`;
  const world = await startWorld({ env: { HTTPS_PROXY, NO_PROXY: '127.0.0.1' } });
  expect(world.card(await world.request())).toBeDefined();
});
