import { maskContacts } from '../domain/mask.js';
import type { AnyQuery } from '../domain/query.js';
import { phoneKey, plainLine } from '../domain/text.js';

/** The fields of a query that are searched for among names, emails and phone numbers. */
const SEARCH_FIELDS = ['words', 'who'];

const lastDigits = (digits: string) => `••••-${digits.slice(-4)}`;

/**
 * Stricter than `maskContacts`, because a search also matches a foreign number, or any part of a number or an email.
 * A Latin word may be the part of an email that the rows below it hide.
 */
function maskSearch(typed: string): string {
  const phone = phoneKey(typed);
  if (phone) return phone.length > 4 ? lastDigits(phone) : typed;
  return plainLine(typed)
    .replace(/([^\s@])[^\s@]*(@\S*)|([a-z])[\w.%+-]+/gi, '$1$3•••$2')
    .replace(/\d(?:[^\p{L}\d]*\d){4,}/gu, (number) => lastDigits(number.replace(/\D/g, '')));
}

/**
 * A query as a shared copy may echo it. It can no longer be run, which is why `withoutContacts` leaves queries alone:
 * other channel messages have buttons.
 */
export function maskedQuery(query: AnyQuery): AnyQuery {
  const texts = Object.entries(query).flatMap(([name, value]) =>
    typeof value === 'string' ? [[name, (SEARCH_FIELDS.includes(name) ? maskSearch : maskContacts)(value)]] : [],
  );
  return { ...query, ...Object.fromEntries(texts) };
}
