// `/subs customer`: searches for customers by name, email or phone. A single match opens that customer's page.

import { Queries } from '../../domain/query.js';
import { targetIn } from '../../parser/arguments.js';
import { oneLine } from '../../ui/format.js';
import { lookupCommand } from '../define.js';
import { listLookup } from '../shared/list.js';
import { load } from './load.js';
import { row, table } from './view.js';

export const customers = listLookup({
  query: Queries.customers,
  command: {
    name: 'customer',
    aliases: ['고객', '회원', 'customers'],
    synonyms: '결제일 해지일 만료일 재개일 가입일 메모 연락처 전화번호 이메일 약정 notes note',
    usage: { en: '<name, email or phone>', ko: '<이름, 이메일, 전화번호>' },
    help: { en: 'One page for a customer, with notes', ko: '고객의 구독, 미납, 요청, 메모를 한 화면에' },
    target: 'one',
    spareWords: 'all_text',
    read: (parsed) => lookupCommand({ type: 'customers', words: parsed.rest.join(' ') || targetIn(parsed) }),
  },
  load,
  title: ({ t }) => t.list.customers,
  filters: (_, { words }) => [`“${oneLine(words)}”`],
  row,
  table,
  customerOf: ({ customer }) => customer.id,
});
