#!/usr/bin/env node
// The image's `subsdesk` command. It refuses a database that the operator would lose, or did not mean.
import '../dist/runtime/small-heap.js';
import { resolve } from 'node:path';
import { UserError } from '../dist/runtime/user-error.js';
import { readStoreConfig } from '../dist/settings/config.js';
import { loadEnv, overridden } from '../dist/settings/env-file.js';
import { sqlitePath } from '../dist/store/sqlite.js';

const VOLUME = '/var/lib/subsdesk/data/';

function databaseFault() {
  try {
    if (overridden().DATABASE_URL)
      return 'DATABASE_URL in .env is hidden by another in the environment, which POSTGRES_PASSWORD sets under Compose. Remove one of them.';
    const url = readStoreConfig(loadEnv()).DATABASE_URL;
    if (url.startsWith('file:') && !resolve(sqlitePath(url)).startsWith(VOLUME))
      return `DATABASE_URL names a file outside the volume, ${VOLUME}, where it would be lost with the container. Remove the setting to use the volume.`;
  } catch (error) {
    // The command itself explains settings that cannot be read.
    if (!(error instanceof UserError)) throw error;
  }
}

const fault = ['start', 'doctor', 'init'].includes(process.argv[2]) && databaseFault();
if (fault) {
  console.error(fault);
  process.exit(1);
}
await import('../dist/cli.js');
