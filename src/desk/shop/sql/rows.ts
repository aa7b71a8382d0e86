// Queries shared by the four record tables of the local copy: reading and writing whole rows, and scheduling when each
// record is next read from Bootpay.

import { type Selectable, sql } from 'kysely';
import type { RecordKind } from '../../../bootpay/reads.js';
import { type Db, inChunks, lockName, padded, type Tables } from '../../../store/schema.js';
import { FIRST_DETAIL } from '../../../store/shop-tables.js';
import { among } from './filters.js';

export type RowOf<Kind extends RecordKind> = Selectable<Tables[`shop_${Kind}`]>;

const tableOf = (kind: RecordKind) => `shop_${kind}` as const;

/**
 * Allows one writer of the local copy at a time, because a write merges with stored rows and copies values between
 * tables.
 */
export const lockCopy = (tx: Db) => lockName(tx, 'shop');

export const changingCopy = <Result>(db: Db, work: (tx: Db) => Promise<Result>) =>
  db.transaction().execute(async (tx) => {
    await lockCopy(tx);
    return work(tx);
  });

export async function byId<Kind extends RecordKind>(db: Db, kind: Kind, ids: (string | null | undefined)[]) {
  const found = new Map<string, RowOf<Kind>>();
  for (const chunk of inChunks([...new Set(ids.flatMap((id) => id ?? []))])) {
    const { rows } = await sql<RowOf<Kind> & { id: string }>`
      select * from ${sql.table(tableOf(kind))} where ${among('id', chunk)}`.execute(db);
    for (const row of rows) found.set(row.id, row);
  }
  return found;
}

/** Upserts the rows that differ from `stored`. For unchanged rows, only `read_at` is updated. */
export async function write<Kind extends RecordKind>(
  tx: Db,
  kind: Kind,
  rows: (RowOf<Kind> & { id: string; read_at: number })[],
  stored: Map<string, object>,
): Promise<void> {
  const isSame = (row: { id: string }) => {
    const before = stored.get(row.id);
    return (
      before && Object.entries(row).every(([name, value]) => name === 'read_at' || Reflect.get(before, name) === value)
    );
  };
  const [same, changed] = [rows.filter(isSame), rows.filter((row) => !isSame(row))];
  if (same[0])
    await tx
      .updateTable(tableOf(kind))
      .set({ read_at: same[0].read_at })
      .where('id', 'in', padded(same.map(({ id }) => id)))
      .execute();
  if (!changed[0]) return;
  const columns = Object.keys(changed[0]);
  const values = changed.map((row) => sql`(${sql.join(Object.values(row))})`);
  await sql`insert into ${sql.table(tableOf(kind))} (${sql.raw(columns.join())}) values ${sql.join(values)}
    on conflict (id) do update set ${sql.raw(columns.map((name) => `${name} = excluded.${name}`).join())}`.execute(tx);
}

export async function remove(tx: Db, kind: RecordKind, id: string) {
  await tx.deleteFrom(tableOf(kind)).where('id', '=', id).execute();
}

export async function checkAt(tx: Db, kind: RecordKind, ids: string[], at: number) {
  for (const chunk of inChunks(ids))
    await tx.updateTable(tableOf(kind)).set({ check_at: at }).where('id', 'in', padded(chunk)).execute();
}

export async function clearCheck(tx: Db, kind: RecordKind, id: string, readAt: number) {
  await tx
    .updateTable(tableOf(kind))
    .set({ check_at: null })
    .where('id', '=', id)
    .where('check_at', '<=', readAt)
    .execute();
}

/** The record whose next read is most overdue. */
export const nextDue = (db: Db, kind: RecordKind, now: number) =>
  db
    .selectFrom(tableOf(kind))
    .select(['id', 'check_at'])
    .where('check_at', '>', FIRST_DETAIL)
    .where('check_at', '<=', now)
    .orderBy('check_at')
    .limit(1)
    .executeTakeFirst();

export const nextUndetailed = (db: Db, kind: RecordKind) =>
  db.selectFrom(tableOf(kind)).select('id').where('check_at', '=', FIRST_DETAIL).limit(1).executeTakeFirst();

/** Which rows of a table a feed should list: all of them, or those with one of these statuses. */
export interface Scope {
  kind: RecordKind;
  statuses?: string[];
}

const within = ({ statuses }: Scope) =>
  statuses ? sql<boolean>`status in (${sql.join(statuses)})` : sql<boolean>`true`;

const markedMissing = (kind: RecordKind) =>
  sql`(select id from shop_missing where kind = ${kind} and look_at is not null)`;

/** How many rows Bootpay should count in a feed: those in its scope, apart from the rows that are marked as missing. */
export async function count(db: Db, scope: Scope): Promise<number> {
  const inScope = db
    .selectFrom(tableOf(scope.kind))
    .select(({ fn }) => fn.countAll<number>().as('count'))
    .$if(scope.statuses !== undefined, (query) => query.where(within(scope)))
    .$if(scope.kind === 'customers', (query) => query.where('read_at', '>', 0));
  // Subtracting is quicker than `not in`, which would stop SQLite from counting a whole table by its index.
  const missing = inScope.where(sql<boolean>`id in ${markedMissing(scope.kind)}`);
  return (await inScope.executeTakeFirstOrThrow()).count - (await missing.executeTakeFirstOrThrow()).count;
}

/** The ids of the newest records that Bootpay has returned before, and that are not marked as missing. */
export async function newestPresent(db: Db, kind: RecordKind, limit: number): Promise<string[]> {
  const rows = await db
    .selectFrom(tableOf(kind))
    .select('id')
    .where('read_at', '>', 0)
    .where(sql<boolean>`id not in ${markedMissing(kind)}`)
    .orderBy('id', 'desc')
    .limit(limit)
    .execute();
  return rows.map(({ id }) => id);
}

const SCAN_BATCH = 10_000;

/**
 * Scans one batch of ids for rows that have not been read since `since`. Pass the returned `last` as `after` to
 * continue; it is undefined after the final batch.
 */
export async function unseen(db: Db, scope: Scope, since: number, after: string) {
  const rest = db.selectFrom(tableOf(scope.kind)).select('id').where('id', '>', after);
  const last = (await rest.orderBy('id').limit(1).offset(SCAN_BATCH).executeTakeFirst())?.id;
  const rows = await (last ? rest.where('id', '<=', last) : rest)
    .where(within(scope))
    .where('read_at', '>', 0)
    .where('read_at', '<', since)
    .where(sql<boolean>`id not in ${markedMissing(scope.kind)}`)
    .execute();
  return { ids: rows.map(({ id }) => id), last };
}
