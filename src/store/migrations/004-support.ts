import { type Kysely, sql } from 'kysely';

export async function up(db: Kysely<unknown>): Promise<void> {
  const statements = [
    'create table notes (id text primary key, at bigint not null, author text not null, customer_id text, bill_id text, text text not null)',
    'create index notes_customer on notes (customer_id)',
    'create index notes_bill on notes (bill_id)',
    'create index notes_at on notes (at)',
    'alter table bills add column owner text',
    'alter table bills add column follow_up text',
    'create index bills_follow_up on bills (follow_up) where follow_up is not null',
    'create index ledger_subscription on ledger (subscription_id)',
    'create index requests_of_subscription on requests (subscription_id)',
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
