import { createWriteStream, openSync } from 'node:fs';
import { userInfo } from 'node:os';
import { parseArgs } from 'node:util';
import { exportAudit } from '../desk/records/export.js';
import { readPeriod } from '../domain/periods.js';
import { dateIn } from '../domain/time.js';
import { catalogues } from '../i18n/index.js';
import { codeOf, messageOf, UserError } from '../runtime/user-error.js';
import { readStoreConfig } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { choice } from './flags.js';
import { openExistingStore } from './stores.js';

function periodOf(words: string[], today: string) {
  if (words.length === 0) return undefined;
  const period = readPeriod(words.join(' '), today);
  if (period.ok) return period.value;
  throw new UserError(
    period.problem === 'not_a_date' ? catalogues.en.command.badPeriod : catalogues.en.problem[period.problem],
  );
}

function fileAt(path: string) {
  try {
    return createWriteStream(path, { fd: openSync(path, 'w', 0o600) });
  } catch (error) {
    throw new UserError(`Cannot write ${path}: ${messageOf(error)}`);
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

export async function run(args: string[]): Promise<void> {
  const options = { format: { type: 'string' }, output: { type: 'string', short: 'o' } } as const;
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  const format = choice('--format', values.format ?? (values.output?.endsWith('.jsonl') ? 'jsonl' : undefined), [
    'csv',
    'jsonl',
  ]);
  const { DATABASE_URL, TIME_ZONE: zone } = readStoreConfig(loadEnv());
  const now = Date.now();
  const order = {
    format,
    period: periodOf(positionals, dateIn(now, zone)),
    zone,
    now,
    by: { id: 'cli', name: systemUser() },
  };
  const { db } = await openExistingStore(DATABASE_URL);
  try {
    const entries = await exportAudit(db, order, values.output ? fileAt(values.output) : process.stdout);
    if (values.output) console.error(`Wrote ${entries} entries to ${values.output}`);
  } catch (error) {
    // The reader, such as `head`, has had enough.
    if (codeOf(error) !== 'EPIPE') throw error;
  } finally {
    await db.destroy();
  }
}
