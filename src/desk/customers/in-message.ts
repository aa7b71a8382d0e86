// Finds the customers who are mentioned in a Slack message. The message's text is only used for matching, and is never
// stored or logged.

import { orUnknown } from '../../domain/failure.js';
import type { KnownCustomer } from '../../domain/subscription.js';
import { nameKey, phoneKey, plainLine } from '../../domain/text.js';
import { inChunks } from '../../store/schema.js';
import type { Desk } from '../core/context.js';
import * as customers from '../shop/sql/customers.js';
import { calledAmong, copyHasNames, LONGEST_NAME, searchCustomers } from './find.js';

// Limits on the work for one message. A message that reaches any of them is reported as not fully compared.
const CHARACTERS_READ = 100_000;
const CONTACTS_COMPARED = 1000;
const NAMES_COMPARED = 4000;
const MOST_FOUND = 1000;
const MAX_BOOTPAY_SEARCHES = 6;

const WORDS_IN_A_NAME = 3;

/** A leading underscore is Slack's mark for italics. */
const EMAIL = /(?<=(?<![\w.+-])_?)[a-z\d][\w.+-]{0,63}@[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63}){1,8}/gi;
const KOREAN_PHONE =
  /(?<!\d\p{Dash}?)(?:\+82[ .\p{Dash}]?0?|\(?0)\d{1,2}\)?[ .\p{Dash}]?\d{3,4}[ .\p{Dash}]?\d{4}(?!\d)/gu;
const FOREIGN_PHONE = /\+(?!82)\d(?:[ .()\p{Dash}]{0,2}\d){7,14}(?!\d)/gu;
/** Where a suffix that Korean attaches to a name begins: an honorific, a particle, or a form of "to be". */
const ENDING =
  /(?=고객|회원|사장|대표|선생|님|씨|께|에게|에서|한[테텐]|하고|으로|부터|까지|보다|처럼|이[가는를랑나고며라에야신요네죠세]|입니다|인데|예요|라는|라고|[이가은는을를의도만와과랑건꺼요에엔로]$)/g;

/** The possible stems of a word once a Korean suffix is removed, shortest first. */
const stemsOf = (word: string) =>
  [...word.slice(0, LONGEST_NAME).matchAll(ENDING)].flatMap(({ index }) => (index > 1 ? word.slice(0, index) : []));

/** The candidate names that start at the first of these words, longest first. */
const candidateNames = (words: string[]) =>
  words
    .flatMap((last, extra) => [...stemsOf(last), last].map((end) => [...words.slice(0, extra), end].join(' ')))
    .filter((name) => name.length > 1 && name.length <= LONGEST_NAME && /\p{L}/u.test(name))
    .reverse();

/** The candidate names at each word, for as many words as `NAMES_COMPARED` allows. */
function spellingsIn(words: string[]): string[][] {
  const spellings: string[][] = [];
  for (let at = 0, count = 0; at < words.length && count < NAMES_COMPARED; at++) {
    const names = candidateNames(words.slice(at, at + WORDS_IN_A_NAME));
    spellings.push(names);
    count += Math.max(1, names.length);
  }
  return spellings;
}

/** The customers in the local copy whom the texts name exactly. Stops at `MOST_FOUND`. */
async function storedCustomers({ db }: Desk, texts: string[]): Promise<KnownCustomer[]> {
  const rows: KnownCustomer[] = [];
  for (const whole of inChunks([...new Set(texts)], 200))
    if (rows.length < MOST_FOUND) rows.push(...(await customers.page(db, { whole }, MOST_FOUND - rows.length)));
  return rows;
}

/** The customers mentioned in a message. `isSure` is false if the search may have missed a mentioned customer. */
export async function customersIn(desk: Desk, message: string): Promise<{ found: KnownCustomer[]; isSure: boolean }> {
  const text = plainLine(message.slice(0, CHARACTERS_READ));
  const typedPhones = [KOREAN_PHONE, FOREIGN_PHONE].flatMap((pattern) => text.match(pattern) ?? []);
  const phones = typedPhones.flatMap((phone) => phoneKey(phone) ?? []);
  const allContacts = [...new Set([...(text.match(EMAIL) ?? []), ...phones])];
  const contacts = allContacts.slice(0, CONTACTS_COMPARED);
  const words =
    text
      .replace(EMAIL, ' ')
      .replace(/(?<![가-힣])(고객|회원)(?![님명])/g, '$1 ')
      .match(/[\p{L}\d㈜]+/gu) ?? [];
  const spellings = spellingsIn(words);
  const stored = await storedCustomers(desk, [...contacts, ...spellings.flat()]);
  const isAllCompared =
    message.length <= CHARACTERS_READ &&
    contacts.length === allContacts.length &&
    spellings.length === words.length &&
    stored.length < MOST_FOUND;

  // The local copy lacks new and erased customers, so Bootpay is searched for unmatched emails, phone numbers and names
  // with an honorific.
  const addressed = spellings.flatMap(
    (_, at) => /^([가-힣]{2,5}?)(?:고객|님|씨)/.exec(`${words[at]}${words[at + 1] ?? ''}`)?.[1] ?? [],
  );
  const inCopy = calledAmong(stored);
  const unmatched = [...new Set([...contacts, ...addressed])].filter((one) => inCopy(one).length === 0);
  const asked = stored.length < MOST_FOUND ? unmatched.slice(0, MAX_BOOTPAY_SEARCHES) : [];
  const live = await orUnknown(searchCustomers(desk, [], asked));

  const called = calledAmong([...stored, ...(live?.rows ?? [])]);
  const longestAt = spellings.flatMap((names) => names.find((name) => called(name).length > 0) ?? []);
  // A name that many customers share may be written in many ways, so its customers are listed only once.
  const mentioned = new Map([...contacts, ...longestAt].map((one) => [one.includes('@') ? one : nameKey(one), one]));
  return {
    found: [...new Map([...mentioned.values()].flatMap(called).map((row) => [row.id, row])).values()],
    isSure: isAllCompared && asked.length === unmatched.length && live?.complete === true && (await copyHasNames(desk)),
  };
}
