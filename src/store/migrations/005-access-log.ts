import { type Kysely, sql } from 'kysely';
import type { Engine } from '../schema.js';

export async function up(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const postgres = engine === 'postgres';
  const customerIn = (column: string, path: string) =>
    postgres
      ? `substring(${column} from '"customer":\\{[^{}]*?"id":"([^"]+?)"')`
      : `json_extract(${column}, '${path}')`;
  const refusal = 'the access log is append-only';
  // Only a lookup can be deleted, and only once it is older than the mark that the desk sets.
  const kept = `old.customer_id is null or old.at >= coalesce((select cast(value as bigint) from marks where name = 'access_log_from'), 0)`;
  const guards = postgres
    ? [
        `create function access_log_refuse() returns trigger language plpgsql as $$ begin
          if tg_op = 'DELETE' then if not (${kept}) then return old; end if; end if;
          raise exception '${refusal}'; end $$`,
        'create trigger access_log_rows before update or delete on access_log for each row execute function access_log_refuse()',
        'create trigger access_log_whole before truncate on access_log execute function access_log_refuse()',
      ]
    : [
        `create trigger access_log_no_update before update on access_log begin select raise(abort, '${refusal}'); end`,
        `create trigger access_log_no_delete before delete on access_log when ${kept} begin select raise(abort, '${refusal}'); end`,
      ];
  const statements = [
    `create table access_log (
      id ${postgres ? 'bigserial' : 'integer'} primary key,
      entry text not null,
      at bigint not null,
      actor text not null,
      place text not null,
      action text not null,
      what text not null,
      customer_id text
    )`,
    'create unique index access_log_customer on access_log (customer_id, entry)',
    'create index access_log_at on access_log (at)',
    ...guards,
    'alter table requests add column customer_id text',
    'alter table operations add column customer_id text',
    `update requests set customer_id = ${customerIn('snapshot', '$.customer.id')}`,
    `update operations set customer_id = ${customerIn('body', '$.action.contract.customer.id')}`,
    // A waiting termination now needs the start of its contract.
    "update requests set read_reason = 3 where open = 1 and status = 'pending' and read_reason is null",
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
