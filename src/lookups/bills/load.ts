import type { Desk } from '../../desk/core/context.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { refreshAccountOf, refreshBillsOf, searchBootpay } from '../../desk/shop/refresh.js';
import * as bills from '../../desk/shop/sql/bills.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { type Bill, type BillStatus, meansOwed } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import { Redirect, redirectTo } from '../define.js';
import { dueSpanOf, productsIn, spanIn } from '../shared/filters.js';
import type { LoadedList } from '../shared/list.js';
import { freshnessFor, ownerOf, withNames } from '../shared/owner.js';

type Query = QueryOf<'bills'>;

export interface ByStatus {
  /**
   * The count and sum for each status. Empty if the list is filtered to one status, or to collected or refunded money.
   */
  byStatus: (bills.Total & { status: BillStatus })[];
  /** The customer's unpaid total. Set only on a list of one customer's paid bills. */
  owed?: bills.Total;
}

/**
 * Converts a query to the store's filter. The caller adds the customer, product and invoice, which need a search first.
 */
export function filterOf(
  desk: Desk,
  { statuses, money, uncharged, period, overdue, amount, subscriptionId, productId }: Query,
): bills.BillFilter {
  const now = desk.clock.now();
  const isOwed = meansOwed(statuses) || (overdue !== undefined && !statuses.includes('due'));
  // A bill that was paid in a period and later refunded and cancelled is still one of that period's payments.
  const isCollected = `${statuses}` === 'paid' && period !== undefined && !isOwed;
  return {
    statuses: meansOwed(statuses) || isCollected ? undefined : statuses,
    ...(uncharged ? { unchargedAt: now } : isOwed && bills.owedAt(now)),
    money: money ?? (isCollected ? 'collected' : undefined),
    span: spanIn(desk, period),
    dueIn: dueSpanOf(desk, overdue),
    amount,
    subscriptionId,
    productId,
  };
}

/**
 * Builds the filter for an invoice id. Bills in the `docs` dialect have no invoice id, so Bootpay is searched for any
 * invoice that the local copy does not know.
 */
async function invoiceIn(desk: Desk, id: string) {
  const { db } = desk;
  const isKnown = (await bills.total(db, { invoice: { id, billIds: [] } })).count > 0;
  const matches = isKnown
    ? undefined
    : await searchBootpay(id, (invoiceId, extent) => readAndStore(desk).bills({ invoiceId }, extent));
  return { invoice: { id, billIds: matches?.ids ?? [] }, doubt: matches?.doubt };
}

/** How fresh one subscription's bills are. They are first read from Bootpay if the local copy may lack them. */
async function freshnessOfBillsOf(desk: Desk, id: string) {
  const { id: customerId = '' } = (await subscriptions.get(desk.db, id))?.customer ?? {};
  const refresh = async () =>
    (await Promise.all([refreshBillsOf(desk, id), orUnknown(readAndStore(desk).subscription(id))]))[0];
  return freshnessFor(desk, 'bills', { id: customerId }, refresh);
}

export async function load(desk: Desk, asked: Query): Promise<LoadedList<Query, Bill, ByStatus> | Redirect> {
  const { db } = desk;
  const owned = await ownerOf(desk, asked);
  if (owned instanceof Redirect) return owned;
  const { query, owner } = owned;
  const freshness = query.subscriptionId
    ? await freshnessOfBillsOf(desk, query.subscriptionId)
    : await freshnessFor(desk, 'bills', owner, async ({ id }) => (await refreshAccountOf(desk, id)).bills);
  const products = await productsIn(desk, query);
  if (products instanceof Redirect) return products;
  const { invoice, doubt } = query.invoiceId ? await invoiceIn(desk, query.invoiceId) : {};

  const filter = { ...filterOf(desk, query), customerId: owner?.id, products, invoice };
  const isOneKind = query.statuses.length === 1 || query.money !== undefined;
  const byStatus = isOneKind ? [] : await bills.totalsByStatus(db, filter);
  const { count, ...sum } = isOneKind ? await bills.total(db, filter) : bills.totalOf(byStatus);
  const { subscriptionId } = query;
  // Text such as "B2B" looks like an id. If no subscription has that id, search for it as a customer's name.
  if (subscriptionId && count === 0 && freshness.state === 'exact' && !(await subscriptions.get(db, subscriptionId)))
    return redirectTo({ ...query, subscriptionId: undefined, who: subscriptionId });
  return {
    ...owned,
    page: await pageOf(count, query.page, async (limit, offset) =>
      withNames(desk, await bills.page(db, filter, limit, offset), owner),
    ),
    sum,
    byStatus,
    owed:
      owner && `${query.statuses}` === 'paid'
        ? await bills.total(db, { customerId: owner.id, ...bills.owedAt(desk.clock.now()) })
        : undefined,
    freshness,
    doubt,
    undecided: await bills.countUndecided(db, filter),
    all: () => bills.all(db, filter),
  };
}
