const en = {
  total: 'Total',
  ages: ['To 30 days', '31 to 90 days', 'Older'],
  running: 'On current contracts',
  ended: 'On ended contracts',
  chased: 'Being chased',
  unchased: 'Not chased',
  unchasedApart: (bills: string) => `Not chased, and not counted here: ${bills}`,
  noneChased: 'No unpaid bill is being chased.',
  uncharged: (bills: string) => `Also owed: ${bills}. These are uncharged bills, over 3 days past due.`,
  noneUnpaid: 'No failed bill is still unpaid.',
};

const ko: typeof en = {
  total: '전체',
  ages: ['30일 이내', '31~90일', '90일 초과'],
  running: '이용 중인 계약분',
  ended: '종료된 계약분',
  chased: '독촉 중',
  unchased: '독촉 중단',
  unchasedApart: (bills) => `독촉을 중단해 합계에서 뺀 청구: ${bills}`,
  noneChased: '독촉 중인 미납 청구가 없어요.',
  uncharged: (bills) => `이 밖에 예정일이 3일 넘게 지난 결제 미시도 청구: ${bills}`,
  noneUnpaid: '결제에 실패한 미납 청구는 없어요.',
};

export const words = { en, ko };
