// The parser for `/subs` text, in English and Korean. It tries every command on a line, and ranks their readings. A
// reading runs only if it accounts for every word.

import type { Command, CommandDefinition } from './command-definition.js';
import type { RealNames } from './figures.js';
import { Line, type Speaker } from './line.js';
import type { Piece, Scan } from './scan.js';
import { folded } from './tokens.js';

/** What one command makes of a typed line. */
export interface Reading {
  entry: CommandDefinition;
  command: Command;
  line: Line;
  /** The words that the reading does not account for. */
  leftover: string[];
  /** How far the reading is from the typed line. Mostly, the number of characters that it leaves. */
  distance: number;
  /** The real customer's name that the reading found in the line. */
  customer?: string;
  /** `sure` runs. `unconfirmed` runs if a search finds its customer or id. `partial` can only be offered. */
  state: 'sure' | 'unconfirmed' | 'partial';
}

export const NO_NAMES: RealNames = { customers: new Set(), products: new Set() };

/** The most unrecognised words in a row that are searched for as a customer's name. */
const LONGEST_NAME = 4;

function stateOf(
  { lexicon }: Scan,
  { leftover, isGuess, lacksTarget, unconfirmed, isLead, tokens }: Line,
): Reading['state'] {
  if (leftover.length > 0 || isGuess || lacksTarget) return 'partial';
  if (!unconfirmed) return 'sure';
  // Keywords of other commands are searched for as a name only if they are all that follows the command's name.
  const words = unconfirmed.split(' ');
  const mayBeAName =
    (isLead && tokens.length <= 2) || words.some((word) => !lexicon.knows(word) && !/^\d{1,3}$/.test(word));
  return mayBeAName && words.length <= LONGEST_NAME ? 'unconfirmed' : 'partial';
}

/** A guess is further from what was typed, and an order that begins the line or has its customer is nearer. */
function distanceOf({ leftover, unconfirmed = '', isGuess, isLead, isQuestion, used }: Line, command: Command): number {
  const isOrder = command.do === 'act' && !isGuess && !isQuestion && used.some(({ tag }) => tag === 'customer');
  // Hangul is decomposed into its letters, so that leftover Korean and English text weigh about the same.
  const length = folded(leftover.join('') + unconfirmed).normalize('NFD').length;
  return length + (isGuess ? 6 : 0) - (isLead ? 3 : 0) - (isOrder ? length / 2 + 6 : 0);
}

/**
 * Sorts readings, best first. A real name comes before another meaning of the same words, unless `namesAreKeywords`: a
 * customer called 대기 or May must not change a documented command.
 */
function ranked(readings: Reading[], namesAreKeywords: boolean): Reading[] {
  const rank = ({ state, line, command, distance, customer }: Reading) => {
    // An order is never passed over for a list that knows the same words: 홍길동 해지 접수.
    const style = line.hasFreeText ? 2 : line.isLead ? 0 : command.do === 'act' ? 0.5 : 1;
    if (state === 'sure') return customer ? 1 + style : line.isLead && namesAreKeywords ? 0 : 5 + style;
    return (state === 'partial' ? 10_000 : 100) + distance;
  };
  // Of two equal readings, the one that needs more of the words knows a longer phrase: 고객 확인 대기, and not just 대기.
  const usedLength = ({ line }: Reading) => line.used.reduce((sum, { text }) => sum + folded(text).length, 0);
  return readings.toSorted((a, b) => rank(a) - rank(b) || usedLength(b) - usedLength(a));
}

/** Every command's reading of a line, best first. Unless it `searches`, stray words are never taken for a name. */
export function readingsOf(scan: Scan, speaker: Speaker, names: RealNames, { searches = true } = {}): Reading[] {
  const pieces = scan.pieces(names, speaker.today);
  const customers = [...pieces.values()].flat().filter(({ tag }) => tag === 'customer');
  const read = (entry: CommandDefinition, tags: Map<string, string>, withNames: boolean): Reading[] => {
    const isName = ({ phrase = '', to }: Piece) =>
      [entry.name, ...entry.aliases].includes(phrase) && !/[가-힣]/.test(scan.text.charAt(to));
    const isLead = pieces.get(0)?.some(isName) === true;
    const tokens = scan.divide(pieces, ({ tag, phrase }) => {
      if (!phrase) return tag === 'customer' && !withNames ? undefined : tag;
      // A number is one of Bootpay's status codes only after the command's name: not in "last 3 bills" or 청구 3건.
      return /^-?\d+$/.test(phrase) && (!isLead || /\d[가-힣]/.test(scan.text)) ? undefined : tags.get(phrase);
    });
    const line = new Line(scan.text, tokens, speaker, isLead, searches && customers.length === 0);
    const command = entry.read(line);
    if (!command) return [];
    const [state, customer] = [stateOf(scan, line), line.used.find(({ tag }) => tag === 'customer')?.text];
    return withNames || state === 'sure'
      ? [{ entry, command, line, leftover: line.leftover, distance: distanceOf(line, command), customer, state }]
      : [];
  };
  const readings = ranked(
    [...scan.lexicon.commands].flatMap(([entry, tags]) => [
      ...read(entry, tags, true),
      ...(customers.some(({ figure }) => !figure) ? read(entry, tags, false) : []),
    ]),
    customers.every(({ from, to }) =>
      pieces.get(from)?.some((one) => one.to === to && (one.phrase || one.figure?.time)),
    ),
  );
  // A command's name by itself, such as 해지, lacks its customer. It is not read as another command in silence.
  const isBare = readings.some(
    ({ line }) =>
      line.isLead &&
      line.lacksTarget &&
      !line.hasFreeText &&
      line.tokens.slice(1).every(({ text }) => /^\p{P}$/u.test(text)),
  );
  return isBare ? readings.map((one) => ({ ...one, state: one.customer ? one.state : 'partial' })) : readings;
}
