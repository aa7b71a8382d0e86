import * as debtors from '../../desk/cases/debtors.js';
import type { Desk } from '../../desk/core/context.js';
import { freshnessOf } from '../../desk/shop/freshness.js';
import * as bills from '../../desk/shop/sql/bills.js';
import { pageOf, type QueryOf } from '../../domain/query.js';
import { inChunks, yieldToEventLoop } from '../../store/schema.js';
import { Redirect } from '../define.js';
import { dueSpanOf, productsIn } from '../shared/filters.js';
import type { LoadedList } from '../shared/list.js';
import { withNames } from '../shared/owner.js';
import { type LeftOut, leftOutOf, withOwnerNames } from '../unpaid/load.js';

export type Query = QueryOf<'debtors'>;
/** `ownerNames` is loaded only for the CSV, since a screen mentions its owners. */
export type Row = debtors.Debtor & { ownerNames?: string[] };
export type Totals = LeftOut & { billCount: number };

const CSV_BATCH = 200;

export async function load(desk: Desk, query: Query): Promise<LoadedList<Query, Row, Totals> | Redirect> {
  const { db } = desk;
  const products = await productsIn(desk, query);
  if (products instanceof Redirect) return products;
  const filter = { products, owner: query.owner, amount: query.amount, oldestIn: dueSpanOf(desk, query.overdue) };
  const { customers, count, undecided, ...sum } = await debtors.totalOf(db, filter);
  const ranked = debtors.ranked(db, filter);
  const leftOut = await leftOutOf(desk, { products }, query.owner);
  return {
    query,
    page: await pageOf(customers, query.page, async (limit, offset) =>
      withNames(desk, await debtors.debtorsFor(desk, await ranked.limit(limit).offset(offset).execute())),
    ),
    sum,
    billCount: count,
    ...leftOut,
    freshness: await freshnessOf(desk, 'bills'),
    doubt: leftOut.health.incidents.bills && 'elsewhere',
    undecided: undecided + (await bills.countUndecided(db, debtors.billsUnder(filter))),
    async *all() {
      // The ranking is read once, because a payment during the export would move a customer between batches.
      for (const some of inChunks(await ranked.execute(), CSV_BATCH)) {
        yield await withOwnerNames(desk, await debtors.debtorsFor(desk, some), ({ owners }) => owners);
        await yieldToEventLoop();
      }
    },
  };
}
