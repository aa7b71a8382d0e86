import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { paidTimes, planWithBills, sumOf, threadOf } from '../../support/accounts.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { always, buttonsOf, fieldOf, leadOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const LIMIT = { SECOND_APPROVAL_ABOVE: '100000', CHANNEL_ROUTES: 'bills:C0BILLS' };
const FREE = { price: 300_000, quote: { fee: 0, refund: 0, final: 0 } };
const OWING = ['paid', 'failed', 'failed', 'due'];
const discount = (amount, cycles) => ({
  direction: 'discount',
  name: '할인',
  amount: `${amount}`,
  ...(cycles && { cycles }),
});

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  const open = () => startWorld({ dialect, env: LIMIT });

  test.each([
    { kind: 'termination', debt: 'Unpaid: 2 bills, ₩600,000' },
    { kind: 'transfer', debt: 'Unpaid: 2 bills, ₩600,000' },
    { kind: 'signup', debt: 'Unpaid on other subscriptions: 2 bills, ₩600,000' },
  ])('the card, form, Details and quote of a $kind show the customer’s debt', async ({ kind, debt }) => {
    const world = await open();
    const { lead, shop } = world;
    const { plan } = planWithBills(world, OWING, FREE);
    const record = kind === 'signup' ? shop.addPlan({ state: 'pending', userId: plan.userId }) : shop.ask(kind, plan);
    await world.poll();
    const card = world.card(record);
    expect(textOf(card)).toContain(debt);
    for (const button of ['approve', 'details']) {
      await lead.click(card, button);
      expect(textOf(lead.modal), button).toContain(debt);
    }
    expect(buttonsOf(lead.modal)).toContain('lookup_customer');
    expect(textOf(await lead.subs(`quote ${plan.id}`))).toContain('Unpaid: 2 bills, ₩600,000');
    await lead.click(card, 'lookup_customer');
    expect(textOf(lead.reply)).toContain('Owes ₩600,000 on 2 bills');
  });

  test('a waiting card is redrawn as its debts change, and Details leaves out what is zero', async () => {
    const world = await open();
    const { lead, shop } = world;
    const { plan, bills } = planWithBills(world, ['paid', 'paid', 'due']);
    const request = shop.ask('buyout', plan);
    await world.poll();
    const left = dialect === 'sdk' ? ' · 22 cycles left' : '';
    const details = async () => {
      await lead.click(world.card(request), 'details');
      return textOf(lead.modal);
    };
    expect(await details()).toContain(`\n2 cycles paid${left}\n`);

    const other = shop.addPlan({ userId: plan.userId });
    const waived = shop.addPlan({ userId: plan.userId });
    await lead.act('terminate', waived, { fee: '20000' });
    await lead.act('adjust', plan, discount(5000));
    shop.addInvoice(other, { state: 'failed' });
    await world.synced();
    expect(textOf(world.card(request))).toContain('Unpaid on other subscriptions: 1 bill, ₩29,900');
    expect(await details()).toContain(
      `Unpaid on other subscriptions: 1 bill, ₩29,900* · 2 cycles paid${left} · ₩5,000 off on cycle 3 · 1 other subscription · Waived before: ₩30,000`,
    );
    bills[2].state = 'failed';
    await world.synced();
    expect(textOf(world.card(request))).toContain('Unpaid: 1 bill, ₩24,900');
  });

  test.each(['by command', 'by card'])(
    'ending a contract that owes money %s needs two approvers, and is written off',
    async (way) => {
      const world = await open();
      const { lead, finance, shop } = world;
      const { plan, bills } = planWithBills(world, OWING, FREE);
      const request = way === 'by card' && shop.ask('termination', plan);
      await world.synced();
      const post = () => (request ? world.card(request) : world.posts().at(-1));
      const warning = /Unpaid: 2 bills, ₩600,000.*\n⚠️ Bootpay may cancel .* They count toward the limit/;
      await (request ? lead.click(post(), 'approve') : lead.subs(`terminate ${plan.id}`));
      expect(textOf(lead.modal)).toMatch(warning);
      await lead.finish(request ? world.atOnce : {});
      expect(plan.state).toBe('active');
      expect(textOf(post())).toContain('1 of 2');

      await finance.click(post(), 'approve');
      expect(textOf(finance.modal)).toMatch(warning);
      await finance.finish();
      await world.poll();
      expect(plan.state).toBe('terminated');
      const writeOffs = (await world.ledger()).filter(({ kind }) => kind === 'write_off');
      expect(writeOffs).toMatchObject(
        bills.slice(1, 3).map(({ id }) => ({ bill_id: id, written_off: 300_000, approvers: 'U0LEAD,U0FINANCE' })),
      );
      expect(await world.totals()).toContain('Unpaid bills written off ₩600,000');
      expect(threadOf(world, post())).toEqual([
        expect.stringContaining('Approval given by <@U0FINANCE>'),
        expect.stringContaining('Done. '),
        expect.stringContaining('cancelled what was unpaid: 2 bills, ₩600,000'),
      ]);
    },
  );

  test('a bill that Bootpay never charged is a debt on the form and on the customer’s page', async () => {
    const world = await open();
    const { plan } = planWithBills(world, ['paid', 'due', 'due']);
    await world.lead.subs(`terminate ${plan.id}`);
    expect(textOf(world.lead.modal)).toContain('Unpaid: 1 bill, ₩29,900');
    expect(textOf(await world.lead.subs(`customer ${plan.userId}`))).toContain('Owes ₩29,900 on 1 bill');
    await world.lead.act('terminate', plan);
    await world.poll();
    expect(sumOf(await world.ledger(), 'written_off')).toBe(29_900);
    expect(world.posts('C0BILLS')).toEqual([]);
  });

  test('a row in the queue and on Home shows the debt beside its Approve', async () => {
    const world = await open();
    world.shop.ask('termination', planWithBills(world, OWING, FREE).plan);
    await world.poll();
    await world.lead.openHome();
    for (const [name, screen] of Object.entries({ queue: await world.lead.subs('pending'), home: world.lead.home }))
      expect(textOf(screen), name).toContain('Unpaid: 2 bills, ₩600,000');
  });

  test('a transfer by card asks again when its recipient owes money or a bill comes to nothing', async () => {
    const world = await open();
    const { plan } = planWithBills(world, ['paid', 'due']);
    await world.lead.act('adjust', plan, discount(29_900));
    const request = world.shop.ask('transfer', plan, { recipientId: planWithBills(world, ['failed']).plan.userId });
    await world.synced();
    await world.lead.click(world.card(request), 'approve');
    await world.lead.submit(world.atOnce);
    expect(textOf(world.lead.modal)).toMatch(/comes to nothing[\s\S]*cycle 2: ₩0[\s\S]*recipient has unpaid bills/);
  });

  test('a proposal ends when the price that it showed is changed in the console', async () => {
    const world = await open();
    const plan = world.shop.addPlan();
    await world.agent.act('price', plan, { price: '20000' });
    world.shop.setPrice(plan, 10_000);
    await world.synced();
    expect(textOf(world.posts().at(-1))).toContain('amounts or terms are different now');
  });

  test('a debt and a fee that are each within the limit add up, for a transfer too', async () => {
    const world = await open();
    const { lead, shop } = world;
    const fields = { price: 60_000, quote: { fee: 50_000, refund: 0, final: 50_000 } };
    const [ended, moved, clean] = [['failed'], ['failed'], ['paid']].map(
      (states) => planWithBills(world, states, fields).plan,
    );
    await lead.act('terminate', ended);
    await lead.act('transfer', moved, { new_user_id: shop.addShopper().id });
    expect(world.bootpay.writes).toEqual([]);
    await lead.act('terminate', clean);
    expect(clean.state).toBe('terminated');
  });

  test.each([
    ['a bill fails', (bills) => Object.assign(bills[2], { state: 'failed' })],
    ['a failed bill is paid', (bills) => Object.assign(bills[1], { state: 'paid' })],
  ])('a termination is not sent when %s after its form was opened', async (_, change) => {
    const world = await open();
    const { plan, bills } = planWithBills(world, ['paid', 'failed', 'due']);
    await world.lead.subs(`terminate ${plan.id}`);
    change(bills);
    await world.lead.finish();
    expect(plan.state).toBe('active');
    expect(textOf(world.posts().at(-1))).toContain('unpaid bills are different now');
  });

  test('a bill that slips between two pages of the list is not taken for no debt', async () => {
    const world = await startWorld({ dialect });
    const { plan, bills } = planWithBills(world, OWING, FREE);
    // One bill is listed twice, and a failed one never.
    const shuffle = (ids) => (ids.length === 4 ? [bills[0], bills[1], bills[3], bills[0]].map(({ id }) => id) : ids);
    Object.assign(world.bootpay.quirks, { maxPageSize: 2, shuffle });
    await world.lead.subs(`terminate ${plan.id}`);
    expect(textOf(world.lead.modal)).not.toContain('2 bills');
    await world.lead.finish();
    expect(plan.state).toBe('active');
  });

  test('a proposal ends when the debt that its author saw changes', async () => {
    const world = await open();
    const { plan, bills } = planWithBills(world, OWING, FREE);
    await world.lead.act('terminate', plan);
    bills[3].state = 'failed';
    await world.synced();
    expect(threadOf(world, world.posts().at(-1))).toEqual([
      expect.stringContaining('ended before anyone gave the approval'),
      expect.stringContaining('unpaid bills are different now'),
    ]);
  });

  test('while the bills cannot be read, the debt is shown as unknown, counts as above the limit, and delays the write', async () => {
    const world = await startWorld({
      dialect,
      env: LIMIT,
      before: ({ bootpay }) => bootpay.faults.add(({ path }) => path.includes('bills'), fault.badGateway, always),
    });
    const { lead, finance } = world;
    const request = await world.termination(1000, 0);
    expect(textOf(world.card(request))).toContain('Unpaid bills: not known yet');
    await lead.decide('approve', request, world.atOnce);
    await finance.decide('approve', request);
    expect(request.state).toBe('pending');
    world.bootpay.faults.clear();
    await world.skip(MINUTE);
    expect(request.state).toBe('approved');
  });

  test('Adjust starts on the next bill that will be charged, and from an alert on that alert’s bill', async () => {
    const world = await open();
    const { lead } = world;
    const { plan } = planWithBills(world, ['paid', 'just failed', ...paidTimes(24), 'due'], { totalCycles: 36 });
    await lead.subs(`adjust ${plan.id}`);
    expect(leadOf(lead.modal)).toContain('\n*Next bill: cycle 27, ₩29,900, due 2027-01-23*');
    await lead.submit(discount(5000));
    await world.synced();
    await lead.click(world.posts('C0BILLS')[0], 'adjust');
    expect(leadOf(lead.modal)).toMatch(/This unpaid bill: cycle 2, ₩29,900, due 2025-01/);
    await lead.submit(discount(3000));
    expect(plan.items).toMatchObject([{ cycle: 27 }, { cycle: 2 }]);
  });

  test('a cancelled cycle is skipped, and refused when it is typed', async () => {
    const world = await open();
    const { plan } = planWithBills(world, ['paid', 'paid', 'cancelled', 'due']);
    await world.lead.subs(`adjust ${plan.id}`);
    expect(fieldOf(world.lead.modal, 'cycles').initial_value).toBe('4');
    expect(await world.lead.submit(discount(5000, '3'))).toEqual({
      cycles: 'The bill for cycle 3 was cancelled. The next one to be charged is 4.',
    });
  });

  test('a product that does not allow termination says so on the quote, the form and the card', async () => {
    const world = await open();
    const request = await world.request('termination', {}, { barsTermination: true });
    const quote = await world.lead.subs(`quote ${request.planId}`);
    await world.lead.subs(`terminate ${world.shop.addPlan({ barsTermination: true }).id}`);
    for (const [name, screen] of Object.entries({ quote, form: world.lead.modal, card: world.card(request) })) {
      expect(textOf(screen), name).toContain('This product does not allow termination');
      expect(textOf(screen), name).not.toContain('Nothing is charged');
    }
  });

  test('a yearly plan shows its interval and its tax-free part wherever its price is', async () => {
    const world = await open();
    const fields = { interval: 'yearly', price: 300_000, taxFree: 100_000 };
    const signup = await world.request('signup', {}, fields);
    expect(textOf(world.card(signup))).toMatch(/₩300,000 \(₩100,000 of it tax-free\)[\s\S]*Billed .*year/);
    await world.lead.subs(`price ${world.shop.addPlan(fields).id}`);
    expect(textOf(world.lead.modal)).toMatch(/₩300,000 .*year.* \(₩100,000 of it tax-free\)/);
    expect((await world.lead.submit({ price: '90000' })).price).toContain('less than its tax-free part');
  });

  test('every approver sees the warnings that the proposer saw, in their own language', async () => {
    const world = await open();
    const { agent, lead, korean, shop } = world;
    await agent.act('adjust', shop.addPlan(), { direction: 'charge', name: '설치비', amount: '299000' });
    await lead.click(world.posts().at(-1), 'approve');
    expect(textOf(lead.modal)).toContain('several times the bill.\nThe bill for cycle 7: ₩29,900 → ₩328,900');
    await lead.submit();
    await korean.click(world.posts().at(-1), 'approve');
    expect(textOf(korean.modal)).toContain('청구 금액의 몇 배');

    await agent.act('price', shop.addPlan(), { price: '2990' });
    await lead.click(world.posts().at(-1), 'approve');
    expect(textOf(lead.modal)).toMatch(/less than a fifth[\s\S]*whether a failed bill changes/);
  });
});

test('the forms for a new price and a transfer show the bills after existing discounts', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const { lead, shop } = world;
  const { plan } = planWithBills(world, [...paidTimes(3), 'due']);
  await lead.act('adjust', plan, discount(20_000, '4-12'));
  await lead.subs(`price ${plan.id}`);
  expect(textOf(lead.modal)).toContain('할인 · Discount ₩20,000 · cycles 4–12');
  await lead.submit({ price: '15000' });
  expect(plan.price).toBe(29_900);
  expect(textOf(lead.modal)).toMatch(
    /more than the bill.*\n.*\n.*cycles 4–12: ₩9,900 → -₩5,000\n.*cycles 13–24: ₩29,900 → ₩15,000/,
  );

  await lead.act('price', plan, { price: '20000' });
  const { plan: debtor } = planWithBills(world, ['failed']);
  await world.synced();
  await lead.subs(`transfer ${plan.id}`);
  expect(textOf(lead.modal)).toContain('The bill for cycles 4–12: ₩0');
  await lead.submit({ new_user_id: debtor.userId });
  expect(textOf(lead.modal)).toMatch(/The recipient owes: 1 bill, ₩29,900[\s\S]*A bill comes to nothing/);
  expect(shop.changes.size).toBe(0);
});

test('a buy-out’s tax-free part is shown, and sent with its price', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const request = await world.request('buyout', { price: 500_000, taxFree: 200_000 });
  expect(leadOf(world.card(request))).toContain('Buy-out price ₩500,000 (₩200,000 of it tax-free)');
  await world.lead.decide('approve', request);
  expect(world.bootpay.writes[0].body).toMatchObject({ price: 500_000, tax_free_price: 200_000 });
});

test.each([{ ignoresFilters: false }, { ignoresFilters: true }])(
  'in an old shop, a debtor’s termination shows and books the whole debt (filters ignored: $ignoresFilters)',
  async ({ ignoresFilters }) => {
    const world = await (
      await oldShopWorld({ dialect: 'sdk', quirks: { ignoresFilters, oldestFirst: true } })
    ).loaded();
    const { shop, lead } = world;
    const failedOf = (plan) => shop.billing.of(plan).filter(({ state }) => state === 'failed');
    const plan = [...shop.plans.values()].find((one) => one.state === 'active' && failedOf(one).length > 1);
    const owed = sumOf(failedOf(plan), 'price');
    expect(await world.ledger(), 'what happened before the desk ran is not booked').toEqual([]);
    await lead.subs(`terminate ${plan.id}`);
    expect(textOf(lead.modal)).toContain(`Unpaid: ${failedOf(plan).length} bills, ₩${owed.toLocaleString('en')}`);
    await lead.finish();
    await world.synced();
    expect(sumOf(await world.ledger(), 'written_off')).toBe(owed);
  },
);
