import type * as en from '../en/card.js';

export const card: typeof en.card = {
  dryRun: '모의 실행 중이에요. 부트페이에는 아무것도 반영되지 않아요.',
  by: '처리자',
  elsewhere: '이 데스크 밖에서 처리됨',
  unattributed: '이 데스크의 처리인지 확인되지 않음',
  readBack: '부트페이 재조회로 확인',
  noAction: '알 수 없는 상태라 여기서는 처리할 수 없어요. 부트페이 관리자 콘솔에서 확인해 주세요.',
  tooLarge: 'Slack이 이 메시지 전체를 표시하지 못했어요.',
  contractEnded: '이미 종료된 계약이라 승인할 수 없어요. 요청만 닫으면 돼요.',
  endedBeforeConsent:
    '이미 종료된 계약인데 부트페이에는 요청이 고객 확인 대기로 남아 있어요. 실제 청구 금액은 부트페이에서 확인해 주세요. 요청은 상세에서 철회할 수 있어요.',
  decideBy: '처리 기한',
  overdueSince: (date) => `기한 지남 (${date}까지)`,
};

export const operation: typeof en.operation = {
  proposed: '2차 승인을 기다리고 있어요.',
  queued: '부트페이에 보내는 중…',
  sending: '부트페이에 보내는 중…',
  unknown: '부트페이 응답이 명확하지 않아 반영 여부를 확인하고 있어요…',
  unconfirmed: '부트페이에 반영됐는지 확인하지 못했어요. 관리자 콘솔에서 확인한 뒤 결과를 골라 주세요.',
  applied: '부트페이에 반영됐어요.',
  refused: '부트페이가 거부했어요. 바뀐 내용은 없어요.',
  stale: '검토한 뒤 부트페이에서 내용이 바뀌어 보내지 않았어요.',
  superseded: '반영 여부를 확인하지 못했고, 부트페이에는 다른 결과나 금액이 기록돼 있어요. 카드는 부트페이 기준이에요.',
  expired: '보내기 전에 기한이 지났어요. 바뀐 내용은 없어요.',
  cancelled: '승인이 끝나기 전에 취소되어 보내지 않았어요.',
  dropped: '반영 여부를 확인하지 못한 채 종료했어요. 다시 보내지 않아요.',
  rehearsed: '모의 실행이라 보내지 않았어요.',
};

export const operationNote: typeof en.operationNote = {
  retrying: '아직 보내지 못했어요. 최대 10분 동안 다시 시도해요.',
  expires: (when) => `${when} 만료`,
  wouldCall: '실제였다면 이렇게 호출해요.',
  handledBy: '처리자',
  resendWarning:
    '관리자 콘솔에서 반영되지 않은 것을 확인했을 때만 보내세요. 부트페이가 중복을 걸러내지 못하면 두 번 반영될 수 있어요.',
  difference: {
    status: '구독 상태가 바뀌었어요.',
    ended: '계약이 이미 종료됐어요.',
    requested: '고객이 계약 종료를 요청했어요. 그 요청의 카드에서 처리해 주세요.',
    owner: '구독 명의가 바뀌었어요.',
    amounts: '금액이나 조건이 바뀌었어요.',
    debt: '미납 내역이 바뀌었어요.',
    paid: '이미 결제되거나 취소된 회차예요. 이후 회차를 골라 주세요.',
    decided: '이미 대기 상태가 아닌 요청이에요.',
    dialect: '부트페이 API 방식이 바뀌었어요.',
  },
  billsUnread: '미납 청구를 확인해야 보낼 수 있는데, 부트페이의 청구 내역을 아직 다 읽지 못했어요.',
  approverProblem: {
    revoked: '승인한 분의 권한이 없어졌거나 Slack 계정이 비활성화됐어요. 처음부터 다시 승인해 주세요.',
    unchecked: '승인자의 권한과 계정 상태를 Slack에서 확인하지 못했어요.',
  },
  notResent: '재전송하지 않았어요. 콘솔에도 반영되지 않았다면 그렇게 표시한 뒤 처음부터 다시 승인해 주세요.',
  untied:
    '부트페이에는 처리된 것으로 나오지만, 이 요청으로 처리됐다는 근거가 없어요. 관리자 콘솔에서 다른 금액으로 처리됐을 수 있으니 확인한 뒤 결과를 골라 주세요.',
  checked: '관리자 콘솔에서 반영된 것을 확인했어요.',
  checkedNot: '관리자 콘솔에서 반영되지 않은 것을 확인했어요.',
  disproved:
    '반영됐다고 기록했지만, 그 뒤 부트페이는 반영되지 않은 대로 결제했어요. 합계에서 뺐어요. 아직 필요하면 새로 요청해 주세요.',
  checkedBy: '콘솔 확인자',
  byTime: '요청을 보낸 시각에 부트페이에서 처리됐어요. 부트페이 기록에 없는 금액은 확인되지 않았어요.',
  disputed: '반영은 됐지만 승인한 내용과 달라요. 표시된 내용은 부트페이 기록이니 관리자 콘솔에서 확인해 주세요.',
  wentThroughWarning:
    '관리자 콘솔에 이 금액 그대로 반영된 것을 확인했을 때만 누르세요. 직접 확인한 건으로 합계에 들어가요.',
  didNotWarning:
    '관리자 콘솔에서 이 내용대로 반영되지 않은 것을 확인했을 때만 누르세요. 다시 보내지 않고 합계에도 넣지 않아요.',
  restored: '백업에서 복원된 건이라 그 뒤에 이미 전송됐을 수 있어요. 관리자 콘솔에서 확인한 뒤 결과를 골라 주세요.',
  restoredProposal: '다시 보내려면 2차 승인이 필요해요.',
  madeWay: '고객의 해지 요청이 승인되어 취소됐어요. 보내지 않았어요.',
  oneCallEach: '회차마다 이런 호출을 한 번씩 보내요.',
  series: {
    approved: '승인한 내용',
    done: '반영됨',
    unconfirmed: '반영 여부 미확인',
    notDone: '반영 안 됨',
    notSent: '보내지 않음',
    restUnknown: '관리자 콘솔에서 확인 필요',
    startAgain: '보내지 않은 회차는 새로 등록해야 해요.',
  },
  suggested: '승인을 기다리고 있어요.',
  proposedBy: '제안자',
  approvedBy: '승인자',
};
