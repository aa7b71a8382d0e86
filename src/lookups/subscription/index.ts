// `/subs show`: the page for one subscription, with its latest bills and its action buttons.

import { Queries } from '../../domain/query.js';
import { targetIn } from '../../parser/arguments.js';
import { USAGE } from '../../parser/command-definition.js';
import { lookupCommand, pageLookup } from '../define.js';
import { load } from './load.js';
import { view } from './view.js';

export const subscription = pageLookup({
  query: Queries.subscription,
  command: {
    name: 'show',
    aliases: ['보기', '구독', '상세', '조회', 'subscription'],
    usage: USAGE.who,
    help: { en: 'One subscription, with its bills and actions', ko: '구독 상세, 최근 청구, 관리 버튼' },
    target: 'one',
    read: (parsed) => lookupCommand({ type: 'subscription', id: targetIn(parsed) }),
  },
  load,
  view,
  customers: (file) => [file.subscription.customer.id],
});
