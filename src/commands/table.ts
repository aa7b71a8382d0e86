// The table of `/subs` commands: the lookups, the kinds of write, and `statement`, `export` and `help`.

import { ACTION_KINDS, type ActionKind } from '../actions/presenters.js';
import type { Query } from '../domain/query.js';
import { clip } from '../domain/text.js';
import type { Locale } from '../i18n/words.js';
import { LOOKUPS } from '../lookups/index.js';
import { targetIn } from '../parser/arguments.js';
import { type CommandDefinition, type Speaker, USAGE } from '../parser/command-definition.js';
import type { Term } from '../parser/lexicon.js';
import { CommandLine } from '../parser/names-first.js';
import { Parser } from '../parser/parse.js';
import { type ParsedWords, periodIn } from '../parser/parsed-words.js';
import { tokensOf } from '../parser/tokens.js';
import type { Prefill } from '../ui/form.js';
import { IDIOMS, INTENTS } from './idioms.js';

/**
 * The values that prefill an action's form. A kind whose offer has a `word` also gets the word that was typed for its
 * command, so that "discount" or "surcharge" can preselect the direction in the `adjust` form.
 */
function prefillFrom(kind: ActionKind, { figures, period, terms }: ParsedWords): Prefill | undefined {
  const isPlainVerb = (word: string) => [kind.verb, ...(kind.aliases ?? [])].includes(word.toLowerCase());
  const called = terms.flatMap(({ command, word }) => (command === kind.verb && !isPlainVerb(word) ? word : []));
  const word = kind.on === 'subscription' && kind.offer?.prefill?.word && clip(called.join(' '), 100);
  const time = period && { [figures?.when ? 'unread' : 'when']: clip(period, 100) };
  const prefill = { ...time, ...figures, ...(word && { word }) };
  return Object.keys(prefill).length > 0 ? prefill : undefined;
}

function commandsFor(kind: ActionKind): CommandDefinition[] {
  const { verb: name, aliases, synonyms, sharedWords = '', style, words } = kind;
  if (!aliases) return [];
  const understands = (term: Term) =>
    sharedWords.split(' ').includes(term.word) || (kind.on === 'request' && (term.kind || term.command === 'requests'));
  return [
    {
      name,
      aliases,
      synonyms,
      usage: USAGE.who,
      help: { en: words.en.help ?? '', ko: words.ko.help ?? '' },
      target: 'one',
      acts: true,
      // "Pause for a month" opens a form. A termination with a period is more likely a question, so it takes no period.
      takesPeriod: kind.on === 'subscription' && style !== 'danger',
      understands,
      read: (parsed) => ({ do: 'act', kind, id: targetIn(parsed), prefill: prefillFrom(kind, parsed) }),
    },
  ];
}

export const COMMANDS: CommandDefinition[] = [
  ...LOOKUPS.flatMap(({ command }) => command ?? []),
  ...ACTION_KINDS.flatMap(commandsFor),
  {
    name: 'statement',
    aliases: ['정산', '월마감'],
    synonyms: '마감 정산서 결산 명세서 월간 보고서 리포트 monthend monthly report',
    usage: USAGE.period,
    help: {
      en: 'The period’s totals, and a CSV of the ledger by direct message',
      ko: '기간 합계와 정산 내역 CSV (DM)',
    },
    takesPeriod: true,
    understands: ({ command }) => command === 'export',
    read: ({ period = 'this month' }, { today }) => ({ do: 'statement', period: periodIn(period, today) }),
  },
  {
    name: 'export',
    aliases: ['내보내기'],
    synonyms: '다운로드 엑셀 csv download',
    usage: USAGE.period,
    help: { en: 'The audit log as a CSV, by direct message', ko: '감사 로그를 CSV로 받기 (DM)' },
    takesPeriod: true,
    understands: ({ command }) => command === 'audit',
    read: ({ period }, { today }) => ({ do: 'export', period: period ? periodIn(period, today) : undefined }),
  },
  {
    name: 'help',
    aliases: ['도움말', '도움', '?'],
    synonyms: '사용법 명령어',
    usage: USAGE.none,
    help: { en: 'This list', ko: '이 도움말' },
    spareWords: 'ignored',
    read: () => ({ do: 'help' }),
  },
];

const parser = new Parser({
  entries: COMMANDS,
  intents: INTENTS,
  idioms: IDIOMS,
  search: (words): Query => ({ type: 'anything', words }),
  askAbout: (words): Query => ({ type: 'customers', words }),
});

/** Prepares text from `/subs` or the Home tab's search box for parsing. Empty text is treated as `help`. */
export function commandLineOf(text: string, speaker: Speaker): CommandLine {
  const tokens = tokensOf(text);
  return new CommandLine(parser, tokens.length > 0 ? tokens : ['help'], speaker);
}

export const commandWord = ({ name, aliases }: CommandDefinition, locale: Locale) =>
  locale === 'ko' ? aliases[0] : name;

export function usageOf(name: string, locale: Locale): string {
  const entry = COMMANDS.find((candidate) => candidate.name === name);
  return ['/subs', entry && commandWord(entry, locale), entry?.usage[locale]].filter(Boolean).join(' ');
}
