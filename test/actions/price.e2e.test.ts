import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { isWrite, leadOf, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('a new price is sent as shown, and counts as no money moved', async () => {
    const { lead, shop, bootpay, posts, ledger } = await startWorld({ dialect });
    const plan = shop.addPlan({ userId: shop.addShopper({ name: '홍길동' }).id });
    await lead.subs('홍길동 요금 변경');
    expect(await lead.submit({ price: '29,900' })).toEqual({ price: 'That is the price already.' });
    await lead.submit({ price: '2.49만', reason: '장기 고객' });
    expect(bootpay.writes).toMatchObject([
      {
        method: 'PUT',
        path: `order_subscriptions/${plan.id}`,
        role: 'supervisor',
        body: { price: 24_900, memo: '장기 고객' },
      },
    ]);
    expect(leadOf(posts()[0])).toContain('Price per cycle ₩29,900 → ₩24,900');
    expect(await ledger()).toMatchObject([{ kind: 'price', adjustment: null, unknown_amounts: '' }]);
  });

  test('a price rise says that it needs consent before it is sent', async () => {
    const { lead, shop, bootpay } = await startWorld({ dialect });
    await lead.subs(`price ${shop.addPlan().id}`);
    await lead.submit({ price: '39900' });
    expect(textOf(lead.modal)).toContain('⚠️ A rise needs the customer’s consent');
    expect(bootpay.writes).toEqual([]);
  });

  test.each([
    { name: 'reply is lost', effect: fault.lostReply, shown: 'Confirmed by reading Bootpay back', price: 19_900 },
    { name: 'call never arrives', effect: fault.reset, shown: 'has not confirmed', price: 29_900 },
  ])('a price change whose $name is read back, and not repeated', async ({ effect, shown, price }) => {
    const world = await startWorld({ dialect });
    const plan = world.shop.addPlan();
    world.bootpay.faults.add(isWrite, effect);
    await world.lead.act('price', plan, { price: '19900' });
    await world.skip(3 * MINUTE);
    expect(textOf(world.posts()[0])).toContain(shown);
    expect(plan.price).toBe(price);
    expect(world.bootpay.writes).toHaveLength(1);
  });
});

test.each([
  { name: '₩18,000 in all', fields: {}, prices: ['28900'], price: 28_900 },
  { name: '₩36,000 in all', fields: {}, prices: ['27900'], price: 29_900 },
  { name: 'twice ₩18,000', fields: {}, prices: ['28900', '27900'], price: 28_900 },
  { name: '₩9,000 twice', fields: {}, prices: ['29400', '28900'], price: 28_900 },
  { name: 'an open-ended contract', fields: { totalCycles: -1 }, prices: ['29800'], price: 29_900 },
])(
  'under a limit of ₩20,000, the change over the 18 remaining cycles counts: $name',
  async ({ fields, prices, price }) => {
    const { lead, shop } = await startWorld({ dialect: 'sdk', env: { SECOND_APPROVAL_ABOVE: '20000' } });
    const plan = shop.addPlan(fields);
    for (const typed of prices) await lead.act('price', plan, { price: typed });
    expect(plan.price).toBe(price);
  },
);
