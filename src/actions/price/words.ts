const en = {
  names: { change_price: 'Price change' },
  button: 'Change price',
  title: 'Change the price',
  help: 'Change what a subscription costs for each cycle',
  effect: 'The new price starts with the bill that is now due. Bootpay does not say whether a failed bill changes too.',
  price: 'New price for each cycle',
  same: 'That is the price already.',
  belowTaxFree: (amount: string) =>
    `The price cannot be less than its tax-free part, ${amount}. That part can be changed only in Bootpay’s console.`,
  consent: 'A rise needs the customer’s consent beforehand.',
  plunge: 'The new price is less than a fifth of the old one.',
  overCycles: (count: number) => `Over the ${count} remaining ${count === 1 ? 'cycle' : 'cycles'}`,
  overTheRest: 'Over the rest of the contract',
};

const ko: typeof en = {
  names: { change_price: '요금 변경' },
  button: '요금 변경',
  title: '구독 요금 변경',
  help: '회차당 구독료 변경',
  effect: '결제 예정인 회차부터 구독료가 바뀌어요. 이미 실패한 청구도 바뀌는지는 부트페이 자료에 없어요.',
  price: '새 회차당 구독료',
  same: '지금 구독료와 같아요.',
  belowTaxFree: (amount) =>
    `구독료는 면세 금액(${amount})보다 적을 수 없어요. 면세 금액은 관리자 콘솔에서만 바꿀 수 있어요.`,
  consent: '요금을 올리려면 고객의 사전 동의가 필요해요.',
  plunge: '새 구독료가 지금의 5분의 1보다 적어요.',
  overCycles: (count) => `남은 ${count}개 회차 합계`,
  overTheRest: '남은 계약 기간 합계',
};

export const words = { en, ko };
