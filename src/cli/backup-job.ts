// The process that `backup` starts to make its copy. It prints the copy's number of audit entries.

import { messageOf } from '../runtime/user-error.js';
import { backUpSqlite } from '../store/backup.js';

const [source = '', target = ''] = process.argv.slice(2);
try {
  process.stdout.write(`${(await backUpSqlite(source, target)).auditEntries}`);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
