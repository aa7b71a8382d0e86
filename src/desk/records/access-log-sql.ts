import { type Selectable, sql } from 'kysely';
import { z } from 'zod';
import type { Span } from '../../domain/dates.js';
import { keyValue } from '../../store/key-values.js';
import { countRows, type Db, inBatches, inChunks, type Tables } from '../../store/schema.js';

/** The access log's retention cut-off. A database trigger refuses to delete entries from this time on. */
const accessLogFrom = keyValue('access_log_from', z.number());

/**
 * One access event (someone viewed customer data) or one change of a person's rights. It holds no name or search text.
 */
export interface AccessLogEntry {
  /** The event's id. An event has one row for each customer shown, and those rows share this id. */
  entry: string;
  at: number;
  /** The Slack id of the person who viewed the data, or whose rights changed. */
  actor: string;
  /** Where in Slack the data was viewed. For a change of rights, the setting or user group that grants the right. */
  place: string;
  action: string;
  what: string;
}

export type AccessRecord = AccessLogEntry & { id: number; customerId?: string };

const toRecord = ({ customer_id, ...rest }: Selectable<Tables['access_log']>): AccessRecord => ({
  ...rest,
  customerId: customer_id ?? undefined,
});

export async function append(db: Db, access: AccessLogEntry, customerIds: (string | null)[]) {
  for (const chunk of inChunks([...new Set(customerIds)]))
    await db
      .insertInto('access_log')
      .values(chunk.map((customer_id) => ({ ...access, customer_id })))
      .onConflict((conflict) => conflict.doNothing())
      .execute();
}

const within = (db: Db, { from, to }: Span) => db.selectFrom('access_log').where('at', '>=', from).where('at', '<', to);

export const all = (db: Db, { from, to }: Span) =>
  inBatches(async (after, limit) => {
    const rows = db.selectFrom('access_log').selectAll().where(sql<boolean>`at + 0 >= ${from} and at + 0 < ${to}`);
    return (await rows.where('id', '>', after).orderBy('id').limit(limit).execute()).map(toRecord);
  });

export const countFor = (db: Db, customerId: string, span: Span) =>
  countRows(within(db, span).where('customer_id', '=', customerId));

export async function newestFor(db: Db, customerId: string, span: Span, limit: number, offset: number) {
  const rows = within(db, span).where('customer_id', '=', customerId).selectAll();
  return (await rows.orderBy('id', 'desc').limit(limit).offset(offset).execute()).map(toRecord);
}

export const allFor = (db: Db, customerId: string, span: Span) =>
  inBatches(async (after, limit) => {
    const rows = within(db, span).where('customer_id', '=', customerId).where('id', '>', after);
    return (await rows.selectAll().orderBy('id').limit(limit).execute()).map(toRecord);
  });

const EXPIRY_BATCH = 2000;

/** Deletes one batch of access events older than `before`. Changes of rights are never deleted. */
export async function expire(db: Db, before: number): Promise<void> {
  const old = within(db, { from: 0, to: before }).where('customer_id', 'is not', null).select('id');
  if ((await old.limit(1).execute()).length === 0) return;
  await db.transaction().execute(async (tx) => {
    await accessLogFrom.set(tx, before);
    await tx.deleteFrom('access_log').where('id', 'in', old.limit(EXPIRY_BATCH)).execute();
  });
}
