import { plainLine, unwrap } from '../domain/text.js';

export const MAX_COMMAND_LENGTH = 500;
/**
 * How many words of a line are tried as the start of a date, an amount or a filter, and for typos. Later words are
 * read one by one, and reported as not understood if they are unknown.
 */
export const WORDS_EXAMINED = 30;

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

/** Splits on spaces, keeps a quoted phrase whole, and drops the quotes and emphasis around each word. */
export function tokensOf(text: string): string[] {
  const line = plainLine(decodeSlack(text))
    .replace(/[“”„]/g, '"')
    .replace(/[‘’]/g, "'")
    .replace(/(?<=[가-힣]{2})(?=\d+(?:개월|%))/g, ' ')
    .replace(/^[`*]*\/subs\b ?/i, '')
    .replace(/(?<=^| )(\p{L}+) ?: /gu, '$1:');
  return (line.match(/(?:\p{L}+[:=])?"[^"]*"(?= |$)|'[^']*'(?= |$)|[^ ]+/gu) ?? []).map(stripMarks).filter(Boolean);
}

/**
 * Strips quotes and emphasis from a token, and angle brackets copied from a usage line. A lone `~` marks a range, so it
 * is kept.
 */
const stripMarks = (token: string) => (token === '~' ? token : unwrap(unwrap(token).replace(/^<(.*)>$/, '$1')).trim());

/** Normalises a word for comparison: lower case, with no spaces, hyphens or underscores. A leading minus is kept. */
export const folded = (word: string) => word.toLowerCase().replace(/(?<=.)[ _-]/g, '');
