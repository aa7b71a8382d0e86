import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { lookupCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'request',
  aliases: ['요청상세'],
  usage: USAGE.who,
  help: { en: 'One request, with its history', ko: '요청 상세와 처리 이력' },
  words: {},
  read(line) {
    if (!line.isCalled) return undefined;
    const who = line.requiredTarget();
    return lookupCommand(line.isAnId(who) ? { type: 'request', id: who } : { type: 'requests', words: who });
  },
};
