import type { QueryOf } from '../../domain/query.js';
import { listPeriod, singleValue } from '../../parser/arguments.js';
import type { Speaker } from '../../parser/command-definition.js';
import type { ParsedWords } from '../../parser/parsed-words.js';

export function readQuery(parsed: ParsedWords, speaker: Speaker): QueryOf<'requests'> {
  const filters = parsed.terms.filter(({ filler }) => !filler);
  return {
    type: 'requests',
    kind: singleValue(filters, 'kind'),
    status: singleValue(filters, 'request'),
    words: parsed.rest.join(' ') || undefined,
    userId: parsed.labels.userId,
    product: parsed.narrowing.product,
    period: listPeriod(parsed, speaker),
  };
}
