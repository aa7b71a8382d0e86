import type { Source } from './sources.js';

const source: Record<Source, string> = {
  requests: 'Change requests',
  signups: 'Sign-ups',
  bills: 'Bills',
  customers: 'Customers',
  quote: 'Termination quotes',
  sync: 'The shop’s lists',
  posting: 'Posting to Slack',
  channel: 'The ops channel',
  socket: 'The connection to Slack',
  jobs: 'The desk’s background work',
};

const meanwhile: Partial<Record<Source, string>> = {
  requests: 'A termination, buy-out or transfer request may have no card here: look in Bootpay’s console.',
  signups: 'A new sign-up may have no card here: look in Bootpay’s console.',
  bills: 'A failed bill may not be announced here.',
  customers: 'Cards may show an id in place of a name, and a search by name may fail.',
  quote: 'Terminations may show unknown amounts.',
  sync: 'Lists and totals may be out of date, and say so.',
  socket: 'Cards still arrive, but buttons and /subs may not answer.',
  jobs: 'A card, a decision or an alert may be held up. It is tried again each minute.',
};

const en = {
  source,
  meanwhile,
  unread: (sources: string) => `${sources} could not be read from Bootpay.`,
  incomplete: (sources: string) => `${sources}: the list is incomplete.`,
  socketDown: 'subsdesk has lost its connection to Slack.',
  jobsFailing: (jobs: string) => `Some of subsdesk’s own work keeps failing (${jobs}).`,
  since: (when: string) => `Since ${when}.`,
  missing: (answer: string) =>
    `Bootpay does not offer this to the project or its keys (${answer}). Nothing else depends on it. Run subsdesk doctor, or ask Bootpay.`,
  slackSays: (code: string) => `The cause: ${code}. Run subsdesk doctor.`,
  recovered: (sources: string, since: string) => `${sources}: working again, after trouble from ${since}.`,
  behind: (when: string) => `Bootpay was last read in full at ${when}, so this may be out of date.`,
  neverRead: 'Bootpay has not been read since the desk started, so the queue is not known.',
  queueIsLoading: 'subsdesk is still reading the shop, so older requests may be missing.',
  incident: (since: string) =>
    `subsdesk has been unable to read Bootpay since ${since}. New requests will not appear here until it recovers.`,
  bootpayRecovered: (since: string) =>
    `Bootpay is answering again, after trouble from ${since}. Anything that arrived meanwhile gets its card now.`,
  holidaysEnd: (date: string) =>
    `subsdesk knows Korean public holidays only until ${date}. Later ones count as working days, so due dates and reminders come too early. Ask whoever runs subsdesk to upgrade it, or to list all of the following year’s in DAYS_OFF.`,
};

const ko: typeof en = {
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
  behind: (when) => `부트페이를 마지막으로 조회한 시각은 ${when}이에요. 최신 내용이 아닐 수 있어요.`,
  neverRead: '시작한 뒤 아직 부트페이를 조회하지 못해 대기 목록을 알 수 없어요.',
  queueIsLoading: '아직 상점 데이터를 불러오는 중이라 오래된 요청이 빠져 있을 수 있어요.',
  incident: (since) => `${since}부터 부트페이를 조회하지 못하고 있어요. 복구될 때까지 새 요청이 올라오지 않아요.`,
  bootpayRecovered: (since) => `${since}에 시작된 부트페이 조회 장애가 복구됐어요. 그동안 들어온 요청을 지금 올릴게요.`,
  holidaysEnd: (date) =>
    `공휴일 정보가 ${date}까지만 있어요. 그 뒤의 공휴일은 영업일로 계산돼 처리 기한과 알림이 앞당겨져요. 서버 담당자에게 subsdesk를 업그레이드하거나 그다음 해의 공휴일을 모두 DAYS_OFF에 적어 달라고 요청해 주세요.`,
};

export const words = { en, ko };
