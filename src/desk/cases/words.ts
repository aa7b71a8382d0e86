const unpaidBills = (count: number) => `${count} unpaid ${count === 1 ? 'bill' : 'bills'}`;

const en = {
  madeOf: 'How the amount is made up',
  basePrice: (amount: string) => `Price per cycle ${amount}`,
  unexplained: (amount: string) => `Not explained by what subsdesk knows: ${amount}`,
  stopChasing: 'Stop chasing',
  stopEffect:
    'The bill leaves the list of unpaid bills. Nothing changes at Bootpay, and it stays on the customer’s account. Taking the bill starts the chase again.',
  stoppedBy: 'Not chased, by decision of',
  addNote: 'Add a note',
  note: 'Note',
  notePrivacy: 'Only people with rights on this desk see it. It goes to no channel, and not to Bootpay.',
  save: 'Save',
  title: 'Unpaid bills',
  atRisk: 'At risk',
  atRiskLately: 'At risk, last 90 days',
  owner: 'Owner',
  noOwner: 'No owner',
  take: 'I’ll take it',
  takeOver: 'Take over',
  taken: (who: string) => `The unpaid bill of ${who} is yours. You will hear in its thread when something changes.`,
  takenBy: 'Someone got there first. The owner is',
  followUp: 'Follow up',
  followUpHint:
    'A date, such as 1/15 or tomorrow. The owner gets this note by direct message that morning; with no owner, that is you.',
  followUpPast: 'That day has passed.',
  follow_up: 'It is time to follow up on this unpaid bill',
  retries_ended: 'Bootpay has stopped retrying this bill',
  paid: 'This bill has been paid',
  closed: (status: string) => `This bill is closed without payment: ${status}`,
  followUpsDue: (count: number) => `It is time to follow up on ${unpaidBills(count)}.`,
  unownedFollowUpsDue: (count: number) =>
    `It is time to follow up on ${unpaidBills(count)} with no owner. The notes are on the customer’s page.`,
  casesUnowned: (count: number) =>
    `The owner of ${unpaidBills(count)} has left or lost their rights, so someone else needs to take over. The notes are on the customer’s page.`,
  burst: (count: number) => `${count} bills failed or were delayed at once`,
  existing: (count: number) =>
    `${count} ${count === 1 ? 'bill was' : 'bills were'} already failed or delayed when subsdesk started`,
  outstanding: (count: number, amount: string) => `${count} still unpaid, ${amount}`,
};

const ko: typeof en = {
  madeOf: '금액 구성',
  basePrice: (amount) => `회차당 구독료 ${amount}`,
  unexplained: (amount) => `내역을 알 수 없는 차액: ${amount}`,
  stopChasing: '독촉 중단',
  stopEffect:
    '미납 목록에서 빠져요. 부트페이에서는 아무것도 바뀌지 않고, 고객의 미납 내역에는 그대로 남아요. 누군가 이 건을 맡으면 다시 목록에 올라가요.',
  stoppedBy: '독촉 중단:',
  addNote: '메모 남기기',
  note: '메모',
  notePrivacy: '데스크 권한이 있는 사람만 볼 수 있어요. 채널에 올라가지 않고 부트페이에도 보내지 않아요.',
  save: '저장',
  title: '미납 청구',
  atRisk: '미납액',
  atRiskLately: '최근 90일 미납액',
  owner: '담당',
  noOwner: '담당자 없음',
  take: '제가 맡을게요',
  takeOver: '넘겨받기',
  taken: (who) => `${who} 님의 미납 건을 맡았어요. 변동이 생기면 스레드로 알려 드릴게요.`,
  takenBy: '다른 분이 먼저 맡았어요. 담당:',
  followUp: '다음 확인일',
  followUpHint: '예: 1/15, 내일. 그날 아침에 담당자에게 이 메모를 DM으로 보내요. 담당자가 없으면 내가 담당자가 돼요.',
  followUpPast: '이미 지난 날짜예요.',
  follow_up: '미납 건을 확인하기로 한 날이에요',
  retries_ended: '부트페이의 결제 재시도가 끝났어요',
  paid: '미납 청구가 결제됐어요',
  closed: (status) => `미납 청구가 결제 없이 종료됐어요(${status})`,
  followUpsDue: (count) => `오늘 확인하기로 한 미납이 ${count}건 있어요.`,
  unownedFollowUpsDue: (count) => `오늘 확인하기로 한 미납 ${count}건에 담당자가 없어요. 메모는 고객 화면에 있어요.`,
  casesUnowned: (count) =>
    `담당자의 계정이나 권한이 없어져 미납 ${count}건을 맡을 분이 필요해요. 메모는 고객 화면에 있어요.`,
  burst: (count) => `청구 ${count}건이 한꺼번에 실패하거나 지연됐어요`,
  existing: (count) => `subsdesk 시작 전에 실패하거나 지연된 청구가 ${count}건 있어요`,
  outstanding: (count, amount) => `미납 ${count}건, ${amount}`,
};

export const words = { en, ko };
