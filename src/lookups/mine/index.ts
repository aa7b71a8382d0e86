// `/subs mine`: the reader's own approvals, proposals, cases and follow-ups.

import { healthOf } from '../../desk/health/incidents.js';
import { QUEUE_SOURCES, queueInDoubt } from '../../desk/health/sources.js';
import { healthWarning } from '../../desk/health/view.js';
import { customersInWork, myWorkOf } from '../../desk/home/my-work.js';
import { myWorkBlocks } from '../../desk/home/my-work-view.js';
import { Queries } from '../../domain/query.js';
import { actions, lookupButton, renderMessage, section } from '../../ui/blocks.js';
import { bold } from '../../ui/markup.js';
import { pageLookup } from '../define.js';
import { command } from './command.js';

/**
 * Rows per section of "My work". Five sections of this many rows stay within Slack's limit of 50 blocks per message.
 */
const SHOWN = 3;

export const mine = pageLookup({
  query: Queries.mine,
  private: true,
  command,
  load: async (desk, query, reader) => ({
    query,
    work: await myWorkOf(desk, reader, SHOWN),
    health: await healthOf(desk),
  }),
  view: (ui, { work, health }) =>
    renderMessage(ui.t.label.myWork, [
      section(bold(ui.t.label.myWork)),
      healthWarning(ui, health, QUEUE_SOURCES),
      ...myWorkBlocks(ui, work, !queueInDoubt(health)),
      !work.canDecide && work.queue.total > 0 && actions(lookupButton(ui.t.button.queue, { type: 'pending' })),
    ]),
  customers: ({ work }) => customersInWork(work),
});
