import type { Desk } from '../../desk/context.js';
import { holdingsOf, theOnlyHeld } from '../../desk/customers/holdings.js';
import { named } from '../../desk/queue/read-request.js';
import { unlessSlow } from '../../desk/sync/refresh.js';
import { unlessMissing } from '../../domain/failure.js';
import type { QueryOf } from '../../domain/query.js';
import { mergeCustomer, type Subscription } from '../../domain/subscription.js';
import { isId, phoneDigits } from '../../domain/text.js';
import { isLikeAnId } from '../../slack/parser/arguments.js';
import { customersInChoice, subscriptionChoice } from '../../slack/views/customers.js';
import * as subscriptions from '../../store/shop/subscriptions.js';
import { lookupButton } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { answerOf, Redirect } from '../define.js';
import { noSuchCustomer } from './misses.js';

export interface OneSubscription {
  subscription: Subscription;
  /** Set when Bootpay did not answer: when the copy's row was read. */
  copiedAt?: number;
  ignored?: string;
}

/** From Bootpay, or else from the copy. Undefined when there is no such subscription. */
async function read(desk: Desk, id: string): Promise<OneSubscription | undefined> {
  const stored = await subscriptions.get(desk.db, id);
  const reading = desk.bootpay.subscription(id).then(async (fresh) => {
    const copied = await subscriptions.get(desk.db, fresh.id);
    return { ...fresh, customer: await named(desk.bootpay, mergeCustomer(fresh.customer, copied?.customer)) };
  });
  const outcome = await unlessMissing(unlessSlow(reading, stored !== undefined).then((fresh) => ({ fresh })));
  if (outcome?.fresh) return { subscription: outcome.fresh };
  return outcome && stored && { subscription: stored, copiedAt: stored.readAt };
}

/** The subscription that an id or a customer's name means. Several, or none, are a detour. */
export async function oneSubscription(
  desk: Desk,
  query: QueryOf<'subscription' | 'quote'>,
  { title, suits }: { title(ui: Ui): string; suits(row: Subscription): boolean },
): Promise<OneSubscription | Redirect> {
  const { id: typed } = query;
  // A merchant's own id for a subscription can be a plain word, but failing to rule that out must not hide a customer.
  const reading = isId(typed) && !phoneDigits(typed) ? read(desk, typed) : undefined;
  const byId = await (reading && !isLikeAnId(typed) ? unlessSlow(reading, true) : reading);
  if (byId) return byId;

  const holdings = await holdingsOf(desk, typed, suits);
  if (holdings.matches === 0) return noSuchCustomer(desk, query, { words: typed, unsure: !holdings.whole });
  const only = theOnlyHeld(holdings);
  const found = only && (await read(desk, only.id));
  if (found)
    return {
      ...found,
      subscription: { ...found.subscription, customer: mergeCustomer(found.subscription.customer, only.customer) },
      ignored: holdings.ignored,
    };
  const choice = {
    view: (ui: Ui) =>
      subscriptionChoice(ui, title(ui), typed, holdings, (id) => lookupButton(ui.t.field.choose, { ...query, id })),
    customers: () => customersInChoice(holdings),
    private: true,
  };
  return new Redirect(answerOf('which_subscription', choice, { query, ignored: holdings.ignored }));
}
