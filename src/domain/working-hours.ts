import type { Span } from './dates.js';
import { dateIn, instantOf, shiftDate, weekdayOf } from './time.js';

export interface WorkingHours {
  zone: string;
  /** The working days of the week, where 0 is Sunday. */
  weekdays: number[];
  daysOff: string[];
  /** The opening and closing times, in minutes past midnight. */
  opens: number;
  closes: number;
}

const LOOK_BACK_DAYS = 800;

const isWorkingDay = (date: string, { weekdays, daysOff }: WorkingHours) =>
  weekdays.includes(weekdayOf(date)) && !daysOff.includes(date);

function shiftOn(date: string, hours: WorkingHours): Span | undefined {
  if (!isWorkingDay(date, hours)) return undefined;
  return { from: instantOf(date, hours.zone, hours.opens), to: instantOf(date, hours.zone, hours.closes) };
}

/** Today's working hours as a range of timestamps, or undefined if `now` is outside working hours. */
export function currentShift(now: number, hours: WorkingHours): Span | undefined {
  const shift = shiftOn(dateIn(now, hours.zone), hours);
  return shift && shift.from <= now && now < shift.to ? shift : undefined;
}

/** The timestamp that lies `duration` before `now`, counting only working hours. */
export function workingTimeAgo(now: number, duration: number, hours: WorkingHours): number {
  const today = dateIn(now, hours.zone);
  let left = duration;
  for (let back = 0; back < LOOK_BACK_DAYS; back++) {
    const shift = shiftOn(shiftDate(today, -back), hours);
    if (!shift || shift.from >= now) continue;
    const end = Math.min(shift.to, now);
    if (end - shift.from >= left) return end - left;
    left -= end - shift.from;
  }
  return 0;
}

export interface Deadline {
  days: number;
  hours: WorkingHours;
}

/** The date by which a request must be decided: `days` working days after the day on which it was made. */
export function dueDate(askedAt: number, { days, hours }: Deadline): string {
  let date = dateIn(askedAt, hours.zone);
  for (let [left, tried] = [days, 0]; left > 0 && tried < LOOK_BACK_DAYS; tried++) {
    date = shiftDate(date, 1);
    if (isWorkingDay(date, hours)) left--;
  }
  return date;
}
