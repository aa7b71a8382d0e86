const counting = (one: string) => (count: number) => `${count.toLocaleString('en')} ${one}${count === 1 ? '' : 's'}`;

const en = {
  title: 'Overview',
  list: 'List',
  collected: 'Collected',
  refunded: 'Refunded',
  byProduct: 'Collected by product',
  noProduct: 'Product unknown',
  refundedOf: (amount: string) => `${amount} refunded`,
  began: 'New subscriptions',
  ended: 'Ended subscriptions',
  now: 'Right now',
  active: 'Active subscribers',
  monthly: 'Monthly recurring revenue',
  due: 'Due in the next 7 days',
  unbilled: 'Renewals with no bill yet',
  undecided: (count: number) => `Bootpay leaves ${count.toLocaleString('en')} unclear`,
  people: (count: number) => count.toLocaleString('en'),
  bills: counting('bill'),
  subscriptions: counting('subscription'),
};

const ko: typeof en = {
  title: '요약',
  list: '목록',
  collected: '수납',
  refunded: '환불',
  byProduct: '상품별 수납',
  noProduct: '상품 정보 없음',
  refundedOf: (amount) => `그중 환불 ${amount}`,
  began: '신규 구독',
  ended: '종료된 구독',
  now: '현재 기준',
  active: '이용 중인 구독자',
  monthly: '월 반복 매출',
  due: '앞으로 7일 결제 예정',
  unbilled: '청구 전 갱신',
  undecided: (count) => `${count.toLocaleString('ko')}건은 부트페이 정보 부족`,
  people: (count) => `${count.toLocaleString('ko')}명`,
  bills: (count) => `${count.toLocaleString('ko')}건`,
  subscriptions: (count) => `구독 ${count.toLocaleString('ko')}건`,
};

export const words = { en, ko };
