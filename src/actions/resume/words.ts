const en = {
  names: { resume: 'Resumption' },
  button: 'Resume',
  title: 'Resume subscription',
  help: 'Resume a subscription',
  effect: (who: string) => `This resumes the subscription of ${who}. They will be billed again.`,
};

const ko: typeof en = {
  names: { resume: '재개' },
  button: '재개',
  title: '구독 재개',
  help: '구독 재개',
  effect: (who) => `${who} 님의 구독이 재개되고 청구가 다시 시작돼요.`,
};

export const words = { en, ko };
