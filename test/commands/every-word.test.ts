// A line runs only when every word is accounted for.

import fc from 'fast-check';
import { expect, test } from 'vitest';
import { COMMANDS } from '../../src/commands/table.js';
import { Lexicon, phrasesOf } from '../../src/parser/lexicon.js';
import { HARMLESS } from '../../src/parser/vocabulary.js';
import { parseCommand, readingsIn } from '../support/commands.js';

const SHOP = { customers: ['놀부', 'Tom Sawyer'], products: ['정수기 렌탈'] };
const speaker = { today: '2027-01-13', userId: 'U0ME' };
const parse = (text) => parseCommand(text, speaker, SHOP);
const sureOf = (text) => readingsIn(text, speaker, SHOP).filter(({ state }) => state === 'sure');

const LINES =
  `pending|대기|unpaid|미납|bills|결제 실패|해지 요청|requests|list paused|구독 목록|overview|stats|audit|statement|export|mine|놀부|Tom Sawyer
  |quote 놀부|놀부 청구|pause Tom Sawyer|놀부 해지|resume 놀부|놀부 할인|price 놀부|approve 놀부|transfer 놀부`.split(
    '|',
  );

const placed = (line, word) => [`${word} ${line}`, `${line} ${word}`];

test.each([
  ...'not never except without before after ago older oldest first top most largest only until since by every'.split(
    ' ',
  ),
  ...'안 못 말고 빼고 제외 아닌 전 후 이후 부터 까지 나중에 제일 상위 최고 마다 별'.split(' '),
])('“%s” is never passed over', (word) => {
  expect(phrasesOf(HARMLESS)).not.toContain(word);
  const passedOver = LINES.flatMap((line) => placed(line.trim(), word)).filter((text) =>
    sureOf(text).some(({ line }) => !line.used.some((token) => token.text.includes(word))),
  );
  // The audit log takes "by" as in "by @lead".
  expect(passedOver.filter((text) => word !== 'by' || !text.includes('audit'))).toEqual([]);
});

test('a date or a number always changes what a line does, or stops it', () => {
  const figure = fc.constantFrom(
    '77',
    '3개월',
    '10%',
    '5만원',
    '₩7,000',
    'tomorrow',
    '2026-11',
    '3월 5일',
    '15일에',
    '2주 후',
    'over 5000',
    '4회차',
  );
  fc.assert(
    fc.property(fc.constantFrom(...LINES), figure, fc.nat(1), (line, extra, side) => {
      const [before] = sureOf(line);
      expect(before).toBeDefined();
      expect(sureOf(placed(line, extra)[side])[0]?.command).not.toEqual(before.command);
    }),
    { seed: 20_270_113, numRuns: 400 },
  );
});

test('no keyword can be spelled out of harmless syllables', () => {
  const korean = [...new Lexicon(COMMANDS).keywords].filter((word) => /^[가-힣]{2,}$/.test(word));
  const swallowed = korean.filter((word) =>
    sureOf(`대기 ${word}`).some(
      ({ line }) =>
        line.tokens.length > 1 && line.tokens.slice(1).every(({ tag, text }) => tag === 'also' && text.length === 1),
    ),
  );
  expect(korean.length).toBeGreaterThan(300);
  expect(swallowed).toEqual([]);
});

test.each([
  ['놀부 10% off for 3 months because of late delivery', 'adjust', { amount: '10%', reason: 'late delivery' }],
  [
    '놀부 10% off because he asked for 50% from March',
    'adjust',
    { amount: '10%', when: undefined, reason: 'he asked for 50% from March' },
  ],
  ['놀부 배송 지연으로 3개월 10% 할인', 'adjust', { length: '3개월', reason: '배송 지연으로' }],
  ['놀부 해지 사유: 해외 이사', 'terminate', { reason: '해외 이사' }],
  ['pause Tom Sawyer, he is travelling', 'pause', { reason: 'he is travelling' }],
  ['pause Tom Sawyer (abroad)', 'pause', { reason: 'abroad' }],
  ["reject Tom Sawyer's cancellation - still in the minimum term", 'reject', { reason: 'still in the minimum term' }],
  ['놀부 해지 반려해줘 약정 기간 미충족', 'reject', { reason: '약정 기간 미충족' }],
  ["lower Tom Sawyer's fee to 20,000", 'approve', { amount: '20,000', amountIs: undefined }],
  ['놀부 위약금 30% 깎아줘', 'approve', { amount: '30%', amountIs: 'cut' }],
  ['놀부 정수기 렌탈 해지 접수', 'terminate', {}],
  ['놀부 다음달 요금에서 만원 빼줘', 'adjust', { word: 'discount', amount: '만원' }],
  ['charge Tom Sawyer 5000', 'adjust', { word: 'surcharge', amount: '5000' }],
  ['price Tom Sawyer down 5000', 'price', { amount: '5000', amountIs: 'cut' }],
  ['price Tom Sawyer up 2000', 'price', { amount: '2000', amountIs: 'rise' }],
  ['놀부 위약금 30% 할인', 'approve', { amount: '30%', amountIs: 'cut' }],
  ['놀부 할인 거절', 'reject', {}],
  ['놀부 위약금 없이 해지', 'terminate', { amount: '0' }],
  ['could you pause Tom Sawyer for a month?', 'pause', { length: 'for a month' }],
  ['_pause 놀부 for 2 months_', 'pause', { length: 'for 2 months' }],
  ['놀부 2월 말까지 정지', 'pause', { when: '2월 말까지' }],
  ['pause Tom Sawyer, starting next Monday', 'pause', { start: 'starting next Monday' }],
  ['놀부 15일에 정지', 'pause', { start: '15일에' }],
  ['놀부 15일까지 정지', 'pause', { when: '15일까지' }],
  ['pause Tom Sawyer between Feb 1 and Feb 15', 'pause', { start: 'Feb 1', when: 'through Feb 15' }],
  ['놀부 다음 결제부터 정지', 'pause', { start: '다음 결제부터' }],
  ['pause Tom Sawyer 2/1~2/20', 'pause', { start: '2/1', when: 'through 2/20' }],
])('“%s” fills in the %s form', (text, verb, prefill) =>
  expect(parse(text)).toMatchObject({ do: 'act', verb, prefill }),
);

test.each([
  'pause Tom Sawyer, starting soon after Easter',
  'cancel Tom Sawyer at the end of the contract',
  '놀부 약정 끝나면 해지',
  '놀부 3월에 정지',
  '놀부 다음달부터 29900원으로 변경',
  '놀부 10% 할인 취소',
  '놀부 취소',
  'approve Tom Sawyer, but waive his fee',
  'give Tom Sawyer 10% off, forever',
  '놀부 무상으로 해지',
  'MRR by product',
  '놀부 2월 청구',
  'can I refund Tom Sawyer?',
  '놀부 5천원 청구',
  '놀부 재시도',
  '25일 결제 예정',
  'paused this month',
  'active subscribers last month',
  'revenue next month',
  '놀부 다음달 결제',
  'csv',
  'export customers',
  'monthly report',
  '놀부 csv',
])('“%s” does not run', (text) => expect(sureOf(text).map(({ command }) => command)).toEqual([]));

test.each([
  ['unpaid bills older than 30 days', { type: 'unpaid', overdue: { min: 31 } }],
  ['30일 지난 미납', { type: 'unpaid', overdue: { min: 31 } }],
  ['미납 30일 이내', { type: 'unpaid', overdue: { max: 30 } }],
  ['놀부 얼마 내야 해요?', { type: 'customers' }],
  ['놀부님 다음 결제 금액', { type: 'customers' }],
  ['놀부 납부할 금액', { type: 'customers' }],
  ['what will Tom Sawyer pay', { type: 'customers' }],
  ['놀부 미납 있나요', { type: 'customers' }],
  ['지난달 입금 내역', { type: 'bills', money: 'collected' }],
  ['payments received last month', { type: 'bills', money: 'collected' }],
  ['2월 청구', { type: 'bills', period: { first: '2027-02-01', last: '2027-02-28' } }],
  ['2월 매출', { type: 'overview', period: { first: '2026-02-01', last: '2026-02-28' } }],
  ["wheres Tom Sawyer's refund", { type: 'bills', money: 'refunded' }],
  ['what did I get done today', { type: 'audit', actor: 'U0ME' }],
  ['what did I approve today', { type: 'audit', actor: 'U0ME' }],
  ['놀부 해지 사유가 뭐래', { type: 'requests', kind: 'termination' }],
  ['010-0000-0001\ufe0d', { words: '010-0000-0001' }],
])('“%s” is the lookup that was meant', (text, query) => expect(parse(text)).toMatchObject({ query }));
