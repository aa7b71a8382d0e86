const en = {
  total: 'Total',
  ages: ['To 30 days', '31 to 90 days', 'Older'],
  running: 'Current subscriptions',
  ended: 'Ended subscriptions',
  chased: 'Being chased',
  unchased: 'Not chased',
  unchasedApart: (bills: string) => `Not chased, and not counted here: ${bills}`,
  noneChased: 'No unpaid bill is being chased.',
  uncharged: (count: number) =>
    `Not counted here: ${count.toLocaleString('en')} more, three or more days past due, that Bootpay still shows as waiting to be charged.`,
  noneUnpaid: 'No failed bill is still unpaid.',
};

const ko: typeof en = {
  total: '전체',
  ages: ['30일 이내', '31~90일', '90일 초과'],
  running: '이용 중인 구독',
  ended: '종료된 구독',
  chased: '독촉 중',
  unchased: '독촉 중단',
  unchasedApart: (bills) => `독촉을 중단해 합계에서 뺀 청구: ${bills}`,
  noneChased: '독촉 중인 미납 청구가 없어요.',
  uncharged: (count) =>
    `결제 예정일이 3일 이상 지났는데 부트페이에서 아직 결제 대기인 청구 ${count.toLocaleString('ko')}건은 포함되지 않았어요.`,
  noneUnpaid: '미납 청구가 없어요.',
};

export const words = { en, ko };
