const en = {
  names: { transfer: 'Transfer' },
  button: 'Transfer',
  title: 'Transfer subscription',
  help: 'Move a subscription to another customer',
  effect: (who: string) =>
    `This asks Bootpay to move the contract of ${who} to someone else, who then pays its bills. Depending on the product it waits for approval or takes effect at once.`,
  recipient: 'Recipient',
  searchCustomers: 'Search by name, email or phone',
  recipientId: 'Or the recipient’s customer id',
  recipientName: 'Recipient’s name',
  recipientEmail: 'Recipient’s email',
  recipientPhone: 'Recipient’s phone',
  recipientAddress: 'Recipient’s address',
  wallet: 'Recipient’s payment method (wallet id)',
  sameOwner: 'That customer already holds this subscription.',
  filed: 'Request filed. The contract moves only once that request is approved.',
};

const ko: typeof en = {
  names: { transfer: '승계' },
  button: '승계',
  title: '구독 승계',
  help: '다른 고객에게 승계',
  effect: (who) =>
    `${who} 님의 계약 승계를 요청해요. 이후 회차는 승계받는 고객이 결제해요. 상품 설정에 따라 승인을 기다리거나 즉시 처리돼요.`,
  recipient: '승계받는 고객',
  searchCustomers: '이름, 이메일, 전화번호로 검색',
  recipientId: '또는 승계받는 고객의 ID',
  recipientName: '승계받는 고객 이름',
  recipientEmail: '승계받는 고객 이메일',
  recipientPhone: '승계받는 고객 전화번호',
  recipientAddress: '승계받는 고객 주소',
  wallet: '승계받는 고객 결제 수단 (지갑 ID)',
  sameOwner: '이미 이 구독을 이용 중인 고객이에요.',
  filed: '승계 요청을 접수했어요. 그 요청이 승인돼야 계약이 넘어가요.',
};

export const words = { en, ko };
