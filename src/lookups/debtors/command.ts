import type { CommandDefinition } from '../../parser/command-definition.js';
import { ALL_TIME, FILE, LISTING, NOW, OVERDUE, SUMMING, UNPAID } from '../../parser/vocabulary.js';
import { overdueIn } from '../bills/command.js';
import { listCommand } from '../define.js';
import { OWNER_WORDS, ownerIn } from '../unpaid/command.js';

export const command: CommandDefinition = {
  name: 'debtors',
  aliases: ['미납고객', '미납자', '연체고객'],
  usage: { en: '[over 100000]', ko: '[10만원 이상]' },
  help: { en: 'Whom to call: a row for each customer who owes, largest first', ko: '전화할 미납 고객, 미납액이 큰 순' },
  words: {
    called: `debtor call-list who{,m}-{to,should-i,should-we}-call {unpaid,overdue,delinquent}-customers who-owes-{,us-}{,the-}most
      연체자 체납{자,-고객} 미납-회원 {전화,통화}-{목록,명단,리스트} 전화할-고객`,
    largest: 'top{,-5,-10} biggest largest{,-first} {금액,미납액}{,이}-{큰,많은}-순 큰-순 고액',
    overdue: OVERDUE,
    ...OWNER_WORDS,
    file: FILE,
    also: `${LISTING} ${SUMMING} ${NOW} ${ALL_TIME} ${UNPAID} us phone{,s} phone-numbers 연락처 전화번호 담당`,
  },
  read(line) {
    if (!line.isCalled) return undefined;
    line.take('largest');
    const filters = {
      overdue: overdueIn(line),
      owner: ownerIn(line),
      product: line.product(),
      amount: line.range('won'),
    };
    return listCommand(line, { type: 'debtors', ...filters });
  },
};
