import { describe, expect, test } from 'vitest';
import { MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { paidTimes, planWithBills, sumOf, threadOf } from '../support/accounts.js';
import { buttonsOf, fieldOf, isWrite, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const NEXT_BILL = Date.parse('2027-01-31T10:00+09:00');

async function withHeosaeng({ plan: fields, ...options } = {}) {
  const world = await startWorld(options);
  const userId = world.shop.addShopper({ name: '허생' }).id;
  const { plan, bills } = planWithBills(world, [...paidTimes(3), 'due'], {
    userId,
    price: 34_900,
    nextBillingAt: NEXT_BILL,
    ...fields,
  });
  bills[3].dueAt = NEXT_BILL;
  await world.synced();
  const items = () => plan.items.map(({ cycle, price }) => ({ cycle, price }));
  return { ...world, world, plan, items, line: () => world.posts().at(-1) };
}
const THREE_MONTHS = [4, 5, 6].map((cycle) => ({ cycle, price: -3490 }));

describe.each(['docs', 'sdk'])('a discount in the %s dialect', (dialect) => {
  test.each([
    '허생 3개월 10% 할인',
    '허생3개월10%할인',
    'give 허생 10% off for three months',
    '허생 4-6회차 3,490원 할인',
  ])('“%s” is one filled-in form and one submit', async (typed) => {
    const { world, lead, items, line } = await withHeosaeng({ dialect });
    await lead.subs(typed);
    expect(textOf(lead.modal)).toContain(
      [
        'cycle 4 · 2027-01-31 · ₩34,900 → ₩31,410',
        'cycle 5 · about 2027-02-28 · ₩34,900 → ₩31,410',
        'cycle 6 · about 2027-03-31 · ₩34,900 → ₩31,410',
        'cycle 7 · about 2027-04-30 · ₩34,900',
      ].join('\n'),
    );
    await lead.submit();
    expect(lead.modal).toBeUndefined();
    expect(items()).toEqual(THREE_MONTHS);
    expect(world.posts()).toHaveLength(1);
    expect(textOf(line())).toMatch(/pays ₩10,470 less[\s\S]*cycles 4–6[\s\S]*Done. Bootpay confirmed it/);
    expect(sumOf(await world.ledger(), 'adjustment')).toBe(-10_470);
  });

  test('is typed into the fields in the same words, and is shown in won and cycles before it goes', async () => {
    const { lead, items } = await withHeosaeng({ dialect });
    await lead.click(await lead.subs('허생'), 'adjust');
    await lead.submit({ amount: '10% 할인', cycles: '3개월' });
    expect(items()).toEqual([]);
    expect(textOf(lead.modal)).toMatch(/pays ₩10,470 less[\s\S]*cycle 4 · 2027-01-31 · ₩34,900 → ₩31,410/);
    await lead.submit();
    expect(items()).toEqual(THREE_MONTHS);
  });

  test('counts its total toward the limit, and one approval covers it all', async () => {
    const { agent, lead, finance, items, line } = await withHeosaeng({
      dialect,
      env: { SECOND_APPROVAL_ABOVE: '10000' },
    });
    await agent.subs('허생 3개월 10% 할인');
    await agent.submit();
    for (const approver of [lead, finance]) {
      expect(items(), `before ${approver.member.name} approves`).toEqual([]);
      await approver.click(line(), 'approve');
      await approver.submit();
    }
    expect(items()).toEqual(THREE_MONTHS);
  });
});

test('a filled-in form that is edited shows its new bills first', async () => {
  const { lead } = await withHeosaeng();
  await lead.subs('허생 3개월 10% 할인');
  await lead.submit({ amount: '5000' });
  expect(textOf(lead.modal)).toContain('₩34,900 → ₩29,900');
});

test('a filled-in form keeps its figures when Slack delivers untouched fields as empty', async () => {
  const { slack, lead, items, plan, bootpay } = await withHeosaeng({ plan: { taxFree: 10_000 } });
  slack.workspace.losesPrefills = true;
  await lead.subs('허생 3개월 10% 할인');
  await lead.finish();
  expect(items()).toEqual(THREE_MONTHS);
  expect(plan.items.map(({ taxFree }) => taxFree)).toEqual([-1000, -1000, -1000]);
  await lead.subs('허생 2개월 정지');
  await lead.submit();
  expect(bootpay.writes.at(-1).body.expected_resume_at).toBe('2027-03-11');
});

test.each([
  {
    name: 'stops at the contract’s end, saying so',
    plan: { totalCycles: 5 },
    typed: '허생 3개월 10% 할인',
    cycles: '4-5',
    said: 'covers only 2',
  },
  {
    name: 'in months is not guessed if yearly',
    plan: { interval: 'yearly' },
    typed: '허생 3개월 10% 할인',
    cycles: undefined,
    said: 'not a whole number of billing cycles',
  },
  {
    name: 'for a named month goes to its bill',
    plan: {},
    typed: '허생 3월 50% 할인',
    cycles: '6',
    said: '₩34,900 → ₩17,450',
  },
  {
    name: 'for a month with no bill says so',
    plan: {},
    typed: '허생 지난달 50% 할인',
    cycles: undefined,
    said: 'No coming bill is known for “지난달”',
  },
])('a discount $name', async ({ plan, typed, cycles, said }) => {
  const { lead } = await withHeosaeng({ plan, dialect: 'sdk' });
  await lead.subs(typed);
  expect(fieldOf(lead.modal, 'cycles').initial_value).toBe(cycles);
  expect(textOf(lead.modal)).toContain(said);
});

test.each([
  { typed: '허생 3개월 10% 추가 할인', direction: 'discount', amount: '3490', cycles: '4-6' },
  { typed: 'add 10% discount 허생 3 months', direction: 'discount', amount: '3490', cycles: '4-6' },
  { typed: '허생 5000원 추가 청구', direction: 'charge', amount: '5000', cycles: '4' },
  { typed: '허생 3개월 총 3만원 할인', direction: 'discount', amount: '10000', cycles: '4-6' },
  { typed: '허생 10000 off in total for 3 months', direction: 'discount', amount: undefined, cycles: '4-6' },
  { typed: '허생 3개월 2만원으로 할인', direction: 'discount', amount: '14900', cycles: '4-6' },
  { typed: 'discount 허생 to 50000', direction: 'discount', amount: undefined, cycles: '4' },
  { typed: '허생 2월부터 3개월 10% 할인', direction: 'discount', amount: '3490', cycles: '5-7' },
  { typed: '허생 2월부터 10% 할인', direction: 'discount', amount: '3490', cycles: undefined },
  { typed: '허생 한달 무료', direction: 'discount', amount: '34900', cycles: '4' },
  { typed: '허생 다음달 반값', direction: 'discount', amount: '17450', cycles: '5' },
])('$typed is a $direction of $amount on cycles $cycles', async ({ typed, direction, amount, cycles }) => {
  const { lead } = await withHeosaeng();
  await lead.subs(typed);
  const field = (id) => fieldOf(lead.modal, id);
  expect({
    direction: field('direction').initial_option.value,
    amount: field('amount').initial_value,
    cycles: field('cycles').initial_value,
  }).toEqual({ direction, amount, cycles });
});

test.each([
  ['허생 요금 39,900원으로 인상', '39900'],
  ['허생 요금변경 5000원 인상', '39900'],
  ['허생 10% 인하', '31410'],
  ['price 허생 10%', undefined],
])('“%s” starts a price change at %s', async (typed, price) => {
  const { lead } = await withHeosaeng();
  await lead.subs(typed);
  expect(fieldOf(lead.modal, 'price').initial_value).toBe(price);
});

test.each([
  ['허생 2월 3월 10% 할인', '3월'],
  ['허생 뿡뿡 3개월 10% 할인', '뿡뿡'],
  ['허생 2개월 5000원 정지', '5000원'],
])('“%s” opens no form, and names “%s”', async (typed, leftover) => {
  const { lead } = await withHeosaeng();
  expect(textOf(await lead.subs(typed))).toContain(`Not understood: “${leftover}”`);
  expect(lead.modal).toBeUndefined();
});

test('a proposed discount whose first cycle has been paid meanwhile says so, and is not sent', async () => {
  const { world, agent, lead, shop, plan, bootpay, line } = await withHeosaeng();
  await agent.subs('허생 3개월 10% 할인');
  await agent.submit();
  shop.billing.charge(plan, shop.billing.of(plan).at(-1));
  await world.synced();
  await lead.click(line(), 'approve');
  expect(textOf(lead.modal)).toContain('⚠️ Cycle 4 has been paid since');
  await lead.finish();
  expect(bootpay.writes).toEqual([]);
});

describe('where each cycle is a call of its own', () => {
  const isSecondCycle = (call) => isWrite(call) && call.body.duration === 5;
  const sent = ({ writes }) => writes.map(({ body }) => body.duration);

  async function stoppedBy(failure) {
    const opened = await withHeosaeng();
    opened.bootpay.faults.add(isSecondCycle, failure);
    await opened.agent.subs('허생 3개월 10% 할인');
    await opened.agent.submit();
    await opened.lead.click(opened.line(), 'approve');
    await opened.lead.submit();
    await opened.world.skip(5 * MINUTE);
    return opened;
  }

  test('the calls go in order, each with its own key, and a repeated submit sends nothing', async () => {
    const { lead, bootpay } = await withHeosaeng();
    await lead.subs('허생 3개월 10% 할인');
    const form = lead.modal;
    await lead.submit();
    await lead.submit({}, form);
    expect(sent(bootpay)).toEqual([4, 5, 6]);
    expect(new Set(bootpay.writes.map(({ key }) => key)).size).toBe(3);
  });

  test('a refusal stops the rest, and the line and its authors say which cycles were done', async () => {
    const { world, bootpay, line } = await stoppedBy(fault.reply({ error_code: 'NO', message: 'no' }, 400));
    expect(sent(bootpay)).toEqual([4, 5]);
    expect(textOf(line())).toMatch(/Done: cycle 4 · .*₩3,490 off\n⛔ Not done: cycle 5.*\n⛔ Not sent: cycle 6/);
    expect(textOf(line())).not.toContain('pays ₩10,470 less');
    expect(world.thread(line()).at(-1).notified).toEqual(['U0AGENT', 'U0LEAD']);
    expect(sumOf(await world.ledger(), 'adjustment')).toBe(-3490);
  });

  test.each(['went_through', 'resend'])('a lost reply stops the rest for good, even after “%s”', async (answer) => {
    const { world, lead, bootpay, line } = await stoppedBy(fault.reset);
    expect(textOf(line())).toContain('❓ Not confirmed: cycle 5');
    await lead.click(line(), answer);
    await world.skip(5 * MINUTE);
    expect(sent(bootpay)).not.toContain(6);
    expect(textOf(line())).toMatch(/Done: cycle 5.*\n⛔ Not sent: cycle 6/);
    expect(sumOf(await world.ledger(), 'adjustment')).toBe(-6980);
  });

  test('a call that provably did not leave is tried again, and the rest follow it', async () => {
    const { world, items, line } = await stoppedBy(fault.rateLimited(5));
    expect(items()).toEqual(THREE_MONTHS);
    expect(
      world
        .thread(line())
        .map(({ notified }) => notified)
        .slice(1),
    ).toEqual([['U0AGENT']]);
  });

  test('a dry run sends nothing', async () => {
    const { world, lead, bootpay, line } = await withHeosaeng({ env: { DRY_RUN: 'true' } });
    await lead.subs('허생 3개월 10% 할인');
    await lead.submit();
    expect(bootpay.writes).toEqual([]);
    expect(threadOf(world, line())[0]).toContain('One such call would go for each cycle');
  });
});

describe('a pause', () => {
  test.each([
    ['허생 2개월 정지', '2027-03-11'],
    ['pause 허생 for two weeks', '2027-01-25'],
    ['허생 2월 말까지 정지', '2027-03-01'],
    ['pause 허생 until Feb 1', '2027-02-01'],
  ])('“%s” is filled in with %s, and is one submit', async (typed, day) => {
    const { lead, bootpay } = await withHeosaeng();
    await lead.subs(typed);
    expect(fieldOf(lead.modal, 'resume_on').initial_date).toBe(day);
    await lead.submit();
    expect(bootpay.writes.map(({ body }) => body.expected_resume_at)).toEqual([day]);
  });

  test.each([
    ['pause 허생 in 2 weeks', '2027-01-25', undefined],
    ['허생 2개월 후 정지', '2027-03-11', undefined],
    ['허생 다음달부터 2개월 정지', '2027-02-01', '2027-04-01'],
  ])('“%s” starts on %s', async (typed, start, end) => {
    const { lead } = await withHeosaeng();
    await lead.subs(typed);
    expect(['day', 'resume_on'].map((id) => fieldOf(lead.modal, id).initial_date)).toEqual([start, end]);
  });

  test('shows the bills that a picked end covers', async () => {
    const { lead } = await withHeosaeng();
    await lead.click(await lead.subs('quote 허생'), 'pause');
    await lead.submit({ resume_on: '2027-03-11' });
    expect(textOf(lead.modal)).toMatch(
      /2027-03-11[\s\S]*cycle 4 · 2027-01-31[\s\S]*cycle 5 · about 2027-02-28[\s\S]*about 2027-03-31/,
    );
  });
});

describe.each(['허생 3개월 10% 할인', '허생 2개월 정지'])('“%s” for a customer who has asked to leave', (offer) => {
  async function leaving() {
    const opened = await withHeosaeng();
    const request = opened.shop.ask('termination', opened.plan);
    await opened.world.poll();
    return { ...opened, request };
  }

  test('leaves the request open, and it can still be approved', async () => {
    const { world, lead, request } = await leaving();
    await lead.subs(offer);
    expect(textOf(lead.modal)).toContain('That request stays open');
    await lead.submit();
    await world.poll();
    expect(request.state).toBe('pending');
    await lead.decide('approve', request, world.atOnce);
    expect(request.state).toBe('approved');
  });

  test('does not hold the request up while it is only proposed', async () => {
    const { world, lead, agent, request, line } = await leaving();
    await agent.subs(offer);
    await agent.submit();
    await lead.click(world.card(request), 'approve');
    expect(textOf(lead.modal)).toContain('cancels a proposal that is waiting');
    await lead.finish(world.atOnce);
    expect(request.state).toBe('approved');
    expect(world.thread(line()).at(-1)).toMatchObject({
      notified: ['U0AGENT'],
      text: expect.stringContaining('approve the customer’s own request'),
    });
  });
});

test('a viewer is offered neither Adjust nor Pause', async () => {
  const { viewer } = await withHeosaeng();
  for (const page of ['허생', 'quote 허생'])
    expect(buttonsOf(await viewer.subs(page)).join(), page).not.toMatch(/adjust|pause/);
});
