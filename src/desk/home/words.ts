const en = {
  search: 'Search',
  searchHint: 'A name, a phone or a command',
  withCustomer: 'With the customer',
  needPerson: 'Need a person',
  recent: 'Recent decisions',
  toApprove: 'To approve or check',
  queue: 'Requests to decide',
  followUps: 'To follow up today',
  proposals: 'My proposals',
  cases: 'My unpaid cases',
  nothing: 'Nothing is waiting for you.',
  rightsInDoubt: 'Slack could not say whether you are an approver, so approvals may be missing here.',
  wholeDesk: 'The whole desk',
};

const ko: typeof en = {
  search: '검색',
  searchHint: '이름, 전화번호, 명령어',
  withCustomer: '고객 확인 대기',
  needPerson: '확인 필요',
  recent: '최근 처리',
  toApprove: '승인·확인할 건',
  queue: '처리할 요청',
  followUps: '오늘 확인할 고객',
  proposals: '내가 올린 건',
  cases: '내가 맡은 미납',
  nothing: '지금 처리할 일이 없어요.',
  rightsInDoubt: 'Slack에서 승인 권한을 확인하지 못해 승인할 건이 빠져 있을 수 있어요.',
  wholeDesk: '전체 현황',
};

export const words = { en, ko };
