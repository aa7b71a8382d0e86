import type { Range } from '../domain/query.js';
import { readAmount } from '../domain/won.js';
import { WORDS_EXAMINED } from './tokens.js';

/** A list's typed filters other than status, customer and period. */
export interface ListFilter {
  product?: string;
  amount?: Range;
  /** How long a bill is overdue, in days since its due date. */
  overdue?: Range;
  /** Filters by contract end date: within the typed period, or within `days` days. */
  ends?: { days?: number };
}

export const LIST_FILTERS = ['product', 'amount', 'overdue', 'ends'] as const;

/**
 * Whether a later filter discards a value of an earlier filter of the same kind. Adding an upper bound to a lower bound
 * does not.
 */
const overrules = (later: unknown, earlier: unknown) =>
  typeof earlier === 'string'
    ? later !== earlier
    : Object.entries(earlier ?? {}).some(([bound, value]) => Reflect.get(Object(later), bound) !== value);

const MAX_PHRASE_TOKENS = 6;

const COMPARISONS: [RegExp, (value: number) => Range][] = [
  [/^(?:at least |>=|≥) ?(.+)$|^(.+?) ?(?:\+|or more|이상)(?:인|의)?$/, (min) => ({ min })],
  [/^(?:at most |up to |<=|≤) ?(.+)$|^(.+?) ?(?:or less|이하)(?:인|의)?$/, (max) => ({ max })],
  [/^(?:over |above |more than |>) ?(.+)$|^(.+?) ?(?:초과|넘는|넘은|넘게)$/, (value) => ({ min: value + 1 })],
  [/^(?:under |below |less than |<) ?(.+)$|^(.+?) ?미만(?:인|의)?$/, (value) => ({ max: value - 1 })],
];

function compared(text: string, valueIn: (text: string) => number | undefined): Range | undefined {
  for (const [pattern, rangeOf] of COMPARISONS) {
    const [, after, before] = pattern.exec(text) ?? [];
    const value = (after ?? before) ? valueIn(after ?? before ?? '') : undefined;
    if (value !== undefined) return rangeOf(value);
  }
  return undefined;
}

function wonIn(text: string): number | undefined {
  const reading = /\d/.test(text)
    ? readAmount(text.replace(/짜리$/, '').replace(/^(\d+)k\b/, (_, count) => `${count}000`))
    : undefined;
  return reading?.ok ? reading.value : undefined;
}

/**
 * An amount needs a currency sign, a unit or thousands separators, because a bare number may be a status code, an id or
 * part of a phone number.
 */
const LOOKS_LIKE_MONEY = /^[₩￦]|(?:[원만]|won|짜리)$|^\d{1,3}(?:,\d{3})+$/;

function amountIn(phrase: string): Range | undefined {
  const [, label, text = ''] = /^((?:amount|price|금액)[:=]|between )?(.*)$/.exec(phrase) ?? [];
  const ends = text.split(/ ?(?:~|\.\.) ?| (?:and|to) /);
  const [min, max] = ends.map(wonIn);
  const isMoney = label !== undefined || ends.some((end) => LOOKS_LIKE_MONEY.test(end));
  if (isMoney && ends.length === 1 && min !== undefined) return { min, max: min };
  if (!isMoney || ends.length !== 2 || min === undefined || max === undefined) return compared(text, wonIn);
  // In 3~5만원, the first number takes the second's unit.
  const unit = /^\d{1,3}$/.test(ends[0] ?? '') && /^\d+ ?만/.test(ends[1] ?? '') ? 10_000 : 1;
  return { min: Math.min(min * unit, max), max: Math.max(min * unit, max) };
}

function daysIn(text: string): number | undefined {
  const [, count, unit = ''] = /^(\d{1,4}|한|두|세) ?(d|days?|일|w|weeks?|주일?|months?|개월|달)$/.exec(text) ?? [];
  const many = Number(count) || ' 한두세'.indexOf(count ?? ' ');
  return count ? many * (/^(?:m|개|달)/.test(unit) ? 30 : /^[w주]/.test(unit) ? 7 : 1) : undefined;
}

const OVERDUE = /^(?:overdue|연체.{0,2})$/i;

function overdueIn(phrase: string, neighbours: (string | undefined)[]): Range | undefined {
  const labelled = /^(?:overdue|연체)[:=](\d{1,4})\+?(?:d|일)?$/.exec(phrase)?.[1];
  const besideOverdue = neighbours.some((word) => OVERDUE.test(word ?? ''));
  // A number of up to three digits next to "unpaid" or "overdue" means days, since nobody asks for debts over ₩30.
  const besideUnpaid = besideOverdue || neighbours.some((word) => /^(?:unpaid|미납)$/i.test(word ?? ''));
  const bare = besideUnpaid && compared(phrase, (text) => (/^\d{1,3}$/.test(text) ? Number(text) : undefined));
  const [, from, to = ''] = /^(\d{1,4}) ?(?:-|~|to) ?(\d{1,4} ?(?:days|일))$/.exec(phrase) ?? [];
  if (bare || (besideUnpaid && from)) return bare || { min: Number(from), max: daysIn(to) };
  const min = labelled ? Number(labelled) : besideOverdue ? daysIn(phrase.replace(/^(?:by|for) |째$/, '')) : undefined;
  return min === undefined ? compared(phrase.replace(/^(\d+)\+ ?(\p{L}+)$/u, '$1$2+'), daysIn) : { min };
}

const ENDING = /^(?:ending|expiring|expires?|ends|만기(?: ?예정)?|끝나는|(?:만료|종료) ?(?:예정인?|되는|될|임박))$/;
const horizonIn = (phrase: string) =>
  daysIn(/^(?:within|in|(?:in the )?next) (.+)$|^(.+?) ?(?:이내|내|안)에?$/.exec(phrase)?.slice(1).join('') ?? '');

/** Splits Korean that has no space between a filter and the next word: 30일이상연체, 다음달만료예정. */
const splitJoinedFilters = (line: string[]) =>
  line.flatMap((token) =>
    token.split(
      /(?<=\d(?:일|개월|원|만)(?:이상|이하|초과|미만))(?=[가-힣]{2})|(?<=\d일|개월)(?=연체)|(?<=[달월주])(?=만료예정|만기)/,
    ),
  );

const mentionsContractEnd = (tokens: string[]) =>
  tokens.some(
    (token, at) =>
      token === '만료' || [token, `${token} ${tokens[at + 1]}`].some((text) => ENDING.test(text.toLowerCase())),
  );

/**
 * Reads the tokens from `from` up to `to` as one filter, merged with any earlier bounds in `narrowing`. `isEnding` says
 * that the command is about contract ends, so that "within 30 days" is read as how soon they end.
 */
function filterAt(
  tokens: string[],
  from: number,
  to: number,
  narrowing: ListFilter,
  isEnding: boolean,
): ListFilter | undefined {
  const phrase = tokens.slice(from, to).join(' ').toLowerCase();
  const product = to === from + 1 && /^(?:product|상품)[:=]"?(.+?)"?$/i.exec(tokens[from] ?? '')?.[1];
  if (product) return { product };
  if (ENDING.test(phrase)) return { ends: narrowing.ends ?? {} };
  const days = isEnding ? horizonIn(phrase) : undefined;
  if (days !== undefined) return { ends: { days } };
  const overdue = overdueIn(
    phrase,
    /^(?:last|past|최근|지난)$/i.test(tokens[from - 1] ?? '') ? [] : [tokens[from - 1], tokens[to]],
  );
  if (overdue) return { overdue: { ...narrowing.overdue, ...overdue } };
  const amount = amountIn(phrase);
  return amount && { amount: { ...narrowing.amount, ...amount } };
}

/**
 * Extracts the product, amount, days-overdue and contract-end filters from the tokens. `typed` has the words behind
 * each filter, and `rest` has the other tokens.
 */
export function takeListFilter(line: string[]) {
  const tokens = splitJoinedFilters(line);
  const narrowing: ListFilter = {};
  const typed: Partial<Record<keyof ListFilter, string>> = {};
  const isEnding = mentionsContractEnd(tokens);
  const rest: string[] = [];
  const overruled: string[] = [];
  for (let from = 0; from < tokens.length; ) {
    let to = Math.min(tokens.length, from + MAX_PHRASE_TOKENS) + 1;
    let found: ListFilter | undefined;
    while (!found && from < WORDS_EXAMINED && --to > from) found = filterAt(tokens, from, to, narrowing, isEnding);
    if (!found) rest.push(...tokens.slice(from, from + 1));
    for (const name of LIST_FILTERS.filter((one) => found?.[one])) {
      const [earlier, words] = [typed[name], tokens.slice(from, to).join(' ')];
      const replaces = earlier !== undefined && overrules(found?.[name], narrowing[name]);
      if (replaces) overruled.push(earlier);
      typed[name] = earlier && !replaces ? `${earlier} ${words}` : words;
    }
    Object.assign(narrowing, found);
    from = found ? to : from + 1;
  }
  return { narrowing, typed, overruled, rest };
}
