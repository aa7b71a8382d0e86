import { type RawBuilder, sql } from 'kysely';
import { z } from 'zod';
import { Bill, BillStatus, isResolved, owedOn, type Sum } from '../../../domain/bill.js';
import { UNCHARGED_AFTER } from '../../../domain/billing.js';
import type { Span } from '../../../domain/dates.js';
import { sumOf } from '../../../domain/money.js';
import type { Range } from '../../../domain/query.js';
import { keyValue } from '../../../store/key-values.js';
import { countRows, type Db, inBatchesAfter } from '../../../store/schema.js';
import { withContacts } from './customers.js';
import { after, allOf, among, anyOf, during, inRange, is } from './filters.js';
import { byId, type RowOf } from './rows.js';

/** Set once a row of Bootpay's bill list has had a refund amount. A row without one then means no refund. */
export const listsRefunds = keyValue('lists_refunds', z.boolean());

export interface BillFilter {
  statuses?: BillStatus[];
  /** Selects the bills that have failed and are not yet paid or cancelled. */
  unpaid?: boolean;
  /**
   * Selects the bills that at this time are owed without having failed, as `isUncharged` defines them. Together with
   * `unpaid` it selects both kinds, which is everything owed.
   */
  unchargedAt?: number;
  /** A further condition on the bill's `id`, from a feature that keeps its own records of bills. */
  also?: RawBuilder<boolean>;
  /**
   * Selects bills that were ever paid (`collected`), or paid and then refunded (`refunded`), whatever their status now.
   */
  money?: 'collected' | 'refunded';
  /**
   * The time span to match. Paid bills match by payment date, other statuses by due or failure date, and with no status
   * filter bills match by due date.
   */
  span?: Span;
  dueIn?: Span;
  customerId?: string;
  subscriptionId?: string;
  /** Matches the bills that have the invoice id `id`, or whose own id is in `billIds`. */
  invoice?: { id: string; billIds: string[] };
  products?: string[];
  /** An empty string selects the bills that have no product id. */
  productId?: string;
  amount?: Range;
}

// Written as literal SQL, because SQLite uses a partial index only if the query repeats the index's condition.
const UNPAID = sql<boolean>`unpaid = 1`;
const COLLECTED = sql<boolean>`paid_at is not null`;
const TO_REVIEW = sql<boolean>`to_review = 1`;
const WON = 'amount * in_won';
const NEVER_FAILED = sql<boolean>`unpaid + 0 = 0`;
const NOT_PAUSED = sql<boolean>`not exists (select 1 from shop_subscriptions
  where shop_subscriptions.id = subscription_id and shop_subscriptions.status = 'paused')`;

/** Everything that is owed at a time. A customer's page, a card and a list of debts all count these bills. */
export const owedAt = (now: number): BillFilter => ({ unpaid: true, unchargedAt: now });

const usesPaymentDate = ({ money, statuses }: BillFilter) => money !== undefined || `${statuses}` === 'paid';

/**
 * Builds the query for a bill filter. Expressions such as `due_at + 0` and `status || ''` stop the planner from using
 * that column's index, where another index is far more selective.
 */
function matching(db: Db, filter: BillFilter, { inOrder = false } = {}) {
  const { statuses = [], unpaid, unchargedAt, money, span, customerId, subscriptionId, invoice } = filter;
  const isSelective = Boolean(customerId ?? subscriptionId ?? invoice);
  const [status, dueAt, paidAt] = isSelective
    ? ["status || ''", 'due_at + 0', 'paid_at + 0']
    : ['status', 'due_at', 'paid_at'];
  const others = statuses.filter((one) => one !== 'paid');
  const dueOrFailed = anyOf(during(dueAt, span), during('failed_at', span));
  const paid = allOf(!isSelective && COLLECTED, is("status || ''", 'paid'), during(paidAt, span));
  const byStatus = anyOf(
    statuses.includes('paid') && paid,
    others.length > 0 && allOf(among(status, others), dueOrFailed),
  );
  const failed = unpaid && (isSelective ? sql<boolean>`unpaid + 0 = 1` : UNPAID);
  const uncharged =
    unchargedAt !== undefined &&
    allOf(is(status, 'due'), during(dueAt, { from: 1, to: unchargedAt - UNCHARGED_AFTER }), NEVER_FAILED, NOT_PAUSED);
  // With a plain `or`, SQLite scans every bill of the shop instead of using each condition's index.
  const owed =
    failed && uncharged && !isSelective
      ? sql<boolean>`id in (select id from shop_bills where ${failed} union all select id from shop_bills where ${uncharged})`
      : anyOf(failed, uncharged);
  const anyStatus = allOf(!inOrder && !isSelective && among(status, BillStatus.options), during(dueAt, span));
  return db
    .selectFrom('shop_bills')
    .where(
      allOf(
        money && allOf(isSelective ? sql`paid_at + 0 is not null` : COLLECTED, during(paidAt, span)),
        money === 'refunded' && sql`refunded > 0`,
        owed && allOf(owed, dueOrFailed),
        byStatus ?? (!money && !owed && anyStatus),
        filter.also,
        during(dueAt, filter.dueIn),
        is('customer_id', customerId),
        is('subscription_id', subscriptionId),
        invoice && anyOf(is('invoice_id', invoice.id), among('id', invoice.billIds)),
        among('product', filter.products),
        is("coalesce(product_id, '')", filter.productId),
        inRange(WON, filter.amount),
      ),
    );
}

const Currency = Bill.pick({ currency: true });

/**
 * Converts a row to a bill. In the `docs` dialect bills have no currency, so a bill that is not in won takes its
 * subscription's.
 */
export function toBill(
  { body, customer_id, product, cause, amount, shared_payment }: RowOf<'bills'>,
  subscription?: RowOf<'subscriptions'>,
): Bill {
  const bill = Bill.parse(JSON.parse(body));
  return {
    ...bill,
    customer: { id: customer_id ?? undefined },
    product: product ?? undefined,
    currency: bill.currency ?? (subscription && Currency.parse(JSON.parse(subscription.body)).currency),
    cause: cause ?? undefined,
    paid: shared_payment ? (amount ?? undefined) : bill.paid,
  };
}

async function toBills(db: Db, rows: RowOf<'bills'>[]): Promise<Bill[]> {
  const foreign = await byId(
    db,
    'subscriptions',
    rows.map((row) => (row.in_won ? undefined : row.subscription_id)),
  );
  return withContacts(
    db,
    rows.map((row) => toBill(row, foreign.get(row.subscription_id ?? ''))),
  );
}

export async function get(db: Db, id: string): Promise<(Bill & { readAt: number }) | undefined> {
  const row = (await byId(db, 'bills', [id])).get(id);
  const [bill] = row ? await toBills(db, [row]) : [];
  return row && bill && { ...bill, readAt: row.read_at };
}

export interface Total extends Sum {
  count: number;
}

const NONE: Total = { count: 0, sum: 0, unknown: 0 };

export const totalOf = (parts: Total[]) =>
  parts.reduce((a, b) => ({ count: a.count + b.count, sum: a.sum + b.sum, unknown: a.unknown + b.unknown }), NONE);

/** The query for the matching bills' `Total`, which a caller may group. */
export function summed(db: Db, filter: BillFilter) {
  const won = sql.raw(filter.money === 'refunded' ? 'refunded * in_won' : WON);
  return matching(db, filter).select([
    sql<number>`count(*)`.as('count'),
    sql<number>`coalesce(sum(${won}), 0)`.as('sum'),
    sql<number>`count(*) - count(${won})`.as('unknown'),
  ]);
}

export const total = (db: Db, filter: BillFilter): Promise<Total> => summed(db, filter).executeTakeFirstOrThrow();

export async function totalsByStatus(db: Db, filter: BillFilter) {
  const rows = await summed(db, filter).select('status').groupBy('status').execute();
  return rows.map((row) => ({ ...row, status: BillStatus.parse(row.status) }));
}

/** Grouping sorts every row, so it goes through this many paid bills at a time, which SQLite does in under 50 ms. */
const GROUPED_AT_ONCE = 50_000;

/** Totals the bills that were paid in a span by product name and id. The id is empty where Bootpay gives none. */
export async function totalsByProduct(
  db: Db,
  { money = 'collected', span }: Pick<BillFilter, 'money' | 'span'>,
  atOnce = GROUPED_AT_ONCE,
) {
  const totals = new Map<string, { name?: string; id: string; total: Total }>();
  const { from: start = 0, to: end = Number.MAX_SAFE_INTEGER } = span ?? {};
  for (let from = start; from < end; ) {
    const rest = matching(db, { money: 'collected', span: { from: from + 1, to: end } }).select('paid_at');
    const to = (await rest.orderBy('paid_at').limit(1).offset(atOnce).executeTakeFirst())?.paid_at ?? end;
    const slice = summed(db, { money, span: { from, to } }).select(['product', 'product_id']);
    for (const { product, product_id, ...part } of await slice.groupBy(['product', 'product_id']).execute()) {
      const key = JSON.stringify([product, product_id]);
      const total = totalOf([totals.get(key)?.total ?? NONE, part]);
      totals.set(key, { name: product ?? undefined, id: product_id ?? '', total });
    }
    from = to;
  }
  return [...totals.values()];
}

/**
 * Totals the matching bills by age, and by whether their subscription has ended. Age 0 is due from `since[0]` on, age 1
 * is due from `since[1]` on, and age 2 is older.
 */
export function totalsByAge(db: Db, filter: BillFilter, since: [number, number]) {
  const age = sql<number>`case when due_at >= ${since[0]} then 0 when due_at >= ${since[1]} then 1 else 2 end`;
  const ended = sql<number>`case when exists (select 1 from shop_subscriptions
    where shop_subscriptions.id = subscription_id and ended_to is not null) then 1 else 0 end`;
  return summed(db, filter)
    .select([age.as('age'), ended.as('ended')])
    .groupBy(['age', 'ended'])
    .execute();
}

/**
 * Counts the bills that may or may not match a filter, because the date, product, amount, refund or status is unknown.
 */
export async function countUndecided(db: Db, filter: BillFilter): Promise<number> {
  const { span, dueIn, products, amount, statuses = [], unpaid, unchargedAt, money } = filter;
  const anyStatus = { ...filter, unpaid: undefined, unchargedAt: undefined, money: undefined };
  const lacking = [
    (span || dueIn) &&
      !usesPaymentDate(filter) &&
      matching(db, { ...filter, span: undefined, dueIn: { from: 0, to: 1 } }),
    span && usesPaymentDate(filter) && matching(db, { ...filter, span: { from: 0, to: 1 } }),
    products && matching(db, { ...filter, products: undefined }).where('product', 'is', null),
    amount && matching(db, { ...filter, amount: undefined }).where(sql<boolean>`${sql.raw(WON)} is null`),
    money === 'refunded' &&
      !(await listsRefunds.get(db)) &&
      matching(db, { ...filter, money: 'collected' }).where(sql<boolean>`coalesce(refunded, 0) = 0`),
    (statuses.length > 0 || unpaid || unchargedAt || money) &&
      matching(db, { ...anyStatus, statuses: ['unknown'] }).where('unpaid', '=', 0),
  ];
  let undecided = 0;
  for (const rows of lacking) if (rows) undecided += await countRows(rows);
  return undecided;
}

/** The matching bills, newest first: by payment date for paid bills, and otherwise by due date. */
function listed(db: Db, filter: BillFilter, last?: { id: string; order: number }) {
  const isSelective = filter.customerId ?? filter.subscriptionId ?? filter.invoice;
  const column = `${usesPaymentDate(filter) ? 'paid_at' : 'due_at'}${isSelective ? ' + 0' : ''}`;
  return matching(db, filter, { inOrder: true })
    .where(allOf(after(column, last)))
    .selectAll()
    .select(sql<number>`${sql.raw(column)}`.as('order'))
    .orderBy(sql.raw(column), 'desc')
    .orderBy('id', 'desc');
}

export async function page(db: Db, filter: BillFilter, limit: number, offset = 0): Promise<Bill[]> {
  return toBills(db, await listed(db, filter).limit(limit).offset(offset).execute());
}

/** All of a subscription's bills, newest first. */
export const ofSubscription = async (db: Db, subscriptionId: string) =>
  toBills(db, await listed(db, { subscriptionId }).execute());

export async function* all(db: Db, filter: BillFilter): AsyncGenerator<Bill[]> {
  const batches = inBatchesAfter<RowOf<'bills'> & { order: number }>((last, limit) =>
    listed(db, filter, last).limit(limit).execute(),
  );
  for await (const rows of batches) yield toBills(db, rows);
}

export async function toReview(db: Db, afterId: string, limit: number): Promise<string[]> {
  const marked = db.selectFrom('shop_bills').select('id').where(TO_REVIEW).where('id', '>', afterId);
  return (await marked.orderBy('id').limit(limit).execute()).map(({ id }) => id);
}

/** The bills with these ids, each with its stored `body` by which a later change can be noticed. */
export async function withBodies(db: Db, ids: string[]) {
  const found = await byId(db, 'bills', ids);
  const rows = ids.flatMap((id) => found.get(id) ?? []);
  return (await toBills(db, rows)).map((bill, index) => ({ bill, body: rows[index]?.body ?? '' }));
}

/** Clears a bill's `to_review` flag, unless the bill has changed again since `body` was read. */
export async function markReviewed(tx: Db, id: string, body: string) {
  await tx.updateTable('shop_bills').set({ to_review: 0 }).where('id', '=', id).where('body', '=', body).execute();
}

/** Copies a subscription's customer, product and currency to its bills. */
export async function inherit(tx: Db, { id, customer_id, product, in_won, detailed }: RowOf<'subscriptions'>) {
  const ownCurrency = sql<boolean>`body like '%"currency":%'`;
  // A change of product leaves the past as it was.
  const keepsProduct = sql<boolean>`body like '%"product":%' or (status <> 'due' and unpaid = 0)`;
  await tx
    .updateTable('shop_bills')
    .set({
      customer_id: sql`case when own_customer = 1 then customer_id else ${customer_id} end`,
      product: sql`case when ${keepsProduct} then coalesce(product, ${product}) else coalesce(${product}, product) end`,
      ...(detailed && { in_won: sql`case when ${ownCurrency} then null else cast(${in_won} as integer) end` }),
      // The cases of unpaid bills assumed won, so they are reviewed again once the currency turns out to be another.
      ...(detailed && !in_won && { to_review: sql`unpaid` }),
    })
    .where('subscription_id', '=', id)
    .execute();
}

/**
 * Splits a payment that covered several bills. If the bills' amounts add up to the transaction, each bill is recorded
 * as paid in full. Returns the updated bills.
 */
export async function splitSharedPayment(tx: Db, transactionId: string): Promise<Bill[]> {
  const bills = (
    await tx.selectFrom('shop_bills').selectAll().where('shared_payment', '=', transactionId).execute()
  ).map((row) => ({
    ...toBill(row),
    paid: undefined,
  }));
  if (sumOf(bills.map(owedOn)) !== bills[0]?.transaction?.amount) return [];
  for (const bill of bills)
    await tx
      .updateTable('shop_bills')
      .set({ amount: owedOn(bill), check_at: null })
      .where('id', '=', bill.id)
      .execute();
  return bills;
}

/** Marks a bill that Bootpay created to replace a failed bill, so that it counts as unpaid and takes over the case. */
export async function carryDebt(tx: Db, bill: Bill, now: number) {
  const columns = isResolved(bill) ? {} : { unpaid: 1, check_at: now };
  await tx
    .updateTable('shop_bills')
    .set({ ...columns, to_review: 1 })
    .where('id', '=', bill.id)
    .execute();
}

const isOpenOn = (subscriptionIds: string[]) =>
  allOf(among('subscription_id', subscriptionIds), sql`(status || '' = 'due' or unpaid + 0 = 1)`);

/** These subscriptions' due and unpaid bills. */
export const openOf = async (db: Db, subscriptionIds: string[]) =>
  (await db.selectFrom('shop_bills').selectAll().where(isOpenOn(subscriptionIds)).execute()).map((row) => toBill(row));

/** Schedules another read of these subscriptions' due and unpaid bills. */
export async function checkOpenOf(tx: Db, subscriptionIds: string[], now: number) {
  if (subscriptionIds.length > 0)
    await tx.updateTable('shop_bills').set({ check_at: now }).where(isOpenOn(subscriptionIds)).execute();
}

/** The subscriptions that bills name and the local copy lacks. */
export async function unknownSubscriptions(db: Db): Promise<string[]> {
  const { rows } = await sql<{ id: string }>`
    select id from (select distinct subscription_id as id from shop_bills where subscription_id is not null) named
    where not exists (select 1 from shop_subscriptions where shop_subscriptions.id = named.id)`.execute(db);
  return rows.map(({ id }) => id);
}

export async function checkFallenDue(tx: Db, span: Span) {
  await tx
    .updateTable('shop_bills')
    .set({ check_at: span.to })
    .where(allOf(is('status', 'due'), during('due_at', span), sql`(check_at is null or check_at + 0 > ${span.to})`))
    .execute();
}

/**
 * Finds the pages of Bootpay's bill list that have gone longest without a read, and returns one due bill's id from
 * each.
 */
export async function stalestDue(db: Db, pageSize: number, pages: number): Promise<string[]> {
  const rows = await db
    .selectFrom('shop_bills')
    .select(({ fn }) => fn.min('id').as('id'))
    .where('status', '=', 'due')
    .groupBy(sql`position / ${sql.lit(pageSize)}`)
    .orderBy(({ fn }) => fn.min('read_at'))
    .limit(pages)
    .execute();
  return rows.map(({ id }) => id);
}

export async function forgetPosition(tx: Db, id: string) {
  await tx.updateTable('shop_bills').set({ position: null }).where('id', '=', id).execute();
}

/**
 * Erases old payment failure reasons, which are personal data about the customer's card. Returns how many were erased.
 */
export async function eraseCauses(tx: Db, before: number, limit: number): Promise<number> {
  const old = tx
    .selectFrom('shop_bills')
    .select('id')
    .where(sql<boolean>`cause is not null and due_at <= ${before} and coalesce(failed_at, 0) <= ${before}`)
    .limit(limit);
  const result = await tx
    .updateTable('shop_bills')
    .set({ cause: null })
    .where('id', 'in', old)
    .executeTakeFirstOrThrow();
  return Number(result.numUpdatedRows);
}
