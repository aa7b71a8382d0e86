// The table of `/subs` commands: the lookups, the kinds of write, and a few of the desk's own, such as `help`.

import { ACTION_KINDS, type ActionKind } from '../actions/presenters.js';
import { monthStart } from '../domain/time.js';
import type { Locale } from '../i18n/words.js';
import { LOOKUPS } from '../lookups/index.js';
import { type CommandDefinition, USAGE } from '../parser/command-definition.js';
import { Lexicon } from '../parser/lexicon.js';
import { Scan } from '../parser/scan.js';
import { ALL_TIME, ASKING, CONTRACT, FILE } from '../parser/vocabulary.js';
import { away, back } from './away.js';
import { note, remind } from './notes.js';

/** Words that add nothing to an order. An action takes effect today unless it is given a date, so it may say so. */
const ORDERING = `${CONTRACT} give offer apply add put set make do go-ahead-and wants-to with to now right-now {,from-}today immediately effective him them
  접수 지금 바로 즉시 오늘{,부터,자} 적용 넣어 걸어 원함 희망 {,하고-}싶{어,대,다고} ~{한대,하신대}`;

const commandFor = ({ verb, command, words }: ActionKind): CommandDefinition => ({
  name: verb,
  aliases: command.aliases,
  usage: USAGE.who,
  help: { en: words.en.help, ko: words.ko.help },
  words: {
    because: 'because{,-of} due-to reason 사유 이유',
    ...command.words,
    also: `${ORDERING} ${command.words.also ?? ''}`,
  },
  read(line) {
    // A question asks for the reason, and does not give one.
    const reason = line.isQuestion ? undefined : (command.reason?.(line) ?? line.reason());
    const asked = command.read(line);
    if (!asked) return undefined;
    const prefill = { ...asked.prefill, reason };
    return { do: 'act', verb, ...asked, prefill, product: line.product(), who: line.requiredTarget() };
  },
});

const statement: CommandDefinition = {
  name: 'statement',
  aliases: ['정산', '월마감'],
  usage: USAGE.period,
  help: { en: 'The period’s totals, and a CSV of the ledger by direct message', ko: '기간 합계와 정산 내역 CSV (DM)' },
  words: {
    called: 'month-end{,-close} ledger settlement 마감 정산서 결산',
    label: `fee{,s}-{charged,waived,quoted} waived-fees termination-{refunds,fees} final-amounts{,-net} first-payments set-up-fees
      buy-out-payments adjustments-net {,unpaid-bills-}written-off write-offs debt-movements newly-failed recovered opening closing given-up waiting-for-bootpay
      {부과,산정,감면한,면제한}-{수수료,위약금} {위약금,수수료}-{면제,감면,수입} 해지-환불액 정산-금액-합계 첫-회차-결제 설치비 인수-대금 조정-합계 대손 미납-증감 신규-미납 회수 기초 기말 부트페이-응답-대기`,
    all: ALL_TIME,
    file: FILE,
    also: `${ASKING} report send{,-me} how-much total 내역 자료 얼마 얼마나 총 총액 금액 해준 해줬 ~액`,
  },
  read(line) {
    const hasFile = line.take('file') || line.isCalled;
    const period = line.periodOr(monthStart(line.speaker.today));
    return line.take('label') || line.isCalled ? { do: 'statement', period, hasFile } : undefined;
  },
};

const exportLog: CommandDefinition = {
  name: 'export',
  aliases: ['내보내기'],
  usage: USAGE.period,
  help: { en: 'The audit log as a CSV, by direct message', ko: '감사 로그를 CSV로 받기 (DM)' },
  words: { all: ALL_TIME, also: 'audit log csv 감사 로그' },
  read: (line) => (line.isCalled ? { do: 'export', period: line.period() } : undefined),
};

const help: CommandDefinition = {
  name: 'help',
  aliases: ['도움말', '도움', '?'],
  usage: USAGE.none,
  help: { en: 'What you can type', ko: '입력할 수 있는 명령 안내' },
  words: {
    called:
      'commands what-can-{you,i,this}-do how-{do-i,to}-use{,-this} 사용법 명령어 뭐-할-수-있어 어떻게-{써,쓰는,사용해}',
    also: `${ASKING} this 이거`,
  },
  read(line) {
    if (line.isLead) line.take(...line.tokens.map(({ tag }) => tag));
    return line.isLead || line.tokens.some(({ tag, text }) => tag === 'called' && text !== '?')
      ? { do: 'help' }
      : undefined;
  },
};

const lookups = LOOKUPS.flatMap(({ command }) => command ?? []);
const writes = ACTION_KINDS.map(commandFor);

/** Every command, in the order of help. */
export const COMMANDS = [...lookups, ...writes, note, remind, away, back, statement, exportLog, help];

/** An order comes before a lookup that knows the same words: `홍길동 해지` opens a form, and not the customer's page. */
const PRECEDENCE = [...writes, note, remind, exportLog, ...lookups, away, back, statement, help];
let lexicon: Lexicon | undefined;

/** Prepares text from `/subs` or Home's search box for parsing. The words are indexed when they are first needed. */
export function scanOf(text: string): Scan {
  lexicon ??= new Lexicon(PRECEDENCE);
  return new Scan(lexicon, text);
}

export const commandWord = ({ name, aliases }: CommandDefinition, locale: Locale) =>
  locale === 'ko' ? aliases[0] : name;

export const usageOf = (entry: CommandDefinition, locale: Locale) =>
  `/subs ${commandWord(entry, locale)} ${entry.usage[locale]}`.trim();
