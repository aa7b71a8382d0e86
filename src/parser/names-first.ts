// Matches typed text against real customer and product names before parsing it, because a customer's name can be any
// word, including a command.

import { withoutHonorific } from '../domain/names.js';
import { readPeriod } from '../domain/periods.js';
import { isEmail, phoneKey } from '../domain/text.js';
import { isLikeAnId } from './arguments.js';
import type { Speaker } from './command-definition.js';
import { startsLikeAName } from './lexicon.js';
import type { Interpretation, LooseInterpretation, Parser, Pin } from './parse.js';
import { WORDS_EXAMINED } from './tokens.js';

/** The phrases of a typed command that match real customers or products. */
export interface RealNames {
  customers: Set<string>;
  products: Set<string>;
  /** Phrases that are whole words within a product's name, but not the full name. */
  productWords: Set<string>;
}

const TOKENS_COMPARED = 24;
const LONGEST_NAME = 8;
const ALTERNATIVES = 3;
/**
 * Each choice of names means parsing the whole line again, so the choices are limited to this many characters in all.
 * A line of everyday length has every choice tried.
 */
const CHARACTERS_REREAD = 600;

export const NO_NAMES: RealNames = { customers: new Set(), products: new Set(), productWords: new Set() };

/** Filler words that people often type next to a name, and that are never part of the name. */
const NEVER_IN_A_NAME =
  /^(?:please|pls|for$|give$|subscriptions?|customer|구독|계약|고객|회원|님|씨|좀|처리|바로|즉시|지금|다음$|이번$|혹시|일단)/i;

type Phrase = Omit<Pin, 'as'>;

const trimmed = (token: string) => token.replace(/(?:'s|(?<![?!,])[?!,]+)$/, '');

/** One typed command and its possible interpretations. */
export class CommandLine {
  /** Every sequence of tokens that could be a name, longest first. */
  readonly phrases: Phrase[];

  constructor(
    private readonly parser: Parser,
    private readonly tokens: string[],
    private readonly speaker: Speaker,
  ) {
    const compared = tokens.slice(0, TOKENS_COMPARED);
    this.phrases = compared
      .flatMap((_, from) =>
        compared.slice(from, from + LONGEST_NAME).flatMap((__, extra) => this.phrasesAt(from, from + extra + 1)),
      )
      .sort((a, b) => b.text.length - a.text.length);
  }

  /**
   * The possible names in a range of tokens: the text as typed, and the text without a trailing honorific, possessive
   * or attached Korean words.
   */
  private phrasesAt(from: number, to: number): Phrase[] {
    const typed = this.tokens.slice(from, to).join(' ');
    const text = trimmed(typed);
    const asks = typed.endsWith('?') && this.tokens.length > 1 ? [{ word: '?', filler: 'asking' as const }] : [];
    const whole = [...new Set([typed.replace(/(?<![?,])[?,]+$/, ''), text, withoutHonorific(text)])].map((one) => ({
      from,
      to,
      text: one,
      tail: asks,
    }));
    const runOn = this.parser.lexicon
      .tailsOf(text)
      .reverse()
      .flatMap(({ at, terms }) => {
        const name = text.slice(0, at);
        const isName = name.length > 1 && !name.endsWith(' ') && terms.length > 0;
        return isName ? [{ from, to, text: withoutHonorific(name), tail: [...terms, ...asks] }] : [];
      });
    return [...whole, ...runOn].filter((phrase) => phrase.text !== '');
  }

  /** Returns the most likely interpretation, followed by up to three others that also use every word. */
  readings(names: RealNames): [Interpretation, ...Interpretation[]] {
    const plain = this.parser.read(this.tokens, this.speaker);
    const customers = this.customerPins(names);
    const read = (pins: Pin[]) => this.parser.read(this.tokens, this.speaker, pins);
    const pinned = this.pinSets(customers, this.productPins(names)).map(read);
    const complete = distinct([...pinned, plain].filter(isComplete));
    // A command keeps its documented meaning even if a customer's name is the same as one of its keywords.
    const keepsMeaning =
      complete.includes(plain) &&
      plain.lead !== undefined &&
      plain.entry === plain.lead &&
      complete.every(({ pins }) => pins.every((pin) => this.isKeywords(pin)));
    const [first, ...others] = keepsMeaning ? [plain, ...complete.filter((one) => one !== plain)] : complete;
    const named = customers.filter((pin) => !this.isKeywords(pin));
    // When two customers are named, as in a transfer, the command is about the first customer.
    const firstCustomer = named.find(({ from }) => !named.some(({ to }) => to <= from));
    const byFirstCustomer =
      firstCustomer &&
      (pinned.find(({ pins }) => pins.length === 1 && pins[0] === firstCustomer) ?? read([firstCustomer]));
    // In a command for one subscription, a product named with a customer selects among that customer's subscriptions.
    // It does not turn the command into a filtered list.
    if (
      first?.pins.length === 2 &&
      others.length === 0 &&
      byFirstCustomer?.entry?.target === 'one' &&
      byFirstCustomer.command.do !== 'explain'
    )
      return [this.flagDroppedNameWords(byFirstCustomer)];
    return [this.flagDroppedNameWords(first ?? byFirstCustomer ?? plain), ...others.slice(0, ALTERNATIVES)];
  }

  /** Parses the command again without its unknown words, keeping the customer already matched and any product named. */
  looseReadings({ pins }: Interpretation, names: RealNames): LooseInterpretation[] {
    const customers = pins.filter(({ as }) => as === 'customer');
    const product = this.productPins(names).find(({ from, to }) =>
      customers.every((one) => to <= one.from || from >= one.to),
    );
    return this.parser.readLoosely(this.tokens, this.speaker, product ? [...customers, product] : customers);
  }

  /** The typed command with one-letter typos corrected in its `unknown` words. Undefined if there are none to correct. */
  respelled(unknown: string): string | undefined {
    const { lexicon } = this.parser;
    const isUnknown = (word: string) => unknown.split(' ').includes(word) && !lexicon.term(word);
    const tokens = this.tokens.map(
      (token, at) => (at < WORDS_EXAMINED && isUnknown(trimmed(token)) && lexicon.nearest(trimmed(token))) || token,
    );
    return `${tokens}` === `${this.tokens}` ? undefined : tokens.join(' ');
  }

  /** Parses the command with exactly the given pins. Used when someone clicks an offered interpretation. */
  readingWith(wanted: Omit<Pin, 'tail'>[]): Interpretation {
    const pins = wanted.flatMap(({ from, to, text, as }) => {
      const phrase = this.phrases.find((one) => one.from === from && one.to === to && one.text === text);
      return phrase ? [{ ...phrase, as }] : [];
    });
    return this.flagDroppedNameWords(this.parser.read(this.tokens, this.speaker, pins));
  }

  /**
   * The keywords to search Bootpay for, in case a customer who is missing from the local copy would change the
   * interpretation.
   */
  keywordsInDoubt({ command, lead, entry, rest, pins }: Interpretation): string[] {
    const { lexicon } = this.parser;
    const isTaken = (at: number) => pins.some(({ from, to }) => at >= from && at < to);
    const split = this.tokens
      .map((token) => withoutHonorific(trimmed(token)))
      .filter(
        (word, at) => !isTaken(at) && !rest.includes(word) && startsLikeAName(word) && !this.isKeywords({ text: word }),
      );
    const lostItsTarget = lead !== undefined && (command.do === 'explain' || (lead.target === 'one' && entry !== lead));
    const afterLead = lostItsTarget ? this.tokens.slice(1).join(' ') : '';
    const latinNeighbour = this.neighboursOf({ rest, pins }).some(
      (word) => /^[a-z]+$/i.test(word) && lexicon.term(word)?.command !== lead?.name,
    );
    const isLatinName = /[a-z]/i.test(rest.join()) && !isLikeAnId(rest.join(' ')) && !isEmail(rest.join(' '));
    const mayGoOn = (isLatinName && (latinNeighbour || !lead)) || this.droppedBeside({ rest, pins }).length > 0;
    return [...split, afterLead, mayGoOn && this.tokens.length > rest.length ? (rest[0] ?? '') : ''].filter(Boolean);
  }

  private customerPins(names: RealNames): Pin[] {
    return this.phrases
      .filter(({ text }) => names.customers.has(text))
      .map((phrase) => ({ ...phrase, as: 'customer' }));
  }

  private productPins(names: RealNames): Pin[] {
    return this.phrases
      .filter(
        (phrase) =>
          names.products.has(phrase.text) || (names.productWords.has(phrase.text) && !this.isKeywords(phrase)),
      )
      .map((phrase) => ({ ...phrase, as: 'product' }));
  }

  /** The choices of a customer, a product or both, starting with those that account for the most text. */
  private pinSets(customers: Pin[], products: Pin[]): Pin[][] {
    const most = Math.max(1, Math.floor(CHARACTERS_REREAD / this.tokens.join(' ').length));
    const pairs = customers
      .slice(0, most)
      .flatMap((one) =>
        products.filter(({ from, to }) => to <= one.from || from >= one.to).map((other) => [one, other]),
      );
    const length = (pins: Pin[]) => pins.reduce((sum, { text }) => sum + text.length, 0);
    return [...pairs, ...customers.map((one) => [one]), ...products.map((one) => [one])]
      .sort((a, b) => length(b) - length(a))
      .slice(0, most);
  }

  private isKeywords({ text }: { text: string }): boolean {
    const isKeyword = (word: string) =>
      this.parser.lexicon.term(word) !== undefined || readPeriod(word, this.speaker.today).ok;
    return isKeyword(text) || text.split(' ').every(isKeyword);
  }

  /** The tokens directly before or after the customer's name, or between its words. */
  private neighboursOf({ rest, pins }: Pick<Interpretation, 'rest' | 'pins'>): string[] {
    const pin = pins.find(({ as }) => as === 'customer');
    const isName = (at: number) =>
      (pin !== undefined && at >= pin.from && at < pin.to) || rest.includes(trimmed(this.tokens[at] ?? ''));
    return this.tokens.flatMap((token, at) =>
      !isName(at) && (isName(at - 1) || isName(at + 1)) ? trimmed(token) : [],
    );
  }

  /**
   * Words next to the customer's name that were parsed as filler or as a month, but may be part of the name, as in Yuna
   * An or Lily May.
   */
  private droppedBeside(reading: Pick<Interpretation, 'rest' | 'pins'>): string[] {
    const target = reading.rest.join(' ');
    if (isEmail(target) || phoneKey(target) || (reading.pins.length === 0 && isLikeAnId(target))) return [];
    return this.neighboursOf(reading).filter((word) => {
      const isMonth = /^[a-z]+$/i.test(word) && readPeriod(word, this.speaker.today).ok;
      const term = this.parser.lexicon.term(word);
      if (/^[가-힣]+$/.test(target) && /^[a-z]+$/i.test(word)) return false;
      return (
        (isMonth || term?.filler !== undefined) && !NEVER_IN_A_NAME.test(word) && !/^해(?:줘|주세요)$|^부탁$/.test(word)
      );
    });
  }

  /**
   * Marks an action as having ignored words if a dropped word may be part of the customer's name. The user must then
   * pick the customer before the form opens, so that the action cannot reach the wrong person.
   */
  private flagDroppedNameWords(reading: Interpretation): Interpretation {
    const { command } = reading;
    const ignored = command.do === 'act' && this.droppedBeside(reading).join(' ');
    return ignored
      ? { ...reading, command: { ...command, ignored: [ignored, command.ignored].filter(Boolean).join(' ') } }
      : reading;
  }
}

/** Whether an interpretation is valid, uses every word, and names no one except a real customer. */
function isComplete({ command, pins, rest, entry }: Interpretation): boolean {
  const customers = pins.filter(({ as }) => as === 'customer').length;
  const usesProduct =
    pins.length === customers || command.do === 'decline' || entry?.narrowsBy?.includes('product') === true;
  return (
    command.do !== 'explain' &&
    usesProduct &&
    rest.length === customers &&
    (customers === 0 || rest[0] === pins[0]?.text)
  );
}

/**
 * Removes interpretations that differ only in how many tokens make up the name. The first, with the longest name, is
 * kept.
 */
function distinct(readings: Interpretation[]): Interpretation[] {
  const shapeOf = ({ command, pins }: Interpretation) =>
    JSON.stringify(command, (key, value) =>
      key === 'nearMiss' || key === 'prefill'
        ? undefined
        : key === 'kind'
          ? (value?.verb ?? value)
          : pins.some(({ text }) => text === value)
            ? ''
            : value,
    );
  const shapes = readings.map(shapeOf);
  return readings.filter((_, at) => shapes.indexOf(shapes[at] ?? '') === at);
}
