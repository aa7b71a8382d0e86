// The command line: one file for each command, loaded by `src/cli.ts`, and a few shared helpers. This file is
// `subsdesk start`, which runs the desk.

import { parseArgs } from 'node:util';
import { startApp } from '../app.js';
import { createLogger } from '../runtime/logger.js';
import { readConfig, secretsOf } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { settingsWarnings } from '../settings/problems.js';
import { stopOnSignal } from './signals.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const env = loadEnv();
  const config = readConfig(env);
  const log = createLogger(config.LOG_LEVEL, secretsOf(config));
  for (const { text, fix } of settingsWarnings(env, config, config.LOCALE)) log.warn(`${text} ${fix}`);
  // The Slack SDK throws unhandled rejections from its own event handlers. All state is in the database, so it is safe
  // to log them and continue.
  process.on('unhandledRejection', (err) => log.error({ err }, 'unhandled rejection'));
  const starting = startApp(config, { log });
  stopOnSignal(async () => {
    log.info('stopping once the work in flight is done');
    await (await starting).stop();
  });
  await starting;
}
