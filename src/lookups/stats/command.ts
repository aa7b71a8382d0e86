import { shiftDate } from '../../domain/time.js';
import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { ALL_TIME } from '../../parser/vocabulary.js';
import { lookupCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'stats',
  aliases: ['통계', '현황'],
  usage: USAGE.period,
  help: { en: 'The team’s decisions and speed', ko: '처리 건수와 속도' },
  words: {
    called: `{,team-,desk-}statistics team-stats intake decisions approvals rejections {,median-}time-to-decide new-failures
      {접수,처리,승인,거절}-건수 처리-시간{,-중앙값} 신규-결제-실패 집계`,
    all: ALL_TIME,
    also: 'how-many',
  },
  read(line) {
    const isOnlyAPeriod = line.tokens.length === 1 && line.tokens[0]?.figure?.time !== undefined;
    return line.isCalled || isOnlyAPeriod
      ? lookupCommand({ type: 'stats', period: line.periodOr(shiftDate(line.speaker.today, -6)) })
      : undefined;
  },
};
