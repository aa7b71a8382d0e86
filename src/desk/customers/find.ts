// Finds customers from what someone typed. A search uses the local copy first, and calls Bootpay when the copy may lack
// a match. The rest of this folder finds their subscriptions, and works out their account.

import { endsInDoubt, spellingsOf, typosAllowed, typosBetween } from '../../domain/names.js';
import type { KnownCustomer } from '../../domain/subscription.js';
import { hyphenated, isEmail, isId, nameKey, phoneDigits, phoneKey } from '../../domain/text.js';
import type { Desk } from '../core/context.js';
import { readAndStore } from '../shop/read-and-store.js';
import { LIVE, unlessSlow } from '../shop/refresh.js';
import * as customers from '../shop/sql/customers.js';
import { type CustomerFilter, contactColumns, keysOf } from '../shop/sql/customers.js';
import * as feeds from '../shop/sql/feeds.js';

const FIELDS = ['name', 'email', 'phone'] as const;
const SEARCH_PAGES = 10;
/** The most characters in a customer's name. Longer text is not compared with names as a whole. */
export const LONGEST_NAME = 100;
const SUGGESTIONS = 5;

const ownKeys = (customer: KnownCustomer) => {
  const { name_key, email_key, phone_key } = contactColumns(customer);
  return { name: name_key, email: email_key, phone: phone_key };
};

/** Indexes customers, and returns a lookup of those whose whole name, email or phone is a given text. */
export function calledAmong(rows: KnownCustomer[]): (text: string) => KnownCustomer[] {
  const index = new Map<string, KnownCustomer[]>();
  for (const row of rows)
    for (const [field, key] of Object.entries(ownKeys(row))) {
      if (!key) continue;
      const sharing = index.get(`${field}:${key}`) ?? [];
      sharing.push(row);
      index.set(`${field}:${key}`, sharing);
    }
  return (text) => Object.entries(keysOf(text)).flatMap(([field, key]) => index.get(`${field}:${key}`) ?? []);
}

/** A test of whether a customer's name, email or phone contains the text. */
function hasInDetails(text: string) {
  const typed = keysOf(text);
  return (customer: KnownCustomer) => {
    const own = ownKeys(customer);
    return FIELDS.some((field) => typed[field] !== '' && own[field]?.includes(typed[field]));
  };
}

/** Whether the local copy has the name of every customer whose details have not been erased. */
export async function copyHasNames({ db, settings }: Desk): Promise<boolean> {
  const { loaded, short } = (await feeds.all(db)).feeds.customers;
  return settings.STORE_CONTACTS && loaded === true && !short;
}

/**
 * Runs Bootpay's own customer search. This finds customers whose names the local copy lacks: new customers, erased
 * customers, or everyone if `STORE_CONTACTS=false`. `guesses` are words picked out of a longer text. Each gets one
 * page, since a word that more customers share does not single anyone out.
 */
export async function searchCustomers(desk: Desk, texts: string[], guesses: string[]) {
  // A shop may have stored a phone number with its hyphens.
  const keywordsOf = (text: string) => (phoneKey(text) ? [text, hyphenated(text)] : [text]);
  const asked = new Set(texts.flatMap(keywordsOf));
  const listings = await Promise.all(
    [...new Set([...asked, ...guesses.flatMap(keywordsOf)])].map((words) =>
      readAndStore(desk).customers(
        words,
        { ...LIVE, maxPages: asked.has(words) ? SEARCH_PAGES : 1 },
        hasInDetails(words),
      ),
    ),
  );
  return {
    rows: listings.flatMap(({ rows }) => rows),
    complete: listings.every(({ complete }) => complete),
  };
}

export interface CustomerMatches {
  total: number;
  /** True if no matching customer can have been missed, so a single match is safe to act on. */
  whole: boolean;
  /** True if the typed text matched only part of a name, email or phone number. */
  isPartial: boolean;
  /** True if the search also covered former customers, whose details are erased from the local copy. */
  exhaustive: boolean;
  /** When Bootpay was searched. Set only if that search returned every match. */
  searchedAt?: number;
  /** True if that part is not even a whole word of the first match, as "top" is in Christopher. */
  isFragment: boolean;
  page(limit: number, offset?: number): Promise<KnownCustomer[]>;
  all(): AsyncIterable<KnownCustomer[]>;
}

const wholeSpellingsOf = (typed: string) =>
  typed.includes(' ') && typed.length > LONGEST_NAME ? [] : spellingsOf(typed);

const isLastDigits = (text: string) => /^\d{4}$/.test(text);
const NAMESAKES_COMPARED = 200;

/** Splits a name from the phone number, last four digits or email that is typed after it to tell namesakes apart. */
function splitContact(typed: string): [name: string, contact?: string] {
  const [, name, contact = ''] = /^(.*?\p{L}.*?) ((?:[(+\d][^\p{L}]*|\S+@\S+))$/u.exec(typed) ?? [];
  return name && (isLastDigits(contact) || phoneDigits(contact) || isEmail(contact)) ? [name, contact] : [typed];
}

/** The filters that may find the typed text, best first. `live` has the results of Bootpay's search. */
async function* filtersFor({ db }: Desk, typed: string, exactFirst: boolean, live: KnownCustomer[]) {
  const idsOf = (rows: KnownCustomer[], text: string) => [...rows.map(({ id }) => id), ...(isId(text) ? [text] : [])];
  const called = calledAmong(live);
  for (const text of wholeSpellingsOf(typed)) {
    if (exactFirst) yield { whole: [text], ids: idsOf(called(text), text) };
    if (isLastDigits(text))
      yield {
        phoneEnd: text,
        ids: idsOf(
          live.filter(({ phone }) => phone?.endsWith(text)),
          text,
        ),
      };
    const part = { part: text, ids: idsOf(live.filter(hasInDetails(text)), text) };
    // Tom is Tom Sawyer, before anyone who has those letters inside a word.
    const some = /^[a-z]+$/i.test(text) ? await customers.page(db, part, NAMESAKES_COMPARED) : [];
    const named = some.filter((one) => isWordOf(live.find(({ id }) => id === one.id) ?? one, text));
    if (some.length < NAMESAKES_COMPARED) yield { ids: named.map(({ id }) => id), isPart: true };
    yield part;
  }
  const [name, contact] = splitContact(typed);
  if (!contact) return;
  const namesakes = [
    ...(await customers.page(db, { whole: spellingsOf(name) }, NAMESAKES_COMPARED)),
    ...spellingsOf(name).flatMap(called),
  ];
  const alsoCalled = calledAmong(namesakes)(contact);
  yield {
    ids: namesakes
      .filter((one) => alsoCalled.includes(one) || (isLastDigits(contact) && one.phone?.endsWith(contact)))
      .map(({ id }) => id),
  };
}

async function firstMatch(desk: Desk, typed: string, exactFirst: boolean, live: KnownCustomer[]) {
  const filters: AsyncIterable<CustomerFilter & { isPart?: boolean }> = filtersFor(desk, typed, exactFirst, live);
  for await (const filter of filters) {
    const total = await customers.count(desk.db, filter);
    if (total > 0) return { filter, total, exact: !(filter.isPart ?? filter.part ?? filter.phoneEnd) };
  }
  return undefined;
}

/** Whether a text is a whole word of a customer's name or email, a Korean given name, or the end of their phone number. */
export function isWordOf({ name = '', email = '', phone = '' }: KnownCustomer, text: string): boolean {
  const words = [...name.split(' '), name.slice(1), name.slice(2), email.split('@')[0] ?? ''].map(nameKey);
  return text.split(' ').every((word) => words.includes(nameKey(word))) || (isLastDigits(text) && phone.endsWith(text));
}

interface SearchOptions {
  /** If any customer's name, email or phone equals the text, leave out the customers who match only in part. */
  exactFirst?: boolean;
  /**
   * Search Bootpay even if the local copy has a match, because a customer with the same name may have just signed up.
   */
  thorough?: boolean;
}

/**
 * Finds the customers who match the typed text, in the local copy and, if that may be incomplete, at Bootpay. Throws
 * `BootpayError`.
 */
export async function findCustomers(
  desk: Desk,
  typed: string,
  { exactFirst = false, thorough = false }: SearchOptions = {},
): Promise<CustomerMatches> {
  const { db } = desk;
  const hasNames = await copyHasNames(desk);
  const hasAllNames = hasNames && !(await customers.anyErased(db));
  const stored = await firstMatch(desk, typed, exactFirst, []);
  const isSettled = stored && !thorough && (hasAllNames || (hasNames && stored.exact));
  const spellings = wholeSpellingsOf(typed);
  const [name, contact] = splitContact(typed);
  const live = isSettled
    ? undefined
    : await unlessSlow(searchCustomers(desk, contact ? spellingsOf(name) : spellings, []), stored !== undefined);
  const hit = live ? await firstMatch(desk, typed, exactFirst, live.rows) : stored;
  const searchedWhole = live?.complete === true;

  const named = new Map(live?.rows.map((row) => [row.id, row]));
  const withNames = (rows: KnownCustomer[]) => rows.map((row) => named.get(row.id) ?? row);
  const filter = hit?.filter ?? {};
  const isWholeName = hit?.exact || (await customers.count(db, { whole: spellings, ids: [typed] })) > 0;
  const [first] = withNames(await customers.page(db, filter, 1));
  const isPartial =
    first !== undefined && (!isWholeName || (endsInDoubt(typed) && nameKey(first.name ?? '') !== nameKey(typed)));
  return {
    total: hit?.total ?? 0,
    isPartial,
    // A partial match is not conclusive, because the text may be an erased customer's full name: 이수 is also part of
    // 이수진.
    whole: searchedWhole || hasAllNames || (hasNames && !isPartial),
    exhaustive: searchedWhole || hasAllNames,
    searchedAt: searchedWhole ? desk.clock.now() : undefined,
    isFragment: isPartial && !spellings.some((text) => isWordOf(first, text)),
    page: async (limit, offset) => withNames(await customers.page(db, filter, limit, offset)),
    async *all() {
      for await (const rows of customers.all(db, filter)) yield withNames(rows);
    },
  };
}

/** The single matching customer. Undefined if there are none or several, or if the search may have missed someone. */
export const onlyMatch = async (found: CustomerMatches) =>
  found.whole && found.total === 1 ? (await found.page(1))[0] : undefined;

/** Customers whose name, email or phone is within one or two typos of the typed text. */
export async function nearMisses({ db }: Desk, typed: string): Promise<KnownCustomer[]> {
  const field = phoneKey(typed) ? 'phone' : isEmail(typed) ? 'email' : 'name';
  const typos = new Map<string, number>();
  for (const key of new Set(wholeSpellingsOf(typed).map((text) => keysOf(text)[field]))) {
    for (const { id, key: known } of key ? await customers.resembling(db, field, key) : []) {
      const count = typosBetween(key, known);
      if (count <= (field === 'name' ? typosAllowed(known) : 1)) typos.set(id, Math.min(count, typos.get(id) ?? count));
    }
  }
  const ids = [...typos]
    .sort((a, b) => a[1] - b[1])
    .slice(0, SUGGESTIONS)
    .map(([id]) => id);
  return (await customers.page(db, { ids }, SUGGESTIONS)).sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}
