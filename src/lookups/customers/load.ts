import type { Desk } from '../../desk/core/context.js';
import { findCustomers, onlyMatch } from '../../desk/customers/find.js';
import { freshnessOf } from '../../desk/shop/freshness.js';
import { refreshSubscriptionsOf } from '../../desk/shop/refresh.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import type { KnownCustomer, Subscription } from '../../domain/subscription.js';
import { type Redirect, redirectTo } from '../define.js';
import { type LoadedList, mapBatches } from '../shared/list.js';
import { noSuchCustomer } from '../shared/misses.js';
import { freshnessFor } from '../shared/owner.js';

type Query = QueryOf<'customers'>;

const SUBSCRIPTIONS_SHOWN = 3;

export interface CustomerRow {
  customer: KnownCustomer;
  /**
   * The customer's newest subscriptions and their total count. Undefined means unknown, which differs from having none.
   */
  owned?: { newest: Subscription[]; count: number };
}

async function withSubscriptions(desk: Desk, customer: KnownCustomer): Promise<CustomerRow> {
  const { state } = await freshnessFor(desk, 'subscriptions', customer, ({ id }) => refreshSubscriptionsOf(desk, id));
  const filter = { customerId: customer.id };
  const owned = {
    newest: await subscriptions.page(desk.db, filter, SUBSCRIPTIONS_SHOWN),
    count: await subscriptions.count(desk.db, filter),
  };
  return { customer, owned: owned.count > 0 || state === 'exact' ? owned : undefined };
}

export async function load(desk: Desk, query: Query): Promise<LoadedList<Query, CustomerRow> | Redirect> {
  const found = await findCustomers(desk, query.words);
  const { ignored, exhaustive } = found;
  const only = await onlyMatch(found);
  if (only) return redirectTo({ type: 'customer', id: only.id }, ignored);
  if (found.total === 0) return noSuchCustomer(desk, query, { words: query.words, unsure: !exhaustive });
  return {
    query,
    ignored,
    page: await pageOf(found.total, query.page, async (limit, offset) =>
      Promise.all((await found.page(limit, offset)).map((customer) => withSubscriptions(desk, customer))),
    ),
    freshness:
      found.searchedAt === undefined
        ? await freshnessOf(desk, 'customers')
        : { state: 'exact', asOf: found.searchedAt },
    doubt: exhaustive ? undefined : 'partial',
    all: () => mapBatches(found.all(), (rows) => rows.map((customer) => ({ customer }))),
  };
}
