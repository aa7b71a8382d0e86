import type { Span } from './dates.js';
import { dateIn, instantOf, shiftDate, weekdayOf } from './time.js';

export interface WorkingHours {
  zone: string;
  /** 0 is Sunday. */
  weekdays: number[];
  daysOff: string[];
  /** Minutes past midnight. */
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

/** The working day under way at `now`, if any. */
export function currentShift(now: number, hours: WorkingHours): Span | undefined {
  const shift = shiftOn(dateIn(now, hours.zone), hours);
  return shift && shift.from <= now && now < shift.to ? shift : undefined;
}

/** The latest instant from which `duration` of working time has passed by `now`. */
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

/** So many working days after the day on which it was asked. */
export function dueDate(askedAt: number, { days, hours }: Deadline): string {
  let date = dateIn(askedAt, hours.zone);
  for (let [left, tried] = [days, 0]; left > 0 && tried < LOOK_BACK_DAYS; tried++) {
    date = shiftDate(date, 1);
    if (isWorkingDay(date, hours)) left--;
  }
  return date;
}
