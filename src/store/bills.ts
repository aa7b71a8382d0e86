import { sql } from 'kysely';
import { Bill, isResolved, owedOn } from '../domain/bill.js';
import type { Span } from '../domain/dates.js';
import { type Db, inChunks, NOT_ERASED, type Tables } from './schema.js';
import { padded } from './shop/rows.js';

/** A case's message key until its alert is queued. The case is opened at once, since its bill may be gone by then. */
export const UNANNOUNCED = '';

/** A bill that has failed, as a case. */
export interface WatchedBill {
  bill: Bill;
  /** Its own alert, or the summary that covers it. */
  messageKey: string;
  owner?: string;
  followUp?: string;
  /** A follow-up date that has come, and that no note has answered yet. */
  followUpDue?: string;
  /** When its bill last changed, or was found to be deleted. */
  readAt?: number;
  resolvedAt?: number;
  /** The bill that Bootpay made in this one's place. */
  replacedBy?: string;
  /** The approver who decided to stop chasing it. */
  unchasedBy?: string;
}

const COLUMNS = [
  'snapshot',
  'message_key',
  'owner',
  'follow_up',
  'follow_up_due',
  'read_at',
  'resolved_at',
  'replaced_by',
  'unchased_by',
] as const;
const watched = (db: Db) => db.selectFrom('bills').select(COLUMNS);
const parse = (row: Pick<Tables['bills'], (typeof COLUMNS)[number]>): WatchedBill => ({
  bill: Bill.parse(JSON.parse(row.snapshot)),
  messageKey: row.message_key,
  owner: row.owner ?? undefined,
  followUp: row.follow_up ?? undefined,
  followUpDue: row.follow_up_due ?? undefined,
  readAt: row.read_at,
  resolvedAt: row.resolved_at ?? undefined,
  replacedBy: row.replaced_by ?? undefined,
  unchasedBy: row.unchased_by ?? undefined,
});

/** No message about a case shows an email or a phone, so neither is stored with it. */
const contentOf = ({ customer: { id, name }, ...bill }: Bill) => ({
  snapshot: JSON.stringify({ ...bill, customer: { id, name } }),
  subscription_id: bill.subscriptionId ?? null,
  amount: bill.currency ? null : (owedOn({ ...bill, customer: {} }) ?? null),
});

// A literal, because SQLite uses a partial index only when the query repeats its condition.
const OPEN = sql<boolean>`resolved_at is null`;

/** `failedAt` is unknown for a failure that predates the first start. */
export async function add(tx: Db, bill: Bill, messageKey: string, failedAt: number | undefined, now: number) {
  await tx
    .insertInto('bills')
    .values({
      id: bill.id,
      ...contentOf(bill),
      message_key: messageKey,
      failed_at: failedAt ?? null,
      read_at: now,
      erased: 0,
    })
    .execute();
}

/** Puts cases under a message, with the names and causes that it shows. False when none of them is open and without one. */
export async function announce(tx: Db, bills: Bill[], messageKey: string): Promise<boolean> {
  let announced = false;
  for (const bill of bills) {
    const { numUpdatedRows } = await tx
      .updateTable('bills')
      .set({ ...contentOf(bill), message_key: messageKey })
      .where('id', '=', bill.id)
      .where(sql<boolean>`message_key || '' = ${UNANNOUNCED} and resolved_at + 0 is null`)
      .executeTakeFirstOrThrow();
    announced ||= numUpdatedRows > 0n;
  }
  return announced;
}

export async function save(tx: Db, bill: Bill, now: number) {
  await tx
    .updateTable('bills')
    .set({ ...contentOf(bill), read_at: now, resolved_at: isResolved(bill) ? now : null, erased: 0 })
    .where('id', '=', bill.id)
    .execute();
}

export async function among(db: Db, ids: string[]): Promise<WatchedBill[]> {
  const found: WatchedBill[] = [];
  for (const chunk of inChunks(ids))
    found.push(...(await watched(db).where('id', 'in', padded(chunk)).execute()).map(parse));
  return found;
}

export const ofSubscription = async (db: Db, subscriptionId: string) =>
  (await watched(db).where('subscription_id', '=', subscriptionId).execute()).map(parse);

/** Carries a case on under the bill that Bootpay made in place of its own, with its alert, owner and notes. */
export async function replace(tx: Db, old: Bill, newId: string, now: number) {
  const row = await tx.selectFrom('bills').selectAll().where('id', '=', old.id).executeTakeFirstOrThrow();
  await tx.deleteFrom('bills').where('id', '=', newId).execute();
  await tx
    .insertInto('bills')
    .values({ ...row, id: newId, ...contentOf({ ...old, id: newId }), failed_at: null })
    .execute();
  await save(tx, { ...old, status: 'cancelled' }, now);
  await tx
    .updateTable('bills')
    .set({ replaced_by: newId, owner: null, follow_up: null, follow_up_due: null, unchased_by: null })
    .where('id', '=', old.id)
    .execute();
  await tx.updateTable('notes').set({ bill_id: newId }).where('bill_id', '=', old.id).execute();
}

export async function openMessageKeys(db: Db): Promise<string[]> {
  return (await db.selectFrom('bills').select('message_key').distinct().where(OPEN).execute()).map(
    (row) => row.message_key,
  );
}

/** Open cases whose bill the copy does not have. */
export async function uncopied(db: Db, limit: number) {
  const missing = sql<boolean>`not exists (select 1 from shop_bills where shop_bills.id = bills.id)`;
  return (await watched(db).where(OPEN).where(missing).limit(limit).execute()).map(parse);
}

/** The cases of these customers, as far as the copy knows whose each bill is. */
export async function ofCustomers(db: Db, customerIds: string[]) {
  const theirs = db.selectFrom('shop_bills').select('id').where('customer_id', 'in', padded(customerIds));
  return (await watched(db).where('id', 'in', theirs).execute()).map(parse);
}

export async function coveredBy(db: Db, messageKey: string, limit: number) {
  return (
    await watched(db)
      .where('message_key', '=', messageKey)
      .where('replaced_by', 'is', null)
      .orderBy('id')
      .limit(limit)
      .execute()
  ).map(parse);
}

/** How many bills a summary covers, and what is still unpaid on them. */
export const summaryOf = (db: Db, messageKey: string) =>
  db
    .selectFrom('bills')
    .select([
      sql<number>`count(*)`.as('count'),
      sql<number>`count(*) filter (where ${OPEN})`.as('unpaid'),
      sql<number>`coalesce(sum(amount) filter (where ${OPEN}), 0)`.as('sum'),
      sql<number>`count(*) filter (where ${OPEN} and amount is null)`.as('unknown'),
    ])
    .where('message_key', '=', messageKey)
    .where('replaced_by', 'is', null)
    .executeTakeFirstOrThrow();

export async function mark(
  tx: Db,
  id: string,
  columns: Partial<Pick<Tables['bills'], 'owner' | 'follow_up' | 'follow_up_due' | 'unchased_by' | 'read_at'>>,
) {
  await tx.updateTable('bills').set(columns).where('id', '=', id).execute();
}

export async function toFollowUp(db: Db, today: string) {
  return (await watched(db).where('follow_up', '<=', today).where('resolved_at', 'is', null).execute()).map(parse);
}

/** The Slack ids of everyone who is assigned an open unpaid-bill case. */
export async function owners(db: Db): Promise<string[]> {
  const rows = await db
    .selectFrom('bills')
    .select('owner')
    .distinct()
    .where('owner', 'is not', null)
    .where(OPEN)
    .execute();
  return rows.flatMap(({ owner }) => owner ?? []);
}

export const ownedBy = async (db: Db, owner: string) =>
  (await watched(db).where('owner', '=', owner).where(OPEN).orderBy('id').execute()).map(parse);

export async function countFailedIn(db: Db, { from, to }: Span): Promise<number> {
  const rows = db.selectFrom('bills').where('failed_at', '>=', from).where('failed_at', '<', to);
  return (await rows.select(({ fn }) => fn.countAll<number>().as('count')).executeTakeFirstOrThrow()).count;
}

export async function erasable(db: Db, resolvedBefore: number, limit: number) {
  return (await watched(db).where('resolved_at', '<=', resolvedBefore).where(NOT_ERASED).limit(limit).execute()).map(
    parse,
  );
}

export async function erase(tx: Db, bill: Bill) {
  await tx
    .updateTable('bills')
    .set({ ...contentOf({ ...bill, customer: { id: bill.customer.id }, cause: undefined }), erased: 1 })
    .where('id', '=', bill.id)
    .execute();
}

export async function handOver(tx: Db, id: string, from: string | undefined, to: string) {
  await tx
    .updateTable('bills')
    // Notes on a case are kept while it is not erased, and its new owner may write some.
    .set({ owner: to, erased: 0, unchased_by: null })
    .where('id', '=', id)
    .where('resolved_at', 'is', null)
    .where('owner', from ? '=' : 'is', from ?? null)
    .execute();
}
