// Finds customers from what someone typed. A search uses the local copy first, and calls Bootpay when the copy may lack
// a match. The rest of this folder finds their subscriptions, and works out their account.

import { doubtfulEnding, spellingsOf, typosAllowed, typosBetween, withoutHonorific } from '../../domain/names.js';
import type { KnownCustomer } from '../../domain/subscription.js';
import { hyphenated, isEmail, isId, phoneKey } from '../../domain/text.js';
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
const WORDS_TRIED = 3;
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
    coversTexts: listings.slice(0, asked.size).every(({ complete }) => complete),
    coversAll: listings.every(({ complete }) => complete),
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
  /** The typed words that were not used for the match. */
  ignored?: string;
  page(limit: number, offset?: number): Promise<KnownCustomer[]>;
  all(): AsyncIterable<KnownCustomer[]>;
}

interface Attempt {
  text: string;
  exact: boolean;
  ignored?: string;
}

const wholeSpellingsOf = (typed: string) =>
  typed.includes(' ') && typed.length > LONGEST_NAME ? [] : spellingsOf(typed);

/**
 * The searches to try, best first: the whole text in each spelling, then shorter runs of its words. A run must match a
 * customer's name, email or phone exactly.
 */
function attemptsFor(typed: string, exactFirst: boolean): Attempt[] {
  const whole = wholeSpellingsOf(typed).flatMap((text) =>
    (exactFirst ? [true, false] : [false]).map((exact) => ({ text, exact, ignored: doubtfulEnding(typed, text) })),
  );
  const words = phoneKey(typed) ? [] : typed.split(' ').slice(0, 2 * WORDS_TRIED);
  const runs = words
    .flatMap((_, from) => words.slice(from).map((__, extra) => ({ from, to: from + extra + 1 })))
    .filter(({ from, to }) => to - from < words.length)
    .sort((a, b) => b.to - b.from - (a.to - a.from));
  const parts = runs.flatMap(({ from, to }) => {
    const [run, ignored] = [
      words.slice(from, to).join(' '),
      typed
        .split(' ')
        .toSpliced(from, to - from)
        .join(' '),
    ];
    return run.length > 1 ? spellingsOf(run).map((text) => ({ text, exact: true, ignored })) : [];
  });
  return [...whole, ...parts];
}

const isLastDigits = (text: string) => /^\d{4}$/.test(text);
const NAMESAKES_COMPARED = 200;

/**
 * The filters to try for one search attempt, narrowest first. Four digits are tried as the end of a phone number, and
 * leftover words are used to choose between customers with the same name.
 */
async function narrowingsOf(
  { db }: Desk,
  filter: CustomerFilter,
  live: KnownCustomer[],
  { text, exact, ignored }: Attempt,
) {
  const whole = { filter, ignored };
  if (!exact && isLastDigits(text)) {
    const ids = live.filter(({ phone }) => phone?.endsWith(text)).map(({ id }) => id);
    return [{ filter: { phoneEnd: text, ids: [...ids, text] }, ignored }, whole];
  }
  if (!ignored || !exact) return [whole];
  const namesakes = (await customers.page(db, filter, NAMESAKES_COMPARED)).map(
    (one) => live.find(({ id }) => id === one.id) ?? one,
  );
  const alsoCalled = calledAmong(namesakes)(ignored);
  const hasBoth = (one: KnownCustomer) =>
    alsoCalled.includes(one) || (isLastDigits(ignored) && one.phone?.endsWith(ignored));
  return [{ filter: { ids: namesakes.filter(hasBoth).map(({ id }) => id) }, ignored: undefined }, whole];
}

/** The filter and count of the first attempt that matches any customer. `live` has the results of Bootpay's search. */
async function firstMatch(desk: Desk, attempts: Attempt[], live: KnownCustomer[]) {
  const { db } = desk;
  const called = calledAmong(live);
  for (const { text, exact, ignored } of attempts) {
    const ids = (exact ? called(text) : live.filter(hasInDetails(text))).map(({ id }) => id);
    const filter: CustomerFilter = {
      ids: isId(text) ? [...ids, text] : ids,
      ...(exact ? { whole: [text] } : { part: text }),
    };
    for (const narrower of await narrowingsOf(desk, filter, live, { text, exact, ignored })) {
      const total = await customers.count(db, narrower.filter);
      if (total > 0) return { ...narrower, total, exact };
    }
  }
  return undefined;
}

/** The first few words of a text that has several, each of which is also searched for on its own. */
const singleWordsOf = (typed: string) =>
  typed.includes(' ') && !phoneKey(typed)
    ? typed
        .split(' ')
        .filter((word) => word.length > 1)
        .slice(0, WORDS_TRIED)
    : [];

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
  const attempts = attemptsFor(typed, exactFirst);

  const hasNames = await copyHasNames(desk);
  const hasAllNames = hasNames && !(await customers.anyErased(db));
  const stored = await firstMatch(desk, attempts, []);
  const isSettled = stored && !thorough && !stored.ignored && (hasAllNames || (hasNames && stored.exact));
  const spellings = wholeSpellingsOf(typed);
  const live = isSettled
    ? undefined
    : await unlessSlow(
        searchCustomers(desk, spellings, singleWordsOf(typed).flatMap(spellingsOf)),
        stored !== undefined,
      );
  const hit = live ? await firstMatch(desk, attempts, live.rows) : stored;
  // If the whole text matched, only its own searches need to be complete. A truncated search for a single word hides no
  // such match.
  const searchedWhole = (hit && !hit.ignored ? live?.coversTexts : live?.coversAll) === true;

  const named = new Map(live?.rows.map((row) => [row.id, row]));
  const withNames = (rows: KnownCustomer[]) => rows.map((row) => named.get(row.id) ?? row);
  const filter = hit?.filter ?? {};
  const isPartial = hit?.exact === false && (await customers.count(db, { whole: spellings, ids: [typed] })) === 0;
  return {
    total: hit?.total ?? 0,
    isPartial,
    // A partial match is not conclusive, because the text may be an erased customer's full name: 이수 is also part of
    // 이수진.
    whole: searchedWhole || hasAllNames || (hasNames && !isPartial),
    exhaustive: searchedWhole || hasAllNames,
    searchedAt: searchedWhole ? desk.clock.now() : undefined,
    ignored: hit?.ignored,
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
      // Also compare with the start of the name, because the parser may have dropped its end as a filler word ("An" in
      // "Yuna An").
      const typosInPrefix = field === 'name' && key.length > 3 ? typosBetween(key, known.slice(0, key.length)) : 2;
      const count = Math.min(typosBetween(key, known), typosInPrefix > 1 ? Number.POSITIVE_INFINITY : 1);
      if (count <= (field === 'name' ? typosAllowed(known) : 1)) typos.set(id, Math.min(count, typos.get(id) ?? count));
    }
  }
  // A Korean given name typed among other words matches no full name, so it is suggested here: 몽룡 for 이몽룡.
  const words = typed.includes(' ')
    ? typed
        .split(' ')
        .slice(0, 2 * WORDS_TRIED)
        .map(withoutHonorific)
    : [];
  for (const part of words.filter((word) => /^[가-힣]{2}$/.test(word)))
    for (const { id, name } of await customers.page(db, { part }, SUGGESTIONS))
      if (name?.slice(1) === part) typos.set(id, 1);
  const ids = [...typos]
    .sort((a, b) => a[1] - b[1])
    .slice(0, SUGGESTIONS)
    .map(([id]) => id);
  return (await customers.page(db, { ids }, SUGGESTIONS)).sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
}
