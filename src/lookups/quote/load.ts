import type { Desk } from '../../desk/context.js';
import type { QueryOf } from '../../domain/query.js';
import type { Settlement } from '../../domain/settlement.js';
import { canEnd } from '../../domain/subscription.js';
import { Detour } from '../define.js';
import { type OneSubscription, oneSubscription } from '../shared/one-subscription.js';

export interface Quote extends OneSubscription {
  query: QueryOf<'quote'>;
  /** Absent for one that cannot be ended. */
  amounts?: Settlement;
}

/** The amounts always come from Bootpay, since the copy has no quotes. */
export async function load(desk: Desk, query: QueryOf<'quote'>): Promise<Quote | Detour> {
  const found = await oneSubscription(desk, query, {
    title: ({ t }) => t.support.quote,
    suits: ({ status }) => canEnd(status),
  });
  if (found instanceof Detour) return found;
  const { id, status } = found.subscription;
  return {
    ...found,
    query: { ...query, id },
    amounts: canEnd(status) ? await desk.bootpay.terminationQuote(id) : undefined,
  };
}
