import { sql } from 'kysely';
import type { Span } from '../../../domain/dates.js';
import { Request, type RequestKind, type RequestStatus } from '../../../domain/request.js';
import { countRows, type Db, inBatchesAfter } from '../../../store/schema.js';
import { withContacts } from './customers.js';
import { after, allOf, among, anyOf, during, is } from './filters.js';
import { byId, type RowOf } from './rows.js';

export interface RequestFilter {
  kind?: RequestKind;
  status?: RequestStatus;
  /** Matches requests filed in this time span. With a status filter, requests decided in the span match too. */
  span?: Span;
  customerId?: string;
  /** A request matches when its own id or its subscription's is one of these. */
  ids?: string[];
  products?: string[];
}

/** A request from the local copy. `detailed` is false while only its list row, which has no amounts, has been read. */
export type CopiedRequest = Request & { detailed: boolean };

function matching(db: Db, { kind, status, span, customerId, ids, products }: RequestFilter) {
  return db
    .selectFrom('shop_requests')
    .where(
      allOf(
        is('kind', kind),
        is(customerId ? "status || ''" : 'status', status),
        anyOf(during('requested_at', span), status && during('decided_at', span)),
        is('customer_id', customerId),
        anyOf(among('id', ids), among('subscription_id', ids)),
        products &&
          sql`exists (select 1 from shop_subscriptions where id = subscription_id and ${among('product', products)})`,
      ),
    );
}

async function toRequests(db: Db, rows: RowOf<'requests'>[]): Promise<CopiedRequest[]> {
  const subscriptions = await byId(
    db,
    'subscriptions',
    rows.map((row) => row.subscription_id),
  );
  const requests = rows.map(({ body, detailed, subscription_id }) => {
    const request = Request.parse(JSON.parse(body));
    const product = request.product ?? subscriptions.get(subscription_id ?? '')?.product ?? undefined;
    return { ...request, product, detailed: detailed === 1 };
  });
  return withContacts(db, requests);
}

export async function get(db: Db, id: string): Promise<(CopiedRequest & { readAt: number }) | undefined> {
  const row = (await byId(db, 'requests', [id])).get(id);
  const [request] = row ? await toRequests(db, [row]) : [];
  return row && request && { ...request, readAt: row.read_at };
}

export const count = (db: Db, filter: RequestFilter) => countRows(matching(db, filter));

/** Counts the requests that may or may not match a filter, because their date, kind or status is unknown. */
export async function countUndecided(db: Db, filter: RequestFilter): Promise<number> {
  const { span, kind, status } = filter;
  const lacking = [
    span && { ...filter, span: { from: 0, to: 1 } },
    kind && { ...filter, kind: 'unknown' as const },
    status && { ...filter, status: 'unknown' as const },
  ];
  let undecided = 0;
  for (const other of lacking) if (other) undecided += await count(db, other);
  return undecided;
}

const listed = (db: Db, filter: RequestFilter, last?: RowOf<'requests'>) =>
  matching(db, filter)
    .where(allOf(after('requested_at', last && { id: last.id, order: last.requested_at })))
    .selectAll()
    .orderBy('requested_at', 'desc')
    .orderBy('id', 'desc');

export async function page(db: Db, filter: RequestFilter, limit: number, offset = 0): Promise<CopiedRequest[]> {
  return toRequests(db, await listed(db, filter).limit(limit).offset(offset).execute());
}

export async function* all(db: Db, filter: RequestFilter): AsyncGenerator<CopiedRequest[]> {
  for await (const rows of inBatchesAfter<RowOf<'requests'>>((last, limit) =>
    listed(db, filter, last).limit(limit).execute(),
  ))
    yield toRequests(db, rows);
}

/** The requests on these subscriptions that were decided or closed at or after `since`. */
export async function decidedSince(db: Db, subscriptionIds: string[], since: number): Promise<Request[]> {
  const rows = await db
    .selectFrom('shop_requests')
    .select('body')
    .where(
      allOf(
        among('subscription_id', subscriptionIds),
        sql`status || '' in ('approved', 'closed', 'rejected', 'withdrawn')`,
        sql`coalesce(decided_at, requested_at) >= ${since}`,
      ),
    )
    .execute();
  return rows.map(({ body }) => Request.parse(JSON.parse(body)));
}
