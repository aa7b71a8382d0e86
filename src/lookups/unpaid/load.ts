import { z } from 'zod';
import { type Case, casesFor } from '../../desk/cases/cases.js';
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

export interface UnpaidTotals {
  health: Health;
  ageing: Ageing;
  /** The total of the matching bills that are owed without having failed, and so have no case. */
  uncharged: bills.Total;
  /** The total of the matching bills that an approver has stopped chasing. */
  unchased: bills.Total;
}

export async function load(
  desk: Desk,
  query: UnpaidQuery,
): Promise<LoadedList<typeof query, Case, UnpaidTotals> | Redirect> {
  const { db } = desk;
  const products = await productsIn(desk, query);
  if (products instanceof Redirect) return products;
  const narrowed = { products, amount: query.amount, dueIn: dueSpanOf(desk, query.overdue) };
  const filter = { ...unpaidBills(query), ...narrowed };
  const [health, freshness] = [await healthOf(desk), await freshnessOf(desk, 'bills')];
  const ageing = await ageingOf(desk, filter);
  const { count, ...sum } = bills.totalOf([ageing.recent, ageing.older]);
  return {
    query,
    page: await pageOf(count, query.page, async (limit, offset) =>
      casesFor(db, await withNames(desk, await bills.page(db, filter, limit, offset))),
    ),
    sum,
    health,
    ageing,
    unchased: await bills.total(db, { ...filter, ...unpaidBills({ ...query, unchased: true }) }),
    uncharged: await bills.total(db, { ...narrowed, unchargedAt: desk.clock.now() }),
    freshness,
    doubt: health.incidents.bills && 'elsewhere',
    undecided: await bills.countUndecided(db, filter),
    all: () => mapBatches(bills.all(db, filter), (rows) => casesFor(db, rows, { withNotes: false })),
  };
}
