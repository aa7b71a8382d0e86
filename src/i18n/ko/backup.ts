import type { backup as en } from '../en/backup.js';

export const backup: typeof en = {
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
};
