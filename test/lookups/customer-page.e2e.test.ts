import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { paidTimes, planWithBills } from '../support/accounts.js';
import { oldShopWorld } from '../support/old-shop.js';
import { always, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

/** One customer's subscription, and the text of both pages that show it. */
async function onThePhone(states, { plan: fields = {}, ...options } = {}) {
  const world = await startWorld(options);
  const { id: userId } = world.shop.addShopper({ name: '강대기' });
  const { plan, bills } = planWithBills(world, states, { userId, ...fields });
  const pages = async () => [textOf(await world.lead.subs('강대기')), textOf(await world.lead.subs(`show ${plan.id}`))];
  const expectOnBoth = async (...parts) => {
    for (const page of await pages()) for (const part of parts) expect(page).toContain(part);
  };
  return { world, plan, bills, pages, expectOnBoth };
}

const buttonsInSight = ({ blocks }) =>
  blocks.flatMap(({ elements = [] }) =>
    elements.flatMap(({ type, action_id }) => (type === 'button' ? action_id : [])),
  );

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('after a discount, the next charge is its bill’s amount, and the discount says until when it runs', async () => {
    const { world, plan, expectOnBoth } = await onThePhone([...paidTimes(3), 'due'], { dialect });
    await expectOnBoth('Owes nothing', '*Next charge: ₩29,900 on 2027-01-23*\n');
    await world.lead.act('adjust', plan, { direction: 'discount', name: 'Apology', amount: '5000', cycles: '4-6' });
    await expectOnBoth(
      '*Next charge: ₩24,900 on 2027-01-23*\n',
      'Apology: ₩5,000 off · cycles 4–6 · until about 2027-03-23',
    );
  });

  test('with no bill yet, the amount is only expected, and includes a known extra charge', async () => {
    const { world, plan, expectOnBoth } = await onThePhone(paidTimes(3), { dialect });
    await world.lead.act('adjust', plan, { direction: 'charge', name: 'Filter', amount: '10000', cycles: '4' });
    await expectOnBoth('*Next charge: about ₩39,900 on 2027-01-23* · no bill yet', 'Filter: ₩10,000 extra · cycle 4');
  });

  test('a first charge with no bill is unknown, and not the list price', async () => {
    const { expectOnBoth } = await onThePhone([], { dialect, plan: { prepaid: false, setupPrice: 50_000 } });
    await expectOnBoth('*Next charge: amount unknown on 2027-01-23*');
  });

  test('when the bills cannot be read, neither the debt nor the next amount is claimed', async () => {
    const before = ({ bootpay }) =>
      bootpay.faults.add(({ path }) => path.startsWith('order_subscription_bills'), fault.badGateway, always);
    const { pages } = await onThePhone([...paidTimes(3), 'due'], { dialect, before });
    for (const page of await pages()) {
      expect(page).toContain('Not known whether anything is owed');
      expect(page).toContain('Next charge: amount unknown');
    }
  });

  test('a paused subscription has no next charge, and has Resume in sight on both pages', async () => {
    const { world, plan, expectOnBoth } = await onThePhone([...paidTimes(3), 'due'], { dialect });
    await world.lead.act('pause', plan, { resume_on: '2027-03-01' });
    await expectOnBoth('*No charge while paused* · Resumes 2027-03-01');
    for (const line of ['강대기', `show ${plan.id}`]) {
      expect(buttonsInSight(await world.viewer.subs(line))).not.toContain('resume');
      expect(buttonsInSight(await world.lead.subs(line))).toContain('resume');
    }
    await world.lead.click(await world.lead.subs('강대기'), 'resume');
    await world.lead.finish();
    expect(plan.state).toBe('active');
  });

  test('a failed bill shows its reason, and a proposal shows what it would change', async () => {
    const { world, plan, expectOnBoth } = await onThePhone(['paid', 'failed', 'due'], { dialect });
    await world.agent.act('adjust', plan, { direction: 'discount', name: 'Apology', amount: '5000', cycles: '3' });
    await expectOnBoth('Owes ₩29,900 on 1 bill', '한도 초과', 'Next charge: ₩29,900 on', '✋', '₩5,000');
  });

  test('the customer’s page reads each record once, however large the shop', async () => {
    const world = await (await oldShopWorld({ dialect, subscriptions: 40 })).loaded();
    const plan = [...world.shop.plans.values()].find(({ state }) => state === 'active');
    world.bootpay.calls.length = 0;
    expect(await world.ask(world.shop.shopper(plan.userId).email)).toContain('*Next charge: ₩');
    expect(
      world.bootpay.calls.map(({ path }) => path.replace(/\/[\da-f]{24}$/, '/id').replaceAll('-', '_')).sort(),
    ).toEqual(['order_subscription_bills', 'order_subscription_requests', 'order_subscriptions', 'users/id']);
  });
});

test('after a termination with a fee, whose payment no bill shows, no page says that nothing is owed', async () => {
  const { world, plan, pages, expectOnBoth } = await onThePhone([...paidTimes(3), 'due']);
  await world.lead.act('terminate', plan);
  await expectOnBoth('No unpaid bills', '₩38,000 to pay\nBootpay does not show whether that was paid');
  expect((await pages()).join()).not.toContain('Owes nothing');
});

test('a bill that fell due yesterday is no debt yet, and is said to be uncharged', async () => {
  const { world, bills, expectOnBoth } = await onThePhone([...paidTimes(3), 'due']);
  bills[3].dueAt = world.clock.time - DAY;
  await expectOnBoth('Owes nothing', '*Next charge: ₩29,900 on 2027-01-10* · Bootpay has not charged it');
});

test('a debt in another currency is never summed as won', async () => {
  const { expectOnBoth } = await onThePhone(['paid', 'failed', 'due'], {
    dialect: 'sdk',
    plan: { unit: 2, price: 20 },
  });
  await expectOnBoth('Owes money on 1 bill*\n• Due 2026-12-24 · 20 USD', 'Next charge: 20 USD');
});

test('where a list of bills gives only the price, the next charge is read from the bill itself', async () => {
  const before = ({ bootpay }) => Object.assign(bootpay.quirks, { leanRows: true });
  const { bills, expectOnBoth } = await onThePhone([...paidTimes(3), 'due'], { before });
  bills[3].paid = 19_900;
  await expectOnBoth('*Next charge: ₩19,900 on 2027-01-23*\n');
});

test('a bill that lacks a discount which Bootpay accepted is shown with both amounts', async () => {
  const { world, plan, bills, expectOnBoth } = await onThePhone([...paidTimes(3), 'due']);
  await world.lead.act('adjust', plan, { direction: 'discount', name: 'Apology', amount: '5000', cycles: '4' });
  bills[3].price = plan.price;
  await expectOnBoth('*Next charge: about ₩24,900 on 2027-01-23* · Bootpay’s bill still says ₩29,900');
});

test.each([
  ['sdk', { endsAt: Date.parse('2028-09-01T12:00+09:00') }, 'Contract ends 2028-09-01'],
  ['sdk', { totalCycles: 24 }, 'Contract ends after cycle 24; Bootpay gives no date'],
  ['sdk', { totalCycles: -1 }, 'The contract has no end date'],
  ['sdk', { totalCycles: 3 }, 'No more charges: the last cycle is billed'],
  ['sdk', { state: 'terminated', terminatedAt: Date.parse('2027-01-11') - DAY }, 'Ended 2027-01-10'],
  ['docs', { state: 'terminated' }, '*No more charges*'],
  ['docs', { totalCycles: 24 }, 'Bootpay does not say when the contract ends'],
])('in the %s dialect, a contract with %j says “%s”', async (dialect, plan, text) => {
  const { pages } = await onThePhone(paidTimes(3), { dialect, plan });
  expect(await pages()).toEqual([expect.stringContaining(text), expect.stringContaining(text)]);
});
