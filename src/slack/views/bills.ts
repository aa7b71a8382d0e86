import { NAMED_IN_SUMMARY } from '../../desk/bills/watch-bills.js';
import { type Bill, isResolved, isTroubled, moneyOfBill, TROUBLED_BILLS } from '../../domain/bill.js';
import { sumOf } from '../../domain/money.js';
import { actions, context, type Drawing, drawing, facts, lookupButton, section } from '../../ui/blocks.js';
import { billStatusOf, contactOf, cycleOf, date, idLine, nameOf, oneLine, type Ui, won } from '../../ui/format.js';
import { bold, join, lines, md } from '../../ui/markup.js';
import { figuresOf } from '../../ui/money.js';

const iconOf = (bill: Bill) =>
  isTroubled(bill) ? '🔴' : bill.status === 'paid' ? '✅' : bill.status === 'due' ? '🕓' : '⚪';

const subscriptionButton = ({ t }: Ui, { subscriptionId: id }: Bill) =>
  id && lookupButton(t.button.subscription, { type: 'subscription', id });

const amountsOf = (ui: Ui, bill: Bill) => figuresOf(ui, moneyOfBill(bill));

export function billLine(ui: Ui, bill: Bill) {
  const { label } = ui.t;
  return join([
    `${iconOf(bill)} ${billStatusOf(ui, bill)}`,
    ...amountsOf(ui, bill),
    cycleOf(ui, bill),
    `${label.due} ${date(ui, bill.dueAt)}`,
    bill.paidAt !== undefined && `${label.paid} ${date(ui, bill.paidAt)}`,
  ]);
}

export function billEntry(ui: Ui, bill: Bill) {
  const { label } = ui.t;
  return lines(
    join([bold(nameOf(ui, bill.customer)), bill.product && oneLine(bill.product)]),
    billLine(ui, bill),
    join([
      Boolean(bill.taxFree) && `${label.taxFree} ${won(ui, bill.taxFree, bill.currency)}`,
      bill.transaction?.id && `${label.transaction} ${oneLine(bill.transaction.id)}`,
    ]),
    idLine(ui, { bill: bill.id }),
  );
}

/** One bill in full: the answer to a lookup, and without contact details its alert. */
export function billSheet(ui: Ui, bill: Bill, { alert = false } = {}): Drawing {
  const { label } = ui.t;
  const title = [billStatusOf(ui, bill), bill.product && oneLine(bill.product)].filter(Boolean).join(' · ');
  const transaction =
    bill.transaction &&
    join([
      bill.transaction.id,
      bill.transaction.amount !== undefined && won(ui, bill.transaction.amount, bill.currency),
    ]);
  return drawing(join([title, nameOf(ui, bill.customer), ...amountsOf(ui, bill)]), [
    section(lines(md`${iconOf(bill)} ${bold(title)}`, ...amountsOf(ui, bill))),
    facts(
      [label.customer, nameOf(ui, bill.customer)],
      !alert && [label.contact, contactOf(ui, bill.customer)],
      !alert && [label.taxFree, won(ui, bill.taxFree, bill.currency)],
      [label.contract, cycleOf(ui, bill)],
      [label.due, date(ui, bill.dueAt)],
      bill.paidAt !== undefined && [label.paid, date(ui, bill.paidAt)],
      !alert && [label.transaction, transaction?.source && transaction],
      !alert && [label.invoice, bill.invoiceId],
    ),
    actions(subscriptionButton(ui, bill)),
    context(idLine(ui, { bill: bill.id, subscription: bill.subscriptionId })),
  ]);
}

export function billSummary(ui: Ui, bills: Bill[], predatesStart: boolean): Drawing {
  const { t } = ui;
  const title = (predatesStart ? t.bills.existing : t.bills.burst)(bills.length);
  const unpaid = bills.filter((bill) => !isResolved(bill));
  const inWon = unpaid.flatMap(({ price, setupFee = 0, currency }) =>
    price === undefined || currency ? [] : [price + setupFee],
  );
  const sum = won(ui, sumOf(inWon));
  const amount = inWon.length < unpaid.length ? t.bills.atLeast(sum) : sum;
  const entries = bills
    .slice(0, NAMED_IN_SUMMARY)
    .map((bill) =>
      join([
        `${iconOf(bill)} ${bill.customer.name || bill.customer.id ? nameOf(ui, bill.customer) : bill.id}`,
        ...amountsOf(ui, bill),
        billStatusOf(ui, bill),
      ]),
    );
  const more = bills.length - entries.length;
  return drawing(title, [
    section(lines(bold(title), t.bills.outstanding(unpaid.length, amount))),
    section(lines(...entries, more > 0 && t.news.andMore(more))),
    actions(lookupButton(t.button.failedBills, { type: 'bills', statuses: TROUBLED_BILLS })),
  ]);
}
