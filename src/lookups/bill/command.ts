import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { lookupCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'bill',
  aliases: ['청구상세', '회차상세'],
  usage: USAGE.who,
  help: { en: 'One bill', ko: '청구 상세' },
  words: {},
  read(line) {
    if (!line.isCalled) return undefined;
    const who = line.requiredTarget();
    return lookupCommand(line.isAnId(who) ? { type: 'bill', id: who } : { type: 'bills', who, statuses: [] });
  },
};
