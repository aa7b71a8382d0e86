const en = {
  noTerminal: `init asks questions, so it needs a terminal (docker run -it, ssh -t). Nothing was changed.
Without one, copy .env.example to .env, fill it in as docs/setup.md says, and run subsdesk doctor.
subsdesk manifest prints the Slack app's manifest.`,
  interrupted: 'Stopped. What was settled is in .env; run init again to go on.',
  checking: 'Checking',
  required: 'This one is needed.',
  createApp: 'Create the Slack app with this link, which fills everything in:',
  orPasteManifest:
    'If the link does not open, go to https://api.slack.com/apps, choose\nCreate New App > From a manifest > YAML, and paste the output of:\nsubsdesk manifest',
  howToGet: {
    SLACK_BOT_TOKEN:
      "In the Slack app's settings, open OAuth & Permissions,\ninstall it to the workspace, and copy the Bot User OAuth Token.",
    SLACK_APP_TOKEN: 'Under Basic Information > App-Level Tokens,\ngenerate a token with the connections:write scope.',
    bootpay:
      "In Bootpay's console, open developer settings > API keys (Commerce).\nThe keys need the user and supervisor roles.",
  },
  ask: {
    SLACK_BOT_TOKEN: 'Bot token (xoxb-…)',
    SLACK_APP_TOKEN: 'App-level token (xapp-…)',
    SLACK_CHANNEL_ID: "The channel's id",
    APPROVERS: "The approvers' ids, separated by commas",
    PROPOSERS: "The proposers' ids, separated by commas (empty for nobody)",
    VIEWERS: "The viewers' ids, separated by commas (empty for nobody)",
    ESCALATE_TO: 'The ids to mention about an overdue request (empty for nobody)',
    BOOTPAY_CLIENT_KEY: 'Bootpay client key',
    BOOTPAY_SECRET_KEY: 'Bootpay secret key',
  },
  pasted: {
    SLACK_BOT_TOKEN: "That is Slack's bot token (xoxb-…), which does not go here.",
    SLACK_APP_TOKEN: "That is Slack's app-level token (xapp-…), which does not go here.",
    userToken: 'That is a Slack user or configuration token, which subsdesk does not use.',
  },
  swapped: (one: string, other: string) => `${one} and ${other} were swapped, and have been put right`,
  hasHangul: 'That has Hangul in it. Switch the keyboard to English, and paste it again.',
  createForHttp:
    'SLACK_SIGNING_SECRET is set, so this is HTTP mode. Create the Slack app from\nthe output of: subsdesk manifest --url https://<your address>',
  whatNext: 'What now?',
  next: { again: 'Check again', replace: 'Give another', keep: 'Keep it, and go on' },
  inviteFirst:
    'Type /invite @subsdesk in the channel where the cards should go.\nEveryone there sees names and amounts, so a private one is best.',
  pickChannel: 'Which channel? Type its name',
  botNotThere: 'the bot is not in it yet',
  listAgain: '(Not here: fetch the list again)',
  noMatch: '(Nothing has that name)',
  noList: (cause: string) => `Slack gave no list to choose from (${cause}).`,
  withoutList: { again: 'Try again', type: 'Type the ids instead' },
  notAnId: (word: string, setting: string) => `"${word}" in ${setting} is not a Slack id. The other entries stay.`,
  people: {
    APPROVERS: { first: 'Who may approve? Type a name', another: 'Anyone else?', soFar: 'Approvers:' },
    PROPOSERS: {
      first: 'Who may propose a discount, pause or the like for approval? Type a name',
      another: 'Anyone else who may propose?',
      soFar: 'Proposers:',
    },
    VIEWERS: {
      first: 'Who may only look up customers and bills? Type a name',
      another: 'Anyone else who may look up?',
      soFar: 'Viewers:',
    },
    ESCALATE_TO: {
      first: 'Who is told when a request has waited too long? Type a name',
      another: 'Anyone else to tell?',
      soFar: 'Told about overdue requests:',
    },
  },
  nobody: '(Nobody)',
  thatIsAll: '(No, that is everyone)',
  takeBack: '(Take the last one out)',
  takeOut: '(Take someone else out)',
  whoLeaves: 'Take whom out? Type a name',
  wantsSecond: 'Should large amounts need a second approver? That takes two approvers.',
  needsTwo: 'SECOND_APPROVAL_ABOVE is set, so there have to be at least two approvers.',
  loneApprover: { add: 'Add an approver', without: 'No limit: one approver decides any amount' },
  askLimit: (usual?: string) =>
    `Above what amount must two people approve? (Enter for ${usual ? `₩${usual}, or type off` : 'no limit'})`,
  limitIs: (amount: string) => `Above ₩${amount}, or when the amount is unknown, two people approve`,
  noLimit: 'One approver decides any amount',
  announceBills: 'Should the desk announce failed bills in Slack?',
  billAlerts: { true: 'Yes, post an alert for each one', false: 'No, we follow them up elsewhere' },
  changeTeam: (command: string) => `To change the people or the limit: ${command}`,
  restartToApply: 'A desk that is running takes these changes at its next start.',
  liveMeans:
    'Out of dry run, an approval in Slack reaches Bootpay, and real customers\nare charged and refunded. It takes effect when the desk is restarted.',
  neverRan: 'This desk has not run yet, so no card has been compared with the console.',
  leaveDryRun: 'Leave dry run?',
  dryOrLive: { dry: 'No, stay in dry run', live: 'Yes, go live: approvals move money' },
  typesPresumed: (pairs: string) =>
    `Bootpay gives a request's kind only as a number, and the desk presumes\n${pairs}\nIf that is wrong, someone could approve a buy-out as a termination.\nOpen one request of each type in Bootpay's console, and compare.`,
  typesChecked: 'Have you checked the kinds of request?',
  aboutTypes: {
    dry: 'Not yet: stay in dry run',
    checked: 'Yes: confirm or correct them, and go live',
    presumed: 'No, but go live: cards will say "presumed"',
  },
  askTypes: 'What each type number means (Enter if this is right)',
  guest: 'guest',
  group: (size: number) => `group of ${size}`,
  keysWork: 'Bootpay accepts the keys',
  keysRefused: 'Bootpay refused this pair of keys, either way round, and does not say which is wrong',
  checkKeys: 'Copy both again. The payment keys (Application ID, Private Key) are a different pair.',
  sameKeyTwice: 'That is the client key again.',
  orDefault: (name: string) => `${name} (empty it for the default)`,
  environmentWins: (name: string) => `${name} is also set in the environment, which wins over .env. Unset it there.`,
  comesFromFile: (name: string) =>
    `${name} is read from the file in ${name}_FILE, which init does not write. Put the right value there, and run init again.`,
  madePrivate: 'Every user of this machine could read .env. Now only its owner can.',
  notPrivate: 'Every user of this machine can read .env, and this one cannot change that. Have its owner chmod 600 it.',
  dryRunNote: 'While this is true, nothing is written to Bootpay. Set it to false to go live.',
  doctorNext: 'The settings are in place. Now for doctor.',
  fixThenCheck: (doctor: string) => `Mend the failures above, then check again with: ${doctor}`,
  readyToRehearse: (start: string) =>
    `Ready. Start the desk with: ${start}\n   It is a dry run. Once the cards match Bootpay's console, run init again to go live.`,
  wentLive: (start: string) =>
    `DRY_RUN=false is saved. Stop the desk if it is running, then: ${start}\n   From that start, decisions reach Bootpay and move money.`,
  ready: (start: string) => `Ready. Start the desk with: ${start}\n   Dry run is off, so decisions reach Bootpay.`,
};

const ko: typeof en = {
  noTerminal: `init은 질문을 주고받아야 해서 터미널이 필요해요 (docker run -it, ssh -t). 아무것도 바꾸지 않았어요.
터미널이 없다면 .env.example을 .env로 복사해 값을 채운 뒤 subsdesk doctor를 실행해 주세요 (docs/setup.md 참고).
Slack 앱 매니페스트는 subsdesk manifest로 볼 수 있어요.`,
  interrupted: '중단했어요. 확인을 마친 값은 .env에 있으니 다시 실행하면 이어서 물어봐요.',
  checking: '확인 중',
  required: '꼭 필요한 값이에요.',
  createApp: '먼저 Slack 앱을 만들어요. 이 링크를 열면 내용이 자동으로 채워져요.',
  orPasteManifest:
    '링크가 열리지 않으면 https://api.slack.com/apps 의\nCreate New App > From a manifest > YAML에 다음 명령의 결과를 붙여 넣어 주세요.\nsubsdesk manifest',
  howToGet: {
    SLACK_BOT_TOKEN:
      'Slack 앱 설정의 OAuth & Permissions에서 워크스페이스에 설치한 뒤\nBot User OAuth Token을 복사해 주세요.',
    SLACK_APP_TOKEN: 'Basic Information > App-Level Tokens에서\nconnections:write 권한을 넣어 토큰을 만들어 주세요.',
    bootpay:
      '부트페이 관리자의 개발자 설정 > API 연동키 (커머스)를 열어 주세요.\n키에는 user와 supervisor 권한이 필요해요.',
  },
  ask: {
    SLACK_BOT_TOKEN: '봇 토큰 (xoxb-…)',
    SLACK_APP_TOKEN: '앱 토큰 (xapp-…)',
    SLACK_CHANNEL_ID: '채널 ID',
    APPROVERS: '승인자의 멤버 ID (쉼표로 구분)',
    PROPOSERS: '제안자의 멤버 ID (쉼표로 구분, 없으면 비워 두기)',
    VIEWERS: '조회만 할 사람의 멤버 ID (쉼표로 구분, 없으면 비워 두기)',
    ESCALATE_TO: '처리가 늦어질 때 알릴 사람의 멤버 ID (없으면 비워 두기)',
    BOOTPAY_CLIENT_KEY: '부트페이 Client Key',
    BOOTPAY_SECRET_KEY: '부트페이 Secret Key',
  },
  pasted: {
    SLACK_BOT_TOKEN: 'Slack 봇 토큰(xoxb-…)이에요. 여기에 넣는 값이 아니에요.',
    SLACK_APP_TOKEN: 'Slack 앱 토큰(xapp-…)이에요. 여기에 넣는 값이 아니에요.',
    userToken: 'Slack 사용자 토큰이나 설정 토큰이에요. subsdesk에서는 쓰지 않아요.',
  },
  swapped: (one, other) => `두 값(${one}, ${other})이 서로 바뀌어 있어 바로잡았어요`,
  hasHangul: '한글이 섞여 있어요. 영문 입력으로 바꾼 뒤 다시 붙여 넣어 주세요.',
  createForHttp:
    'SLACK_SIGNING_SECRET이 있어 HTTP 모드로 설정해요. Slack 앱은 다음 명령의 결과로\n만들어 주세요: subsdesk manifest --url https://<서버 주소>',
  whatNext: '어떻게 할까요?',
  next: { again: '다시 확인', replace: '다른 값으로 바꾸기', keep: '그대로 두고 계속' },
  inviteFirst:
    '카드를 받을 채널에서 /invite @subsdesk 를 입력해 주세요.\n채널의 모든 멤버가 고객 이름과 금액을 보게 되니 비공개 채널이 좋아요.',
  pickChannel: '어느 채널인가요? 이름을 입력하고 Enter',
  botNotThere: '아직 봇이 없음',
  listAgain: '(목록에 없음: 다시 불러오기)',
  noMatch: '(그런 이름은 없음)',
  noList: (cause) => `Slack에서 목록을 받지 못했어요 (${cause}).`,
  withoutList: { again: '다시 시도', type: 'ID를 직접 입력' },
  notAnId: (word, setting) => `${setting}의 "${word}" 항목은 Slack ID가 아니에요. 나머지 항목은 그대로 둬요.`,
  people: {
    APPROVERS: { first: '누가 승인하나요? 이름을 입력하고 Enter', another: '승인자가 더 있나요?', soFar: '승인자:' },
    PROPOSERS: {
      first: '할인·정지 등을 제안하고 승인받을 사람은요? 이름을 입력하고 Enter',
      another: '제안자가 더 있나요?',
      soFar: '제안자:',
    },
    VIEWERS: {
      first: '고객과 청구를 조회만 할 사람은요? 이름을 입력하고 Enter',
      another: '조회만 할 사람이 더 있나요?',
      soFar: '조회만 할 사람:',
    },
    ESCALATE_TO: {
      first: '처리가 늦어지면 누구에게 알릴까요? 이름을 입력하고 Enter',
      another: '알릴 사람이 더 있나요?',
      soFar: '처리가 늦어질 때 알릴 사람:',
    },
  },
  nobody: '(없음)',
  thatIsAll: '(더 없음)',
  takeBack: '(마지막 사람 빼기)',
  takeOut: '(다른 사람 빼기)',
  whoLeaves: '누구를 뺄까요? 이름을 입력하고 Enter',
  wantsSecond: '큰 금액은 2차 승인을 받게 할까요? 승인자가 두 명 이상 필요해요.',
  needsTwo: 'SECOND_APPROVAL_ABOVE가 설정돼 있어 승인자가 두 명 이상 필요해요.',
  loneApprover: { add: '승인자 추가', without: '2차 승인 없이 한 명이 모두 승인' },
  askLimit: (usual) =>
    `얼마를 넘으면 2차 승인을 받을까요? (Enter는 ${usual ? `${usual}원, 안 쓰려면 off` : '사용 안 함'})`,
  limitIs: (amount) => `${amount}원을 넘거나 금액을 알 수 없으면 두 사람이 승인해요`,
  noLimit: '금액과 관계없이 한 명이 승인해요',
  announceBills: '결제에 실패한 청구를 Slack에 알릴까요?',
  billAlerts: { true: '네, 실패할 때마다 알림 받기', false: '아니요, 다른 곳에서 관리해요' },
  changeTeam: (command) => `담당자나 2차 승인 기준을 바꾸려면: ${command}`,
  restartToApply: '실행 중인 데스크에는 다시 시작해야 적용돼요.',
  liveMeans:
    '모의 실행을 끄면 Slack에서 승인한 내용이 부트페이에 반영돼\n고객에게 실제로 결제와 환불이 일어나요. 데스크를 다시 시작해야 적용돼요.',
  neverRan: '아직 데스크를 실행한 적이 없어 카드를 관리자 콘솔과 비교해 보지 못했어요.',
  leaveDryRun: '모의 실행을 끌까요?',
  dryOrLive: { dry: '아니요, 모의 실행 유지', live: '네, 실제 운영 시작 (승인하면 돈이 오가요)' },
  typesPresumed: (pairs) =>
    `부트페이가 요청 유형을 번호로만 알려 줘서 다음과 같이 추정하고 있어요.\n${pairs}\n추정이 틀리면 중도 인수를 해지로 알고 승인할 수 있어요.\n관리자 콘솔에서 유형별로 한 건씩 열어 비교해 주세요.`,
  typesChecked: '요청 유형을 확인했나요?',
  aboutTypes: {
    dry: '아직이요, 모의 실행 유지',
    checked: '네, 유형을 확정하고 실제 운영 시작',
    presumed: '확인 없이 실제 운영 시작 (카드에 "추정"으로 표시)',
  },
  askTypes: '유형 번호별 의미 (맞으면 그대로 Enter)',
  guest: '게스트',
  group: (size) => `${size}명 그룹`,
  keysWork: '부트페이 키를 확인했어요',
  keysRefused: '부트페이가 두 키를 거부했어요. 순서를 바꿔도 같고, 어느 쪽이 틀렸는지는 알려 주지 않아요',
  checkKeys: '둘 다 다시 복사해 주세요. 결제용 키(Application ID, Private Key)와는 달라요.',
  sameKeyTwice: '방금 넣은 Client Key와 같은 값이에요.',
  orDefault: (name) => `${name} (모두 지우면 기본값)`,
  environmentWins: (name) => `환경 변수에도 ${name} 값이 있어 .env보다 우선해요. 환경 변수를 지워 주세요.`,
  comesFromFile: (name) =>
    `${name} 값은 ${name}_FILE에 적힌 파일에서 읽어요. 그 파일에 올바른 값을 넣고 init을 다시 실행해 주세요.`,
  madePrivate: '이 컴퓨터의 모든 사용자가 .env를 읽을 수 있어서, 소유자만 읽도록 바꿨어요.',
  notPrivate:
    '이 컴퓨터의 모든 사용자가 .env를 읽을 수 있는데 권한을 바꾸지 못했어요. 소유자 계정으로 chmod 600을 실행해 주세요.',
  dryRunNote: 'true인 동안에는 부트페이에 아무것도 반영되지 않아요. 실제 운영을 시작할 때 false로 바꿔 주세요.',
  doctorNext: '설정을 마쳤어요. 이제 전체를 점검해요.',
  fixThenCheck: (doctor) => `위의 실패 항목을 고친 뒤 다시 점검해 주세요: ${doctor}`,
  readyToRehearse: (start) =>
    `준비됐어요. 시작하려면: ${start}\n   지금은 모의 실행이에요. 카드가 관리자 콘솔과 같은지 확인한 뒤\n   init을 다시 실행하면 실제 운영으로 바꿀 수 있어요.`,
  wentLive: (start) =>
    `DRY_RUN=false로 저장했어요. 실행 중인 데스크를 멈추고 다시 시작해 주세요: ${start}\n   그때부터 승인하면 부트페이에 반영되고 실제로 돈이 오가요.`,
  ready: (start) => `준비됐어요. 시작하려면: ${start}\n   모의 실행이 꺼져 있어 승인하면 부트페이에 바로 반영돼요.`,
};

export const words = { en, ko };
