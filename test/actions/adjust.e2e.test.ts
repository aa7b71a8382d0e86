import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../src/domain/time.js';
import { addSampleData } from '../../src/sandbox/demo/sample-shop.js';
import { fault } from '../../src/sandbox/faults.js';
import { fieldOf, isWrite, leadOf, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const discount = { direction: 'discount', name: '사과 할인', amount: '5000' };
const charge = { direction: 'charge', name: '설치비', amount: '30000' };

async function withPlan(dialect, fields) {
  const world = await startWorld({ dialect });
  return { ...world, world, plan: world.shop.addPlan(fields), line: () => world.posts().at(-1) };
}

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('the form names the next bill, fills it in, and refuses a paid one on the field', async () => {
    const { lead, plan } = await withPlan(dialect);
    await lead.subs(`adjust ${plan.id}`);
    expect(leadOf(lead.modal)).toContain('\n*Next bill: cycle 7, ₩29,900, due 2027-01-23*');
    expect(fieldOf(lead.modal, 'cycles').initial_value).toBe('7');
    expect(await lead.submit({ ...discount, cycles: '6' })).toEqual({
      cycles: 'Cycle 6 is already paid. The next one to be charged is 7.',
    });
  });

  test('the demo’s shop takes the discount that the READMEs offer, on the cycle that the form fills in', async () => {
    const { lead, shop } = await startWorld({ dialect, before: ({ shop }) => addSampleData(shop, Date.now()) });
    const plan = [...shop.plans.values()].find(({ userId }) => shop.shopper(userId).name === '홍길동');
    await lead.act('adjust', plan, discount);
    expect(plan.items).toMatchObject([{ cycle: plan.cycle + 1 }]);
  });

  test('a cycle whose bill failed can still be adjusted, after a question', async () => {
    const { lead, plan, shop } = await withPlan(dialect);
    shop.addInvoice(plan, { state: 'failed' });
    shop.addInvoice(plan, { cycle: 7, state: 'due' });
    await lead.subs(`adjust ${plan.id}`);
    await lead.submit({ ...discount, cycles: '6' });
    expect(textOf(lead.modal)).toContain('The bill for cycle 6 is past due and unpaid.');
    await lead.submit();
    expect(plan.items).toMatchObject([{ cycle: 6 }]);
  });

  test.each([
    { name: 'a discount leaving ₩1 is sent', entries: { ...discount, amount: '29899' }, question: undefined },
    {
      name: 'a discount of the whole bill asks',
      entries: { ...discount, amount: '29900' },
      question: 'A bill comes to nothing.\nThe bill for cycle 7: ₩29,900 → ₩0',
    },
    {
      name: 'a discount above the bill asks',
      entries: { ...discount, amount: '50000' },
      question: 'more than the bill, and Bootpay may refuse it.\nThe bill for cycle 7: ₩29,900 → -₩20,100',
    },
    { name: 'a charge of 3 times the bill is sent', entries: { ...charge, amount: '89700' }, question: undefined },
    {
      name: 'a charge of 10 times the bill asks',
      entries: { ...charge, amount: '300000' },
      question: 'several times the bill.\nThe bill for cycle 7: ₩29,900 → ₩329,900',
    },
  ])('$name (a question shows the bill before and after)', async ({ entries, question }) => {
    const { lead, plan } = await withPlan(dialect);
    await lead.subs(`adjust ${plan.id}`);
    await lead.submit(entries);
    expect(plan.items).toHaveLength(question ? 0 : 1);
    if (question) expect(textOf(lead.modal)).toContain(question);
    else expect(lead.modal).toBeUndefined();
  });

  test('a postpaid bill that is due is the next one', async () => {
    const { lead, plan, shop } = await withPlan(dialect, { prepaid: false });
    for (let cycle = 1; cycle < 6; cycle++) shop.addInvoice(plan, { cycle });
    shop.addInvoice(plan, { state: 'due', dueAt: plan.nextBillingAt });
    await lead.act('adjust', plan, discount);
    expect(plan.items).toMatchObject([{ cycle: 6 }]);
  });

  test('an adjustment of the same name made in the console is not booked as the desk’s, and one removed there is reversed', async () => {
    const { world, lead, plan, shop, line } = await withPlan(dialect);
    await lead.act('adjust', plan, charge);
    shop.setItems(plan, [{ name: discount.name, price: -20_000, taxFree: 0, type: 1, cycle: 9 }], () => false);
    await lead.act('adjust', plan, discount);
    expect(world.thread(line())).toEqual([]);
    expect((await world.ledger()).map(({ adjustment }) => adjustment)).toEqual([30_000, -5000, -30_000, 0]);
    expect(textOf(await lead.subs(`show ${plan.id}`))).not.toContain(charge.name);
  });

  test('an item is not removed once its cycle is paid, though the form was opened before', async () => {
    const { world, lead, plan, shop, line } = await withPlan(dialect);
    await lead.act('adjust', plan, discount);
    const openRemove = async () => {
      await lead.subs(`adjust ${plan.id}`);
      await lead.click(lead.modal, 'adjust_mode', 'remove');
    };
    await openRemove();
    plan.cycle = 7;
    shop.addInvoice(plan);
    await lead.finish({ item: plan.items[0].id });
    expect(textOf(line())).toContain('Not sent');
    await openRemove();
    expect(await lead.finish({ item_id: plan.items[0].id })).toEqual({
      item_id: expect.stringContaining('already paid'),
    });
    expect(plan.items).toHaveLength(1);
    expect(await world.ledger()).toHaveLength(1);
  });

  test('earlier discounts count toward the bill, and the subscription’s page lists them', async () => {
    const { lead, viewer, plan } = await withPlan(dialect);
    await lead.act('adjust', plan, { ...discount, amount: '20000' });
    await lead.subs(`adjust ${plan.id}`);
    await lead.submit({ ...discount, amount: '10000' });
    expect(textOf(lead.modal)).toContain('₩9,900 → -₩100');
    expect(textOf(await viewer.subs(`show ${plan.id}`))).toContain('사과 할인: ₩20,000 off · cycle 7');
  });

  test('an adjustment whose reply was lost is booked when a person says that it went through, and not again with a later one of the same name', async () => {
    const { world, lead, finance, plan, bootpay, line } = await withPlan(dialect);
    bootpay.faults.add(isWrite, fault.lostReply);
    await lead.act('adjust', plan, discount);
    await world.skip(3 * MINUTE);
    await finance.click(line(), 'went_through');
    expect(textOf(line())).toMatch(/Done, as checked.*Checked in the console by <@U0FINANCE>/);
    expect(textOf(await lead.subs(`show ${plan.id}`))).toContain('cycle 7 · not listed by Bootpay');

    await lead.act('adjust', plan, { ...discount, cycles: '8' });
    expect(await world.ledger()).toMatchObject([
      { basis: 'checked', adjustment: -5000 },
      { basis: 'confirmed', adjustment: -5000 },
    ]);
    expect(await world.totals()).toContain('Adjustments, net ₩10,000 off');
    expect(textOf(await lead.subs(`show ${plan.id}`))).toMatch(/^[^🏷]*🏷️ 사과 할인: ₩5,000 off · cycles 7–8[^🏷]*$/u);
  });

  test('an adjustment that a gateway doubles is shown and booked as Bootpay lists it', async () => {
    const { world, lead, plan, bootpay, line } = await withPlan(dialect);
    bootpay.faults.add(isWrite, async (proceed) => (await proceed()) && proceed());
    await lead.act('adjust', plan, discount);
    expect(leadOf(line())).toContain('₩10,000 off (Bootpay’s figure; ₩5,000 off was approved)');
    expect(world.thread(line())).toMatchObject([{ notified: ['U0LEAD'] }]);
    expect(await world.ledger()).toMatchObject([{ basis: 'confirmed', adjustment: -10_000 }]);
  });

  test.each([
    {
      name: 'no list',
      reply: {},
      claim: 'accepted it without listing its items',
      entries: [{ basis: 'sent', adjustment: -5000 }],
    },
    {
      name: 'a list without it',
      reply: { order_subscription_adjustments: [] },
      claim: 'Checking whether it went through',
      entries: [],
    },
  ])('after a reply with $name, the desk claims only what Bootpay showed', async ({ reply, claim, entries }) => {
    const { world, lead, plan, bootpay, line } = await withPlan(dialect);
    bootpay.faults.add(isWrite, fault.reply(reply));
    await lead.act('adjust', plan, discount);
    expect(textOf(line())).toContain(claim);
    expect(await world.ledger()).toMatchObject(entries);
  });

  test('removing and replacing take back what was given, and Replace claims only what is listed', async () => {
    const { world, lead, plan, line } = await withPlan(dialect);
    const change = async (mode, entries) => {
      await lead.subs(`adjust ${plan.id}`);
      await lead.click(lead.modal, 'adjust_mode', mode);
      const form = textOf(lead.modal);
      await lead.finish(entries);
      return form;
    };
    await lead.act('adjust', plan, discount);
    await change('remove', { item: plan.items[0].id });
    expect(leadOf(line())).toContain('*The customer pays ₩5,000 more* · Adjustments ₩5,000 off → ₩0');
    await lead.act('adjust', plan, discount);
    const form = await change('replace', {
      direction_1: 'charge',
      name_1: '설치비',
      amount_1: '3만',
      wipe: true,
      ...(dialect === 'docs' && { cycles_1: '7' }),
    });
    expect(form).toMatch(/made elsewhere that subsdesk cannot see.*heck the result/);
    expect(textOf(line())).toMatch(
      /pays ₩35,000 more, as far as subsdesk knows[\s\S]*Bootpay lists: 설치비 · Charge ₩30,000 · cycle 7/,
    );
    expect(textOf(line())).not.toContain('every adjustment');
    expect(await world.totals()).toContain('₩30,000 extra, and 1 of unknown amount');
  });
});

test('"every cycle" in the docs dialect is a question first, and is not claimed afterwards', async () => {
  const { world, lead, plan, line } = await withPlan('docs');
  await lead.subs(`adjust ${plan.id}`);
  await lead.submit({ ...charge, cycles: 'all' });
  expect(textOf(lead.modal)).toContain('may apply an “every cycle” item only once');
  await lead.submit();
  expect(textOf(line())).toContain('설치비 · Charge ₩30,000 · cycle 7 · may repeat');
  expect(textOf(line())).not.toMatch(/(every|each) cycle/);
  expect(await world.ledger()).toMatchObject([{ adjustment: null, unknown_amounts: 'adjustment' }]);
});

test('an open-ended contract says so, and can be adjusted', async () => {
  const { lead, plan, line } = await withPlan('sdk', { cycle: 3, totalCycles: -1 });
  expect(textOf(await lead.subs(`show ${plan.id}`))).toContain('cycle 3\nThe contract has no end date');
  expect(await lead.act('adjust', plan, { ...discount, cycles: '61' })).toEqual({
    cycles: expect.stringContaining('cycle 60'),
  });
  await lead.submit({ cycles: '4-' });
  expect(textOf(line())).toMatch(/pays ₩5,000 less each cycle[\s\S]*every cycle from 4[\s\S]*Done/);
});
