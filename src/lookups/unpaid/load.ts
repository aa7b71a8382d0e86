import { z } from 'zod';
import { type Case, casesFor, ownersOf } from '../../desk/cases/cases.js';
import { type Ageing, ageingOf, unpaidBills } from '../../desk/cases/unpaid.js';
import type { Desk } from '../../desk/core/context.js';
import { healthOf } from '../../desk/health/incidents.js';
import type { Health } from '../../desk/health/sources.js';
import { freshnessOf } from '../../desk/shop/freshness.js';
import * as bills from '../../desk/shop/sql/bills.js';
import { pageOf, Queries } from '../../domain/query.js';
import { Redirect } from '../define.js';
import { dueSpanOf, productsIn } from '../shared/filters.js';
import { type LoadedList, mapBatches } from '../shared/list.js';
import { withNames } from '../shared/owner.js';

/** `unchased` lists the bills that an approver has stopped chasing, which the list otherwise leaves out. */
export const UnpaidQuery = Queries.unpaid.extend({ unchased: z.literal(true).optional() });
export type UnpaidQuery = z.infer<typeof UnpaidQuery>;

/** What is owed, or may be, beyond a list of the bills that are being chased. */
export interface LeftOut {
  health: Health;
  /** The total of the matching bills that are owed without having failed, and so have no case. */
  uncharged: bills.Total;
  /** The total of the matching bills that an approver has stopped chasing. */
  unchased: bills.Total;
}

/** `ownerNames` is loaded only for the CSV, since a screen mentions its owners. */
export type Row = Case & { ownerNames?: string[] };

export type UnpaidTotals = LeftOut & { ageing: Ageing };

export const leftOutOf = async (desk: Desk, filter: bills.BillFilter, owner?: string): Promise<LeftOut> => ({
  health: await healthOf(desk),
  unchased: await bills.total(desk.db, { ...filter, ...unpaidBills({ owner, unchased: true }) }),
  uncharged: await bills.total(desk.db, { ...filter, unchargedAt: desk.clock.now() }),
});

/** Adds the owners' names for a CSV, which cannot mention anyone. An id stands in for a name that Slack does not give. */
export async function withOwnerNames<Owned>(desk: Desk, rows: Owned[], ownersOf: (row: Owned) => string[]) {
  const names = new Map<string, string | undefined>();
  for (const id of new Set(rows.flatMap(ownersOf))) names.set(id, await desk.userName(id));
  return rows.map((row) => ({ ...row, ownerNames: ownersOf(row).map((id) => names.get(id) ?? id) }));
}

export async function load(
  desk: Desk,
  query: UnpaidQuery,
): Promise<LoadedList<typeof query, Row, UnpaidTotals> | Redirect> {
  const { db } = desk;
  const products = await productsIn(desk, query);
  if (products instanceof Redirect) return products;
  const narrowed = { products, amount: query.amount, dueIn: dueSpanOf(desk, query.overdue) };
  const filter = { ...unpaidBills(query), ...narrowed };
  const [leftOut, freshness] = [await leftOutOf(desk, narrowed, query.owner), await freshnessOf(desk, 'bills')];
  const ageing = await ageingOf(desk, filter);
  const { count, ...sum } = bills.totalOf([ageing.recent, ageing.older]);
  return {
    query,
    page: await pageOf(count, query.page, async (limit, offset) =>
      casesFor(db, await withNames(desk, await bills.page(db, filter, limit, offset))),
    ),
    sum,
    ageing,
    ...leftOut,
    freshness,
    doubt: leftOut.health.incidents.bills && 'elsewhere',
    undecided: await bills.countUndecided(db, filter),
    all: () =>
      mapBatches(bills.all(db, filter), async (rows) =>
        withOwnerNames(desk, await casesFor(db, rows), (one) => ownersOf([one])),
      ),
  };
}
