import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { LISTING, NOW } from '../../parser/vocabulary.js';
import { lookupCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'proposals',
  aliases: ['제안', '2차승인'],
  usage: USAGE.none,
  help: { en: 'What waits for an approval or a check', ko: '승인이나 확인을 기다리는 작업' },
  words: {
    called: `proposal {second,2nd}-{approval,approvals,approver,sign-off} waiting-for-an-approval{,-or-a-check} need-a-person
      unconfirmed{,-operations} {2차,이차,추가}-{승인,결재} 승인확인을-기다리는-작업 확인-필요 반영-여부-미확인`,
    also: `${LISTING} ${NOW} all open pending waiting awaiting need{,s,ing} request{,s} 대기 필요 기다리는 요청`,
  },
  read: (line) => (line.isCalled ? lookupCommand({ type: 'proposals' }) : undefined),
};
