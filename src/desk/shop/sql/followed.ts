// What the desk itself knows of the records that it follows with a case or a card. The local copy only reads these two
// tables; `cases` and `decisions` own them.

import { Bill } from '../../../domain/bill.js';
import { type Db, padded } from '../../../store/schema.js';

export async function billOfCase(db: Db, id: string): Promise<Bill | undefined> {
  const row = await db.selectFrom('bills').select('snapshot').where('id', '=', id).executeTakeFirst();
  return row && Bill.parse(JSON.parse(row.snapshot));
}

/** For each of these bills that has a case, whether the case is open. No case is parsed, so a bad one fails no page. */
export async function caseStates(db: Db, ids: string[]): Promise<Map<string, { open: boolean }>> {
  const rows = await db.selectFrom('bills').select(['id', 'resolved_at']).where('id', 'in', padded(ids)).execute();
  return new Map(rows.map(({ id, resolved_at }) => [id, { open: resolved_at === null }]));
}

/**
 * The status that the desk has stored for each of these requests, by key. Requests that it does not track are left out.
 */
export async function requestStatuses(db: Db, keys: string[]): Promise<Map<string, string>> {
  if (keys.length === 0) return new Map();
  const rows = await db.selectFrom('requests').select(['key', 'status']).where('key', 'in', keys).execute();
  return new Map(rows.map(({ key, status }) => [key, status]));
}
