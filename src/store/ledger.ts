import { type Selectable, sql } from 'kysely';
import type { Span } from '../domain/dates.js';
import type { Entry } from '../domain/ledger.js';
import { Basis, Column, type Totals } from '../domain/ledger.js';
import { type Db, inBatches, type Tables } from './schema.js';

/** A `sign` of -1 takes an earlier entry back, with every amount negated. */
export async function append(tx: Db, entry: Entry, sign: 1 | -1, at: number) {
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
      ...Object.fromEntries(amounts),
    })
    .execute();
}

const listIn = (text: string) => text.split(',').filter(Boolean);

/** The entry that stands for an outcome: its latest, unless that takes one back. */
export async function standingFor(db: Db, outcome: string): Promise<Entry | undefined> {
  const row = await db
    .selectFrom('ledger')
    .selectAll()
    .where('outcome', '=', outcome)
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  return row?.sign === 1 ? toEntry(row) : undefined;
}

const toEntry = (row: Selectable<Tables['ledger']>): Entry => ({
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
});

const Columns = Column.array();

/** The customer's name is joined in when the ledger is read, so erasing it never rewrites the ledger. */
export type Line = Entry & { id: number; at: number; sign: number; customer?: string };

export const all = (db: Db, { from, to }: Span) =>
  inBatches(async (after, limit): Promise<Line[]> => {
    const rows = await db
      .selectFrom('ledger')
      .leftJoin('requests', 'requests.key', 'ledger.outcome')
      .leftJoin('operations', 'operations.id', 'ledger.operation_id')
      .selectAll('ledger')
      .select(({ fn }) => fn.coalesce('requests.customer_name', 'operations.customer_name').as('customer'))
      // With a bare column, each batch would walk the index on the time and sort all that it finds.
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
      customer: row.customer ?? undefined,
    }));
  });

/** Each column's sum, and how many entries it leaves out because their amount is unknown. */
export async function totalsIn(db: Db, { from, to }: Span): Promise<Totals> {
  const groups = await db
    .selectFrom('ledger')
    .select(({ fn }) => [
      'unknown_amounts',
      ...(['sign', ...Column.options] as const).map((column) => fn.sum<number | null>(column).as(column)),
    ])
    .where('at', '>=', from)
    .where('at', '<', to)
    .groupBy('unknown_amounts')
    .execute();
  const total = (some: typeof groups, column: Column | 'sign') =>
    some.reduce((sum, group) => sum + (group[column] ?? 0), 0);
  return Object.fromEntries(
    Column.options.map((column) => {
      const lacking = groups.filter((group) => listIn(group.unknown_amounts).includes(column));
      return [column, { sum: total(groups, column), unknown: Math.max(0, total(lacking, 'sign')) }];
    }),
  );
}

/** The entry that ended a subscription, unless it was taken back. */
export async function endingOf(db: Db, subscriptionId: string) {
  const rows = db
    .selectFrom('ledger')
    .select(['at', 'sign', 'final', 'buyout'])
    .where('subscription_id', '=', subscriptionId);
  const latest = await rows
    .where('kind', 'in', ['termination', 'buyout'])
    .orderBy('id', 'desc')
    .limit(1)
    .executeTakeFirst();
  return latest?.sign === 1 ? latest : undefined;
}
