const en = {
  event: { lookup: 'Lookup', details: 'Details', home: 'Home', share: 'Shared to a channel', export: 'Export' },
  place: { home: 'Home tab', modal: 'A dialog', cli: 'The server', direct: 'A direct message' },
  screen: {
    customer: 'customer page',
    customers: 'customer search',
    which_customer: 'customer search',
    which_subscription: 'subscription search',
    pending: 'queue',
    unpaid: 'unpaid bills',
    audit: 'audit log',
    access: 'access log',
    request: 'request',
    requests: 'requests',
    subscription: 'subscription',
    subscriptions: 'subscriptions',
    bill: 'bill',
    bills: 'bills',
    quote: 'quote',
    statement: 'statement',
    redraw: 'redrawn, and perhaps not seen',
  },
};

const ko: typeof en = {
  event: { lookup: '조회', details: '상세 보기', home: '홈', share: '채널에 공유', export: '내보내기' },
  place: { home: '홈 탭', modal: '대화상자', cli: '서버', direct: 'DM' },
  screen: {
    customer: '고객 화면',
    customers: '고객 검색',
    which_customer: '고객 검색',
    which_subscription: '구독 검색',
    pending: '대기 목록',
    unpaid: '미납 목록',
    audit: '감사 로그',
    access: '조회 기록',
    request: '요청',
    requests: '요청 목록',
    subscription: '구독',
    subscriptions: '구독 목록',
    bill: '청구',
    bills: '청구 목록',
    quote: '해지 견적',
    statement: '정산 내역',
    redraw: '자동 갱신(보지 않았을 수 있음)',
  },
};

export const words = { en, ko };
