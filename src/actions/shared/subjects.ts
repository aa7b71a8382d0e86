import { z } from 'zod';
import { type Contract, onContract, onRequest } from '../../domain/action.js';
import type { Request } from '../../domain/request.js';
import { termsOf } from '../../domain/request.js';
import { facts, section } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { cycleOf, nameOf, subscriptionStatusOf } from '../../ui/format.js';
import { bold } from '../../ui/markup.js';
import { quoted, requestFacts, titleOf } from '../../ui/request.js';
export const AboutRequest = z.object(onRequest);
export const AboutContract = z.object(onContract);

export const aboutRequest = (request: Request) => ({
  request: { source: request.source, id: request.id },
  dialect: request.dialect,
  seen: termsOf(request),
});

export const requestSummary = (ui: Ui, request: Request, effect: string) => [
  section(bold(titleOf(ui, request))),
  requestFacts(ui, request),
  quoted(request.reason),
  section(effect),
];

export function contractFacts(ui: Ui, contract: Contract) {
  const { t } = ui;
  return facts(
    [t.label.customer, nameOf(ui, contract.customer)],
    [t.label.product, contract.product ?? contract.id],
    [t.label.price, contract.price === undefined ? t.unknown : t.perCycle(t.won(contract.price))],
    [t.label.contract, [cycleOf(ui, contract), subscriptionStatusOf(ui, contract.status)].filter(Boolean).join(', ')],
  );
}
