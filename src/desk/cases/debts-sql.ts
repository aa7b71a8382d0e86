// The history of every failed bill's debt. It is stored separately because the local copy has only a bill's current
// state, and drops a bill that Bootpay deletes.

import { sql } from 'kysely';
import type { Bill, Sum } from '../../domain/bill.js';
import type { Span } from '../../domain/dates.js';
import type { Db, Tables } from '../../store/schema.js';
import { type Movement, MovementKind } from './debt-movements.js';

const toMovement = ({ kind, at, amount }: Tables['debt_movements']): Movement => ({
  kind: MovementKind.parse(kind),
  at,
  amount: amount ?? undefined,
});

const movements = (db: Db) => db.selectFrom('debt_movements').selectAll().orderBy('bill_id').orderBy('step');

export const of = async (db: Db, billId: string) =>
  (await movements(db).where('bill_id', '=', billId).execute()).map(toMovement);

/** The history of each failed bill of a subscription (failed, adjusted, recovered, written off), keyed by bill id. */
export async function ofSubscription(db: Db, subscriptionId: string): Promise<Map<string, Movement[]>> {
  const byBill = new Map<string, Movement[]>();
  for (const row of await movements(db).where('subscription_id', '=', subscriptionId).execute())
    byBill.set(row.bill_id, [...(byBill.get(row.bill_id) ?? []), toMovement(row)]);
  return byBill;
}

export async function set(tx: Db, { id, subscriptionId }: Pick<Bill, 'id' | 'subscriptionId'>, history: Movement[]) {
  await tx.deleteFrom('debt_movements').where('bill_id', '=', id).execute();
  const rows = history.map(({ kind, at, amount = null }, step) => ({
    bill_id: id,
    step,
    subscription_id: subscriptionId ?? null,
    kind,
    at,
    amount,
  }));
  if (rows.length > 0) await tx.insertInto('debt_movements').values(rows).execute();
}

/** Totals the debt movements in a time span, for each kind of movement. */
export async function totalsIn(db: Db, { from, to }: Span): Promise<Record<MovementKind, Sum>> {
  const rows = await db
    .selectFrom('debt_movements')
    .select([
      'kind',
      sql<number>`coalesce(sum(amount), 0)`.as('sum'),
      sql<number>`count(*) - count(amount)`.as('unknown'),
    ])
    .where('kind', 'in', MovementKind.options)
    .where('at', '>=', from)
    .where('at', '<', to)
    .groupBy('kind')
    .execute();
  const total = (kind: MovementKind): Sum => {
    const { sum = 0, unknown = 0 } = rows.find((row) => row.kind === kind) ?? {};
    return { sum, unknown };
  };
  return {
    failed: total('failed'),
    adjusted: total('adjusted'),
    recovered: total('recovered'),
    written_off: total('written_off'),
  };
}
