import { accountOf } from '../../desk/accounts/account.js';
import { readAllBills } from '../../desk/accounts/coverage.js';
import type { Desk } from '../../desk/context.js';
import { unlessSlow } from '../../desk/sync/refresh.js';
import type { Account } from '../../domain/account.js';
import type { QueryOf } from '../../domain/query.js';
import type { Quote } from '../../domain/settlement.js';
import { canEnd } from '../../domain/subscription.js';
import { Redirect, redirectTo } from '../define.js';
import { type OneSubscription, oneSubscription } from '../shared/one-subscription.js';

export interface QuotePage extends OneSubscription {
  query: QueryOf<'quote'>;
  /** Absent for one that cannot be ended. */
  amounts?: Quote;
  account: Account;
}

/** The amounts always come from Bootpay, since the copy has no quotes. */
export async function load(desk: Desk, query: QueryOf<'quote'>): Promise<QuotePage | Redirect> {
  const found = await oneSubscription(desk, query, {
    title: ({ t }) => t.quote.title,
    suits: ({ status }) => canEnd(status),
  });
  if (found instanceof Redirect) return found;
  const { id, status, customer } = found.subscription;
  // A quote takes no amount or date, so a line that has one asks something else.
  if (customer.id && /\d/.test(found.ignored ?? ''))
    return redirectTo({ type: 'customer', id: customer.id }, found.ignored);
  const [amounts, billsAreWhole] = await Promise.all([
    canEnd(status) ? desk.bootpay.terminationQuote(id) : undefined,
    unlessSlow(readAllBills(desk, id), true),
  ]);
  const account = await accountOf(desk, { subscriptionId: id, customerId: customer.id }, { billsAreWhole });
  return { ...found, query: { ...query, id }, amounts, account };
}
