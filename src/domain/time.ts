import { TZDate, tzOffset } from '@date-fns/tz';
import { addMonths } from 'date-fns/addMonths';
import { lightFormat } from 'date-fns/lightFormat';
import { parseISO } from 'date-fns/parseISO';

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

// Settings allow fractions, and the database stores whole milliseconds.
export const secondsToMs = (seconds: number) => Math.round(seconds * SECOND);
export const hoursToMs = (hours: number) => Math.round(hours * HOUR);
export const daysToMs = (days: number) => Math.round(days * DAY);

/**
 * Formats a timestamp as local time in `zone`: `YYYY-MM-DDTHH:mm:ss.sss+hh:mm`. Avoids `TZDate`, which would make
 * several Intl calls.
 */
export function isoIn(at: number, zone: string): string {
  const offset = Math.round(tzOffset(zone, new Date(at)));
  const [wallClock, gap] = [at + offset * MINUTE, Math.abs(offset) * MINUTE].map((time) =>
    new Date(time).toISOString(),
  );
  return `${wallClock?.slice(0, -1)}${offset < 0 ? '-' : '+'}${gap?.slice(11, 16)}`;
}
export const dateIn = (at: number, zone: string) => isoIn(at, zone).slice(0, 10);
export const dateTimeIn = (at: number, zone: string) => isoIn(at, zone).slice(0, 16).replace('T', ' ');

/** The timestamp of `minute` minutes past midnight on `date`, in the time zone `zone`. */
export function instantOf(date: string, zone: string, minute = 0): number {
  const day = new Date(date);
  return new TZDate(day.getUTCFullYear(), day.getUTCMonth(), day.getUTCDate(), 0, minute, zone).getTime();
}

// Formats a `Date` as `YYYY-MM-DD` in the machine's time zone. That is safe as long as the `Date` was also built in the
// machine's zone, as date-fns does.
export const dateOf = (day: Date) => lightFormat(day, 'yyyy-MM-dd');

export const shiftDate = (date: string, days: number) =>
  new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);

export const monthStart = (date: string) => `${date.slice(0, 8)}01`;

export const shiftMonths = (date: string, months: number) => dateOf(addMonths(parseISO(date), months));

/** The day of the week of a date, where 0 is Sunday. */
export const weekdayOf = (date: string) => new Date(date).getUTCDay();

/** A time in UTC to the second, as events give it. Null for a time that is unknown, which the store writes as 0. */
export const timestamp = (at: number | null | undefined) =>
  at ? new Date(at).toISOString().replace(/\.\d+/, '') : null;

/** When a Bootpay record was made: its id begins with that time, in seconds. 0 for an id of another form. */
export const madeAtOf = (id: string) => (/^[0-9a-f]{24}$/.test(id) ? Number.parseInt(id.slice(0, 8), 16) * SECOND : 0);
