// Finds customers from what a user typed or from a Slack message, and loads their subscriptions. Searches use the local
// copy first, and call Bootpay when the local copy may lack a match.

import { doubtfulEnding, spellingsOf, typosAllowed, typosBetween, withoutHonorific } from '../../domain/names.js';
import type { KnownCustomer } from '../../domain/subscription.js';
import { hyphenated, isEmail, isId, phoneKey } from '../../domain/text.js';
import * as customers from '../../store/shop/customers.js';
import { type CustomerFilter, keysOf } from '../../store/shop/customers.js';
import * as feeds from '../../store/shop/feeds.js';
import type { Desk } from '../context.js';
import { LIVE, unlessSlow } from '../sync/refresh.js';

const FIELDS = ['name', 'email', 'phone'] as const;
const SEARCH_PAGES = 10;
const WORDS_TRIED = 3;
const SUGGESTIONS = 5;

function compare(customer: KnownCustomer, text: string, test: (own: string, typed: string) => boolean): boolean {
  const typed = keysOf(text);
  return FIELDS.some((field) => {
    const own = customer[field] && keysOf(customer[field])[field];
    return Boolean(own && typed[field] && test(own, typed[field]));
  });
}

export const isCalled = (customer: KnownCustomer, text: string) =>
  compare(customer, text, (own, typed) => own === typed);
const hasInDetails = (customer: KnownCustomer, text: string) =>
  compare(customer, text, (own, typed) => own.includes(typed));

/** Whether the local copy has the name of every customer whose details have not been erased. */
export async function copyHasNames({ db, settings }: Desk): Promise<boolean> {
  const { loaded, short } = (await feeds.all(db)).feeds.customers;
  return settings.STORE_CONTACTS && loaded === true && !short;
}

/**
 * Runs Bootpay's own customer search. This finds customers whose names the local copy lacks: new customers, erased
 * customers, or everyone if `STORE_CONTACTS=false`.
 */
export async function searchCustomers({ bootpay }: Desk, texts: string[]) {
  // A shop may have stored a phone number with its hyphens.
  const keywords = [...new Set(texts.flatMap((text) => (phoneKey(text) ? [text, hyphenated(text)] : text)))];
  const listings = await Promise.all(
    keywords.map((words) =>
      bootpay.customers(words, { ...LIVE, maxPages: SEARCH_PAGES }, (row) => hasInDetails(row, words)),
    ),
  );
  return { rows: listings.flatMap(({ rows }) => rows), complete: listings.map(({ complete }) => complete) };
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

/**
 * The searches to try, best first: the whole text in each spelling, then shorter runs of its words. A run must match a
 * customer's name, email or phone exactly.
 */
function attemptsFor(typed: string, exactFirst: boolean): Attempt[] {
  const whole = spellingsOf(typed).flatMap((text) =>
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
  const hasBoth = (one: KnownCustomer) =>
    isCalled(one, ignored) || (isLastDigits(ignored) && one.phone?.endsWith(ignored));
  return [{ filter: { ids: namesakes.filter(hasBoth).map(({ id }) => id) }, ignored: undefined }, whole];
}

/** The filter and count of the first attempt that matches any customer. `live` has the results of Bootpay's search. */
async function firstMatch(desk: Desk, attempts: Attempt[], live: KnownCustomer[]) {
  const { db } = desk;
  for (const { text, exact, ignored } of attempts) {
    const ids = live.filter((row) => (exact ? isCalled : hasInDetails)(row, text)).map(({ id }) => id);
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
  const spellings = spellingsOf(typed);
  const live = isSettled
    ? undefined
    : await unlessSlow(
        searchCustomers(desk, [...spellings, ...singleWordsOf(typed).flatMap(spellingsOf)]),
        stored !== undefined,
      );
  const hit = live ? await firstMatch(desk, attempts, live.rows) : stored;
  // If the whole text matched, only its own searches need to be complete. A truncated search for a single word hides no
  // such match.
  const searchedWhole = live?.complete.slice(0, hit?.ignored ? undefined : spellings.length).every(Boolean) === true;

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
  for (const key of new Set(spellingsOf(typed).map((text) => keysOf(text)[field]))) {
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
