// Finds the customers who are mentioned in a Slack message. The message's text is only used for matching, and is never
// stored or logged.

import { orUnknown } from '../../domain/failure.js';
import type { KnownCustomer } from '../../domain/subscription.js';
import { phoneDigits, plainLine } from '../../domain/text.js';
import { inChunks } from '../../store/schema.js';
import * as customers from '../../store/shop/customers.js';
import type { Desk } from '../context.js';
import { copyHasNames, isCalled, searchCustomers } from './find.js';

const WORDS_COMPARED = 1000;
const WORDS_IN_A_NAME = 3;
const MAX_BOOTPAY_SEARCHES = 6;

const EMAIL = /[\w.+-]{1,64}@[a-z\d-]{1,63}(?:\.[a-z\d-]{1,63})+/gi;
const PHONE = /(?<![\d-])(?:\+82[ .-]?0?|\(?0)\d{1,2}\)?[ .-]?\d{3,4}[ .-]?\d{4}(?!\d)/g;
/** The suffixes that Korean attaches to a name: an honorific, a particle, or a form of "to be". */
const ENDING =
  /^(?:고객|회원|사장|대표|선생|님|씨|께|에게|한테|이[가는를랑나고며라에야신요네죠세]|입니다|인데|예요|라는|라고|[이가은는을를의도만와과랑건꺼요]$)/;

/** The possible stems of a word once a Korean suffix is removed, shortest first. */
const stemsOf = (word: string) =>
  [...word].flatMap((_, at) => (at > 1 && ENDING.test(word.slice(at)) ? word.slice(0, at) : []));

/** For each word of the text, the candidate names that start at that word, longest first. */
const candidateNames = (words: string[]) =>
  words.map((_, from) =>
    words
      .slice(from, from + WORDS_IN_A_NAME)
      .flatMap((last, extra) =>
        [...stemsOf(last), last].map((end) => [...words.slice(from, from + extra), end].join(' ')),
      )
      .filter((name) => name.length > 1 && /\p{L}/u.test(name))
      .reverse(),
  );

/** The customers mentioned in a message. `isSure` is false if the search may have missed a mentioned customer. */
export async function customersIn(desk: Desk, message: string): Promise<{ found: KnownCustomer[]; isSure: boolean }> {
  const text = plainLine(message);
  const phones = (text.match(PHONE) ?? []).flatMap((phone) => phoneDigits(phone) ?? []);
  const contacts = [...new Set([...(text.match(EMAIL) ?? []), ...phones])];
  const allWords =
    text
      .replace(EMAIL, ' ')
      .replace(/(?<![가-힣])(고객|회원)(?![님명])/g, '$1 ')
      .match(/[\p{L}\d㈜]+/gu) ?? [];
  const words = allWords.slice(0, WORDS_COMPARED);

  const spellings = candidateNames(words);
  const known: KnownCustomer[] = [];
  for (const some of inChunks([...new Set([...contacts, ...spellings.flat()])], 200))
    known.push(...(await customers.matchingExactly(desk.db, some)));

  // The local copy lacks new and erased customers, so Bootpay is searched for unmatched emails, phone numbers and names
  // with an honorific.
  const hasNames = await copyHasNames(desk);
  const addressed = words.flatMap(
    (word, at) => /^([가-힣]{2,5}?)(?:고객|님|씨)/.exec(`${word}${words[at + 1] ?? ''}`)?.[1] ?? [],
  );
  const unmatched = [...new Set([...contacts, ...addressed])].filter((one) => !known.some((row) => isCalled(row, one)));
  const asked = unmatched.slice(0, MAX_BOOTPAY_SEARCHES);
  const live = await orUnknown(searchCustomers(desk, asked));
  known.push(...(live?.rows ?? []));

  const calledBy = (name: string) => known.filter((row) => isCalled(row, name));
  const found = [
    ...contacts.flatMap(calledBy),
    ...spellings.flatMap((names) => names.map(calledBy).find((rows) => rows.length > 0) ?? []),
  ];
  return {
    found: [...new Map(found.map((row) => [row.id, row])).values()],
    isSure: hasNames && live !== undefined && asked.length === unmatched.length && words.length === allWords.length,
  };
}
