import type { work as en } from '../en/work.js';

export const work: typeof en = {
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
  firstWanted: '제안이 올라왔어요. 승인해 주세요.',
  secondWanted: '2차 승인이 필요해요.',
  noLongerWanted: '끝난 승인 요청이에요.',
  nobodyElse: '승인할 수 있는 다른 승인자가 없어요. subsdesk 운영 담당자가 APPROVERS에 추가해야 해요.',
  manyUnsettled: (count) => `승인이나 확인을 오래 기다린 작업이 ${count}건 있어요.`,
  followUpsDue: (count) => `오늘 확인하기로 한 미납이 ${count}건 있어요.`,
  unownedFollowUpsDue: (count) => `오늘 확인하기로 한 미납 ${count}건에 담당자가 없어요. 메모는 고객 화면에 있어요.`,
  casesUnowned: (count) =>
    `담당자의 계정이나 권한이 없어져 미납 ${count}건을 맡을 분이 필요해요. 메모는 고객 화면에 있어요.`,
};
