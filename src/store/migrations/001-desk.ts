import { type ColumnDefinitionBuilder, type Kysely, sql } from 'kysely';
import type { Engine } from '../schema.js';

const required = (column: ColumnDefinitionBuilder) => column.notNull();
const primary = (column: ColumnDefinitionBuilder) => column.primaryKey().notNull();

export async function up(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const table = (name: string) => db.schema.createTable(name);

  await table('requests')
    .addColumn('key', 'text', primary)
    .addColumn('subscription_id', 'text')
    .addColumn('status', 'text', required)
    .addColumn('open', 'integer', required)
    .addColumn('snapshot', 'text', required)
    .addColumn('customer_name', 'text')
    .addColumn('fingerprint', 'text', required)
    .addColumn('revision', 'integer', required)
    .addColumn('read_reason', 'integer')
    .addColumn('read_at', 'bigint')
    .addColumn('next_read_at', 'bigint', required)
    .addColumn('seen_at', 'bigint', required)
    .addColumn('requested_at', 'bigint', required)
    .addColumn('decided_at', 'bigint')
    .addColumn('closed_at', 'bigint')
    .addColumn('reopened_at', 'bigint')
    .addColumn('reminded_at', 'bigint')
    .addColumn('escalated_at', 'bigint')
    .addColumn('erased', 'integer', required)
    .execute();

  await table('operations')
    .addColumn('id', 'text', primary)
    .addColumn('subject', 'text', required)
    // The subject while the operation is live, then null: this constraint is the lock.
    .addColumn('live_subject', 'text', (column) => column.unique())
    .addColumn('state', 'text', required)
    .addColumn('revision', 'integer', required)
    .addColumn('body', 'text', required)
    .addColumn('customer_name', 'text')
    .addColumn('fee_waived', 'double precision', required)
    .addColumn('due_at', 'bigint')
    .addColumn('created_at', 'bigint', required)
    .addColumn('settled_at', 'bigint')
    .addColumn('erased', 'integer', required)
    .execute();

  await table('audit')
    .addColumn('id', engine === 'postgres' ? 'bigserial' : 'integer', (column) => column.primaryKey())
    .addColumn('at', 'bigint', required)
    .addColumn('actor', 'text', required)
    .addColumn('actor_name', 'text')
    .addColumn('second_actor', 'text')
    .addColumn('action', 'text', required)
    .addColumn('outcome', 'text', required)
    .addColumn('operation_id', 'text')
    .addColumn('request_key', 'text')
    .addColumn('request_id', 'text')
    .addColumn('subscription_id', 'text')
    .addColumn('amount_before', 'double precision')
    .addColumn('amount_after', 'double precision')
    .addColumn('reason', 'text')
    .addColumn('comment', 'text')
    .addColumn('detail', 'text')
    .execute();

  await table('messages')
    .addColumn('key', 'text', primary)
    .addColumn('topic', 'text', required)
    .addColumn('parent_key', 'text')
    .addColumn('channel', 'text', required)
    .addColumn('ts', 'text')
    .addColumn('revision', 'integer', required)
    .addColumn('priority', 'integer', required)
    .addColumn('position', 'bigint', required)
    .addColumn('due_at', 'bigint')
    .addColumn('attempted_at', 'bigint')
    .addColumn('failures', 'integer', required)
    .addColumn('drawn_hash', 'text')
    .execute();

  await table('bills')
    .addColumn('id', 'text', primary)
    .addColumn('snapshot', 'text', required)
    .addColumn('message_key', 'text', required)
    .addColumn('failed_at', 'bigint')
    .addColumn('read_at', 'bigint', required)
    .addColumn('resolved_at', 'bigint')
    .addColumn('erased', 'integer', required)
    .execute();

  await table('adjustments')
    .addColumn('subscription_id', 'text', required)
    .addColumn('id', 'text', required)
    .addColumn('body', 'text', required)
    .addPrimaryKeyConstraint('adjustments_key', ['subscription_id', 'id'])
    .execute();

  await table('marks').addColumn('name', 'text', primary).addColumn('value', 'text', required).execute();

  // Most are partial, so that closed history costs the hot paths nothing.
  const indexes = [
    'requests_open on requests (requested_at, key) where open = 1',
    'requests_subscription on requests (subscription_id) where open = 1',
    'requests_to_read on requests (read_reason, requested_at, key) where read_reason is not null',
    'requests_decided on requests (decided_at) where decided_at is not null',
    'requests_to_erase on requests (closed_at) where closed_at is not null and erased = 0',
    'operations_subject on operations (subject, created_at)',
    'operations_due on operations (due_at) where due_at is not null',
    'operations_settled on operations (settled_at) where settled_at is not null',
    'operations_to_erase on operations (settled_at) where settled_at is not null and erased = 0',
    'audit_request on audit (request_id)',
    'audit_subscription on audit (subscription_id)',
    'messages_to_post on messages (priority, position, key) where due_at is not null and ts is null',
    'messages_to_update on messages (priority, position, key) where due_at is not null and ts is not null',
    'messages_place on messages (channel, ts) where ts is not null',
    'bills_resolved on bills (resolved_at) where erased = 0',
    'bills_message on bills (message_key)',
  ];
  for (const index of indexes) await sql.raw(`create index ${index}`).execute(db);

  const refusal = 'the audit log is append-only';
  const guards =
    engine === 'postgres'
      ? [
          `create function audit_refuse() returns trigger language plpgsql as $$ begin raise exception '${refusal}'; end $$`,
          'create trigger audit_append_only before update or delete or truncate on audit execute function audit_refuse()',
        ]
      : ['update', 'delete'].map(
          (verb) =>
            `create trigger audit_no_${verb} before ${verb} on audit begin select raise(abort, '${refusal}'); end`,
        );
  for (const guard of guards) await sql.raw(guard).execute(db);
}
