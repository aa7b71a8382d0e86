import { convertHangulToQwerty, convertQwertyToHangul } from 'es-hangul';
import { distance } from 'fastest-levenshtein';
import { isEmail, phoneKey } from './text.js';

/** What the same keys give on the other layout. Only for words, since it would convert an id as readily. */
export function onOtherKeyboard(text: string): string | undefined {
  try {
    if (/^[ㄱ-ㅣ가-힣]+$/.test(text)) return convertHangulToQwerty(text);
    const hangul = /^[a-z ]+$/i.test(text) ? convertQwertyToHangul(text) : '';
    return /^[가-힣 ]+$/.test(hangul) ? hangul : undefined;
  } catch {
    return undefined;
  }
}

/** Anything with a letter may be a name, unless it has a character that only a path or a query would have. */
export const mayNameSomeone = (text: string) =>
  isEmail(text) ||
  phoneKey(text) !== undefined ||
  (/\p{L}.*\p{L}|\p{L}\d|\d\p{L}|[가-힣]/u.test(text) && !/[/\\?#%=]/.test(text));

const HONORIFIC = /(?<=..) ?(?:(?:고객|회원|사장|대표|선생)님?|님|씨)(?:께서?|에게|한테|[의이은을꺼거])?$/;
const PARTICLE = /(?<=[가-힣]{2})(?:에게|한테|[의이가은는을를꺼거])$/;

export const withoutHonorific = (text: string) => text.replace(HONORIFIC, '');

/** What to search for, best first. A name can end like a particle (김지은), so each is tried and none is assumed. */
export function spellingsOf(typed: string): string[] {
  const digits = phoneKey(typed);
  if (digits) return [digits];
  const joined = /^[가-힣 ]+$/.test(typed) ? typed.replaceAll(' ', '') : typed;
  const polite = withoutHonorific(joined);
  const bare = polite === joined ? joined.replace(PARTICLE, '') : polite;
  const retyped = onOtherKeyboard(/^[a-z ]+$/i.test(typed) ? joined.replaceAll(' ', '') : '');
  return [...new Set([typed, joined, bare, retyped ?? typed])];
}

/** The ending that `spelling` took for a particle, where it may as well have been the last syllable of a name. */
export function doubtfulEnding(typed: string, spelling: string): string | undefined {
  const joined = typed.replaceAll(' ', '');
  const isParticle =
    joined.replace(PARTICLE, '') === spelling && joined !== spelling && withoutHonorific(joined) === joined;
  return isParticle && spelling.length < 3 ? joined.slice(spelling.length) : undefined;
}

/** How many slips lie between two names. Hangul is compared letter by letter (ㅎㅗㅇ), as that is how it is mistyped. */
export function slipsBetween(typed: string, known: string): number {
  const [a, b] = [typed.normalize('NFD'), known.normalize('NFD')];
  const isSwap =
    a.length === b.length &&
    [...a].some((_, at) => a.slice(0, at) + a.charAt(at + 1) + a.charAt(at) + a.slice(at + 2) === b);
  return Math.min(distance(a, b), isSwap ? 1 : Number.POSITIVE_INFINITY);
}

/** The most slips that still count as a near miss of `known`. */
export const slipsAllowed = (known: string) => {
  const { length } = known.normalize('NFD');
  return length >= 7 ? 2 : Number(length >= 4);
};
