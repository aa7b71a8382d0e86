const counting = (one: string) => (count: number) => `${count.toLocaleString('en')} ${one}${count === 1 ? '' : 's'}`;

const en = {
  title: 'Overview',
  list: 'List',
  active: 'Active subscribers now',
  began: 'New subscriptions',
  ended: 'Ended subscriptions',
  monthly: 'Recurring revenue a month',
  collected: 'Collected',
  refunded: 'Refunded',
  settlements: 'Termination settlements are in /subs statement.',
  byProduct: 'Collected and refunded, by product',
  noProduct: 'Product unknown',
  refundedOn: (product: string) => `↩ ${product}, refunded`,
  ahead: 'The next seven days',
  due: 'Falling due',
  unbilled: 'Renewing, with no bill yet',
  deskFigures: 'Desk figures',
  people: (count: number) => count.toLocaleString('en'),
  bills: counting('bill'),
  subscriptions: counting('subscription'),
};

const ko: typeof en = {
  title: '요약',
  list: '목록',
  active: '현재 이용 중인 구독자',
  began: '신규 구독',
  ended: '종료된 구독',
  monthly: '월 반복 매출(MRR)',
  collected: '수납',
  refunded: '환불',
  settlements: '해지 정산 금액은 /subs 정산 명령으로 확인하세요.',
  byProduct: '상품별 수납과 환불',
  noProduct: '상품 정보 없음',
  refundedOn: (product) => `↩ ${product} 환불`,
  ahead: '앞으로 7일',
  due: '결제 예정',
  unbilled: '갱신 예정(청구 생성 전)',
  deskFigures: '처리 통계',
  people: (count) => `${count.toLocaleString('ko')}명`,
  bills: (count) => `청구 ${count.toLocaleString('ko')}건`,
  subscriptions: (count) => `구독 ${count.toLocaleString('ko')}건`,
};

export const words = { en, ko };
