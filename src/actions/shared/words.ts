const en = {
  recipientOwes: 'The recipient has unpaid bills of their own.',
  expected: (date: string) => `about ${date}`,
  billChange: (cycles: string, change: string) => `The bill for ${cycles}: ${change}`,
  withAdjustments: 'Together with the adjustments that are already there:',
  belowZero: 'The discount is more than the bill, and Bootpay may refuse it.',
  atZero: 'A bill comes to nothing.',
  dwarfsBill: 'The charge is several times the bill.',
  direction: 'Which way the final amount goes',
  customerPays: 'The customer pays it',
  customerReceives: 'The customer receives it',
  chooseDirection: 'Choose whether the customer pays this amount or receives it.',
  noSign: 'Write it without a sign, and choose below whether the customer pays it or receives it.',
  quoted: (amount: string) => `Bootpay’s quote: ${amount}.`,
  feeHint: '0 waives it.',
  typedFee: (typed: string, fee: string) => `“${typed}” makes the fee ${fee}.`,
  finalHint: 'Leave it if you change the other two, and the next step offers a new one.',
  leftToBootpay: 'Bootpay has not quoted every amount. Whatever stays unknown, Bootpay decides.',
  doubt: {
    empty: (part: string, amount: string) => `${part} arrived empty, so it stays at ${amount}, as the form showed it.`,
    aboveQuote: (part: string, entered: string, quoted: string) =>
      `${part}: you entered ${entered}, and Bootpay’s quote is ${quoted}.`,
    finalOffered: 'The new final amount is the fee less the refund, as in Bootpay’s own quote.',
    finalNeeded:
      'The fee or the refund changed, and Bootpay’s quote does not show how its final amount is worked out. Give the new final amount.',
    finalUnknown:
      'Bootpay works out the new final amount itself, and its quote does not show how, so that amount is unknown.',
    mismatch: (expected: string) =>
      `The final amount does not follow from the fee and the refund. Going by Bootpay’s quote, it would be ${expected}.`,
    turned: (before: string, after: string) => `The final amount changes direction, from ${before} to ${after}.`,
    endsOnConsent:
      'An approved termination or buy-out of this subscription is waiting for the customer. If they confirm it as well, they could be charged or refunded twice.',
  },
};

const ko: typeof en = {
  recipientOwes: '승계받는 고객에게 미납 청구가 있어요.',
  expected: (date) => `${date}경`,
  billChange: (cycles, change) => `${cycles} 청구 금액: ${change}`,
  withAdjustments: '이미 있는 조정 항목까지 반영하면 이렇게 청구돼요.',
  belowZero: '할인이 청구 금액보다 커서 부트페이가 거부할 수 있어요.',
  atZero: '청구 금액이 0원이 되는 회차가 있어요.',
  dwarfsBill: '추가 청구가 청구 금액의 몇 배나 돼요.',
  direction: '정산 방향',
  customerPays: '고객이 내요',
  customerReceives: '고객이 돌려받아요',
  chooseDirection: '고객이 내는 금액인지 돌려받는 금액인지 골라 주세요.',
  noSign: '부호 없이 입력하고, 고객이 내는지 돌려받는지는 아래에서 골라 주세요.',
  quoted: (amount) => `부트페이 산정액: ${amount}.`,
  feeHint: '0을 입력하면 면제돼요.',
  typedFee: (typed, fee) => `입력한 “${typed}”: 수수료 ${fee}`,
  finalHint: '위의 두 금액만 고치면 다음 단계에서 새 정산 금액을 제안해요.',
  leftToBootpay: '부트페이가 산정하지 못한 금액이 있어요. 알 수 없는 금액은 부트페이가 정하는 대로 처리돼요.',
  doubt: {
    empty: (part, amount) => `${part} 칸이 비어 있어 화면에 있던 금액(${amount})을 그대로 써요.`,
    aboveQuote: (part, entered, quoted) => `${part}: 입력한 금액 ${entered}, 부트페이 산정액 ${quoted}`,
    finalOffered: '새 정산 금액은 부트페이 산정 방식대로 수수료에서 환불액을 뺀 금액이에요.',
    finalNeeded:
      '수수료나 환불액이 바뀌었는데, 부트페이 산정액으로는 계산 방식을 알 수 없어요. 새 정산 금액을 입력해 주세요.',
    finalUnknown: '새 정산 금액은 부트페이가 계산하는데, 산정액으로는 계산 방식을 알 수 없어 미리 보여 드릴 수 없어요.',
    mismatch: (expected) =>
      `정산 금액이 수수료·환불액과 맞지 않아요. 부트페이 산정 기준으로는 다음과 같아요: ${expected}`,
    turned: (before, after) => `정산 방향이 바뀌어요: ${before} → ${after}`,
    endsOnConsent:
      '이 구독에는 승인 후 고객 확인을 기다리는 해지나 중도 인수가 있어요. 고객이 그 건도 확인하면 결제나 환불이 두 번 일어날 수 있어요.',
  },
};

export const words = { en, ko };
