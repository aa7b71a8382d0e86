import { Migrator, sql } from 'kysely';
import * as desk from './migrations/001-desk.js';
import * as ledger from './migrations/002-ledger.js';
import * as delivery from './migrations/003-delivery.js';
import * as support from './migrations/004-support.js';
import * as accessLog from './migrations/005-access-log.js';
import * as shop from './migrations/006-shop.js';
import * as accounts from './migrations/007-accounts.js';
import * as followUps from './migrations/008-follow-ups.js';
import * as evidence from './migrations/009-evidence.js';
import * as customerFollowUps from './migrations/010-customer-follow-ups.js';
import * as events from './migrations/011-events.js';
import * as reportViews from './migrations/012-report-views.js';
import { NewerDatabaseError } from './open-errors.js';
import type { Db, Engine } from './schema.js';
import { words } from './words.js';

/** Append only: a released migration is never edited. */
const MIGRATIONS = {
  '001-desk': desk,
  '002-ledger': ledger,
  '003-delivery': delivery,
  '004-support': support,
  '005-access-log': accessLog,
  '006-shop': shop,
  '007-accounts': accounts,
  '008-follow-ups': followUps,
  '009-evidence': evidence,
  '010-customer-follow-ups': customerFollowUps,
  '011-events': events,
  '012-report-views': reportViews,
};
export const MIGRATION_COUNT = Object.keys(MIGRATIONS).length;

const currentSchema = async (db: Db) =>
  (await sql<{ name: string }>`select current_schema() as name`.execute(db)).rows[0]?.name;

const isUnknown = (name: string) => !(name in MIGRATIONS);

const appliedMigrations = async (db: Db) =>
  (await sql<{ name: string }>`select name from kysely_migration`.execute(db)).rows.map(({ name }) => name);

/** Lists the migrations not yet applied, without writing. Throws if a newer release has migrated the database. */
export async function pendingMigrations(db: Db, engine: Engine): Promise<string[]> {
  const findMigrationTable =
    engine === 'postgres'
      ? sql`select 1 from pg_tables where tablename = 'kysely_migration' and schemaname = current_schema()`
      : sql`select 1 from sqlite_master where name = 'kysely_migration'`;
  const hasMigrationTable = (await findMigrationTable.execute(db)).rows.length > 0;
  const applied = hasMigrationTable ? await appliedMigrations(db) : [];
  const unknown = applied.filter(isUnknown);
  if (unknown.length > 0) throw new NewerDatabaseError((locale) => words[locale].newerDatabase(unknown.join(', ')));
  return Object.keys(MIGRATIONS).filter((name) => !applied.includes(name));
}

export const isNewerThanThisRelease = async (db: Db) => (await appliedMigrations(db)).some(isUnknown);

export async function migrate(db: Db, engine: Engine): Promise<void> {
  const migrations = Object.fromEntries(
    Object.entries(MIGRATIONS).map(([name, { up }]) => [
      name,
      { up: (target: Parameters<typeof up>[0]) => up(target, engine) },
    ]),
  );
  const provider = { getMigrations: async () => migrations };
  const migrationTableSchema = engine === 'postgres' ? await currentSchema(db) : undefined;
  const { error } = await new Migrator({ db, provider, migrationTableSchema }).migrateToLatest();
  if (error) throw error;
}
