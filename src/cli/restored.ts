import { parseArgs } from 'node:util';
import { silentLogger } from '../runtime/logger.js';
import { readStoreConfig } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { openExistingStore } from '../store/database.js';
import { declareRestored } from '../store/restore-marker.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const { db } = await openExistingStore(readStoreConfig(loadEnv()).DATABASE_URL, silentLogger());
  await declareRestored(db).finally(() => db.destroy());
  console.log('Noted. At the next start, every operation that was live in the backup will wait for a person.');
}
