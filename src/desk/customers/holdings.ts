import { PAGE_SIZE } from '../../domain/query.js';
import type { KnownCustomer, Subscription } from '../../domain/subscription.js';
import { nameKey } from '../../domain/text.js';
import type { Desk } from '../core/context.js';
import { freshnessOf } from '../shop/freshness.js';
import { ALL_ROWS, refreshSubscriptionsOf, unlessSlow } from '../shop/refresh.js';
import * as subscriptions from '../shop/sql/subscriptions.js';
import { findCustomers } from './find.js';

export interface CustomerSubscriptions {
  customers: KnownCustomer[];
  /** The total number of matching customers. `customers` holds only the first page of them. */
  matches: number;
  subscriptions: Subscription[];
  /**
   * True if no matching customer or subscription can have been missed, so a single result is the one that the user
   * meant.
   */
  whole: boolean;
  /** A product name that was typed beside the customer's name, but that none of the customer's subscriptions has. */
  lacks?: string;
  /** True if only part of the name was typed. That is enough for a lookup, but not for opening a form. */
  isPartial: boolean;
  /** True if that part is not a whole word of the name, which is not enough for a lookup either. */
  isFragment: boolean;
}

/**
 * The subscriptions of the customers who match the typed text, filtered by `suits`. If none suits, all are returned, so
 * that the reply can explain why none is eligible.
 */
export async function findSubscriptions(
  desk: Desk,
  typed: string,
  suits: (row: Subscription) => boolean,
  product?: string,
): Promise<CustomerSubscriptions> {
  const found = await findCustomers(desk, typed, { exactFirst: true, thorough: true });
  const customers = await found.page(PAGE_SIZE);
  const { state } = await freshnessOf(desk, 'subscriptions');
  const isLoaded = state === 'exact' || state === 'behind';
  const listed = await unlessSlow(Promise.all(customers.map(({ id }) => refreshSubscriptionsOf(desk, id))), isLoaded);
  const all: Subscription[] = [];
  for (const customer of customers)
    for (const row of await subscriptions.page(desk.db, { customerId: customer.id }, ALL_ROWS))
      all.push({ ...row, customer });
  const ofProduct = all.filter((row) => nameKey(row.product ?? '').includes(nameKey(product ?? '')));
  const meant = ofProduct.length > 0 ? ofProduct : all;
  return {
    customers,
    matches: found.total,
    subscriptions: meant.some(suits) ? meant.filter(suits) : meant,
    whole:
      found.total === 0
        ? found.exhaustive
        : found.whole && found.total <= PAGE_SIZE && (isLoaded || listed?.every(Boolean) === true),
    lacks: ofProduct.length === 0 ? product : undefined,
    isPartial: found.isPartial,
    isFragment: found.isFragment,
  };
}

/**
 * Whether the typed text can mean only one customer, who has the product that it named. A second customer with the same
 * name makes the text ambiguous even if they have no subscription.
 */
export const isOneCustomer = ({ matches, whole, lacks }: CustomerSubscriptions) => whole && !lacks && matches === 1;

/** The one subscription that the user must have meant, if any. */
export const onlySubscription = (found: CustomerSubscriptions) =>
  isOneCustomer(found) && found.subscriptions.length === 1 ? found.subscriptions[0] : undefined;
