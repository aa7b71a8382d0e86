// The command line: one file for each command, loaded by `src/cli.ts`, and a few shared helpers. This file is
// `subsdesk start`, which runs the desk.

import { parseArgs } from 'node:util';
import { startApp } from '../app.js';
import { dateIn } from '../domain/time.js';
import { createLogger } from '../runtime/logger.js';
import { readConfig, secretsOf } from '../settings/config.js';
import { loadEnv } from '../settings/env-file.js';
import { envWarnings } from '../settings/env-warnings.js';
import { holidaysEndingSoon } from '../settings/holidays.js';
import { switchedOffLine } from '../settings/mode.js';
import { settingsWarnings } from '../settings/problems.js';
import { words } from '../settings/words.js';
import { stopOnSignal } from './signals.js';

export async function run(args: string[]): Promise<void> {
  parseArgs({ args });
  const env = loadEnv();
  const config = readConfig(env);
  const log = createLogger(config.LOG_LEVEL, secretsOf(config));
  const { DRY_RUN: dryRun, LOCALE: locale } = config;
  const t = words[locale];
  // The first log line says LIVE or DRY RUN. A child logger prints it at every LOG_LEVEL except `silent`.
  if (config.LOG_LEVEL !== 'silent') {
    const always = log.child({}, { level: 'info' });
    always.info({ dryRun }, t.mode[dryRun ? 'dryRun' : 'live']);
    const off = switchedOffLine(config, locale);
    if (off) always.info(off);
  }
  for (const { text, fix } of [...envWarnings(locale), ...settingsWarnings(env, config, locale)])
    log.warn(`${text} ${fix}`);
  const lastKnownDay = holidaysEndingSoon(config, dateIn(Date.now(), config.TIME_ZONE));
  if (lastKnownDay) log.warn(`${t.holidaysEnd(lastKnownDay)} ${t.listHolidays}`);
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
