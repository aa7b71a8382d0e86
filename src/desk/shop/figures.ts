// A figure is a list's count and sum without its rows. Like the list's own total, it is only a lower bound while any
// row is unreadable or cannot be classified.

import type { Desk } from '../core/context.js';
import { type CopyFreshness, type CopyReader, freshnessOf } from './freshness.js';
import type { Figure } from './hedging.js';
import * as bills from './sql/bills.js';
import * as subscriptions from './sql/subscriptions.js';

const stateOf = ({ state, unreadable }: CopyFreshness, undecided: number): Figure['state'] =>
  state === 'exact' && (undecided > 0 || unreadable) ? 'incomplete' : state;

export async function billFigure(desk: CopyReader, filter: bills.BillFilter): Promise<Figure> {
  const undecided = await bills.countUndecided(desk.db, filter);
  const state = stateOf(await freshnessOf(desk, 'bills'), undecided);
  return { ...(await bills.total(desk.db, filter)), undecided, state };
}

export async function subscriptionFigure(
  desk: Desk,
  filter: subscriptions.SubscriptionFilter,
  summed: 'price' | 'monthly' = 'price',
): Promise<Figure> {
  const undecided = await subscriptions.countUndecided(desk.db, filter);
  const state = stateOf(await freshnessOf(desk, 'subscriptions'), undecided);
  const total = await subscriptions.total(desk.db, filter, summed);
  return { ...total, sum: Math.round(total.sum), undecided, state };
}
