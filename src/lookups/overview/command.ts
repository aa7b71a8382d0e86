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
    called: `revenue sales income summary dashboard {make,made,earn,earned} 매출 수익 실적 벌었`,
    byProduct: '{,collected-}{by,per}-product {상품,제품}별{,-수납}',
    recurring: 'mrr {,monthly-}recurring-revenue{,-a-month} 월-{반복,정기}-매출',
    all: ALL_TIME,
    also: `${NOW} how-much total money breakdown all-products 얼마 총 총액 현황 ~액`,
  },
  read(line) {
    // Only what was collected is split by product. Recurring revenue is one figure, and is always today's.
    const figure = line.oneOf(['recurring', 'byProduct']);
    const { today } = line.speaker;
    const period =
      figure === 'recurring' && !line.isLead
        ? { first: monthStart(today), last: today }
        : line.periodOr(monthStart(today));
    return line.isCalled || figure ? lookupCommand({ type: 'overview', period }) : undefined;
  },
};
