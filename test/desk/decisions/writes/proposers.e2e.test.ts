import { expect, test } from 'vitest';
import { buttonsOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const env = { SECOND_APPROVAL_ABOVE: '20000' };
const discount = (amount) => ({ direction: 'discount', name: '사과 할인', amount });

async function proposed(amount, options = { env }) {
  const world = await startWorld(options);
  const plan = world.shop.addPlan();
  await world.agent.act('adjust', plan, discount(amount));
  const [line] = world.posts();
  const approve = async (person, entries) => {
    await person.click(line, 'approve');
    return person.finish(entries);
  };
  return { ...world, world, plan, line, approve };
}

test('a proposal within the limit needs one approver, and the line and the log name both', async () => {
  const { world, lead, plan, line, approve } = await proposed('5000', {});
  expect(plan.items).toEqual([]);
  expect(textOf(line)).toMatch(/It needs an approver. Proposed by <@U0AGENT>/);
  await approve(lead, { comment: 'fine' });
  expect(plan.items).toHaveLength(1);
  expect(textOf(line)).toContain('Proposed by <@U0AGENT> · Approved by <@U0LEAD>');
  expect((await world.audit()).map(({ actor, outcome, comment }) => ({ actor, outcome, comment })).slice(0, 2)).toEqual(
    [
      { actor: 'U0AGENT', outcome: 'suggested', comment: undefined },
      { actor: 'U0LEAD', outcome: 'queued', comment: 'fine' },
    ],
  );
  expect(await world.ledger()).toMatchObject([{ approvers: 'U0LEAD' }]);
});

test('a proposal above the limit needs two approvers, and one approver submitting twice is still one', async () => {
  const { world, lead, finance, plan, line, approve } = await proposed('25000');
  await lead.click(line, 'approve');
  const form = lead.modal;
  await lead.submit();
  await lead.submit({}, form);
  await approve(lead);
  expect(plan.items).toEqual([]);
  expect(textOf(line)).toContain('1 of 2');
  expect(textOf(lead.modal)).toContain('someone else');
  await approve(finance);
  expect(await world.ledger()).toMatchObject([{ approvers: 'U0LEAD,U0FINANCE', adjustment: -25_000 }]);
});

test('proposals approved by one person add up toward the limit', async () => {
  const { world, agent, lead, plan, approve } = await proposed('15000');
  await approve(lead);
  await agent.act('adjust', plan, { ...discount('15000'), cycles: '8' });
  await lead.click(world.posts()[1], 'approve');
  await lead.finish();
  expect(plan.items).toHaveLength(1);
  expect(textOf(world.posts()[1])).toContain('1 of 2');
});

test('a proposer cannot approve their own proposal, nor that proposal once they are an approver', async () => {
  const { world, agent, lead, shop, line, bootpay, approve } = await proposed('5000');
  await agent.click(line, 'approve');
  expect(textOf(agent.reply)).toContain('Only approvers can');
  const other = shop.addPlan();
  await agent.subs(`adjust ${other.id}`);
  await lead.act('adjust', other, discount('25000'));
  await agent.finish(discount('25000'));
  expect(textOf(agent.modal)).toContain('Another operation got here first');
  await world.restart({ APPROVERS: 'U0LEAD,U0AGENT' });
  await approve(agent);
  expect(textOf(agent.modal)).toContain('already proposed');
  expect(bootpay.writes).toEqual([]);
});

test('a proposer sees the actions, is told that it is a proposal, and can take back only their own', async () => {
  const { world, agent, viewer, lead, shop, line } = await proposed('5000');
  const plan = shop.addPlan();
  expect(buttonsOf(await agent.subs(`show ${plan.id}`))).toContain('terminate');
  expect(buttonsOf(await viewer.subs(`show ${plan.id}`))).not.toContain('terminate');
  await agent.subs(`pause ${plan.id}`);
  expect(agent.modal.submit.text).toBe('Propose');
  expect(textOf(agent.modal)).toContain('posted as a proposal');
  await lead.act('adjust', plan, discount('25000'));
  for (const post of world.posts()) await agent.click(post, 'cancel_proposal');
  expect(textOf(line)).toContain('cancelled');
  expect(textOf(world.posts()[1])).toContain('1 of 2');
});
