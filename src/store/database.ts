// The storage layer: connections and migrations, for both SQLite and PostgreSQL. This file opens the database, and
// `schema.ts` describes its tables.

import { existsSync } from 'node:fs';
import { Kysely, sql } from 'kysely';
import { type Logger, silentLogger } from '../runtime/logger.js';
import { messageOf, UserError } from '../runtime/user-error.js';
import { MIGRATION_COUNT, migrate, pendingMigrations } from './migrate.js';
import { isMissingTable, isRefused, OpenDatabaseError } from './open-errors.js';
import { postgresMarker, type RestoreMarker, restoreMarkerFor } from './restore-marker.js';
import { type Db, type Engine, isSqlite, type Tables } from './schema.js';
import { upgrade } from './upgrade.js';
import { words } from './words.js';

export interface Store {
  db: Db;
  engine: Engine;
  url: string;
  restoreMarker: RestoreMarker;
}

export const engineOf = (url: string): Engine => (/^postgres(?:ql)?:\/\//.test(url) ? 'postgres' : 'sqlite');

/** Connects to SQLite or PostgreSQL. Only the driver that is needed is imported. */
async function connect(url: string, log: Logger, { readOnly = false } = {}) {
  if (engineOf(url) === 'postgres') {
    const [{ postgresDialect }, { negotiateTls }] = await Promise.all([
      import('./postgres.js'),
      import('./postgres-tls.js'),
    ]);
    const accepted = await negotiateTls(url);
    const dialect = postgresDialect(accepted, log);
    return { url: accepted, dialect, plugins: [], prepareForWriting: () => undefined, restoreMarker: postgresMarker };
  }
  const { openSqlite, sqlitePath } = await import('./sqlite.js');
  return { url, ...openSqlite(sqlitePath(url), { readOnly }), restoreMarker: restoreMarkerFor(sqlitePath(url)) };
}

const cannotOpen = (url: string, error: unknown) =>
  error instanceof UserError ? error : new OpenDatabaseError(engineOf(url), error);

/** Removes any password from a database URL, so that the URL is safe to print. */
export const withoutPassword = (url: string) =>
  url.replace(/^(\w+:\/\/[^:/]*):[^/]*@/, '$1@').replace(/(?<=[?&])(?:ssl)?password=[^&]*&?/g, '');

/**
 * Locks a SQLite database against a second desk, and returns a function that unlocks it. PostgreSQL supports several
 * desks at once, so it is not locked.
 */
export async function lockStore(url: string): Promise<() => void> {
  if (engineOf(url) === 'postgres') return () => undefined;
  const { lockDatabaseFile, sqlitePath } = await import('./sqlite.js');
  try {
    return lockDatabaseFile(sqlitePath(url));
  } catch (error) {
    throw cannotOpen(url, error);
  }
}

/**
 * A check that runs on an existing desk's database before anything is migrated or written. It throws to stop the
 * opening.
 */
type PreflightCheck = (db: Db) => Promise<void>;

interface OpenOptions {
  writable: boolean;
  mustExist?: boolean;
  preflight?: PreflightCheck;
}

const noDesk = (url: string) => new UserError((locale) => words[locale].noDatabase(withoutPassword(url)));

async function open(url: string, log: Logger, { writable, mustExist, preflight }: OpenOptions) {
  const engine = engineOf(url);
  let db: Db | undefined;
  try {
    const { dialect, plugins, prepareForWriting, ...connection } = await connect(url, log);
    db = new Kysely<Tables>({ dialect, plugins });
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

/** Opens the database, creating and migrating it as needed. */
export const openStore = (url: string, log: Logger, preflight?: PreflightCheck): Promise<Store> =>
  open(url, log, { writable: true, preflight });

/**
 * Opens and migrates a database for the length of `work`. It never creates one, so that a mistyped URL is an error and
 * not a new, empty desk.
 */
export async function withExistingStore(url: string, work: (store: Store) => Promise<void>): Promise<void> {
  if (await isMissingFile(url)) throw noDesk(url);
  const store = await open(url, silentLogger(), { writable: true, mustExist: true });
  await work(store).finally(() => store.db.destroy());
}

/**
 * `withExistingStore` for a command that has to write. If the database's user may only read, the error gives `reason`.
 */
export const withWritableStore = (
  url: string,
  reason: keyof typeof words.en.mustWrite,
  work: (store: Store) => Promise<void>,
) =>
  withExistingStore(url, work).catch((error: unknown) => {
    const cause = error instanceof OpenDatabaseError ? error.cause : error;
    if (!isRefused(cause)) throw error;
    throw new UserError(
      (locale) => `${words[locale].mustWrite[reason]} ${words[locale].mayNotWrite(messageOf(cause))}`,
    );
  });

/**
 * Connects to a database for the length of `work`, which may read only the `report_` views. Those are the same in later
 * releases, so the migrations are not checked, and a role needs no right on any table.
 */
export async function withReportViews(url: string, work: (db: Db) => Promise<void>): Promise<void> {
  if (await isMissingFile(url)) throw noDesk(url);
  let db: Db | undefined;
  try {
    const { dialect } = await connect(url, silentLogger(), { readOnly: true });
    db = new Kysely<Tables>({ dialect });
    await work(db);
  } catch (error) {
    if (isRefused(error)) throw new UserError((locale) => words[locale].mayNotReadViews(messageOf(error)));
    if (isMissingTable(error)) throw new UserError((locale) => words[locale].noViews(withoutPassword(url)));
    throw cannotOpen(url, error);
  } finally {
    await db?.destroy();
  }
}

/** Opens a database without creating or migrating it. Undefined if the SQLite file does not exist. */
export async function inspectStore(url: string) {
  return (await isMissingFile(url)) ? undefined : open(url, silentLogger(), { writable: false });
}

/** Whether the database's user may create the tables that a migration needs. SQLite has no such privilege. */
export async function mayCreateTables(db: Db): Promise<boolean> {
  if (isSqlite(db)) return true;
  const { rows } = await sql<{
    may: boolean | null;
  }>`select has_schema_privilege(current_schema(), 'create') as may`.execute(db);
  return rows[0]?.may === true;
}

/** Empties SQLite's write-ahead log, whose old pages can still contain personal data that has been erased. */
export async function emptyWriteAheadLog(db: Db): Promise<void> {
  if (isSqlite(db)) await sql`pragma wal_checkpoint(truncate)`.execute(db);
}
