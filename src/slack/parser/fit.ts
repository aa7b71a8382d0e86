import { type Bag, Misread } from './bag.js';
import type { Command, Entry, Speaker } from './entry.js';
import type { Term } from './lexicon.js';
import { NARROWINGS } from './narrowing.js';

// How well a line's words fit one command, and which of them it has no use for.

const suitsPeriod = ({ takesPeriod }: Entry, period: string | undefined) =>
  !period ||
  takesPeriod === true ||
  (takesPeriod === 'today' ? /^(?:all|전체|today|오늘)$/i : /^(?:all|전체)$/i).test(period);

export const unusedBy = ({ narrowsBy = [] }: Entry, { narrowing }: Bag) =>
  NARROWINGS.filter((name) => narrowing[name] !== undefined && !narrowsBy.includes(name));

export const isForeign = ({ name, understands }: Entry, term: Term) =>
  term.command !== name && !term.filler && !understands?.(term);

export function fits(entry: Entry, { terms, period, rest }: Bag): boolean {
  const { target } = entry;
  if (terms.some((term) => isForeign(entry, term))) return false;
  if (!suitsPeriod(entry, period)) return false;
  if (entry.acts && terms.some(({ filler }) => filler === 'asking')) return false;
  if (target === 'one')
    return rest.length > 0 && (entry.spareWords === 'all_text' || !terms.some(({ filler }) => filler === 'listing'));
  return target === 'optional' || rest.length === 0;
}

/** Reads a line that fits. Its `ignored` names `dropped`, and every filter and label that the command did not use. */
export function commandFrom(entry: Entry, bag: Bag, speaker: Speaker, dropped: string[] = []): Command {
  const command = entry.read(bag, speaker);
  if (command.do === 'help' || command.do === 'explain' || command.do === 'decline') return command;
  const used = JSON.stringify(command.do === 'lookup' ? command.query : {});
  const unused = [
    ...dropped,
    ...(bag.overruled ?? []),
    ...unusedBy(entry, bag).map((name) => bag.narrowedBy[name]),
    ...Object.values(bag.labels).filter((id) => !used.includes(`"${id}"`)),
    command.ignored,
  ].filter(Boolean);
  return unused.length > 0 ? { ...command, ignored: unused.join(' ') } : command;
}

/** Reads a line with only the words that this command has a use for. `cost` is how many known words that left out. */
export function looseFit(entry: Entry, bag: Bag, speaker: Speaker): { command: Command; cost: number } | undefined {
  const kept = Number(bag.isNamed === true);
  const attempt = (foreign: Term[]): ReturnType<typeof looseFit> => {
    const period = suitsPeriod(entry, bag.period) ? bag.period : undefined;
    const terms = bag.terms.filter((term) => !foreign.includes(term));
    const trimmed = { ...bag, terms, period, rest: bag.rest.slice(0, kept) };
    if (entry.acts || !fits(entry, trimmed)) return undefined;
    const known = [...foreign.map(({ word }) => word), ...(bag.period && !period ? [bag.period] : [])];
    try {
      const command = commandFrom(entry, trimmed, speaker, [...bag.rest.slice(kept), ...known]);
      return { command, cost: known.length + unusedBy(entry, bag).length };
    } catch (error) {
      if (!(error instanceof Misread)) throw error;
      // Two words gave one filter different values, so the later one is left out too.
      const { mistake } = error;
      const rival = mistake.problem === 'unexpected' && terms.findLast(({ word }) => word === mistake.word);
      return rival ? attempt([...foreign, rival]) : undefined;
    }
  };
  return attempt(bag.terms.filter((term) => isForeign(entry, term)));
}
