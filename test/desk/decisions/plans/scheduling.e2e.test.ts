// How a change is given a date: the typed lines, the forms, approval, and where a plan shows.

import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { paidTimes, planWithBills } from '../../../support/accounts.js';
import { seoul, worldWithPlan } from '../../../support/plans.js';
import { buttonsOf, fieldOf, textOf } from '../../../support/stage.js';

const csvOf = (world, person) => {
  const { file } = world.posts(`D${person.member.id.slice(1)}`).at(-1);
  return parse(Buffer.from(world.slack.workspace.files.get(file.id).content), { bom: true, columns: true });
};

describe.each(['docs', 'sdk'])('%s', (dialect) => {
  test('an ending at period end goes the day before the next charge, once, and is booked only then', async () => {
    const world = await worldWithPlan({ dialect });
    const { lead, plan, shop } = world;
    await lead.subs('terminate Robin Hood at period end');
    const form = textOf(lead.modal);
    expect(form).toContain('*The customer pays at most ₩50,000* · Fee at most ₩50,000 · Refund at most ₩12,000');
    expect(fieldOf(lead.modal, 'final')).toBeUndefined();
    expect(form).toContain('Goes to Bootpay at 2027-01-22 09:00 (Asia/Seoul)');
    expect(form).toMatch(
      /No bill is charged before then\.\nNot charged, nor is any later bill:\n.*2027-01-23 · ₩29,900/,
    );
    expect(form).not.toContain('immediately');
    await lead.submit();
    expect(lead.modal, 'what the form showed needs no confirming').toBeUndefined();
    await world.seconds(2);
    const [message] = world.posts();
    expect(textOf(message)).toMatch(/Scheduled for: 2027-01-22 09:00[\s\S]*Scheduled\./);

    await world.until('2027-01-22 08:59');
    expect(world.calls()).toEqual([]);
    expect(await world.ledger()).toEqual([]);
    await world.until('2027-01-22 09:00');
    expect(world.calls()).toEqual(['terminate']);
    await world.until('2027-01-25 09:00');
    expect(world.calls()).toEqual(['terminate']);
    expect(shop.billing.of(plan).filter(({ state }) => state === 'paid')).toHaveLength(6);
    expect(textOf(message)).toMatch(/The customer pays ₩38,000[\s\S]*The contract has ended/);
    expect(textOf(message)).not.toMatch(/at most|Scheduled/);
    expect(world.news(message)).toMatch(/<@U0LEAD> ✅ Termination: Done/);
    expect(await world.ledger()).toMatchObject([
      { kind: 'termination', at: expect.closeTo(seoul('2027-01-22 09:00'), -4) },
    ]);
    expect((await world.audit()).map(({ outcome }) => outcome)).toEqual(['scheduled', 'queued', 'sending', 'applied']);
  });

  test.each([
    ['cancel Robin Hood at end of billing period', '2027-01-22 09:00'],
    ['end Robin Hood when his paid month is over', '2027-01-22 09:00'],
    ['Robin Hood 결제 기간 끝나면 해지', '2027-01-22 09:00'],
    ['Robin Hood 이번달 말일자로 해지', '2027-01-31 09:00'],
    ['terminate Robin Hood on 2027-03-17', '2027-03-17 09:00'],
    ['terminate Robin Hood at the end of February, waive the fee', '2027-02-28 09:00'],
    ['Robin Hood 3월 17일에 해지 예약', '2027-03-17 09:00'],
    ['cancel Robin Hood at the end of his paid month', '2027-01-22 09:00'],
    ['Robin Hood 이번 달까지만 쓰고 해지', '2027-01-31 09:00'],
    ['Robin Hood 1월 20일 해지 위약금 면제', '2027-01-20 09:00'],
    ['pause Robin Hood next month', '2027-02-01 09:00 · Resumes: 2027-03-01'],
    ['pause Robin Hood Jan 15-24', '2027-01-15 09:00 · Resumes: 2027-01-25'],
    ['pause Robin Hood from next Monday', '2027-01-18 09:00'],
    ['Robin Hood 내일부터 한달 정지', '2027-01-12 09:00'],
  ])('%s is scheduled for %s', async (line, time) => {
    const world = await worldWithPlan({ dialect });
    expect(textOf(await world.order(line))).toContain(`Scheduled for: ${time}`);
    expect(world.calls()).toEqual([]);
  });

  test('a date picked in the form is confirmed with its bills, whatever the choice was left at', async () => {
    const world = await worldWithPlan({ dialect });
    const { lead } = world;
    await lead.subs('terminate Robin Hood');
    expect(fieldOf(lead.modal, 'day').type).toBe('datepicker');
    expect(fieldOf(lead.modal, 'when').options.map(({ text }) => text.text)).toEqual([
      'Now',
      'At period end: 2027-01-22',
      'On a date',
    ]);
    expect(await lead.submit({ when: 'date' })).toEqual({ day: 'Choose the date.' });
    expect(await lead.submit({ when: 'date', day: '2027-01-10' })).toMatchObject({ day: /has passed/ });
    expect((await lead.submit({ when: 'period_end', day: '2027-03-17' })).day).toContain('another choice');
    await lead.submit({ when: 'now', day: '2027-03-17' });
    expect(textOf(lead.modal)).toMatch(
      /2027-03-17 09:00[\s\S]*Still charged.*\n.*2027-01-23 · ₩29,900\n.*about 2027-02-23 · ₩29,900\nNot charged.*\n.*about 2027-03-23/,
    );
    await lead.submit();
    await world.seconds(2);
    expect(world.calls()).toEqual([]);
    expect(textOf(world.posts()[0])).toContain('Scheduled for: 2027-03-17 09:00');
  });

  test.each([
    ['terminate Robin Hood on 1/5', '2027-01-05 has passed'],
    ['Robin Hood 1월 5일부터 2월 말까지 일시정지', '2027-01-05 has passed'],
  ])('%s opens with no date, and can be made neither today nor next year by mistake', async (line, said) => {
    const world = await worldWithPlan({ dialect });
    await world.lead.subs(line);
    expect(textOf(world.lead.modal)).toContain(said);
    expect(await world.lead.submit()).toEqual({ day: 'Choose the date.' });
  });

  test('a pause from early January, typed in December, is scheduled for the new year', async () => {
    const world = await worldWithPlan({ dialect, time: seoul('2026-12-25 13:00') });
    expect(textOf(await world.order('Robin Hood 1월 5일부터 2월 말까지 일시정지'))).toContain(
      'Scheduled for: 2027-01-05 09:00 · Resumes: 2027-03-01',
    );
    expect(world.plan.state).toBe('active');
  });

  test('a time that is not understood is offered with its date still to choose', async () => {
    const world = await worldWithPlan({ dialect });
    const reply = await world.lead.subs('terminate Robin Hood at the end of the contract');
    expect(textOf(reply)).toMatch(/Not understood[\s\S]*choose the date/);
    await world.lead.click(reply, 'read_as');
    expect(await world.lead.submit()).toEqual({ day: 'Choose the date.' });
  });

  test('a change on a billing day goes hours before the charge, or is refused if it cannot', async () => {
    const early = await worldWithPlan({ dialect, plan: { nextBillingAt: seoul('2027-01-23 10:00') } });
    expect(textOf(await early.order('terminate Robin Hood on 2027-01-23'))).toContain('2027-01-23 07:00');
    await early.hourly('2027-01-23 12:00');
    expect(early.shop.billing.of(early.plan).at(-1).state).toBe('terminated');

    const midnight = await worldWithPlan({ dialect, plan: { nextBillingAt: seoul('2027-01-23 00:30') } });
    await midnight.lead.subs('terminate Robin Hood');
    expect((await midnight.lead.submit({ day: '2027-01-23' })).day).toContain('A bill is due at 2027-01-23 00:30');
  });

  test('the day is counted in TIME_ZONE', async () => {
    const world = await worldWithPlan({ dialect, env: { TIME_ZONE: 'America/New_York' } });
    await world.order('terminate Robin Hood on 2027-01-15');
    await world.until('2027-01-15 22:59');
    expect(world.calls()).toEqual([]);
    await world.until('2027-01-15 23:00');
    expect(world.calls()).toEqual(['terminate']);
  });

  test('a customer’s own request cannot be given a date, by its card or by a termination beside it', async () => {
    const world = await worldWithPlan({ dialect });
    const request = world.shop.ask('termination', world.plan);
    await world.poll();
    expect(textOf(await world.lead.subs('approve Robin Hood tomorrow'))).toContain('Only a termination, a pause');
    await world.lead.subs('terminate Robin Hood at period end');
    expect(world.lead.modal.submit).toBeUndefined();
    await world.lead.click(world.card(request), 'approve');
    expect(fieldOf(world.lead.modal, 'day')).toBeUndefined();
  });

  test('the limit applies to the bounds when it is scheduled, and the second approver sees them and the time', async () => {
    // Today's amounts are within the limit. The refund after a renewal may not be.
    const plan = { price: 90_000, quote: { fee: 5000, refund: 1000, final: 4000 } };
    const world = await worldWithPlan({ dialect, plan, env: { SECOND_APPROVAL_ABOVE: '50000' } });
    const message = await world.order('terminate Robin Hood on 2027-01-25');
    expect(textOf(message)).toMatch(/Refund at most ₩90,000[\s\S]*A second approver is needed/);
    await world.finance.click(message, 'approve');
    expect(textOf(world.finance.modal)).toMatch(/Refund at most ₩90,000[\s\S]*2027-01-25 09:00/);
    await world.finance.submit();
    await world.seconds(2);
    expect(textOf(message)).toMatch(/Scheduled\..*<@U0LEAD>, <@U0FINANCE>/);
    expect(world.news(message)).toMatch(/<@U0LEAD> 🗓️ Termination: Scheduled/);
    await world.until('2027-01-25 09:00');
    expect(world.calls()).toEqual(['terminate']);
  });

  test('a proposal that nobody has approved by its time expires then, and its author is told', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('pause Robin Hood from tomorrow', {}, world.agent);
    await world.until('2027-01-12 09:00');
    expect(world.news(message)).toMatch(/<@U0AGENT>.*expired/);
    expect(world.calls()).toEqual([]);
  });

  test('a new plan says that it replaces the old one, and only the new one goes', async () => {
    const world = await worldWithPlan({ dialect });
    const { lead, finance } = world;
    await lead.subs('terminate Robin Hood on 2027-01-19');
    const old = await world.order('pause Robin Hood from 2027-01-14 for 1 month', {}, finance);
    await lead.finish();
    expect(textOf(lead.modal), 'a form that was opened before the plan').toContain('changed');

    await lead.subs('terminate Robin Hood on 2027-01-19');
    expect(textOf(lead.modal)).toContain('Already scheduled: Pause · 2027-01-14 09:00');
    await lead.submit();
    expect(textOf(lead.modal)).toContain('This replaces what is scheduled now: Pause · 2027-01-14 09:00');
    await lead.submit();
    await world.until('2027-03-01 09:00');
    expect(world.calls()).toEqual(['terminate']);
    expect(world.news(old)).toMatch(/<@U0FINANCE>.*Another change took its place/);
  });

  test('a plan holds no lock: a discount mentions it, goes at once and leaves it standing', async () => {
    const world = await worldWithPlan({ dialect });
    await world.order('terminate Robin Hood on 2027-02-10');
    await world.lead.subs('Robin Hood 10% off');
    expect(textOf(world.lead.modal)).toContain('Already scheduled: Termination · 2027-02-10 09:00');
    await world.lead.finish();
    await world.until('2027-02-10 09:00');
    expect(world.calls()).toEqual(['adjustments', 'terminate']);
  });

  test('an approver can cancel it, and nobody else', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('terminate Robin Hood at period end');
    await world.agent.click(message, 'cancel_plan');
    expect(textOf(message)).toContain('Scheduled.');
    await world.finance.click(message, 'cancel_plan');
    await world.until('2027-01-24 09:00');
    expect(world.calls()).toEqual([]);
    expect(textOf(message)).toMatch(/The scheduled change was cancelled.*<@U0FINANCE>/);
    expect(world.news(message)).toContain('<@U0LEAD>');
    expect((await world.audit()).map(({ outcome, actor }) => `${outcome} ${actor}`)).toEqual([
      'scheduled U0LEAD',
      'denied U0AGENT',
      'cancelled U0FINANCE',
    ]);
  });

  test('a button left in a list cannot cancel what has been sent', async () => {
    const world = await worldWithPlan({ dialect });
    await world.order('terminate Robin Hood tomorrow');
    const list = await world.lead.subs('scheduled');
    await world.until('2027-01-12 09:00');
    await world.lead.click(list, 'cancel_plan');
    expect(textOf(world.lead.reply)).toMatch(/nothing was cancelled[\s\S]*The contract has ended/);
  });

  test('it shows on the customer’s page, on Home, in the digest, and in the list and its CSV', async () => {
    const world = await worldWithPlan({ dialect, env: { DIGEST: 'true' } });
    const { viewer, lead } = world;
    expect(textOf(await viewer.subs('scheduled'))).toContain('Nothing matches');
    const other = planWithBills(world, [...paidTimes(2), 'due']).plan;
    await world.order('terminate Robin Hood on 2027-01-15');
    await world.order(`pause ${other.id} from 2027-02-02`);

    const page = textOf(await viewer.subs('Robin Hood'));
    expect(page).toMatch(
      /The bill due 2027-01-23 will not be charged[\s\S]*Termination: Scheduled[\s\S]*2027-01-15 09:00/,
    );
    expect(page).not.toContain('Next charge');
    await lead.openHome();
    expect(textOf(lead.home)).toMatch(/Scheduled changes · 2\*\n🗓️ 2027-01-15 09:00 · \*Robin Hood\* · Termination/);
    for (const line of ['scheduled', '예약', 'Scheduled changes', '예약된 변경'])
      expect(textOf(await viewer.subs(line))).toMatch(/2 in all[\s\S]*Termination[\s\S]*Pause/);
    expect(buttonsOf(viewer.reply)).not.toContain('cancel_plan');
    for (const line of ['scheduled terminations', '이번주 예약', 'Robin Hood 예약'])
      expect(textOf(await viewer.subs(line))).toMatch(/1 in all[\s\S]*Robin Hood/);
    await viewer.subs('scheduled csv');
    expect(csvOf(world, viewer)).toMatchObject([{ Customer: 'Robin Hood', Kind: 'Termination' }, { Kind: 'Pause' }]);
    await world.until('2027-01-12 08:59');
    await world.synced();
    expect(textOf(world.posts().at(-1))).toContain('Scheduled changes: *2* · 1 within 7 days');
  });

  test('a pause between two dates starts, skips its bills and ends, under one message', async () => {
    const world = await worldWithPlan({ dialect });
    const { lead, plan, shop, viewer } = world;
    await lead.subs('Robin Hood 1월 15일부터 2월 말까지 정지');
    expect(textOf(lead.modal)).toMatch(
      /2027-01-15 09:00[\s\S]*during the pause:\n.*2027-01-23.*\n.*2027-02-23.*\nsubsdesk resumes it at 2027-03-01 09:00/,
    );
    await lead.submit();
    await world.until('2027-01-15 08:59');
    expect(plan.state).toBe('active');
    await world.until('2027-01-15 09:00');
    expect(plan.state).toBe('paused');
    const [message, ...others] = world.posts();
    expect(others).toEqual([]);
    expect(textOf(message)).toMatch(/Billing is paused[\s\S]*Resumption: Scheduled[\s\S]*2027-03-01 09:00/);
    expect(textOf(await viewer.subs('list paused'))).toContain('Paused 2027-01-15 · Resumes 2027-03-01');
    await viewer.subs('list paused csv');
    expect(csvOf(world, viewer)).toMatchObject([
      { Paused: expect.stringContaining('2027-01-15'), Resumes: '2027-03-01 09:00:00' },
    ]);

    await world.until('2027-03-01 08:59');
    expect(plan.state).toBe('paused');
    await world.until('2027-03-25 09:00');
    expect(world.calls()).toEqual(['pause', 'resume']);
    expect(shop.billing.of(plan).filter(({ state }) => state === 'paid')).toHaveLength(7);
    expect(textOf(message)).toContain('Billing has resumed');
    expect((await world.ledger()).map(({ kind }) => kind)).toEqual(['pause', 'resume']);
  });

  test('a pause for a month is over two months later', async () => {
    const world = await worldWithPlan({ dialect });
    const message = await world.order('pause Robin Hood for 1 month');
    expect(textOf(await world.viewer.subs('Robin Hood'))).toContain('Resumes 2027-02-11');
    await world.until('2027-03-11 13:00');
    expect(world.plan.state).toBe('active');
    expect(world.news(message)).toMatch(/<@U0LEAD> ✅ Resumption/);
  });

  test('a pause’s end can be moved or cancelled, and no screen goes on showing the old date', async () => {
    const world = await worldWithPlan({ dialect });
    const pause = await world.order('pause Robin Hood until 2027-02-01');
    const moved = await world.order('resume Robin Hood on 2027-02-15');
    expect(textOf(pause)).not.toContain('Resumes: 2027-02-01');
    expect(textOf(await world.viewer.subs('list paused'))).toContain('Resumes 2027-02-15');
    await world.lead.click(moved, 'cancel_plan');
    expect(textOf(await world.viewer.subs('Robin Hood'))).toContain('No resumption scheduled');
    await world.until('2027-02-20 10:00');
    expect(world.calls()).toEqual(['pause']);
  });

  test('a dated form that is switched to now has its final amount confirmed', async () => {
    const world = await worldWithPlan({ dialect });
    await world.lead.subs('terminate Robin Hood at period end, waive the fee');
    expect(textOf(world.lead.modal)).toContain('The customer receives at most ₩12,000');
    await world.lead.submit({ when: 'now' });
    expect(textOf(world.lead.modal)).toMatch(/The customer receives ₩12,000[\s\S]*immediately/);
    await world.lead.finish();
    expect(world.plan.settled).toEqual({ fee: 0, refund: 12_000, final: -12_000 });
  });

  test.each(['Robin Hood 해지 예약', 'Robin Hood 정지 예약', 'schedule a pause for Robin Hood'])(
    '%s asks for the date, and does not start at now',
    async (line) => {
      const world = await worldWithPlan({ dialect });
      await world.lead.subs(line);
      expect(await world.lead.submit()).toEqual({ day: 'Choose the date.' });
    },
  );

  test('a change of mind leads to the plan, and never to a form that ends the contract', async () => {
    const world = await worldWithPlan({ dialect });
    const { lead } = world;
    await world.order('terminate Robin Hood on 2027-01-20');
    for (const line of [
      'Robin Hood 해지 예약 취소',
      'Robin Hood 해지 취소',
      'cancel Robin Hood’s scheduled termination',
      'don’t terminate Robin Hood',
    ]) {
      const reply = await lead.subs(line);
      const screen = lead.modal ?? reply;
      expect(buttonsOf(screen), line).toContain('cancel_plan');
      expect(textOf(screen), line).not.toContain('Terminate subscription');
      lead.closeModal();
    }
  });

  test('a scheduled pause’s dates are changed from the refusal of a resumption, or by its button', async () => {
    const world = await worldWithPlan({ dialect });
    const { lead } = world;
    await world.order('pause Robin Hood from 2027-01-15 until 2027-01-24');
    await lead.subs('resume Robin Hood on 2027-02-20');
    await lead.click(lead.modal, 'start_again');
    expect(fieldOf(lead.modal, 'day').initial_date).toBe('2027-01-15');
    await lead.finish({ resume_on: '2027-02-20' });
    expect(textOf(await lead.subs('scheduled'))).toMatch(/1 in all[\s\S]*2027-01-15 09:00 · Resumes: 2027-02-20/);
  });

  test('a discount on bills that a scheduled ending prevents says so', async () => {
    const world = await worldWithPlan({ dialect });
    await world.order('terminate Robin Hood on 2027-02-10');
    await world.lead.subs('Robin Hood 10% off for 3 months');
    await world.lead.submit();
    expect(textOf(world.lead.modal)).toContain('bills after that will never be charged');
  });
});
