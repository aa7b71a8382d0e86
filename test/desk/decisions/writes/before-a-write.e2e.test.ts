import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { planWithBills, sumOf, threadOf } from '../../../support/accounts.js';
import { blankLists, breakWritesTo, falseNotFounds } from '../../../support/glitches.js';
import { always, buttonsOf, fieldOf, isWrite, targetsOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const env = { SECOND_APPROVAL_ABOVE: '100000', CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'false' };

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test.each([
    ['the local copy cannot be written', (world) => breakWritesTo(world, 'shop_bills')],
    ['the list of bills is blank', (world) => blankLists(world, /bills/)],
    [
      'no bill is listed or found',
      (world) => {
        const ends = [blankLists(world, /bills/), falseNotFounds(world, /bills/)];
        return () => ends.map((end) => end());
      },
    ],
  ])('a bill that fails after the form opened stops a termination, although %s', async (_, glitch) => {
    const world = await startWorld({ dialect, env });
    world.expectsErrors = true;
    const { plan, bills } = planWithBills(world, ['paid', 'due'], { price: 300_000 });
    await world.synced();
    await world.lead.subs(`terminate ${plan.id}`);
    Object.assign(bills[1], { state: 'failed', attempts: { count: 3, at: world.clock.time, error: '한도 초과' } });
    const end = await glitch(world);
    await world.lead.finish();
    await world.seconds(20);
    await end();
    await world.synced();
    expect(world.bootpay.writes).toEqual([]);
    expect(textOf(world.posts()[0])).toContain('unpaid bills');
  });

  test.each([
    ['every list of bills', (world) => blankLists(world, /bills/)],
    [
      'its own list',
      ({ bootpay }) =>
        bootpay.faults.add(
          ({ path, query }) => path.endsWith('bills') && query.order_subscription_id,
          fault.reply({ count: 0, list: [] }),
          always,
        ),
    ],
  ])('a debt that the desk has never seen stops a termination, although %s is blank', async (_, glitch) => {
    const world = await startWorld({ dialect, env });
    world.expectsErrors = true;
    planWithBills(world, ['paid']);
    await world.synced();
    const { plan } = planWithBills(world, ['paid', 'failed'], { price: 300_000 });
    const end = glitch(world);
    await world.lead.subs(`terminate ${plan.id}`);
    await world.lead.finish();
    await world.seconds(20);
    end();
    await world.synced();
    expect(world.bootpay.writes).toEqual([]);
  });

  test('an approver reads Bootpay’s name for whoever receives a contract, whatever was typed', async () => {
    const world = await startWorld({ dialect, env });
    const { agent, lead, shop } = world;
    const [plan, recipient] = [shop.addPlan(), shop.addShopper({ name: '흥부' })];
    await agent.subs(`transfer ${plan.id}`);
    await agent.submit({ new_user_id: recipient.id, new_username: '놀부' });
    expect(textOf(agent.modal)).toContain('Bootpay has this id as 흥부, not 놀부');
    await agent.finish();
    await world.poll();
    const [proposal] = world.posts();
    expect(textOf(proposal)).toContain('흥부');
    await lead.click(proposal, 'approve');
    expect(textOf(lead.modal)).toContain('흥부');
  });

  test('Terminate leads to the card of a request that waits to end the same contract', async () => {
    const world = await startWorld({ dialect, env });
    const request = await world.request();
    await world.lead.subs(`terminate ${request.planId}`);
    expect(textOf(world.lead.modal)).toContain('already asked to end this contract');
    expect(buttonsOf(world.lead.modal)).toContain('approve');
    expect(targetsOf(world.lead.modal)).toContain(request.id);
  });

  test('a termination is refused at once if the customer asks to end the contract while its form is open', async () => {
    const world = await startWorld({ dialect, env });
    const plan = world.shop.addPlan();
    await world.lead.subs(`terminate ${plan.id}`);
    world.shop.ask('termination', plan);
    await world.poll();
    await world.lead.finish({ fee: '25000' });
    expect(textOf(world.lead.modal)).toMatch(/Nothing was sent[\s\S]*Decide that request on its card/);
    await world.poll();
    expect(world.bootpay.writes).toEqual([]);
    expect(world.posts()).toHaveLength(1);
  });

  test('a queued termination is not sent once the customer has asked to end the contract', async () => {
    const world = await startWorld({ dialect, env });
    const plan = world.shop.addPlan();
    await world.synced();
    world.bootpay.faults.add(isWrite, fault.rateLimited(30));
    await world.lead.act('terminate', plan);
    world.shop.ask('termination', plan);
    await world.poll();
    await world.seconds(60);
    expect(world.shop.books).toEqual([]);
    expect(textOf(world.posts()[0])).toContain('Decide that request on its card');
  });

  test('a proposal to terminate ends as soon as the customer’s own request has a card', async () => {
    const world = await startWorld({ dialect, env });
    const plan = world.shop.addPlan();
    await world.synced();
    await world.agent.act('terminate', plan);
    await world.poll();
    const [proposal] = world.posts();
    expect(buttonsOf(proposal)).toContain('approve');
    world.shop.ask('buyout', plan);
    await world.poll();
    expect(buttonsOf(proposal)).not.toContain('approve');
  });

  test('a lost termination is not credited with a colleague’s approval that a blank list hides', async () => {
    const world = await startWorld({ dialect, env });
    const plan = world.shop.addPlan();
    await world.synced();
    world.bootpay.faults.add(isWrite, (proceed) => {
      world.shop.approve(world.shop.ask('termination', plan));
      return fault.reset(proceed);
    });
    await world.lead.act('terminate', plan);
    await world.synced();
    await world.skip(11 * MINUTE);
    const booked = await world.ledger();
    expect(booked).toMatchObject([{ kind: 'termination', basis: 'console' }]);
    blankLists(world, /requests/);
    await world.lead.click(world.posts()[0], 'resend');
    await world.seconds(20);
    expect(await world.ledger()).toEqual(booked);
  });

  test('a card whose contract has ended says so, offers only to close the request, and reminds nobody', async () => {
    const world = await startWorld({ dialect, env: { ...env, REMIND_AFTER_HOURS: '1' } });
    const request = await world.request();
    world.shop.terminate(world.shop.plan(request.planId), { fee: 25_000, final: 13_000 });
    await world.synced();
    await world.skip(DAY);
    const card = world.card(request);
    expect(textOf(card)).toContain('This contract has already ended');
    expect(textOf(card)).not.toContain('₩50,000');
    expect(buttonsOf(card)).not.toContain('approve');
    expect(threadOf(world, card)).toEqual([]);
    await world.lead.click(card, 'reject');
    expect(textOf(world.lead.modal)).toContain('has already ended');
    expect(world.lead.modal).toMatchObject({ title: { text: 'Close request' }, submit: { text: 'Close request' } });
    expect(textOf(world.lead.modal)).not.toContain('reject only for good cause');
    await world.lead.finish({ reason: '이미 해지됐어요' });
    expect(request.state).toBe('rejected');
    expect(textOf(world.card(request))).not.toContain('continues');
  });

  test.each([
    { entries: { amount: '10%' }, name: '10% Discount', price: -3000 },
    { entries: { amount: '3000' }, name: 'Discount', price: -3000 },
    { entries: { direction: 'charge' }, name: '20% Charge', price: 6000 },
    { entries: { amount: '10%', name: 'Apology' }, name: 'Apology', price: -3000 },
    { entries: {}, name: '20% Discount', price: -6000 },
  ])('a prefilled “20% Discount” edited with $entries is sent as “$name”', async ({ entries, name, price }) => {
    const world = await startWorld({ dialect, env });
    const plan = world.shop.addPlan({ price: 30_000 });
    await world.lead.subs(`${plan.id} 20% discount for 1 month`);
    expect(fieldOf(world.lead.modal, 'name').initial_value).toBe('20% Discount');
    await world.lead.finish(entries);
    expect(plan.items).toMatchObject([{ name, price }]);
  });

  describe('“It went through” on a write that was lost', () => {
    async function lose(verb, entriesFor) {
      const world = await startWorld({ dialect, env });
      const { plan } = planWithBills(world, ['paid', 'paid', 'due'], { transfersAtOnce: true });
      await world.synced();
      world.bootpay.faults.add(isWrite, fault.reset);
      await world.lead.act(verb, plan, entriesFor(world));
      await world.skip(11 * MINUTE);
      const [line] = world.posts();
      await world.finance.click(line, 'went_through');
      return { world, plan, line };
    }

    test.each([
      ['adjust', () => ({ direction: 'discount', name: '사과', amount: '5000', cycles: '3' }), '₩29,900'],
      ['transfer', ({ shop }) => ({ new_user_id: shop.addShopper().id }), 'Sample 1'],
    ])('warns with what Bootpay shows, and a false %s is corrected by the next bill', async (verb, entries, shown) => {
      const { world, line } = await lose(verb, entries);
      const { finance, shop } = world;
      const warning = finance.modal ?? finance.reply;
      expect(textOf(warning)).toContain('Bootpay shows no sign that this went through');
      expect(textOf(warning)).toContain(shown);
      expect(await world.ledger()).toEqual([]);

      await finance.click(warning, 'went_through_anyway');
      // A transfer is booked only once Bootpay shows it.
      expect(sumOf(await world.ledger(), 'sign')).toBe(verb === 'adjust' ? 1 : 0);
      expect(buttonsOf(line)).not.toContain('resend');
      world.clock.time += 13 * DAY;
      shop.runBilling();
      await world.synced();
      await world.synced();
      expect(sumOf(await world.ledger(), 'sign')).toBe(0);
      expect(textOf(line)).toContain('has since billed as if it had not');
      expect(threadOf(world, line).at(-1)).toContain('<@U0FINANCE>');
    });

    test('is refused for a termination while the contract runs', async () => {
      const { world, line } = await lose('terminate', () => ({}));
      const answer = world.finance.modal ?? world.finance.reply;
      expect(textOf(answer)).toContain('still shows this subscription as it was');
      expect(buttonsOf(answer)).toEqual([]);
      expect(buttonsOf(line)).toContain('resend');
      expect(await world.ledger()).toEqual([]);
    });
  });
});

test('a card that waits for the customer says so when its contract ends some other way', async () => {
  const world = await startWorld({ dialect: 'docs', env });
  const request = await world.request();
  await world.lead.decide('approve', request, { ask_customer: 'yes' });
  await world.synced();
  expect(textOf(world.card(request))).not.toContain('already ended');
  world.shop.terminate(world.shop.plan(request.planId));
  await world.synced();
  expect(textOf(world.card(request))).toContain('This contract has already ended');
});
