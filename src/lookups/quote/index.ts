// `/subs quote`: what terminating a subscription today would cost or refund.

import { SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { Queries } from '../../domain/query.js';
import { targetIn } from '../../parser/arguments.js';
import { USAGE } from '../../parser/command-definition.js';
import { lookupCommand, pageLookup } from '../define.js';
import { load } from './load.js';
import { view } from './view.js';

export const quote = pageLookup({
  query: Queries.quote,
  command: {
    name: 'quote',
    aliases: ['견적', '위약금'],
    synonyms: '수수료 해지수수료 환불 환불금 환불액 정산금 얼마 비용 fee penalty refund howmuch estimate',
    usage: USAGE.who,
    help: {
      en: 'What ending a subscription today would cost or refund',
      ko: '오늘 해지하면 낼 금액이나 돌려받을 금액',
    },
    target: 'one',
    // A quote is always for today, so "today" is accepted and any other period is not.
    takesPeriod: 'today',
    understands: ({ kind, command }) =>
      kind === 'termination' || SUBSCRIPTION_ACTIONS.some(({ verb, needs }) => verb === command && needs === 'quote'),
    read: (parsed) => lookupCommand({ type: 'quote', id: targetIn(parsed) }),
  },
  load,
  view,
  customers: ({ subscription }) => [subscription.customer.id],
});
