import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../../../src/domain/time.js';
import { textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const discount = (amount, cycles = '7') => ({ direction: 'discount', name: '할인', amount: `${amount}`, cycles });

describe('the running total', () => {
  const env = { SECOND_APPROVAL_ABOVE: '40000' };

  test('stops one person giving a range away a cycle at a time, and says why', async () => {
    const world = await startWorld({ env });
    const { lead, finance, shop } = world;
    const [plan, other] = [shop.addPlan(), shop.addPlan()];
    await lead.act('adjust', plan, discount(29_000, '7'));
    await finance.subs(`adjust ${plan.id}`);
    expect(textOf(finance.modal)).toMatch(
      /30 days, ₩29,000 was approved on this subscription by one person alone.*Above ₩11,000/,
    );
    await finance.submit(discount(29_000, '8'));
    expect(textOf(world.posts().at(-1))).toMatch(/1 of 2[\s\S]*30 days, ₩29,000/);
    expect(plan.items).toHaveLength(1);

    await lead.click(world.posts().at(-1), 'approve');
    await lead.submit();
    await lead.act('adjust', plan, discount(10_100, '9'));
    await lead.act('pause', plan);
    await lead.act('adjust', other, discount(29_900));
    expect(plan.items).toHaveLength(3);
    expect(plan.state).toBe('paused');
    expect(other.items).toHaveLength(1);
  });

  test.each([
    { name: 'an hour short of 30 days', later: 30 * DAY - HOUR, state: 'pending' },
    { name: '30 days', later: 30 * DAY, state: 'confirming' },
  ])('adds a command to a card for 30 days: $name later, the request is $state', async ({ later, state }) => {
    const world = await startWorld({ env });
    const plan = world.shop.addPlan({ quote: { fee: 30_000, refund: 0, final: 30_000 } });
    await world.lead.act('adjust', plan, discount(20_000));
    await world.skip(later);
    const request = world.shop.ask('termination', plan);
    await world.poll();
    await world.lead.decide('approve', request);
    expect(request.state).toBe(state);
  });

  test('leaves out a transfer that only filed a request', async () => {
    const world = await startWorld({ env });
    await world.lead.act('transfer', world.shop.addPlan(), { new_user_id: world.shop.addShopper().id });
    const [request] = world.shop.changes.values();
    await world.lead.decide('approve', request, world.atOnce);
    expect(request.state).toBe('approved');
  });
});

test.each([
  ['a buy-out', async (world) => world.lead.decide('approve', await world.request('buyout'))],
  ['a sign-up', async (world) => world.lead.decide('approve', await world.request('signup'))],
  ['a transfer request', async (world) => world.lead.decide('approve', await world.request('transfer'))],
  ['a removal', (world, plan) => changing(world, plan, 'remove', { item_id: 'adj_1' })],
  ['a replacement', (world, plan) => changing(world, plan, 'replace', { wipe: true })],
])('%s above the limit, or of unknown amount, needs two approvers', async (_, ask) => {
  const world = await startWorld({ env: { SECOND_APPROVAL_ABOVE: '29899' } });
  await ask(world, world.shop.addPlan());
  expect(textOf(world.posts()[0])).toContain('1 of 2');
  expect(world.bootpay.writes).toEqual([]);
});

async function changing({ lead }, plan, mode, entries) {
  await lead.subs(`adjust ${plan.id}`);
  await lead.click(lead.modal, 'adjust_mode', mode);
  await lead.finish(entries);
}
