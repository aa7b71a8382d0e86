import type { Brief } from '../../actions/kind.js';
import { contractRulesOf } from '../../actions/rules.js';
import type { Extent } from '../../bootpay/paging.js';
import { isOnRequest } from '../../domain/action.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import type { Bill } from '../../domain/bill.js';
import { billingOf } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import type { Operation } from '../../domain/operation.js';
import type { Page, QueryOf } from '../../domain/query.js';
import type { Settlement } from '../../domain/settlement.js';
import type { Subscription } from '../../domain/subscription.js';
import { canEnd, type SubscriptionStatus } from '../../domain/subscription.js';
import { clip } from '../../domain/text.js';
import { dateIn } from '../../domain/time.js';
import * as adjustments from '../../store/adjustments.js';
import * as ledger from '../../store/ledger.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import type { Desk, Held } from '../context.js';
import type { History } from '../pipeline/standing.js';
import { historyOn, holderOf } from '../pipeline/standing.js';
import { named } from '../queue/read-request.js';
import { billsOf } from './bills.js';
import { withProduct } from './customers.js';
import type { Found } from './search.js';
import { during, filtersStatus, isHonoured, pageOf, type Reach, search, wantedFor } from './search.js';

export async function searchSubscriptions(
  desk: Desk,
  reach: Reach,
  query: QueryOf<'subscriptions'>,
): Promise<Page<Subscription>> {
  const { bootpay, settings } = desk;
  const { status, userId, orderId: order, period } = query;
  const inPeriod = during(period, settings.zone);
  const ofOrder = (row: Subscription) => !order || row.orderId === order || row.orderNumber === order;
  const read = (extent: Extent) => bootpay.subscriptions({ status, userId, order }, extent);
  const [first, orderHonoured] = order
    ? await Promise.all([
        read(reach.extent(1)),
        isHonoured((value, probe) => bootpay.subscriptions({ order: value }, probe)),
      ])
    : [];
  // The SDKs filter by order number only; an order id has to be searched for.
  const searchesOrder = first?.rows.length === 0 && (await bootpay.dialect()) === 'sdk';
  const trusted = !searchesOrder && orderHonoured && !first?.rows.some(ofOrder);
  const other = (extent: Extent) =>
    bootpay.subscriptions({ status: status === 'pending' ? 'active' : 'pending' }, extent);
  let undated = false;
  const found = await search(reach, {
    read: searchesOrder ? (extent) => bootpay.subscriptions({ status, userId }, extent) : read,
    async select(rows) {
      const candidates = rows.filter(
        (row) =>
          (!status || row.status === status) && (!userId || row.customer.id === userId) && (trusted || ofOrder(row)),
      );
      if (!period) return candidates;
      const dates = await Promise.all(candidates.map((row) => dateOf(desk, row, status)));
      undated = dates.includes(undefined);
      return candidates.filter((_, index) => inPeriod(dates[index]));
    },
    isCounted: !period && !order && (!status || filtersStatus(reach, read, other)),
    wanted: order ? 0 : wantedFor(query.page),
  });
  return pageOf({ ...found, undated }, query.page, async (row) => {
    const [whole, customer] = await Promise.all([withProduct(desk, row), named(bootpay, row.customer)]);
    return { ...whole, customer };
  });
}

/** What a period is about: when it ended, for those that have, and otherwise when it began. */
async function dateOf({ db }: Desk, row: Subscription, status: SubscriptionStatus | undefined) {
  if (status !== 'terminated' && status !== 'expired') return row.createdAt ?? row.startsAt;
  return row.terminatedAt ?? (await ledger.endingOf(db, row.id))?.at ?? row.endsAt;
}

/** What the desk can add to Bootpay's record of a subscription that is paused or over. */
export interface Outlook {
  resumesOn?: string;
  endedAt?: number;
  /** What its end cost the customer; negative when they received it. */
  cost?: number;
}

export async function outlookOf({ db, settings }: Desk, row: Subscription, { latest }: History): Promise<Outlook> {
  if (row.status === 'paused') {
    const ours = latest && !isOnRequest(latest.action) ? contractRulesOf(latest.action).resumesOn : undefined;
    return { resumesOn: row.resumesAt === undefined ? ours : dateIn(row.resumesAt, settings.zone) };
  }
  if (row.status !== 'terminated' && row.status !== 'expired') return {};
  const ending = await ledger.endingOf(db, row.id);
  return {
    endedAt: row.terminatedAt ?? ending?.at ?? row.endsAt,
    cost: row.settled.final ?? ending?.final ?? ending?.buyout ?? undefined,
  };
}

export interface SubscriptionFile {
  subscription: Subscription;
  outlook: Outlook;
  /** Newest first; undefined when they could not be read. */
  bills?: Found<Bill>;
  adjustments: KnownAdjustment[];
  openRequests: Held[];
  live?: Operation;
}

const LATEST_BILLS = 5;

export async function subscriptionFile(desk: Desk, reach: Reach, found: Subscription): Promise<SubscriptionFile> {
  const [customer, bills] = await Promise.all([
    named(desk.bootpay, found.customer),
    orUnknown(billsOf(desk, reach, found)),
  ]);
  const history = await historyOn(desk.db, found.id, desk.clock.now());
  return {
    subscription: { ...found, customer },
    outlook: await outlookOf(desk, found, history),
    bills: bills && { ...bills, rows: bills.rows.slice(0, LATEST_BILLS) },
    adjustments: await adjustments.of(desk.db, found.id),
    openRequests: await requests.openFor(desk.db, found.id),
    live: holderOf(history),
  };
}

export interface Quote {
  subscription: Subscription;
  /** Absent for one that cannot be ended. */
  amounts?: Settlement;
}

export async function quoteFor({ bootpay }: Desk, found: Subscription): Promise<Quote> {
  const [customer, amounts] = await Promise.all([
    named(bootpay, found.customer),
    canEnd(found.status) ? bootpay.terminationQuote(found.id) : undefined,
  ]);
  return { subscription: { ...found, customer }, amounts };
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
    openRequests: (await requests.openFor(db, found.id)).filter(({ request }) => request.status === 'pending').length,
  };
}

export const knownAdjustments = ({ db }: Desk, id: string): Promise<KnownAdjustment[]> => adjustments.of(db, id);
export const operationById = ({ db }: Desk, id: string) => operations.get(db, id);

/** Proposals and unconfirmed operations that have no request to stand in the queue for them. */
export const countWaitingActions = async ({ db }: Desk) =>
  (await operations.liveIn(db, ['proposed', 'unconfirmed'])).filter(({ action }) => !isOnRequest(action)).length;
