import { randomBytes } from 'node:crypto';
import { closeSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { Kysely, sql } from 'kysely';
import { declareRestored } from './restore-marker.js';
import type { Db, Tables } from './schema.js';
import { openSqlite } from './sqlite.js';

async function withSqlite<Result>(path: string, work: (db: Db) => Promise<Result>): Promise<Result> {
  const db = new Kysely<Tables>({ dialect: openSqlite(path).dialect });
  return work(db).finally(() => db.destroy());
}

function flush(path: string): void {
  const descriptor = openSync(path, 'r');
  try {
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

async function checkCopy(db: Db): Promise<{ auditEntries: number }> {
  const { rows } = await sql<{ integrity_check: string }>`pragma integrity_check(1)`.execute(db);
  if (rows[0]?.integrity_check !== 'ok') throw new Error(`the copy is damaged: ${rows[0]?.integrity_check}`);
  return db.selectFrom('audit').select(sql<number>`count(*)`.as('auditEntries')).executeTakeFirstOrThrow();
}

/**
 * Writes a consistent backup of a SQLite database, even while a desk is writing to it. It never migrates, so it can
 * back up an older release before an upgrade. `target` is created or replaced only after the backup passes an integrity
 * check.
 */
export async function backUpSqlite(source: string, target: string): Promise<{ auditEntries: number }> {
  const partial = `${target}.${randomBytes(4).toString('hex')}.partial`;
  // Creates the file empty and private first, because VACUUM INTO keeps the permissions of an existing empty file.
  closeSync(openSync(partial, 'wx', 0o600));
  try {
    await withSqlite(source, (db) => sql`vacuum into ${partial}`.execute(db));
    const summary = await withSqlite(partial, async (db) => {
      // Marks the backup, so that any desk started from it knows that it is running on restored data.
      await declareRestored(db);
      return checkCopy(db);
    });
    renameSync(partial, target);
    if (process.platform !== 'win32') for (const path of [target, dirname(target)]) flush(path);
    return summary;
  } finally {
    for (const path of [partial, `${partial}-journal`]) rmSync(path, { force: true });
  }
}
