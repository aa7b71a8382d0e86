import { sql } from 'kysely';
import type { Span } from '../../../domain/dates.js';
import type { Range } from '../../../domain/query.js';
import { hasEnded, Subscription, SubscriptionStatus } from '../../../domain/subscription.js';
import { MINUTE } from '../../../domain/time.js';
import { countRows, type Db, inBatchesAfter, padded } from '../../../store/schema.js';
import { withContacts } from './customers.js';
import { after, allOf, among, anyOf, during, inRange, is } from './filters.js';
import { byId, type RowOf } from './rows.js';

export interface SubscriptionFilter {
  statuses?: SubscriptionStatus[];
  /** Leaves out sign-ups that are pending or were rejected. */
  approved?: boolean;
  /** Matches the end date if every status in `statuses` is an ended one, and otherwise the start date. */
  span?: Span;
  /** Matches subscriptions whose contract term runs out in this time span. */
  endsIn?: Span;
  /** Matches subscriptions that renew in this time span and have no bill for it yet. */
  unbilledIn?: Span;
  customerId?: string;
  /** Matches the subscriptions whose order id or order number is `id`, or whose own id is in `subscriptionIds`. */
  order?: { id: string; subscriptionIds: string[] };
  products?: string[];
  amount?: Range;
}

const NOT_ENDED = SubscriptionStatus.options.filter((status) => !hasEnded(status));
const usesEndDate = ({ statuses }: SubscriptionFilter) => statuses?.every(hasEnded) === true;

/** Whether a contract began, going by its own record, by a bill that was charged, or by the desk's approval of it. */
export const HAS_BEGUN = sql<boolean>`(approved = 1 or (status = 'terminated' and (
  exists (select 1 from shop_bills where subscription_id = shop_subscriptions.id and (coalesce(paid_at, failed_at) is not null or unpaid + 0 = 1))
  or exists (select 1 from requests where key = 'signup:' || shop_subscriptions.id and requests.status = 'approved'))))`;

export const hasBegun = async (db: Db, id: string) =>
  (await countRows(db.selectFrom('shop_subscriptions').where('id', '=', id).where(HAS_BEGUN))) > 0;

function matching(db: Db, filter: SubscriptionFilter) {
  const { span, endsIn, unbilledIn, order, customerId } = filter;
  const statuses = filter.statuses ?? (endsIn && NOT_ENDED);
  return db.selectFrom('shop_subscriptions').where(
    allOf(
      // `status || ''` stops the planner from using the status index, since the customer or order index is more
      // selective.
      among((customerId ?? order) ? "status || ''" : 'status', statuses),
      filter.approved && HAS_BEGUN,
      usesEndDate(filter) ? allOf(during('ended_from', span), during('ended_to', span)) : during('began_at', span),
      during('ends_at', endsIn),
      during('next_billing_at', unbilledIn),
      unbilledIn &&
        sql`not exists (select 1 from shop_bills where subscription_id = shop_subscriptions.id
          and due_at + 0 >= ${unbilledIn.from} and due_at + 0 < ${unbilledIn.to})`,
      is('customer_id', customerId),
      order && anyOf(is('order_id', order.id), is('order_number', order.id), among('id', order.subscriptionIds)),
      among('product', filter.products),
      inRange('price * in_won', filter.amount),
    ),
  );
}

/** Converts a row to a subscription. If Bootpay gave no `terminatedAt`, a date from a request or the ledger is used. */
function toSubscription({ body, status, ended_from, ended_to }: RowOf<'subscriptions'>): Subscription {
  const row = Subscription.parse(JSON.parse(body));
  const endedAt = status === 'terminated' && ended_from === ended_to ? ended_to : null;
  return { ...row, terminatedAt: row.terminatedAt ?? endedAt ?? undefined };
}

export async function get(db: Db, id: string): Promise<(Subscription & { readAt: number }) | undefined> {
  const row = (await byId(db, 'subscriptions', [id])).get(id);
  const [subscription] = row ? await withContacts(db, [toSubscription(row)]) : [];
  return row && subscription && { ...subscription, readAt: row.read_at };
}

/** The subscriptions with these ids, without their customers' contact details. */
export const withIds = async (db: Db, ids: string[]) =>
  [...(await byId(db, 'subscriptions', ids)).values()].map(toSubscription);

export const count = (db: Db, filter: SubscriptionFilter) => countRows(matching(db, filter));

/**
 * Counts the customers of the matching subscriptions. Each subscription without a customer id counts as one customer.
 */
export async function countCustomers(db: Db, filter: SubscriptionFilter): Promise<number> {
  const customers = sql<number>`count(distinct customer_id) + count(*) - count(customer_id)`.as('customers');
  return (await matching(db, filter).select(customers).executeTakeFirstOrThrow()).customers;
}

/**
 * Sums the subscriptions' prices, per billing cycle or per month, and counts the prices that are unknown or not in won.
 */
export function total(db: Db, filter: SubscriptionFilter, column: 'price' | 'monthly') {
  const won = sql`${sql.ref(column)} * in_won`;
  return matching(db, filter)
    .select([
      sql<number>`count(*)`.as('count'),
      sql<number>`coalesce(sum(${won}), 0)`.as('sum'),
      sql<number>`count(*) - count(${won})`.as('unknown'),
    ])
    .executeTakeFirstOrThrow();
}

/**
 * Counts the subscriptions that may or may not match a filter, because their date, product, price or status is unknown.
 */
export async function countUndecided(db: Db, filter: SubscriptionFilter): Promise<number> {
  const { span, endsIn, products, amount, statuses } = filter;
  const undated =
    span && usesEndDate(filter)
      ? sql<boolean>`ended_from < ${span.to} and ended_to >= ${span.from} and (ended_from < ${span.from} or ended_to >= ${span.to})`
      : sql<boolean>`began_at = 0`;
  const lacking = [
    span && matching(db, { ...filter, span: undefined }).where(undated),
    endsIn &&
      matching(db, { ...filter, statuses: statuses ?? NOT_ENDED, endsIn: undefined }).where('ends_at', 'is', null),
    products && matching(db, { ...filter, products: undefined }).where('product', 'is', null),
    amount && matching(db, { ...filter, amount: undefined }).where(sql<boolean>`price * in_won is null`),
    statuses && matching(db, { ...filter, statuses: ['unknown'], span: usesEndDate(filter) ? undefined : span }),
  ];
  let undecided = 0;
  for (const rows of lacking) if (rows) undecided += await countRows(rows);
  return undecided;
}

const listed = (db: Db, filter: SubscriptionFilter, last?: RowOf<'subscriptions'>) =>
  matching(db, filter)
    .where(allOf(after('began_at', last && { id: last.id, order: last.began_at })))
    .selectAll()
    .orderBy('began_at', 'desc')
    .orderBy('id', 'desc');

export async function page(db: Db, filter: SubscriptionFilter, limit: number, offset = 0): Promise<Subscription[]> {
  return withContacts(db, (await listed(db, filter).limit(limit).offset(offset).execute()).map(toSubscription));
}

export async function* all(db: Db, filter: SubscriptionFilter): AsyncGenerator<Subscription[]> {
  for await (const rows of inBatchesAfter<RowOf<'subscriptions'>>((last, limit) =>
    listed(db, filter, last).limit(limit).execute(),
  ))
    yield withContacts(db, rows.map(toSubscription));
}

/**
 * Fills in the end dates that Bootpay does not give, from the request that ended each subscription or from the ledger.
 * A date later than when the subscription was first seen as ended is ignored, since that request cannot have ended it.
 */
export async function fillEndDates(tx: Db, ids: string[]) {
  if (ids.length === 0) return;
  const endedAt = sql<number>`coalesce(
    (select min(decided_at) from shop_requests where subscription_id = shop_subscriptions.id
      and status || '' = 'approved' and kind in ('termination', 'buyout')),
    (select min(coalesce(bootpay_at, at)) from ledger where subscription_id = shop_subscriptions.id
      and kind in ('termination', 'buyout') having sum(sign) > 0))`;
  await tx
    .updateTable('shop_subscriptions')
    .set({ ended_from: endedAt, ended_to: endedAt })
    .where('id', 'in', padded(ids))
    .where(sql<boolean>`ended_from < ended_to and ${endedAt} <= ended_to + ${sql.lit(MINUTE)}`)
    .execute();
}

/**
 * When a subscription ended according to Bootpay: the earlier of its own end date and its first approved termination or
 * buy-out.
 */
export async function firstEndedAt(db: Db, id: string): Promise<number | undefined> {
  const row = (await byId(db, 'subscriptions', [id])).get(id);
  const { decidedAt } = await db
    .selectFrom('shop_requests')
    .select(({ fn }) => fn.min<number | null>('decided_at').as('decidedAt'))
    .where(allOf(is('subscription_id', id), sql`status || '' = 'approved' and kind in ('termination', 'buyout')`))
    .executeTakeFirstOrThrow();
  const own = row?.ended_to ? Subscription.parse(JSON.parse(row.body)).terminatedAt : undefined;
  const dates = [own, decidedAt].flatMap((at) => at ?? []);
  return dates.length > 0 ? Math.min(...dates) : undefined;
}
