import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { controlsIn } from '../../src/sandbox/local-slack/block-kit.js';
import { oldShopWorld } from '../support/old-shop.js';
import { sampleWorld } from '../support/sample-world.js';
import { always, buttonsOf, leadOf, targetsOf, textOf } from '../support/stage.js';
import { holding } from '../support/world.js';

const at = (date) => Date.parse(`${date}T00:00+09:00`);
const between = (time, from, to) => time >= at(from) && time < at(to);
const inDecember = (time) => between(time, '2026-12-01', '2027-01-01');
const figure = (number) => number.toLocaleString('en');
const totalOf = (bills) =>
  `${figure(bills.length)} in all · ₩${figure(bills.reduce((sum, { price }) => sum + price, 0))}`;
const lastFile = ({ slack }) => [...slack.workspace.files.values()].at(-1);
const rowsOf = ({ content }) => parse(content, { bom: true, columns: true });

describe.each(['docs', 'sdk'])('in an old shop, in the %s dialect', (dialect) => {
  const open = async (options) => (await oldShopWorld({ dialect, subscriptions: 80, ...options })).loaded();

  test('every list leads with its exact total and how fresh it is, and asks Bootpay nothing', async () => {
    const world = await open();
    await world.synced();
    const { shop } = world;
    const [bills, plans, changes] = [shop.invoices, shop.plans, shop.changes].map((table) => [...table.values()]);
    const paid = bills.filter(({ state, paidAt }) => state === 'paid' && inDecember(paidAt));
    const failed = bills.filter(({ state }) => state === 'failed');
    const product = ({ planId }) => shop.plan(planId).product;
    const debtor = shop.plan(failed.at(-1).planId);
    const atRisk = (some) => `Total ${totalOf(some).split(' · ').reverse().join(' · ')}`;
    const expected = {
      bills: totalOf(bills),
      'bills paid last month': totalOf(paid),
      '지난달 정수기 렌탈 결제 완료': totalOf(paid.filter((bill) => product(bill) === '정수기 렌탈')),
      '안마의자 청구': totalOf(bills.filter((bill) => product(bill) === '안마의자 렌탈')),
      'paid last month over 30,000': totalOf(paid.filter(({ price }) => price > 30_000)),
      '34,900원 결제': totalOf(bills.filter(({ price }) => price === 34_900)),
      'bills 2026-03-01..2026-03-10': totalOf(bills.filter(({ dueAt }) => between(dueAt, '2026-03-01', '2026-03-11'))),
      [`bills ${shop.shopper(debtor.userId).email}`]: totalOf(bills.filter(({ planId }) => planId === debtor.id)),
      unpaid: atRisk(failed),
      '200일 이상 연체': atRisk(failed.filter(({ dueAt }) => dueAt < at('2027-01-12') - 200 * DAY)),
      'list active': `${plans.filter(({ state }) => state === 'active').length} in all`,
      'list 원두 정기배송': `${plans.filter((plan) => plan.product === '원두 정기배송').length} in all`,
      'list under 2만원': `${plans.filter(({ price }) => price < 20_000).length} in all`,
      'list terminated last month': `${plans.filter(({ terminatedAt }) => inDecember(terminatedAt)).length} in all`,
      'requests rejected': `${changes.filter(({ state }) => state === 'rejected').length} in all`,
    };
    world.bootpay.calls.length = 0;
    for (const [line, total] of Object.entries(expected)) {
      expect(total, `${line} must match something`).not.toMatch(/\b0 in all/);
      const reply = await world.viewer.subs(line);
      expect(leadOf(reply), line).toContain(` · ${total}`);
      expect(textOf(reply), line).toContain('\nAs of 2027-01-11 13:');
    }
    expect(world.bootpay.calls).toEqual([]);
    expect(
      world.slack.workspace.messages.filter(({ visibleTo }) => visibleTo),
      'one reply each',
    ).toHaveLength(Object.keys(expected).length);
  });

  test('contracts that run out are listed where Bootpay gives the date, and counted as unknown where it does not', async () => {
    const world = await open();
    const active = [...world.shop.plans.values()].filter(({ state }) => state === 'active');
    const ending = active.filter(({ endsAt }) => between(endsAt, '2027-02-01', '2027-03-01'));
    expect(ending).not.toEqual([]);
    for (const line of ['다음달 만료 예정', 'list ending next month', 'contracts expiring in february'])
      expect(await world.ask(line), line).toMatch(
        dialect === 'sdk'
          ? `contract ends February 2027 · ${ending.length} in all`
          : /February 2027\n.*\n⚠️ \d+ more may belong here/,
      );
  });

  test('a list’s CSV has every row, sums to its total, and is in the access log', async () => {
    const world = await open();
    const { shop, viewer } = world;
    await viewer.click(await viewer.subs('bills'), 'list_csv');
    const rows = rowsOf(lastFile(world));
    expect(rows.map((row) => row['Bill id'].replace("'", '')).sort()).toEqual([...shop.invoices.keys()].sort());
    expect(rows.reduce((sum, row) => sum + Number(row.Amount), 0)).toBe(
      [...shop.invoices.values()].reduce((sum, { price }) => sum + price, 0),
    );
    expect(textOf(viewer.reply)).toContain(`The file (${figure(rows.length)} rows)`);
    const logged = await (await world.db())
      .selectFrom('access_log')
      .selectAll()
      .where('action', '=', 'export')
      .execute();
    expect(logged.map(({ customer_id }) => customer_id).sort()).toEqual([...shop.shoppers.keys()].sort());
  });
});

test('every list can be exported as a CSV by command, only by those who may see it', async () => {
  const world = await (
    await oldShopWorld({ subscriptions: 20, dialect: 'sdk', env: { ERASE_AFTER_DAYS: 'off' } })
  ).loaded();
  const { shop, lead } = world;
  const request = await world.request();
  await lead.decide('reject', await world.request(), { reason: 'no' });
  await world.synced();
  const { email } = shop.shopper(request.userId);
  await lead.subs(email);
  const failed = [...shop.invoices.values()].filter(({ state }) => state === 'failed');
  for (const { line, name, count } of [
    { line: 'pending csv', name: 'pending', count: 1 },
    { line: '미납 엑셀', name: 'unpaid', count: failed.length },
    { line: 'export requests', name: 'requests', count: shop.changes.size },
    { line: 'list csv', name: 'subscriptions', count: shop.plans.size },
    { line: 'customer Sample csv', name: 'customers', count: shop.shoppers.size },
    // Two rows for the rejection, and one for each of the five files above.
    { line: 'audit me csv', name: 'audit', count: 7 },
    { line: `access ${email} csv`, name: 'access', count: expect.any(Number) },
  ]) {
    await lead.subs(line);
    expect({ name: lastFile(world)?.name.split('-')[1], count: rowsOf(lastFile(world)).length }, line).toEqual({
      name,
      count,
    });
    expect(rowsOf(lastFile(world)), line).not.toHaveLength(0);
  }
  const files = world.slack.workspace.files.size;
  await world.intern.subs('bills csv');
  await world.viewer.subs(`access ${email} csv`);
  expect(world.slack.workspace.files.size).toBe(files);
});

test('a CSV from a copy that is still loading says so, in its name too', async () => {
  const world = await oldShopWorld({ env: { SYNC_CALLS_PER_SECOND: '1' } });
  expect(await world.ask('bills csv')).toContain('still loading');
  expect(lastFile(world).name).toContain('bills-incomplete');
});

test('an amount that is unknown or not in won is counted beside the sum, never in it', async () => {
  const world = await (await oldShopWorld({ subscriptions: 0 })).loaded();
  const { shop } = world;
  shop.addInvoice(shop.addPlan());
  shop.addInvoice(shop.addPlan({ unit: 2, price: 20 }));
  await world.synced();
  expect(leadOf(await world.viewer.subs('bills paid'))).toBe(
    '*Bills* · Paid · 2 in all · ₩29,900, and 1 of unknown amount',
  );
});

test('a transaction that paid three bills is not counted three times', async () => {
  const grouped = async (proceed) => {
    const { count, list } = JSON.parse((await proceed()).body);
    const transaction = { order_subscription_transaction_id: 't1', purchase_price: 30_000 };
    return fault.reply({
      count,
      list: list.map((row) => ({ ...row, purchase_price: undefined, order_subscription_transaction: transaction })),
    })();
  };
  const world = await oldShopWorld({
    subscriptions: 0,
    before({ shop, bootpay }) {
      for (const _ of [1, 2, 3]) shop.addInvoice(shop.addPlan({ price: 10_000 }));
      bootpay.faults.add(({ path }) => path === 'order_subscription_bills', grouped, always);
    },
  });
  expect(leadOf(await (await world.loaded()).viewer.subs('bills paid'))).toBe('*Bills* · Paid · 3 in all · ₩30,000');
});

test.each([{ ignoresFilters: false }, { ignoresFilters: true }])(
  'no cap hides the unpaid bill of a customer with 17 subscriptions (filters ignored: $ignoresFilters)',
  async ({ ignoresFilters }) => {
    let bill;
    const world = await oldShopWorld({
      subscriptions: 20,
      quirks: { ignoresFilters },
      before({ shop }) {
        const userId = shop.addShopper({ name: '허생' }).id;
        const plans = Array.from({ length: 17 }, () => shop.addPlan({ userId }));
        bill = shop.addInvoice(plans[0], { state: 'failed', price: 12_345 });
      },
    });
    await world.loaded();
    expect(await world.ask('허생')).toMatch(/Owes ₩12,345[\s\S]*Subscriptions: .*7 more/);
    expect(targetsOf(await world.viewer.subs('허생 미납 청구'))).toContain(bill.id);
    await world.lead.subs('pause 허생');
    await world.lead.click(world.lead.modal, 'lookup_open');
    expect(textOf(world.lead.modal)).toContain('17 in all');
  },
);

test('a page is refreshed from Bootpay first, and falls back to the copy when Bootpay is slow', async () => {
  const world = await (await oldShopWorld({ subscriptions: 4 })).loaded();
  const bill = [...world.shop.invoices.values()].findLast(({ state }) => state === 'due');
  const { name } = world.shop.shopper(world.shop.plan(bill.planId).userId);
  Object.assign(bill, { state: 'failed', price: 4321 });
  expect(await world.ask(name)).toContain('₩4,321');

  const { fault: hold, release } = holding();
  world.bootpay.faults.add(() => true, hold, always);
  expect(await world.ask(name)).toMatch(/from the local copy[\s\S]*₩4,321/);
  release();
});

test('when the probe of the invoice filter gets a 429, no unchecked row is listed', async () => {
  const world = await (await oldShopWorld({ subscriptions: 2, quirks: { ignoresFilters: true } })).loaded();
  world.bootpay.faults.add(({ query }) => query.keyword !== undefined, fault.reply({}, 429));
  const reply = await world.viewer.subs('bills invoice:INV-0');
  expect(textOf(reply)).toContain('or may have, so rows may be missing');
  expect(buttonsOf(reply)).toEqual([]);
});

test('a slow answer does not overwrite a form that was opened in its modal meanwhile', async () => {
  const world = await (await oldShopWorld({ subscriptions: 2 })).loaded();
  const { lead, shop, bootpay } = world;
  const plan = [...shop.plans.values()].find(({ state }) => state === 'active');
  await lead.openHome();
  await lead.click(lead.home, 'search', plan.id);
  const page = structuredClone(lead.modal);

  const { fault: hold, release } = holding();
  bootpay.faults.add(({ path }) => path.includes('calculate'), hold);
  world.patient = false;
  await lead.click(page, 'lookup_quote');
  await expect.poll(() => bootpay.calls.map(({ path }) => path).join()).toContain('calculate');
  await lead.click({ ...page, hash: lead.modal.hash }, 'pause');
  await expect.poll(() => lead.modal.callback_id).toBe('pause');
  release();
  await world.settle();
  expect(lead.modal.callback_id).toBe('pause');
});

test('a bill that is long past due and was never charged is pointed out beside the unpaid ones', async () => {
  const world = await (await oldShopWorld({ subscriptions: 0 })).loaded();
  const { shop, clock, viewer } = world;
  shop.addInvoice(shop.addPlan(), { state: 'due', dueAt: clock.time - DAY });
  shop.addInvoice(shop.addPlan(), { state: 'due', dueAt: clock.time - 35 * DAY, price: 7000 });
  await world.synced();
  expect(await world.ask('unpaid')).toContain('Also owed: 1 bill, ₩7,000');
  await viewer.click(viewer.reply, 'lookup_open');
  expect(leadOf(viewer.reply)).toContain('1 in all · ₩7,000');
});

test('a subscription that does not exist is not said to have no bills', async () => {
  const world = await (await oldShopWorld({ subscriptions: 4 })).loaded();
  expect(await world.ask('bills 34900')).toMatch(/^Nothing found for “34900”/);
});

describe('a list’s menus', () => {
  const choose = (person, label) => {
    const menu = person.reply.blocks
      .flatMap(controlsIn)
      .find(({ options }) => options?.some(({ text }) => text.text === label));
    return person.click(person.reply, menu.action_id, label);
  };

  test('change one filter each, in place, and keep the others', async () => {
    const { viewer } = await sampleWorld();
    const reply = await viewer.subs('놀부 청구');
    for (const label of ['Paid', 'Last month', '정수기 렌탈']) await choose(viewer, label);
    expect(leadOf(reply)).toBe('*Bills* · Paid · 정수기 렌탈 · 놀부 · December 2026 · 1 in all · ₩34,900');
    await choose(viewer, 'Any time');
    expect(leadOf(reply)).toBe('*Bills* · Paid · 정수기 렌탈 · 놀부 · 4 in all · ₩139,600');
  });

  test('all work, on every list', async () => {
    const { lead } = await sampleWorld();
    for (const list of ['bills', 'list', 'requests', 'pending', 'unpaid', 'audit', 'access 홍길동']) {
      const menus = (await lead.subs(list)).blocks.flatMap(controlsIn).filter(({ type }) => type === 'static_select');
      expect(menus.length, list).toBeGreaterThan(0);
      for (const { action_id, options } of menus) {
        const { text } = options.at(-1);
        await lead.click(await lead.subs(list), action_id, text.text);
        const chosen = lead.reply.blocks.flatMap(controlsIn).map(({ initial_option }) => initial_option?.text.text);
        expect(chosen, list).toContain(text.text);
      }
    }
  });
});
