import type * as en from '../en/news.js';

export const news: typeof en.news = {
  customerConfirmed: '고객이 확인해 승인이 완료됐어요.',
  reopened: '부트페이에서 다시 대기 상태가 됐어요. 새로 처리해 주세요.',
  status: (status) => `부트페이에서 상태가 바뀌었어요: ${status}`,
  repriced: '부트페이에서 조건이 바뀌었어요.',
  waited: (age) => `${age}째 처리를 기다리고 있어요.`,
  manyWaiting: (count) => `오래 기다린 요청이 ${count}건 있어요`,
  escalated: '담당자 확인 필요',
  andMore: (count) => `외 ${count}건`,
  incident: (since) => `${since}부터 부트페이를 조회하지 못하고 있어요. 복구될 때까지 새 요청이 올라오지 않아요.`,
  unreadableRows: (count) =>
    `부트페이 대기 목록에 읽을 수 없는 데이터가 ${count}건 있어 카드를 만들지 못했어요. 관리자 콘솔에서 처리하고 subsdesk doctor를 실행해 주세요.`,
  recovered: (since) => `${since}에 시작된 부트페이 조회 장애가 복구됐어요. 그동안 들어온 요청을 지금 올릴게요.`,
  unsettled: (age) => `${age}째 담당자 확인을 기다리고 있어요.`,
  firstWanted: '제안이 올라왔어요. 승인해 주세요.',
  secondWanted: '2차 승인이 필요해요.',
  noLongerWanted: '끝난 승인 요청이에요.',
  nobodyElse: '승인할 수 있는 다른 승인자가 없어요. subsdesk 운영 담당자가 APPROVERS에 추가해야 해요.',
  manyUnsettled: (count) => `승인이나 확인을 오래 기다린 작업이 ${count}건 있어요.`,
};
