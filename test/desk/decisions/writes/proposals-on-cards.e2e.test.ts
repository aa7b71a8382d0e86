import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../../../src/domain/time.js';
import { buttonsOf, fieldOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  async function asked(env = {}) {
    const world = await startWorld({ dialect, env: { DIGEST: 'off', ...env } });
    const request = await world.termination(50_000, 0);
    const card = world.card(request);
    const waive = () => world.agent.decide('approve', request, { fee: '0', ...world.atOnce });
    return { ...world, world, request, card, waive, news: () => world.thread(card).at(-1) };
  }

  test('a proposer’s Approve is a proposal, which one approver sends', async () => {
    const { world, agent, lead, request, card, bootpay, news } = await asked();
    await agent.click(card, 'approve');
    expect([agent.modal.title.text, agent.modal.submit.text]).toEqual(['Propose an approval', 'Propose']);
    expect(textOf(agent.modal)).toContain('posted as a proposal');
    await agent.submit({ fee: '0', comment: 'Moving abroad', ...world.atOnce });
    expect(agent.modal.submit.text, 'the confirming step').toBe('Propose');
    await agent.submit();
    expect(bootpay.writes).toEqual([]);
    expect(textOf(card)).toMatch(/₩50,000 → ₩0.*Approval proposed. It needs an approver. Proposed by <@U0AGENT>/s);
    expect(news().notified).toEqual(['U0LEAD', 'U0KOREAN', 'U0FINANCE']);

    await lead.click(news(), 'approve');
    expect(textOf(lead.modal)).toContain('Moving abroad');
    await lead.submit();
    expect(lead.modal).toBeUndefined();
    expect(request).toMatchObject({ state: 'approved', agreed: { fee: 0 } });
    expect(await world.ledger()).toMatchObject([{ approvers: 'U0LEAD' }]);
    expect(news().notified).toEqual(['U0AGENT']);
    expect(textOf(news())).toMatch(/Done.*₩50,000 → ₩0.*Decided by: lead/s);
  });

  test('above the limit it needs two approvers, and its proposer is never one', async () => {
    const { world, agent, lead, finance, request, card, bootpay, waive } = await asked({
      SECOND_APPROVAL_ABOVE: '1000',
    });
    await waive();
    await lead.decide('approve', request);
    await agent.click(card, 'approve');
    expect(textOf(agent.reply)).toContain('already waiting');
    await world.restart({ APPROVERS: 'U0LEAD,U0FINANCE,U0AGENT' });
    await agent.decide('approve', request);
    expect(textOf(agent.modal)).toContain('already proposed');
    expect(bootpay.writes).toEqual([]);
    await finance.decide('approve', request);
    expect(await world.ledger()).toMatchObject([{ approvers: 'U0LEAD,U0FINANCE' }]);
  });

  test('a debt that the ending may cancel is shown to the proposer, and counts toward the limit', async () => {
    const { world, agent, lead, shop, request, card, bootpay } = await asked({ SECOND_APPROVAL_ABOVE: '60000' });
    shop.addInvoice(shop.plan(request.planId), { state: 'failed' });
    await world.synced();
    await agent.click(card, 'approve');
    expect(textOf(agent.modal)).toContain('Bootpay may cancel');
    await agent.finish({ fee: '0', ...world.atOnce });
    await lead.decide('approve', request);
    expect(textOf(card)).toContain('1 of 2');
    expect(bootpay.writes).toEqual([]);
  });

  test('a proposed rejection shows its reason, outlasts a new quote, and is sent as written', async () => {
    const { world, agent, lead, shop, request, card, news } = await asked();
    await agent.subs(`reject ${request.id} because Still in the minimum term`);
    expect(agent.modal.title.text).toBe('Propose a rejection');
    await agent.submit();
    const wanted = news();
    shop.reprice(shop.plan(request.planId), 70_000);
    await world.skip(HOUR);
    expect(textOf(card)).toMatch(/₩70,000.*Rejection proposed.*“Still in the minimum term”/s);
    expect(buttonsOf(wanted)).toEqual(['reject', 'cancel_proposal']);
    await lead.click(wanted, 'reject');
    expect(fieldOf(lead.modal, 'reason').initial_value).toBe('Still in the minimum term');
    await lead.submit();
    expect(request.state).toBe('rejected');
    expect(news().notified).toEqual(['U0AGENT']);
  });

  test('a proposer reaches the form by name and from the customer’s page, and cannot withdraw a request', async () => {
    const { world, agent, viewer, card, request } = await asked();
    await world.synced();
    const name = 'Sample 1';
    expect(buttonsOf(await agent.subs(name))).toEqual(expect.arrayContaining(['approve', 'reject']));
    expect(buttonsOf(await viewer.subs(name))).not.toContain('approve');
    await agent.subs(`approve ${name}`);
    expect(agent.modal.submit.text).toBe('Propose');
    agent.closeModal();
    expect(textOf(await agent.subs(`withdraw ${request.id}`))).toContain('Only approvers can');
    await viewer.click(card, 'approve');
    expect(textOf(viewer.reply)).toContain('Only approvers and proposers');
  });

  test('an approver can reject over a proposed waiver, and its author hears so', async () => {
    const { lead, request, card, waive, news } = await asked();
    await waive();
    await lead.click(card, 'reject');
    expect(textOf(lead.modal)).toContain('Another decision has been proposed: Approval');
    await lead.submit({ reason: 'Return the device first' });
    expect(request.state).toBe('rejected');
    expect(news().notified).toEqual(['U0AGENT']);
    expect(textOf(news())).toMatch(/Proposed: Approval.*In its place: Rejection · “Return the device first”.*lead/s);
  });

  test('an approver can approve over a proposed rejection', async () => {
    const { world, agent, lead, request, news } = await asked();
    await agent.decide('reject', request, { reason: 'No' });
    await lead.decide('approve', request, world.atOnce);
    expect(request).toMatchObject({ state: 'approved', agreed: { fee: 50_000 } });
    expect(textOf(news())).toMatch(/<@U0AGENT>.*Proposed: Rejection.*In its place: Approval.*₩50,000/s);
  });

  test('a proposal made while an approver’s form was open is shown to them, and does not stop them', async () => {
    const { world, lead, request, card, waive, bootpay } = await asked();
    await lead.click(card, 'approve');
    await waive();
    await lead.submit(world.atOnce);
    expect(textOf(lead.modal)).toMatch(/not what was proposed \(Fee ₩50,000 → ₩0/);
    expect(bootpay.writes).toEqual([]);
    await lead.submit();
    expect(request.agreed.fee).toBe(50_000);
  });

  test('a proposer’s other proposal makes way for an approver, but not for a proposer', async () => {
    const { world, agent, lead, shop, request, card } = await asked();
    await agent.act('price', shop.plan(request.planId), { price: '30000' });
    await agent.click(card, 'approve');
    expect(agent.reply.blocks.at(-1).elements).toMatchObject([{ text: { text: 'Withdraw proposal' } }]);
    await agent.decide('reject', request, { reason: 'Staying at a lower price' });
    await lead.decide('approve', request, world.atOnce);
    expect(request.state).toBe('approved');
    expect(textOf(world.thread(world.posts()[1]).at(-1))).toMatch(/<@U0AGENT>.*This proposal was not sent/);
  });

  test('a request with a proposal keeps its reminder, its escalation and its deadline', async () => {
    const { world, lead, card, waive } = await asked({ ESCALATE_TO: 'U0VIEWER', PROPOSAL_EXPIRES_HOURS: '720' });
    await waive();
    await world.skip(4.5 * HOUR);
    await world.skip(DAY);
    const alarms = world.thread(card).filter(({ text }) => /⏰|🚨/.test(text));
    expect(alarms.map(({ notified }) => notified)).toEqual([['U0LEAD', 'U0KOREAN', 'U0FINANCE'], ['U0VIEWER']]);
    expect(textOf(card)).toContain('Decide by');
    await world.skip(7 * DAY);
    await lead.openHome();
    expect(textOf(lead.home)).toMatch(/Approval proposed.*Overdue/);
  });

  test('its author hears when the request is decided in the console, and is not offered the figures again', async () => {
    const { world, shop, request, card, waive } = await asked();
    await waive();
    shop.approve(request);
    await world.poll();
    const told = world.thread(card).filter(({ notified }) => notified.includes('U0AGENT'));
    expect(told.map(textOf)).toEqual([expect.stringContaining('no longer pending')]);
    expect(buttonsOf(told[0])).toEqual([]);
  });
});
