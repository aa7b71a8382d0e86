import { expect, test } from 'vitest';
import { parseCommand } from '../support/commands.js';

const SHOP = {
  customers: ['홍길동', '놀부', '정지은', 'May Kim', 'Bill Park', '한주은', '지연'],
  products: ['정수기 렌탈'],
};

/** A command in brief: what it does, then its filters. */
function meaningOf(text) {
  const command = parseCommand(text, { today: '2026-12-20', userId: 'U0ME' }, SHOP);
  if (command.do === 'act') return `${command.verb} ${command.who}`;
  if (command.do !== 'lookup') return command.do;
  const { type, kind, status, statuses = [], who, words, id, subscriptionId, actor, period } = command.query;
  return [
    type,
    kind,
    status,
    ...statuses,
    who,
    words,
    id,
    subscriptionId,
    actor,
    period && `${period.first}..${period.last}`,
  ]
    .filter(Boolean)
    .join(' ');
}

const [DECEMBER, SO_FAR, NOVEMBER, TODAY] = [
  '2026-12-01..2026-12-31',
  '2026-12-01..2026-12-20',
  '2026-11-01..2026-11-30',
  '2026-12-20..2026-12-20',
];

/** For each meaning, as `meaningOf` gives it, the lines that have it, separated by `|`. */
const PHRASES = {
  'bills 홍길동':
    '청구 홍길동|홍길동 청구|홍길동 결제 내역|홍길동청구|홍길동 고객님 청구 내역 보여줘|홍길동 결제 이력|고객 홍길동 청구|bills for 홍길동|홍길동 payments|cjdrn 홍길동|홍길동 납부내역 조회|청구상세 홍길동',
  'bills gildong@example.com': 'gildong@example.com 청구',
  'bills 010-0000-1234': '청구 010-0000-1234',
  'bills +82 10 0000 1234': '+82 10 0000 1234 청구',
  'terminate 홍길동':
    '해지 홍길동|홍길동 해지|홍길동 구독 해지|홍길동 해지해줘|홍길동 해지 처리|cancel 홍길동|please terminate 홍길동|홍길동 해약',
  'terminate 정지은': '정지은 해지',
  'adjust 놀부': '조정 놀부|놀부 할인|놀부 금액 조정|놀부 5000원 할인|놀부 12월 청구 조정',
  'pause 홍 길동': '홍 길동 일시 정지',
  'resume 홍길동': '홍길동 재개|홍길동 정지 해제|홍길동 일시정지 풀어줘',
  'audit 홍길동': '이력 홍길동|홍길동 이력|홍길동 처리 이력',
  'audit U0ME': '내 이력|audit me|my history',
  'quote 홍길동':
    '견적 홍길동|홍길동 위약금|홍길동 해지하면 얼마|홍길동 해지 위약금 얼마야?|홍길동 환불 금액|홍길동 오늘 해지 견적|quote 홍길동|홍길동 termination fee',
  'subscription 홍길동': '구독 홍길동|홍길동 구독|show 홍길동',
  'subscriptions 홍길동': '홍길동 구독 목록|list 홍길동',
  'customers 홍길동':
    '홍길동 history|홍길동 미납|미납 홍길동|고객 홍길동|홍길동 메모|홍길동 해지 내역|홍길동 해지됐나요?|홍길동 해지 확인|홍길동 해지 여부|홍길동 재개 언제|홍길동 다음 결제일|홍길동 해지?',
  'anything 홍길동': '홍길동|홍길동 고객|홍길동 고객님|홍길동 정보|홍길동 찾아줘',
  'anything 정지은': '정지은',
  'anything 김인수': '김인수',
  'anything ghdrlfehd': 'ghdrlfehd',
  'customers 지연': '고객 지연',
  pending: '대기|eorl|승인 대기|대기중|대기 건|승인대기 목록|what is pending|미처리',
  'bills failed': 'bills failed|청구 실패',
  'withdraw 홍길동': '홍길동 해지 취소|홍길동 해지 신청 철회',
  'pause 홍길동': '홍길동 한달 정지',
  'customers 홍길순': '홍길순 해지 됐어?|홍길순 해지됐나요?',
  'bills 조정은': '조정은 청구',
  'bills May Kim': 'May Kim bills',
  'anything 한주은': '한주은',
  'anything Bill Park': 'Bill Park',
  help: 'ㅗ디ㅔ|사용법|help me',
  debtors: 'debtors|미납 고객|미납자|미납 고객 목록|연체 고객|call list|biggest debtors|who owes us the most',
  unpaid: '미납|연체|미납 현황|미납건 보여줘|unpaid bills|not paid|결제 안 된 건|overdue|alskq',
  'bills failed retrying': '실패|결제 실패|결제실패건|failed|failed payments|실패한 결제|결제 실패한 고객',
  'bills terminated': '청구 해지취소',
  'bills failed delayed retrying 홍길동': '홍길동 미납 엑셀',
  [`bills ${DECEMBER}`]:
    '청구 2026-12|12월 청구|12월청구|이번달 청구|bills in december|당월 결제 내역|2026년 12월 청구',
  [`bills failed retrying ${TODAY}`]: '청구 실패 오늘|오늘 실패|오늘 결제 실패 건|failed bills today',
  [`bills failed retrying 홍길동 ${DECEMBER}`]: '홍길동 12월 결제 실패|12월에 실패한 홍길동 청구',
  [`bills paid ${NOVEMBER}`]: '전월 결제 완료|저번달 완료 청구|paid last month',
  [`bills 홍길동 ${NOVEMBER}`]: '홍길동 지난달|지난 달 홍길동 청구',
  [`bills sub_1 ${SO_FAR}`]: '청구 sub_1 12/1~12/20',
  [`requests termination ${SO_FAR}`]:
    '요청 해지 이번달|이번달 해지 건|이번 달 해지 요청|12월 1일부터 20일까지 해지 요청',
  'requests termination': '해지 요청|해지 건|해지요청 목록|termination requests',
  'requests termination pending': '대기 해지|해지 대기|대기중인 해지 요청|pending terminations',
  'requests termination 홍길동': '홍길동 해지 요청',
  'requests withdrawn': '요청 철회|철회된 요청|철회 건',
  [`requests rejected ${NOVEMBER}`]: '지난달 거절|11월 반려 건',
  'requests 환불 문의': '요청 환불 문의',
  'subscriptions active': '구독중|이용중인 고객|active subscriptions|구독 중 목록',
  'subscriptions paused': '일시정지 목록|일시정지 고객|정지된 구독|paused',
  [`subscriptions terminated ${SO_FAR}`]: 'terminations this month|이번달 해지 몇 건',
  'subscriptions terminated': '해지 목록|해지한 고객|목록 해지',
  [`subscriptions ${TODAY}`]: '오늘 가입|오늘 신규 가입자',
  [`stats ${DECEMBER}`]: '12월|통계 12월|12월 현황|december stats',
  ask: '청구 2026-13|청구 2026-02-30|요청 13월|해지|견적|show|취소',
};

test.each(Object.entries(PHRASES).flatMap(([meaning, texts]) => texts.split('|').map((text) => [text, meaning])))(
  '%s means %s',
  (text, meaning) => expect(meaningOf(text)).toBe(meaning),
);
