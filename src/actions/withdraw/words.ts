const en = {
  names: { withdraw: 'Withdrawal' },
  button: 'Withdraw',
  title: 'Withdraw request',
  help: 'Withdraw a request',
  by: 'Withdrawn by',
  effect: 'This takes the request back for the customer. The contract stays as it is, and no money moves.',
  noWithdrawal: ['This Bootpay API (the sdk dialect) has no withdrawal.', 'Reject the request instead.'],
  signupWithdrawal: ['A sign-up cannot be withdrawn.', 'Reject it instead.'],
};

const ko: typeof en = {
  names: { withdraw: '철회' },
  button: '철회',
  title: '요청 철회',
  help: '요청 철회',
  by: '철회 처리자',
  effect: '고객을 대신해 요청을 철회해요. 계약은 그대로 유지되고 결제나 환불은 없어요.',
  noWithdrawal: ['현재 부트페이 API(sdk 방식)에는 철회 기능이 없어요.', '대신 거절해 주세요.'],
  signupWithdrawal: ['신규 구독 신청은 철회할 수 없어요.', '대신 거절해 주세요.'],
};

export const words = { en, ko };
