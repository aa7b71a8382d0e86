// Notes on customers and their bills. A follow-up is a date on a note, so it is always shown with its own text.

import { type Selectable, sql } from 'kysely';
import { type Db, inChunks, padded, type Tables } from '../../store/schema.js';

/** What a note is about. A note with a `billId` is about chasing a debt. A bill may have no known customer. */
export interface Subject {
  customerId?: string;
  billId?: string;
}

export interface Note extends Subject {
  /** Generated when the note's form opens, so that submitting the form twice saves only one note. */
  id: string;
  at: number;
  author: string;
  text: string;
  /** The day on which to follow up. It is cleared once that is done, or no longer needed. */
  followUp?: string;
  /** Who is reminded. Unset once that person has left. */
  followUpOwner?: string;
}

const toNote = (row: Selectable<Tables['notes']>): Note => ({
  id: row.id,
  at: row.at,
  author: row.author,
  text: row.text,
  customerId: row.customer_id ?? undefined,
  billId: row.bill_id ?? undefined,
  followUp: row.follow_up ?? undefined,
  followUpOwner: row.follow_up_owner ?? undefined,
});

/** Stores a note without its follow-up, which `mark` sets. Returns false if a note with the same id already exists. */
export async function add(tx: Db, { id, at, author, text, customerId, billId }: Note): Promise<boolean> {
  const { numInsertedOrUpdatedRows } = await tx
    .insertInto('notes')
    .values({ id, at, author, text, customer_id: customerId ?? null, bill_id: billId ?? null, reminded: 0 })
    .onConflict((conflict) => conflict.doNothing())
    .executeTakeFirstOrThrow();
  return numInsertedOrUpdatedRows === 1n;
}

const newest = (db: Db) => db.selectFrom('notes').selectAll().orderBy('at', 'desc');

export const about = async (db: Db, customerId: string, limit: number) =>
  (await newest(db).where('customer_id', '=', customerId).limit(limit).execute()).map(toNote);

export const among = async (db: Db, ids: string[]) =>
  (await newest(db).where('id', 'in', padded(ids)).execute()).map(toNote);

export const isAbout = (note: Subject, { customerId, billId }: Subject) =>
  Boolean((customerId && note.customerId === customerId) || (billId && note.billId === billId));

/** The notes on any of these customers or bills, newest first. */
export async function on(db: Db, subjects: Subject[]): Promise<Note[]> {
  const found = new Map<string, Note>();
  for (const some of inChunks(subjects)) {
    const idsOf = (name: keyof Subject) => padded(some.flatMap((subject) => subject[name] ?? []));
    const rows = newest(db).where((eb) =>
      eb.or([eb('customer_id', 'in', idsOf('customerId')), eb('bill_id', 'in', idsOf('billId'))]),
    );
    for (const row of await rows.execute()) found.set(row.id, toNote(row));
  }
  return [...found.values()].sort((a, b) => b.at - a.at);
}

/** Of these notes, those with an open follow-up, soonest first. */
export const followUpsAmong = (notes: Note[]) =>
  notes.filter(({ followUp }) => followUp).sort((a, b) => `${a.followUp}`.localeCompare(`${b.followUp}`));

export const followUpsOn = async (db: Db, subjects: Subject[]) => followUpsAmong(await on(db, subjects));

// Written as literal SQL, because SQLite uses a partial index only if the query repeats the index's condition.
const followUps = (db: Db) =>
  db.selectFrom('notes').where(sql<boolean>`follow_up is not null`).orderBy('follow_up').orderBy('at');

/** The follow-ups up to `lastDay` whose reminder has not been sent. */
export const toRemindOf = async (db: Db, lastDay: string) =>
  (await followUps(db).selectAll().where('follow_up', '<=', lastDay).where('reminded', '=', 0).execute()).map(toNote);

export const followUpsDueBy = (db: Db, lastDay: string) =>
  followUps(db).select(['id', 'follow_up_owner']).where('follow_up', '<=', lastDay).orderBy('id').execute();

export const followUpsOf = async (db: Db, owners: string[]) =>
  (await followUps(db).selectAll().where('follow_up_owner', 'in', owners).execute()).map(toNote);

export const followUpOwners = async (db: Db) =>
  (await followUps(db).select('follow_up_owner').execute()).flatMap((row) => row.follow_up_owner ?? []);

export async function mark(
  tx: Db,
  notes: { id: string }[],
  columns: Partial<Pick<Tables['notes'], 'follow_up' | 'follow_up_owner' | 'reminded'>>,
) {
  for (const ids of inChunks(notes.map(({ id }) => id)))
    await tx.updateTable('notes').set(columns).where('id', 'in', padded(ids)).execute();
}

/**
 * Deletes the notes written up to `before`, and returns how many. A note is kept while its follow-up is open, and a note
 * on a bill until that bill's case is erased.
 */
export async function erase(db: Db, before: number): Promise<number> {
  const kept = db.selectFrom('bills').select('id').where('erased', '=', 0);
  const old = db
    .selectFrom('notes')
    .select('id')
    .where('at', '<=', before)
    .where('follow_up', 'is', null)
    .where((eb) => eb.or([eb('bill_id', 'is', null), eb('bill_id', 'not in', kept)]));
  if ((await old.limit(1).execute()).length === 0) return 0;
  return Number((await db.deleteFrom('notes').where('id', 'in', old).executeTakeFirstOrThrow()).numDeletedRows);
}
