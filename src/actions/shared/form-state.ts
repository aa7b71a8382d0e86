// This folder holds code that several kinds of write share. This file has the state that a form keeps until it is
// submitted, and the summary blocks at the top of a form.

import { z } from 'zod';
import { requestActionFields, type SubscriptionSnapshot, subscriptionActionFields } from '../../domain/action.js';
import type { Money } from '../../domain/money.js';
import { type Request, termsOf } from '../../domain/request.js';
import { moneyOfRecord } from '../../domain/request-money.js';
import { facts, section } from '../../ui/blocks.js';
import { cycleOf, nameOf, priceOf, subscriptionStatusOf, type Ui } from '../../ui/format.js';
import { moneyHeader } from '../../ui/money.js';
import { quoted, requestFacts, titleOf } from '../../ui/request.js';

export const RequestFormState = z.object(requestActionFields);
export const SubscriptionFormState = z.object(subscriptionActionFields);

export const requestFormState = (request: Request) => ({
  request: { source: request.source, id: request.id },
  dialect: request.dialect,
  seen: termsOf(request),
});

/**
 * The opening blocks of a form about a request. Reject and withdraw forms pass no `money`, so they show the request's
 * amounts without saying that anyone pays them.
 */
export const requestSummary = (ui: Ui, request: Request, effect: string, money?: Money) => [
  moneyHeader(ui, titleOf(ui, request), money ?? moneyOfRecord(request), money ? undefined : 'unsure'),
  requestFacts(ui, request),
  quoted(request.reason),
  section(effect),
];

export function subscriptionFacts(ui: Ui, contract: SubscriptionSnapshot) {
  const { t } = ui;
  return facts(
    [t.label.customer, nameOf(ui, contract.customer)],
    [t.label.product, contract.product ?? contract.id],
    [
      t.label.price,
      contract.price === undefined || contract.interval ? priceOf(ui, contract) : t.perCycle(priceOf(ui, contract)),
    ],
    [t.label.contract, [cycleOf(ui, contract), subscriptionStatusOf(ui, contract)].filter(Boolean).join(', ')],
  );
}
