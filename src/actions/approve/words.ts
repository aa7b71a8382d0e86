const en = {
  names: { approve: 'Approval' },
  button: 'Approve',
  title: 'Approve request',
  proposalTitle: 'Propose an approval',
  help: 'Approve a waiting request, or lower its fee',
  by: 'Approved by',
  takesEffect: 'Takes effect',
  onceConfirmed: 'Once the customer confirms',
  immediately: 'At once',
  effect: {
    termination: 'This ends the subscription, and Bootpay settles the amounts above.',
    buyout: 'This ends the contract, and the customer is charged the buy-out price.',
    transfer: 'This moves the contract to the recipient, who pays its future bills.',
    pause: 'This pauses the subscription and its billing.',
    resume: 'This resumes the subscription and its billing.',
    prepaidSignup: 'This starts the subscription. It is prepaid: the customer is charged at once.',
    postpaidSignup: 'This starts the subscription. Nothing is charged now; the first bill is charged on its due date.',
    signup:
      'This starts the subscription. If it is prepaid, which Bootpay does not say, the customer is charged at once.',
    unknown:
      'subsdesk does not know this kind of request. Approving it may charge or refund the customer: check Bootpay’s console first.',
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
  proposalTitle: '승인 제안',
  help: '대기 중인 요청 승인, 위약금 감면',
  by: '승인자',
  takesEffect: '반영 시점',
  onceConfirmed: '고객이 확인한 뒤',
  immediately: '승인 즉시',
  effect: {
    termination: '구독이 해지되고, 부트페이가 위 금액으로 정산해요.',
    buyout: '중도 인수로 계약이 끝나고, 인수 금액이 청구돼요.',
    transfer: '계약이 승계되고, 이후 회차는 승계받는 고객이 결제해요.',
    pause: '구독과 청구가 일시정지돼요.',
    resume: '구독이 재개되고 청구가 다시 시작돼요.',
    prepaidSignup: '구독이 시작돼요. 선불 상품이라 위 금액이 즉시 결제돼요.',
    postpaidSignup: '구독이 시작돼요. 지금은 결제되지 않고, 결제 예정일에 청구돼요.',
    signup: '구독이 시작돼요. 선불 여부는 확인되지 않았고, 선불이면 위 금액이 즉시 결제돼요.',
    unknown:
      '알 수 없는 유형의 요청이에요. 승인하면 결제나 환불이 일어날 수 있으니 관리자 콘솔에서 먼저 확인해 주세요.',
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
