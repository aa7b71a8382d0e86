import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readCycles } from '../../src/domain/adjustment.js';
import { readDate, spanOf } from '../../src/domain/dates.js';
import { readPeriod } from '../../src/domain/periods.js';
import { dateIn, HOUR } from '../../src/domain/time.js';
import { workingTimeAgo } from '../../src/domain/working-hours.js';

const seeded = { seed: 20_270_111, numRuns: 300 };
const anyDay = fc
  .date({ min: new Date('2001-01-01'), max: new Date('2099-12-31'), noInvalidDate: true })
  .map((day) => day.toISOString().slice(0, 10));

test('every usual spelling of a date reads back as that date', () => {
  fc.assert(
    fc.property(anyDay, (value) => {
      const [y, m, d] = value.split('-').map(Number);
      for (const typed of [
        value,
        `${y}.${m}.${d}`,
        `${y}. ${m}. ${d}.`,
        `${y}/${m}/${d}`,
        `${y}년 ${m}월 ${d}일`,
        value.replaceAll('-', ''),
      ]) {
        expect(readDate(typed)).toEqual({ ok: true, value });
      }
    }),
    seeded,
  );
});

test.each([
  ['01/02/2027', 'year_first'],
  ['2027-01-15(목)', 'no_such_day'],
  ['2/30', 'no_such_day'],
  ['2027-02-29', 'no_such_day'],
  ['2027-13-01', 'no_such_day'],
  ['soon', 'not_a_date'],
  ['constructor', 'not_a_date'],
])('%s is refused as %s', (typed, problem) => expect(readDate(typed, '2027-01-13')).toEqual({ ok: false, problem }));

test.each([
  ['1/15', '2027-01-15'],
  ['1월 2일', '2028-01-02'],
  ['2/29', '2028-02-29'],
  ['26.12.31', '2026-12-31'],
  ['27-01-15', '2027-01-15'],
  ['2027-01-15(금)', '2027-01-15'],
  ['1월 15일 금요일', '2027-01-15'],
  ['Jan 15th', '2027-01-15'],
])('%s is %s', (typed, value) => expect(readDate(typed, '2027-01-13')).toEqual({ ok: true, value }));

test.each([
  ['12월', '2026-12-01', '2026-12-31'],
  ['January', '2027-01-01', '2027-01-31'],
  ['작년 1월', '2026-01-01', '2026-01-31'],
  ['전월', '2026-12-01', '2026-12-31'],
  ['당월', '2027-01-01', '2027-01-13'],
  ['12/1~12/20', '2026-12-01', '2026-12-20'],
  ['12/28-1/3', '2026-12-28', '2027-01-03'],
  ['12월 1일부터 20일까지', '2026-12-01', '2026-12-20'],
  ['11월~1월', '2026-11-01', '2027-01-31'],
  ['4분기', '2026-10-01', '2026-12-31'],
  ['최근 3개월', '2026-10-14', '2027-01-13'],
  ['일주일', '2027-01-07', '2027-01-13'],
  ['Today', '2027-01-13', '2027-01-13'],
  ['7d', '2027-01-07', '2027-01-13'],
  ['최근 30일', '2026-12-15', '2027-01-13'],
  ['이번 주', '2027-01-11', '2027-01-13'],
  ['last week', '2027-01-04', '2027-01-10'],
  ['지난달', '2026-12-01', '2026-12-31'],
  ['2024-02', '2024-02-01', '2024-02-29'],
  ['2027-01-01..2027-01-05', '2027-01-01', '2027-01-05'],
  ['2027.1.1 ~ 어제', '2027-01-01', '2027-01-12'],
  ['2027-01-02~', '2027-01-02', '2027-01-13'],
])('the period %s', (typed, first, last) =>
  expect(readPeriod(typed, '2027-01-13')).toEqual({ ok: true, value: { first, last } }),
);

test('a period cannot run backwards', () =>
  expect(readPeriod('2027-01-05..2027-01-01', '2027-01-13').problem).toBe('backwards'));

test('a day’s span holds exactly the instants of that day, in any zone', () => {
  expect(dateIn(Date.parse('2026-01-12T15:00:00Z'), 'Asia/Seoul')).toBe('2026-01-13');
  fc.assert(
    fc.property(anyDay, fc.constantFrom('Asia/Seoul', 'America/New_York', 'Asia/Kolkata', 'UTC'), (day, zone) => {
      const { from, to } = spanOf({ first: day, last: day }, zone);
      expect([from - 1, from, to - 1, to].map((at) => dateIn(at, zone) === day)).toEqual([false, true, true, false]);
    }),
    seeded,
  );
});

test('working time skips nights, weekends and days off', () => {
  const hours = { zone: 'Asia/Seoul', weekdays: [1, 2, 3, 4, 5], daysOff: ['2027-01-08'], opens: 540, closes: 1080 };
  const ago = (duration) => new Date(workingTimeAgo(Date.parse('2027-01-11T10:00+09:00'), duration, hours));
  expect([ago(HOUR), ago(3 * HOUR)]).toEqual([new Date('2027-01-11T09:00+09:00'), new Date('2027-01-07T16:00+09:00')]);
});

test.each([
  ['7', { from: 7, to: 7 }],
  ['７회차', { from: 7, to: 7 }],
  ['7 - 9', { from: 7, to: 9 }],
  ['7회차부터 9회차까지', { from: 7, to: 9 }],
  ['7~', { from: 7 }],
  ['매 회차', { from: 1 }],
  ['0', undefined],
  ['9-7', undefined],
  ['7,9', undefined],
  ['7 9', undefined],
])('the cycles %s', (typed, value) => expect(readCycles(typed).value).toEqual(value));
