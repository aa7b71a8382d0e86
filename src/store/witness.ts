import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { sql } from 'kysely';
import * as marks from './marks.js';
import type { Db } from './schema.js';

/** A restored database cannot know it by itself, so it keeps a note of something that a backup does not carry. */
export interface Witness {
  saysRestored(tx: Db): Promise<boolean>;
  /** At each start. */
  settle(tx: Db): Promise<void>;
  /** Before each step that a restore must not undo unnoticed. */
  advance(tx: Db): Promise<void>;
}

/** A file beside the database. Putting back the database alone leaves it ahead; putting back both changes its ctime. */
function fileWitness(path: string): Witness {
  const read = () =>
    existsSync(path) ? `${readFileSync(path, 'utf8')} ${statSync(path, { bigint: true }).ctimeNs}` : undefined;
  const advance = async (tx: Db) => {
    writeFileSync(path, randomUUID(), { mode: 0o600 });
    await marks.witness.set(tx, read() ?? '');
  };
  return { saysRestored: async (tx) => (await marks.witness.get(tx)) !== read(), settle: advance, advance };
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

const postgresWitness: Witness = {
  saysRestored: async (tx) => ![undefined, await objectIds(tx)].includes(await marks.witness.get(tx)),
  settle: async (tx) => marks.witness.set(tx, await objectIds(tx)),
  advance: nothing,
};

const NO_WITNESS: Witness = { saysRestored: async () => false, settle: nothing, advance: nothing };

/** `path` is the SQLite file, if there is one. */
export const witnessFor = (path: string | undefined): Witness =>
  path === undefined ? postgresWitness : path === ':memory:' ? NO_WITNESS : fileWitness(`${path}-witness`);

/** No witness agrees with this, so the next start takes the database for a restored one. */
export const declareRestored = (db: Db) => marks.witness.set(db, 'restored');
