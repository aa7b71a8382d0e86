import { chmodSync, closeSync, existsSync, mkdirSync, openSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SqliteAdapter, type SqliteDatabase, SqliteDialect, type SqliteStatement } from 'kysely';
import Database from 'libsql';

export const sqlitePath = (url: string) =>
  url.startsWith('file:///') ? fileURLToPath(url) : url.replace(/^file:(\/\/)?/, '');

const IN_MEMORY = ':memory:';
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

export function openSqlite(path: string) {
  if (path !== IN_MEMORY && !existsSync(path)) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    closeSync(openSync(path, 'a', 0o600));
  }
  const connection = new Database(path);
  connection.exec('pragma busy_timeout = 2000');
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
        run: (parameters) => prepared.run(parameters),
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
      // FULL: an acked decision survives a power cut. secure_delete: erased details leave no trace in free pages.
      connection.exec('pragma journal_mode = wal; pragma synchronous = full; pragma secure_delete = on');
    },
  };
}
