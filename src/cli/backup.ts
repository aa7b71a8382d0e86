import { execFile } from 'node:child_process';
import { existsSync, statSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { messageOf, UserError } from '../runtime/user-error.js';
import { readStoreConfig } from '../settings/config.js';
import { loadEnv, terminalLocale } from '../settings/env-file.js';
import { engineOf } from '../store/database.js';
import { sqlitePath } from '../store/sqlite.js';
import { words as storeWords } from '../store/words.js';
import { pgDumpCommand } from './pg-dump.js';
import { refuseDeskFile } from './protected-files.js';
import { writeWhole } from './whole-file.js';
import { words } from './words.js';

function checkTarget(file: string, force: boolean): void {
  if (!existsSync(dirname(file))) throw new UserError((locale) => words[locale].noFolder(dirname(file)));
  if (file.endsWith('/')) throw new UserError((locale) => words[locale].notAFile(file));
  if (!existsSync(file)) return;
  if (!statSync(file).isFile()) throw new UserError((locale) => words[locale].notAFile(file));
  if (!force) throw new UserError((locale) => words[locale].exists(file));
}

const JOB = fileURLToPath(new URL(`backup-job${extname(import.meta.url)}`, import.meta.url));

/** SQLite blocks its process for the whole copy and check, so they run in another, and this one can act on a signal. */
const copyInChild = (source: string, target: string) =>
  new Promise<number>((resolve, reject) => {
    const child = execFile(process.execPath, [...process.execArgv, JOB, source, target], (error, stdout, stderr) =>
      error ? reject(new Error(stderr.trim() || error.signal || error.message)) : resolve(Number(stdout)),
    );
    process.prependListener('exit', () => child.kill('SIGKILL'));
  });

export async function run(args: string[]): Promise<void> {
  const { values, positionals } = parseArgs({ args, options: { force: { type: 'boolean' } }, allowPositionals: true });
  const [file, ...extra] = positionals;
  if (!file || extra.length > 0) throw new UserError((locale) => words[locale].usage);
  const env = loadEnv();
  const url = readStoreConfig(env).DATABASE_URL;
  // For PostgreSQL, the `pg_dump` advice is an error, so that a cron job cannot mistake it for a successful backup.
  if (engineOf(url) === 'postgres') throw new UserError((locale) => words[locale].usePgDump(pgDumpCommand(url, file)));
  const source = sqlitePath(url);
  if (!existsSync(source)) throw new UserError((locale) => storeWords[locale].noDatabase(url));
  refuseDeskFile(file, url, env);
  checkTarget(file, values.force === true);
  const auditEntries = await writeWhole(file, (partial) => copyInChild(source, partial)).catch((error) => {
    throw new UserError((locale) => words[locale].failed(file, messageOf(error)));
  });
  console.log(words[terminalLocale()].done(file, statSync(file).size, auditEntries));
}
