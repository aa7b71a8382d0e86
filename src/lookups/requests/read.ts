import type { QueryOf } from '../../domain/query.js';
import { listPeriod, only } from '../../slack/parser/arguments.js';
import type { Bag } from '../../slack/parser/bag.js';
import type { Speaker } from '../../slack/parser/entry.js';

export function readQuery(bag: Bag, speaker: Speaker): QueryOf<'requests'> {
  const filters = bag.terms.filter(({ filler }) => !filler);
  return {
    type: 'requests',
    kind: only(filters, 'kind'),
    status: only(filters, 'request'),
    words: bag.rest.join(' ') || undefined,
    userId: bag.labels.userId,
    product: bag.narrowing.product,
    period: listPeriod(bag, speaker),
  };
}
