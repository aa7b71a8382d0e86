// `/subs stats`: the desk's own figures for a period, such as decisions made and waiting times.

import { statsFor } from '../../desk/digest/stats.js';
import { statsSheet } from '../../desk/digest/view.js';
import { healthOf } from '../../desk/health/incidents.js';
import { QUEUE_SOURCES } from '../../desk/health/sources.js';
import { healthWarning } from '../../desk/health/view.js';
import { spanOf } from '../../domain/dates.js';
import { Queries } from '../../domain/query.js';
import { shiftDate } from '../../domain/time.js';
import { USAGE } from '../../parser/command-definition.js';
import { periodIn } from '../../parser/parsed-words.js';
import { present } from '../../ui/blocks.js';
import { lookupCommand, pageLookup } from '../define.js';

export const stats = pageLookup({
  query: Queries.stats,
  command: {
    name: 'stats',
    aliases: ['통계', '현황'],
    synonyms: '실적 집계 statistics summary',
    usage: USAGE.period,
    help: { en: 'Figures for a period', ko: '기간별 통계' },
    takesPeriod: true,
    implied: ({ period, labels }, filters) => Number(period !== undefined && filters.length === 0 && !labels.invoiceId),
    read: ({ period }, { today }) =>
      lookupCommand({
        type: 'stats',
        period: period ? periodIn(period, today) : { first: shiftDate(today, -6), last: today },
      }),
  },
  async load(desk, query) {
    const health = await healthOf(desk);
    return { query, health, figures: await statsFor(desk, spanOf(query.period, desk.settings.TIME_ZONE), health) };
  },
  view(ui, { figures, health }) {
    const { text, blocks } = statsSheet(ui, figures);
    return { text, blocks: present([...blocks, healthWarning(ui, health, [...QUEUE_SOURCES, 'bills', 'sync'])]) };
  },
  customers: () => [],
});
