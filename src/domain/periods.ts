import { parseISO } from 'date-fns/parseISO';
import { startOfISOWeek } from 'date-fns/startOfISOWeek';
import { startOfMonth } from 'date-fns/startOfMonth';
import { startOfQuarter } from 'date-fns/startOfQuarter';
import { startOfYear } from 'date-fns/startOfYear';
import { type DateProblem, monthNamed, type Period, readDate } from './dates.js';
import { type ParseResult, plainLine, read, unreadable } from './text.js';
import { dateOf, shiftDate, shiftMonths } from './time.js';

export const EARLIEST_DATE = '2000-01-01';
/** The first day of a period that names only its end. Differs from `EARLIEST_DATE`, which marks the period "all". */
export const OPEN_START = '1999-01-01';

export const monthsFrom = (first: string, months: number): Period => ({
  first,
  last: shiftDate(shiftMonths(first, months), -1),
});

/** The calendar units, each with the patterns for "last", "this" and "next" (week, month and so on), in that order. */
const UNITS = [
  {
    start: startOfISOWeek,
    months: 0,
    words: [/^(?:lastweek|지난주|저번주|전주)$/, /^(?:(?:this)?week|이번주|금주)$/, /^(?:nextweek|다음주|차주)$/],
  },
  {
    start: startOfMonth,
    months: 1,
    words: [
      /^(?:lastmonth|지난달|저번달|전달|전월)$/,
      /^(?:(?:this)?month|mtd|monthtodate|이번달|이달|당월|금월)$/,
      /^(?:nextmonth|다음달|담달|익월)$/,
    ],
  },
  { start: startOfQuarter, months: 3, words: [/^(?:lastquarter|지난분기|전분기)$/, /^(?:thisquarter|이번분기)$/] },
  {
    start: startOfYear,
    months: 12,
    words: [/^(?:lastyear|작년|지난해|전년)$/, /^(?:(?:this)?year|ytd|yeartodate|올해|금년)$/, /^(?:nextyear|내년)$/],
  },
];

/**
 * Parses a period relative to today, such as "last week". "This month" ends today unless `whole` is set, which is for
 * searching future due dates.
 */
function relativePeriod(word: string, today: string, whole: boolean): Period | undefined {
  for (const { start, months, words } of UNITS) {
    const step = words.findIndex((pattern) => pattern.test(word)) - 1;
    if (step < -1) continue;
    const current = dateOf(start(parseISO(today)));
    const period = months
      ? monthsFrom(shiftMonths(current, step * months), months)
      : { first: shiftDate(current, 7 * step), last: shiftDate(current, 7 * step + 6) };
    return step === 0 && !whole ? { ...period, last: today } : period;
  }
  const [, count, unit = ''] =
    /^(?:last|past|최근|지난)?([1-9]\d{0,3}|한|일(?=주일)|(?<=past))(d|days?|일|w|weeks?|주일?|months?|개월|달)간?$/.exec(
      word,
    ) ?? [];
  if (count === undefined) return /^(?:all|전체)$/.test(word) ? { first: EARLIEST_DATE, last: today } : undefined;
  const quantity = Number(count) || 1;
  const before = /^(?:m|개|달)/.test(unit)
    ? shiftMonths(today, -quantity)
    : shiftDate(today, -quantity * (/^[w주]/.test(unit) ? 7 : 1));
  return { first: shiftDate(before, 1), last: today };
}

/** Parses a named month, quarter or year. A month or quarter without a year means the latest one that has begun. */
function calendarPeriod(word: string, today: string): Period | undefined {
  const thisYear = Number(today.slice(0, 4));
  const text = word
    .replace(/^(?:올해|금년)(?=\d)/, `${thisYear}년`)
    .replace(/^(?:작년|지난해)(?=\d)/, `${thisYear - 1}년`)
    .replace(/^q([1-4])(\d{4})?$/, (_, quarter, year) => `${year ? `${year}년` : ''}${quarter}분기`)
    .replace(/^([a-z]+)(\d{4})?$/, (whole, name, year) =>
      monthNamed(name) ? `${year ? `${year}년` : ''}${monthNamed(name)}월` : whole,
    );
  const [, ofYear = thisYear, half] = /^(?:(\d{4})년|올해)?([상하])반기$/.exec(text) ?? [];
  if (half) return monthsFrom(`${ofYear}-${half === '상' ? '01' : '07'}-01`, 6);
  if (/^[12]\d{3}년$/.test(text)) return monthsFrom(`${text.slice(0, 4)}-01-01`, 12);
  const [, year, month, quarter] =
    /^(?:((?:[12]\d)?\d\d)년|지난)?(?:(0?[1-9]|1[0-2])월달?|([1-4])분기)$/.exec(text) ??
    /^([12]\d{3})[-./년](0?[1-9]|1[0-2])월?$/.exec(text) ??
    [];
  if (!month && !quarter) return undefined;
  const first = `${year?.padStart(4, '20') ?? thisYear}-${`${month ?? 3 * Number(quarter) - 2}`.padStart(2, '0')}-01`;
  return monthsFrom(!year && first > today ? shiftMonths(first, -12) : first, month ? 1 : 3);
}

function singlePeriod(text: string, today: string, whole: boolean): ParseResult<Period, DateProblem> {
  const word = text.replaceAll(' ', '');
  const named = relativePeriod(word, today, whole) ?? calendarPeriod(word, today);
  if (named) return read(named);
  const date = readDate(text, today, -1);
  return date.ok ? read({ first: date.value, last: date.value }) : date;
}

/** Parses the end of a date range. A missing year or month is taken from the start: 12/1~12/20, 12월 1일~20일, 11월~1월. */
function endOf(text: string, first: string, today: string): ParseResult<Period, DateProblem> {
  if (/^\d{1,2}일?$/.test(text)) return singlePeriod(first.slice(0, 8) + text, today, false);
  const date = /^\d{1,2} ?[-./월] ?\d{1,2} ?[.일]?$/.test(text) && readDate(text, first);
  if (date) return date.ok ? read({ first: date.value, last: date.value }) : date;
  return singlePeriod(text || today, /^\d{1,2}월$/.test(text) ? shiftDate(shiftMonths(first, 12), -1) : today, false);
}

/** Matches a period with only an end: `12월까지`, `until March`, `before 12/1`. Does not match "by month". */
const ONLY_AN_END = /^(?:until|through|(before)|by(?! (?:week|month|year)$)) (.+)$|^([^~]+?) ?(?:까지|(이전))$/;

/** More than any period takes, even with both ends and their weekdays spelled out. */
const LONGEST_TEXT = 80;

export function readPeriod(
  typed: string,
  today: string,
  { whole = false } = {},
): ParseResult<Period, DateProblem | 'backwards'> {
  const line = plainLine(typed).toLowerCase();
  if (line.length > LONGEST_TEXT) return unreadable('not_a_date');
  const [, before, english, korean, koreanBefore] = ONLY_AN_END.exec(line) ?? [];
  const until = singlePeriod(english ?? korean ?? '', today, whole);
  if (until.ok)
    return read({
      first: OPEN_START,
      last: (before ?? koreanBefore) ? shiftDate(until.value.first, -1) : until.value.last,
    });
  const text = line
    .replace(/^since (.*)|^(.*)이후$/, '$1$2~')
    .replace(/^(?:from|between) | ?까지$/g, '')
    .replace(/^([a-z]+ \d\d?) ?[-–] ?(\d\d?)$/, '$1~$2');
  const [from = '', to, ...extra] = text.split(
    / ?(?:\.\.|~|부터) ?| to | and | [-–] |(?<=\d{4}-\d\d-\d\d) |(?<=\/\d\d?)-/,
  );
  if (extra.length > 0) return unreadable('not_a_date');
  const start = singlePeriod(from, today, whole);
  if (!start.ok || to === undefined) return start;
  const end = endOf(to, start.value.first, today);
  if (!end.ok) return end;
  return start.value.first > end.value.last
    ? unreadable('backwards')
    : read({ first: start.value.first, last: end.value.last });
}

/** Parses a day or month that has not ended yet. Without a year, the text means its next occurrence. */
export function readComingPeriod(typed: string, today: string): Period | undefined {
  const isRelative = /last|this|next|yesterday|지난|저번|이번|다음|작년|어제|^전/i.test(typed);
  return (isRelative ? [today] : [today, shiftDate(today, 364)])
    .map((day) => readPeriod(typed, day, { whole: true }))
    .flatMap((reading) => (reading.ok && reading.value.last >= today ? reading.value : []))[0];
}
