// The phrases that several commands share, in the notation of `Vocabulary`. A synonym for one command is in its own folder.

import { BILL_CODES, type BillStatus } from '../domain/bill.js';
import type { RequestKind, RequestStatus } from '../domain/request.js';
import type { SubscriptionStatus } from '../domain/subscription.js';

/** Words that cannot change what any line means. No word of time, direction, negation or rank belongs here. */
export const HARMLESS = `. ! ) ' 's … · please pls plz kindly thanks thank-you asap hey hi just the a an of for on in at our his her
  their this-customer {can,could,would}-{you,we} {i,we}-{need,want} {i,we}-{need,want}-to i'd-like{,-to} let's mr ms mrs
  좀 님 씨 고객님 회원님 해 줘 주세요 주세여 줄래 주실래 주시겠어 {주실,줄}-수-{있어,있나,있을까} 부탁 {드려,드립니다,드림,드릴게} 처리 진행 혹시 일단
  빨리 우리 저희 감사합니다 건 것 거 관련 ~{은,는,이,가,을,를,의,에,에서,에게,한테,께,만,도,들,요,로,으로,꺼,분,하기,하자,할게,합니다,시켜,주자}`;

/** Punctuation that may come before a reason, and is otherwise harmless. */
export const MARKS = ', : ; ( " - – —';

/** Nouns that every customer's line is about. */
export const CONTRACT = 'customer subscription sub contract plan account rental 고객 회원 구독 계약 렌탈';

/** The words of a question. Only lookups know them, so a question never opens a form. */
export const ASKING = `? show{,-me} find search get{,-me} give-me tell-me{,-about} view see look-up check pull-up info details is are was were
  be been has have had did do does we i-see can-i {what,where}{,s,'s} which any anything there with that and about from got get
  보여 알려 찾아 뽑아 봐 보기 조회 확인 검색 정보 상세 {보고,알고}-싶어 궁금 뭐 뭔 뭐가 있 어때 어떤 무슨 어떻게 됐 된 됨 돼 되 했 햇 한 중 중인 중이 인 맞 여부
  ~{나,어,야,지,죠,니,까요,네,음,는지,인가,예,이에,에,었,았,였,습니,인데,하,하신,되는,있는,랑,이랑,과,와}`;

/** Words that ask for a list or its count. A list's heading has the count. */
export const LISTING = `list who{,se} anyone everyone people customers users how-many number count total history
  목록 리스트 명단 내역 이력 기록 현황 건수 몇-{건,명,개,분,번} 수 누구 누가 사람 총 얼마나 ~자`;
/** Words that ask for a sum of money, which only the lists of bills have. */
export const SUMMING = 'how-much sum amount money 총액 합계 금액 얼마 돈 ~{액,금}';

export const FILE = `{,as-,as-a-,to-}{csv,excel,spreadsheet,file} download export send-me-{a-,the-}{csv,file} {엑셀,파일,csv}{,로-받기,로-받아,-받기} 다운{,로드} 내보내기 내려받기`;
export const ALL_TIME = 'all all-time ever so-far to-date 전체 전체-기간 모든 모두 전부 다 누적 지금까지';
export const NOW = 'now right-now currently current still 지금 현재 아직';
export const ME = "i me my i've 나 내 내가 나의 제 제가 저";

export const REQUEST_KINDS = {
  termination: 'termination 해지 terminations cancel{l,}ation{,s} cancel 해약 중도해지',
  buyout: 'buyout 중도인수 인수 buyouts purchase',
  transfer: 'transfer 승계 이전 transfers 양도 명의{변경,이전}',
  pause: 'pause 일시정지 정지 일시중지 중지 pauses',
  resume: 'resume 재개 resumes',
  signup: 'signup 가입 signups new-signup{,s} application{,s} 신규{,가입,구독}',
} satisfies Partial<Record<RequestKind, string>>;

export const REQUEST_STATUSES = {
  pending: `pending 대기 0 waiting open outstanding undecided queue {waiting,awaiting}{,-for}{,-a}-{approval,decision,review}
    need{,s,ing}{,-a}-{approval,decision,review} to-{approve,review} {승인,처리,결재}-{대기,할,해야-할,해야-하는,필요,안-된,안-한,기다리는,전}
    미처리 미승인 밀린 승인-요청 {요청,신청}-중`,
  awaiting_customer: `awaiting 확인대기 {awaiting,waiting-for,waiting-on,with}{,-the}-customer{,s}{,-confirmation}
    approved-waiting-for-the-customer {,승인됨-}고객-확인{,-대기}`,
  approved: 'approved 승인 승인-완료',
  rejected: 'rejected 거절 -1 declined denied turned-down 반려 거부',
  withdrawn: 'withdrawn 철회 withdrawals',
  closed: 'closed 종료 closed-in-bootpay 부트페이에서-종료',
} satisfies Partial<Record<RequestStatus, string>>;

export const SUBSCRIPTION_STATUSES = {
  pending: 'pending 대기 0 awaiting-approval 승인대기',
  active: 'active 구독중 1 running live 활성 정상 {이용,사용}{,-중} 유지',
  trial: 'trial 체험 -1 trials',
  paused: 'paused 일시정지 2 -2 pause suspended 정지 일시중지 중지 쉬는',
  on_hold: 'on_hold 보류 -3 hold',
  first_payment_error: 'first_payment_error 첫결제실패 first-payment-failed',
  cancel_request: 'cancel_request 해지요청중 cancellation-requested',
  terminated:
    'terminated 해지 3 20 terminations cancel{l,}ed cancel{l,}ation{,s} cancels quit 해약 {중도해지,해지완료,해지건수,구독취소,탈퇴}',
  expired: 'expired 만료 4 15',
} satisfies Partial<Record<SubscriptionStatus, string>>;

/** Adds Bootpay's own number and word for a bill status. */
const billStatus = (status: BillStatus, phrases: string, apiWord: string = status) =>
  [
    phrases,
    `bill_{${apiWord},${status}}`,
    ...[...BILL_CODES].flatMap(([code, meaning]) => (meaning === status ? code : [])),
  ].join(' ');

export const BILL_STATUSES = {
  paid: billStatus(
    'paid',
    'paid 완료 completed successful succeeded {go,went}-through 성공 완납 낸 냈',
    'completed,done',
  ),
  due: billStatus(
    'due',
    'due 대기 pending upcoming scheduled falling-due to-be-{charged,billed} due-to-{collect,receive,come-in} expected 예정 {결제,청구}-{될,되는,할}',
    'ready',
  ),
  delayed: billStatus('delayed', 'delayed 지연', 'pending'),
  retrying: billStatus('retrying', 'retrying 재시도 retry failed-will-retry {,결제-실패-}재시도-대기', 'retry'),
  failed: billStatus(
    'failed',
    'failed 실패 fail{,s,ing,ure,ures} decline{d,s} bounced 오류 에러 승인-{실패,거절} 튕{긴,겨,겼}',
    'fail',
  ),
  cancelled: billStatus('cancelled', 'cancelled 취소 canceled cycle-cancelled', 'canceled'),
  admin_cancelled: billStatus('admin_cancelled', 'admin_cancelled 관리자취소 cancelled-by-an-admin'),
  terminated: billStatus('terminated', 'terminated 해지 cancelled-by-termination 해지{,로}-취소'),
} satisfies Partial<Record<BillStatus, string>>;

export const UNPAID = `unpaid owe{,s,d} owing outstanding arrears debt{,s,or,ors} delinquent behind{,-on} missed
  {not,hasn't,haven't,didn't,has-not,have-not,did-not}{,-yet}-{paid,pay}{,-yet} 미납 미결제 미수 체납 밀린 밀렸 밀려
  {안,못}-{낸,냈,받은,들어온} {결제,납부,입금}{,가}-안-{된,됨,됐,한,했}`;
export const OVERDUE = 'overdue{,-by} past-due late 연체 ~째';
