const en = {
  names: { approve: 'Approval' },
  button: 'Approve',
  title: 'Approve request',
  by: 'Approved by',
  takesEffect: 'Takes effect',
  onceConfirmed: 'Once the customer confirms',
  immediately: 'At once',
  effect: {
    termination: (who: string) => `This ends the subscription of ${who}. Bootpay settles the amounts above.`,
    buyout: (who: string) => `This lets ${who} buy out the contract. They are charged the buy-out price.`,
    transfer: (who: string, to: string) => `This moves the contract of ${who} to ${to}, who pays its future bills.`,
    pause: (who: string) => `This pauses the subscription of ${who}, and its billing.`,
    resume: (who: string) => `This resumes the subscription of ${who}. They will be billed again.`,
    prepaidSignup: (who: string) => `This starts the subscription. It is prepaid: ${who} is charged at once.`,
    postpaidSignup: (who: string) =>
      `This starts the subscription. Nothing is charged now; ${who} pays the first bill on its due date.`,
    signup: (who: string) =>
      `This starts the subscription. If it is prepaid, which Bootpay does not say, ${who} is charged at once.`,
    unknown: (who: string) =>
      `subsdesk does not know this kind of request. Approving it may charge or refund ${who}: check Bootpay’s console first.`,
  },
  askCustomer: 'Ask the customer to confirm',
  atOnce: 'Apply it at once',
  chooseAsking: 'Choose whether to ask the customer first.',
  tickOrReopen: 'Tick this, or close the form and press Approve again to apply it without asking.',
  otherOwner: 'This subscription no longer belongs to the customer who made the request.',
  askCustomerHint: 'If the customer is asked, it takes effect only once they agree.',
  presumed: 'The kind is presumed from Bootpay’s type number. If in doubt, look the request up in its console.',
  earlyFee:
    'This was asked within seven days of the contract’s start, and it carries a fee. Check whether it is a cooling-off cancellation, which may allow no fee.',
};

const ko: typeof en = {
  names: { approve: '승인' },
  button: '승인',
  title: '요청 승인',
  by: '승인자',
  takesEffect: '반영 시점',
  onceConfirmed: '고객이 확인한 뒤',
  immediately: '승인 즉시',
  effect: {
    termination: (who) => `${who} 님의 구독이 해지돼요. 부트페이가 위 금액으로 정산해요.`,
    buyout: (who) => `${who} 님이 계약을 중도 인수해요. 인수 금액이 청구돼요.`,
    transfer: (who, to) => `${who} 님의 계약이 ${to} 님에게 승계돼요. 이후 회차는 승계받는 고객이 결제해요.`,
    pause: (who) => `${who} 님의 구독과 청구가 일시정지돼요.`,
    resume: (who) => `${who} 님의 구독이 재개되고 청구가 다시 시작돼요.`,
    prepaidSignup: (who) => `구독이 시작돼요. 선불 상품이라 ${who} 님에게 위 금액이 즉시 결제돼요.`,
    postpaidSignup: (who) => `구독이 시작돼요. 지금은 결제되지 않고, ${who} 님에게 위 금액이 결제 예정일에 청구돼요.`,
    signup: (who) => `구독이 시작돼요. 선불 여부는 확인되지 않았고, 선불이면 ${who} 님에게 위 금액이 즉시 결제돼요.`,
    unknown: (who) =>
      `알 수 없는 유형의 요청이에요. 승인하면 ${who} 님에게 결제나 환불이 일어날 수 있으니 관리자 콘솔에서 먼저 확인해 주세요.`,
  },
  askCustomer: '고객에게 확인 요청',
  atOnce: '바로 반영',
  chooseAsking: '고객에게 확인을 요청할지 골라 주세요.',
  tickOrReopen: '체크하거나, 확인 없이 반영하려면 창을 닫고 승인을 다시 눌러 주세요.',
  otherOwner: '이 구독은 요청한 고객이 아닌 다른 고객의 명의로 바뀌었어요.',
  askCustomerHint: '확인을 요청하면 고객이 동의한 뒤에 반영돼요.',
  presumed: '요청 유형은 부트페이의 유형 코드로 추정한 값이에요. 확실하지 않으면 관리자 콘솔에서 확인해 주세요.',
  earlyFee:
    '계약 시작 후 7일 안에 들어온 요청인데 수수료가 있어요. 수수료를 받을 수 없는 청약철회에 해당하는지 확인해 주세요.',
};

export const words = { en, ko };
