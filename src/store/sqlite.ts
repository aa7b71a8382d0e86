import { chmodSync, closeSync, existsSync, mkdirSync, openSync, realpathSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SqliteAdapter, type SqliteDatabase, SqliteDialect, type SqliteStatement } from 'kysely';
import Database from 'libsql';
import { messageOf, UserError } from '../runtime/user-error.js';

export const sqlitePath = (url: string) =>
  url.startsWith('file:///') ? fileURLToPath(url) : url.replace(/^file:(\/\/)?/, '');

const IN_MEMORY = ':memory:';
const NOTHING_DONE = { changes: 0, lastInsertRowid: 0 };
const MAX_CACHED_STATEMENTS = 300;

/** SQLite can roll back a schema change, though Kysely assumes not. A crash must not leave half a migration. */
class AtomicMigrations extends SqliteDialect {
  override createAdapter() {
    return new (class extends SqliteAdapter {
      override get supportsTransactionalDdl() {
        return true;
      }
    })();
  }
}

function createPrivately(path: string): void {
  if (existsSync(path)) return;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  closeSync(openSync(path, 'a', 0o600));
}

/** Holds a lock on an empty file beside the database. The system lets go of it however the process ends. */
export function lockDatabaseFile(path: string): () => void {
  if (path === IN_MEMORY) return () => undefined;
  const file = `${existsSync(path) ? realpathSync(path) : path}-lock`;
  createPrivately(file);
  const lock = new Database(file);
  try {
    lock.exec('pragma journal_mode = memory; begin exclusive');
  } catch (error) {
    lock.close();
    if (!/locked|busy/i.test(messageOf(error))) throw error;
    throw new UserError((t) => t.start.occupied(path));
  }
  return () => {
    lock.exec('rollback');
    lock.close();
  };
}

export function openSqlite(path: string) {
  if (path !== IN_MEMORY) createPrivately(path);
  const connection = new Database(path);
  // FULL: an acked decision survives a power cut. secure_delete: erased details leave no trace in free pages.
  connection.exec('pragma busy_timeout = 2000; pragma synchronous = full; pragma secure_delete = on');
  const statements = new Map<string, SqliteStatement>();
  let writing = false;
  const database: SqliteDatabase = {
    close() {
      // libsql stays open while a statement is cached, so the checkpoint that closing would make is made here.
      if (writing) connection.exec('pragma wal_checkpoint(truncate)');
      connection.close();
    },
    prepare(text) {
      const cached = statements.get(text);
      if (cached) return cached;
      // A deferred transaction fails at its first write if another process, such as an export, wrote meanwhile.
      const prepared = connection.prepare(text === 'begin' ? 'begin immediate' : text);
      const statement: SqliteStatement = {
        reader: prepared.reader,
        all: (parameters) => prepared.all(parameters),
        // SQLite rolls back by itself when the disk is full, and a second rollback's error would hide that one.
        run: (parameters) =>
          text === 'rollback' && !connection.inTransaction ? NOTHING_DONE : prepared.run(parameters),
        iterate: (parameters) => prepared.iterate(parameters),
      };
      if (statements.size >= MAX_CACHED_STATEMENTS) statements.clear();
      statements.set(text, statement);
      return statement;
    },
  };
  return {
    dialect: new AtomicMigrations({ database }),
    /** Changes the file, so it waits until the schema is known to be ours. */
    prepareForWriting() {
      writing = true;
      for (const file of [path, `${path}-wal`, `${path}-shm`]) if (existsSync(file)) chmodSync(file, 0o600);
      // The read opens the log. Without one, a checkpoint straight after a migration fails as "locked".
      connection.exec('pragma journal_mode = wal; select 1 from sqlite_master');
    },
  };
}
