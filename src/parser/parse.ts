// The parser for `/subs` text, in English and Korean. `tokens.ts` splits the text, `names-first.ts` finds real names in
// it, `parsed-words.ts` classifies the other words, and this file chooses the command that fits them.

import { typosAllowed, typosBetween } from '../domain/names.js';
import type { AnyQuery } from '../domain/query.js';
import { isLikeAnId } from './arguments.js';
import {
  type Command,
  type CommandDefinition,
  type Idiom,
  type Intent,
  type Speaker,
  wordsOf,
} from './command-definition.js';
import { takeFigures } from './figures.js';
import { commandFrom, fits, isForeign, looseFit, unusedBy } from './fit.js';
import { hasNegation, Lexicon, type Term } from './lexicon.js';
import { Misread, type ParsedWords, parseFreeText, parseWords, periodIn } from './parsed-words.js';
import { folded } from './tokens.js';

export interface Grammar {
  entries: CommandDefinition[];
  intents: Intent[];
  idioms: Idiom[];
  /** Builds the free-text search query, for text that matches no command. */
  search(words: string): AnyQuery;
  /** The lookup that answers a question about a person, such as whether they have been terminated. */
  askAbout(words: string): AnyQuery;
}

/**
 * A range of tokens that is treated as a real customer's or product's name, and so is not parsed. `to` is exclusive.
 */
export interface Pin {
  from: number;
  to: number;
  as: 'customer' | 'product';
  text: string;
  /** Known words joined to the end of the name without a space, such as 청구 in 홍길동청구. */
  tail: Term[];
}

/** One possible interpretation of a typed command. */
export interface Interpretation {
  command: Command;
  pins: Pin[];
  /** `lead` is the command named by the first words. `entry` is the command that was finally chosen. */
  lead?: CommandDefinition;
  entry?: CommandDefinition;
  /** The words that were treated as a customer's name, an id or search text. */
  rest: string[];
}

export interface LooseInterpretation {
  command: Command;
  entry: CommandDefinition;
  isGuess: boolean;
}

const isAllKnown = (entry: CommandDefinition, parsed: ParsedWords) =>
  fits(entry, parsed) && parsed.rest.length === Number(parsed.isNamed === true);

/** Turns tokens into a command. The parser hard-codes no command: each `CommandDefinition` declares what it accepts. */
export class Parser {
  readonly lexicon: Lexicon;

  /** Throws if two commands declare the same word. */
  constructor(private readonly grammar: Grammar) {
    this.lexicon = new Lexicon(grammar.entries.map((entry) => [entry.name, wordsOf(entry)]));
  }

  /** Parses the tokens, treating `pins` as names. Invalid input does not throw: it gives an `explain` command. */
  read(line: string[], speaker: Speaker, pins: Pin[] = []): Interpretation {
    const { lead, after, tokens } = this.splitLead(line, pins);
    const reading: Interpretation = { command: { do: 'help' }, pins, lead, entry: lead, rest: after };
    try {
      const plain = pins.length === 0 ? this.readLiteralArgument(lead, after, speaker) : undefined;
      if (plain) return { ...reading, command: plain };
      let asTyped: ParsedWords | undefined;
      const parse = (words: string[]) => this.parsedWordsFor(words, speaker, reading, line.length === 1);
      const parsedWordsFor = (words: string[]) => {
        if (words !== tokens) return parse(words);
        asTyped ??= parse(words);
        return asTyped;
      };
      // A lookup command followed only by words that it accepts keeps its documented meaning: intents and idioms are
      // skipped.
      const isDocumentedForm = lead !== undefined && !lead.acts && isAllKnown(lead, parsedWordsFor(tokens));
      const intended = isDocumentedForm ? undefined : this.readIntent(tokens, parsedWordsFor, reading);
      if (intended) return intended;

      const words = isDocumentedForm ? tokens : this.rewriteIdioms(tokens, pins);
      const parsed = this.parsedWordsForForm(words, speaker, parsedWordsFor, pins) ?? parsedWordsFor(words);
      reading.rest = parsed.rest;
      reading.command = this.readParsedWords(parsed, reading, line, after, speaker);
    } catch (error) {
      if (!(error instanceof Misread)) throw error;
      reading.command = { do: 'explain', mistake: error.mistake, name: reading.entry?.name };
    }
    return reading;
  }

  /**
   * The fallback for when a command's unknown words matched nothing: returns the lookups that its known words fit, best
   * first, each with the words that it ignores. A result marked `isGuess` uses too few of the words or drops a
   * negation, so it should be offered and not run.
   */
  readLoosely(line: string[], speaker: Speaker, pins: Pin[]): LooseInterpretation[] {
    const { lead, tokens } = this.splitLead(line, pins);
    try {
      const parsed = this.parsedWordsFor(this.rewriteIdioms(tokens, pins), speaker, { lead, pins }, false);
      const known = { ...parsed, rest: parsed.rest.slice(0, Number(parsed.isNamed === true)) };
      const meaningful = parsed.terms.filter(({ filler }) => !filler);
      const hasFilter = lead !== undefined || Object.keys(parsed.narrowing).length > 0;
      return [...new Set(this.candidatesFor(known, lead))]
        .flatMap((entry) => {
          const fit = looseFit(entry, parsed, speaker);
          const used = meaningful.filter((term) => !isForeign(entry, term)).length;
          if (!fit || (used === 0 && meaningful.length > 0)) return [];
          const usesTooFew = entry !== lead && (used === 0 ? !hasFilter : fit.cost >= used);
          return {
            ...fit,
            entry,
            isGuess: usesTooFew || ('ignored' in fit.command && hasNegation(fit.command.ignored ?? '')),
          };
        })
        .sort((a, b) => a.cost - b.cost);
    } catch (error) {
      if (error instanceof Misread) return [];
      throw error;
    }
  }

  /** Removes the pinned names from the tokens, and finds the leading command and the tokens after it. */
  private splitLead(line: string[], pins: Pin[]) {
    const tokens = line.filter((_, at) => !pins.some(({ from, to }) => at >= from && at < to));
    const beginsWithName =
      pins.some(({ from }) => from === 0) || (pins.length === 0 && /^Bill [A-Z][a-z]+/.test(line.join(' ')));
    const [lead, after] = beginsWithName ? [undefined, tokens] : this.leadOf(tokens);
    return { lead, after, tokens };
  }

  private parsedWordsFor(
    words: string[],
    { today }: Speaker,
    { lead, pins }: Pick<Interpretation, 'lead' | 'pins'>,
    isLoneWord: boolean,
  ): ParsedWords {
    const parsed = withPins(parseWords(words, this.lexicon, today, isLoneWord), pins);
    parsed.isPlain = lead !== undefined && !parsed.period && !parsed.isNamed;
    if (lead) return parsed;
    // A bare number is a status code only after a leading command. With no such command, numbers are leftover words.
    const numbers = parsed.terms.filter(({ word }) => /^-?\d+$/.test(word));
    const terms = parsed.terms.filter((term) => !numbers.includes(term));
    return { ...parsed, terms, rest: [...parsed.rest, ...numbers.map(({ word }) => word)] };
  }

  private readIntent(
    tokens: string[],
    parsedWordsFor: (words: string[]) => ParsedWords,
    reading: Interpretation,
  ): Interpretation | undefined {
    const customer = reading.pins.find(({ as }) => as === 'customer');
    const text = [...(customer?.tail.map(({ word }) => word) ?? []), ...tokens].join(' ').toLowerCase();
    const intent = this.grammar.intents.find((one) => one.matches(text, customer !== undefined));
    if (!intent) return undefined;
    const covered = intent.covers && new RegExp(`(?:(?<!\\S)\\S*)?(?:${intent.covers.source})\\S*`, 'g');
    const {
      rest,
      period = '',
      narrowedBy,
    } = parsedWordsFor(covered ? text.replace(covered, ' ').split(' ').filter(Boolean) : tokens);
    const unknown = [...rest, ...Object.values(narrowedBy), /^(?:today|오늘)$/.test(period) ? '' : period];
    const command = intent.read(
      customer?.text ?? (rest.join(' ') || undefined),
      unknown.filter(Boolean).join(' ') || undefined,
    );
    return { ...reading, command, entry: undefined, rest: customer ? [customer.text] : [] };
  }

  /** Replaces each idiom with words that the parser knows. Returns the original tokens if no idiom matches. */
  private rewriteIdioms(tokens: string[], pins: Pin[]): string[] {
    const isNamed = pins.some(({ as }) => as === 'customer');
    const typed = tokens.join(' ');
    const text = this.grammar.idioms.reduce(
      (current, [pattern, words, only]) => (only && !isNamed ? current : current.replace(pattern, words)),
      typed,
    );
    return text === typed ? tokens : text.split(' ').filter(Boolean);
  }

  /**
   * Parses the words as an action whose amounts and dates prefill a form. Returns undefined if no action fits, and the
   * same figures can then be parsed as list filters.
   */
  private parsedWordsForForm(
    words: string[],
    { today }: Speaker,
    parsedWordsFor: (words: string[]) => ParsedWords,
    pins: Pin[],
  ): ParsedWords | undefined {
    const { figures, rest } = takeFigures(
      words,
      today,
      pins.some(({ as }) => as === 'customer'),
    );
    if (Object.keys(figures).length === 0 && !/today|오늘/i.test(words.join())) return undefined;
    const parsed = { ...parsedWordsFor(rest), figures };
    const isTimed = figures.when !== undefined || figures.length !== undefined;
    const [entry, another] = new Set(this.entriesNamed(parsed.terms).filter(({ acts }) => acts));
    if (!entry || (isTimed && !entry.takesPeriod)) return undefined;
    // When a customer and an amount are given, words that the action does not accept are probably the reason for it, so
    // they are treated as free text even if another command knows them.
    const reason =
      parsed.isNamed && figures.amount && !another ? parsed.terms.filter((term) => isForeign(entry, term)) : [];
    const terms = parsed.terms.filter((term) => !reason.includes(term));
    const trimmed = { ...parsed, terms, rest: [...parsed.rest, ...reason.map(({ word }) => word)] };
    return fits(entry, trimmed) ? trimmed : undefined;
  }

  /**
   * Handles a command that ignores its arguments, or that is followed by a single id or search word. That word is not
   * parsed, because an id can look like a date or a status, and a name can look like a keyword.
   */
  private readLiteralArgument(
    lead: CommandDefinition | undefined,
    after: string[],
    speaker: Speaker,
  ): Command | undefined {
    if (lead?.spareWords === 'ignored') return lead.read(parseFreeText([]), speaker);
    const word = after.length === 1 ? after[0] : undefined;
    if (lead?.target !== 'one' || !word) return undefined;
    const isText = lead.spareWords === 'all_text' && this.lexicon.term(word)?.filler !== 'listing';
    return isLikeAnId(word) || isText ? lead.read(parseFreeText(after), speaker) : undefined;
  }

  /**
   * Chooses the command that fits the parsed words, or falls back to a search. Sets `reading.entry` before reading the
   * arguments, so that an error message can show that command's usage.
   */
  private readParsedWords(
    parsed: ParsedWords,
    reading: Interpretation,
    line: string[],
    after: string[],
    speaker: Speaker,
  ): Command {
    const { lead } = reading;
    reading.entry = undefined;
    if (this.isQuestionAboutCustomer(parsed))
      return { do: 'lookup', query: this.grammar.askAbout(parsed.rest.join(' ')) };

    const best = this.bestFit(parsed, lead);
    if (best) {
      reading.entry = best.entry;
      const command = commandFrom(best.entry, best.words, speaker);
      return command.do === 'lookup' && best.asFile ? { ...command, asFile: true } : command;
    }

    reading.entry = lead ?? this.entriesNamed(parsed.terms.filter(({ filler }) => !filler))[0];
    if (reading.entry && (lead || parsed.rest.length === 0))
      return readUnfitting(reading.entry, parsed, after, speaker);
    reading.entry = undefined;
    return this.readAsSearch(parsed, reading, line);
  }

  /** The best command that accepts every word. If a word such as "csv" is left over, a list is chosen for export. */
  private bestFit(parsed: ParsedWords, lead: CommandDefinition | undefined) {
    const withoutFileWords = { ...parsed, terms: parsed.terms.filter(({ file }) => !file) };
    const fitting = this.candidatesFor(parsed, lead).filter((one) => fits(one, parsed));
    // In `list csv` and `audit me csv` the leading command wins. `export` fits too, but only by skipping a filler.
    const leadKeepsLine = lead?.hasFile && parsed.terms.some(({ filler }) => filler);
    const isTaken = !leadKeepsLine && fitting.some((one) => unusedBy(one, parsed).length === 0);
    const wantsFile = !isTaken && withoutFileWords.terms.length < parsed.terms.length;
    const lists = wantsFile
      ? this.candidatesFor(withoutFileWords, lead).filter((one) => one.hasFile && fits(one, withoutFileWords))
      : [];
    const candidates = lists.length > 0 ? lists : fitting.filter(({ acts }) => acts || !parsed.figures);
    // An action wins even if an amount was parsed as a list filter that the action does not use: `놀부 5000원 할인`.
    const entry = candidates.find((one) => one.acts || unusedBy(one, parsed).length === 0) ?? candidates[0];
    const asFile = lists.length > 0;
    return entry && { entry, words: asFile ? withoutFileWords : parsed, asFile };
  }

  /** Treats text that fits no command as a search, and sets `reading.rest` to the words searched for. */
  private readAsSearch(parsed: ParsedWords, reading: Interpretation, line: string[]): Command {
    const onlyText = parsed.terms.every(({ filler }) => filler) && !parsed.period && parsed.rest.length > 0;
    // A search compares only its first few words with customer names, so the matched name is moved to the front.
    const name = reading.pins.find(({ as }) => as === 'customer');
    const words = name
      ? [name.text, ...name.tail.map(({ word }) => word), ...line.toSpliced(name.from, name.to - name.from)]
      : line;
    reading.rest = onlyText ? parsed.rest : words;
    return {
      do: 'lookup',
      query: this.grammar.search(reading.rest.join(' ')),
      nearMiss: this.nearestTo(line[0] ?? ''),
    };
  }

  private entriesNamed(terms: Term[]): CommandDefinition[] {
    return terms.flatMap(({ command }) => this.grammar.entries.find(({ name }) => name === command) ?? []);
  }

  /**
   * Finds the command whose name or alias begins the tokens, and returns it with the remaining tokens. That command is
   * tried first.
   */
  private leadOf(tokens: string[]): [CommandDefinition | undefined, string[]] {
    for (const length of [2, 1]) {
      const word = folded(tokens.slice(0, length).join(''));
      const entry =
        tokens.length >= length && this.grammar.entries.find(({ name, aliases }) => [name, ...aliases].includes(word));
      if (entry) return [entry, tokens.slice(length)];
    }
    return [undefined, tokens];
  }

  /**
   * Detects a question such as "Has 홍길동 been terminated?", which opens the customer's page and not the action's form.
   */
  private isQuestionAboutCustomer({ terms, rest, period, isNamed }: ParsedWords): boolean {
    const words = terms.filter(({ filler }) => !filler);
    const asks = terms.some(({ filler }) => filler === 'asking' || filler === 'listing');
    const isPerson = rest.length > 0 && (isNamed || !rest.some(isLikeAnId));
    return asks && !period && isPerson && words.length > 0 && words.every((word) => this.entriesNamed([word])[0]?.acts);
  }

  /**
   * The commands to try, in order: the leading command, others named in the text, then those implied by its filters.
   */
  private candidatesFor(parsed: ParsedWords, lead: CommandDefinition | undefined): CommandDefinition[] {
    const { terms, period, rest, labels, narrowing } = parsed;
    const named = this.entriesNamed([
      ...terms.filter(({ filler }) => !filler),
      ...terms.filter(({ filler }) => filler),
    ]);
    const filters = terms.filter(({ filler, word }) => !filler && !/^-?\d+$/.test(word));
    const isNarrowed = period !== undefined || Object.keys({ ...labels, ...narrowing }).length > 0;
    const isLoneVerb =
      terms.length === 1 &&
      (lead !== undefined || !terms[0]?.bill) &&
      named[0]?.target === 'one' &&
      !isNarrowed &&
      rest.length === 0;
    const implied = (isLoneVerb || (filters.length === 0 && !isNarrowed) ? [] : this.grammar.entries)
      .map((entry) => ({ entry, strength: entry.implied?.(parsed, filters) ?? 0 }))
      .filter(({ strength }) => strength > 0)
      .sort((a, b) => b.strength - a.strength);
    return [...(lead ? [lead] : []), ...named, ...implied.map(({ entry }) => entry)];
  }

  private nearestTo(word: string): string | undefined {
    const scored = this.grammar.entries.flatMap(({ name, aliases }) =>
      [name, ...aliases].map((known) => ({ name, known, slips: typosBetween(folded(word), known) })),
    );
    return scored
      .filter(({ known, slips }) => slips <= typosAllowed(known) && typosAllowed(known) > 0)
      .sort((a, b) => a.slips - b.slips)[0]?.name;
  }
}

function withPins(parsed: ParsedWords, pins: Pin[]): ParsedWords {
  const [customer, pinned] = (['customer', 'product'] as const).map((as) => pins.find((pin) => pin.as === as)?.text);
  // In `product:Basic Plus`, the label captured only "Basic", so the pinned words are appended to it.
  const product = pinned && [parsed.narrowing.product, pinned].filter(Boolean).join(' ');
  return {
    ...parsed,
    terms: [...parsed.terms, ...pins.flatMap(({ tail }) => tail)],
    ...(customer && { rest: [customer, ...parsed.rest], isNamed: true }),
    ...(product && { narrowing: { ...parsed.narrowing, product }, narrowedBy: { ...parsed.narrowedBy, product } }),
  };
}

/**
 * Handles text that no command fully accepts. A command that searches takes the unaccepted words as search text; any
 * other command throws a `Misread` that says what is wrong.
 */
function readUnfitting(entry: CommandDefinition, parsed: ParsedWords, after: string[], speaker: Speaker): Command {
  const { spareWords, takesPeriod, target, choices } = entry;
  const unaccepted = parsed.terms.filter((term) => isForeign(entry, term));
  if (spareWords === 'all_text' && after.length > 0 && !parsed.isNamed)
    return entry.read({ ...parsed, rest: after }, speaker);
  if (spareWords === 'added_to_text') {
    const rest = [...unaccepted.map(({ word }) => word), ...parsed.rest];
    return entry.read({ ...parsed, terms: parsed.terms.filter((term) => !unaccepted.includes(term)), rest }, speaker);
  }
  if (takesPeriod === true && !target && !parsed.isNamed) periodIn(after.join(' '), speaker.today);
  const word = unaccepted[0]?.word ?? (takesPeriod === true ? undefined : parsed.period) ?? parsed.rest[0];
  throw new Misread(word === undefined ? { problem: 'missing' } : { problem: 'unexpected', word, choices });
}
