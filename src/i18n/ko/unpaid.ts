import type * as en from '../en/unpaid.js';

export const unpaid: typeof en.unpaid = {
  addNote: '메모 남기기',
  note: '메모',
  notePrivacy: '데스크 권한이 있는 사람만 볼 수 있어요. 채널에 올라가지 않고 부트페이에도 보내지 않아요.',
  save: '저장',
  title: '미납 청구',
  noneUnpaid: '미납 청구가 없어요.',
  atRisk: '미납액',
  atRiskLately: '최근 90일 미납액',
  olderDebt: '90일 넘은 미납액',
  recovered: '회수액',
  tries: (count) => `${count}회 시도`,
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
};

export const bills: typeof en.bills = {
  burst: (count) => `청구 ${count}건이 한꺼번에 실패하거나 지연됐어요`,
  existing: (count) => `subsdesk 시작 전에 실패하거나 지연된 청구가 ${count}건 있어요`,
  outstanding: (count, amount) => `미납 ${count}건, ${amount}`,
};
