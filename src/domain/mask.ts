import { toHalfWidth } from './text.js';

const EMAIL = /([\p{L}\p{N}])[\p{L}\p{N}._%+-]{0,63}[@＠](?=[\p{L}\p{N}-]+\.)/gu;

const GAP = String.raw`[\s().\u2010-\u2015\u2212\u30fc~/_·•ㆍㅡ*에[\]\u200b-]{0,6}`;
const AREA = String.raw`(?:1\d|2|[3-6]\d|[78]0|50\d)`;
const START = String.raw`((?:\+|00)?82${GAP}(?:0${GAP})?${AREA}|0${AREA})`;
/**
 * Matches a Korean phone number, even directly after letters, as in "Tel010…". Digits next to hexadecimal characters or
 * after an underscore are taken to be part of an id.
 */
const PHONE = new RegExp(
  String.raw`(?<!(?:\d|(?<!tel|hp|phone)_)[a-f]{0,24})${START}${GAP}\d{3,4}${GAP}(\d{4})(?![a-f]{0,24}\d)`,
  'gi',
);
/** Matches a mobile number with separators between any of its digits. Also used for numbers spelled out in words. */
const LOOSE_MOBILE = new RegExp(String.raw`(0 ?1 ?0)(?:${GAP}\d){4}((?:${GAP}\d){4})`, 'g');

const SPOKEN = new Map([...'공일이삼사오육칠팔구'].map((word, digit) => [word, `${digit}`]));
for (const zero of '영빵oO') SPOKEN.set(zero, '0');

/** Keeps the text's length, as `toHalfWidth` does, so an index in the result is also valid in the original text. */
const spokenToDigits = (text: string) =>
  toHalfWidth(text).replace(/[가-힣oO]/g, (letter) => SPOKEN.get(letter) ?? letter);

function maskMatches(
  text: string,
  normalised: string,
  pattern: RegExp,
  shouldMask: (found: string, at: number) => boolean = () => true,
): string {
  let [masked, from] = ['', 0];
  for (const { 0: found, 1: start, 2: end = '', index } of normalised.matchAll(pattern)) {
    if (!shouldMask(text.slice(index, index + found.length), index)) continue;
    masked += `${text.slice(from, index)}${start}-••••-${end.replace(/\D/g, '')}`;
    from = index + found.length;
  }
  return masked + text.slice(from);
}

/** Masks the email addresses and phone numbers in a text. */
export function maskContacts(text: string): string {
  const plain = maskMatches(text, toHalfWidth(text), PHONE);
  // A run of digits with no separator is taken for an id, and digits that continue a number for a date or an amount.
  const isPhone = (found: string, at: number) =>
    /\D/.test(found) && !/(?:\w|\d[,.-])$/.test(plain.slice(Math.max(0, at - 2), at));
  return maskMatches(plain, spokenToDigits(plain), LOOSE_MOBILE, isPhone).replace(EMAIL, '$1•••@');
}

/**
 * Matches the names of fields that hold ids and keys. Buttons and lookups depend on those, so they are never masked.
 */
const ID_FIELD = /(?:^|_)(?:id|key|path|query)$|(?:Id|Keys?|Number)$/;

/**
 * Returns a deep copy with emails and phone numbers masked. Channel messages are rendered from this masked data,
 * because escaping or truncating first could change a number so that the mask misses it.
 */
export function withoutContacts<Data extends object>(data: Data): Data {
  const copy = structuredClone(data);
  const visit = (node: object) => {
    for (const [name, value] of Object.entries(node)) {
      if (ID_FIELD.test(name)) continue;
      if (typeof value === 'string') Reflect.set(node, name, maskContacts(value));
      else if (typeof value === 'object' && value !== null) visit(value);
    }
  };
  visit(copy);
  return copy;
}
