import { parseArgs } from 'node:util';
import { startApp } from '../app.js';
import { terminalWords } from '../i18n/terminal.js';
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
  for (const { text, fix } of settingsWarnings(env, config, terminalWords[config.LOCALE])) log.warn(`${text} ${fix}`);
  // The Slack SDK rejects from event handlers that we cannot wrap. All state is in the database, so going on is safe.
  process.on('unhandledRejection', (err) => log.error({ err }, 'unhandled rejection'));
  const starting = startApp(config, { log });
  stopOnSignal(async () => {
    log.info('stopping once the work in flight is done');
    await (await starting).stop();
  });
  await starting;
}
