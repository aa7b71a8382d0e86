import type { Brief } from '../../actions/kind.js';
import type { KnownAdjustment } from '../../domain/adjustment.js';
import { type Bill, billingOf } from '../../domain/bill.js';
import { orUnknown } from '../../domain/failure.js';
import { canEnd } from '../../domain/subscription.js';
import { clip } from '../../domain/text.js';
import * as adjustments from '../../store/adjustments.js';
import * as operations from '../../store/operations.js';
import * as requests from '../../store/requests.js';
import * as copiedBills from '../../store/shop/bills.js';
import type { Desk } from '../context.js';
import { named } from '../queue/read-request.js';
import { freshnessOf } from '../sync/freshness.js';
import { ALL_OF_ONE, refreshBillsOf } from '../sync/refresh.js';
import { type History, historyOn } from './standing.js';

/** Undefined when they cannot all be known. Where Bootpay ignores the filter, the copy says which bills to read again. */
async function billsOf(desk: Desk, subscriptionId: string): Promise<Bill[] | undefined> {
  const isWhole = (await refreshBillsOf(desk, subscriptionId)) || (await freshnessOf(desk, 'bills')).state === 'exact';
  return isWhole ? copiedBills.page(desk.db, { subscriptionId }, ALL_OF_ONE) : undefined;
}

/** What a subscription's form is drawn from, read from Bootpay now. */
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
    needs === 'bills' ? orUnknown(billsOf(desk, found.id)) : undefined,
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
