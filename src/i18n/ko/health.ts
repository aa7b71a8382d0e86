import type { health as en } from '../en/health.js';

export const health: typeof en = {
  source: {
    requests: '변경 요청',
    signups: '신규 가입',
    bills: '청구 내역',
    customers: '고객 정보',
    quote: '해지 산정액',
    sync: '상점 전체 목록',
    posting: 'Slack 메시지 전송',
    channel: '운영 채널',
    socket: 'Slack 연결',
    jobs: '데스크의 백그라운드 작업',
  },
  meanwhile: {
    requests: '해지·중도 인수·승계 요청의 카드가 올라오지 않을 수 있으니 관리자 콘솔을 확인해 주세요.',
    signups: '신규 가입 카드가 올라오지 않을 수 있으니 관리자 콘솔을 확인해 주세요.',
    bills: '결제 실패 알림이 빠질 수 있어요.',
    customers: '카드에 이름 대신 ID가 나오거나 이름 검색이 안 될 수 있어요.',
    quote: '해지 금액이 “알 수 없음”으로 나올 수 있어요.',
    sync: '목록과 합계가 최신이 아닐 수 있어요. 그럴 때는 답변에 표시돼요.',
    socket: '카드는 올라오지만 버튼과 /subs가 응답하지 않을 수 있어요.',
    jobs: '카드나 결정, 알림이 늦어질 수 있어요. 1분마다 다시 시도해요.',
  },
  unread: (sources) => `부트페이에서 조회하지 못했어요: ${sources}.`,
  incomplete: (sources) => `목록을 일부만 조회했어요: ${sources}.`,
  socketDown: 'subsdesk와 Slack의 연결이 끊겼어요.',
  jobsFailing: (jobs) => `subsdesk의 일부 작업이 계속 실패하고 있어요(${jobs}).`,
  since: (when) => `(${when}부터)`,
  missing: (answer) =>
    `이 프로젝트나 API 키에는 제공되지 않는 기능이에요(${answer}). 다른 기능에는 영향이 없어요. subsdesk doctor를 실행하거나 부트페이에 문의해 주세요.`,
  slackSays: (code) => `원인: ${code}. subsdesk doctor를 실행해 보세요.`,
  recovered: (sources, since) => `복구됐어요: ${sources} (${since}부터 장애)`,
  noCount: '조회 실패',
  movedFrom: '원래 채널에 보낼 수 없어 여기로 보냈어요:',
  redrawnAs: '이전 메시지를 수정할 수 없어 새로 보냈어요. 이전 메시지는 최신 내용이 아닐 수 있어요',
};
