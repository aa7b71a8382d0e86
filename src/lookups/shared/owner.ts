import type { Desk } from '../../desk/context.js';
import { type Found, findCustomers, theOnly } from '../../desk/customers/find.js';
import { type CopyFreshness, freshnessOf } from '../../desk/sync/freshness.js';
import { unlessSlow } from '../../desk/sync/refresh.js';
import { orUnknown } from '../../domain/failure.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import type { RecordKind } from '../../domain/shop.js';
import type { Customer, KnownCustomer } from '../../domain/subscription.js';
import { whose } from '../../slack/views/customers.js';
import * as customers from '../../store/shop/customers.js';
import { lookupButton, section } from '../../ui/blocks.js';
import { answerOf, Redirect } from '../define.js';
import { listView, understood } from './list-view.js';
import { noSuchCustomer } from './misses.js';

// For lists that can be narrowed to one customer.

type OwnedQuery = QueryOf<'requests' | 'subscriptions' | 'bills' | 'audit' | 'access'>;

export interface Owned<Query> {
  query: Query;
  owner?: KnownCustomer;
  ignored?: string;
}

const narrowedTo = <Query extends OwnedQuery>(query: Query, userId: string): Query => ({
  ...query,
  ...(query.type === 'requests' && { words: undefined }),
  who: undefined,
  page: undefined,
  userId,
});

/** Settles whom a list is about. Several matches, or none, are a detour. */
export async function ownerOf<Query extends OwnedQuery>(desk: Desk, query: Query): Promise<Owned<Query> | Redirect> {
  const { userId, who } = query;
  if (userId) {
    const stored = await customers.get(desk.db, userId);
    const owner = stored?.name ? stored : await unlessSlow(orUnknown(desk.bootpay.customer(userId)), true);
    return { query, owner: owner ?? { id: userId } };
  }
  if (who === undefined) return { query };
  const found = await findCustomers(desk, who, { exactFirst: true });
  if (found.total > 0) return ownerAmong(query, found);
  return noSuchCustomer(desk, query, { words: who, unsure: !found.exhaustive }, (id) => narrowedTo(query, id));
}

/** `found` must have at least one customer. */
export async function ownerAmong<Query extends OwnedQuery>(
  query: Query,
  found: Found,
): Promise<Owned<Query> | Redirect> {
  const { ignored } = found;
  const owner = await theOnly(found);
  if (owner) return { query: narrowedTo(query, owner.id), owner, ignored };
  const page = await pageOf(found.total, query.page, found.page);
  const list = { query, page, ignored, doubt: found.whole ? undefined : ('partial' as const) };
  return new Redirect(
    answerOf(
      'which_customer',
      {
        view: (ui) =>
          listView(ui, list, {
            heading: [...understood(ui, ui.t.list[query.type], [], query), ui.t.search.whichCustomer],
            entry: (one) => [section(whose(ui, one), lookupButton(ui.t.field.choose, narrowedTo(query, one.id)))],
          }),
        customers: () => page.rows.map(({ id }) => id),
        private: true,
      },
      list,
    ),
  );
}

/**
 * How far the copy can be trusted for a list. One customer's list is first read from Bootpay when the copy may lack
 * their records: during the first load, or when they have only just appeared. `refresh` says whether it read them all.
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

/** Gives a page's rows their customers' names: the owner's, or Bootpay's where the copy is not allowed or not ready to have them. */
export async function withNames<Row extends { customer: Customer }>(
  desk: Desk,
  rows: Row[],
  owner?: KnownCustomer,
): Promise<Row[]> {
  const nameless = [
    ...new Set(rows.flatMap(({ customer: { id, name } }) => (id && !name && id !== owner?.id ? id : []))),
  ];
  const wanted = await customers.mayHaveNames(desk.db, nameless, desk.settings.STORE_CONTACTS);
  const read = await unlessSlow(Promise.all(wanted.map((id) => orUnknown(desk.bootpay.customer(id)))), true);
  const known = [owner, ...(read ?? [])];
  return rows.map((row) => ({
    ...row,
    customer: known.find((one) => one?.name && one.id === row.customer.id) ?? row.customer,
  }));
}
