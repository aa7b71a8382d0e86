import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { NOW } from '../../parser/vocabulary.js';
import { lookupCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'quote',
  aliases: ['견적', '위약금'],
  usage: USAGE.who,
  help: { en: 'What ending a subscription today would cost or refund', ko: '오늘 해지하면 낼 금액이나 돌려받을 금액' },
  words: {
    called: 'penalty etf 수수료 {해지,위약}-{수수료,비용,금} 환불{금,액,-금액,-얼마,-예상} 돌려받{을,는,아}',
    ending:
      'cancel{,s,led,ling,ing,lation,ation} terminat{e,es,ed,ing,ion} end{,s,ing} leave{,s} quit{,s} exit get-out 해지 해약 중도해지 그만두 탈퇴',
    cost: 'how-much cost{,s} fee{,s} charge pay owe price estimate refund get-back 얼마 얼마나 금액 비용 정산{,금} 내야 낼 나와 나오 환불',
    also: `${NOW} today to if would will early he she they it 오늘 당장 바로 예상 계산 시 경우 할-{때,경우} 돈 ~{면,하면,으면}`,
  },
  read(line) {
    const isQuote = line.isCalled || (line.has('ending') && line.has('cost'));
    line.take('ending', 'cost');
    return isQuote ? lookupCommand({ type: 'quote', product: line.product(), id: line.requiredTarget() }) : undefined;
  },
};
