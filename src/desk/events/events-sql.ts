import { type Selectable, sql } from 'kysely';
import { z } from 'zod';
import { SECOND } from '../../domain/time.js';
import { keyValue } from '../../store/key-values.js';
import { type Db, lockName, padded, type Tables } from '../../store/schema.js';

export type EventType =
  | `request.${'approved' | 'rejected' | 'withdrawn'}`
  | `subscription.${'started' | 'paused' | 'resumed' | 'transferred' | 'ended'}`
  | `bill.${'failed' | 'recovered'}`;

type Json = string | number | boolean | null | Json[] | { [name: string]: Json };

export interface NewEvent {
  type: EventType;
  /** What the event is about, such as `subscription:<id>`. Its earlier events show what has been said already. */
  subject: string;
  subscriptionId?: string | null;
  customerId?: string | null;
  /** The fields of this type. Events are kept for good, so none may be a customer's personal detail. */
  details: Record<string, Json>;
}

export type EventRow = Selectable<Tables['events']>;

const storedSince = keyValue('events_since', z.number());

/** When the desk began to record events: its first start, or its upgrade. Anything earlier is history, and has none. */
export async function eventsSince(db: Db, now: number): Promise<number> {
  const noted = await storedSince.get(db);
  // Bootpay's dates are whole seconds.
  const since = noted ?? Math.floor(now / SECOND) * SECOND;
  if (noted === undefined) await storedSince.set(db, since);
  return since;
}

/** Records an event. Consumers see it once it has been published. */
export async function add(tx: Db, { type, subject, subscriptionId, customerId, details }: NewEvent, at: number) {
  const ids = { subscription_id: subscriptionId ?? null, customer_id: customerId ?? null };
  await tx
    .insertInto('events')
    .values({ at, type, subject, ...ids, data: JSON.stringify(details) })
    .execute();
}

/** The events of these subjects, oldest first. */
export const about = (db: Db, subjects: string[]) =>
  db
    .selectFrom('events')
    .select(['subject', 'type', 'at', 'customer_id'])
    .where('subject', 'in', padded(subjects))
    .orderBy(sql`seq + 0`)
    .execute();

// These two conditions are literal SQL that matches the partial indexes on `events`, or SQLite would not use those.
const UNPUBLISHED = sql<boolean>`id is null`;
const PUBLISHED = sql<boolean>`id is not null`;

export const unpublished = (db: Db, limit: number): Promise<EventRow[]> =>
  db.selectFrom('events').selectAll().where(UNPUBLISHED).orderBy('seq').limit(limit).execute();

/**
 * Gives an event its id and final data. The lock makes ids visible in rising order, so a consumer's cursor never
 * passes one that is still to be committed. An id is never below the time in milliseconds, so a database that is
 * restored from a backup does not reuse the ids that consumers have seen.
 */
export const publish = (db: Db, seq: number, data: Pick<EventRow, 'customer_id'>, now: number) =>
  db.transaction().execute(async (tx) => {
    await lockName(tx, 'events');
    const latest = tx.selectFrom('events').select('id').where(PUBLISHED).orderBy('id', 'desc').limit(1);
    const id = Math.max(now, ((await latest.executeTakeFirst())?.id ?? 0) + 1);
    await tx
      .updateTable('events')
      .set({ id, customer_id: data.customer_id, data: JSON.stringify(data) })
      .where('seq', '=', seq)
      .where(UNPUBLISHED)
      .execute();
  });
