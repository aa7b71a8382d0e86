import { PAGE_SIZE } from '../../domain/query.js';
import type { KnownCustomer, Subscription } from '../../domain/subscription.js';
import { nameKey } from '../../domain/text.js';
import * as products from '../../store/shop/products.js';
import * as subscriptions from '../../store/shop/subscriptions.js';
import type { Desk } from '../context.js';
import { freshnessOf } from '../sync/freshness.js';
import { ALL_OF_ONE, refreshSubscriptionsOf, unlessSlow } from '../sync/refresh.js';
import { findCustomers } from './find.js';

export interface CustomerSubscriptions {
  customers: KnownCustomer[];
  /** How many customers match, which can be more than `customers` has. */
  matches: number;
  subscriptions: Subscription[];
  /** Nothing was left unread, so a single subscription is the one that was meant. */
  whole: boolean;
  /** Typed words that played no part in the match. */
  ignored?: string;
  /** A product that was typed beside the name, and that the customer does not have. */
  lacks?: string;
  /** Only a part of the name was typed, which is enough for a lookup and not for a form. */
  isPartial: boolean;
}

/** The subscriptions of whoever `typed` may be. If `suits` leaves none, they are all kept, to say why none will do. */
export async function holdingsOf(
  desk: Desk,
  typed: string,
  suits: (row: Subscription) => boolean,
): Promise<CustomerSubscriptions> {
  const found = await findCustomers(desk, typed, { exactFirst: true, thorough: true });
  const customers = await found.page(PAGE_SIZE);
  const { state } = await freshnessOf(desk, 'subscriptions');
  const isLoaded = state === 'exact' || state === 'behind';
  const listed = await unlessSlow(Promise.all(customers.map(({ id }) => refreshSubscriptionsOf(desk, id))), isLoaded);
  const all: Subscription[] = [];
  for (const customer of customers)
    for (const row of await subscriptions.page(desk.db, { customerId: customer.id }, ALL_OF_ONE))
      all.push({ ...row, customer });
  // A word beside the name may say which of their products is meant.
  const word = nameKey(found.ignored ?? '');
  const ofProduct = word.length > 1 ? all.filter(({ product = '' }) => nameKey(product).includes(word)) : [];
  const isProduct = word.length > 1 && (await products.namedBy(desk.db, word)).length > 0;
  const meant = ofProduct.length > 0 ? ofProduct : all;
  return {
    customers,
    matches: found.total,
    subscriptions: meant.some(suits) ? meant.filter(suits) : meant,
    whole:
      found.total === 0
        ? found.exhaustive
        : found.whole && found.total <= PAGE_SIZE && (isLoaded || listed?.every(Boolean) === true),
    ignored: isProduct || ofProduct.length > 0 ? undefined : found.ignored,
    lacks: isProduct && ofProduct.length === 0 ? found.ignored : undefined,
    isPartial: found.isPartial,
  };
}

/** A namesake who has no subscription is still someone else, so the choice is shown. */
export const theOnlyHeld = ({ matches, subscriptions, whole, lacks }: CustomerSubscriptions) =>
  whole && !lacks && matches === 1 && subscriptions.length === 1 ? subscriptions[0] : undefined;
