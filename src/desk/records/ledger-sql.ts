import { type Selectable, sql } from 'kysely';
import type { Span } from '../../domain/dates.js';
import { Basis, Column, Correction, type LedgerEntry } from '../../domain/ledger.js';
import type { Operation } from '../../domain/operation.js';
import { endsSubscription, Request } from '../../domain/request.js';
import { parseOperation } from '../../store/operation-json.js';
import { type Db, inBatches, type Tables } from '../../store/schema.js';

/** Appends a ledger row. A `sign` of -1 reverses an earlier entry, and negates every amount. */
export async function append(tx: Db, entry: LedgerEntry, sign: 1 | -1, at: number, why?: Correction) {
  const amounts = Column.options.map((column) => {
    const amount = entry.amounts[column];
    return [column, amount === undefined ? null : amount && sign * amount];
  });
  await tx
    .insertInto('ledger')
    .values({
      at,
      sign,
      outcome: entry.outcome,
      kind: entry.kind,
      basis: entry.basis,
      operation_id: entry.operationId ?? null,
      subscription_id: entry.subscriptionId ?? null,
      customer_id: entry.customerId ?? null,
      product: entry.product ?? null,
      approvers: entry.approvers.join(),
      unknown_amounts: entry.unknown.join(),
      bootpay_at: entry.bootpayAt ?? null,
      bill_id: entry.billId ?? null,
      cycles: entry.cycles ?? null,
      why: why ?? null,
      ...Object.fromEntries(amounts),
    })
    .execute();
}

const listIn = (text: string) => text.split(',').filter(Boolean);

/** The ledger entry in force for an outcome: its latest row, or undefined if that row is a reversal. */
export async function activeEntryFor(db: Db, outcome: string): Promise<LedgerEntry | undefined> {
  const row = await db
    .selectFrom('ledger')
    .selectAll()
    .where('outcome', '=', outcome)
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row?.sign === 1 ? toEntry(row) : undefined;
}

const toEntry = (row: Selectable<Tables['ledger']>): LedgerEntry => ({
  outcome: row.outcome,
  kind: row.kind,
  basis: Basis.parse(row.basis),
  operationId: row.operation_id ?? undefined,
  subscriptionId: row.subscription_id ?? undefined,
  customerId: row.customer_id ?? undefined,
  product: row.product ?? undefined,
  approvers: listIn(row.approvers),
  amounts: Object.fromEntries(
    Column.options.flatMap((column) => (row[column] === null ? [] : [[column, row[column]]])),
  ),
  unknown: Columns.parse(listIn(row.unknown_amounts)),
  bootpayAt: row.bootpay_at ?? undefined,
  billId: row.bill_id ?? undefined,
  cycles: row.cycles ?? undefined,
});

const Columns = Column.array();

export type ActiveEntry = LedgerEntry & { at: number };

/** A subscription's ledger entries that have not been reversed, in the order in which they were last written. */
export async function activeEntriesOn(db: Db, subscriptionId: string): Promise<ActiveEntry[]> {
  const rows = await db
    .selectFrom('ledger')
    .selectAll()
    .where('subscription_id', '=', subscriptionId)
    .orderBy('id')
    .execute();
  const latest = new Map(rows.map((row) => [row.outcome, row]));
  return rows.flatMap((row) =>
    row === latest.get(row.outcome) && row.sign === 1 ? { ...toEntry(row), at: row.at } : [],
  );
}

/** The ledger entry that ended a subscription, if any. */
export const endingOf = async (db: Db, subscriptionId: string) =>
  (await activeEntriesOn(db, subscriptionId)).findLast(({ kind }) => endsSubscription(kind));

/** The total of the fees waived for a customer. Unknown amounts are left out. */
export async function waivedFor(db: Db, customerId: string): Promise<number> {
  const rows = db.selectFrom('ledger').where('customer_id', '=', customerId).where(sql<boolean>`waived <> 0`);
  return (await rows.select(sql<number>`coalesce(sum(waived), 0)`.as('sum')).executeTakeFirstOrThrow()).sum;
}

/**
 * A ledger row with its customer, request and operation. These are joined in at read time, so that erasing a name or a
 * reason never modifies the ledger.
 */
export interface LedgerRow extends ActiveEntry {
  id: number;
  sign: number;
  why?: Correction;
  /** For a reversal, the id of the ledger row that it reverses. */
  reverses?: number;
  customer?: string;
  orderId?: string;
  request?: Request;
  operation?: Operation;
}

const REVERSED = sql<number | null>`case when ledger.sign < 0 then
  (select max(id) from ledger earlier where earlier.outcome = ledger.outcome and earlier.id < ledger.id) end`;

export const all = (db: Db, { from, to }: Span) =>
  inBatches(async (after, limit): Promise<LedgerRow[]> => {
    const rows = await db
      .selectFrom('ledger')
      .leftJoin('requests', 'requests.key', 'ledger.outcome')
      .leftJoin('operations', 'operations.id', 'ledger.operation_id')
      .leftJoin('shop_subscriptions', 'shop_subscriptions.id', 'ledger.subscription_id')
      // A write-off has no request or operation to take the customer's name from, so the local copy supplies it.
      .leftJoin('shop_customers', (join) =>
        join.onRef('shop_customers.id', '=', 'ledger.customer_id').on('ledger.kind', '=', 'write_off'),
      )
      .selectAll('ledger')
      .select(['requests.snapshot', 'operations.body', 'shop_subscriptions.order_id', REVERSED.as('reverses')])
      .select(({ fn }) =>
        fn.coalesce('requests.customer_name', 'operations.customer_name', 'shop_customers.name').as('customer'),
      )
      // `+ 0` disables the index on `at`. With that index, every batch would read and sort the whole time span.
      .where(sql<boolean>`ledger.at + 0 >= ${from} and ledger.at + 0 < ${to}`)
      .where('ledger.id', '>', after)
      .orderBy('ledger.id')
      .limit(limit)
      .execute();
    return rows.map((row) => ({
      ...toEntry(row),
      id: row.id,
      at: row.at,
      sign: row.sign,
      why: row.why === null ? undefined : Correction.parse(row.why),
      reverses: row.reverses ?? undefined,
      customer: row.customer ?? undefined,
      orderId: row.order_id ?? undefined,
      request: row.snapshot === null ? undefined : Request.parse(JSON.parse(row.snapshot)),
      operation: row.body === null ? undefined : parseOperation(row.body),
    }));
  });

const within = (db: Db, { from, to }: Span) => db.selectFrom('ledger').where('at', '>=', from).where('at', '<', to);

/**
 * Counts, for each ledger column, the entries in a time span whose amount is unknown. An entry is left out only if it
 * was itself reversed before the span ended.
 */
export async function unknownsIn(db: Db, span: Span): Promise<(column: Column) => number> {
  const groups = await within(db, span)
    .select(['unknown_amounts', sql<number>`count(*)`.as('count')])
    .where('sign', '=', 1)
    .where('unknown_amounts', '<>', '')
    .where(
      sql<boolean>`not exists (select 1 from ledger later
        where later.outcome = ledger.outcome and later.id > ledger.id and later.at + 0 < ${span.to})`,
    )
    .groupBy('unknown_amounts')
    .execute();
  return (column) =>
    groups.reduce((sum, group) => sum + (listIn(group.unknown_amounts).includes(column) ? group.count : 0), 0);
}
