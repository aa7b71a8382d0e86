// `/subs overview`: subscribers, revenue and upcoming bills. Copy this folder to add a page lookup: this file declares
// the command, `load.ts` reads the data, `view.ts` renders it, and `words.ts` has its English and Korean text.

import { Queries } from '../../domain/query.js';
import { USAGE } from '../../parser/command-definition.js';
import { periodIn } from '../../parser/parsed-words.js';
import { lookupCommand, pageLookup } from '../define.js';
import { load } from './load.js';
import { view } from './view.js';

export const overview = pageLookup({
  query: Queries.overview,
  command: {
    name: 'overview',
    aliases: ['요약', 'mrr'],
    synonyms: 'revenue byproduct churn renewals 수익 상품별 이탈 해지율 이탈률 순매출',
    usage: USAGE.period,
    help: { en: 'Subscribers, revenue and what falls due', ko: '구독자, 매출, 결제 예정 요약' },
    takesPeriod: true,
    understands: ({ word }) => /^(?:매출|구독자|실적|subscribers)$/i.test(word),
    read: ({ period }, { today }) =>
      lookupCommand({
        type: 'overview',
        period: period ? periodIn(period, today) : { first: `${today.slice(0, 8)}01`, last: today },
      }),
  },
  load,
  view,
  // The overview shows only totals, so there are no customers to record in the access log.
  customers: () => [],
});
