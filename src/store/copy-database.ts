import { sql } from 'kysely';
import { UserError } from '../runtime/user-error.js';
import type { Store } from './database.js';
import { declareRestored, storedMarker } from './restore-marker.js';
import { type Db, type Tables, yieldToEventLoop } from './schema.js';

type Table = keyof Tables;

const BATCH = 500;
/** Every table, with the columns that order its rows. */
const KEYS: Record<Table, string[]> = {
  requests: ['key'],
  operations: ['id'],
  audit: ['id'],
  ledger: ['id'],
  access_log: ['id'],
  messages: ['key'],
  bills: ['id'],
  debt_movements: ['bill_id', 'step'],
  account_changes: ['id'],
  notes: ['id'],
  events: ['seq'],
  adjustments: ['subscription_id', 'id'],
  marks: ['name'],
  shop_customers: ['id'],
  shop_subscriptions: ['id'],
  shop_bills: ['id'],
  shop_requests: ['id'],
  shop_products: ['name'],
  shop_feeds: ['name'],
  shop_missing: ['kind', 'id'],
};

const SERIAL_TABLES: Table[] = ['audit', 'ledger', 'access_log', 'account_changes', 'events'];

export const TABLE_NAMES = Object.keys(KEYS).filter((name): name is Table => name in KEYS);

/** Copies every table into an empty database, in one transaction. Returns the number of rows in each table. */
export function copyDatabase(from: Store, to: Store): Promise<Map<Table, number>> {
  const snapshot = from.db.transaction();
  return (from.engine === 'postgres' ? snapshot.setIsolationLevel('repeatable read') : snapshot).execute((source) =>
    to.db.transaction().execute(async (target) => {
      const counts = new Map<Table, number>();
      for (const table of TABLE_NAMES) {
        if ((await countOf(target, table)) > 0) {
          throw new UserError(`The target already has rows in "${table}". Nothing was copied; use an empty database.`);
        }
        await copyTable(source, target, table);
        const [expected, copied] = [await countOf(source, table), await countOf(target, table)];
        if (copied !== expected) throw new Error(`Copied ${copied} of ${expected} rows of ${table}`);
        counts.set(table, copied);
      }
      for (const table of to.engine === 'postgres' ? SERIAL_TABLES : []) {
        const [key = 'id'] = KEYS[table];
        await sql`select setval(pg_get_serial_sequence(${table}, ${key}), coalesce(max(${sql.ref(key)}), 0) + 1, false)
          from ${sql.table(table)}`.execute(target);
      }
      // Copying a database is not a restore, so the target is marked as restored only if the source was.
      await ((await from.restoreMarker.wasRestored(source)) ? declareRestored(target) : storedMarker.clear(target));
      return counts;
    }),
  );
}

async function countOf(db: Db, table: Table): Promise<number> {
  const { rows } = await sql<{ count: number }>`select count(*) as count from ${sql.table(table)}`.execute(db);
  return rows[0]?.count ?? 0;
}

async function copyTable(source: Db, target: Db, table: Table): Promise<void> {
  const keys = sql.join(KEYS[table].map(sql.ref));
  let rest = sql``;
  for (; ; await yieldToEventLoop()) {
    const { rows } = await sql<Record<string, unknown>>`
      select * from ${sql.table(table)} ${rest} order by ${keys} limit ${BATCH}`.execute(source);
    const last = rows.at(-1);
    if (!last) return;
    const columns = Object.keys(last);
    const values = rows.map((row) => sql`(${sql.join(columns.map((column) => row[column]))})`);
    await sql`insert into ${sql.table(table)} (${sql.join(columns.map(sql.ref))}) values ${sql.join(values)}`.execute(
      target,
    );
    rest = sql`where (${keys}) > (${sql.join(KEYS[table].map((key) => last[key]))})`;
  }
}
