import { type Kysely, sql } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  const statements = [
    'create table shop_missing (kind text not null, id text not null, since bigint, look_at bigint, primary key (kind, id))',
    'create index shop_missing_look on shop_missing (kind, look_at) where look_at is not null',
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
