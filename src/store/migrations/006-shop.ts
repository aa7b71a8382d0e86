import { type Kysely, sql } from 'kysely';
import type { Engine } from '../schema.js';

export async function up(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const inSnapshot = (field: string) =>
    engine === 'postgres' ? `(cast(snapshot as json) ->> '${field}')` : `json_extract(snapshot, '$.${field}')`;
  const amountIn = (field: string) => `cast(${inSnapshot(field)} as double precision)`;
  const shared = 'id text primary key not null, read_at bigint not null, check_at bigint';

  const tables = [
    `shop_customers (${shared}, name text, email text, phone text, name_key text, email_key text, phone_key text,
      seen_at bigint not null, active_at bigint not null, erased integer not null)`,
    `shop_subscriptions (${shared}, body text not null, detailed integer not null, customer_id text, status text not null,
      product text, order_id text, order_number text, price double precision, monthly double precision, in_won integer,
      approved integer not null, began_at bigint not null, next_billing_at bigint, ends_at bigint, ended_from bigint,
      ended_to bigint)`,
    `shop_bills (${shared}, body text not null, subscription_id text, customer_id text, own_customer integer not null,
      status text not null, unpaid integer not null, product text, invoice_id text, amount double precision,
      refunded double precision, in_won integer, due_at bigint not null, paid_at bigint, failed_at bigint, cause text,
      position integer, to_review integer not null)`,
    `shop_requests (${shared}, body text not null, detailed integer not null, subscription_id text, customer_id text,
      kind text not null, status text not null, requested_at bigint not null, decided_at bigint)`,
    'shop_products (name text primary key not null, name_key text not null)',
    'shop_feeds (name text primary key not null, state text not null)',
  ];
  // The wide ones hold every column that a total needs, so that summing never visits the table.
  const indexes = [
    ...['customers', 'subscriptions', 'bills', 'requests'].map(
      (kind) => `shop_${kind}_check on shop_${kind} (check_at) where check_at is not null`,
    ),
    ...['name', 'email', 'phone'].map((part) => `shop_customers_${part} on shop_customers (${part}_key)`),
    'shop_customers_active on shop_customers (erased, active_at)',
    'shop_subscriptions_customer on shop_subscriptions (customer_id)',
    'shop_subscriptions_began on shop_subscriptions (began_at, id)',
    `shop_subscriptions_status on shop_subscriptions
      (status, began_at, ended_from, ended_to, ends_at, next_billing_at, approved, product, price, monthly, in_won,
      customer_id)`,
    'shop_subscriptions_order on shop_subscriptions (order_id)',
    'shop_subscriptions_number on shop_subscriptions (order_number) where order_number is not null',
    'shop_bills_subscription on shop_bills (subscription_id, due_at)',
    'shop_bills_customer on shop_bills (customer_id)',
    'shop_bills_due on shop_bills (due_at, id)',
    'shop_bills_status on shop_bills (status, due_at, failed_at, amount, in_won, product)',
    'shop_bills_paid on shop_bills (paid_at, status, amount, refunded, in_won, product) where paid_at is not null',
    'shop_bills_unpaid on shop_bills (due_at, id, failed_at, status, amount, in_won, product) where unpaid = 1',
    'shop_bills_invoice on shop_bills (invoice_id) where invoice_id is not null',
    'shop_bills_cause on shop_bills (due_at) where cause is not null',
    'shop_bills_review on shop_bills (id) where to_review = 1',
    'shop_requests_subscription on shop_requests (subscription_id)',
    'shop_requests_customer on shop_requests (customer_id)',
    'shop_requests_asked on shop_requests (requested_at, id)',
    'shop_requests_status on shop_requests (status, kind, requested_at, decided_at)',
    'shop_products_key on shop_products (name_key)',
  ];
  const statements = [
    ...tables.map((table) => `create table ${table}`),
    ...indexes.map((index) => `create index ${index}`),
    // A summary can cover thousands of failed bills, so it is summed in SQL.
    'alter table bills add column amount double precision',
    `update bills set amount = ${amountIn('price')} + coalesce(${amountIn('setupFee')}, 0) where ${inSnapshot('currency')} is null`,
    'create index bills_open on bills (id) where resolved_at is null',
  ];
  for (const statement of statements) await sql.raw(statement).execute(db);
}
