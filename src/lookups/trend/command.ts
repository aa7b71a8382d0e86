import { monthStart, shiftMonths } from '../../domain/time.js';
import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import { ALL_TIME, FILE } from '../../parser/vocabulary.js';
import { listCommand } from '../define.js';

const MONTHS = 12;
const SO_MANY_MONTHS = /^\D*\d+ ?(?:months?|개월|달)간?$/i;

export const command: CommandDefinition = {
  name: 'trend',
  aliases: ['추이', 'churn', '해지율'],
  usage: USAGE.period,
  help: { en: 'Revenue and churn by month, and why customers leave', ko: '월별 매출과 해지율, 해지 사유' },
  words: {
    called: `trends {churn,cancellation,cancelation,termination,attrition}-rate{,s} {by,per,each}-month month-by-month over-time
      {churn,cancellation,cancelation,termination}-reasons {,latest-}reasons-for-{leaving,cancelling,canceling}
      why-{,are-,do-,did-}{people,customers,subscribers}-{,are-}{cancel,cancelling,canceling,leave,leaving}
      추세 트렌드 월별 {이탈,해약}{률,율} 해지률 {,최근-}{해지,이탈}-{사유,이유} 왜-{,많이-}{해지,이탈}{,하는지,하나요,할까,해}`,
    file: FILE,
    all: ALL_TIME,
    money: 'revenue sales income collected 매출 수납',
    byProduct: '{by,per}-product {상품,제품}별',
    also: `chart graph monthly new ended cancel{l,}ations how customers subscriptions over-the-whole-period 기간-전체
      신규 종료 해지 이탈 그래프 차트 통계 분석 사람 얼마`,
  },
  read(line) {
    if (!line.isCalled) return undefined;
    // Only churn is split by product, so a line that asks for revenue by product is not answered with it.
    line.oneOf(['money', 'byProduct']);
    const period = line.periodOr(shiftMonths(monthStart(line.speaker.today), 1 - MONTHS));
    // "The last 6 months" are six rows that end with this month, and not seven of which the first is a fragment.
    const isSoManyMonths = line.used.some(({ figure }) => SO_MANY_MONTHS.test(figure?.time ?? ''));
    const first =
      isSoManyMonths && !period.first.endsWith('-01') ? shiftMonths(monthStart(period.first), 1) : period.first;
    return listCommand(line, { type: 'trend', period: { ...period, first } });
  },
};
