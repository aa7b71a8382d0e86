const EMAIL = /([\p{L}\p{N}])[\p{L}\p{N}._%+-]{0,63}[@＠](?=[\p{L}\p{N}-]+\.)/gu;

const GAP = String.raw`[\s().\u2010-\u2015\u2212\u30fc~/_·•ㆍㅡ*에[\]\u200b-]{0,6}`;
const AREA = String.raw`(?:1\d|2|[3-6]\d|[78]0|50\d)`;
const START = String.raw`((?:\+|00)?82${GAP}(?:0${GAP})?${AREA}|0${AREA})`;
/** Letters may stand against a number, as in "Tel010…". Hexadecimal digits or an underscore make an id. */
const PHONE = new RegExp(
  String.raw`(?<!(?:\d|(?<!tel|hp|phone)_)[a-f]{0,24})${START}${GAP}\d{3,4}${GAP}(\d{4})(?![a-f]{0,24}\d)`,
  'gi',
);
/** A mobile number can also be spelt out, or have a gap anywhere. */
const LOOSE_MOBILE = new RegExp(String.raw`(0 ?1 ?0)(?:${GAP}\d){4}((?:${GAP}\d){4})`, 'g');

const SPOKEN = new Map([...'공일이삼사오육칠팔구'].map((word, digit) => [word, `${digit}`]));
for (const zero of '영빵oO') SPOKEN.set(zero, '0');

/** Both keep the length, so a place in the result is the same place in the text. */
const narrowed = (text: string) =>
  text.replace(/[\uff01-\uff5e]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0));
const spelt = (text: string) => narrowed(text).replace(/[가-힣oO]/g, (letter) => SPOKEN.get(letter) ?? letter);

function hide(
  text: string,
  reading: string,
  pattern: RegExp,
  counts: (found: string, at: number) => boolean = () => true,
): string {
  return [...reading.matchAll(pattern)].reduceRight((result, { 0: found, 1: start, 2: end = '', index }) => {
    if (!counts(text.slice(index, index + found.length), index)) return result;
    return `${result.slice(0, index)}${start}-••••-${end.replace(/\D/g, '')}${result.slice(index + found.length)}`;
  }, text);
}

/** Hides the email addresses and phone numbers in a text. */
export function maskContacts(text: string): string {
  const plain = hide(text, narrowed(text), PHONE);
  // Bare digits in a longer run are an id, and digits after digits are a date or an amount.
  const isPhone = (found: string, at: number) =>
    /\D/.test(found) && !/(?:\w|\d[,.-])$/.test(plain.slice(Math.max(0, at - 2), at));
  return hide(plain, spelt(plain), LOOSE_MOBILE, isPhone).replace(EMAIL, '$1•••@');
}

/** What buttons and lookups go by, and must stay whole. */
const NAMES_A_RECORD = /(?:^|_)(?:id|key|path|query)$|(?:Id|Keys?|Number)$/;

/** Everything that a channel sees is drawn from such a copy, so that no escaping or clipping can hide a number from the mask. */
export function withoutContacts<Data extends object>(data: Data): Data {
  const copy = structuredClone(data);
  const visit = (node: object) => {
    for (const [name, value] of Object.entries(node)) {
      if (NAMES_A_RECORD.test(name)) continue;
      if (typeof value === 'string') Reflect.set(node, name, maskContacts(value));
      else if (typeof value === 'object' && value !== null) visit(value);
    }
  };
  visit(copy);
  return copy;
}
