import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sampleWorld } from '../support/sample-world.js';
import { leadOf, textOf } from '../support/stage.js';

async function expectAnswers(rows) {
  const { lead } = await sampleWorld();
  for (const [line, answer] of rows) expect.soft(textOf(await lead.subs(line)), line).toMatch(answer);
}

test('lines as staff type them are answered', () =>
  expectAnswers([
    ['이번주 해지 몇 건이야', /^\*Subscriptions\* · terminated · 2027-01-11 · \d+ in all/],
    ['안마의자 해지 요청', /^\*Requests\* · Termination request · 안마의자 · [1-9]\d* in all/],
    ['2차 승인 대기', /^\*Waiting for an approval/],
    ['심청 해지 승인', /^\*Requests\* · Termination request · Pending · 심청 · 1 in all/],
    ['34,900원 결제', /^\*Bills\* · ₩34,900 · /],
    ['2개월 이상 연체', /^\*Unpaid bills\* · overdue 60 days or more/],
    ['오늘 처리할 거', /^\*My work\*\nRequests to decide/],
    ['what needs my approval', /^\*My work\*\nRequests to decide/],
    ['구독자 몇 명이야', /Active subscribers\*\n\d+/],
    ['이번달 신규 가입자 수', /^\*Subscriptions\* · new · 2027-01-01 – 2027-01-11 · \d+ in all/],
    ['이번달 환불 총액', /^\*Bills\* · Refunded · January 2027 · /],
    ['다음달 만료 예정', /^\*Subscriptions\* · contract ends February 2027/],
    ['뒷번호 0007', /^\*Customer\* · \*콩쥐\*/],
    ['성춘향 010-0000-0002', /^\*Customer\* · \*성춘향\*(?![\s\S]*left out)/],
    ['결재 실패', /^\*Bills\* · Payment failed/],
    ['놀부 정수기 해지 견적', /^\*Cost to end today · 놀부(?![\s\S]*left out)/],
    ['옹고집 결제 완료', /^\*Bills\* · Paid · 옹고집[\s\S]*Unpaid: 1 bill, ₩89,000/],
    ['놀부 1월 청구', /^\*Bills\* · 놀부 · January 2027 · Due ₩34,900/],
    ['지난달 할인 내역', /^\*Audit log\* · Adjust billing · December 2026/],
  ]));

test('a request for something the desk does not do points to the console, and shows the customer', () =>
  expectAnswers([
    ['콩쥐 환불', /does not refund.*console.*\n\*Customer\* · \*콩쥐\*/],
    ['흥부 재결제', /does not charge a bill again.*console.*\n\*Customer\* · \*흥부\*/],
    ['놀부 결제일 변경', /does not change a billing date.*console.*\n\*Customer\* · \*놀부\*/],
    ['update card for 홍길동', /does not change a card.*console.*\n\*Customer\* · \*홍길동\*/],
    ['실패건 일괄 재시도', /does not charge a bill again.*Nothing was changed\.$/],
    ['옹고집 결제 링크', /payment links.*console.*\n\*Customer\* · \*옹고집\*/],
    ['환불 내역', /^\*Bills\* · Refunded/],
    ['콩쥐 환불 얼마', /^\*Cost to end today/],
    ['bills retry', /^\*Bills\* · Failed, will retry/],
  ]));

test('a word or a number that has no use is named, and never produces an empty list', () =>
  expectAnswers([
    ['해지 요청 뿡뿡', /^\*Requests\* · Termination request · [1-9]\d* in all.*\n⚠️ .*“뿡뿡”/],
    ['안마의자 미납 급한거만', /^\*Unpaid bills\* · 안마의자.*\n⚠️ .*“급한거만”/],
    ['재개 요청 뿡뿡', /^⚠️ “뿡뿡” was not understood(?![\s\S]*in all)/],
    ['콩쥐 3천원 청구 뿡뿡', /^\*Customer\* · \*콩쥐\*[\s\S]*“뿡뿡”/],
    ['콩쥐 last 3 invoices', /^\*Bills\* · 콩쥐.*\n⚠️ .*“last 3”/],
    ['결제 18,000원 34,900원', /₩34,900 · .*\n⚠️ .*“18,000원”/],
    ['미납 order:A123', /⚠️ .*“A123”/],
    ['who never paid', /^Nothing found for “never”(?![\s\S]*in all)/],
    ['놀부 정수기말고 청구', /^\*Customer\* · \*놀부\*[\s\S]*“정수기말고”/],
    ['심청 정수기 지금 해지하면 얼마 내야돼요?', /No “정수기” subscription of theirs[\s\S]*안마의자 렌탈/],
    ['pending over 50000', /^\*Waiting for a decision\*.*\n⚠️ .*“over 50000”/],
    ['지난달 환불 안된 청구', /^⚠️ “안된” was not understood/],
    ['정수기 빼고 미납', /^Nothing found for(?![\s\S]*in all)/],
    ['홍길동 뿡뿡 위약금', /^⚠️ .*“뿡뿡”\n\*Cost to end today/],
    ['놀부 77 fee', /^\*Customer\* · \*놀부\*[\s\S]*“77”/],
    ['심청 해지 사유가 뭐래', /^\*Customer\* · \*심청\*/],
    ['몽룡 원두 뿡뿡 결제', /one of these customers\?\n\*이몽룡\*/],
    ['11월 12월 매출', /^\*Bills\* · Paid · November.*\n⚠️ .*“12월”/],
    ['statement banana', /^⚠️ “banana” was not understood/],
    ['bills 010-9999-9999', /^Nothing found for “010-9999-9999”/],
  ]));

test('no unknown word changes the total of a list', async () => {
  const { lead } = await sampleWorld();
  for (const list of ['bills', '결제 실패', '해지 요청', '구독 목록', '미납', '정수기 청구', '대기']) {
    const heading = leadOf(await lead.subs(list));
    for (const line of [`${list} 뿡뿡`, `zzyzx ${list}`, `${list} 77`])
      expect.soft(leadOf(await lead.subs(line)), line).toBe(heading);
  }
});

test('a typo’s correction is offered as a button', async () => {
  const { lead } = await sampleWorld();
  await lead.click(await lead.subs('faild bills'), 'search');
  expect(leadOf(lead.reply)).toMatch(/^\*Bills\* · Payment failed/);
});

test('every example in the READMEs and in help finds something in the demo', async () => {
  const { lead, korean } = await sampleWorld();
  const english = await sampleWorld({}, 'en');
  const pages = [readFileSync('README.md', 'utf8'), readFileSync('README.ko.md', 'utf8')];
  for (const person of [lead, korean]) pages.push(textOf(await person.subs('help')));
  const examples = new Set(pages.flatMap((page) => [...page.matchAll(/`\/subs ([^`<]+)`/g)].map(([, line]) => line)));
  expect(examples.size).toBeGreaterThan(10);
  for (const line of examples) {
    const person = pages[0].includes(`\`/subs ${line}\``) ? english.lead : lead;
    const reply = await person.subs(line);
    expect
      .soft(textOf(person.modal ?? reply), line)
      .not.toMatch(/Nothing (?:found|matches)|[Nn]ot understood|· 0 in all|cannot be done/);
    person.closeModal();
  }
});
