// What a `/subs` command declares. The parser tries every command on a typed line, each with its own words only.

import type { Period } from '../domain/dates.js';
import type { AnyQuery } from '../domain/query.js';
import type { Locale } from '../i18n/words.js';
import type { Prefill } from '../ui/form.js';
import type { Line } from './line.js';

/**
 * What a typed line asks for. `who` is a record's id, or a customer's name, email or phone number. `about` is the kind of
 * request or proposal that a decision is about.
 */
export type Command =
  | { do: 'help' }
  | { do: 'lookup'; query: AnyQuery; asFile?: true }
  | { do: 'act'; verb: string; who: string; product?: string; about?: string; prefill: Prefill }
  | { do: 'note'; who: string; text: string; isFollowUp?: true; date?: string }
  | { do: 'away'; until?: string; suggested?: string }
  | { do: 'back' }
  | { do: 'export'; period?: Period }
  | { do: 'statement'; period: Period; hasFile: boolean };

/**
 * A command's phrases, by the tag that its `read` asks for. Phrases are separated by spaces, a hyphen joins the words of
 * one phrase, `{a,b}` lists alternatives, and `~` marks an ending that follows a Korean word. `called` has synonyms of
 * the command's name. `also` has words that add nothing to this command, and may be left unread.
 */
export type Vocabulary = { called?: string; also?: string } & Record<string, string | undefined>;

export interface CommandDefinition {
  /** The English command word, as in `/subs bills`. */
  name: string;
  /** Other documented words for the command. The first must be Korean, because Korean help shows it as the name. */
  aliases: [string, ...string[]];
  /** The arguments as shown after the command's name. `USAGE` has the common ones. */
  usage: Record<Locale, string>;
  /** The command's one-line description, in `/subs help` and where a reading is offered. */
  help: Record<Locale, string>;
  words: Vocabulary;
  /**
   * Builds the command, taking from `line` everything that it uses. If anything is left, the command does not run.
   * Returns undefined if the line is not about this command at all.
   */
  read(line: Line): Command | undefined;
}

export const USAGE = {
  none: { en: '', ko: '' },
  who: { en: '<who or id>', ko: '<고객 또는 ID>' },
  period: { en: '[period]', ko: '[기간]' },
};

/** Adds phrases to a command's `also` words. */
export const allowing = (command: CommandDefinition, ...phrases: string[]): CommandDefinition => ({
  ...command,
  words: { ...command.words, also: [command.words.also, ...phrases].join(' ') },
});
