import type { messages as en } from '../en/messages.js';

export const messages: typeof en = {
  card: {
    dryRun: '모의 실행 중이에요. 부트페이에는 아무것도 반영되지 않아요.',
    by: '처리자',
    elsewhere: '이 데스크 밖에서 처리됨',
    unattributed: '이 데스크의 처리인지 확인되지 않음',
    readBack: '부트페이 재조회로 확인',
    noAction: '알 수 없는 상태라 여기서는 처리할 수 없어요. 부트페이 관리자 콘솔에서 확인해 주세요.',
    tooLarge: 'Slack이 이 메시지 전체를 표시하지 못했어요.',
  },
  operation: {
    proposed: '1/2 완료. 다른 승인자 한 명이 더 필요해요.',
    queued: '부트페이에 보내는 중…',
    sending: '부트페이에 보내는 중…',
    unknown: '부트페이 응답이 명확하지 않아 반영 여부를 확인하고 있어요…',
    unconfirmed:
      '부트페이에 반영됐는지 확인하지 못했어요. 관리자 콘솔에서 확인한 뒤 다시 보내거나 전송을 포기해 주세요.',
    applied: '부트페이에 반영됐어요.',
    refused: '부트페이가 거부했어요. 바뀐 내용은 없어요.',
    stale: '검토한 뒤 부트페이에서 내용이 바뀌어 보내지 않았어요.',
    superseded:
      '반영 여부를 확인하지 못했고, 부트페이에는 다른 결과나 금액이 기록돼 있어요. 카드는 부트페이 기준이에요.',
    expired: '보내기 전에 기한이 지났어요. 바뀐 내용은 없어요.',
    cancelled: '1차 승인이 취소되어 보내지 않았어요.',
    dropped: '반영 여부를 확인하지 못한 채 전송을 포기했어요. 다시 보내지 않아요.',
    rehearsed: '모의 실행이라 보내지 않았어요.',
  },
  operationNote: {
    retrying: '아직 보내지 못했어요. 최대 10분 동안 다시 시도해요.',
    expires: (when) => `${when} 만료`,
    wouldCall: '실제였다면 이렇게 호출해요.',
    handledBy: '종료 처리자',
    resendWarning:
      '관리자 콘솔에서 반영되지 않은 것을 확인했을 때만 보내세요. 부트페이가 중복을 걸러내지 못하면 두 번 반영될 수 있어요.',
    dropWarning: '더 이상 시도하지 않아요. 이미 반영된 건이라면 포기해도 취소되지 않아요.',
    difference: {
      status: '구독 상태가 바뀌었어요.',
      owner: '구독 명의가 바뀌었어요.',
      amounts: '금액이나 조건이 바뀌었어요.',
      decided: '이미 대기 상태가 아닌 요청이에요.',
      dialect: '부트페이 API 방식이 바뀌었어요.',
    },
  },
  news: {
    customerConfirmed: '고객이 확인해 승인이 완료됐어요.',
    reopened: '부트페이에서 다시 대기 상태가 됐어요. 새로 처리해 주세요.',
    status: (status) => `부트페이에서 상태가 바뀌었어요: ${status}`,
    repriced: '부트페이에서 조건이 바뀌었어요.',
    waited: (age) => `${age}째 처리를 기다리고 있어요.`,
    manyWaiting: (count) => `오래 기다린 요청이 ${count}건 있어요`,
    escalated: '담당자 확인 필요',
    andMore: (count) => `외 ${count}건`,
    trouble: (since) => `${since}부터 부트페이를 조회하지 못하고 있어요. 복구될 때까지 새 요청이 올라오지 않아요.`,
    unreadableRows: (count) =>
      `부트페이 대기 목록에 읽을 수 없는 데이터가 ${count}건 있어 카드를 만들지 못했어요. 관리자 콘솔에서 처리하고 subsdesk doctor를 실행해 주세요.`,
    recovered: (since) => `${since}에 시작된 부트페이 조회 장애가 복구됐어요. 그동안 들어온 요청을 지금 올릴게요.`,
  },
  bills: {
    burst: (count) => `청구 ${count}건이 한꺼번에 실패하거나 지연됐어요`,
    existing: (count) => `subsdesk 시작 전에 실패하거나 지연된 청구가 ${count}건 있어요`,
    outstanding: (count, amount) => `미결제 ${count}건, ${amount}`,
    atLeast: (amount) => `${amount} 이상`,
  },
  stats: {
    digest: '아침 요약',
    title: '데스크 통계',
    waiting: '현재 대기',
    oldest: (age) => `최장 ${age}`,
    decided: '처리',
    split: (approved, rejected) => `승인 ${approved}건, 거절 ${rejected}건`,
    median: '처리 시간 중앙값',
    waived: '감면한 수수료',
    failedBills: '결제 실패',
    stillFailing: (count) => `전체 미결제 ${count}건`,
    unconfirmed: '반영 여부 미확인',
  },
};
