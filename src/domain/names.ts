import { convertHangulToQwerty, convertQwertyToHangul } from 'es-hangul';
import { isEmail, phoneDigits } from './text.js';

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

export const mayNameSomeone = (text: string) =>
  isEmail(text) ||
  phoneDigits(text) !== undefined ||
  /^[\d -]{4,}$/.test(text) ||
  (/^[\p{L}\p{N} .'()&·_-]+$/u.test(text) && /\p{L}\p{L}|[가-힣]/u.test(text));

/**
 * What to search for, best first. A name can end like a particle (김지은), so each is tried and none is assumed.
 * Bootpay keeps phone numbers as bare digits.
 */
export function spellingsOf(typed: string): string[] {
  const digits = phoneDigits(typed) ?? (/^\d[\d -]+\d$/.test(typed) ? typed.replace(/\D/g, '') : undefined);
  if (digits) return [digits];
  const joined = /^[가-힣 ]+$/.test(typed) ? typed.replaceAll(' ', '') : typed;
  const polite = joined.replace(
    /(?<=..) ?(?:(?:고객|회원|사장|대표|선생)님?|님|씨)(?:께서?|에게|한테|[의이은을꺼거])?$/,
    '',
  );
  const bare = polite === joined ? joined.replace(/(?<=[가-힣]{2})(?:에게|한테|[의이가은는을를꺼거])$/, '') : polite;
  return [
    ...new Set([
      typed,
      joined,
      bare,
      onOtherKeyboard(/^[a-z ]+$/i.test(typed) ? joined.replaceAll(' ', '') : '') ?? typed,
    ]),
  ];
}
