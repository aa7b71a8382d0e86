import { commandLineOf } from '../../src/commands/table.js';
import { nameKey } from '../../src/domain/text.js';

/** The readings of a line in a shop that has these customers and products. */
function readingsOf(text, speaker, { customers = [], products = [] } = {}) {
  const line = commandLineOf(text, speaker);
  const among = (names) =>
    new Set(
      line.phrases
        .map((phrase) => phrase.text)
        .filter((phrase) => names.some((name) => nameKey(name) === nameKey(phrase))),
    );
  const productWords = among(products.flatMap((name) => name.split(' ')));
  return line.readings({ customers: among(customers), products: among(products), productWords });
}

export const parseCommand = (...args) => readingsOf(...args)[0].command;
