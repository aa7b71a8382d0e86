const en = {
  firstBill: 'First bill',
  noFirstBill: 'No bill shows a first payment yet.',
  endedOnce:
    'The contract had already ended, so this request’s amounts are in no total. Check in Bootpay’s console that the customer was not charged or refunded twice.',
  elsewhere: 'Decided outside this desk',
  unattributed: 'Not confirmed as this desk’s decision',
  noAction: 'subsdesk does not know this status, so it offers no action. Check Bootpay’s console.',
  overdueSince: (date: string) => `Overdue: it was due on ${date}`,
  historyAction: {
    created: 'Requested',
    approved: 'Approved',
    rejected: 'Rejected',
    withdrawn: 'Withdrawn',
    confirmed: 'Confirmed by the customer',
    repriced: 'Fee changed',
  },
  waiting: 'Waiting',
  rejectReason: 'Reason for rejecting',
  history: 'History in Bootpay',
  audit: 'Our audit log',
  openRequests: 'Open requests',
  details: 'Request details',
  customerConfirmed: 'The customer confirmed. The request is approved.',
  reopened: 'This request is pending again in Bootpay and needs a new decision.',
  status: (status: string) => `Changed in Bootpay: ${status}`,
  repriced: 'Bootpay changed the terms.',
  unreadableRows: (count: number) =>
    `Bootpay’s pending list has rows that subsdesk cannot read (${count}), so they have no card. Decide them in Bootpay’s console, and run subsdesk doctor.`,
  unknownRequest: 'This desk has no record of that request. Look it up with /subs and its id.',
};

const ko: typeof en = {
  firstBill: '첫 청구',
  noFirstBill: '첫 결제는 아직 청구 내역에서 확인되지 않았어요.',
  endedOnce:
    '이미 종료된 계약이라 이 요청의 금액은 합계에 넣지 않았어요. 결제나 환불이 두 번 되지 않았는지 관리자 콘솔에서 확인해 주세요.',
  elsewhere: '이 데스크 밖에서 처리됨',
  unattributed: '이 데스크의 처리인지 확인되지 않음',
  noAction: '알 수 없는 상태라 여기서는 처리할 수 없어요. 부트페이 관리자 콘솔에서 확인해 주세요.',
  overdueSince: (date) => `기한 지남 (${date}까지)`,
  historyAction: {
    created: '요청 접수',
    approved: '승인',
    rejected: '거절',
    withdrawn: '철회',
    confirmed: '고객 확인',
    repriced: '수수료 변경',
  },
  waiting: '대기 시간',
  rejectReason: '거절 사유',
  history: '부트페이 처리 이력',
  audit: '감사 로그',
  openRequests: '진행 중인 요청',
  details: '요청 상세',
  customerConfirmed: '고객이 확인해 승인이 완료됐어요.',
  reopened: '부트페이에서 다시 대기 상태가 됐어요. 새로 처리해 주세요.',
  status: (status) => `부트페이에서 상태가 바뀌었어요: ${status}`,
  repriced: '부트페이에서 조건이 바뀌었어요.',
  unreadableRows: (count) =>
    `부트페이 대기 목록에 읽을 수 없는 데이터가 ${count}건 있어 카드를 만들지 못했어요. 관리자 콘솔에서 처리하고 subsdesk doctor를 실행해 주세요.`,
  unknownRequest: '이 데스크에 기록이 없는 요청이에요. /subs 뒤에 ID를 입력해 조회해 보세요.',
};

export const words = { en, ko };
