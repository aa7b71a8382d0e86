import type { Desk } from '../../desk/core/context.js';
import { billFigure, freshnessOf, subscriptionFigure } from '../../desk/shop/freshness.js';
import { type Figure, stateOfFigure } from '../../desk/shop/hedging.js';
import * as bills from '../../desk/shop/sql/bills.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { pageAmong, type Query, type QueryOf } from '../../domain/query.js';
import { dateIn, shiftDate } from '../../domain/time.js';
import { filterOf as billFilterOf } from '../bills/load.js';
import { filterOf as subscriptionFilterOf } from '../subscriptions/load.js';

const DAYS_AHEAD = 7;

/**
 * A figure with the query for the list behind it. The figure is counted with that list's filter, so the two always
 * agree.
 */
export interface LinkedFigure extends Figure {
  list?: Query;
}

type BillsQuery = QueryOf<'bills'>;

const billsFigure = async (desk: Desk, list: BillsQuery): Promise<LinkedFigure> => ({
  ...(await billFigure(desk, billFilterOf(desk, list))),
  list,
});

async function subscriptionsFigure(
  desk: Desk,
  filters: Omit<QueryOf<'subscriptions'>, 'type'>,
  summed?: 'monthly',
): Promise<LinkedFigure> {
  const list = { type: 'subscriptions' as const, ...filters };
  return { ...(await subscriptionFigure(desk, subscriptionFilterOf(desk, list), summed)), list };
}

type ProductTotals = Awaited<ReturnType<typeof bills.totalsByProduct>>;
/** A product by its name, and also by its id if another product has the same name. An unknown product has neither. */
type Product = { name?: string; id?: string };

function productsIn(totals: ProductTotals): Product[] {
  const idsByName = new Map<string | undefined, string[]>();
  for (const { name, id } of totals) idsByName.set(name, [...(idsByName.get(name) ?? []), id]);
  return [...idsByName].flatMap(([name, ids]) =>
    name !== undefined && ids.filter(Boolean).length > 1 ? ids.map((id) => ({ name, id })) : { name },
  );
}

/** One product's share of a figure. It is only a minimum while some bills have no known product. */
function shareOf({ name, id }: Product, totals: ProductTotals, { state }: Figure): Figure {
  const own = totals.filter((row) => row.name === name && row.id === (id ?? row.id));
  const mayBeMore = name !== undefined && totals.some((row) => row.name === undefined);
  return { ...bills.totalOf(own.map((row) => row.total)), undecided: 0, state: stateOfFigure({ state }, mayBeMore) };
}

export async function load(desk: Desk, query: QueryOf<'overview'>) {
  const { period } = query;
  const today = dateIn(desk.clock.now(), desk.settings.TIME_ZONE);
  const ahead = { first: today, last: shiftDate(today, DAYS_AHEAD - 1) };
  const billsQuery = (money: BillsQuery['money']): BillsQuery => ({ type: 'bills', statuses: [], money, period });

  const [collected, refunded] = [
    await billsFigure(desk, billsQuery('collected')),
    await billsFigure(desk, billsQuery('refunded')),
  ];
  const collectedTotals = await bills.totalsByProduct(desk.db, billFilterOf(desk, billsQuery('collected')));
  const refundedTotals = await bills.totalsByProduct(desk.db, billFilterOf(desk, billsQuery('refunded')));
  const products = productsIn(collectedTotals)
    .map((product) => ({
      ...product,
      collected: shareOf(product, collectedTotals, collected),
      refunded: shareOf(product, refundedTotals, refunded),
    }))
    .sort((a, b) => b.collected.sum - a.collected.sum || `${a.name}`.localeCompare(`${b.name}`));
  return {
    query,
    freshness: [await freshnessOf(desk, 'subscriptions'), await freshnessOf(desk, 'bills')],
    /** The active subscriptions. This figure's sum is the monthly recurring revenue. */
    active: await subscriptionsFigure(desk, { status: 'active' }, 'monthly'),
    subscribers: await subscriptions.countCustomers(desk.db, { statuses: ['active'] }),
    began: await subscriptionsFigure(desk, { approved: true, period }),
    ended: await subscriptionsFigure(desk, { ended: true, period }),
    collected,
    refunded,
    products: await pageAmong(products, query.page),
    due: await billsFigure(desk, { type: 'bills', statuses: ['due'], period: ahead }),
    unbilled: await subscriptionsFigure(desk, { status: 'active', unbilled: ahead }),
  };
}

export type Overview = Awaited<ReturnType<typeof load>>;
