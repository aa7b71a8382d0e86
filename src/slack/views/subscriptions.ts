import { buttonFor, CONTRACT_KINDS, offeredOn } from '../../actions/faces.js';
import { moneyOf } from '../../actions/rules.js';
import { type CustomerFile, SUBSCRIPTIONS_PER_CUSTOMER } from '../../desk/lookups/customers.js';
import type { SubscriptionFile } from '../../desk/lookups/subscriptions.js';
import { isOnRequest } from '../../domain/action.js';
import type { Subscription } from '../../domain/subscription.js';
import { adjustmentList } from '../../ui/adjustments.js';
import {
  actions,
  type Block,
  button,
  context,
  type Drawing,
  drawing,
  facts,
  lookupButton,
  type Maybe,
  section,
} from '../../ui/blocks.js';
import {
  contactOf,
  cycleOf,
  date,
  idLine,
  nameOf,
  oneLine,
  requestStatusOf,
  subscriptionStatusOf,
  type Ui,
  won,
  wordFor,
} from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { moneyRow } from '../../ui/money.js';
import { titleOf } from '../../ui/request.js';
import { billLine } from './bills.js';
import { operationButtons, stateLine } from './operation.js';
import { requestButtons, requestMoneyRow } from './request.js';

const productOf = ({ t }: Ui, { product }: Subscription) => oneLine(product ?? t.idOf.subscription);

function priceOf(ui: Ui, { price, currency, interval }: Subscription) {
  const amount = won(ui, price, currency);
  return interval ? ui.t.priced(amount, wordFor(ui.t.interval, interval) ?? oneLine(interval, 20)) : amount;
}

const terms = (ui: Ui, row: Subscription) =>
  join([
    subscriptionStatusOf(ui, row),
    priceOf(ui, row),
    cycleOf(ui, row),
    row.nextBillingAt !== undefined && `${ui.t.label.nextBilling} ${date(ui, row.nextBillingAt)}`,
  ]);

const openButton = ({ t }: Ui, { id }: Subscription) => lookupButton(t.button.open, { type: 'subscription', id });

export const subscriptionEntry = (ui: Ui, row: Subscription) =>
  section(
    lines(join([bold(productOf(ui, row)), nameOf(ui, row.customer)]), terms(ui, row), row.id),
    openButton(ui, row),
  );

export function customerEntry(ui: Ui, { customer, subscriptions }: CustomerFile): Maybe<Block>[] {
  const { t } = ui;
  const all = (subscriptions?.length ?? Number.POSITIVE_INFINITY) > SUBSCRIPTIONS_PER_CUSTOMER;
  const note = !subscriptions
    ? `⚠️ ${t.list.subscriptions}: ${t.list.partFailed}`
    : subscriptions.length === 0 && t.list.noSubscriptions;
  const label = subscriptions ? `${t.button.subscriptions} (${subscriptions.length})` : t.button.subscriptions;
  return [
    section(
      lines(join([bold(nameOf(ui, customer)), customer.id]), contactOf(ui, customer), note),
      all ? lookupButton(label, { type: 'subscriptions', userId: customer.id }) : undefined,
    ),
    ...(subscriptions ?? [])
      .slice(0, SUBSCRIPTIONS_PER_CUSTOMER)
      .map((row) => section(join([`↳ ${productOf(ui, row)}`, terms(ui, row), row.id]), openButton(ui, row))),
  ];
}

export function subscriptionSheet(ui: Ui, file: SubscriptionFile, canDecide: boolean): Drawing {
  const { t } = ui;
  const { subscription: row, bills, openRequests, live } = file;
  const period =
    row.startsAt !== undefined && `${date(ui, row.startsAt)} – ${row.endsAt === undefined ? '' : date(ui, row.endsAt)}`;
  const billLines = bills?.map((bill) => billLine(ui, bill)) ?? [`⚠️ ${t.list.partFailed}`];
  // One on a request is shown with that request.
  const own = live && !isOnRequest(live.action) ? live : undefined;
  const kinds = canDecide && !live ? CONTRACT_KINDS.filter((kind) => offeredOn(kind, row)) : [];
  return drawing(join([productOf(ui, row), nameOf(ui, row.customer)]), [
    section(bold(productOf(ui, row))),
    facts(
      [t.label.customer, nameOf(ui, row.customer)],
      [t.label.contact, contactOf(ui, row.customer)],
      [t.label.status, subscriptionStatusOf(ui, row)],
      [t.label.price, priceOf(ui, row)],
      [t.label.contract, cycleOf(ui, row)],
      [t.label.nextBilling, row.nextBillingAt === undefined ? '–' : date(ui, row.nextBillingAt)],
      [t.label.service, period],
      [t.label.order, row.orderNumber ?? row.orderId],
    ),
    section(lines(bold(t.label.latestBills), ...(billLines.length > 0 ? billLines : [t.none]))),
    file.adjustments.length > 0 && section(adjustmentList(ui, file.adjustments)),
    ...openRequests
      .slice(0, 5)
      .flatMap((held, index) => [
        section(
          lines(
            index === 0 && bold(t.label.openRequests),
            join([
              titleOf(ui, held.request),
              requestMoneyRow(ui, held),
              requestStatusOf(ui, held.request),
              held.request.id,
            ]),
            held.live && stateLine(ui, held.live),
          ),
        ),
        canDecide ? actions(...requestButtons(ui, held)) : actions(button(t.button.details, 'details', held.key)),
      ]),
    own && section(lines(moneyRow(ui, moneyOf(own)), stateLine(ui, own))),
    canDecide && row.currency && context(t.money.wonOnly),
    actions(
      ...(own && canDecide ? operationButtons(ui, own) : []),
      ...kinds.map((kind) => buttonFor(ui, kind, row.id)),
      lookupButton(t.button.bills, { type: 'bills', subscriptionId: row.id, statuses: [] }),
    ),
    context(idLine(ui, { subscription: row.id, customer: row.customer.id })),
  ]);
}
