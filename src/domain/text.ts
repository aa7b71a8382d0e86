/** The result of reading something a person typed. */
export type ParseResult<Value, Problem> = { ok: true; value: Value } | { ok: false; problem: Problem };
export const read = <Value>(value: Value) => ({ ok: true, value }) as const;
export const unreadable = <const Problem>(problem: Problem) => ({ ok: false, problem }) as const;

/** Composes Hangul and drops control and direction marks, which can disguise text or break a database write. */
export const tidy = (text: string) =>
  text
    .normalize('NFC')
    .replace(/[^\P{Cc}\n\t]|[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]|\p{Cs}/gu, '')
    .trim();

/** One line with full-width forms made ASCII. Not NFKC, which would turn `10²` into `102`. */
export const plainLine = (text: string) =>
  tidy(text)
    .replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\s+/g, ' ');

/** At most `max` UTF-16 units, never ending in half a surrogate pair. */
export const clip = (text: string, max: number) =>
  text.length <= max ? text : `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, '')}…`;

/** Removes the quotes and Slack emphasis that come along with a paste. */
export const unwrap = (text: string) => text.replace(/^[`*~"'“”‘’]+|[`*~"'“”‘’]+$/g, '').replace(/^_([^_].*)_$/, '$1');

/** Safe as one URL path segment: it cannot be `.` or `..`, and has no separator. */
export const isId = (text: string) => /^[A-Za-z0-9][\w.-]{0,99}$/.test(text);

export function readId(typed: string): ParseResult<string, 'id'> {
  const id = unwrap(plainLine(typed));
  return isId(id) ? read(id) : unreadable('id');
}

export const isEmail = (text: string) => /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(text);

/** Spaces, dashes, other punctuation and invisible marks, by Unicode's classes. */
const PHONE_GAPS = /[\p{Z}\p{Dash}\p{P}\p{C}]/gu;

/** The digits of a Korean phone number in domestic form, if the text is one. */
export function phoneDigits(typed: string): string | undefined {
  const digits = plainLine(typed)
    .replace(PHONE_GAPS, '')
    .replace(/^(?:\+82|0082|82(?=0?1\d{8,9}$))0?/, '0');
  return /^0\d{8,10}$/.test(digits) ? digits : undefined;
}

/** The form in which phone numbers are compared, foreign and partial ones too. Undefined if the text is not one. */
export const phoneKey = (text: string) =>
  phoneDigits(text) ?? /^\+?(\d{4,15})$/.exec(plainLine(text).replace(PHONE_GAPS, ''))?.[1];

/** A Korean number as it is usually written. */
export const hyphenated = (digits: string) => digits.replace(/^(02|\d{3})(\d{3,4})(\d{4})$/, '$1-$2-$3');

/** The form in which names are compared: without case, spaces, punctuation or invisible marks, and with ㈜ as (주). */
export function nameKey(text: string): string {
  const folded = text.normalize('NFKC').toLowerCase();
  return folded.replace(/[\p{Z}\p{P}\p{C}]/gu, '') || folded.trim();
}
