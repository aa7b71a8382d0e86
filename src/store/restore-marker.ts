import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { sql } from 'kysely';
import { z } from 'zod';
import { keyValue } from './key-values.js';
import type { Db } from './schema.js';

/** The database's half of the restore marker. `witness` is its stored name. */
export const storedMarker = keyValue('witness', z.string());

/**
 * Detects that the database was restored from a backup. A marker stored in the database must match something that a
 * backup does not include: a file beside it (SQLite) or its object ids (PostgreSQL).
 */
export interface RestoreMarker {
  wasRestored(tx: Db): Promise<boolean>;
  /** Brings the stored marker up to date. Called at each start. */
  settle(tx: Db): Promise<void>;
  /** Changes the marker, so that restoring any earlier backup is detected. Called at steps such as sending a write. */
  advance(tx: Db): Promise<void>;
}

/**
 * SQLite's restore marker: a random value in a file beside the database, plus that file's ctime. Restoring only the
 * database makes the values differ, and restoring both files changes the ctime.
 */
function fileMarker(path: string): RestoreMarker {
  const read = () =>
    existsSync(path) ? `${readFileSync(path, 'utf8')} ${statSync(path, { bigint: true }).ctimeNs}` : undefined;
  const advance = async (tx: Db) => {
    writeFileSync(path, randomUUID(), { mode: 0o600 });
    await storedMarker.set(tx, read() ?? '');
  };
  return { wasRestored: async (tx) => (await storedMarker.get(tx)) !== read(), settle: advance, advance };
}

/** PostgreSQL's restore marker: the object ids of the database and of one table, which `pg_restore` creates anew. */
async function objectIds(tx: Db): Promise<string> {
  const { rows } = await sql<{ ids: string }>`
    select oid || ' ' || 'operations'::regclass::oid as ids from pg_database where datname = current_database()`.execute(
    tx,
  );
  return rows[0]?.ids ?? '';
}

/** Added to a SQLite database's path, this names the file that holds its restore marker. */
export const MARKER_FILE_SUFFIX = '-witness';

const nothing = async () => undefined;

export const postgresMarker: RestoreMarker = {
  wasRestored: async (tx) => ![undefined, await objectIds(tx)].includes(await storedMarker.get(tx)),
  settle: async (tx) => storedMarker.set(tx, await objectIds(tx)),
  advance: nothing,
};

const NO_MARKER: RestoreMarker = { wasRestored: async () => false, settle: nothing, advance: nothing };

/** Picks the restore marker for a SQLite database. */
export const restoreMarkerFor = (path: string) =>
  path === ':memory:' ? NO_MARKER : fileMarker(path + MARKER_FILE_SUFFIX);

/** Stores a restore marker that can never match, so that the next start treats the database as restored. */
export const declareRestored = (db: Db) => storedMarker.set(db, 'restored');
