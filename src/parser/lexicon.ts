// The index of every command's words.

import { typosAllowed, typosBetween } from '../domain/names.js';
import type { CommandDefinition } from './command-definition.js';
import { folded } from './tokens.js';
import { HARMLESS, MARKS } from './vocabulary.js';

/** The phrases of a `Vocabulary` entry, with their `{a,b}` alternatives spelled out. */
export const phrasesOf = (list = ''): string[] =>
  (list.match(/\S+/g) ?? []).flatMap((phrase) => {
    const [, before, choices, after] = /^(.*?)\{(.*?)\}(.*)$/.exec(phrase) ?? [];
    return choices?.split(',').flatMap((one) => phrasesOf(before + one + after)) ?? folded(phrase);
  });

/** A command's tags, by phrase. If a phrase is listed twice, the more particular tag wins. */
function tagsOf({ name, aliases, words: { also, called, ...own } }: CommandDefinition) {
  const lists = {
    also: `${HARMLESS} ${also ?? ''}`,
    mark: MARKS,
    called: [name, ...aliases, called].join(' '),
    ...own,
  };
  return new Map(Object.entries(lists).flatMap(([tag, list]) => phrasesOf(list).map((phrase) => [phrase, tag])));
}

export class Lexicon {
  readonly commands: Map<CommandDefinition, Map<string, string>>;
  readonly phrases = new Set<string>();
  /** The phrases that mean something to at least one command. */
  readonly keywords = new Set<string>();

  /** If several commands account for a whole line equally well, the earliest of `entries` wins. */
  constructor(entries: CommandDefinition[]) {
    this.commands = new Map(entries.map((entry) => [entry, tagsOf(entry)]));
    for (const [phrase, tag] of [...this.commands.values()].flatMap((tags) => [...tags])) {
      this.phrases.add(phrase);
      if (tag !== 'also') this.keywords.add(phrase);
    }
  }

  knows(word: string): boolean {
    return this.phrases.has(folded(word));
  }

  /** The keyword that is one typo away from an unknown word, or else the word itself. */
  respell(word: string): string {
    const isNear = (known: string) =>
      Math.abs(known.length - word.length) < 2 && typosAllowed(known) > 0 && typosBetween(folded(word), known) === 1;
    return (!this.knows(word) && [...this.keywords].find(isNear)) || word;
  }
}
