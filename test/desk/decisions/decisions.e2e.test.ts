import { describe, expect, test } from 'vitest';
import { buttonsOf, fieldOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

describe.each([
  { dialect: 'docs', transport: 'socket' },
  { dialect: 'docs', transport: 'http' },
  { dialect: 'sdk', transport: 'socket' },
  { dialect: 'sdk', transport: 'http' },
])('the whole flow, $dialect dialect over $transport', ({ dialect, transport }) => {
  test('a termination becomes a card, and its approval reaches Bootpay once', async () => {
    const world = await startWorld({ dialect, transport });
    const { lead, shop, bootpay } = world;
    const userId = shop.addShopper({ name: '홍길동' }).id;
    const request = await world.request('termination', { reason: '이사 갑니다' }, { userId });

    const card = world.card(request);
    for (const fact of [
      'Termination request',
      '홍길동',
      '프리미엄 플랜',
      'cycle 6',
      '₩50,000',
      '이사 갑니다',
      '2027-01-11 13:00',
    ]) {
      expect(textOf(card)).toContain(fact);
    }
    expect(buttonsOf(card)).toEqual(['approve', 'reject', 'details', 'lookup_customer']);

    await lead.click(card, 'approve');
    expect(textOf(lead.modal)).toMatch(/\*홍길동\*[\s\S]*This ends the subscription/);
    expect(fieldOf(lead.modal, 'fee').initial_value).toBe('50000');
    await lead.finish({ fee: '3만원', comment: 'loyal', ...(dialect === 'docs' && { ask_customer: 'no' }) });

    expect(lead.modal).toBeUndefined();
    expect(bootpay.writes).toHaveLength(1);
    expect(bootpay.writes[0].body).toEqual(
      dialect === 'docs'
        ? { adjusted_fee: 30_000, require_user_confirmation: false, admin_comment: 'loyal [Slack: lead (U0LEAD)]' }
        : { approval: 'approve', termination_fee: 30_000, last_bill_refund_price: 12_000, final_fee: 18_000 },
    );
    expect(shop.plan(request.planId)).toMatchObject({ state: 'terminated', settled: { fee: 30_000 } });
    expect(textOf(card)).toContain('Approved by <@U0LEAD> · 2027-01-11 13:00');
    expect(textOf(card)).toContain('₩50,000 → ₩30,000');
    expect(buttonsOf(card)).toEqual(['details', 'lookup_customer']);
    expect(
      (await world.audit()).map(({ actor, outcome, amountBefore, amountAfter }) => ({
        actor,
        outcome,
        amountBefore,
        amountAfter,
      })),
    ).toEqual(
      ['queued', 'sending', 'applied'].map((outcome) => ({
        actor: 'U0LEAD',
        outcome,
        amountBefore: 50_000,
        amountAfter: 30_000,
      })),
    );
    await world.poll();
    expect(world.posts()).toHaveLength(1);
    expect(world.thread(card)).toEqual([]);
  });

  test('a rejection sends the reason, and keeps the comment away from the customer', async () => {
    const world = await startWorld({ dialect, transport });
    const request = await world.request('buyout');
    expect(textOf(world.card(request))).toContain('₩538,200');
    expect(await world.lead.decide('reject', request, { reason: '  ' })).toEqual({
      reason: 'Give the customer a reason.',
    });
    await world.lead.submit({ reason: 'Too early', comment: 'known abuser' });

    expect(request).toMatchObject({ state: 'rejected', rejectReason: 'Too early' });
    const written = JSON.stringify(world.bootpay.writes);
    if (dialect === 'docs') expect(written).toContain('known abuser');
    else expect(written).not.toContain('known abuser');
    expect(textOf(world.card(request))).toMatch(/The contract continues · “Too early”\nRejected by <@U0LEAD>/);
    expect(textOf(world.card(request))).not.toContain('known abuser');
    expect((await world.audit()).at(-1)).toMatchObject({ reason: 'Too early', comment: 'known abuser' });
  });

  test('sign-ups are approved and rejected on the subscription', async () => {
    const world = await startWorld({ dialect, transport });
    const [welcome, unwelcome] = [await world.request('signup'), await world.request('signup', {}, { prepaid: false })];
    await world.lead.click(world.card(unwelcome), 'approve');
    expect(textOf(world.lead.modal)).toContain('Nothing is charged now');
    await world.lead.click(world.card(welcome), 'approve');
    expect(textOf(world.lead.modal)).toContain('is charged at once');
    await world.lead.submit();
    await world.lead.decide('reject', unwelcome, { reason: 'Outside our area' });

    expect(welcome.state).toBe('active');
    expect(unwelcome.state).toBe('rejected');
    expect(textOf(world.card(welcome))).toContain('*Approved*');
    expect(textOf(world.card(unwelcome))).toContain('*Rejected*');
  });
});

describe('the fee', () => {
  test.each([
    { name: 'unchanged', fee: '50,000', sent: 50_000 },
    { name: 'emptied', fee: '', sent: 50_000 },
    { name: 'waived', fee: '0', sent: 0 },
  ])('is sent as $sent when it is $name', async ({ fee, sent }) => {
    const world = await startWorld();
    await world.lead.decide('approve', await world.request(), { fee });
    expect(world.bootpay.writes.map(({ body }) => body.adjusted_fee)).toEqual([sent]);
  });

  test('above the quote needs a second step, and going back keeps what was typed', async () => {
    const world = await startWorld();
    const { lead } = world;
    await lead.click(world.card(await world.request()), 'approve');
    await lead.submit({ fee: '500000', comment: 'damage' });
    expect(textOf(lead.modal)).toContain('you entered ₩500,000, and Bootpay’s quote is ₩50,000');
    lead.closeModal();
    expect(world.bootpay.writes).toEqual([]);

    await lead.submit({ fee: '60000' });
    await lead.submit();
    expect(lead.modal).toBeUndefined();
    expect(world.bootpay.writes).toMatchObject([
      { body: { adjusted_fee: 60_000, admin_comment: expect.stringContaining('damage') } },
    ]);
  });

  test('that cannot be read gets an error on its field, and the form stays', async () => {
    const world = await startWorld();
    const { lead } = world;
    expect(await lead.decide('approve', await world.request(), { fee: '30.000', comment: 'keep me' })).toEqual({
      fee: expect.stringContaining('point is ambiguous'),
    });
    expect(world.bootpay.writes).toEqual([]);
    await lead.finish({ fee: '30,000' });
    expect(world.bootpay.writes[0].body.admin_comment).toContain('keep me');
  });

  test('comes with the refund and the final amount in the sdk dialect', async () => {
    const world = await startWorld({ dialect: 'sdk' });
    const request = await world.request('termination', {}, { quote: { fee: 5000, refund: 9000, final: -4000 } });
    await world.lead.click(world.card(request), 'approve');
    const initial = (id) => fieldOf(world.lead.modal, id)?.initial_value;
    expect(initial('fee')).toBe('5000');
    expect(initial('refund')).toBe('9000');
    expect(initial('final')).toBe('4000');
    expect(fieldOf(world.lead.modal, 'ask_customer')).toBeUndefined();
    await world.lead.finish({ refund: '8천원' });
    expect(world.bootpay.writes[0].body).toEqual({
      approval: 'approve',
      termination_fee: 5000,
      last_bill_refund_price: 8000,
      final_fee: -3000,
    });
  });
});

test('asking the customer is on by default, and the card follows to the end', async () => {
  const world = await startWorld();
  const request = await world.request();
  await world.lead.decide('approve', request);
  const card = world.card(request);
  expect(textOf(card)).toContain('waiting for the customer');

  world.shop.confirm(request);
  await world.poll();
  expect(textOf(card)).toMatch(/\*Approved\* · The contract has ended.*\nApproved by <@U0LEAD>/);
  expect(world.thread(card).map(textOf)).toEqual([
    expect.stringMatching(/^Sample 1 · Termination request · .*\nThe customer confirmed. The request is approved.$/),
  ]);
});

test('sdk type numbers are shown as presumed until they are set', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const request = await world.request('buyout');
  expect(textOf(world.card(request))).toContain('Buy-out request (presumed: type 2)');
  await world.restart({ BOOTPAY_REQUEST_TYPES: '1:termination,2:resume' });
  await world.poll();
  expect(textOf(world.card(request))).toContain(' · Resume request · ');
});

test('Details shows the whole request with both histories, and a transfer names its recipient', async () => {
  const world = await startWorld();
  const recipientId = world.shop.addShopper({ name: '성춘향' }).id;
  const request = await world.request('transfer', { recipientId, reason: 'x'.repeat(2000) });
  expect(textOf(world.card(request))).toContain('Recipient: 성춘향');
  await world.lead.decide('approve', request, { comment: 'checked by phone' });
  await world.viewer.click(world.card(request), 'details');
  const details = textOf(world.viewer.modal);
  for (const part of [
    'x'.repeat(2000),
    '2027-01-11 13:00 · Requested',
    '<@U0LEAD> · Approval: applied',
    'checked by phone',
  ])
    expect(details).toContain(part);
  expect(buttonsOf(world.viewer.modal)).toEqual(['lookup_customer', 'lookup_open']);
});

test('channel messages are in LOCALE, and private replies in the reader’s language', async () => {
  const world = await startWorld({ env: { LOCALE: 'ko' } });
  const request = await world.request();
  expect(textOf(world.card(request))).toMatch(/해지 요청[\s\S]*50,000원[\s\S]*6회차/);
  await world.lead.click(world.card(request), 'approve');
  expect(world.lead.modal.title.text).toBe('Approve request');
  expect(await world.korean.decide('approve', request, { fee: '-1' })).toEqual({
    fee: '음수는 입력할 수 없어요. 부호 없이 입력해 주세요.',
  });
});

test('a rejection needs a reason: a preset, or a preset with free text', async () => {
  const world = await startWorld({ env: { REJECT_REASONS: 'Unpaid bill | Too early' } });
  const [first, second] = [await world.request(), await world.request()];
  expect(await world.lead.decide('reject', first)).toHaveProperty('reason');
  await world.lead.submit({ preset: 'Too early' });
  await world.lead.decide('reject', second, { preset: 'Unpaid bill', reason: 'Cycle 5.' });
  expect(first.rejectReason).toBe('Too early');
  expect(second.rejectReason).toBe('Unpaid bill\nCycle 5.');
});

test('a dry run shows the call, writes nothing and leaves the request open, even across going live', async () => {
  const world = await startWorld({ env: { DRY_RUN: 'true' } });
  const request = await world.request();
  const card = world.card(request);
  expect(textOf(card)).toContain('Dry run');
  await world.lead.decide('approve', request, { fee: '0' });
  expect(textOf(world.thread(card)[0])).toContain(
    `POST /v1/order_subscription_requests/${request.id}/approve\nBOOTPAY-ROLE: supervisor\n{"adjusted_fee":0,"require_user_confirmation":true,"admin_comment":"[Slack: lead (U0LEAD)]"}`,
  );

  await world.lead.click(card, 'approve');
  expect(textOf(world.lead.modal)).toContain('Dry run');
  await world.restart({ DRY_RUN: 'false' });
  expect(textOf(card)).not.toContain('nothing is written');
  await world.lead.submit();
  expect(world.bootpay.writes).toEqual([]);
  expect(buttonsOf(card)).toContain('approve');
});
