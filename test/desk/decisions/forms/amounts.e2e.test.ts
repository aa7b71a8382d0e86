import { describe, expect, test } from 'vitest';
import { fault } from '../../../../src/sandbox/faults.js';
import { always, buttonsOf, fieldOf, leadOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const limit = (won) => ({ SECOND_APPROVAL_ABOVE: `${won}` });
const isQuote = ({ path }) => path.includes('calculate');
const noQuote = fault.reply({ error_code: 'API_ROLE_NOT_SUPPORT' }, 401);

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('a refund is shown, and a large one needs two people', async () => {
    const world = await startWorld({ dialect, env: limit(100_000) });
    const request = await world.termination(0, 900_000);
    expect(leadOf(world.card(request))).toMatch(/\n\*The customer receives ₩900,000\* · Fee ₩0 · Refund ₩900,000$/);
    await world.lead.decide('approve', request, world.atOnce);
    expect(world.bootpay.writes).toEqual([]);
    await world.finance.decide('approve', request);
    expect(world.shop.books).toMatchObject([{ amounts: { fee: 0, refund: 900_000, final: -900_000 } }]);
  });

  test('a sign-up shows its set-up fee, which counts with the first payment', async () => {
    const world = await startWorld({ dialect, env: limit(100_000) });
    const signups = [];
    for (const setupPrice of [300_000, 80_000, 70_100, 'on request'])
      signups.push(await world.request('signup', {}, { setupPrice }));
    expect(leadOf(world.card(signups[0]))).toContain(
      '*The customer pays ₩329,900* · First payment ₩29,900 · Set-up fee ₩300,000',
    );
    expect(leadOf(world.card(signups[3]))).toContain('Set-up fee unknown');
    for (const signup of signups) await world.lead.decide('approve', signup);
    expect(signups[0].state, 'set-up fee above the limit').toBe('pending');
    expect(signups[1].state, 'above the limit only with the first payment').toBe('pending');
    expect(signups[2].state, 'exactly at the limit').toBe('active');
    expect(signups[3].state, 'unknown set-up fee').toBe('pending');
  });

  test('an ordinary approval is two clicks, and sends every amount that the call has a field for', async () => {
    const world = await startWorld({ dialect });
    for (const request of [await world.request(), await world.request('buyout')]) {
      await world.lead.click(world.card(request), 'approve');
      await world.lead.submit();
      expect(world.lead.modal, request.kind).toBeUndefined();
    }
    expect(world.bootpay.writes.map(({ body }) => body)).toMatchObject(
      dialect === 'docs'
        ? [{ adjusted_fee: 50_000 }, {}]
        : [{ termination_fee: 50_000, last_bill_refund_price: 12_000, final_fee: 38_000 }, { price: 538_200 }],
    );
    if (dialect === 'docs') expect(world.bootpay.writes[1].body, 'buy-out').not.toHaveProperty('adjusted_fee');
  });

  test('a waived fee gets a step that offers the new final amount', async () => {
    const { lead, shop, bootpay, totals } = await startWorld({ dialect });
    await lead.subs(`terminate ${shop.addPlan({ quote: { fee: 120_000, refund: 9300, final: 110_700 } }).id}`);
    await lead.submit({ fee: '0' });
    expect(bootpay.writes).toEqual([]);
    expect(leadOf(lead.modal)).toContain(
      'Fee ₩120,000 → ₩0\nRefund ₩9,300\nFinal amount ₩110,700 to pay → ₩9,300 back\n*The customer receives ₩9,300*',
    );
    await lead.submit();
    expect(lead.modal).toBeUndefined();
    expect(bootpay.writes[0].body).toEqual({ termination_fee: 0, last_bill_refund_price: 9300, final_fee: -9300 });
    expect(await totals()).toMatch(/net ₩9,300 back[\s\S]*Fees waived ₩120,000/);
  });

  test('a proposal leads with its own figures wherever it is shown', async () => {
    const world = await startWorld({ dialect, env: limit(300_000) });
    const { lead, finance } = world;
    const request = await world.termination(480_000, 31_000);
    await lead.decide('approve', request, { fee: '24만', ...world.atOnce });
    await finance.openHome();
    await finance.click(world.card(request), 'approve');
    const leadingWithIt = {
      card: world.card(request),
      form: finance.modal,
      home: finance.home,
      queue: await finance.subs('pending'),
    };
    const surfaces = {
      ...leadingWithIt,
      requests: await finance.subs('requests'),
      subscription: await finance.subs(`show ${request.planId}`),
    };
    for (const [name, surface] of Object.entries(surfaces))
      expect(textOf(surface), name).toMatch(/The customer pays ₩209,000\* · Fee ₩480,000 → ₩240,000/);
    for (const [name, surface] of Object.entries(leadingWithIt))
      expect(textOf(surface), name).toMatch(/^[^₩]*The customer pays ₩209,000/);
    await finance.submit();
    expect(world.shop.books).toMatchObject([{ amounts: { fee: 240_000, refund: 31_000, final: 209_000 } }]);
  });

  test('a second approver’s field that arrives empty is a question, and keeps the proposal', async () => {
    const world = await startWorld({ dialect, env: limit(60_000) });
    const { lead, finance, bootpay } = world;
    const request = await world.request();
    await lead.decide('approve', request, { fee: '90000', ...world.atOnce });
    await finance.click(world.card(request), 'approve');
    await finance.submit({ fee: '' });
    expect(textOf(finance.modal)).toContain('Fee arrived empty, so it stays at ₩90,000');
    expect(bootpay.writes).toEqual([]);
    await finance.submit();
    expect(world.shop.books).toMatchObject([{ amounts: { fee: 90_000, final: 78_000 } }]);
    expect(textOf(world.card(request))).toContain('Approved by <@U0LEAD>, <@U0FINANCE>');
  });

  test('a second approver who departs from the proposal is told so, and is offered the final amount that follows', async () => {
    const world = await startWorld({ dialect, env: limit(60_000) });
    const request = await world.request();
    await world.lead.decide('approve', request, { fee: '90000', ...world.atOnce });
    await world.finance.click(world.card(request), 'approve');
    await world.finance.submit({ fee: '50000' });
    expect(textOf(world.finance.modal)).toMatch(/pays ₩38,000[\s\S]*not what was proposed \(Fee ₩50,000 → ₩90,000/);
    expect(textOf(world.card(request))).toContain('1 of 2');
    await world.finance.submit();
    expect(world.shop.books).toMatchObject([{ amounts: { fee: 50_000, final: 38_000 } }]);
  });

  test('a contract that is not in won says so, and offers nothing that moves money', async () => {
    const world = await startWorld({ dialect });
    const { lead, shop } = world;
    const request = await world.request(
      'termination',
      {},
      { unit: 2, price: 99, quote: { fee: 20, refund: 0, final: 20 } },
    );
    shop.addInvoice(shop.plan(request.planId));
    const page = await lead.subs(`show ${request.planId}`);
    expect(textOf(page)).toContain('99 USD (not in won)');
    expect(textOf(page)).not.toContain('₩');
    expect(textOf(world.card(request))).not.toContain('₩');
    expect(textOf(await lead.subs('bills'))).not.toContain('₩');
    expect(buttonsOf(page)).toEqual([
      'reject',
      'details',
      'pause',
      'lookup_customer',
      'lookup_open',
      'lookup_quote',
      'share',
    ]);
    for (const verb of ['terminate', 'adjust', 'transfer']) {
      await lead.subs(`${verb} ${request.planId}`);
      expect(textOf(lead.modal), verb).toContain('not in won');
    }
    shop.approve(request);
    await world.poll();
    expect(await world.totals()).toMatch(/Fees charged unknown/);
  });

  test('a bill shows what was paid and refunded', async () => {
    const { viewer, shop } = await startWorld({ dialect });
    const bill = shop.addInvoice(shop.addPlan(), { paid: 329_900, refunded: 100_000 });
    for (const command of [`bill ${bill.id}`, 'bills', `show ${bill.planId}`])
      expect(textOf(await viewer.subs(command)), command).toMatch(
        /Amount paid ₩329,900\W+Refund ₩100,000\W+Price ₩29,900/,
      );
  });

  test('nothing is sent while the quote is temporarily unavailable, and the card shows the amounts once it is back', async () => {
    const world = await startWorld({ dialect });
    const lift = world.bootpay.faults.add(isQuote, fault.badGateway, always);
    const request = await world.request();
    expect(leadOf(world.card(request))).toMatch(
      /\*What the customer pays or receives in all is unknown\* · .*Refund unknown/,
    );
    await world.lead.decide('approve', request);
    await world.lead.act('terminate', world.shop.addPlan());
    await world.poll();
    lift();
    await world.poll();
    expect(world.bootpay.writes).toEqual([]);
    expect(textOf(world.card(request))).toMatch(/Refund ₩12,000[\s\S]*Not sent/);
  });

  test('when Bootpay will not quote at all, two people can still leave the amounts to it', async () => {
    const world = await startWorld({ dialect, env: limit(1_000_000) });
    world.bootpay.faults.add(isQuote, noQuote, always);
    const request = await world.request();
    await world.lead.decide('approve', request, world.atOnce);
    await world.finance.decide('approve', request);
    const plan = world.shop.addPlan();
    await world.lead.act('terminate', plan);
    await world.finance.click(world.posts().at(-1), 'approve');
    expect(textOf(world.finance.modal)).toContain('Whatever stays unknown, Bootpay decides');
    await world.finance.submit();
    expect(request.state).toBe('approved');
    expect(plan.state).toBe('terminated');
  });

  test('amounts that a person typed need no quote', async () => {
    const { lead, shop, bootpay } = await startWorld({ dialect });
    bootpay.faults.add(isQuote, fault.badGateway, always);
    expect(await lead.act('terminate', shop.addPlan(), { fee: '1000', refund: '3000', final: '2000' })).toEqual({
      final_direction: expect.stringContaining('Choose whether'),
    });
    await lead.finish({ final_direction: 'receives' });
    expect(shop.books).toMatchObject([{ amounts: { fee: 1000, refund: 3000, final: -2000 } }]);
  });

  test('a refund that moves while the form is open stops the approval', async () => {
    const world = await startWorld({ dialect });
    const request = await world.request();
    await world.lead.click(world.card(request), 'approve');
    world.shop.reprice(world.shop.plan(request.planId), 50_000, 45_000);
    await world.lead.submit();
    expect(world.bootpay.writes).toEqual([]);
    expect(textOf(world.card(request))).toMatch(/Refund ₩45,000[\s\S]*The amounts or terms are different now/);
  });
});

describe('the final amount', () => {
  async function terminating({ fee, refund, final }) {
    const world = await startWorld();
    await world.lead.subs(`terminate ${world.shop.addPlan({ quote: { fee, refund, final } }).id}`);
    return { ...world, sent: () => world.bootpay.writes.map(({ body }) => body.final_fee) };
  }

  test('stays a refund when its size is changed', async () => {
    const { lead, sent } = await terminating({ fee: 10_000, refund: 90_000, final: -80_000 });
    expect(await lead.submit({ final: '-70000' })).toEqual({ final: expect.stringContaining('choose below whether') });
    await lead.submit({ final: '70000' });
    expect(textOf(lead.modal)).toMatch(/The customer receives ₩70,000[\s\S]*it would be ₩80,000 back/);
    await lead.submit();
    expect(sent()).toEqual([-70_000]);
  });

  test('changes direction only by a choice in words, and is asked about', async () => {
    const { lead, sent } = await terminating({ fee: 10_000, refund: 90_000, final: -80_000 });
    await lead.submit({ final_direction: 'pays' });
    expect(textOf(lead.modal)).toContain('changes direction, from ₩80,000 back to ₩80,000 to pay');
    await lead.submit();
    expect(sent()).toEqual([80_000]);
  });

  test('needs no step when it is lowered together with the fee', async () => {
    const { lead, sent } = await terminating({ fee: 50_000, refund: 12_000, final: 38_000 });
    await lead.submit({ fee: '30000', final: '18000' });
    expect(sent()).toEqual([18_000]);
  });

  test('has to be given where the quote does not add up', async () => {
    const { lead, sent } = await terminating({ fee: 500, refund: 100, final: 9600 });
    await lead.submit({ fee: '0' });
    expect(fieldOf(lead.modal, 'final').initial_value).toBeUndefined();
    expect(leadOf(lead.modal)).toContain('Final amount ₩9,600 → unknown');
    expect(await lead.submit()).toHaveProperty('final');
    await lead.submit({ final: '9100', final_direction: 'pays' });
    expect(sent()).toEqual([9100]);
  });

  test('is asked about again when the confirming step is given one that does not add up', async () => {
    const { lead, sent } = await terminating({ fee: 50_000, refund: 12_000, final: 38_000 });
    await lead.submit({ fee: '20000' });
    await lead.submit({ final: '80000' });
    expect(textOf(lead.modal)).toMatch(/you entered ₩80,000 to pay[\s\S]*it would be ₩8,000 to pay/);
    expect(sent()).toEqual([]);
    await lead.submit();
    expect(sent()).toEqual([80_000]);
    expect(lead.modal).toBeUndefined();
  });

  test('survives a Slack that delivers every untouched field empty', async () => {
    const { lead, shop, slack } = await startWorld();
    slack.workspace.losesPrefills = true;
    await lead.subs(`terminate ${shop.addPlan({ quote: { fee: 10_000, refund: 90_000, final: -80_000 } }).id}`);
    await lead.submit();
    expect(textOf(lead.modal)).toContain('Final amount arrived empty, so it stays at ₩80,000 back');
    await lead.submit();
    expect(shop.books).toMatchObject([{ amounts: { fee: 10_000, refund: 90_000, final: -80_000 } }]);
  });
});

test('"Ask the customer" that arrives with no answer is an error on its field', async () => {
  const world = await startWorld();
  const { lead } = world;
  world.slack.workspace.losesPrefills = true;
  await lead.click(world.card(await world.request('buyout')), 'details');
  await lead.click(lead.modal, 'approve');
  expect(await lead.submit()).toEqual({ ask_customer: 'Choose whether to ask the customer first.' });
  expect(world.bootpay.writes).toEqual([]);
});

test('a request filed with amounts other than Bootpay’s quote shows both, and the quote counts toward the limit', async () => {
  const world = await startWorld({ dialect: 'sdk', env: limit(100_000) });
  const request = await world.request(
    'termination',
    { agreed: { fee: 0, refund: 0, final: 0 } },
    { quote: { fee: 480_000, refund: 0, final: 480_000 } },
  );
  expect(textOf(world.card(request))).toMatch(/Fee ₩0[\s\S]*not Bootpay’s own quote, which is: Fee ₩480,000/);
  await world.lead.decide('approve', request);
  expect(textOf(world.card(request))).toContain('1 of 2');
});

test('reviewing again from a confirming step, however often, stays within Slack’s stack and closes it all', async () => {
  const world = await startWorld();
  const { lead, shop } = world;
  const request = await world.request();
  await lead.click(world.card(request), 'approve');
  for (const fee of [51_000, 52_000, 53_000]) {
    await lead.submit({ fee: '0' });
    shop.reprice(shop.plan(request.planId), fee);
    await world.poll();
    await lead.submit();
    await lead.click(lead.modal, 'approve');
  }
  await lead.submit({ fee: '53000' });
  expect(lead.modal).toBeUndefined();
  expect(request.agreed.fee).toBe(53_000);
});

test('a postpaid sign-up says when the customer pays, and moves nothing yet', async () => {
  const world = await startWorld();
  const signup = await world.request('signup', {}, { prepaid: false });
  await world.lead.decide('approve', signup);
  expect(leadOf(world.card(signup))).toContain('First bill: 🕓 Due · ₩29,900');
  expect(await world.ledger()).toMatchObject([{ kind: 'signup', first_payment: null, unknown_amounts: '' }]);
});

test.each([
  { fee: '0', told: 'goes ahead with no second approver', state: 'approved' },
  { fee: '80000', told: 'counts as a first approval', state: 'pending' },
])('a second approver who types a fee of $fee is told what confirming does: $told', async ({ fee, told, state }) => {
  const world = await startWorld({ dialect: 'sdk', env: { SECOND_APPROVAL_ABOVE: '60000' } });
  const request = await world.request();
  await world.lead.decide('approve', request, { fee: '90000' });
  await world.finance.click(world.card(request), 'approve');
  await world.finance.submit({ fee });
  expect(textOf(world.finance.modal)).toContain(told);
  expect(textOf(world.finance.modal)).not.toContain('you entered ₩78,000');
  await world.finance.finish();
  expect(request.state).toBe(state);
});

test('a waiver made through the final amount alone is not counted as none', async () => {
  const world = await startWorld();
  const plan = world.shop.addPlan({ quote: { fee: 500_000, refund: 0, final: 500_000 } });
  await world.lead.act('terminate', plan, { final: '0' });
  expect(await world.totals()).toMatch(/Final amounts, net ₩0[\s\S]*waived unknown/);
});

test('a contract that is not in won is never listed in won', async () => {
  const world = await startWorld();
  const plan = world.shop.addPlan({ unit: 2, price: 99, quote: { fee: 20, refund: 0, final: 20 } });
  const request = world.shop.ask('termination', plan);
  world.shop.approve(request);
  for (const words of ['list', `request ${request.id}`])
    expect(textOf(await world.lead.subs(words)), words).not.toContain('₩');
});

test.each([
  ['50%', 25_000],
  ['반액', 25_000],
  ['30% 할인', 35_000],
])('a fee of %s is shown as an amount before it is sent', async (fee, amount) => {
  const world = await startWorld();
  const request = await world.request();
  await world.lead.click(world.card(request), 'approve');
  await world.lead.submit({ fee });
  expect(textOf(world.lead.modal)).toContain(`of ₩50,000 comes to ₩${amount.toLocaleString('en')}`);
  expect(request.state).toBe('pending');
  await world.lead.finish();
  expect(request.adjusted.fee).toBe(amount);
});

test('a pause form that release 0.3 opened takes a typed date, and confirms it and its resumption', async () => {
  const { lead, shop, bootpay } = await startWorld();
  await lead.subs(`pause ${shop.addPlan().id}`);
  lead.modal.blocks = lead.modal.blocks.filter(({ block_id }) => block_id !== 'when' && block_id !== 'day');
  lead.modal.blocks.find(({ block_id }) => block_id === 'resume_on').element.type = 'plain_text_input';
  await lead.submit({ resume_on: '1월 5일' });
  expect(textOf(lead.modal)).toContain('subsdesk resumes it at 2028-01-05');
  expect(bootpay.writes).toEqual([]);
  await lead.finish();
  expect(bootpay.writes[0].body.expected_resume_at).toBe('2028-01-05');
});
