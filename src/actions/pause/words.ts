// The English and Korean text for pausing. Every kind needs `names`, `button` and `title`, and `help` if it has a
// command. The other entries are used only by this folder's `form.ts`.

const en = {
  names: { pause: 'Pause' },
  button: 'Pause',
  title: 'Pause subscription',
  help: 'Pause a subscription, now or between two dates',
  schedule: 'Schedule pause',
  resumeOn: 'Resumes',
  expected: 'Expected to resume',
  dateHint: 'The first day back. subsdesk resumes the subscription on that day.',
  chooseEnd: 'Choose the day that it resumes.',
  resumesAt: (time: string) => `subsdesk resumes it at ${time}.`,
  noEnd: 'The pause has no end date. Nothing is charged until someone resumes it.',
  dueDuring: 'Not charged, as they fall due during the pause:',
  noneDuring: 'No bill falls due during the pause.',
  dueAfter: (date: string) => `If the billing day stays the same, the first bill after it is due about ${date}.`,
  datesUnknown: 'The dates of the coming bills are not known.',
  past: 'Choose a day after the pause starts.',
  effect: 'A pause stops the subscription and its billing. With no end date, it lasts until someone resumes it.',
  leftOut: (end: string) => `“${end}” is left out.`,
  cannotResume:
    'Resuming is switched off here, so this pause cannot have an end date. Billing stops until someone resumes it in Bootpay’s console.',
  done: 'Done. Billing is paused.',
};

const ko: typeof en = {
  names: { pause: '일시정지' },
  button: '일시정지',
  title: '구독 일시정지',
  help: '구독 일시정지 (즉시 또는 기간 예약)',
  schedule: '일시정지 예약',
  resumeOn: '재개일',
  expected: '재개 예정일',
  dateHint: '다시 이용하는 첫날이에요. 이날 subsdesk가 구독을 재개해요.',
  chooseEnd: '재개일을 골라 주세요.',
  resumesAt: (time) => `${time}에 subsdesk가 재개해요.`,
  noEnd: '재개일이 없어요. 직접 재개할 때까지 결제되지 않아요.',
  dueDuring: '정지 기간이라 결제되지 않는 청구',
  noneDuring: '정지 기간에 결제일이 있는 청구는 없어요.',
  dueAfter: (date) => `결제일이 그대로라면 재개 후 첫 청구는 ${date}경이에요.`,
  datesUnknown: '앞으로의 결제일을 알 수 없어요.',
  past: '정지 시작일보다 뒤의 날짜를 골라 주세요.',
  effect: '구독과 청구가 멈춰요. 재개일을 고르지 않으면 직접 재개할 때까지 정지돼요.',
  leftOut: (end) => `입력한 기간(“${end}”)은 적용되지 않아요.`,
  cannotResume: '재개 기능이 꺼져 있어 재개일을 정할 수 없어요. 부트페이 콘솔에서 재개할 때까지 구독과 청구가 멈춰요.',
  done: '일시정지됐어요.',
};

export const words = { en, ko };
