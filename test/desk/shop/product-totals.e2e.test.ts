import { expect, test } from 'vitest';
import { total, totalOf, totalsByProduct } from '../../../src/desk/shop/sql/bills.js';
import { DAY } from '../../../src/domain/time.js';
import { oldShopWorld } from '../../support/old-shop.js';

test('totals by product are the same however many bills are grouped at once', async () => {
  const world = await (await oldShopWorld({ dialect: 'sdk', subscriptions: 20 })).loaded();
  const db = await world.db();
  const lastHalfYear = { from: world.clock.time - 180 * DAY, to: world.clock.time - DAY };
  for (const filter of [{ money: 'collected' }, { money: 'refunded' }, { money: 'collected', span: lastHalfYear }]) {
    const [whole, sliced] = [await totalsByProduct(db, filter), await totalsByProduct(db, filter, 3)];
    expect(whole.length).toBeGreaterThan(0);
    expect(new Set(sliced)).toEqual(new Set(whole));
    expect(totalOf(sliced.map((product) => product.total))).toEqual(await total(db, filter));
  }
});
