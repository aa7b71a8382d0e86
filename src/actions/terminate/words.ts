const en = {
  names: { terminate: 'Termination' },
  button: 'Terminate',
  title: 'Terminate subscription',
  help: 'End a subscription now',
  openRequests: 'This subscription has an open request, which can no longer be approved once the contract has ended.',
  effect: 'This ends the subscription immediately and is final.',
  done: 'Done. The contract has ended.',
};

const ko: typeof en = {
  names: { terminate: '해지' },
  button: '해지',
  title: '구독 해지',
  help: '구독 즉시 해지',
  openRequests: '이 구독에 진행 중인 요청이 있어요. 해지하면 그 요청은 승인할 수 없어요.',
  effect: '구독이 즉시 해지되고 되돌릴 수 없어요.',
  done: '계약이 종료됐어요.',
};

export const words = { en, ko };
