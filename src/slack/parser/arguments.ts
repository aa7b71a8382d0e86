import { distance } from 'fastest-levenshtein';
import type { Period } from '../../domain/dates.js';
import { mayNameSomeone } from '../../domain/names.js';
import { EARLIEST_DATE } from '../../domain/periods.js';
import { isId, phoneDigits } from '../../domain/text.js';
import { shiftDate } from '../../domain/time.js';
import type { Speaker } from './command-definition.js';
import type { Term } from './lexicon.js';
import { Misread, type ParsedWords, periodIn } from './parsed-words.js';
import type { Words } from './vocabulary.js';

// What commands use to read their arguments out of a line.

/** An id or a person. Which of the two a plain word is shows only when Bootpay is asked. */
export function targetIn({ rest, isNamed }: ParsedWords): string {
  const text = rest.join(' ');
  if (isNamed) return text;
  if (text === '') throw new Misread({ problem: 'missing' });
  const bare = text.replace(/[.,]$/, '');
  if (isId(bare) || mayNameSomeone(text)) return isId(bare) ? bare : text;
  throw new Misread(rest[1] === undefined ? { problem: 'id' } : { problem: 'unexpected', word: rest[1] });
}

export const isLikeAnId = (text: string) => isId(text) && /[\d_]/.test(text) && !phoneDigits(text);

/** A mistyped status must not be taken for a customer who has nothing. */
export function whoIn(parsed: ParsedWords, choices: Words[]): string | undefined {
  const isSlip = (word: string) =>
    /^-?\d{1,2}$|^bill_[a-z]+$/i.test(word) ||
    (word.length > 4 && choices.some(([english]) => distance(english, word.toLowerCase()) === 1));
  const word = parsed.rest.slice(Number(parsed.isNamed === true)).find(isSlip);
  if (word) throw new Misread({ problem: 'unexpected', word, choices });
  return parsed.rest.length > 0 ? targetIn(parsed) : undefined;
}

/** "all" narrows nothing. */
export function listPeriod({ period: text }: ParsedWords, { today }: Speaker, whole = false) {
  const period = text === undefined ? undefined : periodIn(text, today, whole);
  return period?.first === EARLIEST_DATE ? undefined : period;
}

const LOOKS_BACK = /\d{4}|last|past|since|yesterday|지난|저번|최근|작년|어제|^전/i;

/** For what lies ahead: a month or day with no year that ended more than `daysPast` ago means its next turn. */
export function comingPeriod(text: string, today: string, daysPast = 0): Period {
  const period = periodIn(text, today, true);
  const isPast = !LOOKS_BACK.test(text) && period.last < shiftDate(today, -daysPast);
  return isPast ? periodIn(text, shiftDate(today, 364), true) : period;
}

/** Where a list can look either way, a month with no year is the nearer one. */
export const nearestPeriod = (parsed: ParsedWords, speaker: Speaker) =>
  listPeriod(parsed, speaker) && comingPeriod(parsed.period ?? '', speaker.today, 183);

/** The one value that the terms give a filter. */
export function only<Key extends 'kind' | 'request' | 'subscription'>(terms: Term[], key: Key): Term[Key] {
  const [first, ...others] = terms.filter((term) => term[key]);
  const rival = others.find((term) => term[key] !== first?.[key]);
  if (rival) throw new Misread({ problem: 'unexpected', word: rival.word });
  return first?.[key];
}

/** The line's target, if that is an id and no customer's name. */
export const idTargetIn = (parsed: ParsedWords) =>
  parsed.rest.length > 0 && !parsed.isNamed && isLikeAnId(targetIn(parsed)) ? targetIn(parsed) : undefined;
