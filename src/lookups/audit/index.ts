// `/subs audit`: lists entries of the audit log.

import { SUBSCRIPTION_ACTIONS } from '../../actions/presenters.js';
import { AUDIT } from '../../desk/records/export.js';
import { Queries, type QueryOf } from '../../domain/query.js';
import { idTargetIn, targetIn } from '../../parser/arguments.js';
import type { Speaker } from '../../parser/command-definition.js';
import type { Term } from '../../parser/lexicon.js';
import { type ParsedWords, periodIn } from '../../parser/parsed-words.js';
import { mention } from '../../ui/markup.js';
import { lookupCommand } from '../define.js';
import { listLookup } from '../shared/list.js';
import { periodMenu } from '../shared/menus.js';
import { words as listWords } from '../shared/words.js';
import { load } from './load.js';
import { row } from './view.js';
import { words } from './words.js';

/**
 * The kind of write that a typed word names, as an audit filter. Words that also name a kind of request, such as 해지,
 * are left for the other lists.
 */
const loggedKind = ({ command, kind }: Term) =>
  kind ? undefined : SUBSCRIPTION_ACTIONS.find(({ verb }) => verb === command);

function readQuery(parsed: ParsedWords, speaker: Speaker): QueryOf<'audit'> {
  const period = parsed.period === undefined ? undefined : periodIn(parsed.period, speaker.today);
  const text = parsed.rest.join(' ');
  const isMine =
    text === '나' || (text === '' && parsed.terms.some(({ word }) => /^(?:me|my|내|내가|제)$/i.test(word)));
  const actor = parsed.isNamed ? undefined : isMine ? speaker.userId : /^@?([UW][A-Z0-9_]+)$/.exec(text)?.[1];
  const verb = parsed.terms.map(loggedKind).find(Boolean)?.verb;
  if (actor || text === '') return { type: 'audit', actor, verb, period };
  const subjectId = idTargetIn(parsed);
  return { type: 'audit', ...(subjectId ? { subjectId } : { who: targetIn(parsed) }), verb, period };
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
    understands: loggedKind,
    implied: ({ terms }) => (terms.some(loggedKind) && terms.some(({ filler }) => filler === 'listing') ? 5 : 0),
    read: (parsed, speaker) => lookupCommand(readQuery(parsed, speaker)),
  },
  load,
  menus: (ui, query) => [periodMenu(ui, query)],
  title: ({ t }) => t.list.audit,
  filters: ({ shared, locale }, { actor, subjectId, verb }) => [
    SUBSCRIPTION_ACTIONS.find((kind) => kind.verb === verb)?.words[locale].title,
    actor && (shared ? actor : mention(actor)),
    subjectId,
  ],
  empty: ({ locale }) => `${listWords[locale].empty} ${words[locale].auditCovers}`,
  row,
  table: () => AUDIT,
  customerOf: ({ customerId }) => customerId,
});
