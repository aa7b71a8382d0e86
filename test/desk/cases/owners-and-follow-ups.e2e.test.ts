import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { buttonsOf, leadOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

async function withGildong(options) {
  const world = await startWorld(options);
  const gildong = world.shop.addShopper({ name: '홍길동', email: 'gildong@example.com', phone: '01000001234' });
  const plan = world.shop.addPlan({ userId: gildong.id, product: '정수기 렌탈' });
  return { ...world, world, plan, ask: async (text) => textOf(await world.viewer.subs(text)) };
}

describe('a failed bill', () => {
  async function failing() {
    const stage = await withGildong({ env: { BILL_POLL_SECONDS: '10', CHANNEL_ROUTES: 'bills:C0BILLS' } });
    const { world, shop, plan, clock } = stage;
    const bill = shop.addInvoice(plan, {
      state: 'retrying',
      attempts: { count: 2, at: clock.time, error: '한도 초과' },
    });
    await world.poll();
    const [alert] = world.posts('C0BILLS');
    return { ...stage, bill, alert, told: () => world.thread(alert).map(({ notified, text }) => ({ notified, text })) };
  }

  test('says why, and leads to the customer and to what can be done', async () => {
    const { lead, alert } = await failing();
    expect(leadOf(alert)).toContain('한도 초과 · 2 tries');
    expect(buttonsOf(alert)).toEqual([
      'take_case',
      'lookup_customer',
      'add_note',
      'adjust',
      'pause',
      'terminate',
      'stop_chasing',
    ]);
    await lead.click(alert, 'pause');
    expect(textOf(lead.modal)).toContain('홍길동');
  });

  test('goes to whoever takes it first, and only to someone with rights', async () => {
    const { intern, viewer, lead, alert } = await failing();
    const asBothSawIt = structuredClone(alert);
    for (const person of [intern, viewer, lead]) await person.click(asBothSawIt, 'take_case');
    expect(textOf(alert)).toContain('Owner <@U0VIEWER>');
    expect(textOf(lead.reply)).toContain('The owner is <@U0VIEWER>');
  });

  test('tells its owner once when the date comes, when retries end, and when it is paid', async () => {
    const { world, viewer, alert, bill, told, ask } = await failing();
    await viewer.click(alert, 'add_note');
    expect(await viewer.submit({ note: '월급날 재시도', follow_up: '2027-01-01' })).toEqual({
      follow_up: '2027-01-01 has passed. Choose today or a later day.',
    });
    await viewer.submit({ follow_up: '2027-01-12' });
    expect(textOf(alert)).toMatch(/Follow up 2027-01-12/);
    expect(await ask('미납')).toMatch(/At risk ₩29,900 · 1 in all[\s\S]*Owner <@U0VIEWER>[\s\S]*월급날/);
    await world.skip(19 * 60 * MINUTE);
    expect(told()).toEqual([]);
    await world.skip(60 * MINUTE);
    await world.restart();
    expect(world.posts('D0VIEWER').map(textOf)).toEqual([expect.stringMatching(/time to follow up[\s\S]*월급날/)]);
    for (const state of ['failed', 'paid']) {
      bill.state = state;
      await world.skip(MINUTE);
    }
    expect(told()).toEqual(
      ['stopped retrying', 'has been paid'].map((news) => ({
        notified: ['U0VIEWER'],
        text: expect.stringContaining(news),
      })),
    );
    expect(world.posts('D0VIEWER').map(textOf)).toEqual([expect.stringContaining('Nothing here is left')]);
    expect(
      JSON.stringify(
        world.slack.workspace.messages.filter(({ visibleTo, channel }) => !visibleTo && channel !== 'D0VIEWER'),
      ),
    ).not.toContain('월급날');
    expect(buttonsOf(alert)).toEqual(['lookup_open', 'lookup_customer']);
    expect(await ask('unpaid')).toContain('No failed bill');
  });

  test('is listed without Bootpay, opens from Home, and counts in the digest until the statement has it as recovered', async () => {
    const { world, viewer, bootpay, bill } = await failing();
    const digest = () => textOf(world.posts().at(-1));
    bootpay.calls.length = 0;
    await viewer.openHome();
    await viewer.click(viewer.home, 'lookup_unpaid');
    expect(textOf(viewer.modal)).toContain('No owner');
    expect(bootpay.calls).toEqual([]);
    await world.skip(20 * 60 * MINUTE);
    expect(digest()).toContain('Unpaid bills: *1* · ₩29,900');
    bill.state = 'paid';
    await world.skip(MINUTE);
    await world.skip(DAY);
    expect(world.posts().filter(({ text }) => text === 'Morning digest')).toHaveLength(1);
    expect(await world.totals()).toContain('Recovered ₩29,900');
  });
});
