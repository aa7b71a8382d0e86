import { Bill, isResolved } from '../domain/bill.js';
import type { Span } from '../domain/dates.js';
import { type Db, inChunks, NOT_ERASED, type Tables } from './schema.js';

/** A bill that has failed, as a case. */
export interface WatchedBill {
  bill: Bill;
  /** Its own alert, or the summary that covers it. */
  messageKey: string;
  owner?: string;
  followUp?: string;
}

const watched = (db: Db) => db.selectFrom('bills').select(['snapshot', 'message_key', 'owner', 'follow_up']);
const parse = (row: Pick<Tables['bills'], 'snapshot' | 'message_key' | 'owner' | 'follow_up'>): WatchedBill => ({
  bill: Bill.parse(JSON.parse(row.snapshot)),
  messageKey: row.message_key,
  owner: row.owner ?? undefined,
  followUp: row.follow_up ?? undefined,
});

/** `failedAt` is unknown for a failure that predates the first start. False when another leader has added them all. */
export async function add(tx: Db, bills: Bill[], messageKey: string, failedAt: number | undefined, now: number) {
  let added = 0n;
  for (const chunk of inChunks(bills)) {
    const rows = chunk.map((bill) => ({
      id: bill.id,
      snapshot: JSON.stringify(bill),
      message_key: messageKey,
      failed_at: failedAt ?? null,
      read_at: now,
      erased: 0,
    }));
    const result = await tx
      .insertInto('bills')
      .values(rows)
      .onConflict((conflict) => conflict.doNothing())
      .executeTakeFirstOrThrow();
    added += result.numInsertedOrUpdatedRows ?? 0n;
  }
  return added > 0n;
}

export async function save(tx: Db, bill: Bill, now: number) {
  await tx
    .updateTable('bills')
    .set({ snapshot: JSON.stringify(bill), read_at: now, resolved_at: isResolved(bill) ? now : null, erased: 0 })
    .where('id', '=', bill.id)
    .execute();
}

export async function among(db: Db, ids: string[]): Promise<WatchedBill[]> {
  const found: WatchedBill[] = [];
  for (const chunk of inChunks(ids)) found.push(...(await watched(db).where('id', 'in', chunk).execute()).map(parse));
  return found;
}

/** Least recently read first. */
export async function unresolved(db: Db) {
  return (await watched(db).where(NOT_ERASED).where('resolved_at', 'is', null).orderBy('read_at').execute()).map(parse);
}

export async function coveredBy(db: Db, messageKey: string) {
  return (await watched(db).where('message_key', '=', messageKey).orderBy('id').execute()).map(parse);
}

export async function mark(tx: Db, id: string, columns: Partial<Pick<Tables['bills'], 'owner' | 'follow_up'>>) {
  await tx.updateTable('bills').set(columns).where('id', '=', id).execute();
}

export async function toFollowUp(db: Db, today: string) {
  return (await watched(db).where('follow_up', '<=', today).where('resolved_at', 'is', null).execute()).map(parse);
}

export async function resolvedIn(db: Db, { from, to }: Span) {
  return (await watched(db).where('resolved_at', '>=', from).where('resolved_at', '<', to).execute()).map(parse);
}

export async function counts(db: Db, { from, to }: Span) {
  return db
    .selectFrom('bills')
    .select((eb) => [
      eb.fn
        .countAll<number>()
        .filterWhere(eb.and([eb('failed_at', '>=', from), eb('failed_at', '<', to)]))
        .as('failed'),
      eb.fn.countAll<number>().filterWhere('resolved_at', 'is', null).as('unresolved'),
    ])
    .executeTakeFirstOrThrow();
}

export async function erasable(db: Db, resolvedBefore: number, limit: number) {
  return (await watched(db).where('resolved_at', '<=', resolvedBefore).where(NOT_ERASED).limit(limit).execute()).map(
    parse,
  );
}

export async function saveErased(tx: Db, bill: Bill) {
  await tx
    .updateTable('bills')
    .set({ snapshot: JSON.stringify(bill), erased: 1 })
    .where('id', '=', bill.id)
    .execute();
}

export async function handOver(tx: Db, id: string, from: string | undefined, to: string) {
  await tx
    .updateTable('bills')
    .set({ owner: to })
    .where('id', '=', id)
    .where('resolved_at', 'is', null)
    .where('owner', from ? '=' : 'is', from ?? null)
    .execute();
}
