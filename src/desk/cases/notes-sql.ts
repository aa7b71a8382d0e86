import type { Selectable } from 'kysely';
import type { Db, Tables } from '../../store/schema.js';

export interface Note {
  /** Generated when the note's form opens, so that submitting the form twice saves only one note. */
  id: string;
  at: number;
  author: string;
  customerId?: string;
  billId?: string;
  text: string;
}

const toNote = ({ customer_id, bill_id, ...rest }: Selectable<Tables['notes']>): Note => ({
  ...rest,
  customerId: customer_id ?? undefined,
  billId: bill_id ?? undefined,
});

/** Stores a note. Returns false if a note with the same id already exists. */
export async function add(tx: Db, { customerId, billId, ...rest }: Note): Promise<boolean> {
  const { numInsertedOrUpdatedRows } = await tx
    .insertInto('notes')
    .values({ ...rest, customer_id: customerId ?? null, bill_id: billId ?? null })
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirstOrThrow();
  return numInsertedOrUpdatedRows === 1n;
}

const newest = (db: Db) => db.selectFrom('notes').selectAll().orderBy('at', 'desc');

export const about = async (db: Db, customerId: string, limit: number) =>
  (await newest(db).where('customer_id', '=', customerId).limit(limit).execute()).map(toNote);

export const latestOn = async (db: Db, billId: string) =>
  (await newest(db).where('bill_id', '=', billId).limit(1).execute()).map(toNote)[0];

/**
 * Deletes the notes written up to `before`, and returns how many. A note on a bill is kept until that bill's case is
 * erased.
 */
export async function erase(db: Db, before: number): Promise<number> {
  const kept = db.selectFrom('bills').select('id').where('erased', '=', 0);
  const old = db
    .selectFrom('notes')
    .select('id')
    .where('at', '<=', before)
    .where((eb) => eb.or([eb('bill_id', 'is', null), eb('bill_id', 'not in', kept)]));
  if ((await old.limit(1).execute()).length === 0) return 0;
  return Number((await db.deleteFrom('notes').where('id', 'in', old).executeTakeFirstOrThrow()).numDeletedRows);
}
