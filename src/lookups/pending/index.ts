// `/subs pending`: the queue of requests that await a decision.

import { queueEntry } from '../../desk/decisions/cards/request-view.js';
import { QUEUE_SOURCES } from '../../desk/health/sources.js';
import { healthWarning } from '../../desk/health/view.js';
import { Queries } from '../../domain/query.js';
import { USAGE } from '../../parser/command-definition.js';
import { lookupButton, section } from '../../ui/blocks.js';
import { lookupCommand } from '../define.js';
import { listLookup } from '../shared/list.js';
import { requestMenus } from '../shared/request-menus.js';
import { requestTable } from '../shared/tables.js';
import { load } from './load.js';
import { words } from './words.js';

export const pending = listLookup({
  query: Queries.pending,
  command: {
    name: 'pending',
    aliases: ['대기', '대기목록', 'queue'],
    synonyms: '대기중 승인할 처리할 승인대기 처리대기 미처리 대기열 waiting',
    usage: USAGE.none,
    help: { en: 'The queue, most urgent first', ko: '대기 중인 요청 (급한 순)' },
    read: () => lookupCommand({ type: 'pending' }),
  },
  load,
  menus: (ui, _, products) => requestMenus(ui, { type: 'requests', status: 'pending' }, products),
  title: ({ locale }) => words[locale].pending,
  empty: ({ locale }) => words[locale].emptyQueue,
  notes: (ui, { health, actions }) => [
    healthWarning(ui, health, QUEUE_SOURCES),
    actions > 0 &&
      section(`✋ ${words[ui.locale].alsoWaiting(actions)}`, lookupButton(ui.t.button.open, { type: 'proposals' })),
  ],
  row: (ui, queueRow, rights) => queueEntry(ui, queueRow, { withButtons: rights.decide }),
  table: requestTable,
  customerOf: ({ request }) => request.customer.id,
});
