import * as years from '@hyunbinseo/holidays-kr/all';
import { shiftDate } from '../domain/time.js';

/**
 * The dates of Korea's public and substitute holidays. The package's lookup function is not used, because it throws for
 * dates past the end of its data.
 */
export const HOLIDAYS = Object.values(years)
  .flatMap((year) => Object.keys(year))
  .sort();

export const HOLIDAYS_KNOWN_UNTIL = `${HOLIDAYS.at(-1)?.slice(0, 4)}-12-31`;

interface Calendar {
  HOLIDAYS: string;
  TIME_ZONE: string;
  DAYS_OFF?: string[];
}

export const keepsHolidays = (config: Calendar) =>
  config.HOLIDAYS === 'kr' || (config.HOLIDAYS === 'auto' && config.TIME_ZONE === 'Asia/Seoul');

const NOTICE_DAYS = 90;

/** A year's weekday holidays fall in at least this many months. A company's own breaks hardly do. */
const MONTHS_WITH_HOLIDAYS = 5;

const coversYear = (days: string[], year: number) =>
  new Set(days.filter((day) => day.startsWith(`${year}-`)).map((day) => day.slice(5, 7))).size >= MONTHS_WITH_HOLIDAYS;

/** The last day for which holidays are known, from the package or DAYS_OFF, if that day is near or past. */
export function holidaysEndingSoon(config: Calendar, today: string): string | undefined {
  let year = Number(HOLIDAYS_KNOWN_UNTIL.slice(0, 4));
  // A past year that has been removed from DAYS_OFF no longer matters.
  const thisYear = Number(today.slice(0, 4));
  if (thisYear > year && coversYear(config.DAYS_OFF ?? [], thisYear)) year = thisYear;
  while (coversYear(config.DAYS_OFF ?? [], year + 1)) year++;
  const until = `${year}-12-31`;
  return keepsHolidays(config) && shiftDate(today, NOTICE_DAYS) > until ? until : undefined;
}
