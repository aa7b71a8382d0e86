import { orUnknown } from '../../domain/failure.js';
import { nameKey } from '../../domain/text.js';
import { LATE, within } from '../../runtime/clock.js';
import * as customers from '../../store/shop/customers.js';
import * as products from '../../store/shop/products.js';
import type { Desk } from '../context.js';
import { isCalled, searchCustomers } from './find.js';

/** The phrases of a typed command that match real customers or products. */
export interface RealNames {
  customers: Set<string>;
  products: Set<string>;
  /** Phrases that are whole words within a product's name, but not the full name. */
  productWords: Set<string>;
}

/**
 * How long to wait for Bootpay's search. A form must still be opened within the three seconds that Slack's trigger id
 * lasts.
 */
const SEARCH_DEADLINE = 1200;

export async function namesInCopy({ db }: Desk, phrases: string[]): Promise<RealNames> {
  const people = await customers.matchingExactly(db, phrases);
  const known = await products.all(db);
  const isProduct = (phrase: string) => known.some(({ name_key }) => name_key === nameKey(phrase));
  const spaced = (text: string) =>
    ` ${text
      .split(/[\s\p{P}]+/u)
      .filter(Boolean)
      .map(nameKey)
      .join(' ')} `;
  const spacedNames = known.map(({ name }) => spaced(name));
  const productWords = phrases.filter(
    (phrase) =>
      /\p{L}/u.test(phrase) && !isProduct(phrase) && spacedNames.some((name) => name.includes(spaced(phrase))),
  );

  const named = new Set(phrases.filter((phrase) => people.some((one) => isCalled(one, phrase))));
  // A word from a product's name may also be part of a customer's name, so customers are searched for the word too.
  for (const part of productWords) if ((await customers.count(db, { part })) > 0) named.add(part);
  return { customers: named, products: new Set(phrases.filter(isProduct)), productWords: new Set(productWords) };
}

/** The `phrases` that match a customer at Bootpay, according to a time-limited search for `keywords`. */
export async function namesAtBootpay(desk: Desk, keywords: string[], phrases: string[]): Promise<string[]> {
  const found = await within(SEARCH_DEADLINE, orUnknown(searchCustomers(desk, keywords)));
  const rows = found === LATE ? [] : (found?.rows ?? []);
  return phrases.filter((phrase) => rows.some((one) => isCalled(one, phrase)));
}
