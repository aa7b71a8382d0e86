import { type CommandDefinition, USAGE } from '../../parser/command-definition.js';
import type { Line } from '../../parser/line.js';
import { ALL_TIME, FILE, LISTING, NOW, OVERDUE, SUMMING, UNPAID } from '../../parser/vocabulary.js';
import { overdueIn } from '../bills/command.js';
import { listCommand } from '../define.js';

export const OWNER_WORDS = {
  me: 'my assigned-to-me 내 제 나의',
  nobody: 'unowned unassigned {no,without-an}-owner nobody 담당{,자}-{없는,없음,미지정,미배정}',
};

export const ownerIn = (line: Line) =>
  line.take('nobody') ? 'nobody' : line.take('me') ? line.speaker.userId : line.figure('person');

export const command: CommandDefinition = {
  name: 'unpaid',
  aliases: ['미납', '연체', 'overdue'],
  usage: USAGE.none,
  help: { en: 'Failed bills that are still unpaid, with their owners', ko: '미납 청구와 담당자' },
  words: {
    called: `${UNPAID} being-chased on-{current,ended}-contracts {이용-중인,종료된}-계약분 at-risk{,-last-90-days} {to,should-i,should-we}-chase 독촉할 collections receivables 독촉-중`,
    overdue: OVERDUE,
    ...OWNER_WORDS,
    unchased: 'not-chased 독촉-중단',
    file: FILE,
    also: `${LISTING} ${SUMMING} ${NOW} ${ALL_TIME} bill{,s} payment{,s} invoice{,s} account{,s} balance{,s} us subscribers 청구 결제 요금 렌탈료 담당`,
  },
  read(line) {
    const isCalled = line.isCalled || line.has('overdue', 'nobody', 'unchased');
    const overdue = overdueIn(line);
    if (!isCalled && !overdue) return undefined;
    const owner = ownerIn(line);
    line.guessUnless(isCalled);
    const unchased = line.take('unchased') || undefined;
    return listCommand(line, {
      type: 'unpaid',
      product: line.product(),
      amount: line.range('won'),
      overdue,
      owner,
      unchased,
    });
  },
};
