import type { Desk } from '../../desk/core/context.js';
import { type WithPause, withPauseDates } from '../../desk/decisions/plans/pause-ends.js';
import { subscriptionFigure } from '../../desk/shop/freshness.js';
import type { Figure } from '../../desk/shop/hedging.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { searchBootpay } from '../../desk/shop/refresh.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import { Redirect } from '../define.js';
import { productsIn, spanIn } from '../shared/filters.js';
import { type LoadedList, mapBatches } from '../shared/list.js';
import { ownerOf, subscriptionsFreshness, withNames } from '../shared/owner.js';

type Query = QueryOf<'subscriptions'>;

export interface Worth {
  /** Set on a list of active subscriptions: how many customers have them, and their prices a month. */
  active?: { subscribers: number; monthly: Figure };
}

/**
 * Converts a query to the store's filter. The caller adds the customer, product and order, which need a search first.
 */
export const filterOf = (desk: Desk, query: Query): subscriptions.SubscriptionFilter => ({
  statuses: query.status ? [query.status] : query.ended && ['terminated', 'expired'],
  // Bootpay lists a rejected sign-up as terminated, but no contract ended then.
  approved: query.approved ?? query.ended ?? (query.status === 'terminated' && query.period !== undefined),
  span: spanIn(desk, query.period),
  endsIn: spanIn(desk, query.ends),
  unbilledIn: spanIn(desk, query.unbilled),
  amount: query.amount,
});

/**
 * Builds the filter for an order id or number. The local copy may lack order numbers, so Bootpay is searched for any
 * value that matches nothing locally.
 */
export async function orderIn(desk: Desk, id: string) {
  const { db } = desk;
  const bootpay = readAndStore(desk);
  const isKnown = (await subscriptions.count(db, { order: { id, subscriptionIds: [] } })) > 0;
  const matches = isKnown
    ? undefined
    : await searchBootpay(id, (order, extent) => bootpay.subscriptions({ order }, extent));
  // The `docs` dialect has no order numbers, so the local copy's answer is complete even if Bootpay ignored the filter.
  const doubt = matches?.doubt === 'unchecked' && (await bootpay.dialect()) === 'docs' ? undefined : matches?.doubt;
  return { order: { id, subscriptionIds: matches?.ids ?? [] }, doubt };
}

export async function load(desk: Desk, asked: Query): Promise<LoadedList<Query, WithPause, Worth> | Redirect> {
  const { db } = desk;
  const owned = await ownerOf(desk, asked);
  if (owned instanceof Redirect) return owned;
  const { query, owner } = owned;
  const freshness = await subscriptionsFreshness(desk, owner);
  const products = await productsIn(desk, query);
  if (products instanceof Redirect) return products;
  const { order, doubt } = query.orderId ? await orderIn(desk, query.orderId) : {};

  const filter = { ...filterOf(desk, query), customerId: owner?.id, products, order };
  return {
    ...owned,
    page: await pageOf(await subscriptions.count(db, filter), query.page, async (limit, offset) =>
      withPauseDates(desk, await withNames(desk, await subscriptions.page(db, filter, limit, offset), owner)),
    ),
    sum: query.unbilled && (await subscriptions.total(db, filter, 'price')),
    active:
      query.status === 'active' && !query.unbilled && !owner
        ? {
            subscribers: await subscriptions.countCustomers(db, filter),
            monthly: await subscriptionFigure(desk, filter, 'monthly'),
          }
        : undefined,
    freshness,
    doubt,
    undecided: await subscriptions.countUndecided(db, filter),
    all: () => mapBatches(subscriptions.all(db, filter), (rows) => withPauseDates(desk, rows)),
  };
}
