const en = {
  money: { collected: 'collected', refunded: 'refunded' },
  refunded: 'Refunded',
  refundDates: 'Bootpay gives no date for a refund, so it counts in the period in which its bill was paid.',
};

const ko: typeof en = {
  money: { collected: '수납', refunded: '환불' },
  refunded: '환불',
  refundDates: '부트페이가 환불일을 알려 주지 않아, 환불은 해당 청구가 결제된 기간에 집계돼요.',
};

export const words = { en, ko };
