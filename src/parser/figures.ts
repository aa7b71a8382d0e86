// Extracts amounts, cycles, durations and dates from a typed command, such as "10% for three months", to prefill a
// form.

import { readCycles } from '../domain/adjustment.js';
import { readLength } from '../domain/length.js';
import { readPeriod } from '../domain/periods.js';
import { readAmount, readPercent } from '../domain/won.js';
import type { Prefill } from '../ui/form.js';
import { WORDS_EXAMINED } from './tokens.js';

const MAX_PHRASE_TOKENS = 5;

/** Where to split Korean figures that are typed with no space before the next figure or the verb: 3개월10%할인. */
const WORD_BOUNDARIES = /(?<=%|\d개월|[\d천만]원|\d회차|[한두세]달|까지|부터)(?=\d|할인|감면|정지|일시|중지|추가|깎)/;

/**
 * Returns the phrase's amount or percentage. A bare number counts only when a real customer is named, and never with a
 * leading zero, which suggests a phone number.
 */
function amountIn(phrase: string, isNamed: boolean): string | undefined {
  const text = phrase.replace(
    /^(?:by|a|매달|매월|월|회차당) |(?:씩|[만을를])$(?<!\d만)| (?:a|per) (?:month|cycle|bill)$/g,
    '',
  );
  if (readPercent(text)?.isOff === false) return text;
  const won = text.replace(/^(\d+)k/i, '$1000');
  const isMoney = /^[₩￦]|(?:[원만천]|won)$|^\d{1,3}(?:,\d{3})+$/.test(won) || (isNamed && /^[1-9]\d{2,8}$/.test(won));
  return isMoney && /\d|^[만천]원$/.test(won) && readAmount(won).ok ? won : undefined;
}

function cyclesIn(phrase: string): string | undefined {
  const text = /^cycles? (.+)$/i.exec(phrase)?.[1] ?? (phrase.includes('회차') ? phrase.replace(/[에만]$/, '') : '');
  return readCycles(text).ok ? text : undefined;
}

/**
 * Whether a phrase is a point in time: a day, a month, or a delayed start such as "in two weeks", which is not a
 * duration.
 */
function isTime(phrase: string, today: string): boolean {
  const [, english, korean] = /^(?:in|after) (.+)$|^(.+?) ?[후뒤](?:에|부터)?$/i.exec(phrase) ?? [];
  if (readLength(english ?? korean ?? '')) return true;
  const text = phrase.replace(/ ?(?:말(?=까지)|분$|부터$)|^from /i, '').replace(/^till /i, 'until ');
  // A single English word is never a time: May and June may be names, and "all" or "month" names no date.
  const isLoneWord = /^(?:[a-z]+|전체)$/i.test(phrase);
  return !isLoneWord && !readLength(text.replace(/^.*(?:부터|~) ?/, '')) && readPeriod(text, today).ok;
}

type Qualifier = [Prefill['amountIs'], RegExp];

/** Words that say what the amount in a typed command is: a total, a new price, a rise or a cut. The first match wins. */
const AMOUNT_IS: Qualifier[] = [
  ['total', /(?:^| )(?:총|총액|합계|합쳐서?|(?:in )?total|altogether)(?= |\d|$)/i],
  ['result', /(?<=[\d원만천])(?:으로|로)(?= |$)|(?:^| )to(?= ₩?\d)/i],
  ['rise', /(?:^| )(?:인상|올[려리]\S*|increase|raise)(?= |$)|(?<=요금)(?=인상)/i],
  ['cut', /(?:^| )(?:인하|내[려리]\S*|reduce|lower|decrease)(?= |$)|(?<=요금)(?=인하)/i],
];

export function takeFigures(
  line: string[],
  today: string,
  isNamed: boolean,
  qualifiers: Qualifier[] = AMOUNT_IS,
): { figures: Prefill; rest: string[] } {
  const text = line.flatMap((token) => token.replace(/,$/, '').split(WORD_BOUNDARIES)).join(' ');
  const meanings = qualifiers.filter(([, pattern]) => pattern.test(text));
  const tokens = meanings
    .reduce((left, [, pattern]) => left.replace(pattern, ''), text)
    .split(' ')
    .filter(Boolean);
  const figures: Prefill = {};
  const read = (phrase: string): Prefill | undefined => {
    const [amount, cycles] = [amountIn(phrase, isNamed), cyclesIn(phrase)];
    if (amount) return figures.amount ? undefined : { amount };
    if (cycles) return figures.cycles ? undefined : { cycles };
    if (readLength(phrase)) return figures.length ? undefined : { length: phrase };
    // "Today" is consumed without setting a date, because an action starts today by default.
    if (/^(?:from )?today$|^오늘(?:부터)?$/i.test(phrase)) return {};
    return !figures.when && isTime(phrase, today) ? { when: phrase } : undefined;
  };

  const rest: string[] = [];
  for (let from = 0; from < tokens.length; ) {
    let to = Math.min(tokens.length, from + MAX_PHRASE_TOKENS) + 1;
    let found: Prefill | undefined;
    while (!found && from < WORDS_EXAMINED && --to > from) found = read(tokens.slice(from, to).join(' '));
    if (!found) rest.push(...tokens.slice(from, from + 1));
    Object.assign(figures, found);
    from = found ? to : from + 1;
  }
  const amountIs = meanings[0]?.[0];
  // Words such as "total" qualify an amount. With no amount they mean something else, so parse again and keep them.
  if (amountIs && !figures.amount) return takeFigures(line, today, isNamed, []);
  return { figures: { ...figures, ...(amountIs && { amountIs }) }, rest };
}
