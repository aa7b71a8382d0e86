// Queries for unpaid-bill cases (the `bills` table). The local copy of all of Bootpay's bills is in `shop/sql`.

import { sql } from 'kysely';
import { Bill, isResolved, owedOn } from '../../domain/bill.js';
import type { Span } from '../../domain/dates.js';
import { readable } from '../../store/readable.js';
import { countRows, type Db, inChunks, NOT_ERASED, padded, type Tables } from '../../store/schema.js';

/**
 * A placeholder message key, for a case that has no alert yet. A case is stored as soon as its bill is seen to fail,
 * and its alert is queued later, so that the failure is announced even if Bootpay deletes the bill in between.
 */
export const UNANNOUNCED = '';

/** A case: a failed bill that the desk tracks until it is resolved. */
export interface BillCase {
  bill: Bill;
  /**
   * The key of the Slack message that shows the case: its own alert, or a summary of several cases. No message has
   * the key if the bill failed while alerts were off.
   */
  messageKey: string;
  owner?: string;
  /** When the desk saw the bill fail. Unset for a failure from before the first run, and for a replacement bill. */
  failedAt?: number;
  /** When the case's bill last changed, or was found to be deleted. */
  readAt?: number;
  resolvedAt?: number;
  /** The id of the bill that Bootpay created to replace this bill. */
  replacedBy?: string;
  /** The approver who decided to stop pursuing payment of the bill. */
  unchasedBy?: string;
}

const COLUMNS = [
  'snapshot',
  'message_key',
  'owner',
  'failed_at',
  'read_at',
  'resolved_at',
  'replaced_by',
  'unchased_by',
] as const;
const selectCases = (db: Db) => db.selectFrom('bills').select(COLUMNS);
const parse = (row: Pick<Tables['bills'], (typeof COLUMNS)[number]>): BillCase => ({
  bill: Bill.parse(JSON.parse(row.snapshot)),
  messageKey: row.message_key,
  owner: row.owner ?? undefined,
  failedAt: row.failed_at ?? undefined,
  readAt: row.read_at,
  resolvedAt: row.resolved_at ?? undefined,
  replacedBy: row.replaced_by ?? undefined,
  unchasedBy: row.unchased_by ?? undefined,
});

/**
 * The columns that store a case's bill. The customer's email and phone are left out, since no case message shows them.
 */
const contentOf = ({ customer: { id, name }, ...bill }: Bill) => ({
  snapshot: JSON.stringify({ ...bill, customer: { id, name } }),
  subscription_id: bill.subscriptionId ?? null,
  amount: bill.currency ? null : (owedOn({ ...bill, customer: {} }) ?? null),
});

// Written as literal SQL, because SQLite uses a partial index only if the query repeats the index's condition.
const OPEN = sql<boolean>`resolved_at is null`;
const CHASED = sql<boolean>`${OPEN} and unchased_by is null`;

/** Opens a case for a failed bill. `failedAt` is undefined if the bill failed before the desk first ran. */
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

/**
 * Links open, unannounced cases to a Slack message, and stores the names and failure causes that the message shows.
 * Returns false if there was no such case.
 */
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

export async function among(db: Db, ids: string[]): Promise<BillCase[]> {
  const found: BillCase[] = [];
  for (const chunk of inChunks(ids))
    found.push(...(await selectCases(db).where('id', 'in', padded(chunk)).execute()).map(parse));
  return found;
}

export const ofSubscription = async (db: Db, subscriptionId: string) =>
  (await selectCases(db).where('subscription_id', '=', subscriptionId).execute()).map(parse);

/** Moves a case, with its alert, owner and notes, to the bill that Bootpay created to replace the case's bill. */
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
    .set({ replaced_by: newId, owner: null, unchased_by: null })
    .where('id', '=', old.id)
    .execute();
  await tx.updateTable('notes').set({ bill_id: newId }).where('bill_id', '=', old.id).execute();
}

export async function openMessageKeys(db: Db): Promise<string[]> {
  return (await db.selectFrom('bills').select('message_key').distinct().where(OPEN).execute()).map(
    (row) => row.message_key,
  );
}

/** The open cases whose bill is not in the local copy or is marked as missing. The marked ones come last. */
export async function withoutBill(db: Db, limit: number) {
  const uncopied = sql<boolean>`not exists (select 1 from shop_bills where shop_bills.id = bills.id)`;
  const marked = sql<boolean>`id in (select id from shop_missing where kind = 'bills' and look_at is not null)`;
  const open = selectCases(db).where(OPEN).where(sql<boolean>`(${uncopied} or ${marked})`);
  return readable(await open.orderBy(marked).limit(limit).execute(), parse);
}

/** The cases of these customers. Only bills that the local copy links to a customer are found. */
export async function ofCustomers(db: Db, customerIds: string[]) {
  const theirs = db.selectFrom('shop_bills').select('id').where('customer_id', 'in', padded(customerIds));
  return (await selectCases(db).where('id', 'in', theirs).execute()).map(parse);
}

export async function coveredBy(db: Db, messageKey: string, limit: number) {
  return (
    await selectCases(db)
      .where('message_key', '=', messageKey)
      .where('replaced_by', 'is', null)
      .orderBy('id')
      .limit(limit)
      .execute()
  ).map(parse);
}

/** Counts the bills that a summary message covers, and totals those that are still being chased. */
export const summaryOf = (db: Db, messageKey: string) =>
  db
    .selectFrom('bills')
    .select([
      sql<number>`count(*)`.as('count'),
      sql<number>`count(*) filter (where ${CHASED})`.as('unpaid'),
      sql<number>`count(*) filter (where ${OPEN} and unchased_by is not null)`.as('unchased'),
      sql<number>`coalesce(sum(amount) filter (where ${CHASED}), 0)`.as('sum'),
      sql<number>`count(*) filter (where ${CHASED} and amount is null)`.as('unknown'),
    ])
    .where('message_key', '=', messageKey)
    .where('replaced_by', 'is', null)
    .executeTakeFirstOrThrow();

export async function mark(
  tx: Db,
  id: string,
  columns: Partial<Pick<Tables['bills'], 'owner' | 'unchased_by' | 'read_at'>>,
) {
  await tx.updateTable('bills').set(columns).where('id', '=', id).execute();
}

/** The distinct pairs of a customer and a staff member who is assigned one of that customer's unpaid bills. */
export const ownersByCustomer = (db: Db) =>
  db
    .selectFrom('bills')
    .innerJoin('shop_bills', 'shop_bills.id', 'bills.id')
    .select(['customer_id', 'owner'])
    .distinct()
    .where('owner', 'is not', null)
    .where(OPEN)
    .execute();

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
  (await selectCases(db).where('owner', '=', owner).where(OPEN).orderBy('id').execute()).map(parse);

export const countFailedIn = (db: Db, { from, to }: Span) =>
  countRows(db.selectFrom('bills').where('failed_at', '>=', from).where('failed_at', '<', to));

export async function erasable(db: Db, resolvedBefore: number, limit: number) {
  return (
    await selectCases(db).where('resolved_at', '<=', resolvedBefore).where(NOT_ERASED).limit(limit).execute()
  ).map(parse);
}

export async function erase(tx: Db, bill: Bill) {
  await tx
    .updateTable('bills')
    .set({ ...contentOf({ ...bill, customer: { id: bill.customer.id }, cause: undefined }), erased: 1 })
    .where('id', '=', bill.id)
    .execute();
}

export async function handOver(tx: Db, id: string, to: string) {
  await tx
    .updateTable('bills')
    // Resets `erased`, because the new owner may add notes, and a case's notes are kept only while it is not erased.
    .set({ owner: to, erased: 0, unchased_by: null })
    .where('id', '=', id)
    .where('resolved_at', 'is', null)
    .execute();
}
