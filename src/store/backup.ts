import { Kysely, sql } from 'kysely';
import { declareRestored } from './restore-marker.js';
import type { Db, Tables } from './schema.js';
import { openSqlite } from './sqlite.js';

async function withSqlite<Result>(path: string, work: (db: Db) => Promise<Result>): Promise<Result> {
  const db = new Kysely<Tables>({ dialect: openSqlite(path).dialect });
  return work(db).finally(() => db.destroy());
}

async function checkCopy(db: Db): Promise<{ auditEntries: number }> {
  const { rows } = await sql<{ integrity_check: string }>`pragma integrity_check(1)`.execute(db);
  if (rows[0]?.integrity_check !== 'ok') throw new Error(`the copy is damaged: ${rows[0]?.integrity_check}`);
  return db.selectFrom('audit').select(sql<number>`count(*)`.as('auditEntries')).executeTakeFirstOrThrow();
}

/**
 * Writes a consistent, checked copy of a SQLite database, even while a desk is writing to it. It never migrates, so it
 * can back up an older release before an upgrade. `target` is an empty file, whose permissions the copy keeps.
 */
export async function backUpSqlite(source: string, target: string): Promise<{ auditEntries: number }> {
  await withSqlite(source, (db) => sql`vacuum into ${target}`.execute(db));
  return withSqlite(target, async (db) => {
    // Marks the backup, so that any desk started from it knows that it is running on restored data.
    await declareRestored(db);
    return checkCopy(db);
  });
}
