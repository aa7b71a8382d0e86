import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { always, buttonsOf, isWrite, leadOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

/** A gateway sends the call twice, and we get the second answer. */
const repeated = async (proceed) => (await proceed()) && proceed();
const rewriting = (change) => async (proceed) => {
  const reply = await proceed();
  return { ...reply, body: JSON.stringify({ ...JSON.parse(reply.body), ...change }) };
};

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  /** Bootpay takes the approval, and applies its own amounts. */
  const ignoring = (shop, request) => {
    const approve = shop.approve.bind(shop);
    shop.approve = (_, options) =>
      approve(request, { ...options, adjusted: { fee: shop.plan(request.planId).quote.fee } });
  };

  test.each([
    { name: 'Bootpay’s reply', fee: 50_000, replyHidesIt: false },
    { name: 'a later read', fee: 50_000, replyHidesIt: true },
    { name: 'a read after a new price', fee: 190_000, replyHidesIt: true },
  ])(
    'a fee other than the approved one, seen in $name, is shown, reported and booked',
    async ({ fee, replyHidesIt }) => {
      const world = await startWorld({ dialect });
      const { lead, shop, bootpay } = world;
      const request = await world.request();
      const card = world.card(request);
      ignoring(shop, request);
      bootpay.faults.add(isWrite, (proceed) => {
        shop.reprice(shop.plan(request.planId), fee);
        const hidden = { adjusted_fee: null, termination_fee: null, last_bill_refund_price: null, final_fee: null };
        return replyHidesIt ? rewriting(hidden)(proceed) : proceed();
      });
      await lead.decide('approve', request, { fee: '0', ...world.atOnce });
      const shown = `Fee ₩${fee.toLocaleString('en')} (Bootpay’s figure; ₩0 was approved)`;
      if (replyHidesIt) expect(leadOf(card)).not.toContain(shown);
      else expect(leadOf(card)).toContain(shown);
      await world.skip(HOUR);
      expect(leadOf(card)).toContain(shown);
      expect(leadOf(card)).not.toContain('receives ₩12,000');
      expect(world.thread(card).map((reply) => ({ notified: reply.notified, text: textOf(reply) }))).toEqual([
        { notified: ['U0LEAD'], text: expect.stringContaining(shown) },
      ]);
      expect(await world.totals()).toMatch(
        new RegExp(`Fees charged ₩${fee.toLocaleString('en')}\n.*Fees waived ₩0`, 's'),
      );
      const reversed = [
        { sign: 1, basis: 'sent', waived: 50_000 },
        { sign: -1, basis: 'sent', waived: -50_000 },
      ];
      expect((await world.ledger()).map(({ sign, basis, waived }) => ({ sign, basis, waived }))).toEqual([
        ...(replyHidesIt ? reversed : []),
        { sign: 1, basis: 'recorded', waived: 0 },
      ]);
    },
  );

  test('a Terminate whose reply names another fee is shown with it', async () => {
    const world = await startWorld({ dialect });
    world.bootpay.faults.add(isWrite, rewriting({ termination_fee: 50_000 }));
    await world.lead.act('terminate', world.shop.addPlan(), { fee: '0' });
    expect(textOf(world.posts()[0])).toMatch(/Fee ₩50,000 \(Bootpay’s figure[\s\S]*not as it was approved/);
    expect(await world.ledger()).toMatchObject([{ basis: 'recorded', fee: 50_000, waived: 0, final: null }]);
  });

  test.each([
    { name: 'with fee 0, days later', entries: { fee: '0' }, later: 3 * DAY },
    { name: 'with fee 0, at once', entries: { fee: '0' }, later: 0 },
    { name: 'as quoted, days later', entries: {}, later: 3 * DAY },
  ])('a lost Terminate is not credited with a termination in the console ($name)', async ({ entries, later }) => {
    const world = await startWorld({ dialect });
    const plan = world.shop.addPlan();
    world.bootpay.faults.add(isWrite, fault.reset);
    await world.lead.act('terminate', plan, entries);
    if (later) await world.skip(later);
    world.shop.terminate(plan);
    await world.skip(MINUTE);
    const [line] = world.posts();
    expect(textOf(line)).toContain('nothing ties that to our call');
    await world.finance.click(line, 'drop');
    expect(textOf(line)).toMatch(/did not go through.*Checked in the console by <@U0FINANCE>/);
    expect(await world.ledger()).toEqual([]);
  });

  test('a lost Terminate is not credited with a termination request that a colleague approved', async () => {
    const world = await startWorld({ dialect });
    const plan = world.shop.addPlan();
    world.bootpay.faults.add(isWrite, fault.reset);
    await world.lead.act('terminate', plan);
    const [line] = world.posts();
    world.shop.approve(world.shop.ask('termination', plan));
    await world.skip(MINUTE);
    expect(textOf(line)).toContain('nothing ties that to our call');
    expect(await world.ledger()).not.toContainEqual(expect.objectContaining({ approvers: 'U0LEAD' }));
  });

  test('a Terminate confirmed only by its time books no amounts, and one with edited amounts waits for a person', async () => {
    const world = await startWorld({ dialect });
    world.bootpay.faults.add(isWrite, fault.lostReply, 2);
    await world.lead.act('terminate', world.shop.addPlan());
    await world.lead.act('terminate', world.shop.addPlan(), { fee: '0' });
    await world.finance.click(world.posts()[1], 'went_through');
    expect(await world.ledger()).toMatchObject([
      { fee: null, unknown_amounts: 'fee,waived,refund,final' },
      { basis: 'checked', waived: 50_000, final: -12_000 },
    ]);
    expect(await world.totals()).toContain('₩50,000, and 1 of unknown amount');
  });

  test('"already processed" from a gateway’s repeat is read back, and credited to the desk', async () => {
    const world = await startWorld({ dialect });
    const { lead, shop, bootpay } = world;
    const [waived, plain, refused, signup] = [
      await world.request(),
      await world.request(),
      await world.request(),
      await world.request('signup'),
    ];
    bootpay.faults.add(isWrite, repeated, always);
    await lead.decide('approve', waived, { fee: '0' });
    await lead.decide('approve', plain);
    await lead.decide('reject', refused, { reason: 'no' });
    await lead.decide('approve', signup);
    const plan = shop.addPlan();
    for (const verb of ['pause', 'resume']) await lead.act(verb, plan);
    await lead.act('transfer', plan, { new_user_id: shop.addShopper().id });
    await lead.act('terminate', shop.addPlan());
    await world.poll();
    const ours = world.posts().filter((post) => !textOf(post).includes('Transfer request'));
    expect(ours.map(textOf)).toEqual(
      Array(8).fill(expect.stringMatching(/y <@U0LEAD>.*Confirmed by reading Bootpay back/)),
    );
    expect(JSON.stringify(world.slack.workspace.messages)).not.toContain('Nothing was changed');
  });

  test('a lost rejection is not credited with a sign-up that was approved and terminated in the console', async () => {
    const world = await startWorld({ dialect });
    const signup = await world.request('signup');
    world.bootpay.faults.add(isWrite, fault.reset);
    await world.lead.decide('reject', signup, { reason: 'no' });
    world.shop.decideSignup(signup, true);
    world.shop.terminate(signup);
    await world.poll();
    expect(textOf(world.card(signup))).toContain('Not confirmed as this desk’s decision');
  });

  test('a transfer refused because another waits is refused with an explanation', async () => {
    const world = await startWorld({ dialect });
    const waiting = await world.request('transfer');
    await world.lead.act('transfer', { id: waiting.planId }, { new_user_id: world.shop.addShopper().id });
    expect(textOf(world.posts()[1])).toMatch(/Nothing was changed[\s\S]*already has a transfer waiting/);
  });

  test.each([
    { name: '2 minutes', lag: 2 * MINUTE, news: [] },
    { name: '20 minutes', lag: 20 * MINUTE, news: ['pending again', 'Approved'] },
  ])('an approval stays the desk’s though reads say pending for $name', async ({ lag, news }) => {
    const world = await startWorld({ dialect });
    const request = await world.request();
    await world.lead.decide('approve', request, { fee: '20000', ...world.atOnce });
    request.rawStatus = 0;
    await world.skip(lag);
    request.rawStatus = undefined;
    await world.skip(10 * MINUTE);
    const card = world.card(request);
    expect(textOf(card)).toMatch(/→ ₩20,000[\s\S]*Approved by <@U0LEAD>/);
    const told = world
      .thread(card)
      .map(textOf)
      .filter((text) => !text.includes('changed the terms'));
    expect(told).toEqual(news.map((words) => expect.stringContaining(words)));
    expect(await world.totals()).toContain('Fees waived ₩30,000');
  });

  test('a transfer that only files a request says so, leads to it, and is in no total', async () => {
    const world = await startWorld({ dialect });
    const { lead, shop } = world;
    await lead.act('transfer', shop.addPlan(), { new_user_id: shop.addShopper().id });
    const [[line], [request]] = [world.posts(), shop.changes.values()];
    await lead.click(line, 'lookup_request');
    expect(textOf(lead.reply)).toContain(request.id);
    expect(buttonsOf(lead.reply)).toContain('approve');
    expect(textOf(line)).toContain('📨 Request filed');
    shop.withdraw(request);
    await world.poll();
    expect(textOf(line)).toContain('*Withdrawn* · The contract continues · Request filed');
    expect(await world.ledger()).toEqual([]);

    await lead.act('transfer', shop.addPlan({ transfersAtOnce: true }), { new_user_id: shop.addShopper().id });
    expect(textOf(world.posts().at(-1))).toContain('✅ Done. The contract has moved to Sample');
    expect(await world.ledger()).toMatchObject([{ kind: 'transfer' }]);
  });

  test('a transfer that completed at once is done, even when its reply is lost', async () => {
    const world = await startWorld({ dialect });
    const { lead, shop, bootpay } = world;
    bootpay.faults.add(isWrite, fault.lostReply);
    await lead.act('transfer', shop.addPlan({ transfersAtOnce: true }), { new_user_id: shop.addShopper().id });
    expect(textOf(world.posts().at(-1))).toContain('✅ Done. The contract has moved to Sample');
    const [filing] = shop.changes.values();
    expect(await world.ledger()).toMatchObject([{ kind: 'transfer', outcome: `request:${filing.id}` }]);
  });

  test('"It went through" is not taken while Bootpay shows the subscription in force, or cannot be read', async () => {
    const world = await startWorld({ dialect });
    const { lead, shop, bootpay } = world;
    bootpay.faults.add(isWrite, fault.reset);
    await lead.act('terminate', shop.addPlan(), { fee: '0' });
    await world.skip(3 * MINUTE);
    await lead.click(world.posts()[0], 'went_through');
    expect(textOf(lead.reply)).toContain('still shows this subscription as it was');
    bootpay.faults.add(() => true, fault.reset, always);
    await lead.click(world.posts()[0], 'went_through');
    expect(textOf(lead.reply)).toContain('could not be read to check');
    expect(await world.ledger()).toEqual([]);
  });

  test('"Send again" after a new price says why nothing was sent', async () => {
    const world = await startWorld({ dialect });
    const { lead, shop, bootpay } = world;
    const request = await world.request();
    bootpay.faults.add(isWrite, fault.reset);
    await lead.decide('approve', request, world.atOnce);
    await world.skip(3 * MINUTE);
    shop.reprice(shop.plan(request.planId), 70_000);
    await lead.click(world.card(request), 'resend');
    expect(textOf(world.thread(world.card(request)).at(-1))).toContain('different now. It was not sent again');
    expect(request.state).toBe('pending');
  });

  test('the same waiver in the console, days after ours was lost, is not credited to us', async () => {
    const world = await startWorld({ dialect });
    const request = await world.request();
    world.bootpay.faults.add(isWrite, fault.reset);
    await world.lead.decide('approve', request, { fee: '0', ...world.atOnce });
    await world.skip(3 * DAY);
    world.shop.approve(request, { adjusted: { fee: 0, final: -12_000 } });
    await world.skip(MINUTE);
    expect(textOf(world.card(request))).not.toContain('Approved by');
  });

  test('a decision in the console is booked as far as its record tells', async () => {
    const world = await startWorld({ dialect });
    const request = await world.request();
    world.shop.approve(request, { adjusted: dialect === 'docs' ? { fee: 20_000 } : { fee: 20_000, final: 8000 } });
    await world.poll();
    expect(leadOf(world.card(request))).toContain('₩50,000 → ₩20,000');
    expect(leadOf(world.card(request))).toContain(dialect === 'docs' ? '₩38,000 → unknown' : 'pays ₩8,000');
    expect(await world.ledger()).toMatchObject([
      { basis: 'console', approvers: '', fee: 20_000, waived: 30_000, refund: dialect === 'docs' ? null : 12_000 },
    ]);
  });

  test('"It went through" is reversed when Bootpay keeps showing the request as pending', async () => {
    const world = await startWorld({ dialect });
    const request = await world.request();
    world.bootpay.faults.add(isWrite, fault.reset);
    await world.lead.decide('approve', request, { fee: '0', ...world.atOnce });
    await world.skip(3 * MINUTE);
    await world.lead.click(world.card(request), 'went_through');
    expect(textOf(world.lead.reply)).toMatch(/no sign that this went through[\s\S]*pending/i);
    await world.lead.click(world.lead.reply, 'went_through_anyway');
    expect(await world.totals()).toContain('Fees waived ₩50,000');
    await world.skip(6 * MINUTE);
    expect(buttonsOf(world.card(request))).toContain('approve');
    expect(await world.totals()).toContain('Fees waived ₩0');
  });
});

test('a waiver counts once the customer confirms, and not when they withdraw and ask again', async () => {
  const world = await startWorld({ env: { SECOND_APPROVAL_ABOVE: '60000' } });
  const { lead, shop } = world;
  const first = await world.request();
  await lead.decide('approve', first, { fee: '0' });
  expect(await world.totals()).toMatch(/Fees waived ₩0[\s\S]*In no total yet: Waiting for the customer 1/);
  shop.withdraw(first);
  const again = shop.ask('termination', shop.plan(first.planId));
  await world.poll();
  await lead.decide('approve', again, { fee: '0' });
  shop.confirm(again);
  await world.poll();
  expect(await world.totals()).toContain('Fees waived ₩50,000\n');
  expect(await world.ledger()).toMatchObject([{ outcome: `request:${again.id}`, approvers: 'U0LEAD' }]);
});
