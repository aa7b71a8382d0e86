// Reads the day on which a change is to happen, or to end, from the words that staff use with customers.

import { readDate } from './dates.js';
import { dateAfter, readLength } from './length.js';
import { readComingPeriod } from './periods.js';
import { plainLine } from './text.js';
import { monthStart, shiftDate, shiftMonths, weekdayOf } from './time.js';

const PERIOD_END =
  /^(?:(?:at |on )?(?:the )?end of (?:(?:the|this|his|her|their) )?(?:current )?(?:billing |paid )?(?:period|cycle)|(?:at |on )?(?:the )?(?:billing )?(?:period|cycle)[ -]end|(?:when|once) (?:the|this|his|her|their) (?:paid|billing|current) (?:month|period|cycle) (?:is over|ends)|(?:just |the day )?before (?:the |his |her |their )?next (?:charge|bill|payment|renewal)|(?:(?:이번|남은|현재) ?)?(?:(?:결제|이용|청구) ?(?:기간|주기)|회차) ?(?:이 |가 )?(?:끝나면|끝날 ?때|(?:종료|만료) ?(?:일에?|시|후|때)?|말에?|까지만? ?(?:쓰고|이용하고))|다음 ?결제일? ?(?:전날?|직전)에?)$/;

/** Whether words mean the end of the billing period that the customer is in. The contract's end is something else. */
export const isPeriodEnd = (typed: string) => PERIOD_END.test(plainLine(typed).toLowerCase());

/** A date without a year that passed this recently means that past day. It is never moved to next year in silence. */
const RECENT_DAYS = 90;

const WEEKDAYS = [
  '월요일 monday',
  '화요일 tuesday',
  '수요일 wednesday',
  '목요일 thursday',
  '금요일 friday',
  '토요일 saturday',
  '일요일 sunday',
];

/** "Monday" is the next one after today. "Next Monday" and 다음주 월요일 are in next week, which begins on a Monday. */
function weekdayNamed(text: string, today: string): string | undefined {
  const [, next, current, name = ''] = /^(?:(next |다음 ?주 ?|담주 ?)|(this |이번 ?주 ?))?(\S+)$/.exec(text) ?? [];
  const index = WEEKDAYS.findIndex((names) => names.split(' ').includes(name));
  if (index < 0) return undefined;
  const thisWeeks = shiftDate(today, index - ((weekdayOf(today) + 6) % 7));
  return next || (!current && thisWeeks <= today) ? shiftDate(thisWeeks, 7) : thisWeeks;
}

/** The first or last day of a named month or week: "end of February", 이번달 말일, 다음달 1일. */
function dayOfPeriod(text: string, today: string): string | undefined {
  const [, english, korean] = /^end of (?:the )?(.+)$|^(.+?) ?말일?$/.exec(text) ?? [];
  const ending = /^(?:month[ -]end|월말|말일)$/.test(text) ? 'this month' : (english ?? korean);
  if (ending && ending !== '주') return readComingPeriod(ending, today)?.last;
  const [, month = '', ordinal, numbered] =
    /^(?:(이번 ?달|다음 ?달|담달|익월) ?)?(?:(\d\d?)(?:st|nd|rd|th)|(\d\d?)일)$/.exec(text) ?? [];
  const day = (ordinal ?? numbered)?.padStart(2, '0');
  if (!day) return undefined;
  const isNextMonth = month ? !month.startsWith('이번') : day < today.slice(8);
  const reading = readDate(shiftMonths(monthStart(today), Number(isNextMonth)).slice(0, 8) + day);
  return reading.ok ? reading.value : undefined;
}

/**
 * Parses one day that is meant to be ahead: a date, a weekday, "in 2 weeks" or "the end of the month". The result may
 * be in the past, for the caller to refuse.
 */
export function readComingDay(typed: string, today: string): string | undefined {
  const text = plainLine(typed).toLowerCase().replace(/^the /, '');
  const [, english, korean] = /^(?:in|after) (.+)$|^(.+?) ?[후뒤]$/.exec(text) ?? [];
  const length = readLength(english ?? korean ?? '');
  if (length) return dateAfter(today, length);
  const isRelative = !/\d/.test(text);
  const date = readDate(text, isRelative ? today : shiftDate(today, -RECENT_DAYS));
  return date.ok ? date.value : (weekdayNamed(text, today) ?? dayOfPeriod(text, today));
}

/** Parses the day that a change starts, with its preposition or particle: "from next Monday", 말일자로, 3월부터. */
export function readStartDay(typed: string, today: string): string | undefined {
  const line = plainLine(typed).toLowerCase();
  const [, from, on, rest = '', particle] =
    /^(?:(from|starting(?: on| from)?|as of|effective)|(on|at|for(?! \d)))? ?(.+?)(?: ?(부터|일?자로?|[에날]|부로|으?로))?$/.exec(
      line,
    ) ?? [];
  const text = rest + (particle?.startsWith('일') ? '일' : '');
  // By itself, "Friday" may be a surname and 15일 a length.
  if (!from && !on && !particle && /^(?:[a-z]+day|\d+(?:일|st|nd|rd|th))$/.test(text) && text !== 'today')
    return undefined;
  const period = (from || particle === '부터') && !readLength(text) ? readComingPeriod(text, today) : undefined;
  const day = readComingDay(text, today);
  return day ?? (period && period.first >= today ? period.first : undefined);
}

/**
 * Parses the day after a stretch that begins on `start`: "2 months", "until 15 March", or an end that is included, as in
 * "through March" and 2월 말까지. `interval` is the billing interval, for a length in cycles.
 */
export function readDayAfter(typed: string, start: string, today: string, interval?: string): string | undefined {
  const text = plainLine(typed).toLowerCase();
  const length = readLength(text);
  if (length) return dateAfter(start, length, interval);
  const [, korean, through, until] = /^(.+?) ?까지$|^through (.+)$|^(?:until|till|to) (.+)$/.exec(text) ?? [];
  const named = korean ?? through ?? until ?? '';
  // Words such as "Friday" count from today. A date without a year is the first one after the start.
  const from = /^\D*$|달|주|[후뒤]/.test(named) ? today : start;
  const day = readComingDay(named, from);
  const { first, last } = day ? { first: day, last: day } : (readComingPeriod(named, from) ?? {});
  return until && !/end\b/.test(until) ? first : last && shiftDate(last, 1);
}
