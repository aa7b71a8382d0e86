import type { RequestWithOperation } from '../desk/core/context.js';
import { requestButtons, requestMoneyRow } from '../desk/decisions/cards/request-view.js';
import { stateLine } from '../desk/decisions/operations/view.js';
import type { Operation } from '../domain/operation.js';
import type { Subscription } from '../domain/subscription.js';
import type { Outlook } from '../lookups/shared/outlook.js';
import { actions, button, context, lookupButton, section } from './blocks.js';
import { cycleOf, date, oneLine, priceOf, requestStatusOf, subscriptionStatusOf, type Ui } from './format.js';
import { bold, join, lines } from './markup.js';
import { signedAmountText } from './money.js';
import { titleOf } from './request.js';

export const productOf = ({ t }: Ui, { product }: Subscription) => oneLine(product ?? t.idOf.subscription);

export const termsText = (ui: Ui, row: Subscription) =>
  join([
    subscriptionStatusOf(ui, row),
    priceOf(ui, row),
    cycleOf(ui, row),
    row.nextBillingAt !== undefined && `${ui.t.label.nextBilling} ${date(ui, row.nextBillingAt)}`,
  ]);

export const openButton = ({ t }: Ui, { id }: Subscription) =>
  lookupButton(t.button.open, { type: 'subscription', id });

/** The reader's rights beyond viewing, which decide the buttons that a screen shows. */
export interface Rights {
  decide: boolean;
  propose: boolean;
}

export function outlookText(ui: Ui, { status, currency }: Subscription, { resumesOn, endedAt, cost }: Outlook) {
  const { unknown } = ui.t;
  if (status === 'paused') return ui.t.customer.resumes(resumesOn ?? unknown);
  if (status !== 'terminated' && status !== 'expired') return undefined;
  // A subscription that expired normally may have no final amount, so none is shown unless the amount is known.
  const settled =
    (status === 'terminated' || cost !== undefined) &&
    `${ui.t.money.part.final} ${signedAmountText(ui, cost, currency)}`;
  return [ui.t.customer.ended(date(ui, endedAt)), settled].filter(Boolean).join(' · ');
}

export const subscriptionLines = (ui: Ui, row: Subscription, outlook: Outlook, live?: Operation) =>
  lines(bold(productOf(ui, row)), termsText(ui, row), outlookText(ui, row, outlook), live && stateLine(ui, live));

const OPEN_REQUESTS_SHOWN = 5;

export const openRequestBlocks = (ui: Ui, open: RequestWithOperation[], { decide }: Rights) =>
  open
    .slice(0, OPEN_REQUESTS_SHOWN)
    .flatMap((tracked, index) => [
      section(
        lines(
          index === 0 && bold(ui.t.label.openRequests),
          join([titleOf(ui, tracked.request), requestMoneyRow(ui, tracked), requestStatusOf(ui, tracked.request)]),
          tracked.live && stateLine(ui, tracked.live),
        ),
      ),
      decide ? actions(...requestButtons(ui, tracked)) : actions(button(ui.t.button.details, 'details', tracked.key)),
      index === OPEN_REQUESTS_SHOWN - 1 &&
        open.length > OPEN_REQUESTS_SHOWN &&
        context(ui.t.news.andMore(open.length - OPEN_REQUESTS_SHOWN)),
    ]);
