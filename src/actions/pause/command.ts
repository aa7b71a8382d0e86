import { isPeriodEnd, readDayAfter, readStartDay } from '../../domain/coming-day.js';
import { readComingPeriod } from '../../domain/periods.js';
import type { Prefill } from '../../ui/form.js';
import type { ActionCommand } from '../define.js';
import { SCHEDULE_WORDS } from '../shared/command-words.js';

/** Divides a range such as "from 5 Jan to 28 Feb" or 1/5~2/28 into its start and its end. */
const RANGE =
  /^(?:(.+?부터) ?(.+까지)|(.+?) ((?:until|till|through|to) .+)|(?:between )?(.+?)(?: ?(?:~|\.\.) ?| (?:[-–]|and) )(.+?)(?:까지)?)$/i;

/** Reads a pause's start, its end, or both from one phrase. */
function datesIn(text: string, today: string): Prefill | undefined {
  const [, koreanStart, koreanEnd, englishStart, englishEnd, first, last] = RANGE.exec(text) ?? [];
  const [start, when = ''] = [koreanStart ?? englishStart ?? first, koreanEnd ?? englishEnd ?? `through ${last}`];
  const isStart = (words: string) => isPeriodEnd(words) || readStartDay(words, today) !== undefined;
  // A duration such as "2 months" is not matched here, because `line.figure('length')` reads it.
  const isEnd = (words: string) =>
    /^(?:until|till|through|to) |까지$/i.test(words) && readDayAfter(words, today, today);
  if (start && isStart(start) && isEnd(when)) return { start, when };
  return isStart(text) ? { start: text } : isEnd(text) ? { when: text } : undefined;
}

/** Reads a whole coming period, such as "next month" or "Jan 10-24", as a pause from its first day through its last. */
function periodIn(text: string, today: string): Prefill | undefined {
  const [, named] =
    /^(?:(?:for|during) )?((?:next |다음|담달).*|[a-z]+ \d\d? ?[-–] ?\d\d?)$/i.exec(text) ??
    /^(?:for|during) ([a-z]+)$/i.exec(text) ??
    [];
  const period = named && readComingPeriod(named, today);
  return period && period.first > today ? { start: period.first, when: `through ${period.last}` } : undefined;
}

export const command: ActionCommand = {
  aliases: ['일시정지', '정지'],
  words: {
    called: 'suspend freeze hold on-hold 일시중지 중지 홀딩 멈춰 쉬{기,고,겠,게,어} 쉰다 쉴',
    also: 'billing deliver{y,ies} 배송',
    ...SCHEDULE_WORDS,
  },
  canWait: true,
  read(line) {
    if (!line.isCalled) return false;
    const { today } = line.speaker;
    const dates = line.phrase((text) => datesIn(text, today) ?? periodIn(text, today));
    const start = line.take('later') && !dates ? '' : dates?.start;
    return { prefill: { start, when: dates?.when, length: dates?.when ? undefined : line.figure('length') } };
  },
};
