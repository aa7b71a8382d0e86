import { distance } from 'fastest-levenshtein';
import { isLikeAnId, type Speaker } from './arguments.js';
import { type Bag, bagOf, Misread, periodIn } from './bag.js';
import { Lexicon, type Term } from './lexicon.js';
import { COMMANDS, type Command, type CommandName, type Entry } from './table.js';
import { folded, MAX_COMMAND_LENGTH, tokensOf } from './tokens.js';
import { billStatuses, subscriptionStatuses } from './vocabulary.js';

const lexicon = new Lexicon(
  COMMANDS.map(({ name, aliases, synonyms }) => [name, [name, ...aliases, ...(synonyms?.split(' ') ?? [])]]),
);

const entriesNamed = (names: (string | undefined)[]) =>
  names.flatMap((name) => COMMANDS.find((entry) => entry.name === name) ?? []);

/** The one reader of `/subs` text, and of the Home tab's search box. It never throws. */
export function parseCommand(text: string, speaker: Speaker): Command {
  if (text.length > MAX_COMMAND_LENGTH) return { do: 'explain', mistake: { problem: 'too_long' } };
  const tokens = tokensOf(text);
  if (tokens.length === 0) return { do: 'help' };
  const [lead, after] = /^Bill [A-Z][a-z]+/.test(tokens.join(' ')) ? [undefined, tokens] : leadOf(tokens);
  let entry = lead;
  try {
    if (lead?.name === 'help') return { do: 'help' };
    const word = after.length === 1 ? after[0] : undefined;
    // After its own command, an id may look like a date or a status, and a name like any of our words.
    if (
      lead?.target === 'one' &&
      word &&
      (isLikeAnId(word) || (lead.name === 'customer' && lexicon.term(word)?.filler !== 'listing'))
    )
      return lead.read({ terms: [], labels: {}, rest: after }, speaker);
    const bag = bagOf(tokens, lexicon, speaker.today);
    bag.isPlain = lead !== undefined && !bag.period;
    if (asksAfterSomeone(bag)) return { do: 'lookup', query: { type: 'customers', words: bag.rest.join(' ') } };
    entry = candidatesFor(bag, lead).find((one) => fits(one, bag));
    if (entry) return entry.read(bag, speaker);
    entry = lead ?? entriesNamed(bag.terms.filter(({ filler }) => !filler).map(({ command }) => command))[0];
    if (lead || (entry && bag.rest.length === 0)) return asItStands(entry ?? lead, bag, after, speaker);
    const words = bag.terms.every(({ filler }) => filler) && !bag.period ? bag.rest : [];
    return {
      do: 'lookup',
      query: { type: 'anything', words: (words.length > 0 ? words : tokens).join(' ') },
      nearMiss: nearestTo(tokens[0] ?? ''),
    };
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    return { do: 'explain', mistake: error.mistake, name: entry?.name };
  }
}

/** A command by one of its listed words, at the start. It has the first claim to the line. */
function leadOf(tokens: string[]): [Entry | undefined, string[]] {
  for (const length of [2, 1]) {
    const word = folded(tokens.slice(0, length).join(''));
    const entry = tokens.length >= length && COMMANDS.find(({ name, aliases }) => [name, ...aliases].includes(word));
    if (entry) return [entry, tokens.slice(length)];
  }
  return [undefined, tokens];
}

/** "Has 홍길동 been terminated?" An action that is only asked about is answered by the customer's page. */
function asksAfterSomeone({ terms, rest, period }: Bag): boolean {
  const words = terms.filter(({ filler }) => !filler);
  const asks = terms.some(({ filler }) => filler === 'asking' || filler === 'listing');
  return (
    asks &&
    !period &&
    rest.length > 0 &&
    !rest.some(isLikeAnId) &&
    words.length > 0 &&
    words.every(({ command }) => entriesNamed([command])[0]?.acts)
  );
}

const isNumber = ({ word }: Term) => /^-?\d+$/.test(word);

/** The commands that the line names, then the lists that its other words suggest. */
function candidatesFor({ terms, period, rest, labels }: Bag, lead: Entry | undefined): Entry[] {
  const named = [...terms.filter(({ filler }) => !filler), ...terms.filter(({ filler }) => filler)].map(
    ({ command }) => command,
  );
  const filters = terms.filter((term) => !term.filler && !isNumber(term));
  const aboutContracts =
    named.some((name) => name === 'customer' || name === 'show') ||
    filters.some(({ subscription, kind }) => subscription === 'paused' || (kind === 'signup' && period)) ||
    filters.some(({ kind, request, subscription }) => subscription && !kind && !request);
  const isLoneVerb =
    terms.length === 1 &&
    (lead !== undefined || !terms[0]?.bill) &&
    entriesNamed(named)[0]?.target === 'one' &&
    !period &&
    rest.length === 0;
  const suggested =
    isLoneVerb || (filters.length === 0 && !period && Object.keys(labels).length === 0)
      ? []
      : aboutContracts
        ? ['list', 'requests', 'bills']
        : ['requests', 'list', 'bills'];
  // With no filter to go by: an invoice or a person with a period means bills, and a period alone means the figures.
  const fallback =
    filters.length > 0 || suggested.length === 0
      ? suggested
      : labels.invoiceId || rest.length > 0
        ? ['bills']
        : period
          ? ['stats']
          : ['list'];
  return entriesNamed([lead?.name, ...named, ...fallback]);
}

const isForeign = ({ name, understands }: Entry, term: Term) =>
  term.command !== name && !term.filler && !understands?.(term);

function fits(entry: Entry, { terms, period, rest }: Bag): boolean {
  const { name, target, takesPeriod } = entry;
  if (terms.some((term) => isForeign(entry, term))) return false;
  // "What would it cost today" is the only day that a quote has.
  if (period && !takesPeriod && !/^(?:all|전체|today|오늘)$/i.test(period)) return false;
  if (period && !takesPeriod && /^(?:today|오늘)$/i.test(period) && name !== 'quote') return false;
  if (entry.acts && terms.some(({ filler }) => filler === 'asking')) return false;
  if (target === 'one')
    return rest.length > 0 && (name === 'customer' || !terms.some(({ filler }) => filler === 'listing'));
  return target === 'optional' || rest.length === 0;
}

/** No command has a use for every word. A search takes the strangers as its text; any other command says which they are. */
function asItStands(entry: Entry | undefined, bag: Bag, after: string[], speaker: Speaker): Command {
  const strangers = entry ? bag.terms.filter((term) => isForeign(entry, term)) : [];
  const words = [...strangers.map(({ word }) => word), ...bag.rest];
  if (entry?.name === 'customer' && after.length > 0) return entry.read({ ...bag, rest: after }, speaker);
  if (entry?.name === 'requests')
    return entry.read({ ...bag, terms: bag.terms.filter((term) => !strangers.includes(term)), rest: words }, speaker);
  if (entry?.takesPeriod && !entry.target) periodIn(after.join(' '), speaker.today);
  const word = strangers[0]?.word ?? (entry?.takesPeriod ? undefined : bag.period) ?? bag.rest[0];
  const choices = { list: subscriptionStatuses.choices, bills: billStatuses.choices }[entry?.name ?? ''];
  throw new Misread(word === undefined ? { problem: 'missing' } : { problem: 'unexpected', word, choices });
}

/** Hangul is compared letter by letter (ㄷㅐㄱㅣ), as that is how it is mistyped. */
function nearestTo(word: string): CommandName | undefined {
  const typed = folded(word).normalize('NFD');
  const swaps = [...typed].map(
    (_, at) => typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2),
  );
  const scored = COMMANDS.flatMap(({ name, aliases }) =>
    [name, ...aliases].map((known) => {
      const letters = known.normalize('NFD');
      const edits = swaps.includes(letters) ? 1 : distance(typed, letters);
      return { name, edits, close: letters.length >= 4 && edits <= (letters.length >= 7 ? 2 : 1) };
    }),
  );
  return scored.filter(({ close }) => close).sort((a, b) => a.edits - b.edits)[0]?.name;
}
