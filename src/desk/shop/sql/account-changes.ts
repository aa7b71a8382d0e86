// The queue of subscriptions whose cards and ledger entries need checking again. Writers only insert, and never update
// a shared row, so that concurrent transactions do not block each other.

import { sql } from 'kysely';
import { type Db, inChunks, padded } from '../../../store/schema.js';

export interface AccountChange {
  subscriptionId?: string | null;
  /**
   * The subscription's previous customer. Their other cards show it too, but the local copy may no longer link the two.
   */
  customerId?: string | null;
}

export async function add(tx: Db, changes: AccountChange[]): Promise<void> {
  const rows = changes.flatMap(({ subscriptionId, customerId = null }) =>
    subscriptionId
      ? [
          [
            `${subscriptionId} ${customerId}`,
            { subscription_id: subscriptionId, customer_id: customerId, due_at: 0 },
          ] as const,
        ]
      : [],
  );
  for (const chunk of inChunks([...new Map(rows).values()]))
    await tx.insertInto('account_changes').values(chunk).execute();
}

/** Queues every subscription that has a ledger entry, a written-off debt, an open request or a live operation. */
export async function addAllInUse(tx: Db): Promise<void> {
  await sql`insert into account_changes (subscription_id, due_at)
    select subscription_id, 0 from (
      select subscription_id from ledger
      union select subscription_id from debt_movements where kind = 'written_off'
      union select subscription_id from requests where open = 1
      union select subscription_id from operations where live_subject > ''
    ) used where subscription_id is not null`.execute(tx);
}

export const due = (db: Db, now: number, limit: number) =>
  db.selectFrom('account_changes').selectAll().where('due_at', '<=', now).orderBy('due_at').limit(limit).execute();

export async function remove(db: Db, ids: number[]): Promise<void> {
  // The list is padded to a multiple of 16 with 0, which is never an id, so that SQLite prepares fewer statements.
  const some = [...ids, ...Array<number>(-ids.length & 15).fill(0)];
  if (ids.length > 0) await db.deleteFrom('account_changes').where('id', 'in', some).execute();
}

export async function postpone(db: Db, id: number, until: number): Promise<void> {
  await db.updateTable('account_changes').set({ due_at: until }).where('id', '=', id).execute();
}

/**
 * Filters subscriptions to those whose ledger needs checking: they have an entry, a closed request, a written-off
 * bill or an applied write.
 */
export async function withLedgerActivity(db: Db, subscriptionIds: string[]): Promise<string[]> {
  const among = sql`subscription_id in (${sql.join(padded(subscriptionIds))})`;
  const { rows } = await sql<{ subscription_id: string }>`
    select subscription_id from ledger where ${among}
    union select subscription_id from operations where ${among} and state || '' = 'applied'
    union select subscription_id from requests where ${among} and open + 0 = 0
    union select subscription_id from debt_movements where ${among} and kind || '' = 'written_off'`.execute(db);
  return rows.map((row) => row.subscription_id);
}
