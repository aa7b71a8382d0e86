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
  databaseFix: {
    postgres: 'PostgreSQL이 켜져 있는지, DATABASE_URL의 호스트·데이터베이스·사용자·비밀번호가 맞는지 확인해 주세요.',
    sqlite: 'DATABASE_URL이 subsdesk 데이터베이스를 가리키는지, 그 폴더에 쓰기 권한이 있는지 확인해 주세요.',
    damaged: '파일이 손상됐어요. 백업을 복원하거나(docs/operations.md), 빈 데스크로 시작하려면 파일을 지워 주세요.',
    certificateAuthority:
      '서버의 TLS 인증서를 발급한 기관을 신뢰할 수 없어요. 호스팅 업체의 CA 인증서를 내려받고 DATABASE_URL에 sslrootcert=/path/to/ca.pem을 추가해 주세요. 이미 적었다면 그 파일이 PEM 형식의 올바른 CA 인증서인지 확인해 주세요.',
    certificateName:
      '서버의 TLS 인증서가 다른 호스트 이름으로 발급됐어요. DATABASE_URL에 그 이름을 쓰거나, sslrootcert와 함께 sslmode=verify-ca를 써 주세요.',
    certificateDates: '서버의 TLS 인증서가 유효 기간을 벗어났어요. 이 서버의 시계를 확인하거나 인증서를 갱신해 주세요.',
    certificateFile: 'DATABASE_URL의 sslrootcert, sslcert, sslkey에 적은 PEM 파일과 읽기 권한을 확인해 주세요.',
    noTls:
      'DATABASE_URL은 TLS를 요구하는데 서버가 지원하지 않아요. 서버에서 TLS를 켜거나, 사설망이라면 sslmode=disable을 써 주세요.',
    pooler: '커넥션 풀러의 주소예요. subsdesk는 전용 세션이 필요하니 데이터베이스에 직접 연결하는 주소를 써 주세요.',
    password: 'DATABASE_URL의 사용자와 비밀번호를 확인해 주세요.',
    accessRules:
      '서버가 이 사용자의 접속을 허용하지 않아요. pg_hba.conf나 호스팅 업체의 네트워크 설정, sslmode를 확인해 주세요.',
    noDatabase: '데이터베이스를 만들거나 DATABASE_URL 끝의 이름을 고쳐 주세요.',
    privileges:
      'DATABASE_URL의 사용자가 테이블을 만들 수 있어야 해요. 데이터베이스 소유자로 지정하거나 스키마에 CREATE 권한을 주세요.',
    readOnly: '읽기 전용 서버예요. DATABASE_URL에 주 서버의 주소를 써 주세요.',
    connections: '서버에 남은 연결이 없어요. subsdesk는 한 대당 최대 11개를 써요.',
    hostName: 'DATABASE_URL의 호스트 이름과 이 서버의 DNS를 확인해 주세요.',
    network: 'DATABASE_URL의 호스트와 포트, 호스팅 업체의 방화벽이 이 서버의 주소를 허용하는지 확인해 주세요.',
  },
  noDatabase: (place) => `${place} 위치에 subsdesk 데이터베이스가 없어요.`,
  inUseByOlderDesk: {
    postgres:
      '데이터베이스를 업그레이드해야 하는데 이전 버전의 subsdesk가 아직 실행 중이라 아무것도 바꾸지 않았어요. 이전 버전을 모두 멈추고 백업한 뒤 다시 실행해 주세요.',
    sqlite:
      '데이터베이스를 업그레이드해야 하는데 이전 버전의 subsdesk나 다른 프로그램이 파일을 열고 있어 아무것도 바꾸지 않았어요. 그쪽을 멈추고 백업한 뒤 다시 실행해 주세요.',
  },
  occupied: (path) =>
    `다른 subsdesk가 ${path} 파일을 쓰고 있어요. SQLite 파일은 한 번에 한 데스크만 쓸 수 있어 아무것도 바꾸지 않았어요. 업그레이드나 재시작이라면 그쪽을 먼저 멈추고, 별개의 데스크라면 DATABASE_URL을 따로 지정해 주세요. 한 데스크를 여러 대로 운영하려면 PostgreSQL이 필요해요.`,
  newerDatabase: (migrations) =>
    `더 새로운 버전의 subsdesk가 쓰던 데이터베이스라 그대로 뒀어요 (마이그레이션 ${migrations}). subsdesk를 업그레이드하거나 이 버전에서 만든 백업을 복원해 주세요.`,
  otherProject: (was, is) =>
    `데이터베이스는 부트페이 프로젝트 ${was}의 것인데, 키나 BOOTPAY_PROJECT_ID는 프로젝트 ${is}의 것이에요. 아무것도 바꾸지 않았어요. 원래 프로젝트의 키와 ID로 되돌리거나 DATABASE_URL을 따로 지정해 주세요.`,
};
