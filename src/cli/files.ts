import { createWriteStream, openSync, realpathSync, statSync } from 'node:fs';
import { userInfo } from 'node:os';
import type { Writable } from 'node:stream';
import { checkLogsAreWritable, type ExportOptions } from '../desk/records/export.js';
import { readPeriod } from '../domain/periods.js';
import { dateIn } from '../domain/time.js';
import { words as sharedWords } from '../i18n/words.js';
import { codeOf, messageOf, UserError } from '../runtime/user-error.js';
import { readStoreConfig } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import type { Env } from '../settings/schema.js';
import { withWritableStore } from '../store/database.js';
import type { Db } from '../store/schema.js';
import { choice } from './flags.js';
import { refuseDatabaseFile, refuseDeskFile } from './protected-files.js';
import { writeWhole } from './whole-file.js';

function periodOf(words: string[], today: string) {
  if (words.length === 0) return undefined;
  const period = readPeriod(words.join(' '), today);
  if (period.ok) return period.value;
  throw new UserError(
    period.problem === 'not_a_date' ? sharedWords.en.problem.period : sharedWords.en.problem[period.problem],
  );
}

const cannotWrite = (path: string, error: unknown) => new UserError(`Cannot write ${path}: ${messageOf(error)}`);

/** An export replaces an earlier export without asking, but never a database or the desk's settings. */
function checkOutput(path: string, databaseUrl: string, env: Env): void {
  try {
    refuseDeskFile(path, databaseUrl, env);
    refuseDatabaseFile(path);
  } catch (error) {
    throw error instanceof UserError ? error : cannotWrite(path, error);
  }
}

async function writeTo(path: string, write: (target: Writable) => Promise<string>): Promise<string> {
  const fill = (file: string) => write(createWriteStream(file, { fd: openSync(file, 'w') }));
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    // A pipe or a device cannot be replaced, and keeps no partial copy.
    return await (existing && !existing.isFile() ? fill(path) : writeWhole(existing ? realpathSync(path) : path, fill));
  } catch (error) {
    throw error instanceof Error && 'path' in error ? cannotWrite(path, error) : error;
  }
}

function systemUser(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    // A container's user often has no entry in /etc/passwd.
    return undefined;
  }
}

export const FILE_FLAGS = { format: { type: 'string' }, output: { type: 'string', short: 'o' } } as const;

/**
 * Runs an export to the `--output` file, or to standard output. `write` returns a summary, printed only with
 * `--output`.
 */
export async function writeFile(
  { values, positionals }: { values: { format?: string; output?: string }; positionals: string[] },
  write: (db: Db, options: ExportOptions, target: Writable) => Promise<string>,
): Promise<void> {
  const format = choice('--format', values.format ?? (values.output?.endsWith('.jsonl') ? 'jsonl' : undefined), [
    'csv',
    'jsonl',
  ]);
  const env = loadEnv();
  const { DATABASE_URL, TIME_ZONE: zone } = readStoreConfig(env);
  if (values.output) checkOutput(values.output, DATABASE_URL, env);
  const now = Date.now();
  const options = {
    format,
    period: periodOf(positionals, dateIn(now, zone)),
    zone,
    now,
    by: { id: 'cli', name: systemUser() },
    place: 'cli',
  };
  await withWritableStore(DATABASE_URL, 'accessLog', async ({ db }) => {
    await checkLogsAreWritable(db);
    try {
      if (values.output) console.error(await writeTo(values.output, (target) => write(db, options, target)));
      else await write(db, options, process.stdout);
    } catch (error) {
      // EPIPE only means that the program reading the output, such as `head`, has exited.
      if (codeOf(error) !== 'EPIPE') throw error;
    }
  });
}
