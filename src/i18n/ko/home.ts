import type * as en from '../en/home.js';

export const home: typeof en.home = {
  search: '검색',
  searchHint: '이름, 전화번호, 명령어',
  withCustomer: '고객 확인 대기',
  needPerson: '확인 필요',
  recent: '최근 처리',
};

export const myWork: typeof en.myWork = {
  title: '내 담당',
  toApprove: '승인·확인할 건',
  everyProposal: '승인·확인을 기다리는 작업',
  queue: '처리할 요청',
  followUps: '오늘 확인할 미납',
  proposals: '내가 올린 건',
  cases: '내가 맡은 미납',
  nothing: '지금 처리할 일이 없어요.',
  rightsInDoubt: 'Slack에서 승인 권한을 확인하지 못해 승인할 건이 빠져 있을 수 있어요.',
  wholeDesk: '전체 현황',
  thread: '스레드',
};
