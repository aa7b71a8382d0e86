const en = {
  names: { approve: 'Approval' },
  button: 'Approve',
  title: 'Approve request',
  by: 'Approved by',
  presumed: 'The kind is presumed from Bootpay’s type number. Once it is checked, set BOOTPAY_REQUEST_TYPES.',
  askCustomer: 'Ask the customer to confirm',
  askCustomerHint: 'It takes effect once they agree.',
  customerConfirms: 'Customer must confirm',
  effect: {
    termination: (who: string) =>
      `This ends the subscription of ${who}. Bootpay charges them the fee and settles any refund.`,
    buyout: (who: string, price: string) =>
      `This lets ${who} buy out the contract. They are charged the buy-out price (${price}).`,
    transfer: (who: string, to: string) => `This moves the contract of ${who} to ${to}, who pays its future bills.`,
    pause: (who: string) => `This pauses the subscription of ${who}, and its billing.`,
    resume: (who: string) => `This resumes the subscription of ${who}. They will be billed again.`,
    prepaidSignup: (who: string, price: string) =>
      `This starts the subscription. It is prepaid: ${who} is charged the first payment (${price}) at once.`,
    postpaidSignup: (who: string, price: string) =>
      `This starts the subscription. Nothing is charged now; ${who} pays the first bill (${price}) on its due date.`,
    signup: (who: string, price: string) =>
      `This starts the subscription. If it is prepaid, which Bootpay does not say, ${who} is charged the first payment (${price}) at once.`,
    unknown: (who: string) =>
      `subsdesk does not know this kind of request. Approving it may charge or refund ${who}: check Bootpay’s console first.`,
  },
};

const ko: typeof en = {
  names: { approve: '승인' },
  button: '승인',
  title: '요청 승인',
  by: '승인자',
  presumed:
    '요청 유형은 부트페이의 유형 코드로 추정한 값이에요. 확인을 마쳤다면 BOOTPAY_REQUEST_TYPES를 설정해 주세요.',
  askCustomer: '고객에게 확인 요청',
  askCustomerHint: '고객이 동의해야 반영돼요.',
  customerConfirms: '고객 확인 필요',
  effect: {
    termination: (who) => `${who} 님의 구독이 해지돼요. 부트페이가 해지 수수료를 청구하고 환불액을 정산해요.`,
    buyout: (who, price) => `${who} 님이 계약을 중도 인수해요. 인수 금액(${price})이 청구돼요.`,
    transfer: (who, to) => `${who} 님의 계약이 ${to} 님에게 승계돼요. 이후 회차는 인수자가 결제해요.`,
    pause: (who) => `${who} 님의 구독과 청구가 일시정지돼요.`,
    resume: (who) => `${who} 님의 구독이 재개되고 청구가 다시 시작돼요.`,
    prepaidSignup: (who, price) =>
      `구독이 시작돼요. 선불 상품이라 ${who} 님에게 첫 회차 금액(${price})이 즉시 결제돼요.`,
    postpaidSignup: (who, price) =>
      `구독이 시작돼요. 지금은 결제되지 않고, ${who} 님에게 첫 회차 금액(${price})이 결제 예정일에 청구돼요.`,
    signup: (who, price) =>
      `구독이 시작돼요. 선불 여부는 확인되지 않았고, 선불이면 ${who} 님에게 첫 회차 금액(${price})이 즉시 결제돼요.`,
    unknown: (who) =>
      `알 수 없는 유형의 요청이에요. 승인하면 ${who} 님에게 결제나 환불이 일어날 수 있으니 관리자 콘솔에서 먼저 확인해 주세요.`,
  },
};

export const words = { en, ko };
