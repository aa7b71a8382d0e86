export const backup = {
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
};
