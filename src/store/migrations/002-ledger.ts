import { type Kysely, sql } from 'kysely';
import type { Engine } from '../schema.js';
import { fillLedger } from './002-ledger-entries.js';

const AMOUNTS = [
  'fee_quoted',
  'fee',
  'waived',
  'refund',
  'final',
  'first_payment',
  'setup_fee',
  'buyout',
  'adjustment',
];

export async function up(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const run = (statement: string) => sql.raw(statement).execute(db);

  await run('alter table operations add column subscription_id text');
  // PostgreSQL's JSON types refuse some escapes that JSON allows, and an id needs none.
  const subscriptionId =
    engine === 'postgres'
      ? `substring(body from '"subscriptionId":"([^"]+)"')`
      : "json_extract(body, '$.subscriptionId')";
  await run(`update operations set subscription_id = ${subscriptionId}`);
  await run('create index operations_subscription on operations (subscription_id)');
  await run('alter table requests add column verify_at bigint');
  await run('create index requests_to_verify on requests (verify_at) where verify_at is not null');

  await run(`create table ledger (
    id ${engine === 'postgres' ? 'bigserial' : 'integer'} primary key,
    at bigint not null,
    outcome text not null,
    sign integer not null,
    kind text not null,
    basis text not null,
    operation_id text,
    subscription_id text,
    customer_id text,
    product text,
    approvers text not null,
    ${AMOUNTS.map((column) => `"${column}" double precision,`).join(' ')}
    unknown_amounts text not null
  )`);
  await run('create index ledger_at on ledger (at)');
  await run('create index ledger_outcome on ledger (outcome)');
  const refusal = 'the ledger is append-only';
  const guards =
    engine === 'postgres'
      ? [
          `create function ledger_refuse() returns trigger language plpgsql as $$ begin raise exception '${refusal}'; end $$`,
          'create trigger ledger_append_only before update or delete or truncate on ledger execute function ledger_refuse()',
        ]
      : ['update', 'delete'].map(
          (verb) =>
            `create trigger ledger_no_${verb} before ${verb} on ledger begin select raise(abort, '${refusal}'); end`,
        );
  for (const guard of guards) await run(guard);
  await fillLedger(db, AMOUNTS);
  // It counted what was asked for. The ledger holds what happened.
  await run('alter table operations drop column fee_waived');

  // Waiting requests have amounts that the last release did not read.
  await run("update requests set read_reason = 3 where open = 1 and status = 'pending' and read_reason is null");
}
