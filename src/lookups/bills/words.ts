const en = {
  money: { collected: 'Collected', refunded: 'Refunded' },
  owed: 'Owed',
  uncharged: 'Uncharged',
  refundDates: 'A refund counts on the day that its bill was paid.',
  stillFailed: 'Bills that were paid or cancelled after failing are not here. /subs stats counts every failure.',
  onlyIssued: 'Renewals that Bootpay has not billed yet are not counted.',
};

const ko: typeof en = {
  money: { collected: '수납', refunded: '환불' },
  owed: '미납',
  uncharged: '결제 미시도',
  refundDates: '환불은 해당 청구의 결제일 기준으로 집계해요.',
  stillFailed: '실패한 뒤 결제되거나 취소된 청구는 빠져 있어요. 전체 실패 건수는 /subs 통계에 있어요.',
  onlyIssued: '부트페이가 아직 청구를 만들지 않은 갱신은 빠져 있어요.',
};

export const words = { en, ko };
