import { expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { planWithBills, statementOf, sumOf } from '../../support/accounts.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { always, fieldOf, textOf } from '../../support/stage.js';

const leanShop = async (dialect, options) =>
  (await oldShopWorld({ dialect, subscriptions: 0, quirks: { leanRows: true }, ...options })).loaded();

const figureOf = async (world, label, period = 'all') =>
  new RegExp(`\\*${label}\\*\\n(.*)`).exec(await world.ask(`overview ${period}`))?.[1];

/** Changes the JSON of Bootpay's replies on one route. */
const rewrite = ({ bootpay }, route, change) =>
  bootpay.faults.add(
    ({ path }) => route.test(path),
    async (proceed) => {
      const reply = await proceed();
      return { ...reply, body: JSON.stringify(change(JSON.parse(reply.body))) };
    },
    always,
  );

test('a first payment stands when only the second bill, which failed, gets a cycle number', async () => {
  const world = await leanShop('docs');
  const signup = await world.request('signup');
  await world.lead.decide('approve', signup);
  world.shop.runBilling();
  await world.synced();
  const booked = await world.ledger();
  expect(sumOf(booked, 'first_payment')).toBe(29_900);

  signup.declines = true;
  world.clock.time += 35 * DAY;
  world.shop.runBilling();
  await world.synced();
  const failed = world.shop.billing.of(signup).find(({ cycle }) => cycle === 2);
  expect(await world.ask(`bill ${failed.id}`)).toMatch(/cycle 2/i);
  await world.synced();
  expect(await world.ledger()).toEqual(booked);
});

test('opening one unrefunded bill does not turn unknown refunds into ₩0', async () => {
  const world = await leanShop('docs');
  const { bills } = planWithBills(world, ['paid', 'paid', 'due']);
  bills[1].refunded = 5000;
  await world.synced();
  expect(await figureOf(world, 'Refunded')).toContain('unknown');
  await world.viewer.subs(`bill ${bills[0].id}`);
  expect(await figureOf(world, 'Refunded')).toContain('unknown');
});

test('a contract that never began has not paid its first cycle, although Bootpay counts it as 1', async () => {
  const world = await leanShop('sdk');
  const [trial, refused] = [await world.request('signup', {}, { trialDays: 14 }), await world.request('signup')];
  await world.lead.decide('approve', trial);
  await world.lead.decide('reject', refused, { reason: '서비스 지역이 아니에요' });
  await world.synced();
  await world.lead.subs(`adjust ${trial.id}`);
  expect(fieldOf(world.lead.modal, 'cycles').initial_value).toBe('1');
  expect(await figureOf(world, 'New subscriptions')).toBe('1');
  expect(await figureOf(world, 'Ended subscriptions')).toBe('0');
});

test('a first payment is in the statement when the subscription has only its start of service', async () => {
  const world = await leanShop('sdk');
  world.shop.decideSignup(world.shop.addPlan({ state: 'pending' }), true);
  world.shop.runBilling();
  await world.synced();
  expect(sumOf((await statementOf(world)).rows, 'First payment')).toBe(29_900);
});

test.each(['docs', 'sdk'])('a service end that the quote puts weeks ahead is shown, in %s', async (dialect) => {
  const world = await leanShop(dialect);
  const plan = world.shop.addPlan({ quotedEndAt: Date.parse('2027-02-10T00:00+09:00') });
  const note = 'service ending on 2027-02-10, not today';
  const quote = await world.ask(`quote ${plan.id}`);
  expect(quote).toContain(note);
  expect(quote).not.toContain('Cost to end today');
  await world.lead.subs(`terminate ${plan.id}`);
  expect(textOf(world.lead.modal)).toContain(note);
  const request = world.shop.ask('termination', plan);
  await world.poll();
  expect(textOf(world.card(request))).toContain(note);
});

test('two products with one name are two rows, and a past bill stays with the product that it was for', async () => {
  const world = await leanShop('sdk');
  planWithBills(world, ['paid'], { product: '렌탈', productId: 'a'.repeat(24), price: 10_000 });
  const { plan } = planWithBills(world, ['paid'], { product: '렌탈', productId: 'b'.repeat(24), price: 20_000 });
  plan.product = '새 상품';
  await world.synced();
  const overview = await world.ask('overview all');
  expect([...overview.matchAll(/^렌탈.*: (₩[\d,]+)/gm)].map(([, sum]) => sum)).toEqual(['₩20,000', '₩10,000']);
  expect(overview).not.toContain('새 상품');
});

test('a subscription is new in the month in which it began, not the one in which it was asked for', async () => {
  const world = await leanShop('docs');
  world.shop.decideSignup(world.shop.addPlan({ state: 'pending', createdAt: world.clock.time - 20 * DAY }), true);
  await world.synced();
  expect(await figureOf(world, 'New subscriptions', 'last month')).toBe('0');
  expect(await figureOf(world, 'New subscriptions', 'this month')).toBe('1');
});

test('a paid bill whose row leaves its amount unclear has its detail read once', async () => {
  const world = await leanShop('docs');
  const { bills } = planWithBills(world, ['paid']);
  bills[0].paid = 24_900;
  rewrite(world, /bills$/, ({ count, list }) => ({
    count,
    list: list.map((row) => ({ ...row, order_subscription_transaction: { purchase_price: 99_000 } })),
  }));
  for (let round = 0; round < 3; round++) await world.synced();
  expect(await figureOf(world, 'Collected')).toMatch(/^₩24,900/);
  expect(world.bootpay.calls.filter(({ path }) => path.endsWith(bills[0].id))).toHaveLength(1);
});

test('a list whose own counters add up to more than it gives has no exact total', async () => {
  const world = await leanShop('sdk');
  world.shop.addPlan();
  rewrite(world, /^order_subscriptions$/, (body) => ({ ...body, sum_active: 1, sum_terminated: 40 }));
  await world.synced();
  expect(await world.ask('list')).toMatch(/at least 1[\s\S]*incomplete/);
});

test('a list that lacks a subscription which a bill names has no exact total', async () => {
  const world = await leanShop('sdk');
  world.shop.addPlan();
  const { plan } = planWithBills(world, ['paid'], { state: 'terminated' });
  rewrite(world, /^order_subscriptions$/, ({ list }) => {
    const shown = list.filter((row) => row.order_subscription_id !== plan.id);
    return { count: shown.length, list: shown };
  });
  for (let round = 0; round < 3; round++) await world.synced();
  expect(await world.ask('list')).toMatch(/at least 2[\s\S]*incomplete/);
});

test('a bill that fails and is cancelled between two reads is written off, although its row shows no failure', async () => {
  const world = await leanShop('docs');
  const { plan } = planWithBills(world, ['paid', 'due'], { declines: true, nextBillingAt: world.clock.time + DAY });
  await world.synced();
  world.clock.time += 2 * DAY;
  world.shop.runBilling();
  world.shop.terminate(plan);
  await world.synced();
  await world.synced();
  expect(await world.ledger()).toMatchObject([{ kind: 'write_off', written_off: 29_900 }]);
});

test('the amount that only a failed bill’s detail gives is what failed, and no adjustment', async () => {
  const world = await leanShop('docs');
  planWithBills(world, ['just failed']).bills[0].paid = 36_900;
  await world.synced();
  expect((await statementOf(world)).text).toMatch(/failed ₩36,900\n(?!. Adjusted ₩7)/);
});

test('a discounted bill is written off at what it asked for, although its row gives only the price', async () => {
  const world = await leanShop('docs');
  const { plan, bills } = planWithBills(world, ['just failed']);
  bills[0].paid = 26_900;
  await world.synced();
  world.shop.terminate(plan);
  await world.synced();
  await world.synced();
  expect(await world.ledger()).toMatchObject([{ kind: 'write_off', written_off: 26_900 }]);
});

test('an old failed bill that is paid before the desk has read it counts as recovered', async () => {
  const world = await leanShop('docs');
  const { bills } = planWithBills(world, ['failed', 'paid', 'due']);
  Object.assign(bills[0], { state: 'paid', paidAt: world.clock.time });
  await world.synced();
  await world.synced();
  expect((await statementOf(world)).text).toContain('Recovered ₩29,900');
});

test('an old debt, which gets no alert, is what its bill asks for and not the price in its row', async () => {
  const world = await leanShop('docs', {
    before(stage) {
      planWithBills(stage, ['failed', 'paid', 'due']).bills[0].paid = 56_900;
    },
  });
  await world.synced();
  expect(await world.ask('unpaid')).toContain('₩56,900');
  expect((await statementOf(world)).text).toMatch(/failed ₩56,900/);
});

test('an approval is never booked, even briefly, when another request had ended the contract', async () => {
  const world = await leanShop('docs');
  const { shop, clock } = world;
  const late = await world.request();
  const first = shop.ask('termination', shop.plan(late.planId));
  shop.approve(first);
  clock.time += 3 * MINUTE;
  shop.approve(late);
  await world.poll();
  await world.synced();
  expect(await world.ledger()).toMatchObject([{ outcome: `request:${first.id}`, sign: 1 }]);
  expect(textOf(world.card(late))).toContain('had already ended');
});

test('in a long queue, a card shows its new cycle as soon as the copy has it', async () => {
  const world = await leanShop('sdk');
  const { shop, clock } = world;
  const billed = [0, 15, 30];
  const waiting = Array.from({ length: 45 }, (_, index) =>
    shop.ask('pause', shop.addPlan(billed.includes(index) ? { nextBillingAt: clock.time + 60 * MINUTE } : {})),
  );
  await world.seconds(60);
  await world.synced();
  clock.time += 61 * MINUTE;
  shop.runBilling();
  await world.poll();
  for (const index of billed) expect(textOf(world.card(waiting[index]))).toContain('cycle 7 of');
});

test('a charge stays booked when its bill fails and is cancelled between two reads', async () => {
  const world = await leanShop('docs');
  const { shop, clock, bootpay } = world;
  const plan = shop.addPlan();
  await world.lead.act('adjust', plan, { direction: 'charge', name: '설치비', amount: '1000', cycles: '7' });
  await world.synced();
  plan.declines = true;
  clock.time = plan.nextBillingAt + 5 * DAY;
  shop.runBilling();
  shop.terminate(plan);
  const mend = bootpay.faults.add(({ path }) => /bills\/\w+$/.test(path), fault.badGateway, always);
  await world.synced();
  mend();
  await world.synced();
  await world.synced();
  expect(await world.ledger()).toMatchObject([{ adjustment: 1000 }, { written_off: 30_900 }]);
});

test('a first bill that fails and is paid before any detail is read is recovered at what was paid', async () => {
  const world = await leanShop('docs');
  const { shop, bootpay } = world;
  const isDetail = ({ path }) => /^order_subscription(?:s|_bills)\/\w+$/.test(path);
  const mend = bootpay.faults.add(isDetail, fault.badGateway, always);
  const plan = shop.addPlan({ state: 'pending', setupPrice: 10_000, declines: true });
  shop.decideSignup(plan, true);
  await world.synced();
  plan.declines = false;
  shop.billing.charge(plan, shop.billing.of(plan)[0]);
  await world.synced();
  mend();
  for (let round = 0; round < 3; round++) await world.synced();
  const { text } = await statementOf(world);
  expect(text).toMatch(/Newly failed\D*39,900/);
  expect(text).toMatch(/Recovered\D*39,900/);
});
