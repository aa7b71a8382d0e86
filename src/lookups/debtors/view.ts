import { caseButtons, customerButtons, noteLine, ownersText } from '../../desk/cases/view.js';
import { words as caseWords } from '../../desk/cases/words.js';
import { failureLineOf } from '../../ui/bill.js';
import { section } from '../../ui/blocks.js';
import { nameOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { debtText } from '../../ui/money.js';
import type { List } from '../shared/list-view.js';
import { menu, productMenu } from '../shared/menus.js';
import { tableOf, timeCell } from '../shared/tables.js';
import { words as listWords } from '../shared/words.js';
import { ageMenu, daysOverdue, leftOutNotes, ownerChoices, phoneOf } from '../unpaid/view.js';
import type { Query, Row, Totals } from './load.js';
import { words } from './words.js';

/** Why the customer's latest payment failed, of those that Bootpay gave a reason for. */
const lastFailureOf = ({ chased }: Row) => chased.find(({ bill }) => bill.cause)?.bill;

/** A shared copy goes to a channel, so it has no part of a phone number, no note, and mentions nobody. */
export function row(ui: Ui, debtor: Row) {
  const text = words[ui.locale];
  const { customer, total, owed, chased, note, followUp } = debtor;
  const [newest] = chased;
  const [age, failure] = [daysOverdue(ui, debtor.oldestDueAt), lastFailureOf(debtor)];
  return [
    section(
      lines(
        join([bold(nameOf(ui, customer)), !ui.shared && (phoneOf(ui, customer) || text.noPhone)]),
        join([
          bold(debtText(ui, total)),
          age !== undefined && text.age(age, total.count),
          owed.count > total.count && text.owesInAll(debtText(ui, owed)),
        ]),
        join([
          failure && failureLineOf(ui, failure),
          !ui.shared && ownersText(ui, chased),
          followUp && `${caseWords[ui.locale].followUp} ${followUp}`,
        ]),
        note && !ui.shared && noteLine(ui, note),
      ),
    ),
    customer.id ? customerButtons(ui, customer.id, chased) : newest && caseButtons(ui, newest),
  ];
}

/** What is owed outside the list. That is counted by bill, so it is not shown beside a filter on customers' totals. */
export function notes(ui: Ui, list: List<Query, Row> & Totals) {
  const { product, owner, amount, overdue } = list.query;
  return leftOutNotes(ui, amount || overdue ? { health: list.health } : list, { type: 'unpaid', product, owner });
}

export const menus = (ui: Ui, query: Query, products: string[]) => [
  menu<Query>(query, ownerChoices(ui), listWords[ui.locale].menu.asTyped),
  ageMenu(ui, query),
  productMenu(ui, query, products),
];

/** A sum that leaves out an unknown amount is not the amount owed, so its cell is empty if nothing is known. */
const amountCell = ({ sum, unknown, count }: Row['total']) => (unknown < count ? sum : undefined);

export const table = (ui: Ui) =>
  tableOf<Row>(ui, {
    customer_id: ({ customer }) => customer.id,
    customer: ({ customer }) => customer.name,
    phone: ({ customer }) => phoneOf(ui, customer),
    amount: ({ total }) => amountCell(total),
    bills: ({ total }) => total.count,
    unknown_amounts: ({ total }) => total.unknown,
    oldest_due_at: ({ oldestDueAt }) => timeCell(oldestDueAt),
    days_overdue: ({ oldestDueAt }) => daysOverdue(ui, oldestDueAt),
    cause: (debtor) => lastFailureOf(debtor)?.cause,
    owner: ({ ownerNames }) => ownerNames,
    follow_up: ({ followUp }) => followUp,
    note: ({ note }) => note?.text,
    noted_at: ({ note }) => timeCell(note?.at),
    owed_in_all: ({ owed }) => amountCell(owed),
  });
