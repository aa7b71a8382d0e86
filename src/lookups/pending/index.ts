// `/subs pending`: the queue of requests that await a decision.

import type { Desk } from '../../desk/core/context.js';
import { type QueueRow, withAccounts } from '../../desk/decisions/cards/card-state.js';
import { mayAnswer, queueEntry } from '../../desk/decisions/cards/request-view.js';
import * as trackedRequests from '../../desk/decisions/cards/requests-sql.js';
import * as operations from '../../desk/decisions/operations/operations-sql.js';
import { healthOf } from '../../desk/health/incidents.js';
import { type Health, QUEUE_SOURCES, queueInDoubt } from '../../desk/health/sources.js';
import { healthWarning } from '../../desk/health/view.js';
import { isOnRequest } from '../../domain/action.js';
import { pageOf, Queries, type QueryOf } from '../../domain/query.js';
import { lookupButton, section } from '../../ui/blocks.js';
import { type LoadedList, listLookup } from '../shared/list.js';
import { requestMenus } from '../shared/request-menus.js';
import { requestTable } from '../shared/tables.js';
import { command } from './command.js';
import { words } from './words.js';

interface QueueExtras {
  health: Health;
  /**
   * The number of proposals and unconfirmed operations on subscriptions. They have no request, so the queue has no row
   * for them.
   */
  actions: number;
}

async function load(desk: Desk, query: QueryOf<'pending'>): Promise<LoadedList<typeof query, QueueRow, QueueExtras>> {
  const { db, settings } = desk;
  const read = (limit: number, offset = 0) =>
    trackedRequests.waiting(db, { limit, offset, dueFirst: settings.deadline !== undefined });
  const [health, total] = [await healthOf(desk), await trackedRequests.countOpen(db, 'pending')];
  const live = await operations.liveIn(db, ['proposed', 'unconfirmed']);
  return {
    query,
    page: await pageOf(total, query.page, async (limit, offset) => withAccounts(desk, await read(limit, offset))),
    health,
    freshness: queueInDoubt(health) ? undefined : { state: 'exact', asOf: health.polledAt },
    doubt: queueInDoubt(health) ? 'elsewhere' : undefined,
    actions: live.filter(({ action }) => !isOnRequest(action)).length,
    // The queue is exported in one batch, because paging could skip rows as requests leave it. Every poll already holds
    // the whole queue in memory.
    async *all() {
      yield read(Number.MAX_SAFE_INTEGER);
    },
  };
}

export const pending = listLookup({
  query: Queries.pending,
  command,
  load,
  menus: (ui, _, products) => requestMenus(ui, { type: 'requests', status: 'pending' }, products),
  title: ({ locale }) => words[locale].pending,
  empty: ({ locale }) => words[locale].emptyQueue,
  notes: (ui, { health, actions }) => [
    healthWarning(ui, health, QUEUE_SOURCES),
    actions > 0 &&
      section(`✋ ${words[ui.locale].alsoWaiting(actions)}`, lookupButton(ui.t.button.open, { type: 'proposals' })),
  ],
  row: (ui, queueRow, rights) => queueEntry(ui, queueRow, { withButtons: mayAnswer(rights, queueRow) }),
  table: requestTable,
  customerOf: ({ request }) => request.customer.id,
});
