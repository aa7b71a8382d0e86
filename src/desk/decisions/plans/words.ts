const en = {
  atRisk: 'will not go as things stand',
  stopped: 'was not sent',
  dueSoon: (count: number) => `${count} within 7 days`,
  needPerson: (count: number) => `${count} stopped or at risk`,
  cancelled: 'The scheduled change is cancelled. Nothing was sent.',
  dismissed: 'Taken off the list of scheduled changes.',
  tooLate: 'This is no longer scheduled, so nothing was cancelled.',
  kinds: { termination: 'Terminations', pause: 'Pauses', resume: 'Resumptions' },
  stillPaused: (date: string) =>
    `This pause was expected to end on ${date}. It is still paused and not billed, and nothing is scheduled to resume it.`,
};

const ko: typeof en = {
  atRisk: '이대로는 보낼 수 없음',
  stopped: '보내지 못함',
  dueSoon: (count) => `7일 이내 ${count}건`,
  needPerson: (count) => `확인 필요 ${count}건`,
  cancelled: '예약을 취소했어요. 보내지 않았어요.',
  dismissed: '예약 목록에서 뺐어요.',
  tooLate: '이미 예약 상태가 아니어서 취소하지 않았어요.',
  kinds: { termination: '해지', pause: '일시정지', resume: '재개' },
  stillPaused: (date) => `재개 예정일(${date})이 됐지만 아직 일시정지 상태라 결제되지 않고 있어요. 재개 예약은 없어요.`,
};

export const words = { en, ko };
