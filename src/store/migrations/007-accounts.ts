import { type Kysely, sql } from 'kysely';
import type { Engine } from '../schema.js';

export async function up(db: Kysely<unknown>, engine: Engine): Promise<void> {
  // PostgreSQL's JSON types refuse some escapes that JSON allows, and neither an id nor a number needs any.
  const fieldOf = (column: string, name: string) =>
    engine === 'postgres'
      ? `substring(${column} from '"${name}":"?([^",}]+)')`
      : `json_extract(${column}, '$.${name}')`;
  const charged = (column: string) => `cast(${fieldOf(column, 'paid')} as double precision)`;

  const statements = [
    'alter table ledger add column written_off double precision',
    'alter table ledger add column bootpay_at bigint',
    ...['bill_id', 'cycles', 'why'].map((column) => `alter table ledger add column ${column} text`),
    'create index ledger_waivers on ledger (customer_id) where waived <> 0',

    ...['subscription_id', 'replaced_by', 'unchased_by'].map((column) => `alter table bills add column ${column} text`),
    `update bills set subscription_id = ${fieldOf('snapshot', 'subscriptionId')}`,
    'create index bills_subscription on bills (subscription_id)',
    'create index bills_unchased on bills (id) where unchased_by is not null',

    `create table debt_movements (bill_id text not null, step integer not null, subscription_id text, kind text not null,
      at bigint not null, amount double precision, primary key (bill_id, step))`,
    'create index debt_movements_kind on debt_movements (kind, at, amount)',
    'create index debt_movements_subscription on debt_movements (subscription_id)',

    `create table account_changes (id ${engine === 'postgres' ? 'bigserial primary key' : 'integer primary key autoincrement'},
      subscription_id text not null, customer_id text, due_at bigint not null)`,
    'create index account_changes_due on account_changes (due_at)',

    'alter table shop_bills add column uncharged integer not null default 0',
    'alter table shop_bills add column shared_payment text',
    'create index shop_bills_shared on shop_bills (shared_payment) where shared_payment is not null',
    // An unpaid bill asks for Bootpay's amount to charge, which can be less than its price.
    `update shop_bills set amount = ${charged('body')} where unpaid = 1 and ${charged('body')} > 0`,
    `update bills set amount = ${charged('snapshot')} where amount is not null and ${charged('snapshot')} > 0`,
    // Reviewing a bill that has failed writes its debt's movements.
    `update shop_bills set to_review = 1 where unpaid = 1 or id in (select id from bills)
      or (failed_at is not null and status not in ('due', 'unknown'))`,
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
