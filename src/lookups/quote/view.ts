import { settlementLines } from '../../domain/settlement.js';
import { fromCopyNote } from '../../slack/views/health.js';
import { productOf, terms } from '../../slack/views/subscriptions.js';
import { actions, context, customerButton, type Drawing, drawing, lookupButton, section } from '../../ui/blocks.js';
import { date, idLine, nameOf, type Ui } from '../../ui/format.js';
import { bold, lines } from '../../ui/markup.js';
import { lead } from '../../ui/money.js';
import type { Quote } from './load.js';

export function view(ui: Ui, { subscription: row, amounts, copiedAt }: Quote): Drawing {
  const { t } = ui;
  const title = [t.support.quote, nameOf(ui, row.customer), productOf(ui, row)].join(' · ');
  return drawing(title, [
    amounts
      ? lead(ui, title, { lines: settlementLines(amounts, amounts), currency: row.currency })
      : section(lines(bold(title), t.support.noQuote)),
    section(terms(ui, row)),
    fromCopyNote(ui, copiedAt),
    amounts && context(t.support.quoteNote(date(ui, ui.now))),
    actions(
      lookupButton(t.button.subscription, { type: 'subscription', id: row.id }),
      customerButton(ui, row.customer),
    ),
    context(idLine(ui, { subscription: row.id })),
  ]);
}
