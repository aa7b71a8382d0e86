import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { stockOldShop } from '../../../src/sandbox/local-bootpay/old-shop.js';
import { TABLE_NAMES } from '../../../src/store/copy-database.js';
import { newEvents, newTypes } from '../../support/events.js';
import { always, isWrite } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

/** A running desk that has read a subscription. */
async function withSubscription(options = {}, fields = {}) {
  const world = await startWorld(options);
  const customer = world.shop.addShopper({ externalUid: 'member-1042' });
  const plan = world.shop.addPlan({ userId: customer.id, ...fields });
  expect(await newEvents(world)).toEqual([]);
  return { ...world, world, plan, customer };
}

async function carded(world, kind, plan, fields = {}) {
  const request = world.shop.ask(kind, plan, fields);
  await world.poll();
  return request;
}

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('an approval is one event, with its amounts and approvers, and the ending is the next', async () => {
    const env = { SECOND_APPROVAL_ABOVE: '10000' };
    const { world, plan, customer, lead, finance } = await withSubscription({ dialect, env });
    const request = await carded(world, 'termination', plan, { reason: 'Moving abroad' });
    await lead.decide('approve', request, { fee: '20000', ...world.atOnce });
    expect(await newEvents(world)).toEqual([]);
    await finance.decide('approve', request);

    const events = await newEvents(world);
    const ids = { subscription_id: plan.id, order_id: plan.orderId, customer_id: customer.id };
    const common = { version: 1, ...ids, customer_external_uid: 'member-1042' };
    expect(events).toMatchObject([
      {
        type: 'request.approved',
        data: {
          ...common,
          request_id: request.id,
          kind: 'termination',
          kind_presumed: dialect === 'sdk',
          amounts: { fee: { quoted: 50_000, approved: 20_000 }, final: { quoted: 38_000, approved: 8000 } },
          currency: 'KRW',
          awaiting_customer: false,
          decided_in: 'slack',
          decided_by: ['U0LEAD', 'U0FINANCE'],
        },
      },
      {
        type: 'subscription.ended',
        data: { ...common, status: 'terminated', bought_out: false, effective_at: expect.any(String) },
      },
    ]);
    for (const detail of [customer.name, customer.email, customer.phone, 'Moving'])
      expect(JSON.stringify(events)).not.toContain(detail);
    await world.restart();
    await world.skip(DAY);
    expect(await newEvents(world)).toEqual([]);
  });

  test('a rejection has its kind and quoted amounts, and a sign-up that is rejected never starts or ends', async () => {
    const { world, plan, lead, shop } = await withSubscription({ dialect });
    await lead.decide('reject', await carded(world, 'buyout', plan), { reason: 'Too early' });
    await lead.decide('reject', await world.request('signup'), { reason: 'Out of area' });
    const events = await newEvents(world);
    expect(events.map(({ type, data }) => [type, data.kind, data.decided_by])).toEqual([
      ['request.rejected', 'buyout', ['U0LEAD']],
      ['request.rejected', 'signup', ['U0LEAD']],
    ]);
    expect(events[0].data.amounts).toEqual({ buyout: { quoted: 538_200 } });

    shop.decideSignup(await world.request('signup'), false);
    expect(await newEvents(world)).toMatchObject([{ type: 'request.rejected', data: { decided_in: 'bootpay' } }]);
  });

  test('each change in the console is an event', async () => {
    const { world, plan, shop, customer } = await withSubscription({ dialect });
    shop.pause(plan);
    expect(await newTypes(world)).toEqual(['subscription.paused']);
    shop.resume(plan);
    expect(await newTypes(world)).toEqual(['subscription.resumed']);
    const recipient = shop.addShopper({ externalUid: 'member-2' });
    shop.transfer(plan, recipient.id);
    expect(await newEvents(world)).toMatchObject([
      {
        type: 'subscription.transferred',
        data: {
          customer_id: recipient.id,
          customer_external_uid: 'member-2',
          previous_customer_id: customer.id,
          previous_customer_external_uid: 'member-1042',
        },
      },
    ]);
    shop.terminate(plan);
    const endedAt = new Date(plan.terminatedAt).toISOString().replace('.000', '');
    expect(await newEvents(world)).toMatchObject([
      { type: 'subscription.ended', data: { effective_at: dialect === 'sdk' ? endedAt : null } },
    ]);
  });

  test('a request that is decided while the desk is down has its events, and a buy-out says so', async () => {
    const { world, plan, shop } = await withSubscription({ dialect });
    await world.stop();
    shop.reject(shop.ask('termination', plan), 'No');
    shop.withdraw(shop.ask('transfer', plan));
    shop.approve(shop.ask('buyout', plan));
    world.clock.time += HOUR;
    await world.startReplica();
    const events = await newEvents(world);
    expect(events.map(({ type, data }) => `${type} ${data.kind ?? data.bought_out}`).sort()).toEqual([
      'request.approved buyout',
      'request.rejected termination',
      'request.withdrawn transfer',
      'subscription.ended true',
    ]);
  });

  test('a buy-out that is approved after a termination is not said to have ended the contract', async () => {
    const { world, plan, shop } = await withSubscription({ dialect });
    const requests = [await carded(world, 'termination', plan), await carded(world, 'buyout', plan)];
    for (const request of requests) shop.approve(request);
    const ended = (await newEvents(world)).find(({ type }) => type === 'subscription.ended');
    expect(ended.data.bought_out).toBe(null);
  });

  test('a failure that is first seen after its retries and its cancellation has no date, and says so', async () => {
    const { world, plan, shop } = await withSubscription({ dialect }, { declines: true });
    const bill = shop.addInvoice(plan, { state: 'due', dueAt: world.clock.time });
    await world.stop();
    for (const _ of [1, 2]) {
      world.clock.time += DAY;
      shop.billing.charge(plan, bill);
    }
    shop.terminate(plan);
    await world.startReplica();
    const failed = (await newEvents(world)).find(({ type }) => type === 'bill.failed');
    expect(failed.data).toMatchObject({ status: 'terminated', effective_at: null });
  });

  test('a new customer’s first event has the shop’s own id', async () => {
    const { world, shop, lead, clock } = await withSubscription({ dialect });
    const userId = shop.addShopper({ externalUid: 'member-7' }).id;
    await lead.decide('approve', await world.request('signup', {}, { userId }));
    expect(await newEvents(world)).toMatchObject([
      { type: 'request.approved', data: { kind: 'signup', request_id: null, customer_external_uid: 'member-7' } },
      { type: 'subscription.started', data: { status: 'active', customer_external_uid: 'member-7' } },
    ]);

    // Bootpay's list of customers leaves out guests, so this one is known only by id.
    const guest = shop.addShopper({ externalUid: 'member-8' });
    const isList = ({ path }) => path === 'users';
    world.bootpay.faults.add(isList, fault.reply({ list: [], count: 0 }), always);
    shop.addPlan({ userId: guest.id, createdAt: clock.time, cycle: 1 });
    const started = (await newEvents(world)).find(({ type }) => type === 'subscription.started');
    expect(started.data.customer_external_uid).toBe('member-8');
  });

  test.each([false, true])('an old shop’s first load, and loading it again, make no event (lean: %s)', async (lean) => {
    let confirming;
    const world = await startWorld({
      dialect,
      before({ shop, clock, bootpay }) {
        bootpay.quirks.leanRows = lean;
        clock.time -= DAY;
        stockOldShop(shop, clock.time, { subscriptions: 30, failed: 0.1 });
        shop.pause(shop.addPlan());
        shop.reject(shop.ask('termination'), 'No');
        confirming = shop.ask('termination');
        shop.approve(confirming, { confirm: dialect === 'docs' });
        clock.time += DAY;
      },
      env: { SYNC_CALLS_PER_SECOND: '1000' },
    });
    expect(await newEvents(world)).toEqual([]);
    const running = [...world.shop.plans.values()].find(({ state }) => state === 'active');
    world.shop.terminate(running);
    expect(await newTypes(world)).toEqual(['subscription.ended']);

    await world.stop();
    for (const table of TABLE_NAMES.filter((name) => name.startsWith('shop_')))
      await sql`delete from ${sql.table(table)}`.execute(world.store.db);
    await world.startReplica();
    expect(await newEvents(world)).toEqual([]);
  });

  test.each([undefined, 'deleting', 'cancelling'])(
    'a debt fails once and is recovered once, whatever its retries and new bills (remade by %s)',
    async (remakesBills) => {
      const { world, plan, shop } = await withSubscription({ dialect }, { declines: true });
      shop.policies.remakesBills = remakesBills;
      const bill = shop.addInvoice(plan, { state: 'due', dueAt: world.clock.time });
      await world.synced();
      shop.billing.charge(plan, bill);
      expect(await newEvents(world)).toMatchObject([
        { type: 'bill.failed', data: { bill_id: bill.id, amount: 29_900, customer_external_uid: 'member-1042' } },
      ]);
      shop.billing.charge(plan, bill);
      shop.billing.adjust(plan, bill, -9900);
      expect(await newEvents(world)).toEqual([]);

      const current = shop.billing.of(plan).at(-1);
      plan.declines = false;
      shop.billing.charge(plan, current);
      expect(await newEvents(world)).toMatchObject([
        { type: 'bill.recovered', data: { bill_id: current.id, first_bill_id: bill.id, amount: 20_000 } },
      ]);
    },
  );
});

test('an approval that waits for the customer ends nothing until they confirm', async () => {
  const { world, plan, lead, shop } = await withSubscription();
  const first = await carded(world, 'termination', plan);
  await lead.decide('approve', first);
  expect(await newEvents(world)).toMatchObject([{ type: 'request.approved', data: { awaiting_customer: true } }]);
  shop.withdraw(first);
  expect(await newEvents(world)).toMatchObject([
    { type: 'request.withdrawn', data: { decided_in: 'bootpay', decided_by: [] } },
  ]);

  const second = await carded(world, 'termination', plan);
  await lead.decide('approve', second);
  expect(await newTypes(world)).toEqual(['request.approved']);
  shop.confirm(second);
  expect(await newTypes(world)).toEqual(['subscription.ended']);
});

test('a dry run’s approval is no event', async () => {
  const { world, plan, lead } = await withSubscription({ env: { DRY_RUN: 'true' } });
  await lead.decide('approve', await carded(world, 'termination', plan), world.atOnce);
  expect(await newEvents(world)).toEqual([]);
});

test('“It went through” is no event while Bootpay shows the request as pending', async () => {
  const { world, plan, lead, bootpay } = await withSubscription();
  const request = await carded(world, 'termination', plan);
  bootpay.faults.add(isWrite, fault.reset);
  await lead.decide('approve', request, world.atOnce);
  await world.skip(5 * MINUTE);
  await lead.click(world.card(request), 'went_through');
  await lead.click(lead.reply, 'went_through_anyway');
  expect((await world.audit()).map(({ outcome }) => outcome)).toContain('checked');
  expect(await newEvents(world)).toEqual([]);
});

test('a rejection whose reply was lost is an event before a person says whose it was, and only once', async () => {
  const { world, plan, lead, bootpay, shop } = await withSubscription({ dialect: 'sdk' });
  const request = await carded(world, 'termination', plan);
  await lead.click(world.card(request), 'reject');
  shop.reject(request, 'In the console');
  // Bootpay's reads lag behind that decision for long enough that the desk sends its own.
  request.state = 'pending';
  world.clock.time += 10 * MINUTE;
  bootpay.faults.add(isWrite, () => fault.reset(Object.assign(request, { state: 'rejected' })));
  await lead.finish({ reason: 'No' });
  await world.synced();
  expect(await newEvents(world)).toMatchObject([{ type: 'request.rejected', data: { decided_in: null } }]);
  await lead.click(world.card(request), 'went_through');
  expect(await newEvents(world)).toEqual([]);
});

test('a stale read or an unknown status neither repeats an event nor hides one', async () => {
  const { world, plan, shop, viewer } = await withSubscription();
  const show = (fields) => Object.assign(plan, fields) && viewer.subs(plan.id);
  await show({ state: 'paused' });
  await show({ rawStatus: 77 });
  await show({ state: 'active', rawStatus: undefined });
  await world.skip(2 * MINUTE);
  await show({ state: 'paused' });
  await show({ state: 'active' });
  shop.terminate(plan);
  await show({});
  await show({ state: 'active' });
  await show({ state: 'terminated' });
  expect(await newTypes(world)).toEqual(['subscription.paused', 'subscription.resumed', 'subscription.ended']);
});

test('an event waits for a customer who cannot be read, and after ten minutes says unknown', async () => {
  const { world, shop, bootpay, clock } = await withSubscription();
  bootpay.faults.add(({ path }) => path.startsWith('users'), fault.badGateway, always);
  const plan = shop.addPlan({ userId: shop.addShopper({ externalUid: 'member-9' }).id, createdAt: clock.time });
  expect(await newEvents(world)).toEqual([]);
  await world.skip(10 * MINUTE);
  expect(await newEvents(world)).toContainEqual(
    expect.objectContaining({
      data: expect.objectContaining({ subscription_id: plan.id, customer_external_uid: null }),
    }),
  );
});

test.each([
  'robin@example.com',
  '010-0000-0042',
  'kakao_01000000042',
  '1000000042',
  '01099998888',
  'robin.hood-7',
  '홍길동_5678',
])('an external id of %s is left out', async (uid) => {
  const world = await startWorld();
  const { id } = world.shop.addShopper({ name: 'Robin Hood', phone: '01000000042', externalUid: uid });
  world.shop.addPlan({ userId: id, createdAt: world.clock.time + 1000 });
  const started = (await newEvents(world)).find(({ type }) => type === 'subscription.started');
  expect(started.data).toMatchObject({ customer_id: id, customer_external_uid: null });
});

test('a bill that failed before the first start has no failure, and its recovery is news', async () => {
  let [plan, bill] = [];
  const world = await startWorld({
    before({ shop }) {
      plan = shop.addPlan();
      bill = shop.addInvoice(plan, { state: 'failed' });
    },
  });
  expect(await newEvents(world)).toEqual([]);
  world.shop.billing.charge(plan, bill);
  expect(await newTypes(world)).toEqual(['bill.recovered']);
});
