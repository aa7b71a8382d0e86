import type { Desk } from '../../desk/core/context.js';
import { accountOf } from '../../desk/customers/account.js';
import { readAllBills } from '../../desk/shop/coverage.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { unlessSlow } from '../../desk/shop/refresh.js';
import type { Account } from '../../domain/account.js';
import type { QueryOf } from '../../domain/query.js';
import type { Quote } from '../../domain/settlement.js';
import { canEnd } from '../../domain/subscription.js';
import { Redirect, redirectTo } from '../define.js';
import { type OneSubscription, oneSubscription } from '../shared/one-subscription.js';
import { words } from './words.js';

export interface QuotePage extends OneSubscription {
  query: QueryOf<'quote'>;
  /** Bootpay's termination quote. Undefined if the subscription's status does not allow termination. */
  amounts?: Quote;
  account: Account;
}

/** Loads a termination quote. The amounts always come from Bootpay, because the local copy stores no quotes. */
export async function load(desk: Desk, query: QueryOf<'quote'>): Promise<QuotePage | Redirect> {
  const found = await oneSubscription(desk, query, {
    title: ({ locale }) => words[locale].title,
    suits: ({ status }) => canEnd(status),
  });
  if (found instanceof Redirect) return found;
  const { id, status, customer } = found.subscription;
  // A quote takes no amount or date. If an ignored word has a digit, the user meant something else, so open the
  // customer's page.
  if (customer.id && /\d/.test(found.ignored ?? ''))
    return redirectTo({ type: 'customer', id: customer.id }, found.ignored);
  const [amounts, read] = await Promise.all([
    canEnd(status) ? readAndStore(desk).terminationQuote(id) : undefined,
    unlessSlow(readAllBills(desk, id), true),
  ]);
  const billsAreWhole = read !== undefined && !read.doubt;
  const account = await accountOf(desk, { subscriptionId: id, customerId: customer.id }, { billsAreWhole });
  return { ...found, query: { ...query, id }, amounts, account };
}
