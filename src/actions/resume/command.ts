import type { ActionCommand } from '../define.js';
import { SCHEDULE_WORDS, startIn } from '../shared/command-words.js';

export const command: ActionCommand = {
  aliases: ['재개'],
  words: {
    called: `unpause unfreeze restart reactivate {end,lift,cancel}{,-the}-pause 재시작 다시-시작 {,일시}{정지,중지}{,를}-{해제,취소,풀어,풀기}`,
    also: 'billing deliver{y,ies} 배송',
    ...SCHEDULE_WORDS,
  },
  canWait: true,
  read: (line) => line.isCalled && { prefill: { start: startIn(line) } },
};
