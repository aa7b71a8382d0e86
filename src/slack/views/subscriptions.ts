import type { Button } from '@slack/types';
import { buttonFor, CONTRACT_KINDS, offeredOn } from '../../actions/faces.js';
import { moneyOf } from '../../actions/rules.js';
import type { Held } from '../../desk/context.js';
import type { CustomerRow, Holdings } from '../../desk/lookups/customers.js';
import { SUBSCRIPTIONS_PER_CUSTOMER } from '../../desk/lookups/customers.js';
import type { Outlook, Quote, SubscriptionFile } from '../../desk/lookups/subscriptions.js';
import { isOnRequest } from '../../domain/action.js';
import type { Operation } from '../../domain/operation.js';
import { settlementLines } from '../../domain/settlement.js';
import type { Subscription } from '../../domain/subscription.js';
import { type Customer, canEnd } from '../../domain/subscription.js';
import { adjustmentList } from '../../ui/adjustments.js';
import {
  actions,
  type Block,
  button,
  context,
  customerButton,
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
import { directed, lead, moneyRow } from '../../ui/money.js';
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

/** What the reader may do besides looking. */
export interface Rights {
  decide: boolean;
  propose: boolean;
}

function outlookText(ui: Ui, { status, currency }: Subscription, { resumesOn, endedAt, cost }: Outlook) {
  const { support, unknown } = ui.t;
  if (status === 'paused') return support.resumes(resumesOn ?? unknown);
  if (status !== 'terminated' && status !== 'expired') return undefined;
  // One that ran to its end may simply have cost nothing.
  const settled =
    (status === 'terminated' || cost !== undefined) && `${ui.t.money.part.final} ${directed(ui, cost, currency)}`;
  return [support.ended(date(ui, endedAt)), settled].filter(Boolean).join(' · ');
}

export const subscriptionLines = (ui: Ui, row: Subscription, outlook: Outlook, live?: Operation) =>
  lines(bold(productOf(ui, row)), terms(ui, row), outlookText(ui, row, outlook), live && stateLine(ui, live), row.id);

/** Namesakes are told apart by their contact details. */
export const whose = (ui: Ui, customer: Customer) => join([bold(nameOf(ui, customer)), contactOf(ui, customer)]);

export function subscriptionChoice(
  ui: Ui,
  title: string,
  typed: string,
  { customers, subscriptions, whole }: Holdings,
  choose: (id: string) => Button,
): Drawing {
  const { support, list } = ui.t;
  const without = customers.rows.filter(({ id }) => !subscriptions.some(({ customer }) => customer.id === id));
  return drawing(join([title, typed]), [
    section(lines(join([bold(title), oneLine(typed)]), subscriptions.length > 0 && support.whichSubscription)),
    ...subscriptions.map((row) =>
      section(lines(whose(ui, row.customer), join([productOf(ui, row), terms(ui, row)]), row.id), choose(row.id)),
    ),
    ...(whole
      ? without.map((customer) =>
          section(lines(whose(ui, customer), support.nothingSuits), customerButton(ui, customer) || undefined),
        )
      : [context(`⚠️ ${list.partial}`)]),
  ]);
}

export const openRequestBlocks = (ui: Ui, open: Held[], { decide }: Rights) =>
  open
    .slice(0, 5)
    .flatMap((held, index) => [
      section(
        lines(
          index === 0 && bold(ui.t.label.openRequests),
          join([
            titleOf(ui, held.request),
            requestMoneyRow(ui, held),
            requestStatusOf(ui, held.request),
            held.request.id,
          ]),
          held.live && stateLine(ui, held.live),
        ),
      ),
      decide ? actions(...requestButtons(ui, held)) : actions(button(ui.t.button.details, 'details', held.key)),
    ]);

export function quoteSheet(ui: Ui, { subscription: row, amounts }: Quote): Drawing {
  const { t } = ui;
  const title = [t.support.quote, nameOf(ui, row.customer), productOf(ui, row)].join(' · ');
  return drawing(title, [
    amounts
      ? lead(ui, title, { lines: settlementLines(amounts, amounts), currency: row.currency })
      : section(lines(bold(title), t.support.noQuote)),
    section(terms(ui, row)),
    amounts && context(t.support.quoteNote(date(ui, ui.now))),
    actions(
      lookupButton(t.button.subscription, { type: 'subscription', id: row.id }),
      customerButton(ui, row.customer),
    ),
    context(idLine(ui, { subscription: row.id })),
  ]);
}

export function customerEntry(ui: Ui, { customer, subscriptions }: CustomerRow): Maybe<Block>[] {
  const { t } = ui;
  const more = (subscriptions?.length ?? 0) - SUBSCRIPTIONS_PER_CUSTOMER;
  const note = !subscriptions
    ? `⚠️ ${t.list.subscriptions}: ${t.list.partFailed}`
    : subscriptions.length === 0 && t.list.noSubscriptions;
  return [
    section(
      lines(
        whose(ui, customer),
        note,
        more > 0 && `${t.list.subscriptions}: ${t.count(more + SUBSCRIPTIONS_PER_CUSTOMER)}`,
        customer.id,
      ),
      customerButton(ui, customer) || undefined,
    ),
    ...(subscriptions ?? [])
      .slice(0, SUBSCRIPTIONS_PER_CUSTOMER)
      .map((row) => section(join([`↳ ${productOf(ui, row)}`, terms(ui, row), row.id]), openButton(ui, row))),
  ];
}

export function subscriptionSheet(ui: Ui, file: SubscriptionFile, rights: Rights): Drawing {
  const { t } = ui;
  const { subscription: row, bills, openRequests, live } = file;
  const period =
    row.startsAt !== undefined && `${date(ui, row.startsAt)} – ${row.endsAt === undefined ? '' : date(ui, row.endsAt)}`;
  const billLines = [
    ...(bills?.rows ?? []).map((bill) => billLine(ui, bill)),
    ...(bills?.whole ? [] : [`⚠️ ${bills ? t.list.partial : t.list.partFailed}`]),
  ];
  // One on a request is shown with that request.
  const own = live && !isOnRequest(live.action) ? live : undefined;
  const kinds = rights.propose && !live ? CONTRACT_KINDS.filter((kind) => offeredOn(kind, row)) : [];
  return drawing(join([productOf(ui, row), nameOf(ui, row.customer)]), [
    section(lines(bold(productOf(ui, row)), outlookText(ui, row, file.outlook))),
    facts(
      [t.label.customer, nameOf(ui, row.customer)],
      [t.label.contact, contactOf(ui, row.customer)],
      [t.label.status, subscriptionStatusOf(ui, row)],
      [t.label.price, priceOf(ui, row)],
      [t.label.contract, cycleOf(ui, row)],
      row.nextBillingAt !== undefined && [t.label.nextBilling, date(ui, row.nextBillingAt)],
      [t.label.service, period],
      [t.label.order, row.orderNumber ?? row.orderId],
    ),
    section(lines(bold(t.label.latestBills), ...(billLines.length > 0 ? billLines : [t.none]))),
    file.adjustments.length > 0 && section(adjustmentList(ui, file.adjustments)),
    ...openRequestBlocks(ui, openRequests, rights),
    own && section(lines(moneyRow(ui, moneyOf(own)), stateLine(ui, own))),
    rights.propose && row.currency && context(t.money.wonOnly),
    actions(
      ...(own && rights.decide ? operationButtons(ui, own) : []),
      ...kinds.map((kind) => buttonFor(ui, kind, row.id)),
      lookupButton(t.button.bills, { type: 'bills', subscriptionId: row.id, statuses: [] }),
      canEnd(row.status) && button(t.support.quote, 'lookup_quote', JSON.stringify({ type: 'quote', id: row.id })),
      customerButton(ui, row.customer),
    ),
    context(idLine(ui, { subscription: row.id, customer: row.customer.id })),
  ]);
}
