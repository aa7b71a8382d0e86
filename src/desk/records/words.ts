const en = {
  exported: (count: number) =>
    count === 0
      ? 'The file in your direct messages is empty. The log has only what happened since subsdesk first ran.'
      : `The export (${count} entries) is in your direct messages.`,
  exportFailed: (cause: string, command?: string) =>
    `Slack did not accept the file (${cause}).${command ? ` Run “subsdesk ${command}” on the server instead.` : ''}`,
  auditAction: {
    status: 'Status change',
    reprice: 'New quote',
    export: 'Export',
    lookup: 'Lookup',
    details: 'Details',
    share: 'Share to channel',
    stop_chasing: 'Stop chasing a bill',
  },
  auditOutcome: {
    proposed: 'proposed',
    seconded: 'second approval',
    queued: 'accepted',
    sending: 'sent',
    unknown: 'no clear reply',
    unconfirmed: 'unconfirmed',
    resent: 'sent again',
    applied: 'applied',
    refused: 'refused by Bootpay',
    stale: 'out of date, not sent',
    superseded: 'Bootpay shows another outcome',
    expired: 'expired',
    cancelled: 'cancelled',
    dropped: 'dropped',
    rehearsed: 'dry run',
    denied: 'not allowed',
    busy: 'turned away: another was under way',
    closed: 'already closed',
    changed: 'turned away: figures had changed',
    own_proposal: 'turned away: own proposal',
    proposal_gone: 'turned away: proposal had ended',
    exported: 'done',
    recorded: 'recorded',
    failed: 'failed',
    checked: 'went through, checked in the console',
    disproved: 'did not go through, as a later bill showed',
    differs: 'not as approved',
    reproposed: 'proposed again',
    suggested: 'put to the approvers',
  },
};

const ko: typeof en = {
  exported: (count) =>
    count === 0
      ? 'DM으로 보낸 파일은 비어 있어요. 감사 로그에는 subsdesk를 처음 실행한 뒤의 기록만 있어요.'
      : `감사 로그 ${count}건을 DM으로 보냈어요.`,
  exportFailed: (cause, command) =>
    `Slack에 파일을 올리지 못했어요(${cause}).${command ? ` 서버에서 “subsdesk ${command}”를 실행해 주세요.` : ''}`,
  auditAction: {
    stop_chasing: '독촉 중단',
    status: '상태 변경',
    reprice: '금액 변경',
    export: '내보내기',
    lookup: '조회',
    details: '상세',
    share: '채널에 공유',
  },
  auditOutcome: {
    proposed: '1차 승인',
    seconded: '2차 승인',
    queued: '접수',
    sending: '전송',
    unknown: '응답 불명확',
    unconfirmed: '반영 여부 미확인',
    resent: '재전송',
    applied: '반영 완료',
    refused: '부트페이가 거부',
    stale: '내용이 바뀌어 미전송',
    superseded: '부트페이 결과와 다름',
    expired: '기한 만료',
    cancelled: '취소',
    dropped: '재전송 안 함',
    rehearsed: '모의 실행',
    denied: '권한 없음',
    busy: '진행 중인 작업이 있어 미처리',
    closed: '이미 종료됨',
    changed: '내용이 바뀌어 미처리',
    own_proposal: '2차 승인 불가(1차 승인자와 동일)',
    proposal_gone: '1차 승인이 끝난 건이라 미처리',
    recorded: '기록됨',
    exported: '완료',
    failed: '실패',
    checked: '콘솔에서 반영 확인',
    disproved: '이후 결제에서 미반영 확인',
    differs: '승인한 내용과 다르게 반영',
    reproposed: '1차 승인 복원',
    suggested: '제안',
  },
};

export const words = { en, ko };
