import type { CommandDefinition } from '../../parser/command-definition.js';
import { ALL_TIME, FILE, LISTING } from '../../parser/vocabulary.js';
import { listCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'access',
  aliases: ['조회기록', '접근기록'],
  usage: { en: '<who> [period]', ko: '<고객> [기간]' },
  help: { en: 'Who looked at a customer’s data (approvers)', ko: '고객 정보를 조회한 사람 (승인자 전용)' },
  words: {
    called: 'saw looked{,-up} viewed accessed 접속기록 열람 조회-{이력,한,했} 봤 본',
    file: FILE,
    also: `${LISTING} ${ALL_TIME} log data record{,s} 로그`,
  },
  read: (line) =>
    line.isCalled
      ? listCommand(line, { type: 'access', period: line.period(), who: line.requiredTarget() })
      : undefined,
};
