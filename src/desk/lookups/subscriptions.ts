import type { Brief } from '../../actions/kind.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import type { Bill } from '../../domain/bill.js';
import { billingOf } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import type { Operation } from '../../domain/operation.js';
import type { Page, QueryOf } from '../../domain/query.js';
import type { Subscription } from '../../domain/subscription.js';
import { canEnd } from '../../domain/subscription.js';
import { clip } from '../../domain/text.js';
import * as adjustments from '../../store/adjustments.js';
import * as operations from '../../store/operations.js';
import type { Desk, Held } from '../context.js';
import type { History } from '../pipeline/standing.js';
import { historyOn, holderOf } from '../pipeline/standing.js';
import { named } from '../queue/read-request.js';
import { describeRows, extentFor, isHonoured, pageOf } from './search.js';

const withCustomer = async ({ bootpay }: Desk, row: Subscription) => ({
  ...row,
  customer: await named(bootpay, row.customer),
});

/** The manual's list rows name neither the product nor the currency; the detail may. */
export async function withProduct({ bootpay }: Desk, row: Subscription): Promise<Subscription> {
  const detail = row.product ? undefined : await orUnknown(bootpay.subscription(row.id));
  return {
    ...row,
    product: row.product ?? detail?.product,
    cycle: row.cycle ?? detail?.cycle,
    currency: row.currency ?? detail?.currency,
  };
}

export async function searchSubscriptions(desk: Desk, query: QueryOf<'subscriptions'>): Promise<Page<Subscription>> {
  const { bootpay } = desk;
  const { status, userId, orderId: order } = query;
  const extent = extentFor(Boolean(status || userId || order), query.page);
  let listing = await bootpay.subscriptions({ status, userId, order }, extent);
  // The SDKs filter by order number only; an order id has to be searched for.
  const searchesOrder = order && listing.rows.length === 0 && (await bootpay.dialect()) === 'sdk';
  if (searchesOrder) listing = await bootpay.subscriptions({ status, userId }, extent);
  const ofOrder = (row: Subscription) => !order || row.orderId === order || row.orderNumber === order;
  const trusted =
    !searchesOrder &&
    listing.rows.length > 0 &&
    !listing.rows.some(ofOrder) &&
    (await isHonoured((value, probe) => bootpay.subscriptions({ order: value }, probe)));
  const matches = listing.rows.filter(
    (row) => (!status || row.status === status) && (!userId || row.customer.id === userId) && (trusted || ofOrder(row)),
  );
  return describeRows(pageOf(listing, matches, query.page), async (row) =>
    withCustomer(desk, await withProduct(desk, row)),
  );
}

export interface SubscriptionFile {
  subscription: Subscription;
  /** Newest first; undefined when they could not be read. */
  bills?: Bill[];
  adjustments: KnownAdjustment[];
  openRequests: Held[];
  live?: Operation;
}

const LATEST_BILLS = 5;

export const newestFirst = (bills: Bill[]) => bills.toSorted((a, b) => (b.dueAt ?? 0) - (a.dueAt ?? 0));

export async function subscriptionFile(desk: Desk, id: string): Promise<SubscriptionFile> {
  const found = await desk.bootpay.subscription(id);
  const [subscription, bills] = await Promise.all([
    withCustomer(desk, found),
    orUnknown(desk.bootpay.billsOf(found.id)),
  ]);
  const history = await historyOn(desk.db, found.id, desk.clock.now());
  return {
    subscription,
    bills:
      bills &&
      newestFirst(bills)
        .slice(0, LATEST_BILLS)
        .map((bill) => ({ ...bill, currency: bill.currency ?? found.currency })),
    adjustments: await adjustments.of(desk.db, found.id),
    openRequests: history.open,
    live: holderOf(history),
  };
}

export async function contractBrief(
  desk: Desk,
  id: string,
  needs?: 'quote' | 'bills',
): Promise<Brief & { history: History }> {
  const { bootpay, db, clock } = desk;
  // Before Bootpay is read, so that a change in between makes the form stale and is not missed.
  const asked = await historyOn(db, id, clock.now());
  const found = await bootpay.subscription(id);
  const { status, product, price, currency, cycle, totalCycles } = found;
  const [customer, quote, bills] = await Promise.all([
    named(bootpay, found.customer),
    needs === 'quote' && canEnd(status) ? orUnknown(bootpay.terminationQuote(found.id)) : undefined,
    needs === 'bills' ? orUnknown(bootpay.billsOf(found.id)) : undefined,
  ]);
  // Bootpay also answers to the merchant's own id for a subscription.
  const history = found.id === id ? asked : await historyOn(db, found.id, clock.now());
  return {
    history,
    contract: {
      id: found.id,
      dialect: await bootpay.dialect(),
      status,
      customer: { id: customer.id, name: customer.name && clip(customer.name, 50) },
      product: product && clip(product, 50),
      price,
      currency,
      cycle,
      totalCycles,
      billing: needs === 'bills' ? billingOf(found, bills) : undefined,
    },
    quote,
    adjustments: await adjustments.of(db, found.id),
    openRequests: history.open.filter(({ request }) => request.status === 'pending').length,
  };
}

export const knownAdjustments = ({ db }: Desk, id: string): Promise<KnownAdjustment[]> => adjustments.of(db, id);
export const operationById = ({ db }: Desk, id: string) => operations.get(db, id);
