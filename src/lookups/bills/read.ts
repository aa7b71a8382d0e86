import { TROUBLED_BILLS } from '../../domain/bill.js';
import type { QueryOf } from '../../domain/query.js';
import { idTargetIn, isLikeAnId, listPeriod, whoIn } from '../../slack/parser/arguments.js';
import type { Bag } from '../../slack/parser/bag.js';
import type { Speaker } from '../../slack/parser/entry.js';
import { billStatuses } from '../../slack/parser/vocabulary.js';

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
    period: listPeriod(bag, speaker, true),
  };
}
