import type { Desk } from '../../desk/core/context.js';
import { findSubscriptions, onlySubscription } from '../../desk/customers/holdings.js';
import { customersInChoice, subscriptionChoice } from '../../desk/customers/view.js';
import { readAndStore } from '../../desk/shop/read-and-store.js';
import { unlessSlow, withCustomerName } from '../../desk/shop/refresh.js';
import * as subscriptions from '../../desk/shop/sql/subscriptions.js';
import { unlessMissing } from '../../domain/failure.js';
import type { QueryOf } from '../../domain/query.js';
import { mergeCustomer, type Subscription } from '../../domain/subscription.js';
import { isId, isLikeAnId, phoneDigits } from '../../domain/text.js';
import { lookupButton } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { answerOf, Redirect } from '../define.js';
import { noSuchCustomer } from './misses.js';

export interface OneSubscription {
  subscription: Subscription;
  /** When the local copy's row was read. Set only if Bootpay did not answer and that row is shown. */
  copiedAt?: number;
}

/** Reads a subscription from Bootpay, falling back to the local copy. Undefined if the subscription does not exist. */
async function read(desk: Desk, id: string): Promise<OneSubscription | undefined> {
  const stored = await subscriptions.get(desk.db, id);
  const reading = readAndStore(desk)
    .subscription(id)
    .then(async (fresh) => {
      const copied = await subscriptions.get(desk.db, fresh.id);
      return {
        ...fresh,
        customer: await withCustomerName(readAndStore(desk), mergeCustomer(fresh.customer, copied?.customer)),
      };
    });
  const outcome = await unlessMissing(unlessSlow(reading, stored !== undefined).then((fresh) => ({ fresh })));
  if (outcome?.fresh) return { subscription: outcome.fresh };
  return outcome && stored && { subscription: stored, copiedAt: stored.readAt };
}

/**
 * Finds the subscription meant by an id or a customer's name. If several match, or none, returns a redirect to a choice
 * of subscriptions or to "not found".
 */
export async function oneSubscription(
  desk: Desk,
  query: QueryOf<'subscription' | 'quote'>,
  { title, suits }: { title(ui: Ui): string; suits(row: Subscription): boolean },
): Promise<OneSubscription | Redirect> {
  const { id: typed } = query;
  // A plain word may be a merchant's own subscription id, so it is tried as an id first. If that read is slow or fails,
  // the word is still searched for as a customer's name.
  const reading = isId(typed) && !phoneDigits(typed) ? read(desk, typed) : undefined;
  const byId = await (reading && !isLikeAnId(typed) ? unlessSlow(reading, true) : reading);
  if (byId) return byId;

  const holdings = await findSubscriptions(desk, typed, suits, query.product);
  if (holdings.matches === 0) return noSuchCustomer(desk, query, { words: typed, unsure: !holdings.whole });
  const only = holdings.isFragment ? undefined : onlySubscription(holdings);
  const found = only && (await read(desk, only.id));
  if (found)
    return {
      ...found,
      subscription: { ...found.subscription, customer: mergeCustomer(found.subscription.customer, only.customer) },
    };
  const choice = {
    view: (ui: Ui) =>
      subscriptionChoice(ui, title(ui), typed, holdings, (id) => lookupButton(ui.t.field.choose, { ...query, id })),
    customers: () => customersInChoice(holdings),
    private: true,
  };
  return new Redirect(answerOf('which_subscription', choice, { query }));
}
