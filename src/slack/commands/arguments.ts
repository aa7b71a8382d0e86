import { distance } from 'fastest-levenshtein';
import { TROUBLED_BILLS } from '../../domain/bill.js';
import { mayNameSomeone } from '../../domain/names.js';
import { EARLIEST_DATE } from '../../domain/periods.js';
import type { QueryOf } from '../../domain/query.js';
import { isId, phoneDigits } from '../../domain/text.js';
import { type Bag, idIn, Misread, periodIn } from './bag.js';
import type { Term } from './lexicon.js';
import { billStatuses, subscriptionStatuses, type Words } from './vocabulary.js';

export interface Speaker {
  today: string;
  userId: string;
}

/** An id or a person. Which of the two a plain word is shows only when Bootpay is asked. */
export function targetIn({ rest }: Bag): string {
  const text = rest.join(' ');
  if (text === '') throw new Misread({ problem: 'missing' });
  const bare = text.replace(/[.,]$/, '');
  if (isId(bare) || mayNameSomeone(text)) return isId(bare) ? bare : text;
  throw new Misread(rest[1] === undefined ? { problem: 'id' } : { problem: 'unexpected', word: rest[1] });
}

export const isLikeAnId = (text: string) => isId(text) && /[\d_]/.test(text) && !phoneDigits(text);

/** A mistyped status must not be taken for a customer who has nothing. */
function whoIn(bag: Bag, choices: Words[]): string | undefined {
  const isSlip = (word: string) =>
    /^-?\d{1,2}$|^bill_[a-z]+$/i.test(word) ||
    (word.length > 4 && choices.some(([english]) => distance(english, word.toLowerCase()) === 1));
  const word = bag.rest.find(isSlip);
  if (word) throw new Misread({ problem: 'unexpected', word, choices });
  return bag.rest.length > 0 ? targetIn(bag) : undefined;
}

/** "all" narrows nothing. */
export function listPeriod({ period: text }: Bag, { today }: Speaker, whole = false) {
  const period = text === undefined ? undefined : periodIn(text, today, whole);
  return period?.first === EARLIEST_DATE ? undefined : period;
}

/** The one value that the terms give a filter. */
function only<Key extends 'kind' | 'request' | 'subscription'>(terms: Term[], key: Key): Term[Key] {
  const [first, ...others] = terms.filter((term) => term[key]);
  const rival = others.find((term) => term[key] !== first?.[key]);
  if (rival) throw new Misread({ problem: 'unexpected', word: rival.word });
  return first?.[key];
}

export function requestsQuery(bag: Bag, speaker: Speaker): QueryOf<'requests'> {
  const filters = bag.terms.filter(({ filler }) => !filler);
  const words = bag.rest.join(' ') || undefined;
  return {
    type: 'requests',
    kind: only(filters, 'kind'),
    status: only(filters, 'request'),
    words,
    userId: bag.labels.userId,
    period: listPeriod(bag, speaker),
  };
}

export function subscriptionsQuery(bag: Bag, speaker: Speaker): QueryOf<'subscriptions'> {
  const { userId, orderId } = bag.labels;
  const who = whoIn(bag, subscriptionStatuses.choices);
  return {
    type: 'subscriptions',
    status: only(bag.terms, 'subscription'),
    userId,
    orderId,
    who,
    period: listPeriod(bag, speaker),
  };
}

export function billsQuery(bag: Bag, speaker: Speaker): QueryOf<'bills'> {
  const { userId, invoiceId } = bag.labels;
  const named = bag.terms.flatMap(({ bill }) => bill ?? []);
  // A bill that will be retried has failed too. Release 0.1's `bills failed` meant the one status, and still does.
  const widened =
    named.includes('failed') && (!bag.isPlain || bag.rest.some((word) => !isLikeAnId(word)))
      ? [...named, 'retrying' as const]
      : named;
  const statuses = bag.terms.some(({ command }) => command === 'unpaid') ? TROUBLED_BILLS : [...new Set(widened)];
  const target = whoIn(bag, billStatuses.choices);
  const owner = target && isLikeAnId(target) ? { subscriptionId: target } : { who: target };
  return { type: 'bills', ...owner, userId, statuses, invoiceId, period: listPeriod(bag, speaker, true) };
}

export function auditQuery(bag: Bag, speaker: Speaker): QueryOf<'audit'> {
  const period = bag.period === undefined ? undefined : periodIn(bag.period, speaker.today);
  const text = bag.rest.join(' ');
  const isMine = text === '나' || (text === '' && bag.terms.some(({ word }) => /^(?:me|my|내|내가|제)$/i.test(word)));
  const actor = isMine ? speaker.userId : /^@?([UW][A-Z0-9_]+)$/.exec(text)?.[1];
  if (actor || text === '') return { type: 'audit', actor, period };
  return { type: 'audit', ...(isLikeAnId(text) ? { subjectId: idIn(text) } : { who: targetIn(bag) }), period };
}
