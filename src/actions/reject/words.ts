const en = {
  names: { reject: 'Rejection' },
  button: 'Reject',
  title: 'Reject request',
  help: 'Reject a waiting request',
  by: 'Rejected by',
  effect: 'The contract stays as it is, and no money moves.',
  signupEffect: 'The subscription does not start, and any bill already made for it is cancelled.',
  close: 'Close request',
  closeEffect: 'The contract has already ended. Bootpay records this request as rejected, and no money moves.',
  reason: 'Reason (the customer sees this)',
  reasonHint: 'The customer sees this word for word.',
  preset: 'Common reasons (the customer sees this)',
  presetHint: 'Pick one, write your own below, or both.',
  reasonRequired: 'Give the customer a reason.',
  ownWords: 'In your own words',
  caution: 'A customer may have the right to end the contract at any time, so reject only for good cause.',
};

const ko: typeof en = {
  names: { reject: '거절' },
  button: '거절',
  title: '요청 거절',
  help: '대기 중인 요청 거절',
  by: '처리자',
  effect: '계약은 그대로 유지되고 결제나 환불은 없어요.',
  signupEffect: '구독은 시작되지 않고, 이미 만들어진 청구가 있으면 취소돼요.',
  close: '요청 닫기',
  closeEffect: '계약은 이미 종료됐어요. 이 요청은 부트페이에 거절로 기록되고, 결제나 환불은 없어요.',
  reason: '거절 사유 (고객에게 전달)',
  reasonHint: '입력한 그대로 고객에게 전달돼요.',
  preset: '자주 쓰는 사유 (고객에게 전달)',
  presetHint: '하나를 고르거나 아래에 직접 입력하세요. 함께 써도 돼요.',
  reasonRequired: '고객에게 전달할 사유를 입력해 주세요.',
  ownWords: '직접 입력',
  caution: '고객에게 언제든 해지할 권리가 있을 수 있으니, 정당한 사유가 있을 때만 거절해 주세요.',
};

export const words = { en, ko };
