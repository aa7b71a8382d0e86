// Migrates an existing database only while no older desk is using it. An older desk would go on accepting approvals
// that it can no longer send.

import { sql } from 'kysely';
import { messageOf } from '../runtime/user-error.js';
import { migrate, pendingMigrations } from './migrate.js';
import { DatabaseInUseError } from './open-errors.js';
import type { Db, Engine } from './schema.js';

/**
 * The leader election query. Never change its text: later releases detect running replicas by finding it in
 * `pg_stat_activity`.
 */
export const TRY_LEADER_LOCK = "select pg_try_advisory_lock(hashtext('subsdesk'), hashtext(current_schema())) as won";

export const upgrade = (db: Db, engine: Engine) => (engine === 'postgres' ? upgradePostgres(db) : upgradeSqlite(db));

/**
 * Migrates SQLite under an exclusive lock. In WAL mode every open connection holds a shared lock, so this also detects
 * a running desk of release 0.1.0, which has no lock file.
 */
async function upgradeSqlite(db: Db): Promise<void> {
  await sql`pragma locking_mode = exclusive`.execute(db);
  try {
    await sql`begin exclusive`.execute(db).catch((error) => {
      throw /locked|busy/i.test(messageOf(error)) ? new DatabaseInUseError('sqlite') : error;
    });
    await sql`commit`.execute(db);
    await migrate(db, 'sqlite');
  } finally {
    await sql`pragma locking_mode = normal`.execute(db);
    // SQLite releases the exclusive lock only at the next read.
    await sql`select 1 from sqlite_master`.execute(db);
  }
}

function upgradePostgres(pool: Db): Promise<void> {
  return pool.connection().execute(async (db) => {
    // Replicas of this release that start together wait on this lock while the first one migrates.
    await sql`select pg_advisory_lock(hashtext('subsdesk upgrade'), hashtext(current_schema()))`.execute(db);
    try {
      if ((await pendingMigrations(db, 'postgres')).length === 0) return;
      if (!(await takeLeaderLock(db)) || (await hasWaitingReplica(db))) throw new DatabaseInUseError('postgres');
      await migrate(db, 'postgres');
    } finally {
      await sql`select pg_advisory_unlock_all()`.execute(db);
    }
  });
}

const takeLeaderLock = async (db: Db) => (await sql.raw<{ won: boolean }>(TRY_LEADER_LOCK).execute(db)).rows[0]?.won;

/**
 * Detects running followers, for which the leader lock is not enough: it is briefly free after a leader stops. A
 * follower's session shows the election query as its last statement.
 */
async function hasWaitingReplica(db: Db): Promise<boolean> {
  const { rows } = await sql`
    select 1 from pg_stat_activity
    where datname = current_database() and pid <> pg_backend_pid() and query = ${TRY_LEADER_LOCK}`.execute(db);
  return rows.length > 0;
}
