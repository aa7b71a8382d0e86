// Divides a typed line into known phrases, figures, real names and stray words. Korean runs words together and a name can
// be any word, so every possible piece is found first. Each command then gets the division that suits its own words.

import { onOtherKeyboard } from '../domain/names.js';
import { type RealNames, readFigure } from './figures.js';
import type { Lexicon } from './lexicon.js';
import { cleanLine, folded, type Slice, type Token, wordsIn } from './tokens.js';

/** A possible token. A `phrase` gets its tag from each command. The division with the lowest total `cost` wins. */
export type Piece = Token & { cost: number; phrase?: string };

/** Fewer pieces are cheaper, so the longest phrase wins. For the same text, a customer's name beats a keyword. */
const COST = { customer: 9, phrase: 10, figure: 11, product: 12, stray: 1000 };

/** Names and figures are looked for only this far into a line, which bounds the work. Any later one is a stray word. */
const CHARACTERS_EXAMINED = 200;
/** The most words or Korean syllables in one piece. */
const LONGEST_PIECE = 16;
const MOST_NAMES = 400;

const HANGUL = /[가-힣]/;
/** Syllables that are keywords by themselves, but at the start of a longer word more likely a surname, as in 이지은. */
const SURNAME = /[이한수중인전주나오하지도은신우고정조남서제저다새월본봉]/;
/** A question mark makes a question of a line, unless the line is a polite order: "Could you pause her?" */
const POLITE_ORDER = /\b(?:can|could|would) (?:you|we)\b|줄래|주실|줄 ?수|주시겠/i;

export class Scan {
  readonly text: string;
  readonly words: Slice[];
  /** The slices that begin at each place where a piece can: at the edge of a word, or next to a Korean syllable. */
  private readonly slices = new Map<number, Slice[]>();
  private readonly edges: Set<number>;

  constructor(
    readonly lexicon: Lexicon,
    typed: string,
  ) {
    const line = cleanLine(typed) || 'help';
    const text = POLITE_ORDER.test(line) ? line.replace(/ ?\?$/, '') : line;
    this.text = text;
    this.words = wordsIn(text);
    this.edges = new Set(this.words.flatMap(({ from, to }) => [from, to]));
    const cuts = Array.from({ length: text.length + 1 }, (_, at) => at).filter(
      (at) => this.edges.has(at) || HANGUL.test(text.slice(at - 1, at + 1)),
    );
    const ends = cuts.filter((at) => text[at - 1] !== ' ');
    for (const from of cuts.filter((at) => at < text.length && text[at] !== ' ')) {
      const slices = ends
        .filter((to) => to > from)
        .slice(0, LONGEST_PIECE)
        .map((to) => ({ from, to, text: text.slice(from, to) }));
      this.slices.set(
        from,
        slices.filter((slice) => slice.text.length === 1 || !/[,.?!:;(']$/.test(slice.text)),
      );
    }
  }

  /** The parts of the line that may be a name, shortest first. */
  get possibleNames(): Slice[] {
    return this.words
      .flatMap(
        ({ from, text }) => (from < CHARACTERS_EXAMINED && /^[\p{L}\d㈜+]/u.test(text) && this.slices.get(from)) || [],
      )
      .filter(({ text, to }) => !text.endsWith('"') && (this.edges.has(to) || text.length > 1))
      .sort((a, b) => a.text.length - b.text.length)
      .slice(0, MOST_NAMES);
  }

  /** Every possible piece, by where it starts. */
  pieces(names: RealNames, today: string): Map<number, Piece[]> {
    const pieces = new Map([...this.slices].map(([from, slices]) => [from, this.phrasesAmong(slices)]));
    for (const slice of this.possibleNames) {
      // 김지은 may be customer 김지 with a particle, or somebody else, so it is left for a search that asks before acting.
      const isDoubtful = slice.text.length === 2 && /^[은이](?![가-힣])/.test(this.text.slice(slice.to));
      const tag =
        names.customers.has(slice.text) && !isDoubtful ? 'customer' : names.products.has(slice.text) && 'product';
      const figure = tag === 'customer' && !/^[^@]*\p{L}[^@]*$/u.test(slice.text) ? { contact: slice.text } : undefined;
      if (tag) pieces.get(slice.from)?.push({ ...slice, tag, figure, cost: COST[tag] });
    }
    for (const slice of [...this.slices.values()].flat()) {
      // A number belongs to the unit after it: 2월 3월 is not February 3 and a stray 월.
      const cutsAUnit = /^\d[년월일주달개회번만천원]/.test(this.text.slice(slice.to - 1));
      const figure = !cutsAUnit && slice.from < CHARACTERS_EXAMINED && readFigure(slice.text, today, names);
      if (figure) pieces.get(slice.from)?.push({ ...slice, tag: 'figure', figure, cost: COST.figure });
    }
    // A stray word may run into a keyword, as the name of a customer who is not in the local copy does in 홍길동청구.
    const startsAKeyword = (at: number) =>
      pieces.get(at)?.some(({ phrase = '' }) => phrase.length > 1 && this.lexicon.keywords.has(phrase));
    for (const word of this.words) {
      const starts = this.slices
        .get(word.from)
        ?.filter(({ to }) => to > word.from + 1 && to < word.to && startsAKeyword(to));
      for (const slice of [word, ...(starts ?? [])])
        pieces.get(word.from)?.push({ ...slice, tag: 'stray', cost: COST.stray + 30 * slice.text.length });
    }
    return pieces;
  }

  /** The known phrases among slices that begin at one place. */
  private phrasesAmong(slices: Slice[]): Piece[] {
    const { phrases, keywords } = this.lexicon;
    const found = slices.flatMap((slice) => {
      const isWord = this.edges.has(slice.from) && this.edges.has(slice.to) && !slice.text.includes(' ');
      const retyped = isWord && slice.text.length > 2 && onOtherKeyboard(slice.text);
      const spellings = [folded(slice.text), !this.edges.has(slice.from) && `~${slice.text}`, retyped];
      return spellings.flatMap((phrase) =>
        phrase && phrases.has(phrase) ? { ...slice, tag: '', phrase, cost: COST.phrase } : [],
      );
    });
    // A keyword is never split into harmless syllables, as 해지 would be into "do" and an ending.
    const isInKeyword = found.some(({ text, phrase }) => /^[가-힣]{2,}$/.test(text) && keywords.has(phrase));
    return found.filter(
      ({ text, from, to }) =>
        text.length > 1 || !(isInKeyword || (this.edges.has(from) && !this.edges.has(to) && SURNAME.test(text))),
    );
  }

  /** The cheapest division of the line into `pieces`. `tagOf` gives each piece's tag, or nothing to leave it out. */
  divide(pieces: Map<number, Piece[]>, tagOf: (piece: Piece) => string | undefined): Token[] {
    const best = new Map<number, { cost: number; token?: Token; next: number }>();
    best.set(this.text.length, { cost: 0, next: 0 });
    for (const [from, candidates] of [...pieces].reverse())
      for (const piece of candidates) {
        const next = piece.to + Number(this.text[piece.to] === ' ');
        const [tag, cost] = [tagOf(piece), piece.cost + (best.get(next)?.cost ?? Number.POSITIVE_INFINITY)];
        if (tag && cost <= (best.get(from)?.cost ?? Number.MAX_VALUE))
          best.set(from, { cost, token: { ...piece, tag }, next });
      }
    const tokens: Token[] = [];
    for (let step = best.get(0); step?.token; step = best.get(step.next)) tokens.push(step.token);
    return tokens;
  }
}
