// `/subs requests`: lists customers' change requests and pending sign-ups.

import type { Rights } from '../../desk/core/rights.js';
import { requestButtons, requestMoneyRow } from '../../desk/decisions/cards/request-view.js';
import { Queries } from '../../domain/query.js';
import { actions, context, customerButton, lookupButton, section } from '../../ui/blocks.js';
import { dateTime, oneLine, requestStatusOf, type Ui } from '../../ui/format.js';
import { headline } from '../../ui/headline.js';
import { join, lines } from '../../ui/markup.js';
import { headingOf } from '../../ui/request.js';
import { listLookup } from '../shared/list.js';
import { requestMenus } from '../shared/request-menus.js';
import { requestTable } from '../shared/tables.js';
import { command } from './command.js';
import { load, type RequestListRow } from './load.js';
import { words } from './words.js';

function row(ui: Ui, state: RequestListRow, { decide }: Rights) {
  const { request } = state;
  return [
    section(
      lines(
        headline(ui, headingOf(ui, request)),
        state.hasAmounts && requestMoneyRow(ui, state),
        join([
          requestStatusOf(ui, request),
          request.requestedAt !== undefined && `${ui.t.label.requested} ${dateTime(ui, request.requestedAt)}`,
        ]),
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
    request.status === 'awaiting_customer' && actions(customerButton(ui, request.customer)),
  ];
}

export const requests = listLookup({
  query: Queries.requests,
  command,
  load,
  menus: requestMenus,
  title: ({ t }) => t.list.requests,
  filters: (ui, { kind, status, words: text }) => [
    kind && ui.t.kind[kind],
    status && requestStatusOf(ui, { status }),
    text && `“${oneLine(text)}”`,
  ],
  notes: ({ locale }, { query: { kind, status } }) => [
    kind === 'termination' && !status && context(words[locale].onlyRequests),
    !kind && status === 'pending' && context(words[locale].noSignups),
    kind === 'signup' && context(words[locale].onlyWaitingSignups),
  ],
  row,
  table: requestTable,
  customerOf: ({ request }) => request.customer.id,
});
