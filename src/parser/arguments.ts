// Helpers that a command's `read` uses to get its arguments from the parsed words.

import { distance } from 'fastest-levenshtein';
import type { Period } from '../domain/dates.js';
import { mayNameSomeone } from '../domain/names.js';
import { EARLIEST_DATE } from '../domain/periods.js';
import { isId, phoneDigits } from '../domain/text.js';
import { shiftDate } from '../domain/time.js';
import type { Speaker } from './command-definition.js';
import type { Term } from './lexicon.js';
import { Misread, type ParsedWords, periodIn } from './parsed-words.js';
import type { Words } from './vocabulary.js';

/**
 * The id or customer that a command is about. Only a later search can tell which of the two a plain word is. Throws
 * `Misread` if the target is missing or invalid.
 */
export function targetIn({ rest, isNamed }: ParsedWords): string {
  const text = rest.join(' ');
  if (isNamed) return text;
  if (text === '') throw new Misread({ problem: 'missing' });
  const bare = text.replace(/[.,]$/, '');
  if (isId(bare) || mayNameSomeone(text)) return isId(bare) ? bare : text;
  throw new Misread(rest[1] === undefined ? { problem: 'id' } : { problem: 'unexpected', word: rest[1] });
}

export const isLikeAnId = (text: string) => isId(text) && /[\d_]/.test(text) && !phoneDigits(text);

/**
 * The customer or id that a list is filtered by, if any. Throws `Misread` for what looks like a mistyped status, which
 * would otherwise be searched for as a customer.
 */
export function whoIn(parsed: ParsedWords, choices: Words[]): string | undefined {
  const isMistypedStatus = (word: string) =>
    /^-?\d{1,2}$|^bill_[a-z]+$/i.test(word) ||
    (word.length > 4 && choices.some(([english]) => distance(english, word.toLowerCase()) === 1));
  const word = parsed.rest.slice(Number(parsed.isNamed === true)).find(isMistypedStatus);
  if (word) throw new Misread({ problem: 'unexpected', word, choices });
  return parsed.rest.length > 0 ? targetIn(parsed) : undefined;
}

/** A list's period, or undefined if none or "all" was typed. With `whole`, "this month" runs to the month's end. */
export function listPeriod({ period: text }: ParsedWords, { today }: Speaker, whole = false) {
  const period = text === undefined ? undefined : periodIn(text, today, whole);
  return period?.first === EARLIEST_DATE ? undefined : period;
}

const LOOKS_BACK = /\d{4}|last|past|since|yesterday|지난|저번|최근|작년|어제|^전/i;

/**
 * Reads a period for future events. A month or day typed without a year means next year's if it ended more than
 * `daysPast` days ago.
 */
export function comingPeriod(text: string, today: string, daysPast = 0): Period {
  const period = periodIn(text, today, true);
  const isPast = !LOOKS_BACK.test(text) && period.last < shiftDate(today, -daysPast);
  return isPast ? periodIn(text, shiftDate(today, 364), true) : period;
}

/** Reads a period that may be past or future. A month typed without a year means its nearest occurrence. */
export const nearestPeriod = (parsed: ParsedWords, speaker: Speaker) =>
  listPeriod(parsed, speaker) && comingPeriod(parsed.period ?? '', speaker.today, 183);

/** The value that the terms give the filter `key`. Throws `Misread` if two terms give different values. */
export function singleValue<Key extends 'kind' | 'request' | 'subscription'>(terms: Term[], key: Key): Term[Key] {
  const [first, ...others] = terms.filter((term) => term[key]);
  const conflicting = others.find((term) => term[key] !== first?.[key]);
  if (conflicting) throw new Misread({ problem: 'unexpected', word: conflicting.word });
  return first?.[key];
}

/** The command's target if it looks like an id and is not a known customer's name; otherwise undefined. */
export const idTargetIn = (parsed: ParsedWords) =>
  parsed.rest.length > 0 && !parsed.isNamed && isLikeAnId(targetIn(parsed)) ? targetIn(parsed) : undefined;
