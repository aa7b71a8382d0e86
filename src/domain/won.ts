import { type ParseResult, plainLine, read, unreadable } from './text.js';

export const MAX_WON = 1_000_000_000;
export type AmountProblem = 'not_a_number' | 'ambiguous' | 'decimal_point' | 'negative' | 'too_large';

const HANGUL_DIGITS = '일이삼사오육칠팔구';
const UNITS = new Map(Object.entries({ 천: 1e3, 만: 1e4, 억: 1e8 }));
const SMALL = /^(?:(\d?)(천))?(?:(\d?)(백))?(?:(\d?)(십))?(\d*)$/;

/** Parses an amount of won in digits or Korean numerals (`30,000`, `3만`). Ambiguous input is refused. */
export function readAmount(typed: string): ParseResult<number, AmountProblem> {
  const text = plainLine(typed)
    .toLowerCase()
    // The won key of a Korean keyboard types a backslash on Windows.
    .replace(/^(?:[₩￦\\]|krw|금) ?/, '')
    .replace(/ ?(?:원 ?정?|won|krw|[₩￦])$/, '');
  if (/^[-−–—△▲]|^\(.*\)$|-$/.test(text) && /\d/.test(text)) return unreadable('negative');
  if (/^(?:영|무료|공짜|없음|(?:전액 ?)?면제|waived?)$/.test(text)) return read(0);
  // A point followed by three digits may be a thousands separator, so at most two decimals are accepted.
  const [, whole, fraction, unit = ''] = /^(0|[1-9]\d{0,3})\.(\d{1,2}) ?([천만억])$/.exec(text) ?? [];
  if (whole) return withinLimit(Math.round(Number(`${whole}.${fraction}`) * (UNITS.get(unit) ?? 0)));
  if (!/^[\d,. 일이삼사오육칠팔구십백천만억조]+$/.test(text)) return unreadable('not_a_number');
  if (text.includes('.')) return unreadable('decimal_point');
  if (/조|\d{16}/.test(text)) return unreadable('too_large');
  if (/[일이삼사오육칠팔구] ?[\d일이삼사오육칠팔구]|\d ?[일이삼사오육칠팔구]|[\d,] [\d,]/.test(text)) {
    return unreadable('ambiguous');
  }
  const numerals = text.match(/[\d,]+/g) ?? [];
  if (!numerals.every((numeral) => /^(?:0|[1-9]\d*|[1-9]\d{0,2}(?:,\d{3})+)$/.test(numeral))) {
    return unreadable('ambiguous');
  }
  const value = sumOfUnits(
    text.replace(/[, ]/g, '').replace(/[일이삼사오육칠팔구]/g, (digit) => `${HANGUL_DIGITS.indexOf(digit) + 1}`),
  );
  return value === undefined ? unreadable('ambiguous') : withinLimit(value);
}

const withinLimit = (value: number) => (value > MAX_WON ? unreadable('too_large') : read(value));

/** Parses a percentage such as `50%` or `반액` (half). `isOff` is true when it is worded as a discount: `30% 할인`. */
export function readPercent(typed: string): { percent: number; isOff: boolean } | undefined {
  const text = plainLine(typed).toLowerCase();
  if (/^(?:반액|반값|절반|반|half)$/.test(text)) return { percent: 50, isOff: false };
  const [, percent, off] = /^(\d{1,3}(?:\.\d)?) ?(?:%|퍼센트|퍼|프로|percent) ?(할인|감면|면제|off)?$/.exec(text) ?? [];
  return percent && Number(percent) <= 100 ? { percent: Number(percent), isOff: off !== undefined } : undefined;
}

/** Parses a percentage as the share of an amount that remains: `30%` gives 30, and `30% off` gives 70. */
export function readShare(typed: string): number | undefined {
  const read = readPercent(typed);
  return read && (read.isOff ? 100 - read.percent : read.percent);
}

/** A percentage of an amount, rounded down to a whole won. Calculates in tenths of a percent to avoid float errors. */
export const percentOf = (whole: number, percent: number) => Math.floor((whole * Math.round(percent * 10)) / 1000);

function sumOfUnits(text: string): number | undefined {
  const parts = /^(?:([^억만]*)억)?(?:([^억만]*)만)?([^억만]*)$/.exec(text);
  if (!parts) return undefined;
  const [, eok, man, rest = ''] = parts;
  // Refuses ambiguous forms: spoken, `1억 5천` means 150,000,000 and `2만 5` means 25,000, but read literally they are
  // 100,005,000 and 20,005.
  if (eok !== undefined && (man === '' || (man === undefined && rest !== ''))) return undefined;
  if (man !== undefined && /^\d{1,2}$/.test(rest)) return undefined;
  const count = (group?: string) => (group === undefined ? 0 : group === '' ? 1 : groupValue(group));
  const [eoks, mans, ones] = [count(eok), count(man), rest === '' ? 0 : groupValue(rest)];
  if (eoks === undefined || mans === undefined || ones === undefined) return undefined;
  if ((eok !== undefined && mans >= 1e4) || (man !== undefined && ones >= 1e4)) return undefined;
  return eoks * 1e8 + mans * 1e4 + ones;
}

function groupValue(group: string): number | undefined {
  const thousands = /^(\d+)천$/.exec(group);
  if (thousands) return Number(thousands[1]) * 1000;
  const parts = SMALL.exec(group);
  if (!parts) return undefined;
  const [, a, cheon, b, baek, c, sip, ones = ''] = parts;
  const lastUnit = sip ? 10 : baek ? 100 : cheon ? 1000 : Number.POSITIVE_INFINITY;
  if (Number(ones) >= lastUnit || (ones.length === 1 && (lastUnit === 100 || lastUnit === 1000))) return undefined;
  const times = (digit: string | undefined, unit: string | undefined) => (unit ? Number(digit || 1) : 0);
  return times(a, cheon) * 1000 + times(b, baek) * 100 + times(c, sip) * 10 + Number(ones);
}

const grouped = new Intl.NumberFormat('en-US');
export const formatNumber = (amount: number) => grouped.format(amount);
