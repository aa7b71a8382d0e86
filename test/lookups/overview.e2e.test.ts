import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { oldShopWorld } from '../support/old-shop.js';
import { always, leadOf, textOf } from '../support/stage.js';

const at = (date) => Date.parse(`${date}T00:00+09:00`);
const inDecember = (time) => time >= at('2026-12-01') && time < at('2027-01-01');
const won = (amounts) => `₩${amounts.reduce((sum, amount) => sum + amount, 0).toLocaleString('en')}`;
const entryOf = (reply, label) => reply.blocks.find(({ text }) => text?.text.startsWith(`*${label}*\n`));
const figureOf = (reply, label) => entryOf(reply, label)?.text.text.slice(label.length + 3);
const emptyShop = async (options) => (await oldShopWorld({ subscriptions: 0, dialect: 'sdk', ...options })).loaded();

describe.each(['docs', 'sdk'])('in an old shop, in the %s dialect', (dialect) => {
  test('the figures are the sandbox’s own, and each opens a list with the same total', async () => {
    const world = await (await oldShopWorld({ dialect, subscriptions: 120, ages: [0, 20] })).loaded();
    const { shop, viewer } = world;
    const [bills, plans] = [[...shop.invoices.values()], [...shop.plans.values()]];
    const active = plans.filter(({ state }) => state === 'active');
    const paid = bills.filter(({ state, paidAt }) => state === 'paid' && inDecember(paidAt));
    const refunded = paid.filter((bill) => bill.refunded);
    const coffee = paid.filter(({ planId }) => shop.plan(planId).product === '원두 정기배송');
    const due = bills.filter(({ state, dueAt }) => state === 'due' && dueAt < at('2027-01-18'));
    const prices = (some) => won(some.map(({ price }) => price));
    const expected = [
      { label: 'Active subscribers', rows: active },
      { label: 'New subscriptions', rows: plans.filter(({ createdAt }) => inDecember(createdAt)) },
      { label: 'Ended subscriptions', rows: plans.filter(({ terminatedAt }) => inDecember(terminatedAt)) },
      { label: 'Collected', rows: paid, sum: prices(paid) },
      { label: 'Refunded', rows: refunded, sum: won(refunded.map((bill) => bill.refunded)) },
      { label: 'Due in the next 7 days', rows: due, sum: prices(due) },
    ];

    world.bootpay.calls.length = 0;
    for (const { label, rows, sum } of expected) {
      expect(rows.length, `${label} must count something`).toBeGreaterThan(0);
      const reply = await viewer.subs('overview last month');
      expect(figureOf(reply, label).split(' · ')[0], label).toBe(sum ?? `${rows.length}`);
      await viewer.click({ ...reply, blocks: [entryOf(reply, label)] }, 'lookup_open');
      expect(leadOf(viewer.reply), label).toContain(` · ${rows.length} in all${sum ? ` · ${sum}` : ''}`);
    }
    const reply = await viewer.subs('overview last month');
    expect(figureOf(reply, 'Monthly recurring revenue')).toBe(prices(active));
    expect(await world.ask('list active')).toContain(`${active.length} subscribers · ${prices(active)} a month`);
    expect(figureOf(reply, 'Collected by product')).toContain(`원두 정기배송: ${prices(coffee)}`);
    expect(await world.ask('bills paid last month product:원두')).toContain(`in all · ${prices(coffee)}`);
    expect(world.bootpay.calls).toEqual([]);
  });
});

test.each(['overview', '요약', 'mrr', 'revenue', '이번달 요약', 'what is our MRR?'])(
  '“%s” opens this month’s overview',
  async (line) => {
    expect(await (await emptyShop()).ask(line)).toMatch(/^\*Overview\* · (2027-01-01 – 2027-01-11|January 2027)/);
  },
);

test('recurring revenue spreads each interval over a month, and counts separately the subscriptions that it cannot convert', async () => {
  const world = await emptyShop({ dialect: 'docs' });
  const { shop } = world;
  const { userId } = shop.addPlan({ price: 10_000 });
  shop.addPlan({ userId, price: 120_000, interval: 'yearly' });
  shop.addPlan({ price: 5000, interval: 'when_the_moon_is_full' });
  shop.addPlan({ price: 20, unit: 2 });
  shop.pause(shop.addPlan({ price: 70_000 }));
  await world.synced();
  const reply = await world.viewer.subs('mrr');
  expect(figureOf(reply, 'Monthly recurring revenue')).toMatch(/^₩20,000\D+2\D+$/);
  expect(figureOf(reply, 'Active subscribers')).toBe('3 · 4 subscriptions');
});

test('a renewal that has no bill yet is counted apart from the bills that fall due', async () => {
  const world = await emptyShop();
  const { shop, clock } = world;
  const [soon, later] = [clock.time + 3 * DAY, clock.time + 8 * DAY];
  shop.addInvoice(shop.addPlan({ nextBillingAt: soon }), { state: 'due', dueAt: soon, price: 1000 });
  shop.addInvoice(shop.addPlan({ nextBillingAt: later }), { state: 'due', dueAt: later });
  shop.addPlan({ nextBillingAt: soon, price: 2000 });
  await world.synced();
  const reply = await world.viewer.subs('overview');
  expect(figureOf(reply, 'Due in the next 7 days')).toBe('₩1,000 · 1 bill');
  expect(figureOf(reply, 'Renewals with no bill yet')).toBe('₩2,000 · 1 subscription');
  await world.viewer.click({ ...reply, blocks: [entryOf(reply, 'Renewals with no bill yet')] }, 'lookup_open');
  expect(leadOf(world.viewer.reply)).toContain('1 in all · ₩2,000');
});

test('many products take pages, and none is left out', async () => {
  const world = await emptyShop();
  const { shop, viewer, clock } = world;
  for (let number = 1; number <= 11; number++)
    shop.addInvoice(shop.addPlan({ product: `Box ${number}` }), {
      price: number * 1000,
      paidAt: clock.time,
      refunded: 1,
    });
  await world.synced();
  const boxesIn = (reply) => [...textOf(reply).matchAll(/^Box (\d+):/gm)].map(([, number]) => Number(number));
  const first = boxesIn(await viewer.subs('overview'));
  await viewer.click(viewer.reply, 'lookup_next');
  expect([...first, ...boxesIn(viewer.reply)]).toEqual([11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1]);
});

test('refunds are unknown, and not ₩0, where Bootpay’s bills never mention them', async () => {
  const world = await emptyShop();
  const silent = async (proceed) =>
    fault.reply(JSON.parse((await proceed()).body, (key, value) => (key === 'cancelled_price' ? undefined : value)))();
  world.bootpay.faults.add(({ path }) => path.startsWith('order_subscription_bills'), silent, always);
  world.shop.addInvoice(world.shop.addPlan(), { paidAt: world.clock.time });
  await world.synced();
  expect(figureOf(await world.viewer.subs('overview'), 'Refunded')).toMatch(/^unknown · Bootpay leaves 1 unclear/);
});

test('while the shop is loading, every figure is marked as a minimum or as unknown', async () => {
  const world = await oldShopWorld({ env: { SYNC_CALLS_PER_SECOND: '1' } });
  const reply = await world.viewer.subs('overview');
  expect(textOf(reply)).toContain('still loading');
  const figures = reply.blocks.flatMap(({ text }) => /^\*.+\*\n(.*)/.exec(text?.text ?? '')?.[1] ?? []);
  expect(figures.length).toBeGreaterThan(6);
  expect(figures.filter((figure) => !/^(?:.*: )?(?:at least|unknown)/.test(figure))).toEqual([]);
});
