// The English and Korean text for pausing. Every kind needs `names`, `button` and `title`, and `help` if it has a
// command. The other entries are used only by this folder's `form.ts`.

const en = {
  names: { pause: 'Pause' },
  button: 'Pause',
  title: 'Pause subscription',
  help: 'Pause a subscription',
  resumeOn: 'Expected to resume',
  dateHint: 'A length such as 2 months, or a date such as 1/15.',
  startsNow: 'A pause starts at once.',
  dueDuring: 'These would have fallen due during the pause:',
  noneDuring: 'No bill falls due during the pause.',
  dueAfter: (date: string) => `If the billing day stays the same, the first bill after it is due about ${date}.`,
  datesUnknown: 'The dates of the coming bills are not known.',
  past: 'Choose a day after today.',
  effect: 'This pauses the subscription and its billing at once. subsdesk does not resume it.',
  done: 'Done. Billing is paused.',
};

const ko: typeof en = {
  names: { pause: '일시정지' },
  button: '일시정지',
  title: '구독 일시정지',
  help: '구독 일시정지',
  resumeOn: '재개 예정일',
  dateHint: '예: 2개월, 1/15, 2027-01-15',
  startsNow: '일시정지는 바로 시작돼요.',
  dueDuring: '정지 기간에 결제일이 있는 청구',
  noneDuring: '정지 기간에 결제일이 있는 청구는 없어요.',
  dueAfter: (date) => `결제일이 그대로라면 재개 후 첫 청구는 ${date}경이에요.`,
  datesUnknown: '앞으로의 결제일을 알 수 없어요.',
  past: '내일 이후 날짜를 입력해 주세요.',
  effect: '구독과 청구가 바로 일시정지돼요. subsdesk가 자동으로 재개하지는 않아요.',
  done: '일시정지됐어요.',
};

export const words = { en, ko };
