import { expect, test } from 'vitest';
import { readFollowUpDate } from '../../../src/desk/cases/follow-up-date.js';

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
  expect(readFollowUpDate(typed, '2026-12-25').value).toBe(date);
});
