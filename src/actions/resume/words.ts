const en = {
  names: { resume: 'Resumption' },
  button: 'Resume',
  title: 'Resume subscription',
  help: 'Resume a subscription, now or on a date',
  schedule: 'Schedule resumption',
  effect: 'This resumes the subscription and its billing.',
  done: 'Done. Billing has resumed.',
};

const ko: typeof en = {
  names: { resume: '재개' },
  button: '재개',
  title: '구독 재개',
  help: '구독 재개 (즉시 또는 예약)',
  schedule: '재개 예약',
  effect: '구독이 재개되고 청구가 다시 시작돼요.',
  done: '구독이 재개됐어요.',
};

export const words = { en, ko };
