import { BILL_CODES, type BillStatus } from '../../domain/bill.js';
import type { RequestKind, RequestStatus } from '../../domain/request.js';
import type { SubscriptionStatus } from '../../domain/subscription.js';
import { folded } from './tokens.js';

/** The English word, the Korean word, then anything else people type for it. */
export type Words = [english: string, korean: string, ...others: string[]];

export class Vocabulary<Meaning> {
  private readonly meanings: Map<string, Meaning>;
  readonly choices: Words[];

  constructor(entries: [Meaning, Words][]) {
    this.meanings = new Map(
      entries.flatMap(([meaning, words]) => words.map((word) => [folded(word), meaning] as const)),
    );
    this.choices = entries.map(([, words]) => words);
  }

  /** Removes the next word from `tokens` if it is one of ours. Two tokens may be one word: "on hold", "중도 인수". */
  take(tokens: string[]): Meaning | undefined {
    for (const length of [2, 1]) {
      const meaning = tokens.length >= length ? this.meanings.get(folded(tokens.slice(0, length).join(''))) : undefined;
      if (meaning === undefined) continue;
      tokens.splice(0, length);
      return meaning;
    }
    return undefined;
  }
}

export const requestKinds = new Vocabulary<RequestKind>([
  ['termination', ['termination', '해지', 'terminations', 'terminate']],
  ['buyout', ['buyout', '중도인수', '인수', 'buyouts', 'purchase']],
  ['transfer', ['transfer', '승계', '이전', 'transfers']],
  ['pause', ['pause', '일시정지', '정지']],
  ['resume', ['resume', '재개']],
  ['signup', ['signup', '가입', '신규', 'signups']],
]);

export const requestStatuses = new Vocabulary<RequestStatus>([
  ['pending', ['pending', '대기', '대기중', 'waiting', '0']],
  ['awaiting_customer', ['awaiting', '확인대기', '고객확인', 'awaiting customer']],
  ['approved', ['approved', '승인', '승인됨']],
  ['rejected', ['rejected', '거절', '거절됨', '반려', '-1']],
  ['withdrawn', ['withdrawn', '철회', '철회됨']],
  ['closed', ['closed', '종료']],
]);

export const subscriptionStatuses = new Vocabulary<SubscriptionStatus>([
  ['pending', ['pending', '대기', '승인대기', '0']],
  ['active', ['active', '구독중', '활성', '정상', '이용중', 'subscribing', '1']],
  ['trial', ['trial', '체험', '체험중', '-1']],
  ['paused', ['paused', '일시정지', '정지', 'pause', '2', '-2']],
  ['on_hold', ['on_hold', '보류', 'hold', '-3']],
  ['first_payment_error', ['first_payment_error', '첫결제실패']],
  ['cancel_request', ['cancel_request', '해지요청']],
  ['terminated', ['terminated', '해지', 'cancelled', 'canceled', '3', '20']],
  ['expired', ['expired', '만료', 'ended', '4', '15']],
]);

const BILL_WORDS: [BillStatus, Words][] = [
  ['paid', ['paid', '완료', '결제완료', 'completed', 'done']],
  ['due', ['due', '대기', '결제대기', '예정', 'ready', 'pending']],
  ['delayed', ['delayed', '지연', '결제지연', 'late']],
  ['retrying', ['retrying', '재시도', '재시도대기', 'retry']],
  ['failed', ['failed', '실패', '결제실패', 'fail']],
  ['cancelled', ['cancelled', '취소', '회차취소', 'canceled']],
  ['admin_cancelled', ['admin_cancelled', '관리자취소']],
  ['terminated', ['terminated', '해지', '해지취소']],
];

export const billStatuses = new Vocabulary<BillStatus>(
  BILL_WORDS.map(([status, words]) => {
    const codes = [...BILL_CODES].flatMap(([code, meaning]) => (meaning === status ? [`${code}`] : []));
    // On the wire, `bill_pending` is the delayed status; typed alone, "pending" means not yet due.
    const prefixed = [...words.filter((word) => word !== 'pending'), ...(status === 'delayed' ? ['pending'] : [])];
    return [status, [...words, ...codes, ...prefixed.map((word) => `bill_${word}`)]];
  }),
);
