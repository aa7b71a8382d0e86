import { plainLine } from './text.js';
import { shiftDate, shiftMonths } from './time.js';

/** A duration as staff agree it with a customer: three months, two weeks, or the next four bills. */
export interface Length {
  count: number;
  unit: 'days' | 'months' | 'cycles';
}

const NUMBERS = [
  '한 one a',
  '두 two',
  '세 석 three',
  '네 넉 four',
  '다섯 five',
  '여섯 six',
  '일곱 seven',
  '여덟 eight',
  '아홉 nine',
  '열 ten',
].map((words) => words.split(' '));

const UNITS: [RegExp, Length][] = [
  [/^(?:d|days?|일)$/, { count: 1, unit: 'days' }],
  [/^(?:w|wks?|weeks?|주일?)$/, { count: 7, unit: 'days' }],
  [/^(?:m|mos?|months?|개월|달)$/, { count: 1, unit: 'months' }],
  [/^(?:y|yrs?|years?|년)$/, { count: 12, unit: 'months' }],
  [/^(?:cycles?|bills?|payments?|times?|번|회분?)$/, { count: 1, unit: 'cycles' }],
];

const IDIOMS: Record<string, string | undefined> = { 일주일: '1주', 보름: '15일', 반년: '6개월', 일년: '1년' };
const SHAPE = new RegExp(`^([1-9]\\d{0,2}|${NUMBERS.flat().join('|')})[ -]?(\\p{L}+)$`, 'u');

/** Parses a typed duration such as `3 months` or `3개월`. Undefined when the text is not a duration. */
export function readLength(typed: string): Length | undefined {
  const text = plainLine(typed)
    .toLowerCase()
    .replace(/^(?:for )?(?:(?:the )?next |앞으로 )?| ?(?:동안|간|치|짜리)?만?$/g, '');
  const [, number = '', word = ''] = SHAPE.exec(Object.hasOwn(IDIOMS, text) ? (IDIOMS[text] ?? '') : text) ?? [];
  const perUnit = UNITS.find(([pattern]) => pattern.test(word))?.[1];
  // A spelled-out number cannot take a one-letter unit: "am" is not one month, and 세일 ("sale") is not three days.
  if (!perUnit || (!Number(number) && /^[dwmy일]$/.test(word))) return undefined;
  const quantity = Number(number) || NUMBERS.findIndex((words) => words.includes(number)) + 1;
  return { count: quantity * perUnit.count, unit: perUnit.unit };
}

const INTERVALS = new Map<string | undefined, Length>([
  ['daily', { count: 1, unit: 'days' }],
  ['weekly', { count: 7, unit: 'days' }],
  ['biweekly', { count: 14, unit: 'days' }],
  ['monthly', { count: 1, unit: 'months' }],
  ['quarterly', { count: 3, unit: 'months' }],
  ['half_yearly', { count: 6, unit: 'months' }],
  ['yearly', { count: 12, unit: 'months' }],
]);

/** Adds a duration to a date. Undefined when the duration is in billing cycles and the billing interval is unknown. */
export function dateAfter(date: string, length: Length, interval?: string): string | undefined {
  const step = length.unit === 'cycles' ? INTERVALS.get(interval) : { ...length, count: 1 };
  if (!step) return undefined;
  const count = length.count * step.count;
  return step.unit === 'days' ? shiftDate(date, count) : shiftMonths(date, count);
}

/** Converts a duration to a number of billing cycles. Undefined unless the result is a whole number. */
export function cyclesIn({ count, unit }: Length, interval: string | undefined): number | undefined {
  if (unit === 'cycles') return count;
  const each = INTERVALS.get(interval);
  return each?.unit === unit && count % each.count === 0 ? count / each.count : undefined;
}
