// This folder holds code that several kinds of write share. This file has the state that a form keeps until it is
// submitted, and the block at the top of a form.

import { z } from 'zod';
import { requestActionFields, type SubscriptionSnapshot, subscriptionActionFields } from '../../domain/action.js';
import { type Request, termsOf } from '../../domain/request.js';
import { type Maybe, section } from '../../ui/blocks.js';
import { cycleOf, priceOf, subscriptionStatusOf, type Ui } from '../../ui/format.js';
import { headline } from '../../ui/headline.js';
import { join, lines, type Text } from '../../ui/markup.js';
import { headingOf, recipientLine } from '../../ui/request.js';

export const RequestFormState = z.object(requestActionFields);
export const SubscriptionFormState = z.object(subscriptionActionFields);

export const requestFormState = (request: Request) => ({
  request: { source: request.source, id: request.id },
  dialect: request.dialect,
  seen: termsOf(request),
});

/** The first block of a form about a request: who and what, and then `more`, such as the money. */
export const requestFormLead = (ui: Ui, request: Request, ...more: Maybe<Text>[]) =>
  section(lines(headline(ui, headingOf(ui, request)), recipientLine(ui, request), ...more));

/** The first block of a form about a subscription: who and what, the contract's terms, and then `more`. */
export function subscriptionFormLead(ui: Ui, what: string, contract: SubscriptionSnapshot, ...more: Maybe<Text>[]) {
  const { customer, product = contract.id, price, interval, status } = contract;
  const terms = join([
    price !== undefined && (interval ? priceOf(ui, contract) : ui.t.perCycle(priceOf(ui, contract))),
    cycleOf(ui, contract),
    status !== 'active' && subscriptionStatusOf(ui, contract),
  ]);
  return section(lines(headline(ui, { customer, what, product }), terms.source && terms, ...more));
}
