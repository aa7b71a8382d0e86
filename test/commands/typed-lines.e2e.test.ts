import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { sampleWorld } from '../support/sample-world.js';
import { buttonsOf, leadOf, textOf } from '../support/stage.js';

/** What a line led to, in one text: a form with its filled-in fields, or a reply, marked if a file came with it. */
async function outcomeOf({ lead, slack }, line) {
  const files = slack.workspace.files.size;
  const reply = await lead.subs(line);
  const { modal } = lead;
  const filled = modal?.blocks.flatMap(({ block_id, element }) =>
    element?.initial_value || element?.initial_date
      ? `${block_id}=${element.initial_value ?? element.initial_date}`
      : [],
  );
  lead.closeModal();
  if (modal?.submit) return `form ${[modal.callback_id, ...filled].join(' ')}\n${textOf(modal)}`;
  return `${slack.workspace.files.size > files ? 'file ' : ''}${textOf(modal ?? reply)}`.replaceAll('*', '');
}

/** Each row is a line as typed, a tab, and a pattern for the start of its outcome. `…` skips any text. */
const rowsOf = (name) =>
  readFileSync(new URL(name, import.meta.url), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split('\t'));

test.each([['typed-lines.tsv', 'ko']])(
  'every line of %s is answered or refused as its row says',
  async (name, shop) => {
    const world = await sampleWorld({}, shop);
    for (const [line, start] of rowsOf(name))
      expect.soft(await outcomeOf(world, line), line).toMatch(new RegExp(`^${start.replaceAll('…', '[\\s\\S]*')}`));
    expect(world.bootpay.writes).toEqual([]);
  },
);

test('a list with an unknown word is offered and not shown, and its button gives the same list as the plain line', async () => {
  const { lead } = await sampleWorld();
  for (const list of ['bills', '결제 실패', '해지 요청', '구독 목록', '미납', '정수기 청구', '대기']) {
    const heading = leadOf(await lead.subs(list));
    for (const [line, word] of [
      [`${list} 뿡뿡`, '뿡뿡'],
      [`zzyzx ${list}`, 'zzyzx'],
      [`${list} 77`, '77'],
    ]) {
      const reply = await lead.subs(line);
      expect.soft(textOf(reply), line).toMatch(new RegExp(`^Not.* “${word}”(?![\\s\\S]*in all)`));
      expect.soft(buttonsOf(reply).length, line).toBeLessThanOrEqual(3);
      await lead.click(reply, 'read_as');
      expect.soft(leadOf(lead.reply), line).toBe(heading);
    }
  }
});

test('a typo’s correction is offered as a button', async () => {
  const { lead } = await sampleWorld();
  await lead.click(await lead.subs('faild bills'), 'read_as');
  expect(leadOf(lead.reply)).toMatch(/^\*Bills\* · Payment failed/);
});

test('words after an action that may be its reason are offered as one, and reach the form', async () => {
  const { lead } = await sampleWorld();
  const reply = await lead.subs('허생 3개월 10% 할인 배송 지연 보상');
  expect(textOf(reply)).toContain('허생 · Discount · 10% · 3개월 · Reason “배송 지연 보상”');
  await lead.click(reply, 'read_as');
  expect(lead.modal.blocks.find(({ block_id }) => block_id === 'comment').element.initial_value).toBe('배송 지연 보상');
});

test('no offer does the opposite of what was asked, or leaves out the customer', async () => {
  const world = await sampleWorld();
  for (const [line, offered, notOffered] of [
    ['전우치 일시정지 풀어줘 다시 받고싶대', 'Resume subscription', 'Pause subscription'],
    ['홍길동 해지 취소요 그냥 쓴대', 'Withdraw request', 'Terminate subscription'],
    ['팥쥐 안왔다고 함 다음달 요금에서 만원 빼줘', 'Discount · 만원', 'Charge'],
    ['허생 전에 할인 받은 적 있나', 'Not understood', 'Adjust billing'],
    ['성춘향 프리미엄플랜 추가 가입', 'Not understood', 'Adjust billing'],
    ['waive 흥부’s late fee', 'Not understood', 'Approve request'],
    ['can 놀부 still cancel for free?', 'Not understood', 'Terminate subscription'],
    ['pause 콩쥐 from Seollal until after Easter', '콩쥐 · choose the date', 'Reason'],
    ['팥쥐 결재 왜 자꾸 실패', 'Payment failed', 'Approve request'],
    ['흥부 밀린거 나눠 낼수있게', '“흥부”', 'Unpaid bills'],
  ]) {
    const [offers] = (await outcomeOf(world, line)).split('\nCustomer · ');
    expect.soft(offers, line).toContain(offered);
    expect.soft(offers, line).not.toContain(notOffered);
  }
});

test('a decision by name opens only a request of the kind that was named, and only for an approver', async () => {
  const world = await sampleWorld();
  expect(await outcomeOf(world, 'approve 홍길동’s transfer')).toMatch(/Nothing of that kind[\s\S]*Termination/);
  expect(await outcomeOf(world, '흥부 위약금 면제')).toMatch(/Nothing of that kind/);
  expect(await outcomeOf(world, 'approve 놀부')).toMatch(/No request of theirs is waiting/);
  expect(await outcomeOf(world, '흥부 신청')).toMatch(/^Requests · New sign-up · 흥부 · 1 in all/);
  expect(textOf(await world.viewer.subs('approve 흥부'))).toContain('Only approvers');
});

test('“approve” with a name also finds a proposal on a subscription, and says when a typed fee would replace one', async () => {
  const world = await sampleWorld({ SECOND_APPROVAL_ABOVE: '300000' });
  const { agent, finance } = world;
  await agent.subs('콩쥐 10% 할인');
  await agent.submit();
  expect(await outcomeOf(world, '콩쥐 승인')).toMatch(/^form [\s\S]*approve the proposal/);
  expect(await outcomeOf(world, '콩쥐 할인 승인')).toMatch(/^form /);
  expect(await outcomeOf(world, '콩쥐 해지 승인')).toMatch(/Nothing of that kind[\s\S]*Discount/);
  expect(await outcomeOf(world, '홍길동 할인 승인')).toMatch(/Nothing of that kind/);
  await world.lead.subs('콩쥐 할인 거절');
  expect(world.lead.modal.callback_id).toBe('turn_down');
  world.lead.closeModal();

  await finance.subs('심청 위약금 10만원으로');
  await finance.submit(world.atOnce);
  while (finance.modal?.submit) await finance.submit();
  const form = await outcomeOf(world, '심청 위약금 면제');
  expect(form).toMatch(/^form approve fee=0[\s\S]*replaces that proposal/);
  expect(form).not.toContain('to give the second approval');
});

test('a former customer whose name was erased is found, though another has the same first name', async () => {
  const world = await sampleWorld({ ERASE_AFTER_DAYS: '30' }, 'en');
  const { shop } = world;
  const { name } = shop.shopper([...shop.plans.values()].findLast(({ state }) => state === 'terminated').userId);
  await world.skip(62 * DAY);
  expect(await outcomeOf(world, 'list terminated')).toContain('erased');
  expect(await outcomeOf(world, name)).toMatch(new RegExp(`^Customer · ${name}\\n`));
});

test('a debt that a termination cancelled stays in the customer’s history', async () => {
  const world = await sampleWorld();
  await world.lead.subs('옹고집 해지');
  while (world.lead.modal?.submit) await world.lead.submit();
  await world.synced();
  expect(await outcomeOf(world, '옹고집')).toContain('Cancelled by termination · ₩89,000');
});

test('a first or last name finds its customer, another person’s whole name does not, and a fragment is asked about', async () => {
  const world = await sampleWorld({}, 'en');
  expect(await outcomeOf(world, 'how much does Scrooge owe?')).toMatch(/^Customer · Ebenezer Scrooge/);
  expect(await outcomeOf(world, 'pause Tom in March')).toMatch(/^Not understood: “March”[\s\S]*Customer · Tom Sawyer/);
  expect(await outcomeOf(world, 'terminate Tom Jones')).not.toContain('Sawyer');
  expect(await outcomeOf(world, 'bills inder')).toMatch(/Which customer\?[\s\S]*Cinderella/);
});

test('a button from release 0.3, which offered another reading, still answers', async () => {
  const { lead } = await sampleWorld();
  const reply = await lead.subs('대기 뿡뿡');
  reply.blocks.find(({ accessory }) => accessory).accessory.value = JSON.stringify({ text: '놀부 청구', pins: [] });
  await lead.click(reply, 'read_as');
  expect(leadOf(lead.reply)).toMatch(/^\*Bills\* · 놀부/);
});

test('every example in the READMEs and in help finds something in the demo', async () => {
  const { lead, korean } = await sampleWorld();
  const english = await sampleWorld({}, 'en');
  const pages = [readFileSync('README.md', 'utf8'), readFileSync('README.ko.md', 'utf8')];
  for (const person of [lead, korean]) pages.push(textOf(await person.subs('help')));
  const examples = new Set(pages.flatMap((page) => [...page.matchAll(/`\/subs ([^`<]+)`/g)].map(([, line]) => line)));
  expect(examples.size).toBeGreaterThan(10);
  for (const line of examples) {
    const person = /[가-힣]/.test(line) ? lead : english.lead;
    const reply = await person.subs(line);
    expect
      .soft(textOf(person.modal ?? reply), line)
      .not.toMatch(/Nothing (?:found|matches)|[Nn]ot understood|· 0 in all|cannot be done/);
    person.closeModal();
  }
});
