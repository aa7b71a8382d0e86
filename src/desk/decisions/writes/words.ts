const en = {
  request: 'Show the request',
  filed: 'Request filed.',
  done: 'Done. The message in the channel shows what happens next.',
  needsColleague:
    'Not sent yet. It needs two approvers, and one who approved it has left. Your approval counts, and the other approvers have been asked to press Send again.',
  whichWasIt: 'Did it go through? Look in Bootpay’s console, then say which, so that the totals are right.',
  ruledOut:
    'Bootpay still shows this subscription as it was, so nothing was recorded. If its console has only just changed, try again in a minute.',
  contradicted: 'Bootpay shows no sign that this went through, so nothing was recorded yet.',
  bootpayShows: 'Bootpay shows',
  recordAnyway: 'It went through all the same',
  checkedLater: 'If the next bill shows that it did not, the record is corrected and you are told.',
  unchecked: 'Bootpay could not be read to check this, so nothing was recorded. Try again when it answers.',
};

const ko: typeof en = {
  request: '요청 보기',
  filed: '요청 접수',
  done: '처리했어요. 이후 진행 상황은 채널의 메시지에서 볼 수 있어요.',
  needsColleague:
    '아직 보내지 않았어요. 승인자 두 명이 필요한데, 승인했던 분의 권한이 없어졌어요. 내 승인은 반영됐고, 다른 승인자에게 다시 보내기를 눌러 달라고 요청했어요.',
  whichWasIt: '반영됐나요? 합계가 맞도록 관리자 콘솔에서 확인한 뒤 결과를 골라 주세요.',
  ruledOut: '부트페이에는 이 구독이 그대로여서 기록하지 않았어요. 콘솔에 방금 반영됐다면 1분 뒤에 다시 눌러 주세요.',
  contradicted: '부트페이에는 반영된 흔적이 없어서 아직 기록하지 않았어요.',
  bootpayShows: '부트페이 조회 결과',
  recordAnyway: '그래도 반영됐어요',
  checkedLater: '다음 결제에서 반영되지 않은 것으로 확인되면 기록을 정정하고 알려 드려요.',
  unchecked: '부트페이를 조회할 수 없어 기록하지 않았어요. 연결이 돌아오면 다시 눌러 주세요.',
};

export const words = { en, ko };
