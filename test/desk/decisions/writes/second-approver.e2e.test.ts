import { expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { always, buttonsOf, fieldOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const env = { SECOND_APPROVAL_ABOVE: '4만' };

async function proposed() {
  const world = await startWorld({ env });
  const request = await world.request();
  await world.lead.decide('approve', request, { fee: '0', ask_customer: 'no', comment: 'hardship' });
  const card = world.card(request);
  expect(textOf(card)).toMatch(/₩50,000 → ₩0[\s\S]*1 of 2[\s\S]*By <@U0LEAD>/);
  expect(world.bootpay.writes).toEqual([]);
  return { ...world, world, request, card };
}

test('waiving a large fee needs two people, and the second sees the first one’s figures, after a restart too', async () => {
  const { world, card, finance, bootpay } = await proposed();
  await world.restart();
  await finance.click(card, 'approve');
  expect(fieldOf(finance.modal, 'fee').initial_value).toBe('0');
  expect(textOf(finance.modal)).toContain('hardship');
  const form = finance.modal;
  await finance.submit({ comment: 'agreed' }, form);
  await finance.submit({}, form);
  expect(bootpay.writes.map(({ body }) => body)).toEqual([
    {
      adjusted_fee: 0,
      require_user_confirmation: false,
      admin_comment: 'hardship agreed [Slack: lead (U0LEAD), finance (U0FINANCE)]',
    },
  ]);
  expect(textOf(card)).toContain('Approved by <@U0LEAD>, <@U0FINANCE>');
  expect((await world.audit()).map(({ outcome, actor, secondActor }) => ({ outcome, actor, secondActor }))).toEqual([
    { outcome: 'proposed', actor: 'U0LEAD', secondActor: undefined },
    { outcome: 'seconded', actor: 'U0FINANCE', secondActor: undefined },
    { outcome: 'sending', actor: 'U0LEAD', secondActor: 'U0FINANCE' },
    { outcome: 'applied', actor: 'U0LEAD', secondActor: 'U0FINANCE' },
  ]);
});

test('nobody is their own second approver', async () => {
  const { lead, request, bootpay } = await proposed();
  await lead.decide('approve', request);
  expect(textOf(lead.modal)).toContain('must come from someone else');
  expect(bootpay.writes).toEqual([]);
});

test('changing a figure starts the count again, and the old figures can no longer be seconded', async () => {
  const { lead, finance, korean, request, card, bootpay } = await proposed();
  await korean.click(card, 'approve');
  await finance.decide('approve', request, { fee: '1만' });
  expect(textOf(card)).toMatch(/→ ₩10,000[\s\S]*1 of 2[\s\S]*By <@U0FINANCE>/);
  await korean.submit();
  expect(bootpay.writes).toEqual([]);
  await lead.decide('approve', request);
  expect(bootpay.writes).toMatchObject([{ body: { adjusted_fee: 10_000 } }]);
});

test('a new quote from Bootpay starts the count again', async () => {
  const { world, shop, finance, request, card, bootpay } = await proposed();
  shop.reprice(shop.plan(request.planId), 90_000);
  await world.poll();
  expect(textOf(card)).not.toContain('1 of 2');
  await finance.decide('approve', request, { fee: '0', ask_customer: 'no' });
  expect(textOf(card)).toMatch(/1 of 2[\s\S]*By <@U0FINANCE>/);
  expect(bootpay.writes).toEqual([]);
});

test('a proposal can be cancelled, and expires', async () => {
  const { world, lead, finance, viewer, request, card, bootpay } = await proposed();
  await viewer.click(card, 'cancel_proposal');
  expect(textOf(card)).toContain('1 of 2');
  await finance.click(card, 'cancel_proposal');
  await finance.submit({ reason: 'Too generous' });
  expect(buttonsOf(card)).toEqual(['approve', 'reject', 'details', 'lookup_customer']);

  await lead.decide('approve', request);
  await finance.click(card, 'approve');
  await world.skip(30 * HOUR);
  expect(textOf(card)).toContain('expired');
  await finance.submit();
  expect(bootpay.writes).toEqual([]);
});

test('a rejection needs one person, even over a proposal', async () => {
  const { finance, request } = await proposed();
  await finance.decide('reject', request, { reason: 'no' });
  expect(request.state).toBe('rejected');
});

test('a first approval does not outlive its author’s rights', async () => {
  const world = await startWorld({ env });
  const request = await world.request();
  await world.finance.decide('approve', request);
  world.slack.workspace.groups.set('S0FINANCE', []);
  await world.skip(MINUTE);
  await world.lead.decide('approve', request);
  expect(world.bootpay.writes).toEqual([]);
});

test('an amount at the limit needs one person; an unknown amount needs two', async () => {
  const world = await startWorld({ env, dialect: 'sdk' });
  await world.lead.decide(
    'approve',
    await world.request('termination', {}, { quote: { fee: 40_000, refund: 0, final: 40_000 } }),
  );
  expect(world.bootpay.writes).toHaveLength(1);
  world.bootpay.faults.add(({ path }) => path.includes('calculate'), fault.badGateway, always);
  const unquoted = await world.request();
  await world.lead.decide('approve', unquoted);
  expect(textOf(world.card(unquoted))).toContain('1 of 2');
});

test.each([
  {
    name: 'a range that totals above the limit',
    verb: 'adjust',
    entries: { direction: 'discount', name: 'd', amount: '15000', cycles: '7-9' },
  },
  {
    name: 'an open-ended adjustment',
    verb: 'adjust',
    entries: { direction: 'charge', name: 'c', amount: '100', cycles: '7-' },
  },
  { name: 'a termination', verb: 'terminate', entries: { fee: '0', reason: 'moved' } },
  { name: 'a transfer of a costly contract', verb: 'transfer', entries: { new_user_id: 'user_2' } },
])('$name needs two approvers', async ({ verb, entries }) => {
  const world = await startWorld({ env, dialect: 'sdk' });
  const { lead, finance, bootpay, shop } = world;
  shop.addShopper({ id: 'user_2' });
  await lead.subs(`${verb} ${shop.addPlan({ price: 89_000 }).id}`);
  await lead.finish(entries);
  const [line] = world.posts();
  expect(textOf(line)).toContain('1 of 2');
  await lead.click(line, 'approve');
  await lead.submit();
  expect(bootpay.writes).toEqual([]);

  await finance.click(line, 'approve');
  const form = finance.modal;
  await finance.submit({}, form);
  await finance.submit({}, form);
  expect(bootpay.writes).toHaveLength(1);
  expect(textOf(line)).toMatch(/(Done|Request filed)[^\n]* By <@U0LEAD>, <@U0FINANCE>/);
});
