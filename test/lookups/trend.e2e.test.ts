import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { fault } from '../../src/sandbox/faults.js';
import { oldShopWorld } from '../support/old-shop.js';
import { buttonsOf, isMethod, leadOf, textOf } from '../support/stage.js';

const at = (date) => Date.parse(`${date}T12:00+09:00`);
const lineOf = (text, start) => text.split('\n').find((line) => line.replaceAll('*', '').startsWith(start));
const chartsOf = ({ blocks }) =>
  blocks
    .filter(({ type }) => type === 'data_visualization')
    .map(({ chart }) => Object.fromEntries(chart.series[0].data.map(({ label, value }) => [label, value])));
const lastFile = ({ slack }) => [...slack.workspace.files.values()].at(-1);
const rowsOf = (file) => parse(file.content, { bom: true, columns: true });

/** Adds a subscription. Its ending has an approved request, from which the `docs` dialect takes the date. */
function subscribe(shop, began, ended = undefined, fields = {}) {
  const ending = ended && { state: 'terminated', terminatedAt: at(ended) };
  const plan = shop.addPlan({ createdAt: at(began), product: 'Tea', ...ending, ...fields });
  if (ended) shop.ask('termination', plan, { state: 'approved', createdAt: at(ended), decidedAt: at(ended) });
  return plan;
}

const shopWith = async (dialect, stock, options = {}) =>
  (await oldShopWorld({ dialect, subscriptions: 0, before: ({ shop }) => stock(shop), ...options })).loaded();

/** Eight customers in September, and one each who joins in October and November. Today is 2027-01-11. */
function tenCustomers(shop) {
  const steady = subscribe(shop, '2026-09-05');
  for (const date of ['2026-10-05', '2026-11-05', '2027-01-05'])
    shop.addInvoice(steady, { dueAt: at(date), price: 1000 });
  subscribe(shop, '2026-09-05', undefined, { state: 'paused' });
  subscribe(shop, '2026-09-05', '2026-10-20');
  // Has two subscriptions: ends the coffee in October, and the tea in December.
  const { userId: twice } = subscribe(shop, '2026-09-05', '2026-12-10');
  subscribe(shop, '2026-09-06', '2026-10-10', { userId: twice, product: 'Coffee' });
  // Leaves in October, and is back in December.
  const { userId: returns } = subscribe(shop, '2026-09-05', '2026-10-15');
  subscribe(shop, '2026-12-15', undefined, { userId: returns });
  // Ends the tea and takes up coffee within November.
  const { userId: switches } = subscribe(shop, '2026-09-05', '2026-11-03');
  subscribe(shop, '2026-11-20', undefined, { userId: switches, product: 'Coffee' });
  // Hands the subscription over in November, to someone who ends it in December.
  const handed = subscribe(shop, '2026-09-05', '2026-12-20');
  const transfer = { state: 'approved', createdAt: at('2026-11-09'), decidedAt: at('2026-11-10') };
  shop.ask('transfer', handed, { ...transfer, userId: shop.addShopper().id, recipientId: handed.userId });
  subscribe(shop, '2026-09-05', undefined, { product: 'Coffee' });
  subscribe(shop, '2026-10-03', '2026-10-25');
  // Neither of these two was ever a customer.
  shop.addPlan({ createdAt: at('2026-10-01'), state: 'rejected', cycle: 0 });
  shop.addPlan({ createdAt: at('2026-10-01'), state: 'pending' });
}

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('each month has the figures that were worked out by hand, on the screen, in the charts and in the CSV', async () => {
    const world = await shopWith(dialect, tenCustomers);
    const reply = await world.viewer.subs('trend since 2026-09');
    expect(textOf(reply).match(/^\*20.*/gm)).toEqual([
      '*2026-09* · collected ₩0 · new 9 · ended 0 · no customers at the start',
      '*2026-10* · collected ₩1,000 · new 1 · ended 4 · churn 25% (2 of 8) · 1 joined and left',
      '*2026-11* · collected ₩1,000 · new 1 · ended 1 · churn 0% (0 of 6)',
      '*2026-12* · collected ₩0 · new 1 · ended 2 · churn 33.3% (2 of 6)',
      '*2027-01* (partial: days 1–11) · collected ₩1,000 · new 0 · ended 0 · churn 0% (0 of 5)',
    ]);
    expect(chartsOf(reply)).toEqual([
      { '2026-09': 0, '2026-10': 1000, '2026-11': 1000, '2026-12': 0, '2027-01 (partial)': 1000 },
      { '2026-10': 25, '2026-11': 0, '2026-12': 33.3, '2027-01 (partial)': 0 },
    ]);

    await world.viewer.click(reply, 'list_csv');
    expect(lastFile(world).name).not.toContain('incomplete');
    expect(rowsOf(lastFile(world)).map((row) => Object.values(row).join())).toEqual([
      '2026-09-01 00:00:00,2026-09-30 23:59:59,0,9,0,0,0,,0,,',
      '2026-10-01 00:00:00,2026-10-31 23:59:59,1000,1,4,8,2,25,1,,',
      '2026-11-01 00:00:00,2026-11-30 23:59:59,1000,1,1,6,0,0,0,,',
      '2026-12-01 00:00:00,2026-12-31 23:59:59,0,1,2,6,2,33.3,0,,',
      '2027-01-01 00:00:00,2027-01-11 23:59:59,1000,0,0,5,0,0,0,yes,',
    ]);

    // Over the quarter, the customer who came back has not left, and the one who switched has left only the tea.
    const quarter = await world.ask('churn last quarter');
    expect(['All products', 'Tea', 'Coffee'].map((name) => lineOf(quarter, name))).toEqual([
      'All products: churn 25% (2 of 8) · 2 joined and left',
      'Tea: churn 42.9% (3 of 7) · 2 joined and left',
      'Coffee: churn 50% (1 of 2)',
    ]);
  });

  test('in an old shop, every month agrees with its overview, and Bootpay is not asked', async () => {
    const world = await (await oldShopWorld({ dialect, subscriptions: 80, ages: [0, 26] })).loaded();
    world.bootpay.calls.length = 0;
    const months = [
      ...(await world.ask('해지율')).matchAll(/^\*(20.*)\*.* collected (\S+) · new (\d+) · ended (\d+)/gm),
    ];
    expect(months).toHaveLength(12);
    for (const [, month, collected, began, ended] of months) {
      const overview = await world.ask(`overview ${month}`);
      expect(overview).toContain(`*Collected*\n${collected} ·`);
      expect(overview).toContain(`*New subscriptions*\n${began}\n*Ended subscriptions*\n${ended}\n`);
    }
    expect(await world.ask('trend all')).toContain('2024-11-01 – 2027-01-11\nThe latest 20 of 27 months');
    await world.ask('trend all csv');
    expect(rowsOf(lastFile(world))).toHaveLength(27);
    expect(world.bootpay.calls).toEqual([]);
  });

  test('the usual questions open the trend, for whole months', async () => {
    const world = await shopWith(dialect, tenCustomers);
    for (const [line, period] of [
      ['해지율', '2026-02-01 – 2027-01-11'],
      ['why are people cancelling', '2026-02-01 – 2027-01-11'],
      ['what is our churn rate?', '2026-02-01 – 2027-01-11'],
      ['고객들이 왜 해지하나요?', '2026-02-01 – 2027-01-11'],
      ['상품별 해지율 (기간 전체)', '2026-02-01 – 2027-01-11'],
      ['Churn by product, over the whole period', '2026-02-01 – 2027-01-11'],
      ['Latest reasons for leaving', '2026-02-01 – 2027-01-11'],
      ['최근 해지 사유', '2026-02-01 – 2027-01-11'],
      ['최근 6개월 매출 추이', '2026-08-01 – 2027-01-11'],
      ['trend last 12 months', '2026-02-01 – 2027-01-11'],
      ['지난달 해지율', 'December 2026'],
      ['추이 2027년', '2027-01-01 – 2027-01-11'],
    ])
      expect.soft(leadOf(await world.viewer.subs(line)), line).toBe(`*Trend* · ${period}`);
    expect(await world.ask('trend 2026-10-10..2026-11-30')).toContain('*2026-10* (partial: days 10–31)');
    expect(await world.ask('trend next month')).toContain('has not begun');
    for (const line of ['revenue by product by month', 'Tea churn', 'MRR trend'])
      expect.soft(await world.ask(line), line).toMatch(/^Not understood/);
  });

  test('the reasons are the customers’ own, are logged, and lose their names when shared', async () => {
    const world = await shopWith(dialect, () => undefined);
    const { lead, viewer, shop } = world;
    expect(await world.ask('trend')).toContain('The desk has none for this period');
    const moving = await world.request('termination', { reason: '=Moving <!channel>, call 010-1234-5678' });
    await lead.decide('approve', moving, world.atOnce);
    await lead.decide('reject', await world.request('termination', { reason: 'Stayed after all' }), { reason: 'no' });
    await world.request('transfer', { reason: 'Selling the shop' });
    await world.request('termination');
    await world.request('termination', { reason: 'Too dear' });
    await world.synced();
    const { name, email } = shop.shopper(moving.userId);
    const reply = await viewer.subs('why are people cancelling');
    expect(textOf(reply).match(/^•.*/gm)).toEqual([
      expect.stringMatching(/^• “Too dear” .* · Pending$/),
      `• “=Moving &lt;!channel&gt;, call 010-1234-5678” · ${name} · 프리미엄 플랜 · 2027-01-11`,
    ]);
    await viewer.click(reply, 'share');
    expect(textOf(world.posts().at(-1))).toContain('call 010-••••-5678” · 프리미엄 플랜');
    expect(textOf(await lead.subs(`access ${email}`))).toContain('trend');
    expect(await world.ask('trend last month')).not.toContain('•');

    await world.ask('requests csv');
    const rows = rowsOf(lastFile(world));
    expect(Object.keys(rows[0]).at(-1)).toBe('Reason');
    expect(rows.map(({ Reason }) => Reason)).toEqual([
      'Too dear',
      '',
      'Selling the shop',
      'Stayed after all',
      "'=Moving <!channel>, call 010-1234-5678",
    ]);
  });

  test('an ending with no date gives a minimum or no figure, and never a zero', async () => {
    const world = await shopWith(dialect, (shop) => {
      subscribe(shop, '2026-09-05');
      subscribe(shop, '2026-09-05', '2026-12-10');
      subscribe(shop, '2026-11-05', undefined, { state: 'terminated' });
    });
    const reply = await world.viewer.subs('trend 2026-10..2026-12');
    expect(textOf(reply).match(/ended .*· churn.*/g)).toEqual([
      'ended 0 · churn 0% (0 of 2)',
      'ended unknown · churn 0% (0 of 2)',
      'ended at least 1 · churn at least 33.3%',
    ]);
    expect(textOf(reply)).toContain('Bootpay does not say when');
    expect(chartsOf(reply)[1]).toEqual({ '2026-10': 0, '2026-11': 0 });
    expect(await world.ask('trend this month')).toContain('ended unknown · churn unknown');
    await world.viewer.click(reply, 'list_csv');
    expect(lastFile(world).name).toContain('incomplete');
    expect(rowsOf(lastFile(world))[1]).toMatchObject({
      'Ended subscriptions': '',
      'Joined and left': '',
      'Not exact': 'Ended subscriptions, Joined and left',
    });
  });

  test('while the shop is loading there is no rate, no zero and no chart', async () => {
    const world = await oldShopWorld({ dialect, env: { SYNC_CALLS_PER_SECOND: '1' } });
    await world.seconds(5);
    const reply = await world.viewer.subs('trend');
    expect(textOf(reply)).toContain('still loading');
    expect(textOf(reply)).not.toMatch(/%|₩0|(?:new|ended) \d|no customers/);
    expect(chartsOf(reply)).toEqual([]);
  });
});

test('where a chart cannot be shown, the text is', async () => {
  const world = await shopWith('sdk', tenCustomers);
  const { viewer, slack } = world;
  slack.faults.add(isMethod('respond'), fault.reply({ ok: false, error: 'invalid_blocks' }));
  const refused = await viewer.subs('trend');
  await viewer.openHome();
  await viewer.click(viewer.home, 'search', 'trend');
  for (const screen of [refused, viewer.modal]) {
    expect(chartsOf(screen)).toEqual([]);
    expect(textOf(screen)).toMatch(/churn 25% \(2 of 8\)[\s\S]*Churn by product[\s\S]*Latest reasons/);
    expect(buttonsOf(screen)).toContain('list_csv');
  }
});

test('many products take pages, and none is left out', async () => {
  const world = await shopWith('sdk', (shop) => {
    for (let number = 10; number < 20; number++) subscribe(shop, '2025-01-05', undefined, { product: `Box ${number}` });
  });
  const boxesIn = (reply) => textOf(reply).match(/^Box \d+/gm);
  const first = boxesIn(await world.viewer.subs('trend'));
  await world.viewer.click(world.viewer.reply, 'lookup_next');
  expect(new Set([...first, ...boxesIn(world.viewer.reply)]).size).toBe(10);
});
