const en = {
  usage: 'Usage: subsdesk backup <file> [--force]',
  usePgDump: (command: string) =>
    `No backup was made: this desk is on PostgreSQL, which has its own tool. It can run beside the desk, and asks for the password:\n\n  ${command}`,
  noFolder: (folder: string) => `There is no folder ${folder}. Create it first.`,
  notAFile: (path: string) => `${path} is not a file. Give the backup a file name, such as subsdesk-2027-01-31.db.`,
  isLiveFile: (path: string) => `${path} is one of the desk's own files. Choose another name.`,
  isDatabase: (path: string) => `${path} is a database, such as a backup, and was left as it is. Choose another name.`,
  exists: (path: string) =>
    `${path} already exists, and was left as it is. Choose another name, or add --force to replace it.`,
  failed: (path: string, cause: string) => `No backup was written to ${path}: ${cause}`,
  done: (path: string, bytes: number, auditEntries: number) =>
    `Backed up to ${path} (${(bytes / 1e6).toFixed(1)} MB; audit entries: ${auditEntries}). It passed SQLite's integrity check, and only its owner can read it.`,
  demoIsAt: (url: string, realSlack: boolean) =>
    `The subsdesk demo is at ${url}\n${realSlack ? 'Slack is your real workspace; Bootpay is simulated' : 'Slack and Bootpay are simulated'}, so no money moves. Ctrl+C stops it.`,
};

const ko: typeof en = {
  usage: '사용법: subsdesk backup <파일> [--force]',
  usePgDump: (command) =>
    `백업하지 않았어요. PostgreSQL은 아래 명령으로 백업해 주세요. 데스크를 켜 둔 채 실행해도 되고, 비밀번호는 실행할 때 물어봐요.\n\n  ${command}`,
  noFolder: (folder) => `${folder} 폴더가 없어요. 먼저 만들어 주세요.`,
  notAFile: (path) => `${path} 경로는 파일이 아니에요. subsdesk-2027-01-31.db처럼 파일 이름을 적어 주세요.`,
  isLiveFile: (path) => `${path} 파일은 데스크가 쓰는 파일이에요. 다른 이름을 적어 주세요.`,
  isDatabase: (path) => `${path} 파일은 백업 같은 데이터베이스라 그대로 뒀어요. 다른 이름을 적어 주세요.`,
  exists: (path) => `${path} 파일이 이미 있어 그대로 뒀어요. 다른 이름을 적거나, 덮어쓰려면 --force를 붙여 주세요.`,
  failed: (path, cause) => `${path} 파일에 백업하지 못했어요: ${cause}`,
  done: (path, bytes, auditEntries) =>
    `${path} 파일에 백업했어요 (${(bytes / 1e6).toFixed(1)} MB, 감사 기록 ${auditEntries}건). SQLite 무결성 검사를 통과했고, 소유자만 읽을 수 있어요.`,
  demoIsAt: (url, realSlack) =>
    `subsdesk 데모 주소: ${url}\n${realSlack ? 'Slack은 실제 워크스페이스이고 부트페이만' : 'Slack과 부트페이 모두'} 가상이라 돈은 오가지 않아요. Ctrl+C로 끝내요.`,
};

export const words = { en, ko };
