const en = {
  names: { pause: 'Pause' },
  button: 'Pause',
  title: 'Pause subscription',
  help: 'Pause a subscription',
  resumeOn: 'Expected to resume',
  dateHint: 'For example 1/15 or 2027-01-15.',
  past: 'Choose a day after today.',
  effect: (who: string) => `This pauses the subscription of ${who}, and its billing.`,
};

const ko: typeof en = {
  names: { pause: '일시정지' },
  button: '일시정지',
  title: '구독 일시정지',
  help: '구독 일시정지',
  resumeOn: '재개 예정일',
  dateHint: '예: 1/15, 1월 15일, 2027-01-15',
  past: '내일 이후 날짜를 입력해 주세요.',
  effect: (who) => `${who} 님의 구독과 청구가 일시정지돼요.`,
};

export const words = { en, ko };
