import { existsSync } from 'node:fs';
import { Kysely, sql } from 'kysely';
import type { Logger } from '../runtime/logger.js';
import { UserError } from '../runtime/user-error.js';
import { MIGRATION_COUNT, migrate, pendingMigrations } from './migrate.js';
import { OpenDatabaseError } from './open-errors.js';
import { type RestoreMarker, restoreMarkerFor } from './restore-marker.js';
import type { Db, Engine, Tables } from './schema.js';
import { isSqlite } from './schema.js';
import { upgrade } from './upgrade.js';

export interface Store {
  db: Db;
  engine: Engine;
  url: string;
  restoreMarker: RestoreMarker;
}

export const engineOf = (url: string): Engine => (/^postgres(?:ql)?:\/\//.test(url) ? 'postgres' : 'sqlite');

/** Each driver is loaded only when its engine is used. */
async function connect(url: string, log: Logger) {
  if (engineOf(url) === 'postgres') {
    const [{ postgresDialect }, { negotiateTls }] = await Promise.all([
      import('./postgres.js'),
      import('./postgres-tls.js'),
    ]);
    const accepted = await negotiateTls(url);
    const dialect = postgresDialect(accepted, log);
    return { url: accepted, dialect, prepareForWriting: () => undefined, restoreMarker: restoreMarkerFor(undefined) };
  }
  const { openSqlite, sqlitePath } = await import('./sqlite.js');
  return { url, ...openSqlite(sqlitePath(url)), restoreMarker: restoreMarkerFor(sqlitePath(url)) };
}

const cannotOpen = (url: string, error: unknown) =>
  error instanceof UserError ? error : new OpenDatabaseError(engineOf(url), error);

/** An address that is safe to print. */
export const withoutPassword = (url: string) =>
  url.replace(/^(\w+:\/\/[^:/]*):[^/]*@/, '$1@').replace(/(?<=[?&])(?:ssl)?password=[^&]*&?/g, '');

/** Keeps a second desk off a SQLite file, and returns what lets go of it. PostgreSQL takes any number. */
export async function lockStore(url: string): Promise<() => void> {
  if (engineOf(url) === 'postgres') return () => undefined;
  const { lockDatabaseFile, sqlitePath } = await import('./sqlite.js');
  try {
    return lockDatabaseFile(sqlitePath(url));
  } catch (error) {
    throw cannotOpen(url, error);
  }
}

/** Sees an existing desk's database before anything in it is changed, and may throw. */
type PreflightCheck = (db: Db) => Promise<void>;

interface OpenOptions {
  writable: boolean;
  mustExist?: boolean;
  preflight?: PreflightCheck;
}

const noDesk = (url: string) => new UserError((t) => t.start.noDatabase(withoutPassword(url)));

async function open(url: string, log: Logger, { writable, mustExist, preflight }: OpenOptions) {
  const engine = engineOf(url);
  let db: Db | undefined;
  try {
    const { dialect, prepareForWriting, ...connection } = await connect(url, log);
    db = new Kysely<Tables>({ dialect });
    const pending = await pendingMigrations(db, engine);
    const isDesk = pending.length < MIGRATION_COUNT;
    if (mustExist && !isDesk) throw noDesk(url);
    if (isDesk) await preflight?.(db);
    if (writable) {
      if (isDesk && pending.length > 0) await upgrade(db, engine);
      prepareForWriting();
      if (!isDesk) await migrate(db, engine);
    }
    return { ...connection, db, engine, pending, isDesk };
  } catch (error) {
    await db?.destroy();
    throw cannotOpen(url, error);
  }
}

const isMissingFile = async (url: string) =>
  engineOf(url) === 'sqlite' && !existsSync((await import('./sqlite.js')).sqlitePath(url));

/** Creates and migrates the database as needed. */
export const openStore = (url: string, log: Logger, preflight?: PreflightCheck): Promise<Store> =>
  open(url, log, { writable: true, preflight });

/** Migrates but never creates, so that a mistyped address is an error and not a new, empty desk. */
export async function openExistingStore(url: string, log: Logger): Promise<Store> {
  if (await isMissingFile(url)) throw noDesk(url);
  return open(url, log, { writable: true, mustExist: true });
}

/** Neither creates nor migrates. Undefined when the SQLite file does not exist. */
export async function inspectStore(url: string, log: Logger) {
  return (await isMissingFile(url)) ? undefined : open(url, log, { writable: false });
}

/** SQLite's log keeps old copies of pages, erased details among them, until it is emptied. */
export async function emptyWriteAheadLog(db: Db): Promise<void> {
  if (isSqlite(db)) await sql`pragma wal_checkpoint(truncate)`.execute(db);
}
