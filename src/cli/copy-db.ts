import { parseArgs } from 'node:util';
import { silentLogger } from '../runtime/logger.js';
import { UserError } from '../runtime/user-error.js';
import { readStoreConfig } from '../settings/config.js';
import { copyStore } from '../store/copy.js';
import { openExistingStore, openStore } from '../store/database.js';

/** Turns an argument into a database URL, validated like DATABASE_URL. A bare path means a SQLite file. */
const asUrl = (location: string) =>
  readStoreConfig({ DATABASE_URL: /^file:|:\/\/|password=/.test(location) ? location : `file:${location}` })
    .DATABASE_URL;

export async function run(args: string[]): Promise<void> {
  const [from, to, ...extra] = parseArgs({ args, allowPositionals: true }).positionals.map(asUrl);
  if (!from || !to || extra.length > 0)
    throw new UserError('Usage: subsdesk copy-db file:./data/subsdesk.db postgres://user@host/database');
  if (from === to) throw new UserError('The source and the target are the same database.');
  const source = await openExistingStore(from, silentLogger());
  try {
    const target = await openStore(to, silentLogger());
    const counts = await copyStore(source, target).finally(() => target.db.destroy());
    for (const [table, count] of counts) console.log(`${table}: ${count}`);
    console.log('Copied. Point DATABASE_URL at the target, and do not start the old one again.');
  } finally {
    await source.db.destroy();
  }
}
