// Reads when an absence ends. "Until Monday" means back on Monday. "Through Friday" and 금요일까지 name the last day away.

import { type DateProblem, readDate } from '../../domain/dates.js';
import { dateAfter, readLength } from '../../domain/length.js';
import { readComingPeriod } from '../../domain/periods.js';
import { type ParseResult, read, unreadable } from '../../domain/text.js';
import { monthStart, shiftDate, shiftMonths, weekdayOf } from '../../domain/time.js';

/** The day of return, or the last day away. */
export type AbsenceEnd = { backOn: string } | { lastDay: string };

const WEEKDAYS = [
  'sun(?:day)?',
  'mon(?:day)?',
  'tue(?:s|sday)?',
  'wed(?:nesday)?',
  'thu(?:rs|rsday)?',
  'fri(?:day)?',
  'sat(?:urday)?',
].map(
  (name, day) =>
    new RegExp(`^(?:this |이번 ?주 ?|(next |(?:다음|담) ?주 ?))?(?:${name}|${'일월화수목금토'[day]}요일)$`),
);

/** The first such weekday from `earliest` on. "Next Friday" is the one in next week, which starts on a Monday. */
function weekdayIn(text: string, today: string, earliest: string): string | undefined {
  const day = WEEKDAYS.findIndex((pattern) => pattern.test(text));
  const isNextWeek = WEEKDAYS[day]?.exec(text)?.[1];
  const from = isNextWeek ? shiftDate(today, 7 - ((weekdayOf(today) + 6) % 7)) : earliest;
  return day < 0 ? undefined : shiftDate(from, (day - weekdayOf(from) + 7) % 7);
}

/** Reads one day, which may be a weekday or a day of the month: `friday`, `the 19th`, `19일`. */
export function readDay(text: string, today: string, earliest = today): ParseResult<string, DateProblem> {
  const weekday = weekdayIn(text, today, earliest);
  if (weekday) return read(weekday);
  const [, day] = /^(?:the )?(\d\d?)(?:st|nd|rd|th|일)$/.exec(text) ?? [];
  if (!day) return readDate(text, today);
  const month = shiftMonths(monthStart(today), Number(day) < Number(earliest.slice(8)) ? 1 : 0);
  return readDate(month.slice(0, 8) + day);
}

function readLastDay(text: string, today: string): ParseResult<AbsenceEnd, DateProblem> {
  const day = readDay(text, today);
  if (day.ok) return read({ lastDay: day.value });
  const period = day.problem === 'not_a_date' && readComingPeriod(text.replace(/ ?말일?$/, ''), today);
  return period ? read({ lastDay: period.last }) : day;
}

/** Reads the end of an absence that starts now. A later start is not understood, so it is never dropped in silence. */
export function readAbsenceEnd(typed: string, today: string): ParseResult<AbsenceEnd, DateProblem> {
  const text = typed.toLowerCase().replace(/^(?:(?:from )?(?:today|now) (?=\S)|(?:오늘|지금)부터 ?)/, '');
  if (/부터|~|\.\.|\b(?:from|since|between|to)\b/.test(text)) return unreadable('not_a_date');
  const [, through, korean] =
    /^(?:through|thru|(?:until|till?) (?:the )?end of) (?:the )?(.+)$|^(.+?) ?까지$/.exec(text) ?? [];
  const last = through ?? korean ?? /^(?:today|오늘|this week|이번 ?주)$/.exec(text)?.[0];
  if (last) return readLastDay(last, today);

  const [, until] = /^(?:until|till?) (.+)$/.exec(text) ?? [];
  if (until) {
    const day = readDay(until, today, shiftDate(today, 1));
    const period = !day.ok && day.problem === 'not_a_date' && readComingPeriod(until, today);
    return period ? read({ backOn: period.first }) : day.ok ? read({ backOn: day.value }) : day;
  }
  const length = readLength(text);
  const after = length && dateAfter(today, length);
  return after ? read({ lastDay: shiftDate(after, -1) }) : unreadable('not_a_date');
}
