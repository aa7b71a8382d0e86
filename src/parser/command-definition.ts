// The contract between the `/subs` parser and its commands. A lookup declares a `CommandDefinition`; the parser picks
// the definition that fits the typed words and calls its `read` to get a `Command`.

import type { ActionKind } from '../actions/presenters.js';
import type { Period } from '../domain/dates.js';
import type { AnyQuery } from '../domain/query.js';
import type { Locale } from '../i18n/words.js';
import type { Prefill } from '../ui/form.js';
import type { Term } from './lexicon.js';
import type { ListFilter } from './list-filters.js';
import type { Mistake, ParsedWords } from './parsed-words.js';
import type { Words } from './vocabulary.js';

/**
 * Who typed the command, and today's date in the desk's time zone. These resolve words such as "my" and "this month".
 */
export interface Speaker {
  today: string;
  userId: string;
}

/**
 * The result of parsing typed text. `ignored` holds the typed words that were not used, which the reply warns about.
 */
export type Command =
  | { do: 'help' }
  | { do: 'lookup'; query: AnyQuery; asFile?: true; nearMiss?: string; ignored?: string }
  /** Opens an action's form. `id` is a record's id, or a customer's name, email or phone number. */
  | { do: 'act'; kind: ActionKind; id: string; ignored?: string; prefill?: Prefill }
  /** Explains that subsdesk does not support what was asked. `who` is text that may name the customer concerned. */
  | { do: 'decline'; topic: 'refund' | 'retry' | 'card' | 'billingDate' | 'other'; who?: string }
  | { do: 'export'; period?: Period; ignored?: string }
  | { do: 'statement'; period: Period; ignored?: string }
  | { do: 'explain'; mistake: Mistake; name?: string };

/** Declares one `/subs` command: its words, its help text, the arguments that it accepts, and how to read them. */
export interface CommandDefinition {
  /** The English command word, as in `/subs bills`. */
  name: string;
  /**
   * Other documented words for the command. The first must be Korean, because Korean help shows it as the command's
   * name.
   */
  aliases: [string, ...string[]];
  /** More words that select the command but are not documented, separated by spaces. */
  synonyms?: string;
  /** The arguments as shown after the command's name in an error message. `USAGE` has the common ones. */
  usage: Record<Locale, string>;
  /** The command's one-line description in `/subs help`. */
  help: Record<Locale, string>;
  /**
   * Whether the command takes a customer or an id: `one` requires it and `optional` allows it. If unset, the command
   * accepts no unrecognised words.
   */
  target?: 'one' | 'optional';
  /** Whether the command accepts a period. `'today'` accepts only the word "today", which then has no effect. */
  takesPeriod?: boolean | 'today';
  /** The list filters that the command uses. Any other typed filter is reported as ignored. */
  narrowsBy?: (keyof ListFilter)[];
  /** True for a command that opens an action's form. Lookups leave this unset. */
  acts?: boolean;
  /** True if the command's list can be exported as a CSV. `listLookup` sets this. */
  hasFile?: boolean;
  /**
   * What to do with words that the command does not accept. By default they are an error.
   * - `all_text`: everything after the command word is search text.
   * - `added_to_text`: the unaccepted words are added to the search text.
   * - `ignored`: everything after the command word is ignored.
   */
  spareWords?: 'all_text' | 'added_to_text' | 'ignored';
  /** The valid statuses, listed in the error message when a word is not accepted. */
  choices?: Words[];
  /** Returns a truthy value for each known word that the command accepts as an argument, such as a status. */
  understands?(term: Term): unknown;
  /**
   * Lets the command be chosen when the text has filters but names no command that fits, as in `/subs failed`. Returns
   * a score: higher scores are tried first, and 0 means no match. `filters` are the known words other than fillers and
   * numbers.
   */
  implied?(parsed: ParsedWords, filters: Term[]): number;
  /** Builds the command from the parsed words. Throws `Misread` if an argument is invalid. */
  read(parsed: ParsedWords, speaker: Speaker): Command;
}

/**
 * A rewrite rule applied before parsing: text that matches `pattern` is replaced by `words`. A rule marked `named`
 * applies only when the text names a real customer.
 */
export type Idiom = [pattern: RegExp, words: string, only?: 'named'];

/** A rule that handles any typed text on one topic, such as asking for a refund, in place of normal parsing. */
export interface Intent {
  /**
   * `text` is in lower case, with real customer and product names removed. `isNamed` says whether it named a customer.
   */
  matches(text: string, isNamed: boolean): boolean;
  /**
   * Builds the command. `who` is the text that may name a customer, and `unknown` is the words that were not
   * understood.
   */
  read(who: string | undefined, unknown: string | undefined): Command;
  /** Matches the words that the intent understands, so that they are not reported as ignored. */
  covers?: RegExp;
}

export const wordsOf = ({ name, aliases, synonyms }: CommandDefinition) => [
  name,
  ...aliases,
  ...(synonyms?.split(' ') ?? []),
];

export const USAGE = {
  none: { en: '', ko: '' },
  who: { en: '<who or id>', ko: '<고객 또는 ID>' },
  period: { en: '[period]', ko: '[기간]' },
};
