// Reads a day that lies ahead, such as a change's date or a follow-up's, from the words that staff use with customers.

import { type DateProblem, readDate } from './dates.js';
import { dateAfter, readLength } from './length.js';
import { readComingPeriod } from './periods.js';
import { type ParseResult, plainLine, read } from './text.js';
import { monthStart, shiftDate, shiftMonths, weekdayOf } from './time.js';

const PERIOD_END =
  /^(?:(?:at |on )?(?:the )?end of (?:(?:the|this|his|her|their) )?(?:current )?(?:(?:billing |paid )?(?:period|cycle)|(?:billing|paid) month)|(?:at |on )?(?:the )?(?:billing )?(?:period|cycle)[ -]end|(?:when|once) (?:the|this|his|her|their) (?:paid|billing|current) (?:month|period|cycle) (?:is over|ends)|(?:just |the day )?before (?:the |his |her |their )?next (?:charge|bill|payment|renewal)|(?:(?:이번|남은|현재) ?)?(?:(?:결제|이용|청구) ?(?:기간|주기)|회차) ?(?:이 |가 )?(?:끝나면|끝날 ?때|(?:종료|만료) ?(?:일에?|시|후|때)?|말에?|까지만? ?(?:쓰고|이용하고))|다음 ?결제일? ?(?:(?:전날?|직전)에?|부터))$/;

/** Whether words mean the end of the billing period that the customer is in. The contract's end is something else. */
export const isPeriodEnd = (typed: string) => PERIOD_END.test(plainLine(typed).toLowerCase());

/** A date without a year that passed this recently means that past day. It is never moved to next year in silence. */
const RECENT_DAYS = 90;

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

/** A weekday by itself is the first such day from `earliest` on. With "next" or 다음주, it is that day of next week. */
function weekdayIn(text: string, today: string, earliest: string): string | undefined {
  const [week = /^this /, weeks] = WEEKS_AHEAD.find(([pattern]) => pattern.test(text)) ?? [];
  const index = WEEKDAYS.findIndex((pattern) => pattern.test(text.replace(week, '').trim()));
  if (index < 0) return undefined;
  const thisWeeks = shiftDate(today, index - ((weekdayOf(today) + 6) % 7));
  return shiftDate(thisWeeks, 7 * (weeks ?? Number(thisWeeks < earliest)));
}

function delayIn(text: string, today: string): string | undefined {
  const [, before, after = ''] = /^(?:in|after) (.+)$|^(.+?) ?(?:후|뒤|later|from now)$/.exec(text) ?? [];
  const length = readLength((before ?? after).replace('하루', '1일').replace('이틀', '2일').replace('사흘', '3일'));
  return length && dateAfter(today, length);
}

/** The last day of a named month or week: "end of February", 이번달 말일. */
function lastDayIn(text: string, today: string): string | undefined {
  const [, english, korean] = /^end of (?:the )?(.+)$|^(.+?) ?말일?$/.exec(text) ?? [];
  const named = /^(?:month[ -]end|월말|말일)$/.test(text) ? 'this month' : (english ?? korean);
  return named ? readComingPeriod(named, today)?.last : undefined;
}

/** Writes out a day of the month, such as "19th" or 다음달 1일, as a whole date. */
function dayOfMonthIn(text: string, today: string, earliest: string): string | undefined {
  const [, month, day] = /^(?:(이번 ?달|다음 ?달|담달|익월) ?)?(\d\d?)(?:st|nd|rd|th|일)$/.exec(text) ?? [];
  const thisMonths = day && monthStart(today).slice(0, 8) + day.padStart(2, '0');
  const isNextMonth = month ? !month.startsWith('이번') : `${thisMonths}` < earliest;
  return day && shiftMonths(monthStart(today), Number(isNextMonth)).slice(0, 8) + day;
}

/**
 * Parses one day that is meant to be ahead: a date, a weekday, "in 2 weeks" or "the end of the month". The result may
 * be in the past, for the caller to refuse. A bare weekday or day of the month is the first one from `earliest` on.
 */
export function readComingDay(
  typed: string,
  today: string,
  earliest = shiftDate(today, 1),
): ParseResult<string, DateProblem> {
  const text = plainLine(typed)
    .toLowerCase()
    .replace(/^(?:on )?(?:the )?|에$/g, '');
  const worded = weekdayIn(text, today, earliest) ?? delayIn(text, today) ?? lastDayIn(text, today);
  if (worded) return read(worded);
  const from = /\d/.test(text) ? shiftDate(today, -RECENT_DAYS) : today;
  return readDate(dayOfMonthIn(text, today, earliest) ?? text, from);
}

const dayOrNothing = (reading: ParseResult<string, DateProblem>) => (reading.ok ? reading.value : undefined);

/** Parses the day that a change starts, with its preposition or particle: "from next Monday", 말일자로, 3월부터. */
export function readStartDay(typed: string, today: string): string | undefined {
  const line = plainLine(typed).toLowerCase();
  const [, usedThrough] = /^(.+?까지)만? ?(?:쓰고|이용하고|하고)$/.exec(line) ?? [];
  const dayAfter = usedThrough && readDayAfter(usedThrough, today, today);
  if (dayAfter) return shiftDate(dayAfter, -1);
  const [, from, on, rest = '', particle] =
    /^(?:(from|starting(?: on| from)?|as of|effective)|(on|at|for(?! \d)))? ?(.+?)(?: ?(부터|일?자로?|[에날]|부로|으?로))?$/.exec(
      line,
    ) ?? [];
  const text = rest + (particle?.startsWith('일') ? '일' : '');
  const period = (from || particle === '부터') && !readLength(text) ? readComingPeriod(text, today) : undefined;
  const day = dayOrNothing(readComingDay(text, today)) ?? (period && period.first >= today ? period.first : undefined);
  if (from || on || particle) return day;
  // By itself, "Friday" may be a surname, 15일 a length and 20270317 an id. A past day asks what happened then.
  const isDoubtful = /^(?:[a-z]+|\d+(?:일|st|nd|rd|th)?)$/.test(text) && !/^to(?:day|morrow)$/.test(text);
  return isDoubtful || (day && day < today) ? undefined : day;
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
  const day = dayOrNothing(readComingDay(named, from, until ? undefined : from));
  const { first, last } = day ? { first: day, last: day } : (readComingPeriod(named, from) ?? {});
  return until && !/end\b/.test(until) ? first : last && shiftDate(last, 1);
}
