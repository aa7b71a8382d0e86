// `/subs customer`: searches for customers by name, email or phone. A single match opens that customer's page.

import type { Desk } from '../../desk/core/context.js';
import { findCustomers, onlyMatch } from '../../desk/customers/find.js';
import { customerLabel } from '../../desk/customers/view.js';
import { freshnessOf } from '../../desk/shop/freshness.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { pageOf, Queries, type QueryOf } from '../../domain/query.js';
import type { KnownCustomer, Subscription } from '../../domain/subscription.js';
import { customerButton, section } from '../../ui/blocks.js';
import { oneLine, subscriptionStatusOf, type Ui } from '../../ui/format.js';
import { join, lines } from '../../ui/markup.js';
import { productOf } from '../../ui/subscription.js';
import { type Redirect, redirectTo } from '../define.js';
import { type LoadedList, listLookup, mapBatches } from '../shared/list.js';
import { noSuchCustomer } from '../shared/misses.js';
import { subscriptionsFreshness } from '../shared/owner.js';
import { tableOf } from '../shared/tables.js';
import { command } from './command.js';

type Query = QueryOf<'customers'>;

const SUBSCRIPTIONS_SHOWN = 3;

interface CustomerRow {
  customer: KnownCustomer;
  /**
   * The customer's newest subscriptions and their total count. Undefined means unknown, which differs from having none.
   */
  owned?: { newest: Subscription[]; count: number };
}

async function withSubscriptions(desk: Desk, customer: KnownCustomer): Promise<CustomerRow> {
  const { state } = await subscriptionsFreshness(desk, customer);
  const filter = { customerId: customer.id };
  const owned = {
    newest: await subscriptions.page(desk.db, filter, SUBSCRIPTIONS_SHOWN),
    count: await subscriptions.count(desk.db, filter),
  };
  return { customer, owned: owned.count > 0 || state === 'exact' ? owned : undefined };
}

async function load(desk: Desk, query: Query): Promise<LoadedList<Query, CustomerRow> | Redirect> {
  const found = await findCustomers(desk, query.words);
  const { exhaustive } = found;
  const only = await onlyMatch(found);
  if (only) return redirectTo({ type: 'customer', id: only.id });
  if (found.total === 0) return noSuchCustomer(desk, query, { words: query.words, unsure: !exhaustive });
  return {
    query,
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

function row(ui: Ui, { customer, owned }: CustomerRow) {
  const { list, count } = ui.t;
  const note = !owned
    ? `⚠️ ${list.subscriptions}: ${list.partFailed}`
    : owned.count === 0
      ? list.noSubscriptions
      : owned.count > owned.newest.length && `${list.subscriptions}: ${count(owned.count)}`;
  const held = (owned?.newest ?? []).map((one) => join([`↳ ${productOf(ui, one)}`, subscriptionStatusOf(ui, one)]));
  return [section(lines(customerLabel(ui, customer), ...held, note), customerButton(ui, customer) || undefined)];
}

const table = (ui: Ui) =>
  tableOf<CustomerRow>(ui, {
    customer_id: ({ customer }) => customer.id,
    customer: ({ customer }) => customer.name,
    email: ({ customer }) => customer.email,
    phone: ({ customer }) => customer.phone,
  });

export const customers = listLookup({
  query: Queries.customers,
  command,
  load,
  title: ({ t }) => t.list.customers,
  filters: (_, { words }) => [`“${oneLine(words)}”`],
  row,
  table,
  customerOf: ({ customer }) => customer.id,
});
