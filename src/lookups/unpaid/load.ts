import { type Case, casesFor } from '../../desk/bills/cases.js';
import type { Desk } from '../../desk/context.js';
import { healthOf } from '../../desk/health/health.js';
import { freshnessOf } from '../../desk/sync/freshness.js';
import type { Health } from '../../domain/health.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import * as bills from '../../store/shop/bills.js';
import { filterOf } from '../bills/load.js';
import { Detour } from '../define.js';
import { dueSpanOf, productsIn } from '../shared/filters.js';
import { type Loading, mapped } from '../shared/list.js';
import { withNames } from '../shared/owner.js';

/** A bill that Bootpay has not tried to charge by now has not failed, and is money owed all the same. */
export const UNCHARGED: QueryOf<'bills'> = { type: 'bills', statuses: ['due'], overdue: { min: 3 } };

export async function load(
  desk: Desk,
  query: QueryOf<'unpaid'>,
): Promise<Loading<typeof query, Case, { health: Health; uncharged: number }> | Detour> {
  const { db } = desk;
  const products = await productsIn(desk, query);
  if (products instanceof Detour) return products;
  const filter = { unpaid: true, products, amount: query.amount, dueIn: dueSpanOf(desk, query.overdue) };
  const [health, freshness] = [await healthOf(desk), await freshnessOf(desk, 'bills')];
  const { count, ...sum } = await bills.total(db, filter);
  return {
    query,
    page: await pageOf(count, query.page, async (limit, offset) =>
      casesFor(db, await withNames(desk, await bills.page(db, filter, limit, offset))),
    ),
    sum,
    health,
    uncharged: (await bills.total(db, filterOf(desk, UNCHARGED))).count,
    freshness,
    doubt: health.troubles.bills && 'elsewhere',
    undecided: await bills.countUndecided(db, filter),
    all: () => mapped(bills.all(db, filter), (rows) => casesFor(db, rows, { withNotes: false })),
  };
}
