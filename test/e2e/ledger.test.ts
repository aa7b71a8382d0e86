import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { paidTimes, planWithBills, statementOf, sumOf, threadOf } from '../support/accounts.js';
import { always, isWrite, leadOf, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const env = { CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'false' };
const item = (direction, amount, cycles) => ({
  direction,
  name: `${direction} ${cycles}`,
  amount: `${amount}`,
  cycles,
});
const ledgerColumns = async (world, ...columns) =>
  (await world.ledger()).map((row) => Object.fromEntries(columns.map((column) => [column, row[column]])));

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  const open = () => startWorld({ dialect, env });

  test('a sign-up is booked at what its first bill paid, which need not be the list price', async () => {
    const world = await open();
    const [plain, discounted] = [
      await world.request('signup', {}, { setupPrice: 250_000 }),
      await world.request('signup', {}, { firstDiscount: 10_000 }),
    ];
    for (const signup of [plain, discounted]) await world.lead.decide('approve', signup);
    await world.poll();
    expect(await ledgerColumns(world, 'basis', 'first_payment', 'setup_fee', 'bill_id')).toEqual([
      { basis: 'confirmed', first_payment: 29_900, setup_fee: 250_000, bill_id: world.shop.billing.of(plain)[0].id },
      { basis: 'confirmed', first_payment: 19_900, setup_fee: null, bill_id: world.shop.billing.of(discounted)[0].id },
    ]);
    expect(leadOf(world.card(plain))).toContain('pays ₩279,900');
    expect(threadOf(world, world.card(plain))).toEqual([]);
    expect(leadOf(world.card(discounted))).not.toContain('The customer pays');
    expect(threadOf(world, world.card(discounted))).toEqual([expect.stringContaining('has been paid: ₩19,900')]);
  });

  test('a first payment that is declined is in no total until it is collected', async () => {
    const world = await open();
    const signup = await world.request('signup', {}, { setupPrice: 250_000, declines: true });
    await world.lead.decide('approve', signup);
    await world.poll();
    expect(await ledgerColumns(world, 'basis', 'first_payment')).toEqual([{ basis: 'awaiting', first_payment: null }]);
    expect(textOf(world.card(signup))).toMatch(/First bill\* · 🔴/);
    expect(textOf(world.card(signup))).not.toContain('The customer pays');

    signup.declines = false;
    await world.skip(DAY);
    world.shop.runBilling();
    await world.synced();
    expect(await ledgerColumns(world, 'sign', 'basis', 'first_payment', 'setup_fee')).toEqual([
      { sign: 1, basis: 'awaiting', first_payment: null, setup_fee: null },
      { sign: -1, basis: 'awaiting', first_payment: null, setup_fee: null },
      { sign: 1, basis: 'confirmed', first_payment: 29_900, setup_fee: 250_000 },
    ]);
    expect(threadOf(world, world.card(signup))).toEqual([
      expect.stringContaining('₩279,900 was declined'),
      expect.stringContaining('has been paid: ₩279,900'),
    ]);
  });

  test('a free trial is booked when its first bill is paid, and the month of the approval does not change', async () => {
    const world = await open();
    await world.lead.decide('approve', await world.request('signup', {}, { trialDays: 30 }));
    await world.poll();
    const january = (await statementOf(world, '2027-01')).rows;
    expect(january).toMatchObject([{ 'First payment': '0', Basis: 'No payment shown' }]);
    await world.skip(31 * DAY);
    world.shop.runBilling();
    await world.synced();
    expect((await statementOf(world, '2027-01')).rows).toEqual(january);
    expect((await statementOf(world, '2027-02')).rows).toMatchObject([
      { 'Entry or reversal': 'Reversal', 'Reverses number': '1' },
      {
        'First payment': '29900',
        Time: expect.stringMatching(/^2027-02-11/),
        'Bootpay’s time': expect.stringMatching(/^2027-02-10/),
      },
    ]);
  });

  test('a termination by command and the customer’s request that then closes as approved are one ending', async () => {
    const world = await open();
    const request = await world.termination(50_000, 0);
    await world.lead.act('terminate', { id: request.planId }, { fee: '0' });
    world.shop.approve(request);
    await world.synced();
    expect(await ledgerColumns(world, 'kind', 'fee', 'waived')).toEqual([
      { kind: 'termination', fee: 0, waived: 50_000 },
    ]);
    expect(textOf(world.card(request))).toContain('had already ended');
    expect(textOf(world.card(request))).not.toContain('The customer pays');
  });

  test('an approval on a contract that the console had ended is counted beside the totals', async () => {
    const world = await open();
    const request = await world.termination(50_000, 0);
    world.shop.terminate(world.shop.plan(request.planId), { fee: 1000, final: 1000 });
    await world.synced();
    world.shop.approve(request);
    await world.synced();
    expect(await world.ledger()).toEqual([]);
    expect((await statementOf(world)).text).toContain('without a clear outcome, and in no total: 1');
  });

  test('what was filed and approved while the desk was down is booked once, with no card', async () => {
    const world = await open();
    const { shop, clock } = world;
    shop.approve(shop.ask('termination', shop.addPlan(), { createdAt: clock.time - DAY }));
    [...shop.changes.values()][0].decidedAt = clock.time - DAY;
    await world.stop();
    clock.time += DAY;
    const request = shop.ask('termination');
    shop.approve(request);
    shop.reject(shop.ask('termination'), 'no');
    const signup = shop.addPlan({ state: 'pending', createdAt: clock.time });
    shop.ask('signup', signup);
    shop.decideSignup(signup, true);
    const decidedAt = clock.time;
    clock.time += DAY;
    await world.startReplica();
    await world.synced();
    await world.synced();
    const rows = (await world.ledger()).toSorted((a, b) => a.kind.localeCompare(b.kind));
    expect(rows).toMatchObject([
      { kind: 'signup', first_payment: 29_900, approvers: '', bootpay_at: decidedAt },
      { outcome: `request:${request.id}`, basis: 'console', fee: 50_000, waived: null, bootpay_at: decidedAt },
    ]);
    expect(world.posts()).toEqual([]);
  });

  test('a transfer that takes effect at once is booked once, though it leaves an approved request', async () => {
    const world = await open();
    const recipient = world.shop.addShopper();
    await world.lead.act('transfer', world.shop.addPlan({ transfersAtOnce: true }), { new_user_id: recipient.id });
    await world.synced();
    expect((await statementOf(world)).rows).toMatchObject([
      { Kind: 'Transfer', Approvers: 'U0LEAD', 'Recipient id': recipient.id },
    ]);
  });

  test('a discount on a cycle that is cancelled is taken back, and one on a bill that is written off is not', async () => {
    const world = await open();
    const { plan, bills } = planWithBills(world, ['paid', 'failed', 'due']);
    await world.lead.act('adjust', plan, item('discount', 9900, '2'));
    await world.lead.act('adjust', plan, item('discount', 5000, '3'));
    await world.synced();
    for (const bill of bills.slice(1)) world.shop.billing.cancel(bill);
    await world.synced();
    await world.synced();
    const rows = await world.ledger();
    expect(sumOf(rows, 'adjustment')).toBe(-9900);
    expect(sumOf(rows, 'written_off')).toBe(20_000);
  });

  test('an approval that closes without saying how is counted beside the totals', async () => {
    const world = await open();
    const request = await world.termination(50_000, 0);
    Object.assign(request, { state: 'withdrawn', rawStatus: -2 });
    await world.synced();
    expect(await world.stats()).toContain('without a clear outcome, and in no total*\n1');
  });
});

test.each([
  { name: 'a range', cycles: '4-12', booked: [450_000, -450_000, 100_000] },
  { name: 'an item with no end', cycles: '4-', booked: [null, null, 100_000] },
])('when a contract ends, $name counts only for the cycles that were billed', async ({ cycles, booked }) => {
  const world = await startWorld({ dialect: 'sdk', env });
  const { plan } = planWithBills(world, [...paidTimes(3), 'due']);
  await world.lead.act('adjust', plan, item('charge', 50_000, cycles));
  await world.skip(45 * DAY);
  world.shop.runBilling();
  await world.lead.act('terminate', plan);
  await world.poll();
  const { rows } = await statementOf(world);
  expect((await world.ledger()).filter(({ kind }) => kind === 'adjustment').map((row) => row.adjustment)).toEqual(
    booked,
  );
  expect(rows.at(-1)).toMatchObject({ Cycles: "'4-5", 'Why corrected': 'Cycles that will never be billed' });
  expect(threadOf(world, world.posts()[0])).toEqual([expect.stringMatching(/never be billed.* → ₩100,000 extra/)]);
});

test('charges on cycles 4 to 12 are all taken back by a termination in cycle 3, and a removal with them', async () => {
  const world = await startWorld({ dialect: 'sdk', env });
  const { lead } = world;
  const { plan } = planWithBills(world, [...paidTimes(3), 'due']);
  await lead.act('adjust', plan, item('charge', 50_000, '4-12'));
  await lead.subs(`adjust ${plan.id}`);
  await lead.click(lead.modal, 'adjust_mode', 'remove');
  await lead.finish({ item: plan.items[2].id });
  expect(sumOf(await world.ledger(), 'adjustment')).toBe(400_000);
  world.shop.terminate(plan);
  await world.synced();
  expect(sumOf(await world.ledger(), 'adjustment')).toBe(0);
});

test('a request that closed on a contract which the console had ended is not booked, though the desk saw neither', async () => {
  const world = await startWorld({ dialect: 'sdk', env });
  const request = await world.termination(50_000, 0);
  await world.stop();
  world.shop.terminate(world.shop.plan(request.planId), { fee: 0, final: 0 });
  world.clock.time += 10 * MINUTE;
  world.shop.approve(request);
  await world.startReplica();
  await world.synced();
  expect(await world.ledger()).toEqual([]);
  expect(await world.stats()).toContain('in no total*\n1');
});

test('an approval whose form could not know that the contract had ended is not sent', async () => {
  const world = await startWorld({ dialect: 'sdk', env });
  const recover = world.bootpay.faults.add(
    ({ path }) => path.startsWith('order_subscriptions'),
    fault.badGateway,
    always,
  );
  const request = await world.request('buyout');
  await world.lead.click(world.card(request), 'approve');
  world.shop.terminate(world.shop.plan(request.planId));
  recover();
  await world.lead.finish();
  expect(request.state).toBe('pending');
  expect(textOf(world.card(request))).toContain('status is different');
});

test('discounts that a replacement wipes from other cycles are reported and reversed', async () => {
  const world = await startWorld({ dialect: 'sdk', env });
  const { lead, shop } = world;
  shop.policies.replacesAllAdjustments = true;
  const plan = shop.addPlan();
  await lead.act('adjust', plan, item('discount', 5000, '7-9'));
  await lead.subs(`adjust ${plan.id}`);
  await lead.click(lead.modal, 'adjust_mode', 'replace');
  await lead.finish({ cycle: '7', direction_1: 'discount', name_1: 'new', amount_1: '8000', wipe: true });
  await world.poll();
  const [added, replaced] = world.posts();
  expect(textOf(replaced)).toMatch(
    /Also gone from Bootpay\*\ndiscount 7-9 · Discount ₩5,000 · cycles 8–9[\s\S]*not as it was approved/,
  );
  expect(threadOf(world, replaced)).toEqual([expect.stringContaining('Also gone from Bootpay')]);
  expect(threadOf(world, added)).toEqual([expect.stringContaining('₩15,000 off → ₩5,000 off')]);
  expect(sumOf(await world.ledger(), 'adjustment')).toBe(-8000);
});

test.each(['here', 'in the console'])(
  'a request filed with no fee and approved %s has waived what Bootpay quoted',
  async (where) => {
    const world = await startWorld({ dialect: 'sdk', env });
    const filed = { fee: 0, refund: 0, final: 0 };
    const request = await world.request(
      'termination',
      { agreed: filed },
      { quote: { fee: 500_000, refund: 0, final: 500_000 } },
    );
    if (where === 'here') await world.lead.decide('approve', request);
    else world.shop.approve(request, { adjusted: filed });
    await world.synced();
    expect(await ledgerColumns(world, 'fee_quoted', 'fee', 'waived')).toEqual([
      { fee_quoted: 500_000, fee: 0, waived: 500_000 },
    ]);
  },
);

test('a debt that is cancelled when the customer confirms a termination is written off once, under that termination', async () => {
  const world = await startWorld({ env });
  const { plan, bills } = planWithBills(world, ['paid', 'failed']);
  const request = world.shop.ask('termination', plan);
  await world.synced();
  await world.lead.decide('approve', request);
  await world.skip(16 * DAY);
  world.shop.confirm(request);
  await world.lead.subs(`bill ${bills[1].id}`);
  await world.synced();
  expect(await ledgerColumns(world, 'kind', 'approvers')).toEqual([
    { kind: 'termination', approvers: 'U0LEAD' },
    { kind: 'write_off', approvers: 'U0LEAD' },
  ]);
  expect(threadOf(world, world.card(request)).at(-1)).toContain('cancelled what was unpaid');
});

describe('the statement', () => {
  test('keeps what a bill collected once it is refunded and cancelled', async () => {
    const world = await startWorld({ env });
    const bill = world.shop.addInvoice(world.shop.addPlan(), { dueAt: world.clock.time });
    await world.synced();
    Object.assign(bill, { state: 'cancelled', refunded: 29_900 });
    await world.synced();
    expect((await statementOf(world)).text).toContain('*Collected*\n₩29,900\n*Refunded, of that*\n₩29,900');
  });

  test('says by how much its two write-off figures differ when the desk learned of one late', async () => {
    const world = await startWorld({ dialect: 'sdk', env });
    const { plan } = planWithBills(world, ['paid', 'failed']);
    await world.synced();
    await world.stop();
    world.shop.terminate(plan);
    world.clock.time += 25 * DAY;
    await world.startReplica();
    await world.synced();
    expect((await statementOf(world, '2027-01')).text).toMatch(
      /− Written off ₩29,900[\s\S]*differ from these by ₩29,900/,
    );
    expect((await statementOf(world, '2027-02')).text).toMatch(
      /written off\*\n₩29,900[\s\S]*− Written off ₩0[\s\S]*differ from these by ₩29,900/,
    );
  });

  test('keeps its released columns first, and explains each row', async () => {
    const world = await startWorld({ dialect: 'sdk', env });
    const { agent, lead, shop } = world;
    const plan = shop.addPlan({ price: 300_000 });
    await agent.act('price', plan, { price: '100000', reason: '장기 고객' });
    await lead.click(world.posts().at(-1), 'approve');
    await lead.finish();
    await lead.act('adjust', plan, { ...item('charge', 3000, '8-9'), tax_free: '1000' });
    const buyout = await world.request('buyout', { price: 500_000, taxFree: 200_000, reason: '계속 쓸게요' });
    await lead.decide('approve', buyout);
    const { rows, text } = await statementOf(world);
    expect(Object.keys(rows[0]).slice(0, 21).join()).toBe(
      'Number,Time,Kind,Entry or reversal,Subscription id,Customer,Customer id,Product,Fee quoted,Fee,Waived,Refund,Final amount,First payment,Set-up fee,Buy-out price,Adjustment,Unknown amounts,Basis,Approvers,Approvers’ names',
    );
    const promised = { 'Cash or promised': 'Promised for later cycles', 'Order id': plan.orderId };
    expect(rows).toMatchObject([
      { ...promised, 'Old price': '300000', 'New price': '100000', Proposer: 'U0AGENT', Reason: '장기 고객' },
      {
        ...promised,
        Item: 'charge 8-9',
        Cycles: "'8-9",
        'Tax-free part': '2000',
        'Adjustment ids': plan.items.map(({ id }) => id).join(', '),
      },
      {
        'Cash or promised': 'Cash',
        'Request id': buyout.id,
        'Tax-free part': '200000',
        Reason: '계속 쓸게요',
        Basis: 'In Bootpay’s record; no bill shows the payment',
      },
    ]);
    expect(text).toMatch(/Cash: charged[\s\S]*₩500,000[\s\S]*Promised for later cycles[\s\S]*₩6,000 extra/);
  });

  test('an unknown amount is not hidden by the reversal of another', async () => {
    const world = await startWorld({ dialect: 'sdk', env });
    const { lead, shop } = world;
    const [first, second] = [shop.addPlan(), shop.addPlan()];
    await lead.act('adjust', first, item('charge', 3000, '7-'));
    await world.skip(25 * DAY);
    await lead.act('terminate', first);
    await lead.act('adjust', second, item('charge', 3000, '7-'));
    await world.poll();
    for (const [name, text] of Object.entries({
      statement: (await statementOf(world, '2027-02')).text,
      stats: textOf(await lead.subs('stats 2027-02')),
    }))
      expect(text, name).toContain('*Adjustments, net*\nunknown (1 case)');
  });

  test('a write whose outcome is unclear is counted beside the totals from its first moment', async () => {
    const world = await startWorld({ env });
    world.bootpay.faults.add(isWrite, fault.lostReply);
    await world.lead.act('adjust', world.shop.addPlan(), item('charge', 3000, '7'));
    expect((await statementOf(world)).text).toContain('in no total*\nUnconfirmed 1');
  });

  test.each(['docs', 'sdk'])(
    'rolls unpaid bills forward by Bootpay’s dates, month after month (%s)',
    async (dialect) => {
      const bills = {};
      const world = await startWorld({
        dialect,
        env,
        before({ shop, clock }) {
          const december = clock.time - 20 * DAY;
          const attempts = { count: 3, at: december, error: 'no' };
          for (const [name, price] of Object.entries({ paid: 1000, cancelled: 20_000, discounted: 300_000 }))
            bills[name] = shop.addInvoice(shop.addPlan({ price }), { state: 'failed', dueAt: december, attempts });
          shop.addInvoice(shop.addPlan({ price: 70_000 }), { dueAt: clock.time - DAY, refunded: 7000 });
        },
      });
      const { shop, clock, lead } = world;
      await world.synced();
      shop.billing.cancel(bills.cancelled);
      await lead.act('adjust', shop.plan(bills.discounted.planId), item('discount', 100_000, '6'));
      shop.addInvoice(shop.addPlan({ price: 4_000_000 }), { state: 'failed', dueAt: clock.time });
      await world.synced();
      await world.synced();
      const lastMinutes = Date.parse('2027-01-31T23:58:00+09:00');
      shop.billing.charge(shop.plan(bills.paid.planId), bills.paid, lastMinutes);
      await world.skip(lastMinutes + 4 * MINUTE - clock.time);
      await world.synced();

      const { text } = await statementOf(world, '2027-01');
      expect(text).toContain('*Collected*\n₩71,000\n*Refunded, of that*\n₩7,000');
      expect(text).toContain(
        'Opening ₩321,000\n+ Newly failed ₩4,000,000\n− Adjusted ₩100,000\n− Recovered ₩1,000\n− Written off ₩20,000\n*= Closing ₩4,200,000*\nAs of',
      );
      expect((await statementOf(world, '2027-02')).text).toMatch(
        /Opening ₩4,200,000\n.*₩0\n− Recovered ₩0\n.*\n.*Closing ₩4,200,000/,
      );
      expect(textOf(await lead.subs('stats 2027-01'))).toContain('*Recovered*\n₩1,000');

      await world.ledger();
      await world.store.db.deleteFrom('debt_movements').where('amount', '=', 4_000_000).execute();
      expect((await statementOf(world, '2027-01')).text).toContain('come to ₩4,000,000 more than this accounts for');
    },
  );
});
