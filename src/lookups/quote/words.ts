const en = {
  barredQuote: 'This product does not allow termination, so Bootpay gives no cost for it.',
  title: 'Cost to end today',
  titleIfLater: 'Cost to terminate',
  note: (date: string) => `Bootpay’s quote on ${date}. Nothing has been changed.`,
  approved: (kind: string) => `${kind} approved, and waiting for the customer:`,
  unapproved: 'Without that approval, Bootpay quotes:',
  notInForce: 'This subscription is not in force, so there is nothing to end.',
};

const ko: typeof en = {
  barredQuote: '해지를 허용하지 않는 상품이라 해지 견적이 없어요.',
  title: '해지 견적',
  titleIfLater: '해지 견적',
  note: (date) => `${date} 기준 부트페이 산정액이에요. 조회만 했어요.`,
  approved: (kind) => `${kind} 승인 후 고객 확인을 기다리고 있어요. 승인한 금액:`,
  unapproved: '승인과 별개인 부트페이 산정액:',
  notInForce: '이용 중인 구독이 아니어서 해지 견적이 없어요.',
};

export const words = { en, ko };
