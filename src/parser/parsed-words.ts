import type { DateProblem, Period } from '../domain/dates.js';
import { onOtherKeyboard } from '../domain/names.js';
import { readPeriod } from '../domain/periods.js';
import { phoneDigits, readId } from '../domain/text.js';
import type { Prefill } from '../ui/form.js';
import { isLikeAName, type Lexicon, type Tail, type Term } from './lexicon.js';
import { type ListFilter, takeListFilter } from './list-filters.js';
import { WORDS_EXAMINED } from './tokens.js';
import type { Words } from './vocabulary.js';

export type Mistake =
  | { problem: 'too_long' | 'missing' | 'id' }
  | { problem: 'period'; cause: DateProblem | 'backwards' }
  | { problem: 'unexpected'; word: string; choices?: Words[] };

/** Thrown when a typed argument is invalid. `Parser.read` catches it, so argument readers need not return errors. */
export class Misread extends Error {
  constructor(readonly mistake: Mistake) {
    super(mistake.problem);
  }
}

/**
 * A typed command, sorted into known terms, a period, filters and leftover words. The order of these parts is not kept.
 */
export interface ParsedWords {
  terms: Term[];
  /**
   * The period as typed. Each command resolves it, because "this month" ends today for some lists and at the month's
   * end for others.
   */
  period?: string;
  labels: { userId?: string; orderId?: string; invoiceId?: string };
  narrowing: ListFilter;
  /** The typed words behind each filter in `narrowing`, so that a reply can quote a filter that was ignored. */
  narrowedBy: Partial<Record<keyof ListFilter, string>>;
  /**
   * True if `rest` begins with a real customer's name, which must then not be treated as an id even if it looks like
   * one.
   */
  isNamed?: boolean;
  /** True if the text has release 0.1's syntax: the command first, with no period and no matched customer name. */
  isPlain?: boolean;
  /** For a command that opens a form: the typed amounts, cycles and dates to prefill the form with. */
  figures?: Prefill;
  /** The typed words of filters that were replaced by a later filter of the same kind. */
  overruled?: string[];
  /** The words that were not recognised: a customer's name, an id, or a typo. */
  rest: string[];
}

function idIn(word: string): string {
  const id = readId(word.replace(/[.,]$/, ''));
  if (!id.ok) throw new Misread({ problem: 'id' });
  return id.value;
}

export function periodIn(text: string, today: string, whole = false): Period {
  const period = readPeriod(text, today, { whole });
  if (!period.ok) throw new Misread({ problem: 'period', cause: period.problem });
  return period.value;
}

const LABELS = [
  ['userId', /^(?:user|customer|고객|사용자)[:=](.*)$/i],
  ['orderId', /^(?:order|주문)[:=](.*)$/i],
  ['invoiceId', /^(?:invoice|청구서|인보이스)[:=](.*)$/i],
] as const;

const LONGEST_PERIOD = 7;
/** A period may end at any syllable of run-on Korean, so the search for one is bounded in characters as well. */
const CHARACTERS_EXAMINED = 200;
/**
 * Text that looks like a date is treated as a period even when it is invalid, so it is never taken for an id or a name.
 */
const LIKE_A_DATE = /^(?:[12]\d{3}[-./]\d{1,2}(?:[-./]\d{1,2})?|\d{1,2}\/\d{1,2}|\d+[년월일].*|[\d./-]+(?:~|\.\.).*)$/;

/** Question words and endings. A typed command that has one is treated as a question, so it never opens an action's form. */
const QUESTION =
  /^(?:뭐|뭔|왜|언제|누[가구]|어떻|어디|무슨|몇|사유|이유|reason)|(?:나요|까요|인가요?|[았었했]?[는은]지|[냐니]\?)$/i;

export const parseFreeText = (rest: string[]): ParsedWords => ({
  terms: [],
  labels: {},
  narrowing: {},
  narrowedBy: {},
  rest,
});

interface WordContext {
  lexicon: Lexicon;
  today: string;
  /** True if the whole typed command is a single word. */
  isLoneWord: boolean;
}

export function parseWords(
  line: string[],
  lexicon: Lexicon,
  today: string,
  isLoneWord = line.length === 1,
): ParsedWords {
  const { narrowing, typed: narrowedBy, overruled, rest: typed } = takeListFilter(line);
  const parsed: ParsedWords = { ...parseFreeText([]), narrowing, narrowedBy, overruled };
  takeTokens(parsed, withoutPunctuation(typed, lexicon), { lexicon, today, isLoneWord });
  const asks = typed.at(-1)?.endsWith('?') || parsed.rest.some((word) => QUESTION.test(word));
  if (!isLoneWord && asks) parsed.terms.push({ word: '?', filler: 'asking' });
  return withPhoneNumberJoined(parsed, typed);
}

/** Splits comma-separated keywords, and strips trailing punctuation and possessives from the other tokens. */
const withoutPunctuation = (typed: string[], lexicon: Lexicon) =>
  typed.flatMap((token) => {
    const parts = token.split(',').filter(Boolean);
    return parts.length > 1 && parts.some((part) => lexicon.term(part))
      ? parts
      : token.replace(/(?<=[\p{L}\d])(?:'s|[?!,]+)$|(?<=[가-힣])\.$/u, '');
  });

/** Consumes `tokens` from the front, adding each name, period, two-word term or single word to `parsed`. */
function takeTokens(parsed: ParsedWords, tokens: string[], context: WordContext): void {
  const tails = tokens
    .slice(0, WORDS_EXAMINED)
    .filter((_, at) => tokens.slice(0, at).join('').length < CHARACTERS_EXAMINED)
    .map((token) => context.lexicon.tailsOf(token, { afterWord: true }));
  const count = tokens.length;
  while (tokens.length > 0) {
    const [word = '', next] = tokens;
    if (isAName(word, next, context.lexicon)) {
      parsed.rest.push(...tokens.splice(0, 1));
      continue;
    }
    const pair = next && /^\p{L}/u.test(word) ? context.lexicon.term(word + next) : undefined;
    const length = takePeriod(parsed, tokens, tails.slice(count - tokens.length), context) || (pair ? 2 : 0);
    if (length === 0) takeWord(parsed, word, context);
    else if (pair && length === 2 && !parsed.period?.startsWith(word))
      parsed.terms.push({ ...pair, word: `${word} ${next}` });
    tokens.splice(0, length || 1);
  }
}

/**
 * Stores the longest period that begins the tokens in `parsed`, and returns how many tokens it spans, or 0 for none.
 * `tails` has the known endings of each token that may be part of it.
 */
function takePeriod(
  parsed: ParsedWords,
  tokens: string[],
  tails: Tail[][],
  { today, isLoneWord }: WordContext,
): number {
  if (parsed.period !== undefined) return 0;
  const isPeriod = (text: string) => !/^-?\d+(?: -?\d+)+$/.test(text) && readPeriod(text, today).ok;
  for (let length = Math.min(LONGEST_PERIOD, tails.length); length > 0; length--) {
    const phrase = tokens.slice(0, length).join(' ');
    const lastStart = phrase.length - (tokens[length - 1]?.length ?? 0);
    // Korean may join the period to the next word (12월청구, 지난 달에), so prefixes of the last token are tried too.
    for (const { at, terms } of tails[length - 1] ?? []) {
      const end = lastStart + at;
      if (end <= phrase.lastIndexOf(' ') + 1 || !isPeriod(phrase.slice(0, end))) continue;
      // A month typed alone that is also a first name, such as May or April, is treated as a name.
      if (isLoneWord && /^(?:april|may|june|august|jan|jun)$/i.test(phrase)) return 0;
      parsed.period = phrase.slice(0, end);
      parsed.terms.push(...terms);
      return length;
    }
  }
  return 0;
}

/** Adds one word to `parsed`: as a labelled id, as known terms, as part of the period, or as a leftover word. */
function takeWord(parsed: ParsedWords, word: string, { lexicon, today }: WordContext): void {
  const label = LABELS.find(([, pattern]) => pattern.test(word));
  const alone = word.includes(' ') ? undefined : lexicon.term(word);
  const terms = alone ? [alone] : (lexicon.split(word) ?? onOtherLayout(word, lexicon));
  if (label) parsed.labels[label[0]] = idIn(label[1].exec(word)?.[1] ?? '');
  else if (terms) parsed.terms.push(...terms);
  // No command compares two periods, so a second period becomes a leftover word and is reported as ignored.
  else if (
    parsed.period &&
    parsed.rest.length < WORDS_EXAMINED &&
    [word, parsed.period].every((text) => readPeriod(text, today).ok) &&
    !readPeriod(`${parsed.period} ${word}`, today).ok
  )
    parsed.rest.push(word);
  else if (LIKE_A_DATE.test(word) && !phoneDigits(word))
    parsed.period = [parsed.period, word].filter(Boolean).join(' ');
  else {
    const [name, tail] = splitNameFromWords(word, lexicon);
    parsed.rest.push(name);
    parsed.terms.push(...tail);
  }
}

/** Rejoins a phone number typed with spaces (+82 10 0000 1234), whose parts can be mistaken for status codes. */
function withPhoneNumberJoined(parsed: ParsedWords, typed: string[]): ParsedWords {
  const digits = typed.filter((token) => /^[+\d(][\d()-]*$/.test(token));
  if (digits.length < 2 || !phoneDigits(digits.join(' '))) return parsed;
  return {
    ...parsed,
    terms: parsed.terms.filter(({ word }) => !digits.includes(word)),
    rest: [...parsed.rest.filter((word) => !digits.includes(word)), digits.join(' ')],
  };
}

/** Whether a word is a person's name although it resembles a command or a month, as in Bill Park or May Kim. */
const isAName = (word: string, next: string | undefined, lexicon: Lexicon) =>
  (isLikeAName(word) && !lexicon.term(word)) ||
  (/^(?:Bill|Jan|April|May|June?|August)$/.test(word) && /^[A-Z][a-z]+$/.test(next ?? '') && !lexicon.term(next ?? ''));

/**
 * Reads a word that was typed with the wrong keyboard layout: `eorl` is 대기, and `ㅗ디ㅔ` is help. The result must include
 * a command or a filter word, so that names are not converted by accident.
 */
function onOtherLayout(word: string, lexicon: Lexicon): Term[] | undefined {
  const other = onOtherKeyboard(word);
  const term = other && lexicon.term(other);
  const terms = term ? [term] : other ? lexicon.split(other) : undefined;
  return terms?.some(({ command, filler }) => command || !filler) ? terms : undefined;
}

/**
 * Splits a name from known words typed after it without a space, as in 홍길동청구내역. The name must have at least two
 * characters, so 김인수 is not split into 김 and 인수.
 */
function splitNameFromWords(word: string, lexicon: Lexicon): [string, Term[]] {
  const tail = lexicon
    .tailsOf(word)
    .findLast(
      ({ at, terms }) => at >= 2 && at <= word.length - 2 && terms.some(({ command, filler }) => command || !filler),
    );
  return tail ? [word.slice(0, tail.at), tail.terms] : [word, []];
}
