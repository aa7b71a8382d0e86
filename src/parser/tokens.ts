import { plainLine, unwrap } from '../domain/text.js';
import type { Figure } from './figures.js';

export const MAX_COMMAND_LENGTH = 500;

/** Decodes Slack's escaping of command text. A mention becomes `@U…`, and a link becomes the text that was typed. */
export function decodeSlack(text: string): string {
  return text
    .replace(/<([^<>|]*)(?:\|([^<>]*))?>/g, (_, target: string, label?: string) => {
      if (target.startsWith('@')) return target;
      if (target.startsWith('mailto:')) return target.slice('mailto:'.length);
      return label || target.replace(/^tel:/, '');
    })
    .replace(/&(lt|gt|amp);/g, (_, name: string) => (name === 'lt' ? '<' : name === 'gt' ? '>' : '&'));
}

/** A typed line without what pasting adds: emphasis, curly quotes, `/subs` itself, and a usage line's angle brackets. */
export const cleanLine = (text: string) =>
  plainLine(decodeSlack(text))
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/^[`*_]*\/subs\b ?/i, '')
    .split(' ')
    .map((word) => (/^[~"']|["']$/.test(word) ? word : unwrap(word).replace(/^<(.*)>$|^_+|_+$/g, '$1')))
    .filter(Boolean)
    .join(' ');

const IN_WORD = '[^ ,?!:;()"\']';
/** A word, a possessive `'s`, or one punctuation mark. Thousands separators and inner dots stay in their word. */
const WORD = new RegExp(`'s\\b|(?:${IN_WORD}|(?<=\\d),(?=\\d{3})|(?<=[a-z])'(?=[a-rt-z]))+(?<![.…])|[^ ]`, 'giu');

/** A part of a line, from the index `from` up to, and not including, `to`. */
export interface Slice {
  from: number;
  to: number;
  text: string;
}

/** A piece of a line. `tag` is a tag of the command's vocabulary, or `figure`, `customer`, `product` or `stray`. */
export interface Token extends Slice {
  tag: string;
  figure?: Figure;
}

export const wordsIn = (line: string): Slice[] =>
  [...line.matchAll(WORD)].map(({ index, 0: text }) => ({ from: index, to: index + text.length, text }));

/** Normalises a phrase for comparison: lower case, with no inner spaces or punctuation. A leading minus is kept. */
export const folded = (phrase: string) => phrase.toLowerCase().replace(/(?<=.)[ \p{P}]/gu, '');
