import { expect, test } from 'vitest';
import { DAY } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { TABLE_NAMES } from '../../../src/store/copy-database.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { always, textOf } from '../../support/stage.js';

const PERSONAL = /홍길동|gildong|01000004321|한도/;

/** A shop in which 홍길동 has one subscription, with a bill that failed for good. */
async function withDebtor({ env = {}, dialect = 'sdk' } = {}) {
  const world = await (await oldShopWorld({ subscriptions: 0, dialect, env })).loaded();
  const { shop, clock } = world;
  shop.policies.cancelsDebtOnEnding = false;
  const gildong = shop.addShopper({ name: '홍길동', email: 'gildong@example.com', phone: '01000004321' });
  const plan = shop.addPlan({ userId: gildong.id });
  const bill = shop.addInvoice(plan, { state: 'failed', attempts: { count: 3, at: clock.time, error: '한도 초과' } });
  await world.synced();
  const stored = async (tables = TABLE_NAMES) => {
    const db = await world.db();
    return JSON.stringify(await Promise.all(tables.map((table) => db.selectFrom(table).selectAll().execute())));
  };
  return { world, shop, gildong, plan, bill, stored };
}

async function stopChasing({ lead }) {
  await lead.click(await lead.subs('unpaid'), 'stop_chasing');
  await lead.submit({ reason: 'no answer' });
}

const COPY = TABLE_NAMES.filter((name) => name.startsWith('shop_'));

test('the copy holds contact details in one table', async () => {
  const { stored } = await withDebtor();
  expect(await stored(['shop_customers'])).toMatch(/홍길동.*gildong@example.com.*01000004321/);
  expect(await stored(COPY.filter((name) => name !== 'shop_customers'))).not.toMatch(/홍길동|gildong|01000004321/);
});

test.each(['docs', 'sdk'])(
  'a former customer is erased despite an unpaid bill that is not chased, and stays erased (%s)',
  async (dialect) => {
    const { world, shop, plan, bill, stored } = await withDebtor({ dialect });
    await stopChasing(world);
    shop.terminate(plan);
    await world.synced();
    await world.skip(89 * DAY);
    expect(await stored()).toMatch(PERSONAL);

    await world.skip(2 * DAY);
    await world.skip(310 * DAY);
    expect(await world.ask('홍길동'), 'found through Bootpay’s own search').toMatch(/홍길동[\s\S]*Owes ₩29,900/);
    await world.synced();
    expect(await stored()).not.toMatch(PERSONAL);
    expect(world.alerts()).toEqual([expect.stringContaining(bill.id)]);
    expect(world.alerts()[0]).not.toContain('홍길동');
    expect(await world.ask('unpaid'), 'the debt is still on record').toContain('not counted here: 1 bill, ₩29,900');
  },
);

test('a current customer is never erased, nor one whose case has an owner', async () => {
  const { world, shop, plan, stored } = await withDebtor();
  await world.skip(400 * DAY);
  expect(await stored(['shop_customers'])).toContain('홍길동');

  await world.viewer.click(world.posts('C0BILLS')[0], 'take_case');
  shop.terminate(plan);
  await world.synced();
  await world.skip(400 * DAY);
  expect(await stored(['shop_customers'])).toContain('홍길동');
});

test('an erased customer who subscribes again is known again', async () => {
  const { world, shop, plan, gildong, stored } = await withDebtor();
  await stopChasing(world);
  shop.terminate(plan);
  await world.synced();
  await world.skip(100 * DAY);
  expect(await stored(['shop_customers'])).not.toContain('홍길동');
  shop.addPlan({ userId: gildong.id });
  await world.synced();
  expect(await stored(['shop_customers'])).toContain('홍길동');
});

test('STORE_CONTACTS=false empties the copy of contact details, and names still work', async () => {
  const { world, plan, stored } = await withDebtor();
  await world.restart({ STORE_CONTACTS: 'false' });
  for (const line of ['홍길동', '010-0000-4321 청구', 'list', 'bills', 'unpaid'])
    expect(await world.ask(line), line).toContain('홍길동');
  await world.lead.subs('pause 홍길동');
  expect(textOf(world.lead.modal)).toContain('홍길동');
  await world.lead.finish();
  expect(plan.state).toBe('paused');
  await world.synced();
  expect(await stored(COPY)).not.toMatch(/홍길동|gildong|01000004321/);

  await world.restart({ STORE_CONTACTS: 'true' });
  expect(await stored(COPY)).toContain('홍길동');
});

test('an erased debtor is explained in the list, and in an outage is not taken for someone with a longer name', async () => {
  const world = await oldShopWorld({
    subscriptions: 0,
    dialect: 'sdk',
    before({ shop, clock }) {
      const longAgo = clock.time - 200 * DAY;
      const userId = shop.addShopper({ name: '이수' }).id;
      const plan = shop.addPlan({ userId, state: 'terminated', createdAt: longAgo, terminatedAt: longAgo });
      shop.addInvoice(plan, { state: 'failed', dueAt: longAgo });
      shop.addPlan({ userId: shop.addShopper({ name: '이수진' }).id });
    },
  });
  await (await world.loaded()).synced();
  await stopChasing(world);
  await world.skip(91 * DAY);
  expect(await world.ask('unpaid not chased')).toContain('is an erased former customer');
  await world.viewer.click(world.viewer.reply, 'lookup_customer');
  expect(textOf(world.viewer.reply)).toContain('이수');

  world.bootpay.faults.add(() => true, fault.badGateway, always);
  const answer = await world.ask('unpaid 이수');
  expect(answer).toContain('incomplete');
  expect(answer).not.toMatch(/in all|Nothing matches/);
});
