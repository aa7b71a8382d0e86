import { expect, test } from 'vitest';
import { parseCommand } from '../support/commands.js';

const SHOP = { customers: ['홍길동'], products: ['정수기 렌탈', 'Premium Plan'] };
const parse = (text) => parseCommand(text, { today: '2027-01-13', userId: 'U0ME' }, SHOP);
const days = (first, last) => ({ first, last });

test.each([
  ['bills over 50000', { type: 'bills', amount: { min: 50_001 } }],
  ['bills &gt;= 5만', { type: 'bills', amount: { min: 50_000 } }],
  ['5만원 이하 청구', { type: 'bills', amount: { max: 50_000 } }],
  ['청구 3~5만원', { type: 'bills', amount: { min: 30_000, max: 50_000 } }],
  ['bills between 10000 and 20000', { type: 'bills', amount: { min: 10_000, max: 20_000 } }],
  ['3만원 이상 5만원 미만 미납', { type: 'unpaid', amount: { min: 30_000, max: 49_999 } }],
  ['₩1,000 failed', { type: 'bills', amount: { min: 1000, max: 1000 } }],
  ['bills 1,2', { type: 'bills', statuses: ['paid', 'due'] }],
  ['구독 5만원 이상', { type: 'subscriptions', amount: { min: 50_000 } }],
  ['2개월 이상 연체', { type: 'unpaid', overdue: { min: 60 } }],
  ['30일이상연체', { type: 'unpaid', overdue: { min: 30 } }],
  ['overdue 30 days', { type: 'unpaid', overdue: { min: 30 } }],
  ['unpaid 30+ days', { type: 'unpaid', overdue: { min: 30 } }],
  ['unpaid more than 30 days', { type: 'unpaid', overdue: { min: 31 } }],
  ['overdue last 7 days', { type: 'bills', period: days('2027-01-07', '2027-01-13') }],
  ['홍길동 30일 이상 연체', { type: 'bills', who: '홍길동', overdue: { min: 30 } }],
  ['다음달 만료', { type: 'subscriptions', ends: days('2027-02-01', '2027-02-28') }],
  ['3월 만료 예정', { type: 'subscriptions', ends: days('2027-03-01', '2027-03-31') }],
  ['list active ending within 60 days', { status: 'active', ends: days('2027-01-13', '2027-03-14') }],
  ['만료 예정', { type: 'subscriptions', ends: days('2027-01-13', '2027-02-12') }],
  ['지난달 만료', { type: 'subscriptions', status: 'expired', period: days('2026-12-01', '2026-12-31') }],
  ['정수기 렌탈', { type: 'subscriptions', product: '정수기 렌탈' }],
  ['정수기 해지 요청', { type: 'requests', kind: 'termination', product: '정수기' }],
  ['premium plan last month', { type: 'bills', product: 'premium plan' }],
  ['홍길동 정수기 렌탈 청구', { type: 'bills', who: '홍길동', product: '정수기 렌탈' }],
  ['overdue 90+', { type: 'unpaid', overdue: { min: 90 } }],
  ['unpaid over 30', { type: 'unpaid', overdue: { min: 31 } }],
  ['unpaid over 30000', { type: 'unpaid', amount: { min: 30_001 } }],
  ['unpaid 30-60 days', { type: 'unpaid', overdue: { min: 30, max: 60 } }],
  ['bills over 50k', { type: 'bills', amount: { min: 50_001 } }],
  ['30일 이내 만료', { type: 'subscriptions', ends: days('2027-01-13', '2027-02-12') }],
  ['3월 만료', { type: 'subscriptions', ends: days('2027-03-01', '2027-03-31') }],
  ['12월 만료', { type: 'subscriptions', status: 'expired', period: days('2026-12-01', '2026-12-31') }],
  ['3월까지 만료', { type: 'subscriptions', ends: days('2027-01-13', '2027-03-31') }],
  ['list ending by March 31', { type: 'subscriptions', ends: days('2027-01-13', '2027-03-31') }],
  ['whose contract ends soon', { type: 'subscriptions', ends: days('2027-01-13', '2027-02-12') }],
  ['12월까지 미납', { type: 'bills', period: days('1999-01-01', '2026-12-31') }],
  ['12월 이전 미납', { type: 'bills', period: days('1999-01-01', '2026-11-30') }],
  ['bills before December', { type: 'bills', period: days('1999-01-01', '2026-11-30') }],
  ['11월부터 12월까지 청구', { type: 'bills', period: days('2026-11-01', '2026-12-31') }],
  ['2월 청구 예정', { type: 'bills', statuses: ['due'], period: days('2027-02-01', '2027-02-28') }],
  ['지난달 환불', { type: 'bills', money: 'refunded', period: days('2026-12-01', '2026-12-31') }],
  ['refunds last month', { type: 'bills', money: 'refunded' }],
  ['홍길동 환불 금액', { type: 'quote' }],
  ['who owes money', { type: 'unpaid' }],
  ['돈 안 낸 고객', { type: 'unpaid' }],
  ['how much does 홍길동 owe?', { type: 'customers', words: '홍길동' }],
  ['홍길동 얼마 밀렸어?', { type: 'customers', words: '홍길동' }],
  ['new subscriptions last month', { type: 'subscriptions', approved: true }],
  ["last month's revenue by product", { type: 'overview', period: days('2026-12-01', '2026-12-31') }],
  ['unpaid product:"Premium Plan"', { type: 'unpaid', product: 'Premium Plan' }],
  ['unpaid product:Premium Plan', { type: 'unpaid', product: 'Premium Plan' }],
  ['unpaid product:"Basic Plus"', { type: 'unpaid', product: 'Basic Plus' }],
  ['미납 상품:"단종된 요금제"', { type: 'unpaid', product: '단종된 요금제' }],
  ['unpaid product:원두', { type: 'unpaid', product: '원두' }],
])('%s is read with its filters', (text, query) => {
  expect(parse(text)).toMatchObject({ do: 'lookup', query });
});

test('a filter that a list does not support stops it from running', () =>
  expect(parse('requests 5만원 이상')).toMatchObject({ do: 'ask' }));

test.each([
  ['bills paid last month csv', { do: 'lookup', asFile: true, query: { type: 'bills', statuses: ['paid'] } }],
  ['export', { do: 'export' }],
  ['audit export last month', { asFile: true, query: { type: 'audit' } }],
  ['정산 엑셀', { do: 'statement' }],
])('%s asks for a file', (text, command) => expect(parse(text)).toMatchObject(command));
