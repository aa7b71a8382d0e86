import type { Period } from '../../domain/dates.js';
import { actions, button, lookupButton } from '../../ui/blocks.js';
import type { Ui } from '../../ui/format.js';
import { words } from './words.js';

export const overviewButton = ({ locale }: Ui, period: Period) =>
  lookupButton(words[locale].overview, { type: 'overview', period });

/** Leads from the desk's own figures to Bootpay's for the same period, which also cover the time before the desk ran. */
export const otherFigures = (ui: Ui, period: Period) =>
  actions(
    overviewButton(ui, period),
    button(ui.t.list.requests, 'lookup_requests', JSON.stringify({ type: 'requests', period })),
  );
