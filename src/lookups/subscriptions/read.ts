import type { Period } from '../../domain/dates.js';
import { OPEN_START } from '../../domain/periods.js';
import type { QueryOf } from '../../domain/query.js';
import { shiftDate } from '../../domain/time.js';
import { comingPeriod, listPeriod, nearestPeriod, only, whoIn } from '../../slack/parser/arguments.js';
import type { Bag } from '../../slack/parser/bag.js';
import type { Speaker } from '../../slack/parser/entry.js';
import type { Term } from '../../slack/parser/lexicon.js';
import { subscriptionStatuses } from '../../slack/parser/vocabulary.js';

const DEFAULT_DAYS_AHEAD = 30;

/** A contract's end lies ahead, so `3월` is the coming March and `30 days` the coming thirty. */
function endsIn({ period: text, narrowing }: Bag, today: string): Period {
  const ahead = (days: number) => ({ first: today, last: shiftDate(today, days) });
  if (text === undefined) return ahead(narrowing.ends?.days ?? DEFAULT_DAYS_AHEAD);
  const period = comingPeriod(text, today);
  if (period.first === OPEN_START) return { first: period.last < today ? OPEN_START : today, last: period.last };
  const isALength = /^\d+ ?(?:d|w|m|일|주|개월|달)/i.test(text);
  return isALength ? ahead((Date.parse(today) - Date.parse(period.first)) / 86_400_000 + 1) : period;
}

export function readQuery(bag: Bag, speaker: Speaker): QueryOf<'subscriptions'> {
  const { userId, orderId } = bag.labels;
  const { product, amount, ends } = bag.narrowing;
  const [who, status, period] = [
    whoIn(bag, subscriptionStatuses.choices),
    only(bag.terms, 'subscription'),
    listPeriod(bag, speaker),
  ];
  const query = { type: 'subscriptions', userId, orderId, who, product, amount } as const;
  // Nothing has expired next month yet, so that asks what will.
  const { first = '', last = '' } = (status === 'expired' && nearestPeriod(bag, speaker)) || {};
  const looksAhead = ends !== undefined || (first === OPEN_START ? last : first) > speaker.today;
  // As in the overview, a sign-up that waits or was rejected is not a new subscription.
  const approved = (!status && bag.terms.some(({ word }) => /^(?:new|신규|신규 ?구독)$/i.test(word))) || undefined;
  return looksAhead
    ? { ...query, status: status === 'expired' ? undefined : status, ends: endsIn(bag, speaker.today) }
    : { ...query, status, approved, period };
}

/** Requests come first where a word fits both, as 해지 does, unless the line speaks of customers or contracts. */
export function implied({ terms, period, labels, rest, narrowing }: Bag, filters: Term[]): number {
  if (narrowing.ends) return 9;
  if (filters.length === 0) {
    const namesContracts = terms.some(({ command }) => command === 'show' || command === 'customer');
    return !labels.invoiceId && !period && (narrowing.product || rest.length === 0)
      ? narrowing.amount && !namesContracts
        ? 1
        : 4
      : 0;
  }
  const isAboutContracts =
    terms.some(({ command }) => command === 'customer' || command === 'show') ||
    filters.some(
      ({ subscription, kind, request }) =>
        subscription === 'paused' || (kind === 'signup' && period) || (subscription && !kind && !request),
    );
  return isAboutContracts ? 4 : 2;
}
