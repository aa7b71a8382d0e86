import { type Bill, isResolved, isUnpaidAfterFailure, moneyOfBill } from '../domain/bill.js';
import { customerButton, lookupButton } from './blocks.js';
import { billStatusOf, cycleOf, date, oneLine, type Ui } from './format.js';
import { join } from './markup.js';
import { figuresOf } from './money.js';

export const iconOf = (bill: Bill) =>
  isUnpaidAfterFailure(bill) ? '🔴' : bill.status === 'paid' ? '✅' : bill.status === 'due' ? '🕓' : '⚪';

export const subscriptionButton = ({ t }: Ui, { subscriptionId: id }: Bill) =>
  id && lookupButton(t.button.subscription, { type: 'subscription', id });

export const amountsOf = (ui: Ui, bill: Bill) => figuresOf(ui, moneyOfBill(bill));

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
  [bill.cause && oneLine(bill.cause, 150), bill.tries ? t.account.tries(bill.tries) : ''].filter(Boolean).join(' · ');

export const billLinks = (ui: Ui, bill: Bill) => [subscriptionButton(ui, bill), customerButton(ui, bill.customer)];
