// The words of `/subs away` and `/subs back`. Both are about the person who types them, and never about a customer.

import { readAbsenceEnd } from '../desk/away/return-day.js';
import { readComingDay } from '../domain/coming-day.js';
import { type CommandDefinition, USAGE } from '../parser/command-definition.js';
import type { Line } from '../parser/line.js';

const I_AM = "i i'm im am i'll will be me my mark as status 나 저 내 제가 ~{입니다,이에,예,이야,임,합니다,했어,해,함}";
const AWAY = 'ooo out-of{,-the}-office vacation holiday on-leave 휴가 연차 출장 자리-비움';

/** The words that may say when, as they were typed. They can span several of the parser's figures. */
function timeIn({ tokens, text }: Line): string {
  const rest = tokens.filter(({ tag }) => tag === 'stray' || tag === 'figure');
  return text
    .slice(rest[0]?.from ?? 0, rest.at(-1)?.to ?? 0)
    .toLowerCase()
    .replace(/에$/, '');
}

export const away: CommandDefinition = {
  name: 'away',
  aliases: ['부재'],
  usage: { en: '[until <day>]', ko: '[<날짜>까지]' },
  help: {
    en: 'Pass your mentions to colleagues, from now until a day',
    ko: '지금부터 복귀 전까지 내 멘션을 동료에게 넘기기',
  },
  words: {
    called: AWAY,
    returns: 'back returning 복귀{,일} 출근',
    change: 'change-the-day 복귀일-변경',
    also: `${I_AM} set 설정 등록 중`,
  },
  read(line) {
    const { today } = line.speaker;
    const typed = timeIn(line);
    if (line.has('customer')) return undefined;
    if (!typed) return line.take('change') || line.isCalled ? { do: 'away' } : undefined;
    const until = line.take('returns') ? `until ${typed}` : line.isCalled && typed;
    if (!until) return undefined;
    const end = readAbsenceEnd(until, today);
    if (end.ok || end.problem !== 'not_a_date') return line.take('stray', 'figure') ? { do: 'away', until } : undefined;
    // A date alone may be the first day, the last day or the day of return, so the form asks.
    const day = line.isLead && /\d/.test(typed) ? readComingDay(typed, today) : undefined;
    if (day?.ok && line.take('stray', 'figure')) return { do: 'away', suggested: day.value };
    return line.isCalled ? { do: 'away' } : undefined;
  },
};

export const back: CommandDefinition = {
  name: 'back',
  aliases: ['복귀'],
  usage: USAGE.none,
  help: { en: 'End your absence now', ko: '부재를 지금 끝내기' },
  words: {
    called: '{away,ooo}-off not-away {cancel,end,clear}-{away,ooo} {부재,휴가}-{해제,취소,종료,끝,복귀}',
    also: `${I_AM} now today 지금 오늘`,
  },
  read: (line) => (line.isCalled && line.leftover.length === 0 ? { do: 'back' } : undefined),
};
