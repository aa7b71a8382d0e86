import type { ActionKind } from '../../actions/presenters.js';
import type { Period } from '../../domain/dates.js';
import type { AnyQuery } from '../../domain/query.js';
import type { Catalogue, Locale } from '../../i18n/index.js';
import type { Prefill } from '../../ui/form.js';
import type { Term } from './lexicon.js';
import type { ListFilter } from './list-filters.js';
import type { Mistake, ParsedWords } from './parsed-words.js';
import type { Words } from './vocabulary.js';

export interface Speaker {
  today: string;
  userId: string;
}

/** What a typed line asks for. `ignored` is what was typed and had no use in it. */
export type Command =
  | { do: 'help' }
  | { do: 'lookup'; query: AnyQuery; asFile?: true; nearMiss?: string; ignored?: string }
  /** `id` may also be a name, an email or a phone number. */
  | { do: 'act'; kind: ActionKind; id: string; ignored?: string; prefill?: Prefill }
  /** Something that the desk does not do. `who` may be the customer whom it was asked for. */
  | { do: 'decline'; topic: keyof Catalogue['command']['declined']; who?: string }
  | { do: 'export'; period?: Period; ignored?: string }
  | { do: 'statement'; period: Period; ignored?: string }
  | { do: 'explain'; mistake: Mistake; name?: string };

/** One command of `/subs`, as the parser sees it. */
export interface CommandDefinition {
  name: string;
  /** The Korean word first. */
  aliases: [string, ...string[]];
  /** Understood too, and not worth a place in the manual. Separated by spaces. */
  synonyms?: string;
  usage: Record<Locale, string>;
  help: Record<Locale, string>;
  /** Whether it is about someone or something: `one` needs that, and takes nothing else. */
  target?: 'one' | 'optional';
  /** `today`: that word is allowed, and changes nothing. */
  takesPeriod?: boolean | 'today';
  narrowsBy?: (keyof ListFilter)[];
  /** It opens a form. */
  acts?: boolean;
  /** Its list can be had as a CSV. */
  hasFile?: boolean;
  /** What becomes of words that no command has a use for: all that follows it is its text, or only those words are, or they do not matter. */
  spareWords?: 'all_text' | 'added_to_text' | 'ignored';
  /** The statuses to offer when one is mistyped. */
  choices?: Words[];
  /** The words that it has a use for, besides its own. */
  understands?(term: Term): unknown;
  /** How strongly a line that has filters and no usable command suggests this one. The highest above 0 is tried first. */
  implied?(parsed: ParsedWords, filters: Term[]): number;
  read(parsed: ParsedWords, speaker: Speaker): Command;
}

/** A pattern, and the words that stand for it. `named`: only in a line that names a customer. */
export type Idiom = [pattern: RegExp, words: string, only?: 'named'];

/** A subject that takes any line which speaks of it. `text` is in lower case, and has no real names in it. */
export interface Intent {
  matches(text: string, isNamed: boolean): boolean;
  /** `unknown` is what else the line says. */
  read(who: string | undefined, unknown: string | undefined): Command;
  /** The words that it has understood. */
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
