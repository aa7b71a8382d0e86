import { type Case, casesFor } from '../../desk/bills/cases.js';
import type { Desk } from '../../desk/context.js';
import { healthOf } from '../../desk/health/health.js';
import { freshnessOf } from '../../desk/sync/freshness.js';
import type { Health } from '../../domain/health.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import * as bills from '../../store/shop/bills.js';
import { Detour } from '../define.js';
import { dueSpanOf, productsIn } from '../shared/filters.js';
import { type Loading, mapped } from '../shared/list.js';
import { withNames } from '../shared/owner.js';

export async function load(
  desk: Desk,
  query: QueryOf<'unpaid'>,
): Promise<Loading<typeof query, Case, { health: Health }> | Detour> {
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
    freshness,
    doubt: health.troubles.bills && 'elsewhere',
    undecided: await bills.countUndecided(db, filter),
    all: () => mapped(bills.all(db, filter), (rows) => casesFor(db, rows, { withNotes: false })),
  };
}
