import { monthStart } from '../../domain/time.js';
import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { ALL_TIME, NOW } from '../../parser/vocabulary.js';
import { lookupCommand } from '../define.js';

export const command: CommandDefinition = {
  name: 'overview',
  aliases: ['요약', 'mrr'],
  usage: USAGE.period,
  help: { en: 'Subscribers, revenue and what falls due', ko: '구독자, 매출, 결제 예정 요약' },
  words: {
    called: `revenue sales income summary dashboard {make,made,earn,earned} {,collected-}{by,per}-product {,monthly-}recurring-revenue{,-a-month}
      매출 수익 실적 {상품,제품}별{,-수납} 월-{반복,정기}-매출 벌었`,
    all: ALL_TIME,
    also: `${NOW} how-much total money breakdown all-products 얼마 총 총액 현황 ~액`,
  },
  read: (line) =>
    line.isCalled
      ? lookupCommand({ type: 'overview', period: line.periodOr(monthStart(line.speaker.today)) })
      : undefined,
};
