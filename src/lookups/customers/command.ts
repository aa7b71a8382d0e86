import type { CommandDefinition } from '../../parser/command-definition.js';
import { FILE, NOW, OVERDUE, UNPAID } from '../../parser/vocabulary.js';
import { listCommand, lookupCommand } from '../define.js';

/** What the customer's page answers. */
const TOPICS = `${UNPAID} ${OVERDUE} paid-up up-to-date balance due owe-us will going-to-pay pay{,s,ing} charged billed be-{charged,billed} how-much amount
  {next,upcoming,last,latest,recent}-{bill,payment,charge,invoice,billing,renewal}{,s,-date,-amount} next {billing,payment,due,renewal,end}-date
  last-{pay,paid} pay-last monthly{,-fee,-price,-rate,-payment} {a,per}-month price rate renew{,s} when how-long end{,s,ing} expire{,s} expiry
  up over left remaining {months,cycles,payments}-{left,remaining} how-many-{months,cycles,payments}-{left,remaining} term cycle status
  phone{,-number} number email contact{,s} note{,s} history timeline profile page record pending waiting awaiting
  active paused cancel{l,}ed terminated ended discount{,s} who-is with-us product{,s} get{s,ting} who-{approved,rejected,decided} cancel{l,}ation
  얼마 얼마나 금액 {내야,낼,납부할,결제할,결제될}{,-돈,-금액} 내 내는 내요 자동이체 몇-{개월,달} 상품 제품 써 쓰는 이용 받고 받는 나와 나가 나오 {다음,마지막,최근}-{결제,청구,납부,출금}{,일,-예정,-예정일,-금액} 결제-{금액,예정,예정일}
  {결제,청구,납부,출금,해지,만료,만기,재개,종료}-{일,날짜} 언제 언제까지 월 요금 {렌탈,구독,이용}료 약정 의무-{사용,기간} 기간 만료 만기 종료 끝나 끝나는 끝남 받은-적 누가 남은 남았 남음
  몇-{회차,번째} 회차 상태 현황 연락처 전화 {전화,핸드폰,휴대폰,폰}-번호 번호 {뒷,끝}{자리,번호} 이메일 메일 메모 상담 {상담,이용,계약}-이력 내역 기록 대기
  해지 정지 일시정지 재개 할인 적용 누구 ~{금,액}`;

export const command: CommandDefinition = {
  name: 'customer',
  aliases: ['고객', '회원', 'customers'],
  usage: { en: '<name, email or phone>', ko: '<이름, 이메일, 전화번호>' },
  help: { en: 'One page for a customer, with notes', ko: '고객의 구독, 미납, 요청, 메모를 한 화면에' },
  words: { topic: TOPICS, file: FILE, also: `${NOW} ending-{in,with} 전화-온` },
  read(line) {
    const isAboutOne = line.take('topic');
    const isSearch = line.isLead && !isAboutOne;
    const isFile = isSearch && line.take('file');
    const who = isSearch ? line.requiredTarget({ anyText: true }) : line.target('called', 'topic');
    if (who === undefined) return undefined;
    // The page has every subscription, so it answers for the product too.
    if (line.has('customer')) line.product();
    if (isFile) return listCommand(line, { type: 'customers', words: who });
    return lookupCommand({ type: isAboutOne || line.isLead ? 'customers' : 'anything', words: who });
  },
};
