import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import { terminalWords } from '../i18n/terminal.js';
import { messageOf, UserError } from '../runtime/user-error.js';
import { readStoreConfig } from '../settings/config.js';
import { loadEnv, terminalLocale } from '../settings/env-file.js';
import { backUpSqlite } from '../store/backup.js';
import { engineOf, withoutPassword } from '../store/database.js';
import { sqlitePath } from '../store/sqlite.js';

const LIVE_FILE_SUFFIXES = ['', '-wal', '-shm', '-journal', '-lock', '-witness'];

const shellQuoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

const pgDumpCommand = (url: string, file: string) =>
  `(umask 077; pg_dump --format=custom --no-owner --file=${shellQuoted(file)} ${shellQuoted(withoutPassword(url))})`;

function checkTarget(source: string, file: string, force: boolean): void {
  if (!existsSync(dirname(file))) throw new UserError((t) => t.backup.noFolder(dirname(file)));
  const target = existsSync(file) ? realpathSync(file) : join(realpathSync(dirname(file)), basename(file));
  if (LIVE_FILE_SUFFIXES.some((suffix) => target === realpathSync(source) + suffix))
    throw new UserError((t) => t.backup.isLiveFile(file));
  if (!existsSync(file)) return;
  if (!statSync(file).isFile()) throw new UserError((t) => t.backup.notAFile(file));
  if (!force) throw new UserError((t) => t.backup.exists(file));
}

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: { force: { type: 'boolean' } }, allowPositionals: true });
  const [file, ...extra] = positionals;
  if (!file || extra.length > 0) throw new UserError((t) => t.backup.usage);
  const url = readStoreConfig(loadEnv()).DATABASE_URL;
  // For PostgreSQL, the `pg_dump` advice is an error, so that a cron job cannot mistake it for a successful backup.
  if (engineOf(url) === 'postgres') throw new UserError((t) => t.backup.usePgDump(pgDumpCommand(url, file)));
  const source = sqlitePath(url);
  if (!existsSync(source)) throw new UserError((t) => t.start.noDatabase(url));
  checkTarget(source, file, values.force === true);
  const { auditEntries } = await backUpSqlite(source, file).catch((error) => {
    throw new UserError((t) => t.backup.failed(file, messageOf(error)));
  });
  console.log(terminalWords[terminalLocale()].backup.done(file, statSync(file).size, auditEntries));
}
