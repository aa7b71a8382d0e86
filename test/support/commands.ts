import { scanOf } from '../../src/commands/table.js';
import { nameKey } from '../../src/domain/text.js';
import { readingsOf } from '../../src/parser/parse.js';

/** The readings of a line, best first, in a shop that has these customers and products. */
export function readingsIn(text, speaker, { customers = [], products = [] } = {}, options = {}) {
  const scan = scanOf(text);
  const phrases = scan.possibleNames.map((phrase) => phrase.text);
  const among = (names) => new Set(phrases.filter((phrase) => names.some((name) => nameKey(name) === nameKey(phrase))));
  const productWords = products.flatMap((name) => [name, ...name.split(' ')]);
  return readingsOf(scan, speaker, { customers: among(customers), products: among(productWords) }, options);
}

/** The command that a line runs, or `{ do: 'ask' }` with the words that stop it. */
export function parseCommand(text, speaker, shop) {
  const [best] = readingsIn(text, speaker, shop);
  if (best && best.state !== 'partial') return best.command;
  return { do: 'ask', leftover: readingsIn(text, speaker, shop, { searches: false })[0]?.leftover };
}
