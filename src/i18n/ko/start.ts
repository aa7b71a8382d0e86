import type { start as en } from '../en/start.js';

export const start: typeof en = {
  demoIsAt: (url, realSlack) =>
    `subsdesk 데모 주소: ${url}\n${realSlack ? 'Slack은 실제 워크스페이스이고 부트페이만' : 'Slack과 부트페이 모두'} 가상이라 돈은 오가지 않아요. Ctrl+C로 끝내요.`,
  cannotListen: (address, cause) => `${address} 주소를 열 수 없어요 (${cause}).`,
  otherPort: 'PORT나 HOST를 다른 값으로 설정해 주세요.',
  slackRefused: (setting, code) => `Slack이 ${setting} 값을 거부했어요 (${code})`,
  copyAgain: (where) => `${where}에서 다시 복사해 주세요.`,
  needsConnectionsScope: 'connections:write 권한을 넣어 앱 토큰을 새로 만들어 주세요.',
  socketModeOff: 'Slack 앱의 소켓 모드가 꺼져 있어요',
  turnOnSocketMode: 'Slack 앱 설정에서 Socket Mode를 켜 주세요. HTTP 모드로 쓰려면 SLACK_APP_TOKEN을 지워 주세요.',
  slackUnreachable: (cause) => `Slack에 연결할 수 없어요 (${cause})`,
  checkNetwork: '네트워크와 HTTPS_PROXY, SLACK_API_URL을 확인해 주세요.',
  socketRefused: 'WebSocket 연결이 거부됨. 프록시나 방화벽이 막고 있을 수 있음',
  socketLate: 'WebSocket이 제때 열리지 않음',
  cannotOpenDatabase: (cause) => `데이터베이스를 열 수 없어요: ${cause}.`,
  checkDatabase: {
    postgres: 'PostgreSQL이 켜져 있는지, DATABASE_URL의 호스트·데이터베이스·사용자·비밀번호가 맞는지 확인해 주세요.',
    sqlite: 'DATABASE_URL이 subsdesk 데이터베이스를 가리키는지, 그 폴더에 쓰기 권한이 있는지 확인해 주세요.',
  },
  occupied: (path) =>
    `다른 subsdesk가 ${path} 파일을 쓰고 있어요. SQLite 파일은 한 번에 한 데스크만 쓸 수 있어 아무것도 바꾸지 않았어요. 그쪽을 멈추거나 DATABASE_URL을 따로 지정해 주세요. 여러 대로 운영하려면 PostgreSQL이 필요해요.`,
  newerDatabase: (migrations) =>
    `더 새로운 버전의 subsdesk가 쓰던 데이터베이스라 그대로 뒀어요 (마이그레이션 ${migrations}). subsdesk를 업그레이드하거나 이 버전에서 만든 백업을 복원해 주세요.`,
  otherProject: (was, is) =>
    `데이터베이스는 부트페이 프로젝트 ${was}의 것인데, 키나 BOOTPAY_PROJECT_ID는 프로젝트 ${is}의 것이에요. 아무것도 바꾸지 않았어요. 원래 프로젝트의 키와 ID로 되돌리거나 DATABASE_URL을 따로 지정해 주세요.`,
};
