import { readFileSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { Kysely, Migrator, sql } from 'kysely';
import { TABLE_NAMES } from '../../src/store/copy-database.js';
import { up } from '../../src/store/migrations/001-desk.js';
import { postgresDialect } from '../../src/store/postgres.js';
import { freshDatabase, silent } from './database.js';

/** A SQLite database as a release left it. Its Slack messages, open forms and shop are in the JSON file beside it. Never edit a fixture. */
export async function releasedFile(name = '001-desk') {
  const url = await freshDatabase('sqlite');
  const db = new DatabaseSync(url.slice('file:'.length));
  db.exec(`begin; ${readFileSync(`test/fixtures/${name}.sql`, 'utf8')} commit;`);
  db.close();
  return url;
}

/** The fixture's rows in a PostgreSQL database that has had only the released migration. */
export async function releasedPostgres(file) {
  const url = await freshDatabase();
  const source = new DatabaseSync(file.slice('file:'.length));
  const db = new Kysely({ dialect: postgresDialect(url, silent) });
  const provider = { getMigrations: async () => ({ '001-desk': { up: (target) => up(target, 'postgres') } }) };
  await new Migrator({ db, provider }).migrateToLatest();
  for (const table of TABLE_NAMES.filter((name) => source.prepare(`pragma table_info(${name})`).all().length > 0)) {
    for (const row of source.prepare(`select * from ${table}`).all()) await db.insertInto(table).values(row).execute();
  }
  await sql`select setval('audit_id_seq', max(id)) from audit`.execute(db);
  await db.destroy();
  return url;
}
