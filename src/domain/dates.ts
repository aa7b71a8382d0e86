import { plainLine, type Reading, read, unreadable } from './text.js';
import { dateIn, instantOf, shiftDate, weekdayOf } from './time.js';

export type DateProblem = 'not_a_date' | 'year_first' | 'no_such_day';

const RELATIVE = new Map(Object.entries({ yesterday: -1, 어제: -1, today: 0, 오늘: 0, tomorrow: 1, 내일: 1, 모레: 2 }));

/** Reads a calendar date into `YYYY-MM-DD`. Words such as "tomorrow" need `today`. */
export function readDate(typed: string, today?: string): Reading<string, DateProblem> {
  const text = plainLine(typed).toLowerCase();
  const offset = RELATIVE.get(text);
  if (offset !== undefined && today) return read(shiftDate(today, offset));
  const parts =
    /^([12]\d{3}) ?[-./년] ?(\d{1,2}) ?[-./월] ?(\d{1,2}) ?[.일]?$/.exec(text) ??
    /^([12]\d{3})(\d\d)(\d\d)$/.exec(text);
  if (!parts) return unreadable(/^\d{1,2} ?[-./월] ?\d/.test(text) ? 'year_first' : 'not_a_date');
  const date = parts
    .slice(1)
    .map((part) => part.padStart(2, '0'))
    .join('-');
  return !Number.isNaN(Date.parse(date)) && shiftDate(date, 0) === date ? read(date) : unreadable('no_such_day');
}

/** Calendar days, both ends included. */
export interface Period {
  first: string;
  last: string;
}

export const EARLIEST_DATE = '2000-01-01';

export function readPeriod(typed: string, today: string): Reading<Period, DateProblem | 'backwards'> {
  const text = plainLine(typed).toLowerCase();
  const named = namedPeriod(text.replaceAll(' ', ''), today);
  if (named) return read(named);
  const [from = '', to = from, ...extra] = text.split(/ ?(?:\.\.|~) ?| to | - |(?<=\d{4}-\d\d-\d\d) /);
  if (extra.length > 0) return unreadable('not_a_date');
  const [first, last] = [readDate(from, today), readDate(to || today, today)];
  if (!first.ok) return first;
  if (!last.ok) return last;
  return first.value > last.value ? unreadable('backwards') : read({ first: first.value, last: last.value });
}

function namedPeriod(word: string, today: string): Period | undefined {
  const monday = shiftDate(today, -((weekdayOf(today) + 6) % 7));
  const firstOfMonth = `${today.slice(0, 8)}01`;
  if (/^(?:all|전체)$/.test(word)) return { first: EARLIEST_DATE, last: today };
  if (/^(?:(?:this)?week|이번주|금주)$/.test(word)) return { first: monday, last: today };
  if (/^(?:lastweek|지난주)$/.test(word)) return { first: shiftDate(monday, -7), last: shiftDate(monday, -1) };
  if (/^(?:(?:this)?month|이번달)$/.test(word)) return { first: firstOfMonth, last: today };
  if (/^(?:lastmonth|지난달)$/.test(word)) return monthOf(shiftDate(firstOfMonth, -1));
  if (/^(?:(?:this)?year|올해)$/.test(word)) return { first: `${today.slice(0, 4)}-01-01`, last: today };
  const days = /^(?:last|최근)?([1-9]\d{0,3})(?:d|days?|일)$/.exec(word);
  if (days) return { first: shiftDate(today, 1 - Number(days[1])), last: today };
  const month = /^([12]\d{3})[-./년](0?[1-9]|1[0-2])월?$/.exec(word);
  return month ? monthOf(`${month[1]}-${month[2]?.padStart(2, '0')}-01`) : undefined;
}

function monthOf(date: string): Period {
  const first = `${date.slice(0, 8)}01`;
  return { first, last: shiftDate(`${shiftDate(first, 31).slice(0, 8)}01`, -1) };
}

/** Instants, `to` excluded. */
export interface Span {
  from: number;
  to: number;
}

export const spanOf = ({ first, last }: Period, zone: string): Span => ({
  from: instantOf(first, zone),
  to: instantOf(shiftDate(last, 1), zone),
});

export const periodOf = ({ from, to }: Span, zone: string): Period => ({
  first: dateIn(from, zone),
  last: dateIn(to - 1, zone),
});
