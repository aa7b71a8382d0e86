// `/subs stats`: how much the team decided in a period, and how fast.

import { Queries } from '../../domain/query.js';
import { shiftDate } from '../../domain/time.js';
import { USAGE } from '../../parser/command-definition.js';
import { periodIn } from '../../parser/parsed-words.js';
import { lookupCommand, pageLookup } from '../define.js';
import { load } from './load.js';
import { view } from './view.js';

export const stats = pageLookup({
  query: Queries.stats,
  command: {
    name: 'stats',
    aliases: ['통계', '현황'],
    synonyms: '실적 집계 statistics summary',
    usage: USAGE.period,
    help: { en: 'The team’s decisions and speed', ko: '처리 건수와 속도' },
    takesPeriod: true,
    implied: ({ period, labels }, filters) => Number(period !== undefined && filters.length === 0 && !labels.invoiceId),
    read: ({ period }, { today }) =>
      lookupCommand({
        type: 'stats',
        period: period ? periodIn(period, today) : { first: shiftDate(today, -6), last: today },
      }),
  },
  load,
  view,
  customers: () => [],
});
