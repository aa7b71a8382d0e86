import { existsSync } from 'node:fs';
import { Kysely, sql } from 'kysely';
import type { Logger } from '../runtime/logger.js';
import { messageOf, UserError } from '../runtime/user-error.js';
import { MIGRATION_COUNT, migrate, pendingMigrations } from './migrate.js';
import type { Db, Engine, Tables } from './schema.js';
import { isSqlite } from './schema.js';
import { type Witness, witnessFor } from './witness.js';

export interface Store {
  db: Db;
  engine: Engine;
  url: string;
  witness: Witness;
}

export const engineOf = (url: string): Engine => (/^postgres(?:ql)?:\/\//.test(url) ? 'postgres' : 'sqlite');

/** Each driver is loaded only when its engine is used. */
async function connect(url: string, log: Logger) {
  if (engineOf(url) === 'postgres') {
    const { postgresDialect } = await import('./postgres.js');
    return { dialect: postgresDialect(url, log), prepareForWriting: () => undefined, witness: witnessFor(undefined) };
  }
  const { openSqlite, sqlitePath } = await import('./sqlite.js');
  return { ...openSqlite(sqlitePath(url)), witness: witnessFor(sqlitePath(url)) };
}

function cannotOpen(url: string, error: unknown): UserError {
  if (error instanceof UserError) return error;
  return new UserError(
    ({ start }) => `${start.cannotOpenDatabase(messageOf(error))} ${start.checkDatabase[engineOf(url)]}`,
    { cause: error },
  );
}

/** Keeps a second desk off a SQLite file, and returns what lets go of it. PostgreSQL takes any number. */
export async function occupyStore(url: string): Promise<() => void> {
  if (engineOf(url) === 'postgres') return () => undefined;
  const { occupy, sqlitePath } = await import('./sqlite.js');
  try {
    return occupy(sqlitePath(url));
  } catch (error) {
    throw cannotOpen(url, error);
  }
}

/** Sees an existing desk's database before anything in it is changed, and may throw. */
type Vetting = (db: Db) => Promise<void>;

async function open(url: string, log: Logger, { writable, vet }: { writable: boolean; vet?: Vetting }) {
  const engine = engineOf(url);
  let db: Db | undefined;
  try {
    const { dialect, prepareForWriting, witness } = await connect(url, log);
    db = new Kysely<Tables>({ dialect });
    const pending = await pendingMigrations(db, engine);
    const isDesk = pending.length < MIGRATION_COUNT;
    if (isDesk) await vet?.(db);
    if (writable) prepareForWriting();
    if (writable && pending.length > 0) await migrate(db, engine);
    return { db, engine, url, witness, pending, isDesk };
  } catch (error) {
    await db?.destroy();
    throw cannotOpen(url, error);
  }
}

/** Creates and migrates the database as needed. */
export const openStore = (url: string, log: Logger, vet?: Vetting): Promise<Store> =>
  open(url, log, { writable: true, vet });

/** Neither creates nor migrates. Undefined when the SQLite file does not exist. */
export async function inspectStore(url: string, log: Logger) {
  if (engineOf(url) === 'sqlite' && !existsSync((await import('./sqlite.js')).sqlitePath(url))) return undefined;
  return open(url, log, { writable: false });
}

/** SQLite's log keeps old copies of pages, erased details among them, until it is emptied. */
export async function emptyWriteAheadLog(db: Db): Promise<void> {
  if (isSqlite(db)) await sql`pragma wal_checkpoint(truncate)`.execute(db);
}
