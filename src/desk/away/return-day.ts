// Reads when an absence ends. "Until Monday" means back on Monday. "Through Friday" and 금요일까지 name the last day away.

import { readDayAfter } from '../../domain/coming-day.js';
import { type DateProblem, readDate } from '../../domain/dates.js';
import { type ParseResult, read, unreadable } from '../../domain/text.js';
import { shiftDate } from '../../domain/time.js';

/** The day of return, or the last day away. */
type AbsenceEnd = { backOn: string } | { lastDay: string };

/** Reads the end of an absence that starts now. A later start is not understood, so it is never dropped in silence. */
export function readAbsenceEnd(typed: string, today: string): ParseResult<AbsenceEnd, DateProblem> {
  const text = typed
    .replace(/^(?:(?:from )?(?:today|now) (?=\S)|(?:오늘|지금)부터 ?)/, '')
    .replace(/^(?:today|오늘|this week|이번 ?주)$/, 'through $&');
  if (/부터|~|\.\.|\b(?:from|since|between|to)\b/.test(text)) return unreadable('not_a_date');
  const after = readDayAfter(text, today, today);
  if (after)
    return read(/^(?:until|till) (?!.*end\b)/.test(text) ? { backOn: after } : { lastDay: shiftDate(after, -1) });
  const date = readDate(text.replace(/^(?:until|till|through) | ?까지$/, ''), today);
  return date.ok ? unreadable('not_a_date') : date;
}
