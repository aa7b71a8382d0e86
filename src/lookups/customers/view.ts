import { whose } from '../../slack/views/customers.js';
import { openButton, productOf, terms } from '../../slack/views/subscriptions.js';
import { customerButton, section } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { join, lines } from '../../ui/markup.js';
import { tableOf } from '../shared/tables.js';
import type { Row } from './load.js';

export function row(ui: Ui, { customer, held }: Row) {
  const { list, count } = ui.t;
  const note = !held
    ? `⚠️ ${list.subscriptions}: ${list.partFailed}`
    : held.count === 0
      ? list.noSubscriptions
      : held.count > held.newest.length && `${list.subscriptions}: ${count(held.count)}`;
  return [
    section(lines(whose(ui, customer), note), customerButton(ui, customer) || undefined),
    ...(held?.newest ?? []).map((one) =>
      section(join([`↳ ${productOf(ui, one)}`, terms(ui, one)]), openButton(ui, one)),
    ),
  ];
}

export const table = (ui: Ui) =>
  tableOf<Row>(ui, {
    customer_id: ({ customer }) => customer.id,
    customer: ({ customer }) => customer.name,
    email: ({ customer }) => customer.email,
    phone: ({ customer }) => customer.phone,
  });
