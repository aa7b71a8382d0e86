#!/usr/bin/env node
// The Docker image's `subsdesk` command. It refuses to run if DATABASE_URL names a file outside the volume, which would
// be lost with the container, or if the environment overrides the DATABASE_URL in `.env`.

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
    // Invalid settings are ignored here, because the CLI reports them itself.
    if (!(error instanceof UserError)) throw error;
  }
}

const fault = ['start', 'doctor', 'init'].includes(process.argv[2]) && databaseFault();
if (fault) {
  console.error(fault);
  process.exit(1);
}
await import('../dist/cli.js');
