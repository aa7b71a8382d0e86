// Reads the day of a follow-up from typed text.

import { type DateProblem, readDate } from '../../domain/dates.js';
import { dateAfter, readLength } from '../../domain/length.js';
import { type ParseResult, plainLine, read } from '../../domain/text.js';
import { shiftDate, weekdayOf } from '../../domain/time.js';

/** From Monday, which begins a week. */
const WEEKDAYS = [
  /^(?:mon(?:day)?|월요일)$/,
  /^(?:tue(?:s|sday)?|화요일)$/,
  /^(?:wed(?:nesday)?|수요일)$/,
  /^(?:thu(?:rs?|rsday)?|목요일)$/,
  /^(?:fri(?:day)?|금요일)$/,
  /^(?:sat(?:urday)?|토요일)$/,
  /^(?:sun(?:day)?|일요일)$/,
];

const WEEKS_AHEAD: [RegExp, number][] = [
  [/this week|이번 ?주|금주/, 0],
  [/다다음 ?주/, 2],
  [/next(?: week)?|다음 ?주|담주|차주/, 1],
];

/** A weekday by itself is the next such day after today. With "next" or 다음주, it is that day of next week. */
function weekdayIn(text: string, today: string): string | undefined {
  const [week = /^this /, weeks] = WEEKS_AHEAD.find(([pattern]) => pattern.test(text)) ?? [];
  const day = WEEKDAYS.findIndex((pattern) => pattern.test(text.replace(week, '').trim()));
  if (day < 0) return undefined;
  const days = day - ((weekdayOf(today) + 6) % 7);
  return shiftDate(today, days + 7 * (weeks ?? Number(days <= 0)));
}

function delayIn(text: string, today: string): string | undefined {
  const [, before, after] = /^(?:in|after) (.+)$|^(.+?) ?(?:후|뒤|later|from now)$/.exec(text) ?? [];
  const length = readLength(
    (before ?? after ?? '').replace('하루', '1일').replace('이틀', '2일').replace('사흘', '3일'),
  );
  return length && dateAfter(today, length);
}

/**
 * Reads a date, a weekday, or a delay such as `in 3 days`. A date without a year is the nearest such day, even if that has
 * passed, so that `12/24` typed on December 25 is refused by the caller and not saved for next year.
 */
export function readFollowUpDate(typed: string, today: string): ParseResult<string, DateProblem> {
  const text = plainLine(typed)
    .toLowerCase()
    .replace(/^on |에$/g, '');
  const worded = weekdayIn(text, today) ?? delayIn(text, today);
  if (worded) return read(worded);
  const [coming, past] = [readDate(text, today), readDate(text, today, -1)];
  const distance = (date: string) => Math.abs(Date.parse(date) - Date.parse(today));
  return past.ok && (!coming.ok || distance(past.value) < distance(coming.value)) ? past : coming;
}
