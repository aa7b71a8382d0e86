const en = {
  cannotOpenDatabase: (cause: string) => `The database cannot be opened: ${cause}.`,
  databaseFix: {
    postgres: 'Check that PostgreSQL is up, and the host, database, user and password in DATABASE_URL.',
    sqlite: 'Check that DATABASE_URL names a subsdesk database, in a folder that this user can write.',
    damaged:
      'The file is damaged. Restore a backup (see docs/operations.md), or delete the file to start an empty desk.',
    certificateAuthority:
      "The server's TLS certificate is signed by an authority that is not trusted here. Download your provider's CA certificate, and add sslrootcert=/path/to/ca.pem to DATABASE_URL. If sslrootcert is already there, that file is not the right CA in PEM format.",
    certificateName:
      "The server's TLS certificate is for another host name. Put that name in DATABASE_URL, or use sslmode=verify-ca with sslrootcert.",
    certificateDates:
      "The server's TLS certificate is outside its dates. Check this machine's clock, or have the certificate renewed.",
    certificateFile:
      'Check the PEM files that sslrootcert, sslcert and sslkey name in DATABASE_URL, and that this user may read them.',
    noTls:
      'DATABASE_URL asks for TLS, which this server does not offer. Turn it on there, or use sslmode=disable on a private network.',
    pooler:
      "This address leads to a connection pooler. Use the database's direct address, since subsdesk needs sessions of its own.",
    password: 'Check the user and the password in DATABASE_URL.',
    accessRules:
      "The server's rules do not let this machine in as that user. Allow it in pg_hba.conf or your provider's network settings, and check sslmode.",
    noDatabase: 'Create that database, or correct its name at the end of DATABASE_URL.',
    privileges:
      "The user in DATABASE_URL needs to create tables. Make it the database's owner, or grant it CREATE on the schema.",
    readOnly: "This server is read-only. Use the primary's address in DATABASE_URL.",
    connections: 'The server has no connection to spare. Each replica of subsdesk uses up to 11.',
    hostName: 'Check the host name in DATABASE_URL, and that this machine can resolve it.',
    network:
      "Check the host and port in DATABASE_URL, and that your provider's firewall allows this machine's address.",
  },
  mustWrite: {
    accessLog:
      'A file of customers’ data is recorded in the access log, so this command has to write. A user who can only read has `subsdesk events` and the report_ views.',
    restored: 'This command has to write to the database.',
  },
  noDatabase: (place: string) => `There is no subsdesk database at ${place}.`,
  noViews: (place: string) =>
    `The database at ${place} has no events or views. Check DATABASE_URL, and that the user may use its schema. After an upgrade, start the desk once first.`,
  mayNotReadViews: (cause: string) =>
    `The user in DATABASE_URL may not read the events (${cause}). docs/integrations.md has the grants.`,
  mayNotWrite: (cause: string) => `The user in DATABASE_URL may not do that (${cause}). Use the desk's own user.`,
  inUseByOlderDesk: {
    postgres:
      'The database needs an upgrade, but an older subsdesk is still running on it. Nothing was changed. Stop every older replica, back up, and run this again.',
    sqlite:
      'The database needs an upgrade, but an older subsdesk, or another program, still has it open. Nothing was changed. Stop it, back up, and run this again.',
  },
  occupied: (path: string) =>
    `Another subsdesk is running on ${path}, and a SQLite file takes only one. Nothing was changed. To upgrade or restart, stop the other one first. For a second desk, set another DATABASE_URL; replicas of one desk need PostgreSQL.`,
  newerDatabase: (migrations: string) =>
    `The database belongs to a newer release of subsdesk (it has migration ${migrations}) and was left untouched. Upgrade subsdesk, or restore a backup made by this release.`,
};

const ko: typeof en = {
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
  mustWrite: {
    accessLog:
      '고객 데이터를 파일로 내보내면 접근 기록을 남겨야 해서 이 명령에는 쓰기 권한이 필요해요. 읽기 전용 사용자는 `subsdesk events`와 report_ 뷰를 쓸 수 있어요.',
    restored: '이 명령에는 데이터베이스 쓰기 권한이 필요해요.',
  },
  noDatabase: (place) => `${place} 위치에 subsdesk 데이터베이스가 없어요.`,
  noViews: (place) =>
    `${place} 데이터베이스에 이벤트와 뷰가 없어요. DATABASE_URL과 그 사용자의 스키마 권한을 확인해 주세요. 업그레이드 직후라면 데스크를 먼저 한 번 시작해 주세요.`,
  mayNotReadViews: (cause) =>
    `DATABASE_URL의 사용자에게 이벤트를 읽을 권한이 없어요 (${cause}). 필요한 권한은 docs/integrations.md에 있어요.`,
  mayNotWrite: (cause) =>
    `DATABASE_URL의 사용자에게는 그 권한이 없어요 (${cause}). 데스크가 쓰는 사용자로 실행해 주세요.`,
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
};

export const words = { en, ko };
