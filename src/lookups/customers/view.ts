import { customerLabel } from '../../desk/customers/view.js';
import { customerButton, section } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { join, lines } from '../../ui/markup.js';
import { openButton, productOf, termsText } from '../../ui/subscription.js';
import { tableOf } from '../shared/tables.js';
import type { CustomerRow } from './load.js';

export function row(ui: Ui, { customer, owned }: CustomerRow) {
  const { list, count } = ui.t;
  const note = !owned
    ? `⚠️ ${list.subscriptions}: ${list.partFailed}`
    : owned.count === 0
      ? list.noSubscriptions
      : owned.count > owned.newest.length && `${list.subscriptions}: ${count(owned.count)}`;
  return [
    section(lines(customerLabel(ui, customer), note), customerButton(ui, customer) || undefined),
    ...(owned?.newest ?? []).map((one) =>
      section(join([`↳ ${productOf(ui, one)}`, termsText(ui, one)]), openButton(ui, one)),
    ),
  ];
}

export const table = (ui: Ui) =>
  tableOf<CustomerRow>(ui, {
    customer_id: ({ customer }) => customer.id,
    customer: ({ customer }) => customer.name,
    email: ({ customer }) => customer.email,
    phone: ({ customer }) => customer.phone,
  });
