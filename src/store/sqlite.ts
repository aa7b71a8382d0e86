import { chmodSync, closeSync, existsSync, mkdirSync, openSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { DatabaseSync } from '@photostructure/sqlite';
import { type KyselyPlugin, SqliteAdapter, type SqliteDatabase, SqliteDialect, type SqliteStatement } from 'kysely';
import { messageOf, UserError } from '../runtime/user-error.js';
import { MARKER_FILE_SUFFIX } from './restore-marker.js';
import { yieldToEventLoop } from './schema.js';
import { words } from './words.js';

export const sqlitePath = (url: string) =>
  url.startsWith('file:///') ? fileURLToPath(url) : url.replace(/^file:(\/\/)?/, '');

const IN_MEMORY = ':memory:';
const NOTHING_DONE = { changes: 0, lastInsertRowid: 0 };
const MAX_CACHED_STATEMENTS = 300;
/** A read of this many milliseconds is followed by a turn of the event loop, so that a run of them delays no ack. */
const SLOW_READ = 5;

/**
 * Makes Kysely run SQLite migrations in a transaction, so that a crash cannot leave one half applied. SQLite supports
 * this, though Kysely assumes that it does not.
 */
class AtomicMigrations extends SqliteDialect {
  override createAdapter() {
    return new (class extends SqliteAdapter {
      override get supportsTransactionalDdl() {
        return true;
      }
    })();
  }
}

/** The driver refuses `undefined`, which `pg` takes for null. */
const bindable = (parameters: readonly unknown[]) => parameters.map((value) => value ?? null);

function createPrivately(path: string): void {
  if (existsSync(path)) return;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  closeSync(openSync(path, 'a', 0o600));
}

/**
 * Locks an empty file beside the database, and returns a function that unlocks it. The OS releases the lock if the
 * process dies.
 */
export function lockDatabaseFile(path: string): () => void {
  if (path === IN_MEMORY) return () => undefined;
  const file = `${existsSync(path) ? realpathSync(path) : path}-lock`;
  createPrivately(file);
  const lock = new DatabaseSync(file);
  try {
    lock.exec('pragma journal_mode = memory; begin exclusive');
  } catch (error) {
    lock.close();
    if (!/locked|busy/i.test(messageOf(error))) throw error;
    throw new UserError((locale) => words[locale].occupied(path));
  }
  return () => {
    lock.exec('rollback');
    lock.close();
  };
}

/**
 * SQLite takes an empty file for a new database. With a restore marker beside it, the file is what a failed copy or a
 * full disk has left of a desk, and starting afresh would hide that loss.
 */
function refuseEmptiedFile(path: string): void {
  if (existsSync(path) && statSync(path).size === 0 && existsSync(path + MARKER_FILE_SUFFIX))
    throw new Error('the file is empty, although a desk has run on it');
}

export function openSqlite(path: string, { readOnly = false } = {}) {
  refuseEmptiedFile(path);
  if (path !== IN_MEMORY) createPrivately(path);
  const connection = new DatabaseSync(path, { readOnly });
  // `synchronous = full` lets an acked decision survive a power cut. `secure_delete` overwrites erased data in free
  // pages.
  connection.exec('pragma busy_timeout = 2000; pragma synchronous = full; pragma secure_delete = on');
  const statements = new Map<string, SqliteStatement>();
  let writing = false;
  let wasSlow = false;
  const database: SqliteDatabase = {
    close() {
      // The driver does not really close until its statements are garbage-collected, so the checkpoint that closing
      // normally does is run here.
      if (writing) connection.exec('pragma wal_checkpoint(truncate)');
      connection.close();
    },
    prepare(text) {
      const cached = statements.get(text);
      if (cached) return cached;
      // Transactions take the write lock at once. A deferred one would fail at its first write if another process, such
      // as an export, had written meanwhile.
      const prepared = connection.prepare(text === 'begin' ? 'begin immediate' : text);
      const statement: SqliteStatement = {
        reader: prepared.columns().length > 0,
        all(parameters) {
          const start = performance.now();
          const rows = prepared.all(...bindable(parameters));
          wasSlow = performance.now() - start >= SLOW_READ;
          return rows;
        },
        // Skips a redundant rollback. SQLite rolls back by itself on a full disk, and a second rollback's error would
        // hide the cause.
        run: (parameters) =>
          text === 'rollback' && !connection.isTransaction ? NOTHING_DONE : prepared.run(...bindable(parameters)),
        iterate: (parameters) => prepared.iterate(...bindable(parameters)),
      };
      if (statements.size >= MAX_CACHED_STATEMENTS) statements.clear();
      statements.set(text, statement);
      return statement;
    },
  };
  const yieldAfterSlowRead: KyselyPlugin = {
    transformQuery: ({ node }) => node,
    async transformResult({ result }) {
      // The first yield may only end the loop's current turn. The second lets it look at the sockets.
      if (wasSlow) await yieldToEventLoop().then(yieldToEventLoop);
      wasSlow = false;
      return result;
    },
  };
  return {
    dialect: new AtomicMigrations({ database }),
    plugins: [yieldAfterSlowRead],
    /**
     * Makes the files private and turns on WAL mode. This modifies the database, so call it only after checking the
     * schema.
     */
    prepareForWriting() {
      writing = true;
      for (const file of [path, `${path}-wal`, `${path}-shm`]) if (existsSync(file)) chmodSync(file, 0o600);
      // The `select` opens the write-ahead log. Without it, a checkpoint straight after a migration fails as "locked".
      connection.exec('pragma journal_mode = wal; select 1 from sqlite_master');
    },
  };
}
