import type { Subscription } from '../domain/subscription.js';
import { lookupButton } from './blocks.js';
import { cycleOf, date, oneLine, priceOf, subscriptionStatusOf, type Ui } from './format.js';
import { join } from './markup.js';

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
