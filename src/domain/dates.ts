import { isExists } from 'date-fns/isExists';
import { type ParseResult, plainLine, read, unreadable } from './text.js';
import { dateOf, instantOf, shiftDate, weekdayOf } from './time.js';

export type DateProblem = 'not_a_date' | 'year_first' | 'no_such_day';

const RELATIVE = new Map(
  Object.entries({
    그제: -2,
    그저께: -2,
    yesterday: -1,
    어제: -1,
    전일: -1,
    today: 0,
    오늘: 0,
    금일: 0,
    당일: 0,
    tomorrow: 1,
    내일: 1,
    익일: 1,
    모레: 2,
  }),
);
const MONTHS = 'january february march april may june july august september october november december'.split(' ');
const WEEKDAYS = ['일sun', '월mon', '화tue', '수wed', '목thu', '금fri', '토sat'];

/** The number (1 to 12) of an English month name or abbreviation, or 0 if the word is not a month. */
export const monthNamed = (word: string) => MONTHS.findIndex((name) => word.length >= 3 && name.startsWith(word)) + 1;

/** How many years to search for a date typed without a year. Leap days can be eight years apart. */
const YEARS_TRIED = 9;

/**
 * Parses a typed date into `YYYY-MM-DD`. Words such as "tomorrow" and dates without a year need `today`. A date without
 * a year means its next occurrence, or its most recent occurrence when `direction` is -1.
 */
export function readDate(typed: string, today?: string, direction = 1): ParseResult<string, DateProblem> {
  const [, text = '', weekday] =
    /^(.*?)(?:(?: ?\(| (?=.요일))([일월화수목금토]|[a-z]{3})\p{L}*\)?)?$/u.exec(plainLine(typed).toLowerCase()) ?? [];
  const offset = RELATIVE.get(text);
  if (offset !== undefined && today) return read(shiftDate(today, offset));
  const monthFirst = text.replace(/^(\d{1,2})(?:st|nd|rd|th)? (?:of )?([a-z]+)/, '$2 $1');
  const numeric = monthFirst.replace(
    /^([a-z]+)\.? (\d{1,2})(?:st|nd|rd|th)?(?:,? (\d{4}))?$/,
    (whole, name, day, year) => (monthNamed(name) ? [year, monthNamed(name), day].filter(Boolean).join('/') : whole),
  );
  const [, year, month, day] =
    /^(?:((?:[12]\d)?\d\d) ?[-./년] ?)?(\d{1,2}) ?[-./월] ?(\d{1,2}) ?[.일]?$/.exec(numeric) ??
    /^([12]\d{3})(\d\d)(\d\d)$/.exec(numeric) ??
    [];
  if (!month || (!year && !today)) return unreadable(/^\d{1,2} ?[-./월] ?\d/.test(text) ? 'year_first' : 'not_a_date');
  const years = year
    ? [Number(year.padStart(4, '20'))]
    : Array.from({ length: YEARS_TRIED }, (_, step) => Number(today?.slice(0, 4)) + step * direction);
  const date = years
    .filter((candidate) => isExists(candidate, Number(month) - 1, Number(day)))
    .map((candidate) => dateOf(new Date(candidate, Number(month) - 1, Number(day))))
    .find((candidate) => year || !today || (direction > 0 ? candidate >= today : candidate <= today));
  return date && (!weekday || WEEKDAYS[weekdayOf(date)]?.includes(weekday)) ? read(date) : unreadable('no_such_day');
}

/** An inclusive range of calendar dates, as `YYYY-MM-DD`. */
export interface Period {
  first: string;
  last: string;
}

/** A range of timestamps that includes `from` and excludes `to`. */
export interface Span {
  from: number;
  to: number;
}

export const spanOf = ({ first, last }: Period, zone: string): Span => ({
  from: instantOf(first, zone),
  to: instantOf(shiftDate(last, 1), zone),
});

export const spanOrAllTime = (period: Period | undefined, zone: string): Span =>
  period ? spanOf(period, zone) : { from: 0, to: Number.MAX_SAFE_INTEGER };
