import { distance } from 'fastest-levenshtein';
import { KINDS, type Kind } from '../../actions/faces.js';
import type { Period } from '../../domain/dates.js';
import type { Query } from '../../domain/query.js';
import { shiftDate } from '../../domain/time.js';
import type { Locale } from '../../i18n/index.js';
import { catalogues } from '../../i18n/index.js';
import { wordFor } from '../../ui/format.js';
import {
  auditQuery,
  billsQuery,
  Misread,
  type Mistake,
  noArguments,
  oneId,
  periodIn,
  requestsQuery,
  type Speaker,
  someWords,
  subscriptionsQuery,
} from './arguments.js';
import { folded, MAX_COMMAND_LENGTH, tokensOf } from './tokens.js';
import { Vocabulary, type Words } from './vocabulary.js';

export type { Mistake };
export type CommandName = string;

export type Command =
  | { do: 'help' }
  | { do: 'lookup'; query: Query; nearMiss?: CommandName }
  | { do: 'act'; kind: Kind; id: string }
  | { do: 'export'; period?: Period }
  | { do: 'explain'; mistake: Mistake; name?: CommandName };

interface Entry {
  name: CommandName;
  /** The Korean word first. */
  aliases: [string, ...string[]];
  usage: Record<Locale, string>;
  read(tokens: string[], speaker: Speaker): Command;
}

const lookup = (query: Query): Command => ({ do: 'lookup', query });
const NONE = { en: '', ko: '' };
const SUBSCRIPTION = { en: '<id>', ko: '<구독 ID>' };
const PERIOD = { en: '[period]', ko: '[기간]' };

const REQUEST = { en: '<request id>', ko: '<요청 ID>' };

function entryFor(kind: Kind): Entry[] {
  const { verb: name, aliases } = kind;
  const usage = kind.on === 'request' ? REQUEST : SUBSCRIPTION;
  return aliases ? [{ name, aliases, usage, read: (tokens) => ({ do: 'act', kind, id: oneId(tokens) }) }] : [];
}

export const COMMANDS: Entry[] = [
  {
    name: 'pending',
    aliases: ['대기', '대기목록', 'queue'],
    usage: NONE,
    read(tokens) {
      noArguments(tokens);
      return lookup({ type: 'pending' });
    },
  },
  {
    name: 'requests',
    aliases: ['요청', '요청목록', '신청'],
    usage: { en: '[kind] [status] [words]', ko: '[유형] [상태] [검색어]' },
    read: (tokens) => lookup(requestsQuery(tokens)),
  },
  {
    name: 'request',
    aliases: ['요청상세'],
    usage: { en: '<id>', ko: '<요청 ID>' },
    read: (tokens) => lookup({ type: 'request', id: oneId(tokens) }),
  },
  {
    name: 'list',
    aliases: ['목록', '구독목록', 'subscriptions'],
    usage: { en: '[status] [user:<id>] [order:<id>]', ko: '[상태] [고객:<ID>] [주문:<ID>]' },
    read: (tokens) => lookup(subscriptionsQuery(tokens)),
  },
  {
    name: 'show',
    aliases: ['보기', '구독', '상세', '조회', 'subscription'],
    usage: SUBSCRIPTION,
    read: (tokens) => lookup({ type: 'subscription', id: oneId(tokens) }),
  },
  {
    name: 'bills',
    aliases: ['청구', '청구목록', '회차'],
    usage: { en: '[subscription id] [status…] [invoice:<id>]', ko: '[구독 ID] [상태…] [청구서:<ID>]' },
    read: (tokens) => lookup(billsQuery(tokens)),
  },
  {
    name: 'bill',
    aliases: ['청구상세', '회차상세'],
    usage: { en: '<id>', ko: '<청구 ID>' },
    read: (tokens) => lookup({ type: 'bill', id: oneId(tokens) }),
  },
  {
    name: 'customer',
    aliases: ['고객', '회원', 'customers'],
    usage: { en: '<name, email or phone>', ko: '<이름, 이메일, 전화번호>' },
    read: (tokens) => lookup({ type: 'customers', words: someWords(tokens) }),
  },
  ...KINDS.flatMap(entryFor),
  {
    name: 'stats',
    aliases: ['통계', '현황'],
    usage: PERIOD,
    read: (tokens, { today }) =>
      lookup({ type: 'stats', period: periodIn(tokens, today) ?? { first: shiftDate(today, -6), last: today } }),
  },
  {
    name: 'audit',
    aliases: ['감사', '감사로그', '이력'],
    usage: { en: '[id or person] [period]', ko: '[ID 또는 @사람] [기간]' },
    read: (tokens, speaker) => lookup(auditQuery(tokens, speaker)),
  },
  {
    name: 'export',
    aliases: ['내보내기'],
    usage: PERIOD,
    read: (tokens, { today }) => ({ do: 'export', period: periodIn(tokens, today) }),
  },
  { name: 'help', aliases: ['도움말', '도움', '?'], usage: NONE, read: () => ({ do: 'help' }) },
];

const wordsOf = ({ name, aliases }: Entry): Words => [name, ...aliases];
const entries = new Vocabulary(COMMANDS.map((entry) => [entry, wordsOf(entry)]));

export function usageOf(name: CommandName, locale: Locale): string {
  const entry = COMMANDS.find((candidate) => candidate.name === name);
  return ['/subs', locale === 'ko' ? entry?.aliases[0] : name, entry?.usage[locale]].filter(Boolean).join(' ');
}

export const helpOf = (name: CommandName, locale: Locale) =>
  KINDS.find(({ verb }) => verb === name)?.words[locale].help ?? wordFor(catalogues[locale].command.help, name) ?? '';

/** The one reader of `/subs` text, and of the Home tab's search box. It never throws. */
export function parseCommand(text: string, speaker: Speaker): Command {
  if (text.length > MAX_COMMAND_LENGTH) return { do: 'explain', mistake: { problem: 'too_long' } };
  const tokens = tokensOf(text);
  const [first] = tokens;
  if (first === undefined) return { do: 'help' };
  const entry = entries.take(tokens);
  if (!entry) return { do: 'lookup', query: { type: 'anything', words: tokens.join(' ') }, nearMiss: nearestTo(first) };
  try {
    return entry.read(tokens, speaker);
  } catch (error) {
    if (!(error instanceof Misread)) throw error;
    return { do: 'explain', mistake: error.mistake, name: entry.name };
  }
}

/** Hangul is compared letter by letter (ㄷㅐㄱㅣ), as that is how it is mistyped. */
function nearestTo(word: string): CommandName | undefined {
  const typed = folded(word).normalize('NFD');
  const swaps = [...typed].map(
    (_, at) => typed.slice(0, at) + typed.charAt(at + 1) + typed.charAt(at) + typed.slice(at + 2),
  );
  const scored = COMMANDS.flatMap((entry) =>
    wordsOf(entry).map((known) => {
      const letters = known.normalize('NFD');
      const edits = swaps.includes(letters) ? 1 : distance(typed, letters);
      return { name: entry.name, edits, close: letters.length >= 4 && edits <= (letters.length >= 7 ? 2 : 1) };
    }),
  );
  return scored.filter(({ close }) => close).sort((a, b) => a.edits - b.edits)[0]?.name;
}
