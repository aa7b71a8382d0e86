import fc from 'fast-check';
import { expect, test } from 'vitest';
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
        expect(readDate(typed), typed).toEqual({ ok: true, value });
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
  { typed: '12월', first: '2026-12-01', last: '2026-12-31' },
  { typed: 'January', first: '2027-01-01', last: '2027-01-31' },
  { typed: '작년 1월', first: '2026-01-01', last: '2026-01-31' },
  { typed: '전월', first: '2026-12-01', last: '2026-12-31' },
  { typed: '당월', first: '2027-01-01', last: '2027-01-13' },
  { typed: '12/1~12/20', first: '2026-12-01', last: '2026-12-20' },
  { typed: '12/28-1/3', first: '2026-12-28', last: '2027-01-03' },
  { typed: '12월 1일부터 20일까지', first: '2026-12-01', last: '2026-12-20' },
  { typed: '11월~1월', first: '2026-11-01', last: '2027-01-31' },
  { typed: '4분기', first: '2026-10-01', last: '2026-12-31' },
  { typed: '최근 3개월', first: '2026-10-14', last: '2027-01-13' },
  { typed: '일주일', first: '2027-01-07', last: '2027-01-13' },
  { typed: 'Today', first: '2027-01-13', last: '2027-01-13' },
  { typed: '7d', first: '2027-01-07', last: '2027-01-13' },
  { typed: '최근 30일', first: '2026-12-15', last: '2027-01-13' },
  { typed: '이번 주', first: '2027-01-11', last: '2027-01-13' },
  { typed: 'last week', first: '2027-01-04', last: '2027-01-10' },
  { typed: '지난달', first: '2026-12-01', last: '2026-12-31' },
  { typed: '2024-02', first: '2024-02-01', last: '2024-02-29' },
  { typed: '2027-01-01..2027-01-05', first: '2027-01-01', last: '2027-01-05' },
  { typed: '2027.1.1 ~ 어제', first: '2027-01-01', last: '2027-01-12' },
  { typed: '2027-01-02~', first: '2027-01-02', last: '2027-01-13' },
])('the period $typed runs from $first to $last', ({ typed, first, last }) =>
  expect(readPeriod(typed, '2027-01-13')).toEqual({ ok: true, value: { first, last } }),
);

test('a period cannot run backwards', () =>
  expect(readPeriod('2027-01-05..2027-01-01', '2027-01-13').problem).toBe('backwards'));

test('a day’s span holds exactly the instants of that day, in any zone', () => {
  expect(dateIn(Date.parse('2026-01-12T15:00:00Z'), 'Asia/Seoul')).toBe('2026-01-13');
  fc.assert(
    fc.property(anyDay, fc.constantFrom('Asia/Seoul', 'America/New_York', 'Asia/Kolkata', 'UTC'), (day, zone) => {
      const { from, to } = spanOf({ first: day, last: day }, zone);
      expect(dateIn(from - 1, zone), 'just before the span').not.toBe(day);
      expect(dateIn(from, zone), 'its first instant').toBe(day);
      expect(dateIn(to - 1, zone), 'its last instant').toBe(day);
      expect(dateIn(to, zone), 'just after the span').not.toBe(day);
    }),
    seeded,
  );
});

test('working time skips nights, weekends and days off', () => {
  const hours = { zone: 'Asia/Seoul', weekdays: [1, 2, 3, 4, 5], daysOff: ['2027-01-08'], opens: 540, closes: 1080 };
  const ago = (duration) => new Date(workingTimeAgo(Date.parse('2027-01-11T10:00+09:00'), duration, hours));
  expect(ago(HOUR)).toEqual(new Date('2027-01-11T09:00+09:00'));
  expect(ago(3 * HOUR)).toEqual(new Date('2027-01-07T16:00+09:00'));
});
