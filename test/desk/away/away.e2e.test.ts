import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../../src/domain/time.js';
import { buttonsOf, fieldOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

// Today is Monday 2027-01-11.
const TWO_ABOVE = { SECOND_APPROVAL_ABOVE: '1000', DIGEST: 'off', PROPOSAL_EXPIRES_HOURS: '100' };
const notifiedIn = (world, message) => world.thread(message).map(({ notified }) => notified);

async function firstApproval(world) {
  const request = await world.termination(50_000, 0);
  await world.lead.decide('approve', request, world.atOnce);
  return world.card(request);
}

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('a second approver on holiday is covered, and is mentioned again on the day they are back', async () => {
    const world = await startWorld({ dialect, env: { ...TWO_ABOVE, ESCALATE_TO: 'U0FINANCE' } });
    const reply = textOf(await world.finance.subs('away until 2027-01-13'));
    expect(reply).toMatch(/back on 2027-01-13 \(Wed\).*\n.*go to <@U0LEAD>, <@U0KOREAN>\n/);
    expect(reply).not.toContain('✋');
    const card = await firstApproval(world);
    await world.skip(4.5 * HOUR);
    await world.restart();
    await world.skip(23 * HOUR);
    expect(notifiedIn(world, card).map((ids) => ids.filter((id) => id !== 'U0LEAD'))).toEqual(
      Array(3).fill(['U0KOREAN']),
    );
    const escalation = world.thread(card).at(-1);
    expect(escalation.text).not.toContain('U0LEAD');
    expect(textOf(escalation)).toContain('finance is away, and back on 2027-01-13 (Wed).');

    await world.skip(8 * HOUR);
    expect(notifiedIn(world, await firstApproval(world))).toEqual([['U0KOREAN', 'U0FINANCE']]);
  });

  test('the first approver never stands in for the only second one, who keeps their rights', async () => {
    const world = await startWorld({
      dialect,
      env: { ...TWO_ABOVE, APPROVERS: 'U0LEAD,S0FINANCE', ESCALATE_TO: 'U0FINANCE' },
    });
    expect(textOf(await world.finance.subs('ooo until monday'))).toContain('Only one approver is left');
    const card = await firstApproval(world);
    await world.skip(4.5 * HOUR);
    await world.skip(23 * HOUR);
    expect(world.thread(card).map(({ text }) => text.match(/(?<=<@)\w+/g))).toEqual(Array(3).fill(['U0FINANCE']));
    expect(textOf(world.thread(card)[0])).toContain('finance is away, and back on 2027-01-18 (Mon).');
    await world.finance.click(world.thread(card)[0], buttonsOf(world.thread(card)[0])[0]);
    await world.finance.finish();
    expect(world.bootpay.writes).toHaveLength(1);
  });

  test('a follow-up goes to colleagues, and shows on their Home until its owner is back', async () => {
    const world = await startWorld({ dialect, env: { BILL_POLL_SECONDS: '10', DIGEST: 'off' } });
    const { shop, viewer, agent, lead } = world;
    shop.addInvoice(shop.addPlan({ userId: shop.addShopper({ name: '홍길동' }).id }), { state: 'failed' });
    await world.poll();
    await viewer.click(world.posts()[0], 'add_note');
    await viewer.submit({ note: 'payday', follow_up: '2027-01-12' });
    await viewer.subs('away for 1 week');
    await world.skip(DAY);
    expect(world.posts('D0VIEWER')).toEqual([]);
    const reminder = world.posts().at(-1);
    expect(reminder.notified).toEqual(expect.arrayContaining(['U0LEAD', 'U0KOREAN', 'U0FINANCE']));
    expect(textOf(reminder)).toMatch(/follow up[\s\S]*홍길동[\s\S]*viewer is away/);
    expect(textOf(reminder)).not.toContain('payday');
    expect(reminder.notified).not.toContain('U0VIEWER');
    for (const colleague of [lead, agent]) {
      await colleague.openHome();
      expect(textOf(colleague.home)).toMatch(/To follow up today · 1[\s\S]*홍길동/);
    }
    await viewer.subs("I'm back");
    await world.poll();
    expect(textOf(lead.home)).not.toContain('To follow up today');
  });

  test('a colleague’s note settles the follow-up that they cover for', async () => {
    const world = await startWorld({ dialect, env: { DIGEST: 'off' } });
    const { shop, finance, lead } = world;
    shop.addPlan({ userId: shop.addShopper({ name: '홍길동' }).id });
    await world.synced();
    await finance.subs('remind 홍길동 tomorrow');
    await finance.submit();
    await finance.subs('away for 1 week');
    await world.skip(DAY);
    const reminder = world.posts().at(-1);
    await lead.click(reminder, 'add_note');
    await lead.submit({ note: 'Called' });
    await world.poll();
    expect(textOf(reminder)).toContain('✅');
  });
});

test('with everyone away, everyone is still mentioned, and the last to leave is told so', async () => {
  const world = await startWorld();
  for (const person of [world.lead, world.korean]) await person.subs('away until friday');
  const reply = textOf(await world.finance.subs('away until friday'));
  expect(reply).toContain('No approver is left');
  expect(reply).not.toContain('go to');
  const card = world.card(await world.request());
  await world.skip(4.5 * HOUR);
  expect(notifiedIn(world, card)).toEqual([['U0LEAD', 'U0KOREAN', 'U0FINANCE']]);
});

test('a group that Slack will not list is not counted as enough approvers', async () => {
  const world = await startWorld({ env: { ...TWO_ABOVE, APPROVERS: 'U0LEAD,U0KOREAN,S0MISSING' } });
  expect(textOf(await world.lead.subs('away until friday'))).toContain('there may be too few left');
});

test('the outcome of a proposal stays with its author', async () => {
  const world = await startWorld();
  await world.agent.act('pause', world.shop.addPlan());
  await world.agent.subs('away until friday');
  const [proposal] = world.posts();
  await world.lead.click(proposal, buttonsOf(proposal)[0]);
  await world.lead.finish();
  expect(world.bootpay.writes).toHaveLength(1);
  expect(world.thread(proposal).at(-1).text).toMatch(/<@U0AGENT>/);
  expect(textOf(world.thread(proposal).at(-1))).not.toMatch(/U0KOREAN|is away/);
});

test('a proposal that is turned down is news for its author alone', async () => {
  const world = await startWorld();
  await world.agent.act('pause', world.shop.addPlan());
  await world.agent.subs('away until friday');
  const [proposal] = world.posts();
  await world.lead.click(proposal, buttonsOf(proposal)[1]);
  await world.lead.finish({ reason: 'Too soon' });
  const news = world.thread(proposal).at(-1);
  expect(textOf(news)).toMatch(/<@U0AGENT>[\s\S]*Too soon/);
  expect(textOf(news)).not.toMatch(/U0KOREAN|is away/);
});

test('the switch on Home sets and ends an absence, and each change is audited once', async () => {
  const world = await startWorld();
  const { lead, finance } = world;
  for (const person of [lead, finance]) await person.openHome();
  await lead.click(lead.home, 'away');
  expect(await lead.submit({ back_on: '2027-01-11' })).toEqual({ back_on: expect.stringContaining('after today') });
  expect(await lead.submit({ back_on: '2028-01-11' })).toEqual({ back_on: expect.stringContaining('6 months') });
  const form = lead.modal;
  await lead.submit({ back_on: '2027-03-19' });
  await lead.submit({}, form);
  expect(textOf(lead.home)).toContain('You are away, and back on 2027-03-19 (Fri).');
  await world.poll();
  expect(textOf(finance.home)).toContain('lead is away, and back on 2027-03-19 (Fri).');
  await lead.click(lead.home, 'away_back');
  expect(buttonsOf(lead.home)).toContain('away');
  expect(textOf(await lead.subs('back'))).toContain('You are not set as away');
  expect((await world.audit()).map(({ actor, action }) => `${actor} ${action}`)).toEqual([
    'U0LEAD away',
    'U0LEAD back',
  ]);
  expect(textOf(await lead.subs('audit'))).toContain('Away: recorded · back on 2027-03-19');
});

test('an absence gives no rights', async () => {
  const world = await startWorld();
  expect(textOf(await world.intern.subs('away until friday'))).toContain('🔒');
  for (const person of [world.lead, world.korean, world.finance]) await person.subs('away until friday');
  await world.viewer.click(world.card(await world.request()), 'approve');
  expect(textOf(world.viewer.reply)).toContain('🔒');
});

test('a typed line sets the day that it means, or changes nothing', async () => {
  const world = await startWorld({ env: { DAYS_OFF: '2027.1.20' } });
  const { lead } = world;
  const backOn = {
    'away until 2027-03-19': '03-19',
    "I'm out of office until Feb 4": '02-04',
    'ooo until monday': '01-18',
    'ooo till tomorrow': '01-12',
    'on holiday until next friday': '01-22',
    'away until next week': '01-18',
    'away until the 5th': '02-05',
    'away through friday': '01-18',
    'away until the end of the month': '02-01',
    'away today': '01-12',
    'away for 3 days': '01-14',
    'back on thursday': '01-14',
    'Back on 2027-03-19': '03-19',
    '부재 2027-03-18까지': '03-19',
    '1월 19일까지 휴가': '01-21',
    '14일까지 부재': '01-15',
    '오늘부터 수요일까지 휴가입니다': '01-14',
    '다음주 월요일까지 부재': '01-19',
    '이번주 휴가': '01-18',
    '2주 동안 휴가': '01-25',
    '1월 말까지 부재': '02-01',
    '목요일에 복귀': '01-14',
    '복귀일 3월 19일': '03-19',
  };
  for (const [line, day] of Object.entries(backOn)) {
    expect.soft(textOf(await lead.subs(line)), line).toContain(`You are away, and back on 2027-${day}`);
    await lead.subs('back');
  }
  for (const line of ['back', 'I’m back', 'away off', '복귀', '복귀하기', '부재 해제', '복귀했어요']) {
    await lead.subs('away today');
    expect.soft(textOf(await lead.subs(line)), line).toContain('Welcome back');
  }

  const entries = (await world.audit()).length;
  const refused = {
    'away until 2026-03-19': 'must be after today',
    'away until today': 'must be after today',
    'away until 1/5': '2027-01-05 (Tue) is not',
    'away until 2028-01-05': '2028-01-05 (Wed) is further off',
    'away until 2027-02-30': 'no such day',
    'away from 1/20 to 1/25': 'Not understood',
    'away tomorrow': 'Not understood',
    '1월 20일부터 25일까지 휴가': 'Not understood',
    '다음주 휴가': 'Not understood',
    '<@U0FINANCE> away until friday': 'Not understood',
  };
  for (const [line, answer] of Object.entries(refused))
    expect.soft(textOf(await lead.subs(line)), line).toContain(answer);
  for (const [line, day] of [['away'], ['Set away'], ['부재 설정'], ['휴가'], ['부재 2027-03-19', '2027-03-19']]) {
    await lead.subs(line);
    expect
      .soft(fieldOf(lead.modal, 'back_on'), line)
      .toEqual({ type: 'datepicker', action_id: 'back_on', initial_date: day });
    lead.closeModal();
  }
  expect(await world.audit()).toHaveLength(entries);
});
