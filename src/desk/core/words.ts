const en = {
  close: 'Close',
  thread: 'Thread',
  isAway: (name: string, day: string) => `${name} is away, and back on ${day}.`,
  denied: {
    decide: 'Only approvers can do this.',
    propose: 'Only approvers and proposers can do this.',
    view: 'Only approvers, proposers and viewers can see the desk’s data.',
  },
  howToGetRights: (setting: string) => `Ask whoever runs subsdesk to add you to ${setting}. Your member id:`,
  groupUnreadable: (group: string, error: string) =>
    `Slack would not list user group ${group} (${error}), so your membership could not be checked. Try again; if it lasts, the app needs the usergroups:read scope and a paid Slack plan.`,
};

const ko: typeof en = {
  close: '닫기',
  thread: '스레드',
  isAway: (name, day) => `${name} 님은 부재 중이고 ${day}에 복귀해요.`,
  denied: {
    decide: '승인자만 처리할 수 있어요.',
    propose: '승인자와 제안 권한이 있는 사람만 할 수 있어요.',
    view: '승인, 제안 또는 조회 권한이 있는 사람만 볼 수 있어요.',
  },
  howToGetRights: (setting) => `subsdesk 운영 담당자에게 ${setting} 설정에 추가해 달라고 요청하세요. 내 멤버 ID:`,
  groupUnreadable: (group, error) =>
    `Slack에서 사용자 그룹(${group})을 조회하지 못해(${error}) 권한을 확인할 수 없어요. 다시 시도해 보고, 계속되면 앱의 usergroups:read 권한과 Slack 유료 플랜 여부를 확인해 주세요.`,
};

export const words = { en, ko };
