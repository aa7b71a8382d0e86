import { orUnknown } from '../../domain/failure.js';
import { spellingsOf } from '../../domain/names.js';
import { nameKey } from '../../domain/text.js';
import type { RealNames } from '../../parser/figures.js';
import { LATE, within } from '../../runtime/clock.js';
import type { Desk } from '../core/context.js';
import * as customers from '../shop/sql/customers.js';
import * as products from '../shop/sql/products.js';
import { calledAmong, isWordOf, LONGEST_NAME, searchCustomers } from './find.js';

/**
 * How long to wait for Bootpay's search. A form must still be opened within the three seconds that Slack's trigger id
 * lasts.
 */
const SEARCH_DEADLINE = 1200;
const KEYWORDS_SEARCHED = 3;
const NAMES_COMPARED = 20;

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
  const isProductWord = (phrase: string) => /\p{L}/u.test(phrase) && isInProductName(spaced(phrase));
  return {
    customers: new Set(phrases.filter((phrase) => called(phrase).length > 0)),
    products: new Set(phrases.filter((phrase) => isProduct(phrase) || isProductWord(phrase))),
  };
}

/** The first few of these words that are, with or without a particle, a whole word of some customer's name. */
export async function givenNamesInCopy({ db }: Desk, words: string[]): Promise<string[]> {
  const found: string[] = [];
  for (const word of words.slice(0, KEYWORDS_SEARCHED))
    for (const part of spellingsOf(word).filter((one) => word.startsWith(one)))
      if ((await customers.page(db, { part }, NAMES_COMPARED)).some((one) => isWordOf(one, part))) found.push(part);
  return found;
}

/** The `phrases` that match a customer at Bootpay, according to a time-limited search for the first `keywords`. */
export async function namesAtBootpay(desk: Desk, keywords: string[], phrases: string[]): Promise<string[]> {
  const guesses = [...new Set(keywords)].filter(({ length }) => length <= LONGEST_NAME).slice(0, KEYWORDS_SEARCHED);
  const found = await within(SEARCH_DEADLINE, orUnknown(searchCustomers(desk, [], guesses)));
  const called = calledAmong(found === LATE ? [] : (found?.rows ?? []));
  return phrases.filter((phrase) => called(phrase).length > 0);
}
