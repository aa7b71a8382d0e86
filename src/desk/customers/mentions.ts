import { orUnknown } from '../../domain/failure.js';
import { nameKey } from '../../domain/text.js';
import type { RealNames } from '../../parser/names-first.js';
import { LATE, within } from '../../runtime/clock.js';
import type { Desk } from '../core/context.js';
import * as customers from '../shop/sql/customers.js';
import * as products from '../shop/sql/products.js';
import { calledAmong, LONGEST_NAME, searchCustomers } from './find.js';

/**
 * How long to wait for Bootpay's search. A form must still be opened within the three seconds that Slack's trigger id
 * lasts.
 */
const SEARCH_DEADLINE = 1200;
const KEYWORDS_SEARCHED = 3;
const PRODUCT_WORDS_SEARCHED = 5;

export async function namesInCopy({ db }: Desk, phrases: string[]): Promise<RealNames> {
  const called = calledAmong(await customers.matchingExactly(db, phrases));
  const known = await products.all(db);
  const productKeys = new Set(known.map(({ name_key }) => name_key));
  const isProduct = (phrase: string) => productKeys.has(nameKey(phrase));
  const spaced = (text: string) =>
    ` ${text
      .split(/[\s\p{P}]+/u)
      .filter(Boolean)
      .map(nameKey)
      .join(' ')} `;
  const spacedNames = known.map(({ name }) => spaced(name));
  const isInProductName = (words: string) => spacedNames.some((name) => name.includes(words));
  const productWords = phrases.filter(
    (phrase) => /\p{L}/u.test(phrase) && !isProduct(phrase) && isInProductName(spaced(phrase)),
  );

  const named = new Set(phrases.filter((phrase) => called(phrase).length > 0));
  // A word from a product's name may also be part of a customer's name, so customers are searched for the word too.
  // Each search reads every customer, so phrases that differ only in punctuation share one.
  for (const part of [...new Set(productWords.map(nameKey))].slice(0, PRODUCT_WORDS_SEARCHED))
    if ((await customers.count(db, { part })) > 0)
      for (const phrase of productWords) if (nameKey(phrase) === part) named.add(phrase);
  return { customers: named, products: new Set(phrases.filter(isProduct)), productWords: new Set(productWords) };
}

/** The `phrases` that match a customer at Bootpay, according to a time-limited search for the first `keywords`. */
export async function namesAtBootpay(desk: Desk, keywords: string[], phrases: string[]): Promise<string[]> {
  const guesses = [...new Set(keywords)].filter(({ length }) => length <= LONGEST_NAME).slice(0, KEYWORDS_SEARCHED);
  const found = await within(SEARCH_DEADLINE, orUnknown(searchCustomers(desk, [], guesses)));
  const called = calledAmong(found === LATE ? [] : (found?.rows ?? []));
  return phrases.filter((phrase) => called(phrase).length > 0);
}
