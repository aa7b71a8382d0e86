import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { paidTimes, planWithBills, statementOf, sumOf, threadOf } from '../../support/accounts.js';
import { always, leadOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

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
    expect(leadOf(world.card(plain))).toContain('Amount paid ₩279,900');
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
    expect(textOf(world.card(signup))).toMatch(/First bill: 🔴/);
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
    const plan = world.shop.addPlan({ quote: { fee: 50_000, refund: 0, final: 50_000 } });
    const request = world.shop.ask('termination', plan);
    await world.lead.act('terminate', plan, { fee: '0' });
    await world.poll();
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
    expect(await world.totals()).toContain('without a clear outcome, and in no total: 1');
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
  expect(await world.totals()).toContain('in no total: 1');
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
  expect(textOf(world.card(request))).toContain('The contract has already ended');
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
    /Also gone from Bootpay: discount 7-9 · Discount ₩5,000 · cycles 8–9[\s\S]*not as it was approved/,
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

test('the ledger cannot be changed or emptied', async () => {
  const world = await startWorld();
  await world.lead.act('terminate', world.shop.addPlan());
  expect(await world.ledger()).toHaveLength(1);
  await expect(world.store.db.updateTable('ledger').set({ fee: 0 }).execute()).rejects.toThrow('append-only');
  await expect(world.store.db.deleteFrom('ledger').execute()).rejects.toThrow('append-only');
});
