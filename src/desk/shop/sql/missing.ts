// Queries for the marks on records that the desk has not found at Bootpay.

import { sql } from 'kysely';
import type { RecordKind } from '../../../bootpay/reads.js';
import { type Db, inChunks, padded } from '../../../store/schema.js';

// Written as literal SQL, because SQLite uses a partial index only if the query repeats the index's condition.
const UNDECIDED = sql<boolean>`look_at is not null`;

const undecided = (db: Db, kind: RecordKind) => db.selectFrom('shop_missing').where('kind', '=', kind).where(UNDECIDED);

export async function get(db: Db, kind: RecordKind, id: string) {
  const marks = db.selectFrom('shop_missing').selectAll().where('kind', '=', kind);
  const row = await marks.where('id', '=', id).executeTakeFirst();
  return row && { since: row.since ?? undefined, isGone: row.look_at === null };
}

export async function set(tx: Db, kind: RecordKind, id: string, columns: { since?: number; look_at: number | null }) {
  await tx
    .insertInto('shop_missing')
    .values({ kind, id, ...columns })
    .onConflict((conflict) => conflict.columns(['kind', 'id']).doUpdateSet(columns))
    .execute();
}

/** Schedules a first look for records that other records name. A record that already has a mark keeps it. */
export async function addNamed(tx: Db, kind: RecordKind, ids: string[], now: number) {
  for (const chunk of inChunks([...new Set(ids)]))
    await tx
      .insertInto('shop_missing')
      .values(chunk.map((id) => ({ kind, id, look_at: now })))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
}

export async function clear(tx: Db, kind: RecordKind, ids: string[]) {
  await tx.deleteFrom('shop_missing').where('kind', '=', kind).where('id', 'in', padded(ids)).execute();
}

/** Whether some record of this kind is neither found nor known to be gone. */
export const isAnyUndecided = async (db: Db, kind: RecordKind) =>
  (await undecided(db, kind).select('id').limit(1).execute()).length > 0;

/** The id of the record whose next look is most overdue. */
export const nextToLookFor = async (db: Db, kind: RecordKind, now: number) =>
  (await undecided(db, kind).select('id').where('look_at', '<=', now).orderBy('look_at').limit(1).executeTakeFirst())
    ?.id;
