// `/subs mine`: the reader's own approvals, proposals, cases and follow-ups.

import { healthOf } from '../../desk/health/incidents.js';
import { QUEUE_SOURCES, queueInDoubt } from '../../desk/health/sources.js';
import { healthWarning } from '../../desk/health/view.js';
import { customersInWork, myWorkOf } from '../../desk/home/my-work.js';
import { myWorkBlocks } from '../../desk/home/my-work-view.js';
import { Queries } from '../../domain/query.js';
import { USAGE } from '../../parser/command-definition.js';
import { actions, lookupButton, renderMessage, section } from '../../ui/blocks.js';
import { bold } from '../../ui/markup.js';
import { lookupCommand, pageLookup } from '../define.js';

/**
 * Rows per section of "My work". Five sections of this many rows stay within Slack's limit of 50 blocks per message.
 */
const SHOWN = 3;

export const mine = pageLookup({
  query: Queries.mine,
  private: true,
  command: {
    name: 'mine',
    aliases: ['내담당', '내업무'],
    synonyms: '할일 todo mywork',
    usage: USAGE.none,
    help: {
      en: 'Your approvals, proposals, cases and follow-ups',
      ko: '내가 승인할 건, 내 제안, 맡은 미납, 오늘 확인할 건',
    },
    takesPeriod: 'today',
    read: () => lookupCommand({ type: 'mine' }),
  },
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
