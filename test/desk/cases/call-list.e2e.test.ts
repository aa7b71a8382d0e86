import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { DAY } from '../../../src/domain/time.js';
import { planWithBills, sumOf } from '../../support/accounts.js';
import { oldShopWorld } from '../../support/old-shop.js';
import { buttonsOf, fieldOf, leadOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const env = { CHANNEL_ROUTES: 'bills:C0BILLS', DIGEST: 'false' };
const won = (amount) => `₩${amount.toLocaleString('en')}`;

async function csvOf(world, line) {
  await world.viewer.subs(`${line} csv`);
  const { file } = world.posts('D0VIEWER').at(-1);
  return parse(Buffer.from(world.slack.workspace.files.get(file.id).content), { bom: true, columns: true });
}

// The clock starts on Monday, 2027-01-11.
describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  /** 놀부 owes two bills of ₩60,000, Tom Sawyer one of ₩29,900, and Becky Sharp nothing. */
  async function withDebtors(more = {}) {
    const world = await startWorld({ dialect, env: { ...env, ...more } });
    const customer = (name, phone, states, price) => {
      const { id: userId } = world.shop.addShopper({ name, phone });
      return { userId, ...planWithBills(world, states, { userId, price }) };
    };
    const nolbu = customer('놀부', '01077771111', ['just failed', 'just failed'], 60_000);
    const tom = customer('Tom Sawyer', '01077772222', ['paid', 'just failed'], 29_900);
    const becky = customer('Becky Sharp', '01077773333', ['paid'], 29_900);
    await world.synced();
    const alertOf = (bill) => world.posts('C0BILLS').find((alert) => alert.blocks[0].block_id === `bill:${bill.id}`);
    const list = async (line = 'debtors') => textOf(await world.viewer.subs(line));
    const call = async (person, { userId }, answers) => {
      await person.click(await person.subs('debtors'), 'add_note', userId);
      return person.submit(answers);
    };
    return { ...world, world, nolbu, tom, becky, alertOf, list, call };
  }

  test('when 60 bills fail, each customer has one row, largest first, and the CSV has all that a caller needs', async () => {
    const world = await startWorld({ dialect, env });
    const { shop, viewer, agent, bootpay } = world;
    const bills = Array.from({ length: 30 }, (_, at) => {
      const { id: userId } = shop.addShopper({ name: `Debtor ${at}`, phone: `010777700${10 + at}` });
      return planWithBills(world, ['just failed', 'just failed'], { userId, price: 2000 * (at + 1) }).bills;
    }).flat();
    for (const _ of [1, 2, 3]) await world.synced();
    const total = won(sumOf(bills, 'price'));
    expect(leadOf(await viewer.subs('unpaid'))).toContain(`${total} · 60 in all`);

    bootpay.calls.length = 0;
    const list = await agent.subs('debtors');
    expect(bootpay.calls).toEqual([]);
    expect(leadOf(list)).toBe(`*Debtors* · 60 bills, ${total} · 30 customers · page 1 of 4`);
    expect(textOf(list).match(/Debtor \d+/g)).toEqual([29, 28, 27, 26, 25, 24, 23, 22].map((at) => `Debtor ${at}`));
    const age = Math.round(
      (Date.parse('2027-01-11') - new Date(bills[58].dueAt + 9 * 3_600_000).setUTCHours(0, 0, 0, 0)) / DAY,
    );
    expect(textOf(list)).toContain(`*Debtor 29* · 010-7777-0039\n*2 bills, ₩120,000* · oldest ${age} days overdue`);
    expect(leadOf(await viewer.subs('debtors over 100000'))).toContain('10 bills, ₩560,000 · 5 customers');

    await agent.click(list, 'add_note');
    await agent.submit({ note: '=pays Friday', follow_up: '2027-01-15' });
    const rows = await csvOf(world, '미납 고객');
    expect(won(sumOf(rows, 'Amount'))).toBe(total);
    const details = {
      Phone: "'010-7777-0039",
      'Failure reason': '한도 초과',
      'Last note': "'=pays Friday",
      'Follow up': "'2027-01-15",
    };
    expect(rows[0]).toMatchObject({
      ...details,
      Customer: 'Debtor 29',
      Bills: '2',
      Owner: 'agent',
      'Days overdue': `${age}`,
    });
    expect((await csvOf(world, 'unpaid')).filter(({ Owner }) => Owner)).toMatchObject(
      Array(2).fill({ ...details, Owner: 'U0AGENT', 'Owner name': 'agent' }),
    );
  });

  test('one form notes a call, sets its follow-up and takes all the bills, and the reminder has that note', async () => {
    const { world, viewer, agent, nolbu, alertOf, list, call } = await withDebtors();
    await call(agent, nolbu, { note: 'pays on Wednesday', follow_up: '2027-01-13' });
    expect(agent.modal).toBeUndefined();
    for (const bill of nolbu.bills) expect(textOf(alertOf(bill))).toContain('Owner <@U0AGENT> · Follow up 2027-01-13');
    expect(await list()).toContain('Owner <@U0AGENT> · Follow up 2027-01-13\n📝 pays on Wednesday · 2027-01-11');

    await world.seconds(1);
    await call(viewer, nolbu, { note: 'asked about the filter' });
    expect(await list()).toMatch(/Owner <@U0AGENT> · Follow up 2027-01-13\n📝 asked about the filter/);
    nolbu.bills[0].state = 'paid';
    await world.skip(2 * DAY);
    const [reminder, ...others] = world.posts('D0AGENT');
    expect(others).toEqual([]);
    expect(textOf(reminder)).toMatch(/follow up on 1 customer[\s\S]*1 bill, ₩60,000[\s\S]*📝 pays on Wednesday/);
    nolbu.bills[1].state = 'paid';
    await world.synced();
    expect(textOf(reminder)).toMatch(/^✅ Nothing here is left/);
    expect(textOf(await agent.subs('mine'))).toContain('Nothing is waiting');
  });

  test('taking a customer takes their bills, and the next one that fails; of two who click, the first gets them', async () => {
    const { world, shop, viewer, agent, nolbu, alertOf } = await withDebtors();
    const seen = await viewer.subs('debtors');
    await agent.click(await agent.subs('debtors'), 'take_customer', nolbu.userId);
    await viewer.click(seen, 'take_customer', nolbu.userId);
    expect(textOf(viewer.reply)).toContain('The owner is <@U0AGENT>');
    await viewer.click(seen, 'add_note', nolbu.userId);
    expect(textOf(viewer.modal)).toContain('Owner <@U0AGENT>');
    const attempts = { count: 1, at: world.clock.time };
    const next = shop.addInvoice(nolbu.plan, { cycle: 3, state: 'failed', attempts });
    await world.synced();
    for (const bill of [...nolbu.bills, next]) expect(textOf(alertOf(bill))).toContain('Owner <@U0AGENT>');
    expect(world.thread(alertOf(next))).toMatchObject([{ notified: ['U0AGENT'] }]);
    expect(leadOf(await agent.subs('my debtors'))).toContain('3 bills, ₩180,000 · 1 customer');
  });

  test('a call does not take a customer whom a colleague took while the form was open', async () => {
    const { viewer, agent, nolbu, list } = await withDebtors();
    await viewer.click(await viewer.subs('debtors'), 'add_note', nolbu.userId);
    await agent.click(await agent.subs('debtors'), 'take_customer', nolbu.userId);
    await viewer.submit({ note: 'no answer' });
    expect(textOf(viewer.modal)).toContain('Your note is saved. Someone got there first. The owner is <@U0AGENT>');
    expect(await list()).toContain('Owner <@U0AGENT>\n📝 no answer');
  });

  test('whoever loses a case to Take over or Stop chasing is told once, and it is audited', async () => {
    const { world, viewer, agent, lead, nolbu, tom, alertOf, call } = await withDebtors();
    await call(agent, nolbu, { note: 'pays tomorrow', follow_up: '2027-01-12' });
    await call(agent, tom, { note: 'no answer', follow_up: '2027-01-12' });
    await world.seconds(1);
    await call(viewer, nolbu, { note: 'I know him', take_over: true });
    await lead.click(alertOf(tom.bills[1]), 'stop_chasing');
    await lead.submit({ reason: 'moved abroad' });
    await world.skip(DAY);
    expect(world.posts('D0AGENT').map(textOf)).toEqual([
      expect.stringMatching(/<@U0VIEWER> has taken over 2 unpaid bills from you[\s\S]*놀부/),
      expect.stringMatching(/<@U0LEAD> has stopped the chase of 1 unpaid bill[\s\S]*Tom Sawyer[\s\S]*moved abroad/),
    ]);
    expect(world.posts('D0VIEWER').map(textOf)).toEqual([expect.stringContaining('📝 pays tomorrow')]);
    const audited = (await world.audit()).map(({ action, actor }) => `${action} ${actor}`);
    expect(audited).toEqual(['take_over U0VIEWER', 'take_over U0VIEWER', 'stop_chasing U0LEAD']);
  });

  test('the notice that a case needs an owner follows it, and its old button does not undo a stop', async () => {
    const { world, agent, lead, tom, alertOf, call } = await withDebtors();
    await call(world.viewer, tom, { note: 'no answer' });
    await world.restart({ VIEWERS: 'U0INTERN' });
    await world.synced();
    const notice = world.posts('C0BILLS').at(-1);
    const asPosted = structuredClone(notice);
    expect(textOf(notice)).toContain('someone else needs to take over');
    await lead.click(alertOf(tom.bills[1]), 'stop_chasing');
    await lead.submit({ reason: 'moved abroad' });
    await world.poll();
    expect(textOf(notice)).toMatch(/no longer need an owner[\s\S]*Not chased/);
    expect(textOf(notice)).not.toContain('moved abroad');

    await agent.click(asPosted, 'take_case');
    expect(textOf(agent.reply)).toContain('Not chased, by decision of <@U0LEAD>');
    await agent.click(alertOf(tom.bills[1]), 'add_note');
    await agent.submit({ note: 'ask again', follow_up: '2027-03-02' });
    expect(textOf(alertOf(tom.bills[1]))).toContain('Not chased');
    await agent.click(agent.reply, 'take_case');
    await world.poll();
    expect(textOf(notice)).toContain('Owner <@U0AGENT>');
    expect((await world.audit()).at(-1)).toMatchObject({ action: 'chase_again', actor: 'U0AGENT' });
  });

  test('after Stop chasing, the summary, the digest, both lists and the customer’s page agree', async () => {
    const world = await startWorld({ dialect, env: { ...env, DIGEST: 'true' } });
    const { lead, viewer, shop } = world;
    const { id: userId } = shop.addShopper({ name: '놀부' });
    const { bills } = planWithBills(world, Array(6).fill('just failed'), { userId, price: 1000 });
    await world.synced();
    await lead.click(await lead.subs('unpaid'), 'stop_chasing', bills[0].id);
    await lead.submit({ reason: 'too old' });
    await world.skip(20 * 3_600_000);
    expect(textOf(world.posts('C0BILLS')[0])).toContain('5 still unpaid, ₩5,000\nNot chased, and not counted here: 1');
    expect(textOf(world.posts().at(-1))).toContain('Unpaid bills: *5* · ₩5,000');
    expect(leadOf(await viewer.subs('unpaid'))).toContain('₩5,000 · 5 in all');
    expect(textOf(await viewer.subs('debtors'))).toMatch(
      /5 bills, ₩5,000 · 1 customer[\s\S]*not counted here: 1 bill, ₩1,000[\s\S]*owes in all: 6 bills, ₩6,000/,
    );
    expect(textOf(await viewer.subs('놀부'))).toMatch(/Owes ₩6,000 on 6 bills[\s\S]*and 3 more · Not chased 1/);
  });

  test('phones and notes stay out of channels, and the list and its form are in the access log', async () => {
    const { world, viewer, lead, nolbu, call } = await withDebtors();
    await call(viewer, nolbu, { note: 'hard up', follow_up: '2027-01-12' });
    await viewer.click(await viewer.subs('debtors'), 'share');
    await viewer.click(await viewer.subs('놀부'), 'share');
    expect(textOf(world.posts()[0])).toMatch(/놀부[\s\S]*₩120,000/);
    expect(JSON.stringify(world.posts()[0])).not.toMatch(/1111|2222/);
    expect([...world.posts(), ...world.posts('C0BILLS')].map(textOf).join()).not.toMatch(/7777|hard up/);
    expect(textOf(await lead.subs('access 놀부'))).toMatch(/^(?=[\s\S]*call list)(?=[\s\S]*note form)/);
  });

  test.each([
    ['remind me about Becky Sharp on monday', '2027-01-18'],
    ['remind me to offer Becky a discount on Friday', '2027-01-15'],
    ['follow up Becky Sharp 3일 후', '2027-01-14'],
    ['Becky Sharp 다음주 월요일에 리마인드 해줘', '2027-01-18'],
    ['Becky Sharp 모레 알림', '2027-01-13'],
    ['remind Becky Sharp 2/1', '2027-02-01'],
  ])('“%s” sets a follow-up on a customer who owes nothing', async (line, date) => {
    const { world, viewer } = await withDebtors({ ERASE_AFTER_DAYS: '2' });
    await viewer.subs(line);
    expect(fieldOf(viewer.modal, 'follow_up')).toMatchObject({ type: 'datepicker', initial_date: date });
    viewer.modal.losesPrefills = true;
    await viewer.submit();
    await world.skip(Date.parse(date) - Date.parse('2027-01-12'));
    expect(world.posts('D0VIEWER')).toEqual([]);
    expect(textOf(await viewer.subs('Becky Sharp'))).toContain(`Follow up ${date} · <@U0VIEWER>`);
    await world.skip(DAY);
    const [reminder] = world.posts('D0VIEWER');
    expect(textOf(reminder)).toContain(`📝 ${line}`);
    expect(textOf(await viewer.subs('mine'))).toContain('To follow up today · 1');
    await viewer.click(reminder, 'end_follow_up');
    expect(buttonsOf(reminder)).toEqual(['lookup_customer']);
    expect(textOf(await viewer.subs('mine'))).toContain('Nothing is waiting');
  });

  test('a day that has just passed is not moved to next year, in a command or in a form of release 0.3', async () => {
    const { viewer, tom, alertOf } = await withDebtors();
    await viewer.subs('remind 놀부 12/24');
    expect(textOf(viewer.modal)).toContain('2026-12-24 has passed');
    expect(await viewer.submit()).toHaveProperty('follow_up');
    viewer.closeModal();

    const alert = alertOf(tom.bills[1]);
    const submitAsReleased = async (follow_up) => {
      await viewer.click(alert, 'add_note');
      const block = viewer.modal.blocks.find(({ block_id }) => block_id === 'follow_up');
      block.element = { type: 'plain_text_input', action_id: 'follow_up' };
      return viewer.submit({ note: 'call back', follow_up });
    };
    for (const [typed, date] of [
      ['monday', '2027-01-18'],
      ['3일 후', '2027-01-14'],
      ['다음주 월요일', '2027-01-18'],
    ]) {
      expect(await submitAsReleased(typed)).toEqual({});
      expect(textOf(alert)).toContain(`Follow up ${date}`);
    }
    expect((await submitAsReleased('1/10')).follow_up).toContain('2027-01-10 has passed');
  });

  test('a note for a partial or shared name keeps its text', async () => {
    const { world, shop, viewer, becky } = await withDebtors();
    await viewer.subs('note Becky will pay Friday: "all"');
    expect(textOf(viewer.modal)).toContain('Becky Sharp');
    viewer.closeModal();
    for (const [line, shown] of [
      ['note 놀 will pay', /Not saved yet: will pay\n\*놀부/],
      ['note Zed Jones will pay Friday', /Nothing found for “Zed Jones”[\s\S]*Not saved yet: will pay Friday/],
    ]) {
      await viewer.subs(line);
      expect(textOf(viewer.modal)).toMatch(shown);
      viewer.closeModal();
    }
    for (const who of ['놀부', '1111']) {
      await viewer.subs(`note ${who} follow up on monday`);
      expect(fieldOf(viewer.modal, 'note').initial_value).toBe('follow up on monday');
      viewer.closeModal();
    }
    shop.addPlan({ userId: shop.addShopper({ name: 'Becky Thatcher' }).id });
    await world.synced();
    await viewer.subs('note Becky will pay Friday: "all"');
    await viewer.click(viewer.modal, 'add_note', becky.userId);
    await viewer.submit();
    expect(textOf(await viewer.subs('Becky Sharp'))).toContain('📝 will pay Friday: "all"');
  });

  test('a former customer can be called while they are chased, and is erased once that stops', async () => {
    const { world, shop, lead, viewer, tom, list } = await withDebtors();
    tom.plan.state = 'terminated';
    tom.plan.terminatedAt = world.clock.time;
    await world.synced();
    await world.skip(200 * DAY);
    expect(await list()).toContain('*Tom Sawyer* · 010-7777-2222');
    await lead.click(await lead.subs('unpaid'), 'stop_chasing', tom.bills[1].id);
    await lead.submit({ reason: 'gone' });
    await world.skip(91 * DAY);
    const alert = world.posts('C0BILLS').find((one) => JSON.stringify(one).includes(tom.bills[1].id));
    expect(textOf(alert)).not.toContain('Tom Sawyer');
    await viewer.click(alert, 'take_case');
    for (const _ of [1, 2]) await world.synced();
    expect(await list()).toContain(`*${shop.shopper(tom.userId).name}* · 010-7777-2222`);
  });

  test('in an old shop, the call list adds up to the unpaid list and to each customer’s page', async () => {
    const world = await (await oldShopWorld({ subscriptions: 150, dialect })).loaded();
    const failed = [...world.shop.invoices.values()].filter(({ state }) => state === 'failed');
    const rows = await csvOf(world, 'debtors');
    expect([sumOf(rows, 'Amount'), sumOf(rows, 'Bills')]).toEqual([sumOf(failed, 'price'), failed.length]);
    expect(await world.ask('unpaid')).toContain(`Total ${won(sumOf(rows, 'Amount'))}`);
    expect(rows.filter(({ Customer }) => !Customer)).toEqual([]);
    await world.viewer.click(await world.viewer.subs('debtors'), 'lookup_customer');
    expect(textOf(world.viewer.reply)).toContain(`Owes ${won(Number(rows[0]['Owed in all']))}`);
  });
});
