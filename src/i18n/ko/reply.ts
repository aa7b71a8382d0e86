import type * as en from '../en/reply.js';

export const reply: typeof en.reply = {
  denied: {
    decide: '승인자만 처리할 수 있어요.',
    propose: '승인자와 제안 권한이 있는 사람만 할 수 있어요.',
    view: '승인자와 조회 권한이 있는 사람만 볼 수 있어요.',
  },
  howToGetRights: (setting) => `subsdesk 운영 담당자에게 ${setting} 설정에 추가해 달라고 요청하세요. 내 멤버 ID:`,
  groupUnreadable: (group, error) =>
    `Slack에서 사용자 그룹(${group})을 조회하지 못해(${error}) 권한을 확인할 수 없어요. 다시 시도해 보고, 계속되면 앱의 usergroups:read 권한과 Slack 유료 플랜 여부를 확인해 주세요.`,
  closed: '이미 대기 상태가 아닌 요청이라 보내지 않았어요.',
  busy: '진행 중인 작업이 있어요. 먼저 완료하거나 취소해 주세요.',
  changed: '창이 열려 있는 동안 바뀐 내용이 있어 보내지 않았어요.',
  own_proposal: '직접 제안했거나 이미 승인한 건이에요. 다음 승인은 다른 승인자가 해야 해요.',
  proposal_gone: '그 사이 1차 승인 건이 처리, 변경, 취소되었거나 만료되어 보내지 않았어요.',
  movedOn: '그 사이 상태가 바뀌어 아무것도 하지 않았어요. 최신 상태를 확인해 주세요.',
  done: '처리했어요. 이후 진행 상황은 채널의 메시지에서 볼 수 있어요.',
  unknownRequest: '이 데스크에 기록이 없는 요청이에요. /subs 뒤에 ID를 입력해 조회해 보세요.',
  notInStatus: (status) => `현재 상태(${status})의 구독에는 할 수 없는 작업이에요.`,
  unknownButton: '이 버전의 subsdesk가 알지 못하는 버튼이나 양식이에요.',
  modalFailed: 'Slack에서 창을 띄우지 못했어요. 다시 시도해 주세요.',
  notSaved: (reference) =>
    `데이터베이스가 응답하지 않아 저장되지 않았을 수 있어요. 잠시 후 다시 제출해 주세요. 두 번 처리되지는 않아요. 참조 번호: ${reference}`,
  outdated:
    '실행 중인 subsdesk가 데이터베이스보다 이전 버전이라 처리하지 않았어요. 잠시 후 다시 시도하고, 계속되면 운영 담당자에게 알려 주세요.',
  crashed: (reference) => `subsdesk에 문제가 생겼어요. 다시 시도해 주세요. 참조 번호: ${reference}`,
  changedBy: '그 사이 이 구독에 처리된 작업이에요.',
  whichWasIt: '반영됐나요? 합계가 맞도록 관리자 콘솔에서 확인한 뒤 결과를 골라 주세요.',
  endsOnCard: '고객이 이미 계약 종료를 요청했어요. 그 요청을 처리해 주세요. 수수료도 거기서 바꿀 수 있어요.',
  endsOnConsent:
    '승인한 종료 요청이 고객 확인을 기다리고 있어요. 확인 없이 해지하려면 먼저 상세에서 그 요청을 철회해 주세요.',
  itsCard: '카드 보기',
  ruledOut: '부트페이에는 이 구독이 그대로여서 기록하지 않았어요. 콘솔에 방금 반영됐다면 1분 뒤에 다시 눌러 주세요.',
  contradicted: '부트페이에는 반영된 흔적이 없어서 아직 기록하지 않았어요.',
  bootpayShows: '부트페이 조회 결과',
  recordAnyway: '그래도 반영됐어요',
  checkedLater: '다음 결제에서 반영되지 않은 것으로 확인되면 기록을 정정하고 알려 드려요.',
  unchecked: '부트페이를 조회할 수 없어 기록하지 않았어요. 연결이 돌아오면 다시 눌러 주세요.',
  sharedOutside: '이 채널은 회사 밖 사람들과 공유되고 있어요. 고객 이름과 금액이 그 사람들에게도 보여요.',
  mayBeSharedOutside:
    '이 대화의 참여자를 확인할 수 없어요. 회사 밖 사람이 있다면 고객 이름과 금액이 그 사람에게도 보여요.',
  shortened: '내용이 길어 Slack이 받지 않아 뒷부분을 뺐어요. 범위를 좁혀 다시 찾아 주세요.',
};
