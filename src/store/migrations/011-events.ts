import { type Kysely, sql } from 'kysely';
import type { Engine } from '../schema.js';

export async function up(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const statements = [
    `create table events (seq ${engine === 'postgres' ? 'bigserial' : 'integer'} primary key, id bigint,
      at bigint not null, type text not null, subject text not null, subscription_id text, customer_id text,
      data text not null)`,
    'create unique index events_published on events (id) where id is not null',
    'create index events_unpublished on events (seq) where id is null',
    'create index events_subject on events (subject)',
    'alter table shop_customers add column external_uid text',
    'alter table shop_subscriptions add column external_uid text',
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
