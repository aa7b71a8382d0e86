import type { Desk } from '../../desk/core/context.js';
import { findCustomers } from '../../desk/customers/find.js';
import { cardStateOf } from '../../desk/decisions/cards/card-state.js';
import type { RequestRow } from '../../desk/decisions/cards/request-details.js';
import { type RequestWithOperation, reasonsFor } from '../../desk/decisions/cards/requests-sql.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { refreshRequestsOf, searchBootpay } from '../../desk/shop/refresh.js';
import * as copiedRequests from '../../desk/shop/sql/requests.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { orUnknown } from '../../domain/failure.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import { keyOf, type Request, signupOf } from '../../domain/request.js';
import type { Subscription } from '../../domain/subscription.js';
import { isId } from '../../domain/text.js';
import { Redirect } from '../define.js';
import { productsIn, spanIn } from '../shared/filters.js';
import { type LoadedList, mapBatches } from '../shared/list.js';
import { noSuchCustomer } from '../shared/misses.js';
import { freshnessFor, type Owned, ownerAmong, ownerOf, subscriptionsFreshness, withNames } from '../shared/owner.js';

type Query = QueryOf<'requests'>;

/**
 * A row of the requests list. Bootpay's lists omit amounts, so `hasAmounts` is true only once the amounts have been
 * read.
 */
export type RequestListRow = RequestRow & { hasAmounts?: boolean; card?: RequestWithOperation };

export async function load(desk: Desk, asked: Query): Promise<LoadedList<Query, RequestListRow> | Redirect> {
  // Words after `requests` filter by customer if they match one. Otherwise they are searched for as a reason or an id.
  const found =
    asked.words && !asked.userId ? await orUnknown(findCustomers(desk, asked.words, { exactFirst: true })) : undefined;
  const owned = found?.total ? await ownerAmong(asked, found) : await ownerOf(desk, asked);
  if (owned instanceof Redirect) return owned;
  const products = await productsIn(desk, asked);
  if (products instanceof Redirect) return products;
  let list = await (asked.kind === 'signup' ? loadSignups : loadChangeRequests)(desk, owned, products);
  // A waiting sign-up is a request too, so a list of any kind is not called empty while there is one.
  if (list.page.total === 0 && !asked.kind && (asked.status ?? 'pending') === 'pending') {
    const signups = await loadSignups(desk, { ...owned, query: { ...owned.query, kind: 'signup' } }, products);
    if (signups.page.total > 0) list = signups;
  }
  const { words } = list.query;
  return words && list.page.total === 0 ? noSuchCustomer(desk, asked, { words, unsure: Boolean(list.doubt) }) : list;
}

/**
 * Builds list rows from the local copy's requests. A request's card is preferred when its status matches, because the
 * card also has who decided it and with which amounts.
 */
async function toRows(
  desk: Desk,
  rows: (Request & { detailed?: boolean })[],
  { owner }: Owned<Query>,
): Promise<RequestListRow[]> {
  const result: RequestListRow[] = [];
  for (const request of await withNames(desk, rows, owner)) {
    const card = await cardStateOf(desk, keyOf(request));
    const hasAmounts = request.detailed || request.source === 'signup';
    result.push(
      card?.request.status === request.status ? { ...card, hasAmounts: true, card } : { request, hasAmounts },
    );
  }
  return result;
}

/** The local copy stores no reasons, so a CSV has only those of the requests that the desk has followed. */
async function withReasons({ db }: Desk, rows: Request[]): Promise<RequestListRow[]> {
  const reasons = await reasonsFor(db, rows.map(keyOf));
  return rows.map((request) => ({ request: { ...request, reason: reasons.get(keyOf(request)) } }));
}

async function loadChangeRequests(
  desk: Desk,
  owned: Owned<Query>,
  products: string[] | undefined,
): Promise<LoadedList<Query, RequestListRow>> {
  const { db } = desk;
  const { kind, status, words, period, page } = owned.query;
  const freshness = await freshnessFor(desk, 'requests', owned.owner, (owner) => refreshRequestsOf(desk, owner));
  // The local copy does not store requests' reasons, so a text search has to go to Bootpay.
  const matches = words
    ? await searchBootpay(words, (keyword, extent) => readAndStore(desk).requests({ words: keyword }, extent))
    : undefined;
  const ids = matches && [...matches.ids, ...(words && isId(words) ? [words] : [])];
  const filter = { kind, status, ids, products, span: spanIn(desk, period), customerId: owned.owner?.id };
  return {
    ...owned,
    page: await pageOf(await copiedRequests.count(db, filter), page, async (limit, offset) =>
      toRows(desk, await copiedRequests.page(db, filter, limit, offset), owned),
    ),
    freshness,
    doubt: matches?.doubt,
    undecided: await copiedRequests.countUndecided(db, filter),
    all: () => mapBatches(copiedRequests.all(db, filter), (rows) => withReasons(desk, rows)),
  };
}

/** Lists sign-up requests. A sign-up is a pending subscription, so decided sign-ups cannot be listed as requests. */
async function loadSignups(
  desk: Desk,
  owned: Owned<Query>,
  products: string[] | undefined,
): Promise<LoadedList<Query, RequestListRow>> {
  const { db } = desk;
  const { status = 'pending', words, period, page } = owned.query;
  const freshness = await subscriptionsFreshness(desk, owned.owner);
  const filter: subscriptions.SubscriptionFilter = {
    statuses: status === 'pending' ? [status] : [],
    order: words ? { id: words, subscriptionIds: [words] } : undefined,
    products,
    span: spanIn(desk, period),
    customerId: owned.owner?.id,
  };
  const dialect = await desk.bootpay.dialect();
  const asRequests = (rows: Subscription[]) => rows.map((row) => signupOf(row, dialect));
  return {
    ...owned,
    page: await pageOf(await subscriptions.count(db, filter), page, async (limit, offset) =>
      toRows(desk, asRequests(await subscriptions.page(db, filter, limit, offset)), owned),
    ),
    freshness,
    // A period with no status also asks for the sign-ups that were decided, which cannot be listed.
    doubt: status === 'pending' && (owned.query.status || !period) ? undefined : 'elsewhere',
    all: () => mapBatches(subscriptions.all(db, filter), (rows) => asRequests(rows).map((request) => ({ request }))),
  };
}
