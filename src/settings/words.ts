const BOOTPAY_KEYS = "Bootpay's console, under developer settings > API keys: the Commerce pair, not the payment pair";

const ESCAPES = 'write / as %2F, # as %23, ? as %3F, @ as %40 and % as %25';

const MEMBER_IDS = "a person's Slack profile > ⋮ > Copy member ID, or let `subsdesk init` pick people by name";

const BOOTPAY_KEYS_KO = '부트페이 관리자 > 개발자 설정 > API 연동키 (커머스)';

const MEMBER_IDS_KO = 'Slack 프로필 > ⋮ > 멤버 ID 복사 (`subsdesk init`에서는 이름으로 고를 수 있어요)';

const en = {
  mode: {
    live: 'LIVE: approvals are sent to Bootpay, and move real money.',
    dryRun: 'DRY RUN: approvals are not sent to Bootpay, and no money moves.',
    unknown: 'Live or dry run is not known, because DRY_RUN cannot be read. The desk will not start like this.',
  },
  switchedOff: (what: string) => `Switched off: ${what}`,
  billAlerts: 'failed-bill alerts',
  lines: {
    cutShort: (line: number, name: string) => `Line ${line} of .env: ${name} is read only as far as the #.`,
    quoteIt:
      'If the # is part of the value, put the value in quotes. If it starts a comment, put a space on each side.',
    unread: (line: number) => `Line ${line} of .env is not read, because it is not a setting.`,
    joinLine: (name: string, line: number) =>
      `If it is the rest of ${name}, move it to the end of line ${line}. If not, remove it or start it with #.`,
    removeLine: 'Remove the line, or start it with #.',
    overrides: (line: number, name: string, earlier: number) =>
      `Line ${line} of .env sets ${name} again, so the value on line ${earlier} is not used.`,
    empties: (line: number, name: string, earlier: number) =>
      `Line ${line} of .env sets ${name} to nothing, so the value on line ${earlier} is not used.`,
    keepOne: 'Keep only the line that you mean.',
    environmentWins: (name: string) => `The environment sets ${name}, so the different value in .env is not used.`,
    unsetIt: 'If .env is right, unset it in the environment.',
    onLine: (line: number) => `on line ${line} of .env`,
    inEnvironment: 'in the environment',
    emptyIsLive: (place: string) => `DRY_RUN is empty ${place}, and that means LIVE.`,
    sayWhich: 'Set it to true for a dry run, or to false to stay live.',
    emptyIsIgnored: (line: number) => `Line ${line} of .env has an empty DRY_RUN, which is ignored.`,
  },
  holidaysEnd: (date: string) =>
    `Korean public holidays are known only until ${date}; later ones count as working days.`,
  listHolidays: 'Upgrade subsdesk, or list all of the following year’s in DAYS_OFF.',
  needFixing: 'These settings need fixing, in the environment or in .env (see docs/settings.md):',
  missing: (name: string) => `${name} is missing.`,
  missingBeside: (name: string, typo: string) => `${name} is missing, and ${typo} is not a setting.`,
  mustBe: (name: string, expected: string) => `${name} must be ${expected}.`,
  isNot: (name: string, value: string, expected: string) => `${name} is "${value}", but must be ${expected}.`,
  findIt: (where: string) => `Find it in ${where}.`,
  where: {
    SLACK_BOT_TOKEN: 'your Slack app > OAuth & Permissions > Bot User OAuth Token',
    SLACK_CHANNEL_ID: "the bottom of the channel's About tab in Slack",
    SLACK_APP_TOKEN: 'your Slack app > Basic Information > App-Level Tokens',
    SLACK_SIGNING_SECRET: 'your Slack app > Basic Information > Signing Secret',
    BOOTPAY_CLIENT_KEY: BOOTPAY_KEYS,
    BOOTPAY_SECRET_KEY: BOOTPAY_KEYS,
    APPROVERS: "a person's Slack profile > ⋮ > Copy member ID",
    PROPOSERS: MEMBER_IDS,
    VIEWERS: MEMBER_IDS,
    ESCALATE_TO: MEMBER_IDS,
  },
  noTransport:
    'SLACK_APP_TOKEN (Socket Mode) or SLACK_SIGNING_SECRET (HTTP) is missing. Find both in your Slack app > Basic Information.',
  garbled: (name: string) => `${name} has unreadable characters. Save .env as UTF-8.`,
  didYouMean: (typo: string, name: string) => `${typo} is not a setting. Did you mean ${name}?`,
  renameIt: 'Rename it, or remove it.',
  rotating: 'SLACK_BOT_TOKEN is a rotating token, which dies after 12 hours, and subsdesk does not renew it.',
  noRotation: 'Use a Slack app without token rotation, whose token starts with xoxb-.',
  unreadableFile: (file: string, cause: string) => `${file} cannot be read: ${cause}`,
  unwritableFile: (file: string, cause: string) => `${file} cannot be written, and is as it was: ${cause}`,
  unreadableLine: (line: number, file: string, name: string) =>
    `Line ${line} of ${file} is about ${name}, but cannot be read. Write it on one line of its own, as ${name}=value.`,
  secretFile: {
    bothForms: (name: string) => `${name} and ${name}_FILE are both set. Remove one of them.`,
    unreadable: (name: string, code: string) =>
      `${name}_FILE names a file that cannot be read (${code}). Check the path, and that this user may read it.`,
    notOneLine: (name: string) =>
      `${name}_FILE names a file that is empty or has several lines. It must hold the value alone.`,
  },
  expected: {
    key: 'the key alone, without spaces',
    botToken: 'a bot token, which starts with xoxb-',
    appToken: 'an app-level token, which starts with xapp-',
    projectId: 'a project id',
    database: {
      scheme: 'file:<path> or postgres://…',
      hostAndPort: 'an address with one host and a numeric port, such as postgres://user:password@host:5432/database',
      encodedPassword: `an address whose user and password are percent-encoded: ${ESCAPES}`,
      sslMode: 'an address whose sslmode is disable, allow, prefer, require, verify-ca or verify-full',
    },
    host: 'a host name or an address',
    webhookToken: 'letters, digits and . _ ~ - only',
    oneOf: (words: string) => `one of ${words}`,
    locale: 'en or ko',
    number: (min: number, max: number, whole: boolean) => `a ${whole ? 'whole ' : ''}number from ${min} to ${max}`,
    yesOrNo: 'true or false',
    won: 'a whole amount of won, such as 500000 or 50만',
    url: 'a URL that starts with http:// or https://, with any password in it percent-encoded',
    timeZone: 'a time zone name such as Asia/Seoul',
    channel: 'a channel id such as C0123456789, not its name',
    people: 'Slack user ids (U…, W…) or user-group ids (S…), separated by commas',
    requestTypes: 'pairs such as 1:termination,2:buyout,3:transfer,4:pause,5:resume',
    routes: (routes: string) => `pairs such as termination:C0123456789, for any of ${routes}`,
    verbs: (verbs: string) => `any of ${verbs}, separated by commas`,
    presets: 'up to 10 reasons of at most 500 characters, separated by |',
    hoursOfDay: 'a range within one day, such as 09:00-18:00',
    weekdays: 'days such as mon-fri or mon,wed,sat',
    dates: 'dates such as 2027-01-01,2027-02-06..2027-02-09',
  },
};

const ko: typeof en = {
  mode: {
    live: '실제 운영(LIVE): 승인하면 부트페이에 반영되고 실제로 돈이 오가요.',
    dryRun: '모의 실행(DRY RUN): 승인해도 부트페이에 반영되지 않고 돈도 오가지 않아요.',
    unknown: 'DRY_RUN을 읽을 수 없어 실제 운영인지 모의 실행인지 알 수 없어요. 이대로는 데스크가 시작되지 않아요.',
  },
  switchedOff: (what) => `꺼 둔 기능: ${what}`,
  billAlerts: '결제 실패 알림',
  lines: {
    cutShort: (line, name) => `.env ${line}번째 줄의 ${name} 값은 # 앞까지만 읽어요.`,
    quoteIt: '#이 값의 일부라면 값을 따옴표로 감싸고, 주석이라면 # 앞뒤를 한 칸씩 띄워 주세요.',
    unread: (line) => `.env ${line}번째 줄은 설정이 아니라서 읽지 않아요.`,
    joinLine: (name, line) =>
      `${name} 값에 이어지는 내용이라면 ${line}번째 줄 끝으로 옮기고, 아니라면 지우거나 맨 앞에 #을 붙여 주세요.`,
    removeLine: '그 줄을 지우거나 맨 앞에 #을 붙여 주세요.',
    overrides: (line, name, earlier) =>
      `.env ${line}번째 줄에 ${name} 설정이 또 있어 ${earlier}번째 줄의 값은 쓰이지 않아요.`,
    empties: (line, name, earlier) =>
      `.env ${line}번째 줄에서 ${name} 값을 비워서 ${earlier}번째 줄의 값은 쓰이지 않아요.`,
    keepOne: '맞는 줄 하나만 남겨 주세요.',
    environmentWins: (name) => `환경 변수에 ${name} 값이 다르게 설정돼 있어 .env의 값은 쓰이지 않아요.`,
    unsetIt: '.env의 값이 맞다면 환경 변수를 지워 주세요.',
    onLine: (line) => `.env ${line}번째 줄의`,
    inEnvironment: '환경 변수',
    emptyIsLive: (place) => `${place} DRY_RUN 값이 비어 있어 실제 운영(LIVE)으로 동작해요.`,
    sayWhich: '모의 실행이라면 true, 실제 운영이 맞다면 false로 적어 주세요.',
    emptyIsIgnored: (line) => `.env ${line}번째 줄의 DRY_RUN은 값이 비어 있어 무시해요.`,
  },
  holidaysEnd: (date) => `공휴일 정보가 ${date}까지만 있어 그 뒤의 공휴일은 영업일로 계산돼요.`,
  listHolidays: 'subsdesk를 업그레이드하거나 그다음 해의 공휴일을 모두 DAYS_OFF에 적어 주세요.',
  needFixing: '환경 변수나 .env에서 다음 설정을 고쳐 주세요 (docs/settings.md 참고):',
  missing: (name) => `${name} 값이 없어요.`,
  missingBeside: (name, typo) => `${name} 값이 없어요. 비슷한 이름(${typo})은 설정이 아니에요.`,
  mustBe: (name, expected) => `${name} 값이 올바르지 않아요. 형식: ${expected}.`,
  isNot: (name, value, expected) => `${name} 값("${value}")이 올바르지 않아요. 형식: ${expected}.`,
  findIt: (where) => `찾는 곳: ${where}.`,
  where: {
    SLACK_BOT_TOKEN: 'Slack 앱 설정 > OAuth & Permissions > Bot User OAuth Token',
    SLACK_CHANNEL_ID: 'Slack 채널 세부정보의 정보 탭 맨 아래',
    SLACK_APP_TOKEN: 'Slack 앱 설정 > Basic Information > App-Level Tokens',
    SLACK_SIGNING_SECRET: 'Slack 앱 설정 > Basic Information > Signing Secret',
    BOOTPAY_CLIENT_KEY: BOOTPAY_KEYS_KO,
    BOOTPAY_SECRET_KEY: BOOTPAY_KEYS_KO,
    APPROVERS: 'Slack 프로필 > ⋮ > 멤버 ID 복사',
    PROPOSERS: MEMBER_IDS_KO,
    VIEWERS: MEMBER_IDS_KO,
    ESCALATE_TO: MEMBER_IDS_KO,
  },
  noTransport:
    'SLACK_APP_TOKEN(소켓 모드)이나 SLACK_SIGNING_SECRET(HTTP) 중 하나가 필요해요. 찾는 곳: Slack 앱 설정 > Basic Information.',
  garbled: (name) => `${name} 값에 깨진 글자가 있어요. .env를 UTF-8로 저장해 주세요.`,
  didYouMean: (typo, name) => `${typo}: 없는 설정이에요. ${name}의 오타인가요?`,
  renameIt: '이름을 고치거나 지워 주세요.',
  rotating: 'SLACK_BOT_TOKEN이 12시간 뒤 만료되는 순환 토큰이에요. subsdesk는 토큰을 갱신하지 않아요.',
  noRotation: '토큰 순환을 켜지 않은 Slack 앱의 토큰(xoxb-로 시작)을 써 주세요.',
  unreadableFile: (file, cause) => `${file} 파일을 읽을 수 없어요: ${cause}`,
  unwritableFile: (file, cause) => `${file} 파일에 쓸 수 없어 그대로 뒀어요: ${cause}`,
  unreadableLine: (line, file, name) =>
    `${file} ${line}번째 줄의 ${name} 설정을 읽을 수 없어요. 한 줄에 하나씩 ${name}=값 형식으로 적어 주세요.`,
  secretFile: {
    bothForms: (name) => `${name} 값과 ${name}_FILE 값이 둘 다 있어요. 하나를 지워 주세요.`,
    unreadable: (name, code) =>
      `${name}_FILE에 적힌 파일을 읽을 수 없어요 (${code}). 경로와 읽기 권한을 확인해 주세요.`,
    notOneLine: (name) => `${name}_FILE에 적힌 파일이 비어 있거나 여러 줄이에요. 값만 한 줄로 적어 주세요.`,
  },
  expected: {
    key: '공백 없는 키 값',
    botToken: 'xoxb-로 시작하는 봇 토큰',
    appToken: 'xapp-로 시작하는 앱 토큰',
    projectId: '프로젝트 ID',
    database: {
      scheme: 'file:<경로> 또는 postgres://…',
      hostAndPort: 'postgres://user:password@host:5432/database처럼 호스트가 하나이고 포트가 숫자인 주소',
      encodedPassword: '사용자와 비밀번호를 퍼센트 인코딩한 주소 (/는 %2F, #은 %23, ?는 %3F, @는 %40, %는 %25)',
      sslMode: 'sslmode가 disable, allow, prefer, require, verify-ca, verify-full 중 하나인 주소',
    },
    host: '호스트 이름이나 주소',
    webhookToken: '영문, 숫자와 . _ ~ - 만',
    oneOf: (words) => `${words} 중 하나`,
    locale: 'en 또는 ko',
    number: (min, max, whole) => `${min}부터 ${max}까지의 ${whole ? '정수' : '숫자'}`,
    yesOrNo: 'true 또는 false',
    won: '500000이나 50만 같은 원 단위 금액',
    url: 'http:// 또는 https://로 시작하는 주소 (비밀번호는 퍼센트 인코딩)',
    timeZone: 'Asia/Seoul 같은 시간대 이름',
    channel: '채널 이름이 아닌 C0123456789 같은 채널 ID',
    people: '쉼표로 구분한 Slack 멤버 ID(U…, W…)나 사용자 그룹 ID(S…)',
    requestTypes: '1:termination,2:buyout,3:transfer,4:pause,5:resume 같은 목록',
    routes: (routes) => `termination:C0123456789 같은 목록 (${routes})`,
    verbs: (verbs) => `쉼표로 구분한 목록 (${verbs})`,
    presets: '|로 구분한 500자 이내의 사유, 최대 10개',
    hoursOfDay: '09:00-18:00 같은 하루 안의 시간대',
    weekdays: '월-금이나 월,수,토 같은 요일',
    dates: '2027-01-01,2027-02-06..2027-02-09 같은 날짜',
  },
};

export const words = { en, ko };
