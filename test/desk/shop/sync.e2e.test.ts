import { describe, expect, test } from 'vitest';
import * as feeds from '../../../src/desk/shop/sql/feeds.js';
import { DAY, HOUR, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { differencesBetween } from '../../support/copy.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { always, textOf } from '../../support/stage.js';
import { holding } from '../../support/world.js';

const SLOW = { SYNC_CALLS_PER_SECOND: '3' };
const isBillPage = ({ path, query }) =>
  path === 'order_subscription_bills' && !query.status && !query.order_subscription_id;
const differences = async (world) => differencesBetween(await world.db(), world.shop);
const billsIn = ({ shop }, state) => [...shop.invoices.values()].filter((bill) => bill.state === state);
const activePlans = ({ shop }) => [...shop.plans.values()].filter(({ state }) => state === 'active');
const fail = (world, bill) =>
  Object.assign(bill, { state: 'retrying', attempts: { count: 1, at: world.clock.time, error: '잔액 부족' } });

describe.each([
  { dialect: 'docs', oldestFirst: false, ignoresFilters: false },
  { dialect: 'sdk', oldestFirst: true, ignoresFilters: false },
  { dialect: 'sdk', oldestFirst: false, ignoresFilters: true },
  { dialect: 'docs', oldestFirst: true, ignoresFilters: true },
])('$dialect, oldest first: $oldestFirst, filters ignored: $ignoresFilters', ({ dialect, ...quirks }) => {
  const open = (options) =>
    oldShopWorld({ dialect, subscriptions: 40, quirks: { maxPageSize: 8, ...quirks }, ...options });

  test('the first load copies the shop, and its history is one message', async () => {
    const world = await (await open()).loaded();
    expect(await differences(world)).toEqual([]);
    const failed = billsIn(world, 'failed');
    const owed = failed.reduce((sum, { price }) => sum + price, 0).toLocaleString('en');
    expect(world.alerts()).toEqual([
      expect.stringMatching(
        new RegExp(`${failed.length} bills were already failed.*\\n${failed.length} still unpaid, ₩${owed}\\n`),
      ),
    ]);
    expect(world.posts()).toEqual([]);
  });

  test('cards, decisions, alerts and a customer’s page work during the first load, and no total looks exact', async () => {
    const world = await open({ env: { ...SLOW, BILL_POLL_SECONDS: '10' } });
    const { shop } = world;
    const signup = await world.request('signup');
    await world.lead.decide('approve', signup);
    expect(signup.state).toBe('active');

    const debtor = shop.addPlan({ userId: shop.addShopper({ name: '놀부' }).id });
    const bill = shop.addInvoice(debtor, { state: 'failed' });
    await world.poll();
    expect(world.alerts().filter((alert) => alert.includes(bill.id))).toEqual([expect.stringContaining('놀부')]);
    expect(await world.ask('놀부')).toMatch(/Owes (at least )?₩29,900/);

    expect(await world.metric('sync_complete')).toBe(0);
    expect(await world.readiness()).toMatchObject({ ready: true, sync: true });
    for (const line of ['bills', 'list', 'requests', 'unpaid', 'bills paid 2020-01']) {
      const answer = await world.ask(line);
      expect(answer, line).toContain('still loading');
      expect(answer, line).not.toMatch(/\d in all|Nothing matches/);
    }
  });

  test('a termination during the first load is sent once its subscription’s bills can be checked', async () => {
    const world = await open({ env: SLOW });
    const request = await world.request();
    await world.lead.decide('approve', request, world.atOnce);
    const waits = world.bootpay.quirks.ignoresFilters;
    expect(request.state).toBe(waits ? 'pending' : 'approved');
    if (waits) expect(textOf(world.card(request))).toContain('bills are not all read yet');
    else expect(textOf(world.card(request))).not.toContain('bills are not all read yet');
    await world.loaded();
    await world.seconds(15);
    expect(request.state).toBe('approved');
  });

  test('a bill that falls due in mid-list and fails is announced within one bill check', async () => {
    const world = await (await open()).loaded();
    const bill = billsIn(world, 'due')[2];
    await world.skip(bill.dueAt - world.clock.time + HOUR);
    fail(world, bill);
    await world.skip(5 * MINUTE);
    expect(world.alerts().slice(1)).toEqual([expect.stringMatching(new RegExp(`잔액 부족[\\s\\S]*${bill.id}`))]);
  });

  test('a billing run that fails on many pages is one summary, or two', async () => {
    const world = await (await open()).loaded();
    const due = billsIn(world, 'due');
    for (const bill of due) fail(world, bill);
    await world.skip(5 * MINUTE);
    expect(world.alerts().slice(1).length).toBeOneOf([1, 2]);
    expect(await world.ask('bills retrying')).toContain(`${due.length} in all`);
  });

  test('whatever is done in the console reaches the copy', { timeout: 180_000 }, async () => {
    const world = await (await open()).loaded();
    const { shop } = world;
    const [ended, paused, repriced, adjusted] = activePlans(world).slice(10);
    shop.terminate(ended);
    shop.pause(paused);
    shop.setPrice(repriced, 1000);
    const replaced = billsIn(world, 'due').find(({ planId }) => planId === adjusted.id);
    shop.invoices.delete(replaced.id);
    shop.addInvoice(adjusted, { state: 'due', dueAt: replaced.dueAt, price: 500 });
    billsIn(world, 'paid')[100].refunded = 7000;
    billsIn(world, 'failed')[3].state = 'paid';
    shop.shopper(ended.userId).name = '개명한 사람';
    // The slow pass reads a page every two minutes.
    for (let step = 0; step < 50 && (await differences(world)).length > 0; step++)
      for (const _ of [1, 2, 3]) await world.skip(2 * MINUTE);
    expect(await differences(world)).toEqual([]);
  });
});

test('an old request that still waits is found where the filter is ignored, and the queue says that it is loading', async () => {
  let request;
  const world = await oldShopWorld({
    env: SLOW,
    quirks: { ignoresFilters: true, maxPageSize: 5 },
    subscriptions: 30,
    before({ shop }) {
      request = Object.assign([...shop.changes.values()].filter(({ state }) => state === 'rejected')[10], {
        state: 'pending',
      });
    },
  });
  const answer = await world.ask('pending');
  expect(answer).toContain('still reading the shop');
  expect(answer).not.toContain('Nothing is waiting');
  await world.seconds(40);
  expect(world.cardsOf(request)).toHaveLength(1);
});

test('the first load resumes after a restart and after a 429, and reads no page a third time', async () => {
  const world = await oldShopWorld({ dialect: 'sdk', env: SLOW, subscriptions: 100 });
  await world.seconds(6);
  await world.restart();
  await world.seconds(3);
  world.bootpay.faults.add(isBillPage, fault.rateLimited(20), 2);
  await world.loaded();

  expect(await differences(world)).toEqual([]);
  const pages = world.bootpay.calls.filter(isBillPage).map(({ query }) => Number(query.page));
  const last = Math.ceil(world.shop.invoices.size / 50);
  const repeats = pages.filter((page, at) => page > 1 && page < last && pages.indexOf(page) < at);
  expect(repeats.length, 'pages read again, which only the two refused calls may be').toBeLessThanOrEqual(2);
});

test('rows that are deleted and added under a running load lose nothing', async () => {
  const world = await oldShopWorld({ dialect: 'sdk', env: SLOW, subscriptions: 40, quirks: { maxPageSize: 20 } });
  const { shop } = world;
  for (let round = 0; round < 10; round++) {
    await world.seconds(1);
    for (const bill of [...shop.invoices.values()].slice(-3)) shop.invoices.delete(bill.id);
    shop.addInvoice(activePlans(world)[round]);
  }
  await world.loaded();
  await world.synced();
  await world.seconds(30);
  await world.skip(10 * MINUTE);
  await world.seconds(90);
  expect(await differences(world)).toEqual([]);
  expect(await world.ask('bills')).toContain(`${shop.invoices.size} in all`);
});

test.each([
  ['3', 3],
  ['0.5', 0.5],
])('SYNC_CALLS_PER_SECOND=%s bounds all background reading during the load', async (setting, rate) => {
  const world = await oldShopWorld({ env: { SYNC_CALLS_PER_SECOND: setting }, subscriptions: 150 });
  await world.seconds(10);
  world.bootpay.calls.length = 0;
  await world.seconds(60);
  expect(world.bootpay.calls.length).toBeLessThanOrEqual(60 * rate + 2);
  expect(world.bootpay.calls.length).toBeGreaterThan(50 * rate);
});

test('a 429 slows the sync', async () => {
  const world = await oldShopWorld({ env: SLOW, subscriptions: 150 });
  await world.seconds(10);
  world.bootpay.faults.add(() => true, fault.reply({}, 429), 2);
  world.bootpay.calls.length = 0;
  await world.seconds(10);
  expect(world.bootpay.calls.length).toBeLessThan(15);
});

test('a webhook prompts the bill check too', async () => {
  const world = await (
    await oldShopWorld({ subscriptions: 10, env: { WEBHOOK_TOKEN: 'hook', BILL_POLL_SECONDS: '3600' } })
  ).loaded();
  const bill = fail(world, billsIn(world, 'due')[0]);
  await fetch(world.url('/bootpay/webhook/hook'), { method: 'POST' });
  await world.settle();
  expect(world.alerts().at(-1)).toContain(bill.id);
});

test('a slow read does not overwrite what a later one stored', async () => {
  const world = await (await oldShopWorld({ dialect: 'sdk', subscriptions: 4 })).loaded();
  const [plan] = activePlans(world);
  const { fault: hold, release } = holding({ afterApplying: true });
  const isDetail = ({ path }) => path === `order_subscriptions/${plan.id}`;
  world.bootpay.faults.add(isDetail, hold);
  world.patient = false;
  await world.viewer.subs(`quote ${plan.id}`);
  await expect.poll(() => world.bootpay.calls.some(isDetail)).toBe(true);

  plan.price = 777;
  world.clock.time += 1;
  await world.lead.subs(`quote ${plan.id}`);
  await expect.poll(() => world.lead.reply).toBeDefined();
  release();
  await Promise.all(world.apps.map((app) => app.idle()));
  expect(await differences(world)).toEqual([]);
});

test('a page that Bootpay never gives keeps every total from looking exact, and the channel hears of it', async () => {
  const world = await oldShopWorld({
    dialect: 'sdk',
    subscriptions: 20,
    before: ({ bootpay }) =>
      bootpay.faults.add((call) => isBillPage(call) && call.query.page === '4', fault.badGateway, always),
  });
  for (const _ of [1, 2]) await world.synced();
  expect(await world.ask('bills')).toMatch(/^\*Bills\* · at least \d+ · at least ₩/);
  expect(await world.readiness()).toMatchObject({ ready: true, sync: false });
  expect(world.posts().map(textOf)).toEqual([expect.stringContaining('The shop’s lists could not be read')]);

  world.bootpay.faults.clear();
  await world.seconds(120);
  expect(await world.ask('bills')).toContain(`${world.shop.invoices.size} in all`);
  expect(textOf(world.posts().at(-1))).toContain('working again');
});

test('a list whose `total` is not its `count` is counted by its rows', async () => {
  const inflated = async (proceed) => fault.reply({ ...JSON.parse((await proceed()).body), total: 1000 })();
  const world = await oldShopWorld({
    subscriptions: 0,
    dialect: 'sdk',
    before({ shop, bootpay }) {
      for (let count = 0; count < 120; count++) shop.addPlan();
      bootpay.faults.add(({ path }) => path === 'order_subscriptions', inflated, always);
    },
  });
  expect(await (await world.loaded()).ask('list')).toMatch(/^\*Subscriptions\* · 120 in all/);
});

test('an accepted extra row that is then deleted hides no later deletion', async () => {
  const world = await (await oldShopWorld({ subscriptions: 20 })).loaded();
  const { shop } = world;
  const db = await world.db();
  const [extra, later] = billsIn(world, 'paid').slice(100);
  await feeds.set(db, 'bills', { ...(await feeds.all(db)).feeds.bills, acceptedGap: -1 });
  shop.invoices.delete(extra.id);
  await world.ask(`bill ${extra.id}`);
  shop.invoices.delete(later.id);
  await world.skip(5 * MINUTE);
  const reply = await world.ask('bills');
  expect(reply).toContain('*Bills*');
  expect(reply).not.toContain(`${shop.invoices.size + 1} in all`);
});

test('a copy that is thrown away loads again, with no second alert and no case lost', async () => {
  const world = await (await oldShopWorld({ subscriptions: 20 })).loaded();
  await world.viewer.click(await world.viewer.subs('unpaid'), 'take_case');
  const before = world.alerts();
  await world.stop();
  for (const table of ['customers', 'subscriptions', 'bills', 'requests', 'products', 'feeds'])
    await (await world.db()).deleteFrom(`shop_${table}`).execute();
  await world.startReplica();
  await world.loaded();
  expect(await differences(world)).toEqual([]);
  expect(world.alerts()).toEqual(before);
  expect(await world.ask('unpaid')).toContain('Owner <@U0VIEWER>');
});

test('a write is checked against Bootpay, whatever the copy says', async () => {
  const world = await (await oldShopWorld({ subscriptions: 4 })).loaded();
  const [plan] = activePlans(world);
  await world.lead.subs(`pause ${plan.id}`);
  world.shop.terminate(plan);
  await world.lead.finish();
  expect(world.bootpay.writes).toEqual([]);
});

test('a key error does not empty the copy, or close a case', async () => {
  const world = await (await oldShopWorld({ subscriptions: 10, env: { ERASE_AFTER_DAYS: 'off' } })).loaded();
  const before = world.alerts();
  const lift = world.bootpay.faults.add(
    () => true,
    fault.reply({ error_code: 'PROJECT_CLIENT_KEY_NOT_FOUND' }, 404),
    always,
  );
  await world.ask(`bill ${billsIn(world, 'failed')[0].id}`);
  await world.skip(3 * DAY);
  lift();
  expect(await differences(world)).toEqual([]);
  expect(world.alerts()).toEqual(before);
});
