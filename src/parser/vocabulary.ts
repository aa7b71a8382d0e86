import { BILL_CODES, type BillStatus } from '../domain/bill.js';
import type { RequestKind, RequestStatus } from '../domain/request.js';
import type { SubscriptionStatus } from '../domain/subscription.js';

/** The words for one meaning: the English word, the Korean word, then any other words that people type for it. */
export type Words = [english: string, korean: string, ...others: string[]];

class Vocabulary<Meaning> {
  readonly choices: Words[];

  constructor(readonly entries: [Meaning, Words][]) {
    this.choices = entries.map(([, words]) => words);
  }
}

export const requestKinds = new Vocabulary<RequestKind>([
  [
    'termination',
    [
      'termination',
      '해지',
      'terminations',
      'terminate',
      '해약',
      '중도해지',
      'cancellation',
      'cancellations',
      'cancelation',
      'cancelations',
    ],
  ],
  ['buyout', ['buyout', '중도인수', '인수', 'buyouts', 'purchase']],
  ['transfer', ['transfer', '승계', '이전', 'transfers', '양도', '명의변경']],
  ['pause', ['pause', '일시정지', '정지', '일시중지', '중지', 'pauses']],
  ['resume', ['resume', '재개', 'resumes']],
  ['signup', ['signup', '가입', '신규', 'signups', '신규가입', '신규구독', 'new', '신규가입자', 'signed up', 'joined']],
]);

export const requestStatuses = new Vocabulary<RequestStatus>([
  ['pending', ['pending', '대기', '대기중', 'waiting', '승인대기', '처리대기', '미처리', 'open', '0']],
  ['awaiting_customer', ['awaiting', '확인대기', '고객확인', 'awaiting customer', '고객확인대기']],
  ['approved', ['approved', '승인', '승인됨', '승인완료', 'approvals']],
  ['rejected', ['rejected', '거절', '거절됨', '반려', '거부', 'rejections', 'declined', '-1']],
  ['withdrawn', ['withdrawn', '철회', '철회됨', 'withdrawals']],
  ['closed', ['closed', '종료']],
]);

export const subscriptionStatuses = new Vocabulary<SubscriptionStatus>([
  ['pending', ['pending', '대기', '승인대기', '대기중', '0']],
  ['active', ['active', '구독중', '활성', '정상', '이용중', 'subscribing', '사용중', '유지', 'running', '1']],
  ['trial', ['trial', '체험', '체험중', '-1']],
  ['paused', ['paused', '일시정지', '정지', 'pause', '일시중지', '중지', '2', '-2']],
  ['on_hold', ['on_hold', '보류', 'hold', '-3']],
  ['first_payment_error', ['first_payment_error', '첫결제실패']],
  ['cancel_request', ['cancel_request', '해지요청중']],
  ['terminated', ['terminated', '해지', 'cancelled', 'canceled', '해약', '해지완료', 'churned', '3', '20']],
  ['expired', ['expired', '만료', 'ended', '종료', '4', '15']],
]);

const BILL_WORDS: [BillStatus, Words][] = [
  ['paid', ['paid', '완료', '결제완료', 'completed', 'done', '성공', '매출', '납부완료', '수납', '완납', '결제액']],
  ['due', ['due', '대기', '결제대기', '예정', 'ready', 'pending', 'upcoming']],
  ['delayed', ['delayed', '지연', '결제지연', 'late']],
  ['retrying', ['retrying', '재시도', '재시도대기', 'retry']],
  [
    'failed',
    [
      'failed',
      '실패',
      '결제실패',
      'fail',
      'failures',
      'failure',
      'declined',
      '오류',
      '에러',
      '승인실패',
      'declines',
      '튕긴',
    ],
  ],
  ['cancelled', ['cancelled', '취소', '회차취소', 'canceled']],
  ['admin_cancelled', ['admin_cancelled', '관리자취소']],
  ['terminated', ['terminated', '해지', '해지취소']],
];

export const billStatuses = new Vocabulary<BillStatus>(
  BILL_WORDS.map(([status, words]) => {
    const codes = [...BILL_CODES].flatMap(([code, meaning]) => (meaning === status ? [`${code}`] : []));
    // Bootpay's API calls the delayed status `bill_pending`, while a typed "pending" means the `due` status.
    const prefixed = [...words.filter((word) => word !== 'pending'), ...(status === 'delayed' ? ['pending'] : [])];
    return [status, [...words, ...codes, ...prefixed.map((word) => `bill_${word}`)]];
  }),
);
