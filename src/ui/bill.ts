import type { BillBreakdown } from '../desk/cases/breakdown.js';
import { type Bill, isResolved, isUnpaidAfterFailure, moneyOfBill } from '../domain/bill.js';
import type { Content } from '../slack/delivery/content.js';
import { itemOf } from './adjustments.js';
import type { Fact } from './blocks.js';
import {
  actions,
  button,
  context,
  customerButton,
  facts,
  lookupButton,
  type RenderedMessage,
  renderMessage,
  section,
} from './blocks.js';
import { billStatusOf, cycleOf, date, idLine, nameOf, oneLine, type Ui, won } from './format.js';
import { bold, join, lines, md } from './markup.js';
import { adjustmentAmountText, figuresOf, sumText } from './money.js';

const ITEMS_SHOWN = 8;

const iconOf = (bill: Bill) =>
  isUnpaidAfterFailure(bill) ? '🔴' : bill.status === 'paid' ? '✅' : bill.status === 'due' ? '🕓' : '⚪';

export const subscriptionButton = ({ t }: Ui, { subscriptionId: id }: Bill) =>
  id && lookupButton(t.button.subscription, { type: 'subscription', id });

const amountsOf = (ui: Ui, bill: Bill) => figuresOf(ui, moneyOfBill(bill));

/** A bill's amounts for a list row. A lone amount drops its label, because the row's status already says what it is. */
function amountsInRow(ui: Ui, bill: Bill): string[] {
  const [first, ...others] = amountsOf(ui, bill);
  const { paid, billed, owed } = ui.t.money.part;
  const label = (bill.status === 'paid' ? [paid] : [billed, owed]).find((one) => first?.startsWith(`${one} `));
  return first === undefined ? [] : [label && others.length === 0 ? first.slice(label.length + 1) : first, ...others];
}

/** A one-line summary of a bill. If the bill was paid on its due date, the date is shown only once. */
export function billLine(ui: Ui, bill: Bill) {
  const { label } = ui.t;
  const [due, paid] = [date(ui, bill.dueAt), bill.paidAt !== undefined && date(ui, bill.paidAt)];
  return join([
    `${iconOf(bill)} ${billStatusOf(ui, bill)}`,
    ...amountsInRow(ui, bill),
    cycleOf(ui, bill),
    ...(paid === due || bill.status === 'due' ? [due] : [`${label.due} ${due}`, paid && `${label.paid} ${paid}`]),
  ]);
}

export const paymentLine = (ui: Ui, bill: Bill, withProduct: boolean) =>
  join([
    `${iconOf(bill)} ${billStatusOf(ui, bill)}`,
    ...amountsInRow(ui, bill),
    withProduct && bill.product && oneLine(bill.product),
  ]);

export const failureLineOf = ({ t }: Ui, bill: Bill) =>
  !isResolved(bill) &&
  [bill.cause && oneLine(bill.cause, 150), bill.tries ? t.unpaid.tries(bill.tries) : ''].filter(Boolean).join(' · ');

const titleOf = (ui: Ui, bill: Bill) =>
  [billStatusOf(ui, bill), bill.product && oneLine(bill.product)].filter(Boolean).join(' · ');

/**
 * The opening blocks shared by a failed bill's alert and a bill's page. `before` and `after` are extra facts, placed
 * around the cycle and dates.
 */
export function billLead(ui: Ui, bill: Bill, before: Fact[], after: Fact[]): RenderedMessage {
  const { label } = ui.t;
  return renderMessage(join([titleOf(ui, bill), nameOf(ui, bill.customer), ...amountsOf(ui, bill)]), [
    section(lines(md`${iconOf(bill)} ${bold(titleOf(ui, bill))}`, ...amountsOf(ui, bill), failureLineOf(ui, bill))),
    facts(
      [label.customer, nameOf(ui, bill.customer)],
      ...before,
      [label.contract, cycleOf(ui, bill)],
      [label.due, date(ui, bill.dueAt)],
      bill.paidAt !== undefined && [label.paid, date(ui, bill.paidAt)],
      ...after,
    ),
  ]);
}

export function breakdownBlock(ui: Ui, breakdown: BillBreakdown | undefined) {
  if (!breakdown) return undefined;
  const words = ui.t.account;
  const { price, items, unexplained } = breakdown;
  return section(
    lines(
      bold(words.madeOf),
      words.basePrice(won(ui, price)),
      ...items.slice(0, ITEMS_SHOWN).map((item) => itemOf(ui, { ...item, cycles: undefined })),
      items.length > ITEMS_SHOWN && ui.t.news.andMore(items.length - ITEMS_SHOWN),
      unexplained !== 0 && words.unexplained(adjustmentAmountText(ui, unexplained)),
    ),
  );
}

export const billLinks = (ui: Ui, bill: Bill) => [subscriptionButton(ui, bill), customerButton(ui, bill.customer)];

export const idsOf = (ui: Ui, bill: Bill) => context(idLine(ui, { bill: bill.id, subscription: bill.subscriptionId }));

export function billSummary(
  ui: Ui,
  { cases, totals, predatesStart }: Extract<Content, { type: 'bill_summary' }>,
): RenderedMessage {
  const { t } = ui;
  const title = (predatesStart ? t.bills.existing : t.bills.burst)(totals.count);
  const entries = cases.map(({ bill }) =>
    join([
      `${iconOf(bill)} ${bill.customer.name || bill.customer.id ? nameOf(ui, bill.customer) : bill.id}`,
      ...amountsOf(ui, bill),
      billStatusOf(ui, bill),
    ]),
  );
  const more = totals.count - entries.length;
  return renderMessage(title, [
    section(lines(bold(title), t.bills.outstanding(totals.unpaid, sumText(ui, totals)))),
    section(lines(...entries, more > 0 && t.news.andMore(more))),
    actions(lookupButton(t.unpaid.title, { type: 'unpaid' })),
  ]);
}

export const unpaidButton = ({ t }: Ui) => button(t.unpaid.title, 'lookup_unpaid', JSON.stringify({ type: 'unpaid' }));
