const en = {
  title: 'Set away',
  imBack: 'I’m back',
  changeDay: 'Change the day',
  save: 'Save',
  backOn: 'Back on',
  backOnHint: 'Your first day back. You are mentioned again from the start of that day.',
  explanation: 'From now until you are back, your mentions and follow-ups go to the approvers who are here.',
  rightsStay: 'Nobody’s rights change, and your cases stay yours. You still hear how your own proposals end.',
  youAreIn: 'Taking time off? Colleagues can have your mentions and follow-ups.',
  youAreAway: (day: string) => `You are away, and back on ${day}.`,
  coveredBy: 'Until then, your mentions and follow-ups go to',
  shortage: {
    noApprover: 'No approver is left. Nobody can stand in, so those who are away are still mentioned.',
    noSecondApprover:
      'Only one approver is left, so anything that needs a second approval will wait for someone who is away.',
    uncounted: 'Slack would not list a group of approvers, so there may be too few left.',
  },
  notAhead: (day: string) => `The day you are back must be after today, and ${day} is not.`,
  tooFar: (day: string, months: number) => `An absence can last ${months} months at most, and ${day} is further off.`,
  unchanged: 'Nothing was changed.',
  welcomeBack: 'Welcome back. Your mentions and follow-ups come to you again.',
  notAway: 'You are not set as away, so nothing was changed.',
};

const ko: typeof en = {
  title: '부재 설정',
  imBack: '복귀하기',
  changeDay: '복귀일 변경',
  save: '저장',
  backOn: '복귀일',
  backOnHint: '다시 출근하는 날이에요. 이날부터 멘션을 다시 받아요.',
  explanation: '지금부터 복귀 전까지 내 멘션과 확인할 일을 자리에 있는 승인자가 대신 받아요.',
  rightsStay: '권한과 담당자는 바뀌지 않아요. 내가 올린 제안의 결과는 계속 알려 드려요.',
  youAreIn: '자리를 비우시나요? 멘션과 확인할 일을 동료에게 넘길 수 있어요.',
  youAreAway: (day) => `부재 중이에요. ${day}에 복귀해요.`,
  coveredBy: '그때까지 멘션과 확인할 일을 대신 받는 사람:',
  shortage: {
    noApprover: '자리에 있는 승인자가 없어요. 대신할 사람이 없어 부재 중인 사람을 계속 멘션해요.',
    noSecondApprover: '승인자가 한 명만 남아, 2차 승인이 필요한 건은 부재 중인 승인자를 기다려야 해요.',
    uncounted: 'Slack에서 승인자 그룹을 조회하지 못해 남은 승인자가 충분한지 알 수 없어요.',
  },
  notAhead: (day) => `복귀일은 내일 이후여야 해요. 입력한 복귀일은 ${day}이에요.`,
  tooFar: (day, months) => `부재는 ${months}개월까지만 설정할 수 있어요. 입력한 복귀일은 ${day}이에요.`,
  unchanged: '아무것도 바꾸지 않았어요.',
  welcomeBack: '복귀했어요. 이제 멘션과 확인할 일을 다시 받아요.',
  notAway: '부재 중이 아니어서 바꾼 것이 없어요.',
};

export const words = { en, ko };
