import { KINDS, type Kind } from '../../actions/faces.js';
import type { Period } from '../../domain/dates.js';
import type { Query } from '../../domain/query.js';
import { shiftDate } from '../../domain/time.js';
import { catalogues, type Locale } from '../../i18n/index.js';
import { wordFor } from '../../ui/format.js';
import {
  auditQuery,
  billsQuery,
  isLikeAnId,
  listPeriod,
  requestsQuery,
  type Speaker,
  subscriptionsQuery,
  targetIn,
} from './arguments.js';
import { type Bag, type Mistake, periodIn } from './bag.js';
import type { Term } from './lexicon.js';

export type { Mistake };
export type CommandName = string;

export type Command =
  | { do: 'help' }
  | { do: 'lookup'; query: Query; nearMiss?: CommandName }
  /** `id` may also be a name, an email or a phone number. */
  | { do: 'act'; kind: Kind; id: string }
  | { do: 'export'; period?: Period }
  | { do: 'statement'; period: Period }
  | { do: 'explain'; mistake: Mistake; name?: CommandName };

export interface Entry {
  name: CommandName;
  /** The Korean word first. */
  aliases: [string, ...string[]];
  /** Understood too, and not worth a place in the manual. */
  synonyms?: string;
  usage: Record<Locale, string>;
  /** Whether it is about someone or something: `one` needs that, and takes nothing else. */
  target?: 'one' | 'optional';
  takesPeriod?: boolean;
  /** It opens a form. */
  acts?: boolean;
  /** The words that it has a use for, besides its own. */
  understands?(term: Term): unknown;
  read(bag: Bag, speaker: Speaker): Command;
}

const lookup = (query: Query): Command => ({ do: 'lookup', query });
const NONE = { en: '', ko: '' };
const WHO = { en: '<who or id>', ko: '<고객 또는 ID>' };
const PERIOD = { en: '[period]', ko: '[기간]' };
const LIST = { target: 'optional', takesPeriod: true } as const;

function entryFor(kind: Kind): Entry[] {
  const { verb: name, aliases, synonyms, goesWith = '', style } = kind;
  if (!aliases) return [];
  const understands = (term: Term) =>
    goesWith.split(' ').includes(term.word) || (kind.on === 'request' && (term.kind || term.command === 'requests'));
  // "Pause for a month" can open its form. A period beside a termination is more likely a question.
  const takesPeriod = kind.on === 'contract' && style !== 'danger';
  return [
    {
      name,
      aliases,
      synonyms,
      usage: WHO,
      target: 'one',
      acts: true,
      takesPeriod,
      understands,
      read: (bag) => ({ do: 'act', kind, id: targetIn(bag) }),
    },
  ];
}

const oneRecord = (type: 'subscription' | 'quote') => (bag: Bag) => lookup({ type, id: targetIn(bag) });

export const COMMANDS: Entry[] = [
  {
    name: 'pending',
    aliases: ['대기', '대기목록', 'queue'],
    synonyms: '대기중 승인할 처리할 승인대기 처리대기 미처리 대기열 할일 waiting todo',
    usage: NONE,
    read: () => lookup({ type: 'pending' }),
  },
  {
    name: 'unpaid',
    aliases: ['미납', '연체', 'overdue'],
    synonyms:
      "미결제 미수 미수금 체납 미납금 미납액 outstanding arrears owes owing 안된 안됨 안됐 안낸 안한 못낸 못한 not hasn't haven't didn't",
    usage: NONE,
    understands: ({ command, bill }) => command === 'bills' || bill === 'paid',
    read: () => lookup({ type: 'unpaid' }),
  },
  {
    name: 'requests',
    aliases: ['요청', '요청목록', '신청'],
    synonyms: '접수',
    usage: { en: '[kind] [status] [who] [period]', ko: '[유형] [상태] [고객] [기간]' },
    ...LIST,
    understands: ({ kind, request, command }) => kind || request || command === 'request',
    read: (bag, speaker) => lookup(requestsQuery(bag, speaker)),
  },
  {
    name: 'request',
    aliases: ['요청상세'],
    usage: WHO,
    target: 'one',
    read: (bag, speaker) =>
      lookup(isLikeAnId(targetIn(bag)) ? { type: 'request', id: targetIn(bag) } : requestsQuery(bag, speaker)),
  },
  {
    name: 'list',
    aliases: ['목록', '구독목록', 'subscriptions'],
    synonyms: '구독자 subscribers',
    usage: { en: '[status] [who] [period] [order:<id>]', ko: '[상태] [고객] [기간] [주문:<ID>]' },
    ...LIST,
    understands: ({ subscription, kind }) => subscription || kind === 'signup',
    read: (bag, speaker) => lookup(subscriptionsQuery(bag, speaker)),
  },
  {
    name: 'show',
    aliases: ['보기', '구독', '상세', '조회', 'subscription'],
    usage: WHO,
    target: 'one',
    read: oneRecord('subscription'),
  },
  {
    name: 'quote',
    aliases: ['견적', '위약금'],
    synonyms: '수수료 해지수수료 환불 환불금 환불액 정산금 얼마 비용 fee penalty refund howmuch estimate',
    usage: WHO,
    target: 'one',
    understands: ({ kind, command }) => kind === 'termination' || command === 'terminate',
    read: oneRecord('quote'),
  },
  {
    name: 'bills',
    aliases: ['청구', '청구목록', '회차'],
    synonyms: '결제 납부 청구서 입금 요금 payments payment invoices billing charges',
    usage: { en: '[status…] [who or id] [period] [invoice:<id>]', ko: '[상태…] [고객 또는 ID] [기간] [청구서:<ID>]' },
    ...LIST,
    understands: ({ bill, command, word }) =>
      bill || command === 'unpaid' || command === 'bill' || word === '얼마' || word === '이전',
    read: (bag, speaker) => lookup(billsQuery(bag, speaker)),
  },
  {
    name: 'bill',
    aliases: ['청구상세', '회차상세'],
    usage: WHO,
    target: 'one',
    read: (bag, speaker) =>
      lookup(isLikeAnId(targetIn(bag)) ? { type: 'bill', id: targetIn(bag) } : billsQuery(bag, speaker)),
  },
  {
    name: 'customer',
    aliases: ['고객', '회원', 'customers'],
    synonyms: '결제일 해지일 만료일 재개일 가입일 메모 연락처 전화번호 이메일 notes note',
    usage: { en: '<name, email or phone>', ko: '<이름, 이메일, 전화번호>' },
    target: 'one',
    read: (bag) => lookup({ type: 'customers', words: bag.rest.join(' ') || targetIn(bag) }),
  },
  ...KINDS.flatMap(entryFor),
  {
    name: 'stats',
    aliases: ['통계', '현황'],
    synonyms: '실적 요약 집계 statistics summary',
    usage: PERIOD,
    takesPeriod: true,
    read: ({ period }, { today }) =>
      lookup({
        type: 'stats',
        period: period ? periodIn(period, today) : { first: shiftDate(today, -6), last: today },
      }),
  },
  {
    name: 'statement',
    aliases: ['정산', '월마감'],
    synonyms: '마감 정산서 결산 monthend',
    usage: PERIOD,
    takesPeriod: true,
    understands: ({ command }) => command === 'export',
    read: ({ period = 'this month' }, { today }) => ({ do: 'statement', period: periodIn(period, today) }),
  },
  {
    name: 'access',
    aliases: ['조회기록', '접근기록'],
    synonyms: '접속기록 열람 조회이력 조회한 조회했어 봤어 봤 본 saw looked viewed accessed',
    usage: { en: '<who> [period]', ko: '<고객> [기간]' },
    ...LIST,
    understands: ({ command }) => command === 'audit',
    read: (bag, speaker) => lookup({ type: 'access', who: targetIn(bag), period: listPeriod(bag, speaker) }),
  },
  {
    name: 'audit',
    aliases: ['감사', '감사로그', '이력'],
    synonyms: '로그 기록 내가 history log',
    usage: { en: '[who, id or @person] [period]', ko: '[고객, ID 또는 @담당자] [기간]' },
    ...LIST,
    read: (bag, speaker) => lookup(auditQuery(bag, speaker)),
  },
  {
    name: 'export',
    aliases: ['내보내기'],
    synonyms: '다운로드 엑셀 csv download',
    usage: PERIOD,
    takesPeriod: true,
    understands: ({ command }) => command === 'audit',
    read: ({ period }, { today }) => ({ do: 'export', period: period ? periodIn(period, today) : undefined }),
  },
  {
    name: 'help',
    aliases: ['도움말', '도움', '?'],
    synonyms: '사용법 명령어',
    usage: NONE,
    read: () => ({ do: 'help' }),
  },
];

export function usageOf(name: CommandName, locale: Locale): string {
  const entry = COMMANDS.find((candidate) => candidate.name === name);
  return ['/subs', locale === 'ko' ? entry?.aliases[0] : name, entry?.usage[locale]].filter(Boolean).join(' ');
}

export const helpOf = (name: CommandName, locale: Locale) =>
  KINDS.find(({ verb }) => verb === name)?.words[locale].help ?? wordFor(catalogues[locale].command.help, name) ?? '';
