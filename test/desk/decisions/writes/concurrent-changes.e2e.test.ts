import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { isWrite, leadOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const discount = (amount, cycles = '7') => ({ direction: 'discount', name: '할인', amount: `${amount}`, cycles });

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  async function approving() {
    const world = await startWorld({ dialect });
    const request = await world.request();
    await world.lead.click(world.card(request), 'approve');
    return { ...world, world, request, plan: world.shop.plan(request.planId) };
  }

  /** A colleague opened Terminate before the customer's request arrived. */
  async function approvingBesideTerminate() {
    const world = await startWorld({ dialect });
    const plan = world.shop.addPlan();
    await world.finance.subs(`terminate ${plan.id}`);
    const request = world.shop.ask('termination', plan);
    await world.poll();
    await world.lead.click(world.card(request), 'approve');
    return { ...world, world, plan };
  }

  test.each([
    { name: 'terminated', happen: (shop, plan) => shop.terminate(plan), why: 'has already ended' },
    {
      name: 'transferred',
      happen: (shop, plan) => shop.transfer(plan, shop.addShopper().id),
      why: 'belongs to someone else',
    },
  ])('a form is stale, and says why, once the subscription is $name in the console', async ({ happen, why }) => {
    const { world, lead, finance, request, plan, shop, bootpay } = await approving();
    await finance.subs(`adjust ${plan.id}`);
    happen(shop, plan);
    await lead.submit();
    await finance.submit(discount(1000));
    expect(bootpay.writes).toEqual([]);
    expect(textOf(world.card(request))).toContain(why);
    expect(textOf(world.posts().at(-1))).toMatch(/Not sent.*(status is different|belongs to someone else)/);
  });

  test('an unconfirmed approval blocks a new command, and a form already open, on its subscription', async () => {
    const { world, lead, finance, korean, plan, bootpay } = await approvingBesideTerminate();
    bootpay.faults.add(isWrite, fault.reset);
    await lead.submit();
    await world.skip(3 * MINUTE);
    await finance.submit();
    expect(textOf(finance.modal)).toMatch(/got here first[\s\S]*Approval: Bootpay has not confirmed/);
    await korean.subs(`terminate ${plan.id}`);
    expect(korean.modal.submit).toBeUndefined();
    expect(bootpay.writes).toHaveLength(1);
  });

  test('an unconfirmed command blocks approving its subscription’s requests, but not rejecting them', async () => {
    const { world, lead, finance, request, plan, bootpay } = await approving();
    bootpay.faults.add(isWrite, fault.reset);
    await finance.act('adjust', plan, discount(1000));
    await lead.submit();
    expect(textOf(lead.modal)).toContain('got here first');
    await lead.click(world.card(request), 'approve');
    expect(textOf(lead.reply)).toContain('got here first');
    await lead.decide('reject', request, { reason: 'no' });
    expect(request.state).toBe('rejected');
  });

  test('a card and a command submitted at the same moment make one write', async () => {
    const { lead, finance, shop, atOnce } = await approvingBesideTerminate();
    await Promise.all([finance.submit(), lead.submit(atOnce)]);
    expect(shop.books).toHaveLength(1);
  });

  test('the second of two equal discounts is stale, and shows the first', async () => {
    const { lead, finance, shop } = await startWorld({ dialect });
    const plan = shop.addPlan();
    for (const person of [lead, finance]) await person.subs(`adjust ${plan.id}`);
    for (const person of [lead, finance]) await person.finish(discount(5000));
    expect(plan.items).toHaveLength(1);
    expect(textOf(finance.modal)).toMatch(/Nothing was sent[\s\S]*pays ₩5,000 less[\s\S]*할인[\s\S]*By <@U0LEAD>/);
    await finance.click(finance.modal, 'adjust');
    expect(textOf(finance.modal)).toContain('Next bill: cycle 7, ₩24,900');
  });

  test('Replace is stale once a colleague has added a charge', async () => {
    const { lead, finance, shop } = await startWorld({ dialect });
    const plan = shop.addPlan();
    await lead.subs(`adjust ${plan.id}`);
    await lead.click(lead.modal, 'adjust_mode', 'replace');
    await finance.act('adjust', plan, { ...discount(300_000), direction: 'charge' });
    await lead.finish({ wipe: true });
    expect(plan.items).toHaveLength(1);
    expect(textOf(lead.modal)).toMatch(/Nothing was sent[\s\S]*₩300,000/);
  });

  test.each([{ noticed: true }, { noticed: false }])(
    'a rejection is sent though the quote has changed (noticed by a poll: $noticed)',
    async ({ noticed }) => {
      const world = await startWorld({ dialect });
      const request = await world.request();
      await world.lead.click(world.card(request), 'reject');
      world.shop.reprice(world.shop.plan(request.planId), 50_010);
      if (noticed) await world.poll();
      await world.lead.submit({ reason: 'no' });
      expect(request.state).toBe('rejected');
      expect(textOf(world.card(request))).not.toContain('₩');
      await world.lead.click(world.card(request), 'details');
      expect(leadOf(world.lead.modal)).toContain('None of this was charged or refunded');
    },
  );
});

test('while an approved termination waits for the customer, another card asks first and Terminate leads to it', async () => {
  const world = await startWorld();
  const { lead, shop } = world;
  const first = await world.request();
  const plan = shop.plan(first.planId);
  const second = shop.ask('termination', plan);
  await world.poll();
  await lead.decide('approve', first);
  await lead.click(world.card(second), 'approve');
  expect(textOf(lead.modal)).toContain('could be charged or refunded twice');
  await lead.submit();
  expect(textOf(lead.modal)).toMatch(/^Check the amounts[\s\S]*Sample[\s\S]*refunded twice/);
  await lead.subs(`terminate ${plan.id}`);
  expect(textOf(lead.modal)).toContain('is waiting for the customer');
  expect(lead.modal.submit).toBeUndefined();
  expect(second.state).toBe('pending');
  expect(plan.state).toBe('active');
});
