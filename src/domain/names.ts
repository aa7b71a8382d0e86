import { convertHangulToQwerty, convertQwertyToHangul } from 'es-hangul';
import { distance } from 'fastest-levenshtein';
import { isEmail, phoneDigits, phoneKey } from './text.js';

/**
 * Converts text typed on the wrong keyboard layout, between Korean and QWERTY. Pass only words: an id made of letters
 * would be converted too.
 */
export function onOtherKeyboard(text: string): string | undefined {
  try {
    if (/^[ㄱ-ㅣ가-힣]+$/.test(text)) return convertHangulToQwerty(text);
    const hangul = /^[a-z ]+$/i.test(text) ? convertQwertyToHangul(text) : '';
    return /^[가-힣 ]+$/.test(hangul) ? hangul : undefined;
  } catch {
    return undefined;
  }
}

const HONORIFIC = /(?<=..) ?(?:(?:고객|회원|사장|대표|선생)님?|님|씨)(?:께서?|에게|한테|[의이은을꺼거])?$/;
const PARTICLE = /(?<=[가-힣]{2})(?:에게|한테|[의이가은는을를꺼거])$/;
const AFTER_CONTACT = /(?<=[\da-z])(?:으로|에서|[로은는이가을를의])$/i;

export const withoutHonorific = (text: string) => text.replace(HONORIFIC, '');

/**
 * The spellings of a typed name to search for, best first. A Korean name can end in a syllable that is also a
 * grammatical particle (김지은), so the name is tried both with and without that ending.
 */
export function spellingsOf(typed: string): string[] {
  const contact = typed.replace(AFTER_CONTACT, '');
  const digits = phoneKey(typed) ?? phoneDigits(contact);
  if (digits) return [digits];
  if (isEmail(contact)) return [contact];
  const joined = /^[가-힣 ]+$/.test(typed) ? typed.replaceAll(' ', '') : typed;
  const withoutTitle = withoutHonorific(joined);
  const bare = withoutTitle === joined ? joined.replace(PARTICLE, '') : withoutTitle;
  const retyped = onOtherKeyboard(/^[a-z ]+$/i.test(typed) ? joined.replaceAll(' ', '') : '');
  return [...new Set([typed, joined, bare, retyped ?? typed])];
}

/** Whether a three-syllable word may be a whole name, or a shorter name with a particle: 김지은, or 김지 and 은. */
export const endsInDoubt = (typed: string) => /^[가-힣]{2}[은이]$/.test(typed);

/**
 * The number of typos (edit distance) between two names. Hangul is compared by its letters (ㅎㅗㅇ), not by syllables,
 * because typos happen per keystroke.
 */
export function typosBetween(typed: string, known: string): number {
  const [a, b] = [typed.normalize('NFD'), known.normalize('NFD')];
  const edits = distance(a, b);
  // Swapping two neighbouring letters is two edits, but one typo.
  const isSwap =
    edits === 2 && [...a].some((_, at) => a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b);
  return isSwap ? 1 : edits;
}

/** The most typos that a text can have and still count as a near match for `known`. */
export const typosAllowed = (known: string) => {
  const { length } = known.normalize('NFD');
  return length >= 7 ? 2 : Number(length >= 4);
};
