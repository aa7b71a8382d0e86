import { type Kysely, sql } from 'kysely';
import type { Engine } from '../schema.js';

const LEDGER_AMOUNTS = [
  'fee_quoted',
  'fee',
  'waived',
  'refund',
  'final',
  'first_payment',
  'setup_fee',
  'buyout',
  'adjustment',
  'written_off',
];

const THREE_DAYS = 3 * 86_400_000;

/** Creates the views for reporting, which docs/integrations.md describes. Later releases keep their columns. */
export async function up(db: Kysely<unknown>, engine: Engine): Promise<void> {
  const isPostgres = engine === 'postgres';
  // The tables keep times as epoch milliseconds, with 0 for a time that is unknown.
  const time = (ms: string) =>
    isPostgres
      ? `to_timestamp(nullif(${ms}, 0) / 1000)`
      : `strftime('%Y-%m-%dT%H:%M:%SZ', nullif(${ms}, 0) / 1000, 'unixepoch')`;
  // As in the statement, an amount that does not apply is 0, so that null always means unknown.
  const ledgerAmount = (name: string) =>
    `coalesce(l."${name}", case when ',' || l.unknown_amounts || ',' not like '%,${name},%' then 0 end) as "${name}"`;
  // Bootpay lists a rejected sign-up as terminated, so a terminated subscription needs evidence that it began.
  const hasBegun = `(s.approved = 1 or (s.status = 'terminated' and (
    exists (select 1 from shop_bills b where b.subscription_id = s.id and (coalesce(b.paid_at, b.failed_at) is not null or b.unpaid + 0 = 1))
    or exists (select 1 from requests r where r.key = 'signup:' || s.id and r.status = 'approved'))))`;
  // The desk's last check of the bills stands in for the present, so that no bill becomes a debt while the desk is down.
  const lastCheck = `coalesce((select ${
    isPostgres ? "cast(cast(state as json) ->> 'checkedAt' as numeric)" : "json_extract(state, '$.checkedAt')"
  } from shop_feeds where name = 'bills'), b.read_at)`;
  const isOwed = `b.unpaid = 1 or (b.status = 'due' and b.due_at > 0 and b.due_at < ${lastCheck} - ${THREE_DAYS}
    and not exists (select 1 from shop_subscriptions s where s.id = b.subscription_id and s.status = 'paused'))`;

  const views = {
    report_events: `select id, ${time('at')} as recorded_at, type, subscription_id, customer_id,
        ${isPostgres ? 'cast(data as json)' : 'data'} as data
      from events where id is not null`,

    report_ledger: `select l.id, ${time('l.at')} as booked_at, ${time('l.bootpay_at')} as happened_at, l.kind,
        case when l.sign < 0 then 'reversal' else 'entry' end as type, l.basis, l.subscription_id, l.customer_id,
        l.product, l.bill_id, nullif(l.approvers, '') as approvers, ${LEDGER_AMOUNTS.map(ledgerAmount).join(', ')},
        nullif(l.unknown_amounts, '') as unknown_amounts
      from ledger l`,

    report_subscriptions: `select s.id, s.external_uid, s.order_id, s.customer_id, c.external_uid as customer_external_uid,
        case when s.status = 'terminated' and not ${hasBegun} then 'never_started' else s.status end as status,
        s.product, s.price * s.in_won as price, s.monthly * s.in_won as monthly_price,
        case when ${hasBegun} then ${time('s.began_at')} end as started_at,
        ${time('s.next_billing_at')} as next_billing_at, ${time('s.ends_at')} as term_ends_at,
        case when s.ended_from = s.ended_to and ${hasBegun} then ${time('s.ended_to')} end as ended_at,
        case when ${hasBegun} then ${time('s.ended_from')} end as ended_earliest,
        case when ${hasBegun} then ${time('s.ended_to')} end as ended_latest, ${time('s.read_at')} as read_at
      from shop_subscriptions s left join shop_customers c on c.id = s.customer_id`,

    report_bills: `select b.id, b.subscription_id, b.customer_id, b.status, b.product, b.amount * b.in_won as amount,
        case when b.paid_at is null then 0 else b.amount * b.in_won end as paid,
        case when b.paid_at is null then 0
          when b.refunded is not null then b.refunded * b.in_won
          when exists (select 1 from marks where name = 'lists_refunds') then 0 end as refunded,
        case when ${isOwed} then b.amount * b.in_won when b.status <> 'unknown' then 0 end as owed,
        ${time('b.due_at')} as due_at, ${time('b.paid_at')} as paid_at, ${time('b.failed_at')} as last_failed_at,
        ${time('b.read_at')} as read_at
      from shop_bills b`,
  };
  for (const [name, query] of Object.entries(views)) await sql.raw(`create view ${name} as ${query}`).execute(db);
}
