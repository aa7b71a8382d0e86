import { describe, expect, test } from 'vitest';
import { textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const env = { BILL_POLL_SECONDS: '10', CHANNEL_ROUTES: 'bills:C0BILLS' };
const alerts = (world) => world.posts('C0BILLS');

describe.each([
  { dialect: 'docs', ignoresFilters: false },
  { dialect: 'sdk', ignoresFilters: true },
])('in the $dialect dialect, filters ignored: $ignoresFilters', ({ dialect, ignoresFilters }) => {
  test('a bill that fails gets one alert, which follows it until it is paid', async () => {
    const world = await startWorld({ dialect, env });
    const { shop } = world;
    world.bootpay.quirks.ignoresFilters = ignoresFilters;
    const plan = shop.addPlan({ userId: shop.addShopper({ name: '홍길동', email: 'gildong@example.com' }).id });
    shop.addInvoice(plan);
    const bill = shop.addInvoice(plan, { state: 'due' });
    await world.poll();
    expect(alerts(world)).toEqual([]);

    for (const [state, shown] of [
      ['retrying', 'Failed, will retry'],
      ['due', 'Due'],
      ['failed', 'Payment failed'],
      ['paid', 'Paid'],
    ]) {
      bill.state = state;
      await world.poll();
      await world.restart();
      expect(alerts(world).map(textOf), state).toEqual([
        expect.stringMatching(new RegExp(`\\*홍길동\\* · ${shown} · [\\s\\S]*₩29,900`)),
      ]);
    }
    expect(JSON.stringify(alerts(world))).not.toContain('example.com');
    await world.viewer.click(alerts(world)[0], 'lookup_open');
    expect(textOf(world.viewer.reply)).toContain('Past bills');
    expect(textOf(alerts(world)[0])).toContain('* · Paid · ');
  });
});

test('failures from before the first start, and bursts, are summarised, and the summaries stay up to date', async () => {
  const failures = (shop, count) =>
    Array.from({ length: count }, () => shop.addInvoice(shop.addPlan(), { state: 'failed', price: 1000 }));
  const world = await startWorld({ env, before: ({ shop }) => failures(shop, 2) });
  const burst = failures(world.shop, 14);
  await world.poll();
  await world.restart();
  burst[0].state = 'admin_cancelled';
  await world.poll();
  expect(alerts(world).map(textOf)).toEqual([
    expect.stringMatching(/2 bills were already failed[^\n]*\n2 still unpaid, ₩2,000/),
    expect.stringMatching(
      /14 bills failed[^\n]*\n13 still unpaid, ₩13,000[\s\S]*Cancelled by an admin[\s\S]*and 4 more/,
    ),
  ]);
});
