import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { buttonsOf, fieldOf, isWrite, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

async function withPlan(dialect, fields = {}) {
  const world = await startWorld({ dialect });
  const plan = world.shop.addPlan(fields);
  const run = async (verb, entries = {}) => {
    await world.lead.subs(`${verb} ${plan.id}`);
    return world.lead.submit(entries);
  };
  return { ...world, world, plan, run, lastLine: () => textOf(world.posts().at(-1)) };
}

const discount = { direction: 'discount', name: '사과 할인', amount: '5천원' };

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('pause and resume are audited and leave a line each', async () => {
    const { world, lead, plan, run, bootpay } = await withPlan(dialect);
    expect(await run('pause', { resume_on: '2027-01-11' })).toEqual({
      resume_on: 'Choose a day after the pause starts.',
    });
    await lead.finish({ resume_on: '2027-02-01', reason: '여행' });
    expect(bootpay.writes[0].body).toEqual({
      paused_at: '2027-01-11T13:00:00+09:00',
      expected_resume_at: '2027-02-01',
      reason: '여행',
    });
    expect(lead.modal).toBeUndefined();
    await lead.subs(`pause ${plan.id}`);
    expect(textOf(lead.modal)).toContain('a subscription that is paused');

    await lead.click(await lead.subs(`show ${plan.id}`), 'resume');
    await lead.submit();
    expect(plan.state).toBe('active');
    expect(world.posts().map(textOf)).toEqual([
      expect.stringMatching(/· Pause ·[\s\S]*Done. Billing is paused. By <@U0LEAD>/),
      expect.stringMatching(/· Resumption ·[\s\S]*Done. Billing has resumed/),
    ]);
    expect((await world.audit()).filter(({ outcome }) => outcome === 'applied')).toMatchObject([
      { action: 'pause', subscriptionId: plan.id, customer: 'Sample 1' },
      { action: 'resume' },
    ]);
  });

  test('terminate sends the quote unless it is edited', async () => {
    const { lead, plan, bootpay, lastLine } = await withPlan(dialect);
    await lead.subs(`해지 ${plan.id}`);
    expect(textOf(lead.modal)).toContain('immediately and is final');
    await lead.finish({ fee: '0', refund: '' });
    expect(bootpay.writes[0].body).toEqual({ termination_fee: 0, last_bill_refund_price: 12_000, final_fee: -12_000 });
    expect(lastLine()).toMatch(/· Termination ·[\s\S]*₩50,000 → ₩0[\s\S]*Done. The contract has ended/);
  });

  test('terminate is not sent when the quote has moved', async () => {
    const { lead, plan, shop, bootpay, lastLine } = await withPlan(dialect);
    await lead.subs(`terminate ${plan.id}`);
    shop.reprice(plan, 60_000);
    await lead.submit();
    expect(bootpay.writes).toEqual([]);
    expect(lastLine()).toContain('Not sent');
  });

  test('a transfer takes every field, finds its recipient by search, and gets a card', async () => {
    const { world, lead, plan, shop, bootpay } = await withPlan(dialect);
    const recipient = shop.addShopper({ name: '성춘향' });
    await lead.subs(`transfer ${plan.id}`);
    expect(Object.keys(await lead.submit({ new_user_email: 'nope', new_user_phone: '12', wallet_id: '../w' }))).toEqual(
      ['new_user_id', 'new_user_email', 'new_user_phone', 'wallet_id'],
    );
    const [found] = await lead.search('recipient', '춘향');
    await lead.submit({
      recipient: found,
      new_user_email: 'c@example.com',
      new_user_phone: '+82 10-0000-0002',
      new_user_address: '남원',
      wallet_id: 'w_1',
      reason: '양도',
    });
    expect(bootpay.writes.map(({ body }) => body)).toEqual([
      {
        order_subscription_id: plan.id,
        new_user_id: recipient.id,
        new_username: '성춘향',
        new_user_email: 'c@example.com',
        new_user_phone: '01000000002',
        new_user_address: '남원',
        wallet_id: 'w_1',
        reason: '양도',
      },
    ]);
    expect(textOf(world.card([...shop.changes.values()][0]))).toContain('Recipient: 성춘향');
  });

  test.each([
    { verb: 'pause', claim: 'Done' },
    { verb: 'terminate', claim: 'at the time of our call' },
    { verb: 'transfer', claim: 'Request filed' },
  ])('a $verb whose reply is lost is read back', async ({ verb, claim }) => {
    const { world, lead, plan, bootpay, shop } = await withPlan(dialect);
    bootpay.faults.add(isWrite, fault.lostReply);
    await lead.act(verb, plan, verb === 'transfer' ? { new_user_id: `\`${shop.addShopper().id}\`` } : {});
    expect(bootpay.writes).toHaveLength(1);
    expect(textOf(world.posts()[0])).toMatch(new RegExp(`${claim}.*Confirmed by reading Bootpay back`));
  });

  test('an adjustment is added once, however often its form is submitted, and can be removed', async () => {
    const { lead, plan, bootpay, lastLine } = await withPlan(dialect);
    await lead.subs(`adjust ${plan.id}`);
    const form = lead.modal;
    await lead.submit({ ...discount, tax_free: '1000', cycles: '7회차' }, form);
    await lead.submit({}, form);
    expect(bootpay.writes.map(({ body }) => body)).toEqual([
      { name: '사과 할인', price: -5000, tax_free_price: -1000, duration: 7, ...(dialect === 'docs' && { type: 0 }) },
    ]);
    expect(lastLine()).toContain('사과 할인 · Discount ₩5,000 · cycle 7');

    await lead.subs(`adjust ${plan.id}`);
    await lead.click(lead.modal, 'adjust_mode', 'remove');
    await lead.submit({ item: plan.items[0].id });
    expect(plan.items).toEqual([]);
    await lead.subs(`adjust ${plan.id}`);
    await lead.click(lead.modal, 'adjust_mode', 'remove');
    expect(fieldOf(lead.modal, 'item')).toBeUndefined();
  });

  test('Replace shows the known adjustments, says what it wipes, and needs confirming', async () => {
    const { lead, plan, run } = await withPlan(dialect);
    await run('adjust', { ...discount, cycles: '7' });
    await run('adjust', { ...discount, name: '다음 달 할인', cycles: '8' });
    await lead.subs(`adjust ${plan.id}`);
    await lead.click(lead.modal, 'adjust_mode', 'replace');
    expect(textOf(lead.modal)).toContain(
      dialect === 'docs' ? 'wipes the contract’s adjustments' : 'It may wipe other cycles’ too',
    );
    expect(textOf(lead.modal)).toMatch(/사과 할인.*cycle 7\n.*다음 달 할인.*cycle 8/);

    lead.fill({
      direction_1: 'charge',
      name_1: '설치비',
      amount_1: '3만',
      ...(dialect === 'docs' ? { cycles_1: '7' } : { cycle: '7' }),
    });
    await lead.click(lead.modal, 'adjust_row');
    expect(await lead.submit()).toHaveProperty('wipe');
    await lead.submit({ wipe: true });
    expect(plan.items.map(({ name }) => name)).toEqual(dialect === 'docs' ? ['설치비'] : ['다음 달 할인', '설치비']);
    await lead.subs(`adjust ${plan.id}`);
    await lead.click(lead.modal, 'adjust_mode', 'remove');
    expect(
      fieldOf(lead.modal, 'item')
        .options.map(({ value }) => value)
        .sort(),
    ).toEqual(plan.items.map(({ id }) => id).sort());
  });

  test('a cycle that is paid while the form is open is refused with an explanation', async () => {
    const { lead, plan, lastLine } = await withPlan(dialect);
    await lead.subs(`adjust ${plan.id}`);
    plan.cycle++;
    await lead.submit(discount);
    expect(lastLine()).toContain('That cycle is already paid or cancelled');
  });
});

test('the sdk dialect sends a range of cycles, and the docs dialect sends type 2 for "every cycle"', async () => {
  const sdk = await withPlan('sdk');
  await sdk.run('adjust', { ...discount, cycles: '7~9' });
  expect(sdk.plan.items.map(({ cycle }) => cycle)).toEqual([7, 8, 9]);
  expect(sdk.lastLine()).toContain('The customer pays ₩15,000 less');

  const docs = await withPlan('docs');
  await docs.lead.act('adjust', docs.plan, { ...discount, cycles: '전체' });
  expect(docs.bootpay.writes[0].body).toEqual({ name: '사과 할인', price: -5000, tax_free_price: 0, type: 2 });
});

test('every bad adjustment field gets its own error at once', async () => {
  const { run, lead } = await withPlan('sdk');
  expect(await run('adjust', { ...discount, amount: '-5000', tax_free: '1,00', cycles: '25' })).toEqual({
    amount: expect.stringContaining('without a sign'),
    tax_free: expect.stringContaining('ambiguous'),
    cycles: expect.stringContaining('up to cycle 24'),
  });
  expect(await lead.submit({ amount: '100', tax_free: '101', cycles: '7' })).toEqual({
    tax_free: expect.stringContaining('cannot be more'),
  });
});

test('an adjustment whose reply is lost cannot be read back, so it waits for a person and blocks the next', async () => {
  const { world, run, lead, plan, bootpay } = await withPlan('sdk');
  await lead.openHome();
  bootpay.faults.add(isWrite, fault.lostReply);
  await run('adjust', { ...discount, cycles: '7' });
  await world.skip(30 * MINUTE);
  expect(plan.items).toHaveLength(1);
  expect(buttonsOf(world.posts()[0])).toEqual(['went_through', 'resend', 'drop', 'lookup_open', 'lookup_customer']);
  expect(textOf(lead.home)).toMatch(/Need a person\*\n1/);
  await lead.subs(`adjust ${plan.id}`);
  expect(lead.modal.submit).toBeUndefined();
});

describe('withdrawing', () => {
  test('works by command and from Details, also while waiting for the customer', async () => {
    const world = await startWorld();
    const { lead } = world;
    const [first, second] = [await world.request(), await world.request()];
    await lead.subs(`철회 ${first.id}`);
    await lead.submit();
    await lead.decide('approve', second);
    await lead.click(world.card(second), 'details');
    await lead.click(lead.modal, 'withdraw');
    await lead.submit();
    for (const [way, request] of Object.entries({ 'by command': first, 'from Details': second })) {
      expect(request.state, way).toBe('withdrawn');
      expect(textOf(world.card(request)), way).toContain('Withdrawn by <@U0LEAD>');
    }
  });

  test('works on a request that never had a card', async () => {
    const world = await startWorld();
    const request = world.shop.ask('buyout');
    world.shop.approve(request, { confirm: true });
    await world.lead.subs(`withdraw ${request.id}`);
    await world.lead.submit();
    expect(request.state).toBe('withdrawn');
    expect(textOf(world.card(request))).toContain('Withdrawn by');
    await world.lead.subs('withdraw nope_1');
    expect(textOf(world.lead.modal)).toContain('Nothing found');
  });

  test('is refused in the sdk dialect, which has no withdrawal', async () => {
    const world = await startWorld({ dialect: 'sdk' });
    expect(textOf(await world.lead.subs(`withdraw ${(await world.request()).id}`))).toContain('has no withdrawal');
  });
});
