import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { planWithBills, statementOf, threadOf } from '../../support/accounts.js';
import { differencesBetween } from '../../support/copy.js';
import { blankLists, falseNotFounds, hollowLists } from '../../support/glitches.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { always, buttonsOf, targetsOf, textOf } from '../../support/stage.js';

const differences = async (world) => differencesBetween(await world.db(), world.shop);
const isBillPage = ({ path, query }) =>
  path === 'order_subscription_bills' && !query.status && !query.order_subscription_id;
const failPage = ({ bootpay }, page) =>
  bootpay.faults.add(
    (call) => isBillPage(call) && call.query.page === `${page}`,
    fault.reply({ error_code: 'SERVER_ERROR' }, 500),
    always,
  );
const minutes = async (world, count) => {
  for (let minute = 0; minute < count; minute++) await world.skip(15_000);
};

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  const open = async (options) => (await oldShopWorld({ dialect, subscriptions: 20, ...options })).loaded();

  async function withCase() {
    const world = await open({ subscriptions: 3 });
    const { plan, bills } = planWithBills(world, ['paid', 'just failed', 'due']);
    await world.synced();
    const alert = world.posts('C0BILLS').find((post) => targetsOf(post).includes(bills[1].id));
    return { world, plan, bill: bills[1], alert };
  }

  test('five minutes of blank lists and false “not found”s change no card, case, ledger entry or row', async () => {
    const { world, plan } = await withCase();
    const requests = [await world.request(), await world.request('signup')];
    await world.synced();
    const standing = async () => ({
      cards: requests.map((request) => buttonsOf(world.card(request))),
      alerts: world.alerts(),
      ledger: await world.ledger(),
    });
    const before = await standing();
    const ends = [blankLists(world), falseNotFounds(world)];
    for (let minute = 0; minute < 5; minute++) {
      await world.lead.subs(`bills ${plan.id}`);
      await minutes(world, 1);
    }
    expect(await standing()).toEqual(before);
    expect(await world.ask('bills')).not.toMatch(/· [\d,]+ in all|Nothing matches/);
    for (const end of ends) end();
    await minutes(world, 15);
    expect(await standing()).toEqual(before);
    expect(await differences(world)).toEqual([]);
    expect(await world.ask('bills')).toContain(`· ${world.shop.invoices.size} in all`);
  });

  test('a failed bill that is listed but never found is not written off', async () => {
    const { world, bill, alert } = await withCase();
    falseNotFounds(world, new RegExp(bill.id), 'ORDER_SUBSCRIPTION_BILL_NOT_FOUND');
    for (let look = 0; look < 3; look++) {
      await world.lead.subs(`bill ${bill.id}`);
      await minutes(world, 11);
    }
    expect(await world.ledger()).toEqual([]);
    expect(buttonsOf(alert)).toContain('take_case');
  });

  test('a record is not gone while no other of its kind answers, however long that lasts', async () => {
    const { world, plan, alert } = await withCase();
    blankLists(world, /bills/);
    falseNotFounds(world, /bills/);
    await world.lead.subs(`bills ${plan.id}`);
    await minutes(world, 45);
    expect(await world.ledger()).toEqual([]);
    expect(buttonsOf(alert)).toContain('take_case');
    expect(world.posts().map(textOf).join()).toContain('🔌');
  });

  test('a case follows a remade bill whose old id answers a plain NOT_FOUND', async () => {
    const { world, plan, bill, alert } = await withCase();
    const { shop, lead } = world;
    shop.policies.remakesBills = 'deleting';
    await lead.click(alert, 'take_case');
    await lead.click(alert, 'adjust');
    world.bootpay.faults.add(
      ({ path }) => path.endsWith(bill.id) && !shop.invoices.has(bill.id),
      fault.reply({ error_code: 'NOT_FOUND' }, 404),
      always,
    );
    await lead.finish({ direction: 'discount', name: '사과', amount: '10000' });
    await world.poll();
    expect(targetsOf(alert)).toContain(shop.billing.of(plan).at(-1).id);
    shop.runBilling();
    await world.synced();
    await world.synced();
    expect(threadOf(world, alert)).toEqual([expect.stringContaining('has been paid')]);
    expect((await statementOf(world, 'this month')).text).toContain('Recovered ₩19,900');
  });

  describe.each([false, true])('with the oldest first: %s', (oldestFirst) => {
    const quirks = { maxPageSize: 20, oldestFirst };

    test.each(['first', 'middle', 'last'])('the first load gets past a %s page that always fails', async (which) => {
      let mend;
      const world = await open({
        quirks,
        before(stage) {
          const last = Math.ceil(stage.shop.invoices.size / 20);
          mend = failPage(stage, { first: 1, middle: 9, last }[which]);
        },
      });
      expect((await differences(world)).length).toBeGreaterThan(0);
      expect((await differences(world)).length).toBeLessThanOrEqual(20);
      for (const line of ['bills', 'bills paid']) expect(await world.ask(line)).toMatch(/at least[\s\S]*incomplete/);
      mend();
      await minutes(world, 6);
      expect(await differences(world)).toEqual([]);
      expect(await world.ask('bills')).toContain(`· ${world.shop.invoices.size} in all`);
    });
  });

  test('no total is exact while the slow pass cannot read a page', async () => {
    const world = await open({ quirks: { maxPageSize: 40 } });
    expect(await world.ask('overview all')).toMatch(/\*Refunded\*\n₩/);
    failPage(world, 7);
    for (let page = 0; page < 12; page++) await world.skip(2 * MINUTE);
    expect(await world.ask('overview all')).toMatch(/\*Refunded\*\nat least ₩/);
  });

  test('lists that keep their counts and lose their rows are failed reads, which back off', async () => {
    const world = await open({ quirks: { maxPageSize: 20 } });
    const end = hollowLists(world);
    for (const plan of world.shop.plans.values()) world.shop.addInvoice(plan, { cycle: plan.cycle + 2, state: 'due' });
    world.bootpay.calls.length = 0;
    await world.seconds(300);
    expect(world.bootpay.calls.length).toBeLessThan(200);
    end();
    await minutes(world, 6);
    expect(await differences(world)).toEqual([]);
  });

  test('a failure dated before the first start is history, however late the desk reads it', async () => {
    const world = await open({ subscriptions: 3 });
    await world.skip(DAY);
    const before = world.alerts().filter((alert) => !alert.includes('already failed'));
    const plan = world.shop.addPlan();
    const attempts = { count: 3, at: world.clock.time - 40 * DAY, error: '한도 초과' };
    const bill = world.shop.addInvoice(plan, { cycle: 5, state: 'failed', attempts });
    await world.synced();
    expect(world.alerts().filter((alert) => !alert.includes('already failed'))).toEqual(before);
    expect(targetsOf(await world.viewer.subs('unpaid'))).toContain(bill.id);
  });
});

test('a reply of 1,900 rows, from a Bootpay that ignores the limit, is stored', async () => {
  const world = await oldShopWorld({
    dialect: 'sdk',
    subscriptions: 100,
    before({ bootpay }) {
      bootpay.quirks.maxPageSize = 5000;
      const ignoreLimit = (call) => isBillPage(call) && Object.assign(call.query, { limit: '5000' }) && false;
      bootpay.faults.add(ignoreLimit, fault.reset);
    },
  });
  await world.loaded();
  expect(world.shop.invoices.size).toBeGreaterThan(1900);
  expect(world.bootpay.calls.filter(isBillPage).filter(({ query }) => query.page !== '1')).toEqual([]);
  expect(await differences(world)).toEqual([]);
});

test('on a billing day the calls grow with the new bills, and not with the old debts', async () => {
  const world = await (await oldShopWorld({ dialect: 'sdk', subscriptions: 200 })).loaded();
  const { shop, bootpay } = world;
  const before = shop.invoices.size;
  for (const plan of shop.plans.values())
    if (plan.state === 'active') shop.addInvoice(plan, { cycle: plan.cycle + 2, state: 'due' });
  bootpay.calls.length = 0;
  await world.synced();
  expect(await differences(world)).toEqual([]);
  const pages = Math.ceil((shop.invoices.size - before) / 50);
  expect(bootpay.calls.filter(({ path }) => path.includes('bills')).length).toBeLessThan(pages + 15);
});
