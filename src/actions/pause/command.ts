import { isPeriodEnd, readDayAfter, readStartDay } from '../../domain/coming-day.js';
import type { Prefill } from '../../ui/form.js';
import type { ActionCommand } from '../define.js';

/** Divides a range such as "from 5 Jan to 28 Feb" or 1/5~2/28 into its start and its end. */
const RANGE = /^(?:(.+?부터) ?(.+까지)|(.+?) ((?:until|till|through|to) .+)|(.+?) ?(?:~|\.\.) ?(.+?)(?:까지)?)$/i;

/** Reads a pause's start, its end, or both from one phrase. */
function datesIn(text: string, today: string): Prefill | undefined {
  const [, koreanStart, koreanEnd, englishStart, englishEnd, first, last] = RANGE.exec(text) ?? [];
  const [start, when = ''] = [koreanStart ?? englishStart ?? first, koreanEnd ?? englishEnd ?? `${last}까지`];
  const isStart = (words: string) => isPeriodEnd(words) || readStartDay(words, today) !== undefined;
  // A length is left out here, since the line's own figures know it.
  const isEnd = (words: string) =>
    /^(?:until|till|through|to) |까지$/i.test(words) && readDayAfter(words, today, today);
  if (start && isStart(start) && isEnd(when)) return { start, when };
  return isStart(text) ? { start: text } : isEnd(text) ? { when: text } : undefined;
}

export const command: ActionCommand = {
  aliases: ['일시정지', '정지'],
  words: {
    called: 'suspend freeze hold on-hold 일시중지 중지 홀딩 멈춰 쉬{기,고,겠,게,어} 쉰다 쉴',
    also: 'billing deliver{y,ies} 배송 schedule 예약',
  },
  canWait: true,
  read(line) {
    if (!line.isCalled) return false;
    const dates = line.phrase((text) => datesIn(text, line.speaker.today));
    return { prefill: dates?.when ? dates : { ...dates, length: line.figure('length') } };
  },
};
