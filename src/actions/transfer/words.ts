const en = {
  names: { transfer: 'Transfer' },
  button: 'Transfer',
  title: 'Transfer subscription',
  help: 'Move a subscription to another customer',
  effect:
    'The recipient pays the future bills. Depending on the product, the transfer waits for approval or takes effect at once.',
  recipient: 'Recipient',
  searchCustomers: 'Search by name, email or phone',
  recipientId: 'Or the recipient’s customer id',
  recipientName: 'Recipient’s name',
  recipientEmail: 'Recipient’s email',
  recipientPhone: 'Recipient’s phone',
  recipientAddress: 'Recipient’s address',
  wallet: 'Recipient’s payment method (wallet id)',
  typedName: 'Name as typed, not confirmed by Bootpay',
  goesTo: (name: string) => `Bootpay has this id as ${name}. Check that this is who should get the contract.`,
  otherName: (name: string, typed: string) =>
    `Bootpay has this id as ${name}, not ${typed}. The contract goes to ${name}.`,
  unnamed: 'Bootpay gave no name for this id, so subsdesk cannot say who would get the contract. Check the id.',
  sameOwner: 'That customer already holds this subscription.',
  filed: 'Request filed, to be decided on its own card.',
  moved: (to: string) => `Done. The contract has moved to ${to}.`,
};

const ko: typeof en = {
  names: { transfer: '승계' },
  button: '승계',
  title: '구독 승계',
  help: '다른 고객에게 승계',
  effect: '이후 회차는 승계받는 고객이 결제해요. 상품 설정에 따라 승인을 기다리거나 즉시 처리돼요.',
  recipient: '승계받는 고객',
  searchCustomers: '이름, 이메일, 전화번호로 검색',
  recipientId: '또는 승계받는 고객의 ID',
  recipientName: '승계받는 고객 이름',
  recipientEmail: '승계받는 고객 이메일',
  recipientPhone: '승계받는 고객 전화번호',
  recipientAddress: '승계받는 고객 주소',
  wallet: '승계받는 고객 결제 수단 (지갑 ID)',
  typedName: '입력한 이름 (부트페이에서 확인되지 않음)',
  goesTo: (name) => `부트페이에 이 ID는 ${name} 님으로 등록돼 있어요. 승계받을 고객이 맞는지 확인해 주세요.`,
  otherName: (name, typed) =>
    `부트페이에 이 ID는 ${typed} 님이 아니라 ${name} 님으로 등록돼 있어요. 계약은 ${name} 님에게 넘어가요.`,
  unnamed: '부트페이에서 이 ID의 이름을 확인하지 못해 누구에게 승계되는지 알 수 없어요. ID를 확인해 주세요.',
  sameOwner: '이미 이 구독을 이용 중인 고객이에요.',
  filed: '승계 요청을 접수했어요. 승인 여부는 그 요청의 카드에 표시돼요.',
  moved: (to) => `${to} 님에게 승계됐어요.`,
};

export const words = { en, ko };
