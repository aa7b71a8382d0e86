import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { lookupCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'show',
  aliases: ['보기', '구독', '상세', '조회', 'subscription'],
  usage: USAGE.who,
  help: { en: 'One subscription, with its bills and actions', ko: '구독 상세, 최근 청구, 관리 버튼' },
  words: {
    called: 'start{,ed,-date} began sign-up{,-date} join{,ed} {가입,시작,계약}-{일,날짜} 언제-{가입,시작}',
    also: 'me when 언제',
  },
  read: (line) =>
    line.isCalled
      ? lookupCommand({ type: 'subscription', product: line.product(), id: line.requiredTarget() })
      : undefined,
};
