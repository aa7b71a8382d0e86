import { parseArgs } from 'node:util';
import { readStoreConfig } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { withWritableStore } from '../store/database.js';
import { declareRestored } from '../store/restore-marker.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  await withWritableStore(readStoreConfig(loadEnv()).DATABASE_URL, 'restored', ({ db }) => declareRestored(db));
  console.log('Noted. At the next start, every operation that was live in the backup will wait for a person.');
}
