import type { CommandDefinition } from '../../parser/command-definition.js';
import { FILE, LISTING, NOW, REQUEST_KINDS } from '../../parser/vocabulary.js';
import { listCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'scheduled',
  aliases: ['예약'],
  usage: { en: '[kind] [period] [who]', ko: '[유형] [기간] [고객]' },
  help: { en: 'Terminations, pauses and resumptions with a date', ko: '예약된 해지, 일시정지, 재개' },
  words: {
    called: 'scheduled-change{,s} planned{,-changes} unschedule 예약된{,-변경}',
    termination: 'termination{,s} cancel{l,}ation{,s} ending{,s} 해지 해약',
    pause: REQUEST_KINDS.pause,
    resume: `${REQUEST_KINDS.resume} resumption{,s}`,
    file: FILE,
    // "Cancel" and "change" also open this list, because a scheduled change is cancelled or moved by the buttons on its
    // row.
    also: `${LISTING} ${NOW} all change{,s} cancel undo 변경 취소 철회 전체`,
  },
  read(line) {
    if (!line.isCalled) return undefined;
    const kind = line.oneOf(['termination', 'pause', 'resume'] as const);
    const period = line.comingPeriod(90);
    return listCommand(line, {
      type: 'scheduled',
      kind,
      period,
      who: line.target(),
    });
  },
};
