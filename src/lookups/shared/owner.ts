// Helpers for lists that can be filtered to one customer, who is called the list's owner.

import type { RecordKind } from '../../bootpay/reads.js';
import type { Desk } from '../../desk/core/context.js';
import { type CustomerMatches, findCustomers, onlyMatch } from '../../desk/customers/find.js';
import { customerLabel } from '../../desk/customers/view.js';
import { type CopyFreshness, freshnessOf } from '../../desk/shop/freshness.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { refreshSubscriptionsOf, unlessSlow } from '../../desk/shop/refresh.js';
import * as customers from '../../desk/shop/sql/customers.js';
import { orUnknown } from '../../domain/failure.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import type { Customer, KnownCustomer } from '../../domain/subscription.js';
import { lookupButton, section } from '../../ui/blocks.js';
import { answerOf, Redirect } from '../define.js';
import { headingParts, listView } from './list-view.js';
import { noSuchCustomer } from './misses.js';
import { words } from './words.js';

type OwnedQuery = QueryOf<'requests' | 'subscriptions' | 'bills' | 'audit' | 'access' | 'scheduled'>;

export interface Owned<Query> {
  query: Query;
  owner?: KnownCustomer;
}

const narrowedTo = <Query extends OwnedQuery>(query: Query, userId: string): Query => ({
  ...query,
  ...(query.type === 'requests' && { words: undefined }),
  who: undefined,
  page: undefined,
  userId,
});

/**
 * Finds the customer that a query's `userId` or `who` refers to. If several match, or none, returns a redirect to a
 * choice of customers or to "not found".
 */
export async function ownerOf<Query extends OwnedQuery>(desk: Desk, query: Query): Promise<Owned<Query> | Redirect> {
  const { userId, who } = query;
  if (userId) {
    const stored = await customers.get(desk.db, userId);
    const owner = stored?.name ? stored : await unlessSlow(orUnknown(readAndStore(desk).customer(userId)), true);
    return { query, owner: owner ?? { id: userId } };
  }
  if (who === undefined) return { query };
  const found = await findCustomers(desk, who, { exactFirst: true });
  if (found.total > 0) return ownerAmong(query, found);
  return noSuchCustomer(desk, query, { words: who, unsure: !found.exhaustive }, (id) => narrowedTo(query, id));
}

/** Picks the list's customer from search results, or redirects to a choice among them. `found` must not be empty. */
export async function ownerAmong<Query extends OwnedQuery>(
  query: Query,
  found: CustomerMatches,
): Promise<Owned<Query> | Redirect> {
  const owner = found.isFragment ? undefined : await onlyMatch(found);
  if (owner) return { query: narrowedTo(query, owner.id), owner };
  const page = await pageOf(found.total, query.page, found.page);
  const list = { query, page, doubt: found.whole ? undefined : ('partial' as const) };
  return new Redirect(
    answerOf(
      'which_customer',
      {
        view: (ui) =>
          listView(ui, list, {
            heading: [...headingParts(ui, ui.t.list[query.type], [], query), words[ui.locale].whichCustomer],
            entry: (one) => [
              section(customerLabel(ui, one), lookupButton(ui.t.field.choose, narrowedTo(query, one.id))),
            ],
          }),
        customers: () => page.rows.map(({ id }) => id),
        private: true,
      },
      list,
    ),
  );
}

/**
 * How fresh a list's data is. For one customer's list, first calls `refresh` if the local copy may lack their records:
 * when it is not exact, or the customer has only just appeared. `refresh` reads the records from Bootpay, and returns
 * whether it got all of them.
 */
export async function freshnessFor(
  desk: Desk,
  kind: RecordKind,
  owner: KnownCustomer | undefined,
  refresh: (owner: KnownCustomer) => Promise<boolean>,
): Promise<CopyFreshness> {
  const freshness = await freshnessOf(desk, kind);
  if (!owner) return freshness;
  const seenAt = (await customers.get(desk.db, owner.id))?.seenAt ?? Number.POSITIVE_INFINITY;
  const isNew = seenAt >= (freshness.loadedAt ?? 0) && seenAt >= (freshness.asOf ?? 0);
  if (freshness.state === 'exact' && !isNew) return freshness;
  const asOf = desk.clock.now();
  const isWhole = await unlessSlow(orUnknown(refresh(owner)), freshness.state !== 'loading');
  return isWhole ? { state: 'exact', asOf } : freshness;
}

/** How fresh the subscriptions are: one customer's, or without `owner` the whole shop's. */
export const subscriptionsFreshness = (desk: Desk, owner: KnownCustomer | undefined) =>
  freshnessFor(desk, 'subscriptions', owner, ({ id }) => refreshSubscriptionsOf(desk, id));

/**
 * Fills in the customer names on a page of rows. A name comes from `owner`, or from Bootpay if the local copy is not
 * allowed to store names or has not loaded them yet.
 */
export async function withNames<Row extends { customer: Customer }>(
  desk: Desk,
  rows: Row[],
  owner?: KnownCustomer,
): Promise<Row[]> {
  const nameless = [
    ...new Set(rows.flatMap(({ customer: { id, name } }) => (id && !name && id !== owner?.id ? id : []))),
  ];
  const wanted = await customers.mayHaveNames(desk.db, nameless, desk.settings.STORE_CONTACTS);
  const read = await unlessSlow(Promise.all(wanted.map((id) => orUnknown(readAndStore(desk).customer(id)))), true);
  const known = [owner, ...(read ?? [])];
  return rows.map((row) => ({
    ...row,
    customer: known.find((one) => one?.name && one.id === row.customer.id) ?? row.customer,
  }));
}
