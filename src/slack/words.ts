const en = {
  tooLarge: 'Slack would not show this message in full.',
  loading: 'Reading from Bootpay…',
  movedFrom: 'Sent here because Slack would not take it in',
  notAMember: 'Sent here because you are not in the private channel',
  sentDirectly: (count: number) =>
    `Sent by direct message to ${count === 1 ? 'one person who is' : `${count} people who are`} not in this channel.`,
  redrawnAs: 'Sent again because Slack would not update the earlier message, which may be out of date',
  unknownButton: 'This button or form is not one that this version of subsdesk knows.',
  modalFailed: 'Slack could not show the form. Please try again.',
  notSaved: (reference: string) =>
    `The desk’s database is not answering, so this may not have been saved. Submit again in a moment; it will not be done twice. Reference: ${reference}`,
  outdated:
    'Nothing was done: this copy of subsdesk is older than its database. Try again in a moment, and tell whoever runs it if this lasts.',
  crashed: (reference: string) => `Something went wrong in subsdesk. Please try again. Reference: ${reference}`,
  shortened: 'Slack would not take the whole reply, so the rest is left out. A narrower question shows it.',
  slackRefused: (setting: string, code: string) => `Slack refused ${setting} (${code})`,
  copyAgain: (where: string) => `Copy it again from ${where}.`,
  needsConnectionsScope: 'Make a new app-level token with the connections:write scope.',
  socketModeOff: 'Socket Mode is off in the Slack app',
  turnOnSocketMode: "Turn on Socket Mode in your Slack app's settings, or remove SLACK_APP_TOKEN to use HTTP mode.",
  slackUnreachable: (cause: string) => `Slack cannot be reached (${cause})`,
  checkNetwork: 'Check the network, HTTPS_PROXY and SLACK_API_URL.',
  socketRefused: 'the WebSocket was refused; a proxy or firewall may not allow it',
  socketLate: 'the WebSocket did not open in time',
};

const ko: typeof en = {
  tooLarge: 'Slack이 이 메시지 전체를 표시하지 못했어요.',
  loading: '부트페이에서 불러오는 중…',
  movedFrom: '원래 채널에 보낼 수 없어 여기로 보냈어요:',
  notAMember: '참여하지 않은 비공개 채널의 알림이라 여기로 보냈어요:',
  sentDirectly: (count) => `이 채널에 없는 ${count}명에게는 DM으로 보냈어요.`,
  redrawnAs: '이전 메시지를 수정할 수 없어 새로 보냈어요. 이전 메시지는 최신 내용이 아닐 수 있어요',
  unknownButton: '이 버전의 subsdesk가 알지 못하는 버튼이나 양식이에요.',
  modalFailed: 'Slack에서 창을 띄우지 못했어요. 다시 시도해 주세요.',
  notSaved: (reference) =>
    `데이터베이스가 응답하지 않아 저장되지 않았을 수 있어요. 잠시 후 다시 제출해 주세요. 두 번 처리되지는 않아요. 참조 번호: ${reference}`,
  outdated:
    '실행 중인 subsdesk가 데이터베이스보다 이전 버전이라 처리하지 않았어요. 잠시 후 다시 시도하고, 계속되면 운영 담당자에게 알려 주세요.',
  crashed: (reference) => `subsdesk에 문제가 생겼어요. 다시 시도해 주세요. 참조 번호: ${reference}`,
  shortened: '내용이 길어 Slack이 받지 않아 뒷부분을 뺐어요. 범위를 좁혀 다시 찾아 주세요.',
  slackRefused: (setting, code) => `Slack이 ${setting} 값을 거부했어요 (${code})`,
  copyAgain: (where) => `${where}에서 다시 복사해 주세요.`,
  needsConnectionsScope: 'connections:write 권한을 넣어 앱 토큰을 새로 만들어 주세요.',
  socketModeOff: 'Slack 앱의 소켓 모드가 꺼져 있어요',
  turnOnSocketMode: 'Slack 앱 설정에서 Socket Mode를 켜 주세요. HTTP 모드로 쓰려면 SLACK_APP_TOKEN을 지워 주세요.',
  slackUnreachable: (cause) => `Slack에 연결할 수 없어요 (${cause})`,
  checkNetwork: '네트워크와 HTTPS_PROXY, SLACK_API_URL을 확인해 주세요.',
  socketRefused: 'WebSocket 연결이 거부됨. 프록시나 방화벽이 막고 있을 수 있음',
  socketLate: 'WebSocket이 제때 열리지 않음',
};

export const words = { en, ko };
