import { type Kysely, sql } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  const statements = [
    'create table shop_missing (kind text not null, id text not null, since bigint, look_at bigint, primary key (kind, id))',
    'create index shop_missing_look on shop_missing (kind, look_at) where look_at is not null',

    'alter table shop_bills add column detailed integer not null default 0',
    'alter table shop_bills add column product_id text',
    'drop index shop_bills_paid',
    `create index shop_bills_paid on shop_bills (paid_at, status, amount, refunded, in_won, product, product_id)
      where paid_at is not null`,
    // A `check_at` of 0 asks the sync for a bill's detail.
    'update shop_bills set check_at = 0 where paid_at is not null and amount is null',
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
