import { expect, test } from 'vitest';
import { isPeriodEnd, readComingDay, readDayAfter, readStartDay } from '../../src/domain/coming-day.js';

const MONDAY = '2027-01-11';

test.each([
  ['2027-03-17', '2027-03-17'],
  ['on 17 March', '2027-03-17'],
  ['3월 17일에', '2027-03-17'],
  ['3월 17일자로', '2027-03-17'],
  ['3/17부터', '2027-03-17'],
  ['tomorrow', '2027-01-12'],
  ['내일부터', '2027-01-12'],
  ['on Friday', '2027-01-15'],
  ['on Monday', '2027-01-18'],
  ['next Friday', '2027-01-22'],
  ['다음주 월요일부터', '2027-01-18'],
  ['금요일에', '2027-01-15'],
  ['in 2 weeks', '2027-01-25'],
  ['3일 후에', '2027-01-14'],
  ['on the 20th', '2027-01-20'],
  ['5일에', '2027-02-05'],
  ['다음달 1일부터', '2027-02-01'],
  ['from next month', '2027-02-01'],
  ['3월부터', '2027-03-01'],
  ['at the end of the month', '2027-01-31'],
  ['at month end', '2027-01-31'],
  ['이번달 말일자로', '2027-01-31'],
  ['2월 말에', '2027-02-28'],
  ['월말에', '2027-01-31'],
  ['on 12/24', '2026-12-24'],
  ['on 9/1', '2027-09-01'],
  ['on 2/30', undefined],
  ['Friday', undefined],
  ['15일', undefined],
  ['for 2 months', undefined],
  ['in March', undefined],
  ['at the end of the contract', undefined],
  ['주말에', undefined],
  ['30000', undefined],
  ['20270317', undefined],
  ['어제', undefined],
  ['1월 5일', undefined],
])('a start of "%s" is %s', (typed, day) => {
  expect(readStartDay(typed, MONDAY)).toBe(day);
});

test.each([
  ['2 months', '2027-04-10'],
  ['until 15 March', '2027-03-15'],
  ['until March', '2027-03-01'],
  ['through March', '2027-04-01'],
  ['until the end of March', '2027-04-01'],
  ['2월 말까지', '2027-03-01'],
  ['3월 15일까지', '2027-03-16'],
  ['다음달까지', '2027-03-01'],
  ['until 2028-01-05', '2028-01-05'],
  ['soon', undefined],
])('a pause from 10 February that lasts "%s" resumes on %s', (typed, day) => {
  expect(readDayAfter(typed, '2027-02-10', MONDAY)).toBe(day);
});

test('the end of the billing period is told from the end of the contract or the month', () => {
  for (const words of ['at period end', 'at the end of his billing cycle', '이번 회차 끝나면', '다음 결제일 전에'])
    expect(isPeriodEnd(words), words).toBe(true);
  for (const words of ['at the end of the contract', 'at month end', '계약 기간 끝나면', '약정 만료 시'])
    expect(isPeriodEnd(words), words).toBe(false);
});

test.each([
  ['12/24', '2026-12-24'],
  ['1/5', '2027-01-05'],
  ['2027-12-24', '2027-12-24'],
  ['tomorrow', '2026-12-26'],
  ['Monday', '2026-12-28'],
  ['on friday', '2027-01-01'],
  ['this saturday', '2026-12-26'],
  ['next saturday', '2027-01-02'],
  ['다음 주 월요일에', '2026-12-28'],
  ['다다음주 화요일', '2027-01-05'],
  ['이번주 월요일', '2026-12-21'],
  ['3일 후', '2026-12-28'],
  ['이틀 뒤', '2026-12-27'],
  ['in 2 weeks', '2027-01-08'],
  ['한 달 후에', '2027-01-25'],
  ['3 days', undefined],
  ['in 2 cycles', undefined],
  ['2/30', undefined],
])('“%s”, typed on Friday 2026-12-25, is %s', (typed, date) => {
  expect(readComingDay(typed, '2026-12-25').value).toBe(date);
});
