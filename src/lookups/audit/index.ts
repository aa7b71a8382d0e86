import { AUDIT } from '../../desk/records/export.js';
import { Queries, type QueryOf } from '../../domain/query.js';
import { idTargetIn, targetIn } from '../../slack/parser/arguments.js';
import { type Bag, periodIn } from '../../slack/parser/bag.js';
import type { Speaker } from '../../slack/parser/entry.js';
import { mention } from '../../ui/markup.js';
import { asking } from '../define.js';
import { listLookup } from '../shared/list.js';
import { load } from './load.js';
import { row } from './view.js';

function readQuery(bag: Bag, speaker: Speaker): QueryOf<'audit'> {
  const period = bag.period === undefined ? undefined : periodIn(bag.period, speaker.today);
  const text = bag.rest.join(' ');
  const isMine = text === '나' || (text === '' && bag.terms.some(({ word }) => /^(?:me|my|내|내가|제)$/i.test(word)));
  const actor = bag.isNamed ? undefined : isMine ? speaker.userId : /^@?([UW][A-Z0-9_]+)$/.exec(text)?.[1];
  if (actor || text === '') return { type: 'audit', actor, period };
  const subjectId = idTargetIn(bag);
  return { type: 'audit', ...(subjectId ? { subjectId } : { who: targetIn(bag) }), period };
}

export const audit = listLookup({
  query: Queries.audit,
  command: {
    name: 'audit',
    aliases: ['감사', '감사로그', '이력'],
    synonyms: '로그 기록 내가 history log',
    usage: { en: '[who, id or @person] [period]', ko: '[고객, ID 또는 @담당자] [기간]' },
    help: { en: 'The audit log', ko: '감사 로그' },
    target: 'optional',
    takesPeriod: true,
    read: (bag, speaker) => asking(readQuery(bag, speaker)),
  },
  load,
  title: ({ t }) => t.list.audit,
  filters: ({ shared }, { actor, subjectId }) => [actor && (shared ? actor : mention(actor)), subjectId],
  row,
  table: () => AUDIT,
  customerOf: ({ customerId }) => customerId,
});
