import { describe, expect, test } from 'vitest';
import { fieldOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

/** Opens a form as a typed command's button does, with the values that were typed. */
async function open(world, verb, target, prefill) {
  const [card] = world.posts();
  const button = { type: 'button', action_id: verb, text: { type: 'plain_text', text: verb } };
  const elements = [{ ...button, value: `${target}::${JSON.stringify(prefill)}` }];
  await world.lead.click({ ...card, blocks: [{ type: 'actions', block_id: 'typed', elements }] }, verb);
  return world.lead.modal;
}

const initial = (form, id) => fieldOf(form, id).initial_value;

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('a typed fee opens the approval with what it comes to, and that is sent', async () => {
    const world = await startWorld({ dialect });
    const request = await world.termination(50_000, 12_000);
    for (const [prefill, fee] of [
      [{ amount: '0' }, '0'],
      [{ amount: '면제' }, '0'],
      [{ amount: '2만원' }, '20000'],
      [{ amount: '2만원', amountIs: 'cut' }, '30000'],
      [{ amount: '30% off' }, '35000'],
      [{ amount: '30%', amountIs: 'cut' }, '35000'],
      [{ amount: '반액' }, '25000'],
    ])
      expect(initial(await open(world, 'approve', `request:${request.id}`, prefill), 'fee')).toBe(fee);
    expect(textOf(world.lead.modal)).toContain('“반액” makes the fee ₩25,000.');
    expect(textOf(world.lead.modal)).toContain('The customer pays ₩13,000');
    await world.lead.finish(world.atOnce);
    expect(world.bootpay.writes.map(({ body }) => body)).toMatchObject([
      dialect === 'docs' ? { adjusted_fee: 25_000 } : { termination_fee: 25_000, final_fee: 13_000 },
    ]);
  });
});

test('a fee that is changed after it was prefilled gets a final amount of its own', async () => {
  const world = await startWorld();
  await world.request();
  const plan = world.shop.addPlan({ quote: { fee: 50_000, refund: 12_000, final: 38_000 } });
  expect(initial(await open(world, 'terminate', plan.id, { amount: '0' }), 'final')).toBe('12000');
  await world.lead.finish({ fee: '20000' });
  expect(world.bootpay.writes.map(({ body }) => body)).toMatchObject([{ termination_fee: 20_000, final_fee: 8000 }]);
});

test('a typed reason is an internal comment, except that a rejection gives it to the customer', async () => {
  const world = await startWorld();
  const request = await world.request();
  const reason = 'late delivery: see ticket::7';
  for (const verb of ['adjust', 'price', 'transfer', 'pause', 'terminate', 'resume']) {
    const plan = world.shop.addPlan(verb === 'resume' ? { state: 'paused' } : {});
    const form = await open(world, verb, plan.id, { reason });
    expect([initial(form, 'comment'), fieldOf(form, 'reason')?.initial_value]).toEqual([reason, undefined]);
  }
  for (const verb of ['approve', 'withdraw'])
    expect(initial(await open(world, verb, `request:${request.id}`, { reason }), 'comment')).toBe(reason);
  const rejection = await open(world, 'reject', `request:${request.id}`, { reason });
  expect([initial(rejection, 'reason'), initial(rejection, 'comment')]).toEqual([reason, undefined]);
  await world.lead.finish();
  expect(world.bootpay.writes.map(({ body }) => body)).toMatchObject([{ reject_reason: reason }]);
});

test('a form says so if it cannot use a typed fee', async () => {
  const world = await startWorld();
  const [termination, pause] = [await world.termination(50_000, 0), await world.request('pause')];
  for (const [verb, { id }, prefill, left] of [
    ['approve', pause, { amount: '2만원' }, '2만원'],
    ['approve', termination, { amount: '9만원', amountIs: 'cut' }, '9만원'],
  ])
    expect(textOf(await open(world, verb, `request:${id}`, prefill))).toContain(`left out: “${left}”`);
});
