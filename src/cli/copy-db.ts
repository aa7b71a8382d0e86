import { existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { silentLogger } from '../runtime/logger.js';
import { UserError } from '../runtime/user-error.js';
import { readStoreConfig } from '../settings/config.js';
import { copyDatabase } from '../store/copy-database.js';
import { engineOf, openStore, type Store, withExistingStore } from '../store/database.js';
import { OpenDatabaseError } from '../store/open-errors.js';
import { sqlitePath } from '../store/sqlite.js';
import { writeWhole } from './whole-file.js';
import { words } from './words.js';

/** Turns an argument into a database URL, validated like DATABASE_URL. A bare path means a SQLite file. */
const asUrl = (location: string) =>
  readStoreConfig({ DATABASE_URL: /^file:|:\/\/|password=/.test(location) ? location : `file:${location}` })
    .DATABASE_URL;

async function copyInto(source: Store, url: string) {
  const target = await openStore(url, silentLogger());
  return copyDatabase(source, target).finally(() => target.db.destroy());
}

/** A transaction is not enough for a file: the rows of one that was cut short stay in the write-ahead log. */
async function copyToNewFile(source: Store, path: string) {
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  return writeWhole(path, async (partial) => {
    const counts = await copyInto(source, `file:${partial}`);
    if (existsSync(path)) throw new UserError((locale) => words[locale].isDatabase(path));
    // SQLite would apply the log of a deleted database to the new one.
    for (const suffix of ['-wal', '-shm', '-journal']) rmSync(path + suffix, { force: true });
    return counts;
  });
}

export async function run(args: string[]): Promise<void> {
  const [from, to, ...extra] = parseArgs({ args, allowPositionals: true }).positionals.map(asUrl);
  if (!from || !to || extra.length > 0)
    throw new UserError('Usage: subsdesk copy-db file:./data/subsdesk.db postgres://user@host/database');
  if (from === to) throw new UserError('The source and the target are the same database.');
  await withExistingStore(from, async (source) => {
    // Windows cannot move the finished file into place, because the driver still has it open.
    const isNewFile = process.platform !== 'win32' && engineOf(to) === 'sqlite' && !existsSync(sqlitePath(to));
    const counts = await (isNewFile ? copyToNewFile(source, sqlitePath(to)) : copyInto(source, to)).catch((error) => {
      throw error instanceof Error && 'path' in error ? new OpenDatabaseError('sqlite', error) : error;
    });
    for (const [table, count] of counts) console.log(`${table}: ${count}`);
    console.log('Copied. Point DATABASE_URL at the target, and do not start the old one again.');
  });
}
