// One fact has one definition: each test puts the screens that show a figure side by side.

import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { paidTimes, planWithBills } from '../support/accounts.js';
import { oldShopWorld } from '../support/old-shop.js';
import { leadOf, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const OWED = ['failed', 'delayed', 'retrying'];
const JANUARY = { first: '2027-01-01', last: '2027-01-31' };

/** Opens a query as a button would, so that the test does not depend on how a line is parsed. */
async function open({ viewer }, query) {
  const button = { type: 'button', action_id: 'lookup_open', value: JSON.stringify(query), text: { text: '' } };
  await viewer.click(
    { ...(await viewer.subs('help')), blocks: [{ type: 'actions', elements: [button] }] },
    'lookup_open',
  );
  return textOf(viewer.reply);
}

const nextMorning = (world) => world.skip(Date.parse('2027-01-12T09:00+09:00') - world.clock.time);
const digestOf = (world) => world.posts().find(({ text }) => text === 'Morning digest');

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('a debt is the same on the page, the customer’s list and the card, and the shop’s list names its parts', async () => {
    const world = await startWorld({ dialect });
    const { shop } = world;
    const { plan } = planWithBills(world, ['paid', 'failed', 'due', 'due', 'due'], { price: 10_000 });
    // Neither is a debt: one bill fell due only yesterday, and the other's subscription is paused.
    const { userId } = plan;
    shop.addInvoice(shop.addPlan({ userId }), { state: 'due', dueAt: world.clock.time - DAY });
    shop.addInvoice(shop.addPlan({ userId, state: 'paused' }), { state: 'due' });
    const request = shop.ask('termination', plan);
    await world.synced();

    for (const query of [
      { type: 'customer', id: userId },
      { type: 'subscription', id: plan.id },
    ])
      expect(await open(world, query)).toContain('Owes ₩30,000 on 3 bills');
    for (const whose of [{ userId }, {}])
      expect(await open(world, { type: 'bills', ...whose, statuses: OWED })).toContain('3 in all · ₩30,000');
    for (const text of [
      textOf(world.card(request)),
      await open(world, { type: 'quote', id: plan.id }),
      await open(world, { type: 'bills', userId, statuses: ['paid'] }),
    ])
      expect(text).toMatch(/3 bills, ₩30,000|₩30,000 on 3 bills/);

    expect(await open(world, { type: 'unpaid' })).toMatch(/₩10,000 · 1 in all[\s\S]*Also owed: 2 bills, ₩20,000/);
    await world.viewer.click(
      { ...world.viewer.reply, blocks: world.viewer.reply.blocks.filter(({ accessory }) => accessory) },
      'lookup_open',
    );
    expect(leadOf(world.viewer.reply)).toContain('2 in all · ₩20,000');
    await nextMorning(world);
    expect(textOf(digestOf(world))).toMatch(/Unpaid bills: \*1\* · ₩10,000[\s\S]*Uncharged bills: \*2\* · ₩20,000/);
  });

  test('in an old shop, no request that was approved long ago is listed as waiting for its customer', async () => {
    const world = await (await oldShopWorld({ dialect, subscriptions: 30 })).loaded();
    expect(await open(world, { type: 'requests', status: 'awaiting_customer' })).toContain(' 0 in all');
    expect(await world.totals()).not.toContain('Waiting for the customer');
  });

  test('a period’s payments and endings are those of its overview', async () => {
    const world = await startWorld({ dialect });
    const { shop, clock } = world;
    const plan = shop.addPlan();
    shop.addInvoice(plan, { price: 1000, paidAt: clock.time });
    const refunded = shop.addInvoice(plan, { cycle: 5, price: 200, paidAt: clock.time });
    const signup = shop.addPlan({ state: 'pending' });
    await world.synced();
    Object.assign(refunded, { state: 'cancelled', refunded: 200 });
    shop.decideSignup(signup, false);
    await world.lead.act('terminate', plan);
    await world.synced();

    const overview = await open(world, { type: 'overview', period: JANUARY });
    expect(overview).toMatch(/Collected\*\n₩1,200 · 2 bills[\s\S]*Ended subscriptions\*\n1\n/);
    for (const filter of [{ statuses: ['paid'] }, { statuses: [], money: 'collected' }])
      expect(await open(world, { type: 'bills', period: JANUARY, ...filter })).toContain('2 in all · ₩1,200');
    for (const filter of [{ ended: true }, { status: 'terminated' }])
      expect(await open(world, { type: 'subscriptions', period: JANUARY, ...filter })).toContain(' 1 in all');
  });
});

test('an approval that waits for the customer has its approved amount on every screen', async () => {
  const world = await startWorld();
  const request = await world.termination(50_000, 12_000);
  await world.lead.decide('approve', request, { fee: '20000', ask_customer: 'yes' });
  await world.synced();
  expect(request.state).toBe('confirming');
  const screens = {
    card: textOf(world.card(request)),
    request: await open(world, { type: 'request', id: request.id }),
    requests: await open(world, { type: 'requests', status: 'awaiting_customer' }),
    customer: await open(world, { type: 'customer', id: request.userId }),
    subscription: await open(world, { type: 'subscription', id: request.planId }),
    quote: await open(world, { type: 'quote', id: request.planId }),
  };
  for (const [name, text] of Object.entries(screens))
    expect(
      [...text.matchAll(/pays? (₩[\d,]+)/g)].map(([, amount]) => amount),
      name,
    ).toEqual(['₩8,000']);
  expect(screens.quote).toMatch(/approved, and waiting for the customer[\s\S]*Without that approval.*₩50,000/);
});

test('a quote leads to the request that waits, and repeats its amounts only once they differ', async () => {
  const world = await startWorld({ env: { SECOND_APPROVAL_ABOVE: '1000' } });
  const request = await world.termination(50_000, 12_000);
  const quote = () => world.lead.subs(`quote ${request.planId}`);
  expect(textOf(await quote()).match(/₩38,000/g)).toHaveLength(1);
  await world.lead.click(await quote(), 'approve');
  await world.lead.finish({ fee: '20000' });
  expect(textOf(await quote())).toMatch(/pays ₩38,000[\s\S]*Pending\n.*pays ₩8,000.*\n✋/);
});

test('each count in the digest and the statement is that of its list, also after Stop chasing', async () => {
  const world = await startWorld({
    env: { REMIND_AFTER_HOURS: 'off', CHANNEL_ROUTES: 'bills:C0BILLS', SECOND_APPROVAL_ABOVE: '40000' },
  });
  const { lead, agent, shop } = world;
  const debtors = [1000, 200, 30].map((price) => planWithBills(world, [...paidTimes(2), 'just failed'], { price }));
  await world.synced();
  const alertOf = ({ bills }) => world.posts('C0BILLS').find((alert) => JSON.stringify(alert).includes(bills[2].id));
  await lead.click(alertOf(debtors[0]), 'stop_chasing');
  await lead.submit({ reason: 'bankrupt' });
  await lead.click(alertOf(debtors[1]), 'take_case');
  await lead.decide('approve', await world.termination(1000, 0), { ask_customer: 'yes' });
  await lead.decide('approve', await world.termination(900_000, 0));
  await world.request('signup');
  await agent.act('pause', shop.addPlan());
  await nextMorning(world);

  const [digest, statement] = [textOf(digestOf(world)), await world.totals()];
  for (const [label, count, query] of [
    ['Waiting for a decision', 2, { type: 'pending' }],
    ['Waiting for an approval or a check', 2, { type: 'proposals' }],
    ['Waiting for the customer', 1, { type: 'requests', status: 'awaiting_customer' }],
    ['Unpaid bills', 2, { type: 'unpaid' }],
    ['No owner', 1, { type: 'unpaid', owner: 'nobody' }],
  ]) {
    expect(digest).toContain(`${label}: *${count}*`);
    expect(await open(world, query), label).toContain(` ${count} in all`);
    if (label.startsWith('Waiting')) expect(statement).toContain(`${label} ${count}`);
  }
  expect(digest).toContain('Unpaid bills: *2* · ₩230');
  expect(await open(world, { type: 'unpaid' })).toMatch(/₩230 · 2 in all[\s\S]*1 bill, ₩1,000/);
  expect(await open(world, { type: 'customer', id: debtors[0].plan.userId })).toMatch(/Owes ₩1,000.*\n.*Not chased/);
});
