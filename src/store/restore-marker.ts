import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { sql } from 'kysely';
import * as keyValues from './key-values.js';
import type { Db } from './schema.js';

/** A restored database cannot know it by itself, so it keeps a note of something that a backup does not carry. */
export interface RestoreMarker {
  wasRestored(tx: Db): Promise<boolean>;
  /** At each start. */
  settle(tx: Db): Promise<void>;
  /** Before each step that a restore must not undo unnoticed. */
  advance(tx: Db): Promise<void>;
}

/** A file beside the database. Putting back the database alone leaves it ahead; putting back both changes its ctime. */
function fileMarker(path: string): RestoreMarker {
  const read = () =>
    existsSync(path) ? `${readFileSync(path, 'utf8')} ${statSync(path, { bigint: true }).ctimeNs}` : undefined;
  const advance = async (tx: Db) => {
    writeFileSync(path, randomUUID(), { mode: 0o600 });
    await keyValues.restoreMarker.set(tx, read() ?? '');
  };
  return { wasRestored: async (tx) => (await keyValues.restoreMarker.get(tx)) !== read(), settle: advance, advance };
}

/** `pg_restore` makes the tables anew, and so with new object ids. */
async function objectIds(tx: Db): Promise<string> {
  const { rows } = await sql<{ ids: string }>`
    select oid || ' ' || 'operations'::regclass::oid as ids from pg_database where datname = current_database()`.execute(
    tx,
  );
  return rows[0]?.ids ?? '';
}

const nothing = async () => undefined;

const postgresMarker: RestoreMarker = {
  wasRestored: async (tx) => ![undefined, await objectIds(tx)].includes(await keyValues.restoreMarker.get(tx)),
  settle: async (tx) => keyValues.restoreMarker.set(tx, await objectIds(tx)),
  advance: nothing,
};

const NO_MARKER: RestoreMarker = { wasRestored: async () => false, settle: nothing, advance: nothing };

/** `path` is the SQLite file, if there is one. */
export const restoreMarkerFor = (path: string | undefined): RestoreMarker =>
  path === undefined ? postgresMarker : path === ':memory:' ? NO_MARKER : fileMarker(`${path}-witness`);

/** No witness agrees with this, so the next start takes the database for a restored one. */
export const declareRestored = (db: Db) => keyValues.restoreMarker.set(db, 'restored');
