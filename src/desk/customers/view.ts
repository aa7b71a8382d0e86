// The replies to a customer search, shared by lookups and forms: a failure, no match, or a choice of subscriptions.

import type { Button } from '@slack/types';
import type { Failure } from '../../domain/failure.js';
import { PAGE_SIZE, type Query } from '../../domain/query.js';
import type { Customer, KnownCustomer } from '../../domain/subscription.js';
import {
  context,
  customerButton,
  lookupButton,
  type RenderedMessage,
  renderMessage,
  section,
  simpleMessage,
} from '../../ui/blocks.js';
import { contactOf, explain, nameOf, oneLine, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { productOf, termsText } from '../../ui/subscription.js';
import type { CustomerSubscriptions } from './holdings.js';
import { words } from './words.js';

export const lookupFailure = (ui: Ui, failure: Failure) => `⚠️ ${words[ui.locale].failed} ${explain(ui, failure)}`;

/** A customer's name with their contact details, which distinguish customers who have the same name. */
export const customerLabel = (ui: Ui, customer: Customer) =>
  join([bold(nameOf(ui, customer)), contactOf(ui, customer) || (customer.name && customer.id)]);

/** A search that matched nothing. */
export interface Miss {
  words: string;
  /** True if the search could not cover every record, so a match may still exist. */
  unsure?: boolean;
  suggestions?: KnownCustomer[];
  /** Builds the query that a suggested customer's button runs. The default opens that customer's page. */
  queryFor?(id: string): Query;
}

export const suggestedCustomers = (ui: Ui, { suggestions = [], queryFor = (id) => ({ type: 'customer', id }) }: Miss) =>
  suggestions.map((customer) =>
    section(customerLabel(ui, customer), lookupButton(ui.t.field.choose, queryFor(customer.id))),
  );

export function notFound(ui: Ui, miss: Miss): RenderedMessage {
  const text = words[ui.locale];
  const { t } = ui;
  const { words: typed, unsure, suggestions = [] } = miss;
  return simpleMessage(
    lines(
      (unsure ? text.notFoundYet : t.list.notFound)(oneLine(typed, 100)),
      suggestions.length > 0 ? text.similar : text.searchable,
    ),
    ...suggestedCustomers(ui, miss),
  );
}

const MAX_CHOICES = 2 * PAGE_SIZE;

export const customersInChoice = ({ customers }: CustomerSubscriptions) => customers.map(({ id }) => id);

export function subscriptionChoice(
  ui: Ui,
  title: string,
  typed: string,
  holdings: CustomerSubscriptions,
  choose: (id: string) => Button | undefined,
): RenderedMessage {
  const text = words[ui.locale];
  const { list, button } = ui.t;
  const { customers, matches, subscriptions, whole } = holdings;
  const shown = subscriptions.slice(0, MAX_CHOICES);
  type Row = (typeof shown)[number];
  const described = (row: Row) =>
    lines(customerLabel(ui, row.customer), join([productOf(ui, row), termsText(ui, row)]));
  // Subscriptions with identical descriptions also show their ids, so that they can be told apart.
  const hasTwin = (row: Row) =>
    shown.some((other) => other !== row && described(other).source === described(row).source);
  const countFor = (some: typeof shown, id: string) => some.filter(({ customer }) => customer.id === id).length;
  const rest = customers.map((customer) => {
    const hidden = countFor(subscriptions, customer.id) - countFor(shown, customer.id);
    if (hidden > 0)
      return section(
        lines(customerLabel(ui, customer), ui.t.andMore(hidden)),
        lookupButton(button.subscriptions, { type: 'subscriptions', userId: customer.id }),
      );
    const hasNone = countFor(shown, customer.id) === 0;
    return (
      hasNone &&
      section(lines(customerLabel(ui, customer), whole && text.nothingSuits), customerButton(ui, customer) || undefined)
    );
  });
  return renderMessage(join([title, typed]), [
    section(
      lines(
        join([bold(title), oneLine(typed)]),
        holdings.lacks && `⚠️ ${text.lacksProduct(oneLine(holdings.lacks))}`,
        shown.length > 0 && text.whichSubscription,
      ),
    ),
    ...shown.map((row) => section(lines(described(row), hasTwin(row) && row.id), choose(row.id))),
    ...rest,
    matches > customers.length
      ? section(
          `${list.customers}: ${ui.t.andMore(matches - customers.length)}`,
          lookupButton(list.customers, { type: 'customers', words: typed }),
        )
      : !whole && context(`⚠️ ${list.partial}`),
  ]);
}
