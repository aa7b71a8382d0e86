/** The result of parsing text that a person typed. */
export type ParseResult<Value, Problem> = { ok: true; value: Value } | { ok: false; problem: Problem };
export const read = <Value>(value: Value) => ({ ok: true, value }) as const;
export const unreadable = <const Problem>(problem: Problem) => ({ ok: false, problem }) as const;

/**
 * Normalises to NFC and removes control and text-direction characters, which can disguise text or break a database
 * write.
 */
export const tidy = (text: string) =>
  text
    // Normalising takes quadratic time in a run of combining marks, and no script needs this many.
    .replace(/(\p{M}{30})\p{M}+/gu, '$1')
    .normalize('NFC')
    .replace(/[^\P{Cc}\n\t]|[\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]|[\ufe00-\ufe0d]|\p{Cs}/gu, '')
    .trim();

/** Converts full-width characters to ASCII, keeping the text's length. */
export const toHalfWidth = (text: string) =>
  text.replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));

/**
 * Collapses text to one line and converts full-width characters to ASCII. Avoids NFKC, which turns `10²` into `102`.
 */
export const plainLine = (text: string) =>
  // The parser passes every run of words to several readers, and nearly all of them are already plain.
  !/[^ -~가-힣]|^ | $| {2}/.test(text) ? text : toHalfWidth(tidy(text)).replace(/\s+/g, ' ');

/** Truncates text to `max` UTF-16 units with an ellipsis, without splitting a surrogate pair. */
export const clip = (text: string, max: number) =>
  text.length <= max ? text : `${text.slice(0, max - 1).replace(/[\ud800-\udbff]$/, '')}…`;

/** Removes the surrounding quotes and Slack formatting marks that pasted text often has. */
export const unwrap = (text: string) =>
  (/[^`*~"'“”‘’](?:.*[^`*~"'“”‘’])?/s.exec(text)?.[0] ?? '').replace(/^_([^_].*)_$/, '$1');

/** Whether a text is an id that is safe as one URL path segment: it cannot be `.` or `..`, and has no separator. */
export const isId = (text: string) => /^[A-Za-z0-9][\w.-]{0,99}$/.test(text);

export function readId(typed: string): ParseResult<string, 'id'> {
  const id = unwrap(plainLine(typed));
  return isId(id) ? read(id) : unreadable('id');
}

export const isEmail = (text: string) => /^[^\s@]+@[^\s@][^\s@.]*\.[^\s@]+$/.test(text);

/** The separators ignored in phone numbers: Unicode spaces, dashes, other punctuation and invisible characters. */
const PHONE_GAPS = /[\p{Z}\p{Dash}\p{P}\p{C}\p{M}]/gu;

/** The digits of a Korean phone number in domestic format. Undefined if the text is not a Korean phone number. */
export function phoneDigits(typed: string): string | undefined {
  const digits = plainLine(typed)
    .replace(PHONE_GAPS, '')
    .replace(/^(?:\+82|0082|82(?=0?1\d{8,9}$))0?/, '0');
  return /^0\d{8,10}$/.test(digits) ? digits : undefined;
}

/** Whether a text looks like a record's id, and not like a name or a phone number. */
export const isLikeAnId = (text: string) => isId(text) && /[\d_]/.test(text) && !phoneDigits(text);

/** Normalises a phone number for comparison, including foreign and partial numbers. Undefined for any other text. */
export const phoneKey = (text: string) =>
  phoneDigits(text) ?? /^\+?(\d{4,15})$/.exec(plainLine(text).replace(PHONE_GAPS, ''))?.[1];

/** Formats the digits of a Korean phone number with hyphens, as in `010-1234-5678`. */
export const hyphenated = (digits: string) => digits.replace(/^(02|\d{3})(\d{3,4})(\d{4})$/, '$1-$2-$3');

/**
 * Normalises a name for comparison: ignores case, spaces, punctuation and invisible characters, and treats ㈜ as (주).
 */
export function nameKey(text: string): string {
  const folded = text.normalize('NFKC').toLowerCase();
  return folded.replace(/[\p{Z}\p{P}\p{C}]/gu, '') || folded.trim();
}
