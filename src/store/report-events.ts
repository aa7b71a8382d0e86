import { sql } from 'kysely';
import { z } from 'zod';
import { timestamp } from '../domain/time.js';
import type { Db } from './schema.js';

const BATCH = 500;

/**
 * The next events after a consumer's cursor, as `subsdesk events` prints them. They come from the documented view, so a
 * role needs no right on any table.
 */
export async function eventsAfter(db: Db, cursor: number) {
  const { rows } = await sql<{ id: number; recorded_at: Date | string; type: string; data: string }>`
    select id, recorded_at, type, cast(data as text) as data from report_events
    where id > ${cursor} order by id limit ${BATCH}`.execute(db);
  return rows.map(({ id, recorded_at, type, data }) => ({
    id,
    type,
    time: timestamp(new Date(recorded_at).getTime()),
    data: z.json().parse(JSON.parse(data)),
  }));
}
