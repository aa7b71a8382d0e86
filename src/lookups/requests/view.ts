import type { Rights } from '../../desk/core/rights.js';
import { requestButtons, requestMoneyRow } from '../../desk/decisions/cards/request-view.js';
import { actions, lookupButton, section } from '../../ui/blocks.js';
import { dateTime, nameOf, requestStatusOf, type Ui } from '../../ui/format.js';
import { bold, join, lines } from '../../ui/markup.js';
import { titleOf } from '../../ui/request.js';
import type { RequestListRow } from './load.js';

export function row(ui: Ui, state: RequestListRow, { decide }: Rights) {
  const { request } = state;
  return [
    section(
      lines(
        bold(titleOf(ui, request)),
        state.hasAmounts && requestMoneyRow(ui, state),
        join([requestStatusOf(ui, request), nameOf(ui, request.customer), dateTime(ui, request.requestedAt)]),
      ),
      lookupButton(ui.t.button.open, {
        type: request.source === 'signup' && !state.card ? 'subscription' : 'request',
        id: request.id,
      }),
    ),
    decide &&
      state.card &&
      request.status === 'pending' &&
      actions(...requestButtons(ui, state.card, { withDetails: false })),
  ];
}
