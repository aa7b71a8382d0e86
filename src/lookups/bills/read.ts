import { TROUBLED_BILLS } from '../../domain/bill.js';
import { OPEN_START } from '../../domain/periods.js';
import type { QueryOf } from '../../domain/query.js';
import { shiftDate } from '../../domain/time.js';
import { idTargetIn, isLikeAnId, listPeriod, nearestPeriod, whoIn } from '../../slack/parser/arguments.js';
import type { Bag } from '../../slack/parser/bag.js';
import type { Speaker } from '../../slack/parser/entry.js';
import type { Term } from '../../slack/parser/lexicon.js';
import { billStatuses } from '../../slack/parser/vocabulary.js';

export const isAboutRefunds = (word: string) => /^(?:refund|환불)/i.test(word);

/** A word that would be a wrong filter here. "Not" means unpaid only beside paying, and 해지 beside a refund is a second question. */
export function misleadingTerm({ terms }: Bag): Term | undefined {
  const isOnRefunds = terms.some(({ word }) => isAboutRefunds(word));
  const negatesOther = isOnRefunds || terms.some(({ bill }) => bill && bill !== 'paid');
  return terms.find(({ word, command, kind }) =>
    command === 'unpaid' ? negatesOther && /^[안못]|n'?t$|^not$/i.test(word) : isOnRefunds && kind,
  );
}

function periodOf(bag: Bag, speaker: Speaker, statuses: string[]) {
  const period = `${statuses}` === 'due' ? nearestPeriod(bag, speaker) : listPeriod(bag, speaker, true);
  // Beside bills, 이전 is "before", and not a transfer.
  const isBefore = period && bag.terms.some(({ word }) => word === '이전');
  return isBefore ? { first: OPEN_START, last: shiftDate(period.first, -1) } : period;
}

export function readQuery(bag: Bag, speaker: Speaker): QueryOf<'bills'> {
  const { userId, invoiceId } = bag.labels;
  const { product, amount, overdue } = bag.narrowing;
  const named = bag.terms.flatMap(({ bill }) => bill ?? []);
  // A bill that will be retried has failed too. Release 0.1's `bills failed` meant the one status, and still does.
  const widened =
    named.includes('failed') && (!bag.isPlain || bag.rest.some((word) => !isLikeAnId(word)))
      ? [...named, 'retrying' as const]
      : named;
  const statuses = bag.terms.some(({ command }) => command === 'unpaid') ? TROUBLED_BILLS : [...new Set(widened)];
  const [who, subscriptionId] = [whoIn(bag, billStatuses.choices), idTargetIn(bag)];
  const owner = subscriptionId ? { subscriptionId } : { who };
  return {
    type: 'bills',
    ...owner,
    userId,
    statuses,
    invoiceId,
    product,
    amount,
    overdue,
    money: bag.terms.some(({ word }) => isAboutRefunds(word)) ? 'refunded' : undefined,
    period: periodOf(bag, speaker, statuses),
  };
}
