import type { Rights } from '../../desk/core/rights.js';
import type { WithPause } from '../../desk/decisions/plans/pause-ends.js';
import { hedgedCount, hedgedSum } from '../../desk/shop/hedging.js';
import type { QueryOf } from '../../domain/query.js';
import { beganAt, hasEnded, type Subscription, SubscriptionStatus } from '../../domain/subscription.js';
import { instantOf } from '../../domain/time.js';
import { context, section } from '../../ui/blocks.js';
import { cycleOf, date, nameOf, periodText, priceOf, subscriptionStatusOf, type Ui, wordFor } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { openButton, productOf } from '../../ui/subscription.js';
import { type MenuOption, menu, periodMenu, productMenu } from '../shared/menus.js';
import { resumeText } from '../shared/outlook-view.js';
import { tableOf, timeCell } from '../shared/tables.js';
import { words as shared } from '../shared/words.js';
import type { Worth } from './load.js';
import { words } from './words.js';

export function filters(
  ui: Ui,
  { status, ended, approved, ends, unbilled, orderId, period }: QueryOf<'subscriptions'>,
) {
  const listWords = words[ui.locale];
  return [
    status && subscriptionStatusOf(ui, { status }),
    ended ? listWords.ended : approved && (period ? listWords.began : listWords.approved),
    ends && listWords.ends(periodText(ui, ends)),
    unbilled && listWords.unbilled(periodText(ui, unbilled)),
    orderId && `${ui.t.label.order} ${orderId}`,
  ];
}

export function notes(ui: Ui, { query, active }: { query: QueryOf<'subscriptions'> } & Worth) {
  const text = words[ui.locale];
  const { subscribers = 0, monthly } = active ?? {};
  return [
    query.status === 'expired' && query.period && context(text.yetToEnd),
    monthly &&
      monthly.count > 0 &&
      context(
        text.worth(hedgedCount(ui, { ...monthly, count: subscribers }, text.subscribers), hedgedSum(ui, monthly)),
      ),
  ];
}

function endOf(ui: Ui, { status, terminatedAt, endsAt }: Subscription) {
  if (hasEnded(status)) return terminatedAt !== undefined && shared[ui.locale].outlook.ended(date(ui, terminatedAt));
  return endsAt !== undefined && shared[ui.locale].outlook.ends(date(ui, endsAt));
}

const pauseOf = (ui: Ui, { pause }: WithPause) =>
  pause &&
  join([
    pause.pausedAt !== undefined && shared[ui.locale].outlook.pausedSince(date(ui, pause.pausedAt)),
    resumeText(ui, pause),
  ]);

/** A row leaves out the next billing date unless the list goes by it: beside the price, it reads as the next charge. */
export const row = (ui: Ui, subscription: WithPause, _: Rights, { status, unbilled }: QueryOf<'subscriptions'>) => [
  section(
    lines(
      join([bold(nameOf(ui, subscription.customer)), productOf(ui, subscription)]),
      join([
        (!status || subscription.presumed) && subscriptionStatusOf(ui, subscription),
        priceOf(ui, subscription),
        unbilled ? `${ui.t.label.nextBilling} ${date(ui, subscription.nextBillingAt)}` : cycleOf(ui, subscription),
        endOf(ui, subscription),
      ]),
      pauseOf(ui, subscription),
    ),
    openButton(ui, subscription),
  ),
];

export const table = (ui: Ui) =>
  tableOf<WithPause>(ui, {
    subscription_id: ({ id }) => id,
    order: ({ orderNumber, orderId }) => orderNumber ?? orderId,
    customer_id: ({ customer }) => customer.id,
    customer: ({ customer }) => customer.name,
    product: ({ product }) => product,
    status: (subscription) => subscriptionStatusOf(ui, subscription),
    price: ({ price }) => price,
    currency: ({ currency }) => currency ?? 'KRW',
    interval: ({ interval }) => wordFor(ui.t.interval, interval) ?? interval,
    cycle: ({ cycle }) => cycle,
    began_at: (subscription) => timeCell(beganAt(subscription)),
    next_billing_at: ({ nextBillingAt }) => timeCell(nextBillingAt),
    ends_at: ({ endsAt }) => timeCell(endsAt),
    ended_at: ({ terminatedAt }) => timeCell(terminatedAt),
    paused_at: ({ pause }) => timeCell(pause?.pausedAt),
    resumes_at: ({ pause }) => timeCell(pause?.resumesAt),
    expected_on: ({ pause }) => timeCell(pause?.expectedOn ? instantOf(pause.expectedOn, ui.zone) : undefined),
  });

export function menus(ui: Ui, query: QueryOf<'subscriptions'>, products: string[]) {
  const { anyStatus, asTyped } = shared[ui.locale].menu;
  const statuses: MenuOption<typeof query>[] = [
    [anyStatus, {}],
    ...SubscriptionStatus.options.flatMap((status): MenuOption<typeof query>[] =>
      status === 'unknown' ? [] : [[subscriptionStatusOf(ui, { status }), { status }]],
    ),
    [words[ui.locale].ended, { ended: true }],
    [words[ui.locale].approved, { approved: true }],
  ];
  return [
    menu(query, statuses, asTyped),
    periodMenu(ui, query, query.ends ? { field: 'ends', coming: true } : {}),
    productMenu(ui, query, products),
  ];
}
