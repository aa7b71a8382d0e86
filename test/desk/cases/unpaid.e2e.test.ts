import { describe, expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { planWithBills, statementOf, sumOf, threadOf } from '../../support/accounts.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { buttonsOf, leadOf, targetsOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const env = { CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'false' };
const won = (bills) => `₩${sumOf(bills, 'price').toLocaleString('en')}`;

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  async function withFailedBill() {
    const world = await startWorld({ dialect, env });
    const { plan, bills } = planWithBills(world, ['paid', 'just failed', 'due']);
    await world.synced();
    return {
      world,
      plan,
      bill: bills[1],
      alert: () => world.posts('C0BILLS')[0],
      unpaid: async () => textOf(await world.lead.subs('unpaid')),
    };
  }

  test.each(['deleting', 'cancelling'])(
    'a case follows its bill when Bootpay remakes it by %s',
    async (remakesBills) => {
      const { world, plan, alert, unpaid } = await withFailedBill();
      const { lead, viewer, shop } = world;
      shop.policies.remakesBills = remakesBills;
      await viewer.click(alert(), 'take_case');
      await viewer.click(alert(), 'add_note');
      await viewer.submit({ note: '통화함' });
      await lead.click(alert(), 'adjust');
      await lead.finish({ direction: 'discount', name: '사과', amount: '10000' });
      expect(textOf(await lead.subs(`quote ${plan.id}`))).toContain('Unpaid: 1 bill, ₩19,900');
      await world.synced();
      expect(await unpaid()).not.toContain('Also owed');
      const remade = shop.billing.of(plan).at(-1);
      expect(textOf(alert())).toMatch(/₩19,900[\s\S]*Price per cycle ₩29,900 \/ 사과 · Discount ₩10,000\n.*U0VIEWER/);
      expect(targetsOf(alert())).toContain(remade.id);
      expect(await unpaid()).toMatch(/At risk ₩19,900 · 1 in all[\s\S]*통화함/);

      shop.runBilling();
      await world.synced();
      await world.synced();
      expect(world.posts('C0BILLS')).toHaveLength(1);
      expect(threadOf(world, alert())).toEqual([expect.stringContaining('has been paid')]);
      expect((await statementOf(world)).text).toContain(
        'failed ₩29,900\n− Adjusted ₩10,000\n− Recovered ₩19,900\n− Written off ₩0\n*= Closing ₩0*\nFrom Bootpay’s bills',
      );
      await lead.act('price', plan, { price: '20000' });
      expect(textOf(await lead.subs(`bill ${remade.id}`))).toMatch(
        /per cycle ₩29,900\n사과 · Discount ₩10,000\n(?!Not)/,
      );
    },
  );

  test('a remade bill that fails at once keeps its one alert, and a deleted one with no successor is written off', async () => {
    const { world, plan, bill, unpaid } = await withFailedBill();
    const { shop } = world;
    shop.invoices.delete(bill.id);
    const remade = shop.addInvoice(plan, { cycle: 2, state: 'failed', price: 20_000, dueAt: world.clock.time });
    await world.synced();
    expect(world.posts('C0BILLS')).toHaveLength(1);
    expect(await world.ledger()).toEqual([]);
    expect(await unpaid()).toContain('At risk ₩20,000 · 1 in all');
    shop.invoices.delete(remade.id);
    await world.synced();
    expect(await world.ledger()).toEqual([]);
    for (const _ of [1, 2, 3]) await world.synced();
    expect(await world.ledger()).toMatchObject([{ kind: 'write_off', written_off: 20_000, approvers: '' }]);
  });

  test('an approver can stop chasing a bill, which stays on the account until someone takes it up again', async () => {
    const { world, plan, alert, unpaid } = await withFailedBill();
    const { lead, agent, viewer } = world;
    await agent.click(alert(), 'stop_chasing');
    expect(agent.modal).toBeUndefined();
    expect(buttonsOf(await viewer.subs('unpaid'))).not.toContain('stop_chasing');
    await lead.click(await lead.subs('unpaid'), 'stop_chasing');
    expect(await lead.submit({ reason: ' ' })).toHaveProperty('reason');
    await lead.submit({ reason: '연락 두절' });
    await world.poll();

    expect(await unpaid()).toMatch(
      /Not chased, and not counted here: 1 bill, ₩29,900[\s\S]*No unpaid bill is being chased/,
    );
    await lead.click(lead.reply, 'lookup_open');
    expect(textOf(lead.reply)).toMatch(/by decision of <@U0LEAD>\n📝 연락 두절/);
    expect(textOf(alert())).toContain('Not chased');
    expect(textOf(alert())).not.toContain('연락 두절');
    expect(textOf(await lead.subs(`quote ${plan.id}`))).toContain('Unpaid: 1 bill, ₩29,900');
    expect(world.bootpay.writes).toEqual([]);
    expect(await world.ledger()).toEqual([]);
    expect((await world.audit()).findLast(({ action }) => action === 'stop_chasing')).toMatchObject({
      actor: 'U0LEAD',
      reason: '연락 두절',
      amountAfter: 29_900,
    });

    await viewer.click(alert(), 'take_case');
    expect(await unpaid()).toContain('At risk ₩29,900 · 1 in all');
  });

  test('a failed bill is at risk for what Bootpay tried to charge', async () => {
    const { shop, viewer, synced, posts } = await startWorld({ dialect, env });
    shop.addInvoice(shop.addPlan(), { state: 'failed', price: 29_900, paid: 19_900 });
    await synced();
    expect(leadOf(await viewer.subs('unpaid'))).toContain('At risk ₩19,900');
    expect(leadOf(posts('C0BILLS')[0])).toContain('Amount due ₩19,900 · Price ₩29,900');
  });

  test('bills that one transaction paid each show their own amount', async () => {
    const { shop, viewer, synced } = await startWorld({ dialect, env });
    const sharedPayment = { id: 'together', amount: 30_000 };
    const bills = [1, 2, 3].map(() => shop.addInvoice(shop.addPlan({ price: 10_000 }), { sharedPayment }));
    shop.addInvoice(shop.addPlan({ price: 5000 }), { sharedPayment: { id: 'odd', amount: 8000 } });
    await synced();
    expect(leadOf(await viewer.subs(`bill ${bills[0].id}`))).toContain('Paid · ₩10,000');
    expect(leadOf(await viewer.subs('bills paid'))).toContain('4 in all · ₩30,000, and 1 of unknown amount');
  });
});

test('in an old shop, unpaid bills are newest first, lead with the last 90 days, and are split by age', async () => {
  const world = await (await oldShopWorld({ subscriptions: 150, dialect: 'sdk' })).loaded();
  const { shop, viewer } = world;
  const failed = [...shop.invoices.values()].filter(({ state }) => state === 'failed');
  const today = Date.parse('2027-01-11T00:00:00+09:00');
  const ageOf = ({ dueAt }) => [30, 90, Number.POSITIVE_INFINITY].findIndex((days) => dueAt >= today - days * DAY);
  const recent = failed.filter((bill) => ageOf(bill) < 2);
  const text = textOf(await viewer.subs('unpaid'));
  expect(text).toContain(`At risk, last 90 days ${won(recent)} · Total ${won(failed)} · ${failed.length} in all`);
  for (const [heading, state] of [
    ['current', 'active'],
    ['ended', 'terminated'],
  ]) {
    const own = failed.filter(({ planId }) => shop.plan(planId).state === state);
    const lines = ['To 30 days', '31 to 90 days', 'Older'].flatMap((label, age) => {
      const some = own.filter((bill) => ageOf(bill) === age);
      return some.length > 0 ? `${label}: ${some.length} bill${some.length > 1 ? 's' : ''}, ${won(some)}` : [];
    });
    expect(text).toContain([`*On ${heading} contracts*`, ...lines].join('\n'));
  }
  const dates = [...text.matchAll(/Due (\S+)/g)].map(([, date]) => date);
  expect(dates).toHaveLength(8);
  expect(dates).toEqual(dates.toSorted().reverse());
  expect((await statementOf(world, 'this month')).text).toMatch(new RegExp(`= Closing ${won(failed)}\\*\n[^⚠]*As of`));
});

test.each(['failed', 'due'])('an open bill that is %s and gets another date shows it', async (state) => {
  const world = await startWorld();
  const bill = world.shop.addInvoice(world.shop.addPlan(), { cycle: 2, state: 'failed', dueAt: world.clock.time });
  await world.skip(6 * MINUTE);
  bill.state = state;
  await world.skip(6 * MINUTE);
  bill.dueAt += 14 * DAY;
  await world.skip(6 * MINUTE);
  expect(textOf(await world.lead.subs('unpaid'))).toContain('2027-01-25');
});
