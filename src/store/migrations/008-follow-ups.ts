import { type Kysely, sql } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  const statements = [
    'alter table bills add column follow_up_due text',
    'create index bills_owner on bills (owner) where owner is not null',
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
