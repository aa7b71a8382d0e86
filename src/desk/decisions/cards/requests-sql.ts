// Queries for the requests that the desk tracks. The local copy of all of Bootpay's requests is in `shop/sql`.

import { type Selectable, sql, type Updateable } from 'kysely';
import type { Span } from '../../../domain/dates.js';
import type { Operation } from '../../../domain/operation.js';
import { isOpen, keyOf, Request } from '../../../domain/request.js';
import { HOUR, SECOND } from '../../../domain/time.js';
import { parseOperation } from '../../../store/operation-json.js';
import { prepared } from '../../../store/prepared.js';
import { readable } from '../../../store/readable.js';
import { countRows, type Db, inChunks, isSqlite, NOT_ERASED, padded, type Tables } from '../../../store/schema.js';

/** Why a request's detail needs to be read from Bootpay. Lower values are read first. */
export const ReadReason = { unlisted: 0, changed: 1, routine: 2, backlog: 3 } as const;

export interface TrackedRequest {
  key: string;
  request: Request;
  revision: number;
  readReason?: number;
  /**
   * Unset until the request gets its card, which happens at its first detail read or when someone withdraws it by id.
   */
  readAt?: number;
  seenAt: number;
  waitingSince: number;
  decidedAt?: number;
  reopenedAt?: number;
  erased: boolean;
}

/** A request with its live (unfinished) operation, if it has one. */
export interface RequestWithOperation extends TrackedRequest {
  live?: Operation;
}

const TRACKED = [
  'key',
  'snapshot',
  'requests.revision',
  'read_reason',
  'read_at',
  'seen_at',
  'requested_at',
  'decided_at',
  'reopened_at',
  'requests.erased',
] as const;
type TrackedRow = Pick<
  Selectable<Tables['requests']>,
  Exclude<(typeof TRACKED)[number], `requests.${string}`> | 'revision' | 'erased'
>;

const toTracked = (row: TrackedRow): TrackedRequest => ({
  key: row.key,
  request: Request.parse(JSON.parse(row.snapshot)),
  revision: row.revision,
  readReason: row.read_reason ?? undefined,
  readAt: row.read_at ?? undefined,
  seenAt: row.seen_at,
  waitingSince: row.requested_at,
  decidedAt: row.decided_at ?? undefined,
  reopenedAt: row.reopened_at ?? undefined,
  erased: row.erased === 1,
});

const toRequestWithOperation = (row: TrackedRow & { live: string | null }): RequestWithOperation => ({
  ...toTracked(row),
  live: row.live === null ? undefined : parseOperation(row.live),
});

const selectWithOperation = (db: Db) =>
  db
    .selectFrom('requests')
    .leftJoin('operations', 'operations.live_subject', 'requests.key')
    .select([...TRACKED, 'operations.body as live']);

// Written as literal SQL, because SQLite uses a partial index only if the query repeats the index's condition.
const OPEN = sql<boolean>`open = 1`;
const PENDING = sql<boolean>`open = 1 and status = 'pending'`;
const WITH_CUSTOMER = sql<boolean>`open = 1 and status = 'awaiting_customer'`;

/**
 * Excludes requests that were decided before the desk saw them. Those are stored for the ledger only, and do not count
 * in workload statistics.
 */
const HAS_CARD = sql<boolean>`(open = 1 or exists (select 1 from messages where messages.key = requests.key))`;

const contentOf = (request: Request) => ({
  subscription_id: request.subscriptionId ?? null,
  status: request.status,
  open: Number(isOpen(request.status)),
  snapshot: JSON.stringify(request),
  customer_name: request.customer.name ?? null,
  customer_id: request.customer.id ?? null,
});

const selectByKey = prepared((db, key: string) => selectWithOperation(db).where('key', '=', key));
const lockRow = prepared((db, key: string) =>
  db.updateTable('requests').set({ revision: sql`revision` }).where('key', '=', key),
);

export async function get(db: Db, key: string): Promise<RequestWithOperation | undefined> {
  const [row] = (await selectByKey(db, key)).rows;
  return row && toRequestWithOperation(row);
}

/**
 * Locks a request's row until the transaction ends, and returns the request. Call this before changing a request or its
 * operations.
 */
export async function lock(tx: Db, key: string): Promise<RequestWithOperation | undefined> {
  // SQLite needs no row lock, because a transaction already locks the whole database.
  if (!isSqlite(tx)) await lockRow(tx, key);
  return get(tx, key);
}

export async function add(db: Db, rows: { request: Request; fingerprint: string }[], reason: number, now: number) {
  for (const chunk of inChunks(rows)) {
    const values = chunk.map(({ request, fingerprint }) => ({
      key: keyOf(request),
      ...contentOf(request),
      fingerprint,
      revision: 0,
      read_reason: reason,
      next_read_at: now,
      seen_at: now,
      requested_at: Math.min(request.requestedAt ?? now, now),
      erased: 0,
    }));
    await db
      .insertInto('requests')
      .values(values)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
  }
}

type Columns = Updateable<Tables['requests']>;

export async function save(tx: Db, { key, revision }: TrackedRequest, request: Request, columns: Columns = {}) {
  await tx
    .updateTable('requests')
    .set({ ...contentOf(request), revision: revision + 1, ...columns })
    .where('key', '=', key)
    .execute();
}

/** Updates bookkeeping columns, without changing the requests' content or revision. */
export async function mark(db: Db, keys: string[], columns: Columns) {
  for (const chunk of inChunks(keys)) await db.updateTable('requests').set(columns).where('key', 'in', chunk).execute();
}

export async function forget(db: Db, key: string) {
  await db.deleteFrom('requests').where('key', '=', key).execute();
}

const INDEX = ['key', 'subscription_id', 'status', 'fingerprint', 'read_reason', 'read_at', 'next_read_at'] as const;

/** A few columns of each open request: enough to compare with Bootpay's list without parsing any JSON. */
export const openIndex = (db: Db) => db.selectFrom('requests').select(INDEX).where(OPEN).execute();

export async function known(db: Db, keys: string[]): Promise<Set<string>> {
  const found = new Set<string>();
  for (const chunk of inChunks(keys)) {
    for (const { key } of await db.selectFrom('requests').select('key').where('key', 'in', chunk).execute())
      found.add(key);
  }
  return found;
}

const selectDue = prepared((db, limit: number) =>
  db
    .selectFrom('requests')
    .select(['key', 'read_reason', 'read_at'])
    .where('read_reason', 'is not', null)
    .orderBy('read_reason')
    .orderBy('requested_at')
    .orderBy('key')
    .limit(limit),
);

export const dueForReading = async (db: Db, limit: number) => (await selectDue(db, limit)).rows;

/** A termination request whose contract has not ended yet. */
const IS_TERMINATION = sql<boolean>`(snapshot like '%"kind":"termination"%'
  and snapshot not like '%"subscriptionStatus":"terminated"%' and snapshot not like '%"subscriptionStatus":"expired"%')`;

/** The pending requests, oldest first. With `dueFirst`, terminations come first, since only they have a deadline. */
export async function waiting(
  db: Db,
  { limit = 1, offset = 0, dueFirst = false } = {},
): Promise<RequestWithOperation[]> {
  const rows = await selectWithOperation(db)
    .where(PENDING)
    .$if(dueFirst, (query) => query.orderBy(IS_TERMINATION, 'desc'))
    .orderBy('requested_at')
    .orderBy('key')
    .limit(limit)
    .offset(offset)
    .execute();
  return readable(rows, toRequestWithOperation);
}

export async function terminationsAskedAt(db: Db): Promise<number[]> {
  return (
    await db
      .selectFrom('requests')
      .select('requested_at')
      .where(PENDING)
      .where(IS_TERMINATION)
      .orderBy('requested_at')
      .execute()
  ).map((row) => row.requested_at);
}

export const countAskedIn = (db: Db, { from, to }: Span) =>
  countRows(db.selectFrom('requests').where('requested_at', '>=', from).where('requested_at', '<', to).where(HAS_CARD));

export const countOpen = (db: Db, status: 'pending' | 'awaiting_customer') =>
  countRows(db.selectFrom('requests').where(OPEN).where('status', '=', status));

export async function openFor(db: Db, subscriptionId: string): Promise<RequestWithOperation[]> {
  const rows = await selectWithOperation(db)
    .where(OPEN)
    .where('requests.subscription_id', '=', subscriptionId)
    .orderBy('requested_at')
    .execute();
  return rows.map(toRequestWithOperation);
}

/** Every request that has its card, and is approved and waiting for the customer's confirmation. */
export const withCustomer = async (db: Db) =>
  readable(await selectWithOperation(db).where(WITH_CUSTOMER).where('read_at', 'is not', null).execute(), toTracked);

/** The reasons that customers gave on these requests, by key, where the desk has one. */
export async function reasonsFor(db: Db, keys: string[]): Promise<Map<string, string | undefined>> {
  const rows = await selectWithOperation(db).where('key', 'in', padded(keys)).execute();
  return new Map(readable(rows, toTracked).map(({ key, request }) => [key, request.reason]));
}

const selectWithCustomer = prepared((db, id: string) =>
  db.selectFrom('requests').select('snapshot').where(WITH_CUSTOMER).where('subscription_id', '=', id),
);

/** A subscription's requests that are approved and waiting for the customer's confirmation. */
export const withCustomerFor = async (db: Db, subscriptionId: string) =>
  (await selectWithCustomer(db, subscriptionId)).rows.map(({ snapshot }) => Request.parse(JSON.parse(snapshot)));

export async function allFor(db: Db, subscriptionId: string): Promise<RequestWithOperation[]> {
  return (await selectWithOperation(db).where('requests.subscription_id', '=', subscriptionId).execute()).map(
    toRequestWithOperation,
  );
}

/**
 * Queues the reads that verify recent decisions against Bootpay's record. Each request is read at once, then at growing
 * intervals for about an hour.
 */
export async function markForVerifying(db: Db, now: number) {
  const age = sql<number>`cast(${now} as bigint) - coalesce(decided_at, 0)`;
  await db
    .updateTable('requests')
    .set({
      read_reason: sql`coalesce(read_reason, ${ReadReason.routine})`,
      verify_at: sql`case when ${age} < ${HOUR} then cast(${now + 30 * SECOND} as bigint) + 3 * (${age}) end`,
    })
    .where('verify_at', '<=', now)
    .execute();
}

/**
 * Queues a new read of a subscription's pending requests, because their cards and forms include the subscription's
 * status. A request that another transaction has locked is skipped.
 */
export async function rereadFor(tx: Db, subscriptionId: string) {
  const waiting = tx.selectFrom('requests').select('key').where(PENDING).where('subscription_id', '=', subscriptionId);
  await tx
    .updateTable('requests')
    .set({ read_reason: ReadReason.changed })
    .where('key', 'in', isSqlite(tx) ? waiting : waiting.forUpdate().skipLocked())
    .execute();
}

export async function overdue(db: Db, stage: 'reminded_at' | 'escalated_at', since: number, quietSince: number) {
  const rows = await selectWithOperation(db)
    .where(PENDING)
    .where('read_at', 'is not', null)
    .where(stage, 'is', null)
    .where(sql<number>`coalesce(reopened_at, requested_at)`, '<=', since)
    .where(stage === 'reminded_at' ? 'seen_at' : sql<number>`coalesce(reminded_at, seen_at)`, '<=', quietSince)
    .orderBy('requested_at')
    .execute();
  return readable(rows, toRequestWithOperation);
}

/** The keys of the requests on these subscriptions that the desk saw decided at or after `since`, and have no event. */
export async function decidedWithoutEvent(db: Db, subscriptionIds: string[], since: number): Promise<string[]> {
  const rows = await db
    .selectFrom('requests')
    .select('key')
    .where('subscription_id', 'in', padded(subscriptionIds))
    .where(sql<boolean>`decided_at + 0 >= ${since} and not exists (select 1 from events where subject = requests.key)`)
    .execute();
  return rows.map(({ key }) => key);
}

export const decidedIn = (db: Db, { from, to }: Span) =>
  db
    .selectFrom('requests')
    .select(['status', sql<number>`decided_at - requested_at`.as('wait')])
    .where('decided_at', '>=', from)
    .where('decided_at', '<', to)
    .where('status', 'in', ['approved', 'awaiting_customer', 'rejected'])
    .where(HAS_CARD)
    .execute();

/**
 * The requests that closed in a time span without a clear outcome, or were approved after their subscription had ended.
 */
export async function closedUnclearIn(db: Db, { from, to }: Span): Promise<Request[]> {
  const rows = await db
    .selectFrom('requests')
    .select('snapshot')
    .where('decided_at', '>=', from)
    .where('decided_at', '<', to)
    .where(
      sql<boolean>`(status in ('closed', 'unknown') or (status = 'approved' and snapshot like '%"outlivedContract":true%'))`,
    )
    .execute();
  return rows.map(({ snapshot }) => Request.parse(JSON.parse(snapshot)));
}

/**
 * The open requests on these subscriptions or by these customers. Every open transfer is included too, since its
 * recipient may be one of the customers.
 */
export async function openAround(
  db: Db,
  subscriptionIds: string[],
  customerIds: string[],
): Promise<RequestWithOperation[]> {
  const rows = await selectWithOperation(db)
    .where(OPEN)
    .where((eb) =>
      eb.or([
        eb('requests.subscription_id', 'in', padded(subscriptionIds)),
        eb('requests.customer_id', 'in', padded(customerIds)),
        eb('snapshot', 'like', '%"recipient":%'),
      ]),
    )
    .execute();
  return readable(rows, toRequestWithOperation);
}

export async function erasable(db: Db, closedBefore: number, limit: number): Promise<string[]> {
  const rows = await db
    .selectFrom('requests')
    .select('key')
    .where(NOT_ERASED)
    .where('closed_at', '<=', closedBefore)
    .limit(limit)
    .execute();
  return rows.map(({ key }) => key);
}
