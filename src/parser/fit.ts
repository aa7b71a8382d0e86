// Decides whether parsed words fit a command, and which of the words that command would ignore.

import type { Command, CommandDefinition, Speaker } from './command-definition.js';
import type { Term } from './lexicon.js';
import { LIST_FILTERS } from './list-filters.js';
import { Misread, type ParsedWords } from './parsed-words.js';

const suitsPeriod = ({ takesPeriod }: CommandDefinition, period: string | undefined) =>
  !period ||
  takesPeriod === true ||
  (takesPeriod === 'today' ? /^(?:all|전체|today|오늘)$/i : /^(?:all|전체)$/i).test(period);

export const unusedBy = ({ narrowsBy = [] }: CommandDefinition, { narrowing }: ParsedWords) =>
  LIST_FILTERS.filter((name) => narrowing[name] !== undefined && !narrowsBy.includes(name));

export const isForeign = ({ name, understands }: CommandDefinition, term: Term) =>
  term.command !== name && !term.filler && !understands?.(term);

export function fits(entry: CommandDefinition, { terms, period, rest }: ParsedWords): boolean {
  const { target } = entry;
  if (terms.some((term) => isForeign(entry, term))) return false;
  if (!suitsPeriod(entry, period)) return false;
  if (entry.acts && terms.some(({ filler }) => filler === 'asking')) return false;
  if (target === 'one')
    return rest.length > 0 && (entry.spareWords === 'all_text' || !terms.some(({ filler }) => filler === 'listing'));
  return target === 'optional' || rest.length === 0;
}

/**
 * Builds the command from words that fit it. The result's `ignored` lists the `dropped` words and every filter or label
 * that the command did not use.
 */
export function commandFrom(
  entry: CommandDefinition,
  parsed: ParsedWords,
  speaker: Speaker,
  dropped: string[] = [],
): Command {
  const command = entry.read(parsed, speaker);
  if (command.do === 'help' || command.do === 'explain' || command.do === 'decline') return command;
  const used = JSON.stringify(command.do === 'lookup' ? command.query : {});
  const unused = [
    ...dropped,
    ...(parsed.overruled ?? []),
    ...unusedBy(entry, parsed).map((name) => parsed.narrowedBy[name]),
    ...Object.values(parsed.labels).filter((id) => !used.includes(`"${id}"`)),
    command.ignored,
  ].filter(Boolean);
  return unused.length > 0 ? { ...command, ignored: unused.join(' ') } : command;
}

/** Builds a lookup command from only the words that it accepts. `cost` counts the known words and filters left out. */
export function looseFit(
  entry: CommandDefinition,
  parsed: ParsedWords,
  speaker: Speaker,
): { command: Command; cost: number } | undefined {
  const kept = Number(parsed.isNamed === true);
  const attempt = (foreign: Set<Term>): ReturnType<typeof looseFit> => {
    const period = suitsPeriod(entry, parsed.period) ? parsed.period : undefined;
    const terms = parsed.terms.filter((term) => !foreign.has(term));
    const trimmed = { ...parsed, terms, period, rest: parsed.rest.slice(0, kept) };
    if (entry.acts || !fits(entry, trimmed)) return undefined;
    const known = [...Array.from(foreign, ({ word }) => word), ...(parsed.period && !period ? [parsed.period] : [])];
    try {
      const command = commandFrom(entry, trimmed, speaker, [...parsed.rest.slice(kept), ...known]);
      return { command, cost: known.length + unusedBy(entry, parsed).length };
    } catch (error) {
      if (!(error instanceof Misread)) throw error;
      // Two words gave one filter different values, so try again without the later word, however often it was typed.
      const { mistake } = error;
      const conflicting = mistake.problem === 'unexpected' ? terms.filter(({ word }) => word === mistake.word) : [];
      return conflicting.length > 0 ? attempt(new Set([...foreign, ...conflicting])) : undefined;
    }
  };
  return attempt(new Set(parsed.terms.filter((term) => isForeign(entry, term))));
}
