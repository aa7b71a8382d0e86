import { describe, expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { buttonsOf, fieldOf, isWrite, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const seoul = (time) => Date.parse(`${time}:00+09:00`);
const DISCOUNT = { direction: 'discount', name: 'Apology', amount: '9000' };
const leave = ({ slack }, id) =>
  slack.workspace.members.set(id, { ...slack.workspace.members.get(id), deactivated: true });
const toldTo = ({ slack }, id) => slack.workspace.messages.filter((one) => one.threadTs && one.notified.includes(id));

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  const start = (env = {}, time = undefined) =>
    startWorld({ dialect, time, env: { DIGEST: 'off', REMIND_AFTER_HOURS: 'off', ...env } });

  async function proposed(env = {}, entries = {}) {
    const world = await start(env);
    const plan = world.shop.addPlan();
    await world.agent.act('adjust', plan, { ...DISCOUNT, ...entries });
    return { ...world, world, plan, line: world.posts()[0] };
  }

  describe('an approver edits an agent’s discount', () => {
    test.each(['7', '7-9'])('for cycles %s, and the agent is told once what was sent, and by whom', async (cycles) => {
      const { world, lead, line, plan } = await proposed({}, { cycles });
      await lead.click(line, 'approve');
      await lead.finish({ amount: '5000' });
      await world.seconds(5);
      expect(new Set(plan.items.map(({ price }) => price))).toEqual(new Set([-5000]));
      expect(toldTo(world, 'U0AGENT').map(textOf)).toEqual([
        expect.stringMatching(/Done.*Proposed: .*₩9,000.*In its place: .*₩5,000.*Decided by: lead/s),
      ]);
      expect(textOf(line)).toMatch(/taken this proposal’s place.*In its place: .*₩5,000/s);
      expect(textOf(line)).not.toMatch(/cancelled|Nothing|No money/);
    });

    test('that Bootpay then refuses, and the agent is told that', async () => {
      const { world, lead, line, bootpay } = await proposed();
      bootpay.faults.add(isWrite, fault.reply({ error_code: 'ORDER_SUBSCRIPTION_DENIED' }, 400));
      await lead.click(line, 'approve');
      await lead.finish({ amount: '5000' });
      expect(toldTo(world, 'U0AGENT').map(textOf)).toEqual([expect.stringContaining('Bootpay refused it')]);
    });

    test('and a second edits it again, and the agent hears of each version', async () => {
      const { world, lead, finance, line } = await proposed({ SECOND_APPROVAL_ABOVE: '6000' });
      await lead.click(line, 'approve');
      await lead.finish({ amount: '8000' });
      await finance.click(world.posts()[1], 'approve');
      await finance.finish({ amount: '5000' });
      await world.seconds(5);
      expect(toldTo(world, 'U0AGENT').map(textOf)).toEqual([
        expect.stringMatching(/In its place: .*₩8,000.*lead/s),
        expect.stringMatching(/Done.*In its place: .*₩5,000.*finance/s),
      ]);
    });
  });

  describe('turning a proposal down', () => {
    test('takes a reason, which is audited, shown as text, and reaches its author', async () => {
      const { world, lead, line, bootpay } = await proposed();
      await lead.click(line, 'cancel_proposal');
      const form = lead.modal;
      expect(await lead.submit({ reason: '  ' })).toHaveProperty('reason');
      const reason = 'Had one in May <!channel>';
      await lead.submit({ reason });
      await lead.submit({}, form);
      expect(lead.modal).toBeUndefined();
      expect(textOf(line)).toMatch(/turned down.*Reason: “Had one in May &lt;!channel&gt;”.*<@U0LEAD>/);
      expect(toldTo(world, 'U0AGENT').map(textOf)).toEqual([expect.stringMatching(/Had one in May.*lead/s)]);
      expect((await world.audit()).slice(1)).toMatchObject([
        { actor: 'U0LEAD', outcome: 'turned_down', comment: reason },
      ]);
      expect(bootpay.writes).toEqual([]);
    });

    test('can be typed, and is refused once a colleague has approved', async () => {
      const { world, lead, finance, line } = await proposed();
      await world.synced();
      await lead.subs(`reject Sample 1 because Too much`);
      expect(fieldOf(lead.modal, 'reason').initial_value).toBe('Too much');
      await finance.click(line, 'approve');
      await finance.finish();
      await lead.submit();
      expect(textOf(lead.modal)).toMatch(/not turned down.*Done/s);
    });

    test('leaves a customer’s request open', async () => {
      const world = await start();
      const request = await world.request();
      await world.agent.decide('reject', request, { reason: 'No' });
      await world.lead.click(world.card(request), 'cancel_proposal');
      await world.lead.submit({ reason: 'They may leave at any time' });
      expect(request.state).toBe('pending');
      expect(textOf(world.card(request))).toContain('They may leave at any time');
      expect(buttonsOf(world.card(request))).toEqual(['approve', 'reject', 'details', 'lookup_customer']);
    });

    test('needs no reason from its only author, but does from the approver who took it up', async () => {
      const { world, agent, lead, shop, line } = await proposed({ SECOND_APPROVAL_ABOVE: '1000' });
      await lead.click(line, 'approve');
      await lead.finish();
      await lead.click(line, 'cancel_proposal');
      expect(lead.modal.callback_id).toBe('turn_down');
      await agent.act('pause', shop.addPlan());
      await agent.click(world.posts()[1], 'cancel_proposal');
      expect(agent.modal).toBeUndefined();
      expect(textOf(world.posts()[1])).toContain('cancelled');
    });
  });

  test.each([
    ['on Friday afternoon', '2027-01-15T16:00', {}, '2027-01-18T18:00'],
    ['before Seollal', '2027-02-05T16:00', {}, '2027-02-10T18:00'],
    ['after hours', '2027-01-11T21:00', {}, '2027-01-12T21:00'],
    ['in a shop that works on Saturday', '2027-01-15T09:00', { WORK_DAYS: 'mon-sat' }, '2027-01-16T18:00'],
    ['with PROPOSAL_EXPIRES_HOURS', '2027-01-15T16:00', { PROPOSAL_EXPIRES_HOURS: '24' }, '2027-01-16T16:00'],
  ])('a first approval %s (%s) lasts until it should', async (_, at, env, until) => {
    const world = await start({ SECOND_APPROVAL_ABOVE: '1000', ...env }, seoul(at));
    await world.lead.act('adjust', world.shop.addPlan(), DISCOUNT);
    const [line] = world.posts();
    await world.skip(seoul(until) - world.clock.time - 2 * MINUTE);
    expect(textOf(line)).toContain('1 of 2');
    await world.skip(2 * MINUTE);
    expect(textOf(line)).toContain('expired before it was approved');
  });

  describe('a lapsed proposal’s figures are offered again', () => {
    test.each([
      ['adjust', { ...DISCOUNT, cycles: '8-9', comment: 'Late delivery' }],
      ['price', { price: '30000', reason: 'Loyalty' }],
      ['pause', { resume_on: '2027-03-01' }],
      ['terminate', { fee: '1000', reason: 'Moved' }],
      ['transfer', { new_user_id: 'a'.repeat(24), new_user_phone: '01012345678' }],
    ])('for %s', async (verb, entries) => {
      const world = await start();
      await world.agent.act(verb, world.shop.addPlan(), entries);
      await world.skip(2 * DAY);
      await world.agent.click(toldTo(world, 'U0AGENT').at(-1), 'start_again');
      for (const [id, value] of Object.entries(entries)) {
        const { initial_value, initial_date, initial_option } = fieldOf(world.agent.modal, id);
        expect(initial_value ?? initial_date ?? initial_option?.value, id).toBe(value);
      }
      await world.agent.finish();
      expect(textOf(world.posts()[1])).toContain('It needs an approver');
      expect(world.bootpay.writes).toEqual([]);
    });

    test('for a waiver, against the new quote, and the approvals start again', async () => {
      const world = await start({ SECOND_APPROVAL_ABOVE: '1000' });
      const { lead, finance, shop } = world;
      const request = await world.termination(50_000, 4000);
      await lead.decide('approve', request, { fee: '10000', ...world.atOnce });
      shop.reprice(shop.plan(request.planId), 40_000);
      await world.skip(HOUR);
      await lead.click(toldTo(world, 'U0LEAD').at(-1), 'start_again');
      expect(textOf(lead.modal)).toContain('₩40,000 → ₩10,000');
      await lead.finish();
      expect(world.bootpay.writes).toEqual([]);
      await finance.decide('approve', request);
      expect(request).toMatchObject({ state: 'approved', agreed: { fee: 10_000 } });
    });

    test('when its first approver leaves', async () => {
      const { world, lead, line } = await proposed({ SECOND_APPROVAL_ABOVE: '1000' });
      await lead.click(line, 'approve');
      await lead.finish();
      leave(world, 'U0LEAD');
      await world.skip(3 * MINUTE);
      const [told] = toldTo(world, 'U0AGENT');
      expect(textOf(told)).toMatch(/no longer an approver.*Proposed: .*₩9,000/s);
      expect(buttonsOf(told)).toEqual(['start_again']);
    });

    test('with a warning if something was given meanwhile, and not to a viewer', async () => {
      const { world, agent, lead, viewer, plan, line } = await proposed();
      await world.skip(2 * DAY);
      await lead.act('adjust', plan, DISCOUNT);
      await agent.click(line, 'start_again');
      expect(textOf(agent.modal)).toContain('Another change was made to this subscription since: Discount');
      await viewer.click(line, 'start_again');
      expect(textOf(viewer.reply)).toContain('Only approvers and proposers');
    });
  });

  describe('Send again, after the approver has left', () => {
    async function unconfirmed(...approvers) {
      const world = await start({ SECOND_APPROVAL_ABOVE: approvers.length > 1 ? '1000' : 'off' });
      const request = await world.termination(50_000, 0);
      world.bootpay.faults.add(isWrite, fault.reply({}, 502));
      for (const name of approvers) await world[name].decide('approve', request, world.atOnce);
      await world.skip(3 * MINUTE);
      leave(world, 'U0LEAD');
      return { ...world, world, request, card: world.card(request) };
    }

    test('is one step, which repeats the same call on the presser’s authority', async () => {
      const { world, finance, request, card, bootpay } = await unconfirmed('lead');
      await finance.click(card, 'resend');
      expect(request.state).toBe('approved');
      expect(textOf(card)).toContain('Approved again by <@U0FINANCE>');
      const resent = (await world.audit()).filter(({ outcome }) => outcome === 'resent_as_substitute');
      expect(resent).toMatchObject([{ actor: 'U0FINANCE' }]);
      const [first, ...rest] = bootpay.writes;
      expect(rest).toEqual([first]);
    });

    test('still needs two people above the limit, and asks a colleague once', async () => {
      const { world, finance, korean, request, card } = await unconfirmed('lead', 'finance');
      const before = world.thread(card).length;
      for (const _ of [1, 2]) await finance.click(card, 'resend');
      expect(request.state).toBe('pending');
      expect(textOf(finance.reply)).toContain('It needs two approvers');
      expect(world.thread(card).slice(before)).toMatchObject([{ notified: expect.arrayContaining(['U0KOREAN']) }]);
      await korean.click(card, 'resend');
      expect(request.state).toBe('approved');
    });
  });
});
