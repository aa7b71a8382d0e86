import type { Period } from '../../domain/dates.js';
import { OPEN_START } from '../../domain/periods.js';
import type { QueryOf } from '../../domain/query.js';
import { shiftDate } from '../../domain/time.js';
import { comingPeriod, listPeriod, nearestPeriod, singleValue, whoIn } from '../../parser/arguments.js';
import type { Command, Speaker } from '../../parser/command-definition.js';
import type { Term } from '../../parser/lexicon.js';
import type { ParsedWords } from '../../parser/parsed-words.js';
import { subscriptionStatuses } from '../../parser/vocabulary.js';
import { lookupCommand } from '../define.js';

const DEFAULT_DAYS_AHEAD = 30;

/**
 * The period in which contracts end. It is read as future, so `3월` is the coming March and `30 days` the next thirty
 * days.
 */
function endsIn({ period: text, narrowing }: ParsedWords, today: string): Period {
  const ahead = (days: number) => ({ first: today, last: shiftDate(today, days) });
  if (text === undefined) return ahead(narrowing.ends?.days ?? DEFAULT_DAYS_AHEAD);
  const period = comingPeriod(text, today);
  if (period.first === OPEN_START) return { first: period.last < today ? OPEN_START : today, last: period.last };
  const isALength = /^\d+ ?(?:d|w|m|일|주|개월|달)/i.test(text);
  return isALength ? ahead((Date.parse(today) - Date.parse(period.first)) / 86_400_000 + 1) : period;
}

function readQuery(parsed: ParsedWords, speaker: Speaker): QueryOf<'subscriptions'> {
  const { userId, orderId } = parsed.labels;
  const { product, amount, ends } = parsed.narrowing;
  const [who, status, period] = [
    whoIn(parsed, subscriptionStatuses.choices),
    singleValue(parsed.terms, 'subscription'),
    listPeriod(parsed, speaker),
  ];
  const query = { type: 'subscriptions', userId, orderId, who, product, amount } as const;
  // "Expired" with a future period asks which contracts will end in that period.
  const { first = '', last = '' } = (status === 'expired' && nearestPeriod(parsed, speaker)) || {};
  const looksAhead = ends !== undefined || (first === OPEN_START ? last : first) > speaker.today;
  // "New" counts only approved subscriptions, as the overview does. Pending and rejected sign-ups are left out.
  const isNew = ({ word, kind }: Term) =>
    /^(?:new|신규)/i.test(word) || ((kind === 'signup' || word === '가입자') && period !== undefined);
  const approved = (!status && parsed.terms.some(isNew)) || undefined;
  return looksAhead
    ? { ...query, status: status === 'expired' ? undefined : status, ends: endsIn(parsed, speaker.today) }
    : { ...query, status, approved, period };
}

const asksHowMany = (terms: Term[]) => terms.some(({ word }) => /^(?:몇건|건수|수|many|count)$/i.test(word));

/**
 * Reads the `list` command. "Subscribers" means subscriptions that are active now, and "how many subscribers" opens the
 * overview, because only the overview counts people.
 */
export function read(parsed: ParsedWords, speaker: Speaker): Command {
  const query = readQuery(parsed, speaker);
  const { status = 'active', approved, ends, who, period, product, amount } = query;
  const isAboutSubscribers = parsed.terms.some(
    ({ word }) => /^(?:구독자|subscribers|쓰는)$/i.test(word) || (word === '가입자' && !period),
  );
  if (!isAboutSubscribers || status !== 'active' || approved || ends || who) return lookupCommand(query);
  const { today } = speaker;
  if (asksHowMany(parsed.terms) && !product && !amount)
    return lookupCommand({ type: 'overview', period: period ?? { first: `${today.slice(0, 8)}01`, last: today } });
  const current = { ...query, status, period: undefined };
  return query.status ? lookupCommand(query) : { do: 'lookup', query: current, ignored: period && parsed.period };
}

/**
 * Scores text that names no command as a list of subscriptions. A word that also fits requests, such as 해지, scores
 * below the requests list (3) unless the text mentions customers or contracts.
 */
export function implied({ terms, period, labels, rest, narrowing, isNamed }: ParsedWords, filters: Term[]): number {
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
    (asksHowMany(terms) && filters.every(({ subscription }) => subscription === 'terminated')) ||
    terms.some(({ command }) => command === 'customer' || command === 'show') ||
    filters.some(
      ({ subscription, kind, request }) =>
        subscription === 'paused' || (kind === 'signup' && (period || isNamed)) || (subscription && !kind && !request),
    );
  return isAboutContracts ? 4 : filters.every(({ command }) => command === 'pending') ? 0 : 2;
}
