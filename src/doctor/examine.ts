import { dateIn, shiftDate } from '../domain/time.js';
import { terminalWords } from '../i18n/terminal.js';
import { createLogger } from '../runtime/logger.js';
import { createNetwork } from '../runtime/network.js';
import { readConfig } from '../settings/config.js';
import { SettingsError, settingsWarnings } from '../settings/faults.js';
import { HOLIDAYS_KNOWN_UNTIL, keepsHolidays } from '../settings/holidays.js';
import type { Config, Env } from '../settings/schema.js';
import { examineBootpay } from './bootpay.js';
import { examineDatabase } from './database.js';
import { type Finding, fail, ok, warn } from './finding.js';
import { examineSlack } from './slack.js';

const HOLIDAY_NOTICE_DAYS = 90;

export function examineHolidays(config: Config, today: string): Finding[] {
  if (!keepsHolidays(config) || shiftDate(today, HOLIDAY_NOTICE_DAYS) <= HOLIDAYS_KNOWN_UNTIL) return [];
  return [
    warn(
      `Korean public holidays are known only until ${HOLIDAYS_KNOWN_UNTIL}; later ones count as working days`,
      'Upgrade subsdesk, or list them in DAYS_OFF.',
    ),
  ];
}

function examineSettings(env: Env, config: Config): Finding[] {
  const { DRY_RUN, WEBHOOK_TOKEN } = config;
  const doubts = settingsWarnings(env, config, terminalWords.en).map(({ text, fix }) => warn(text, fix));
  return [
    ...(doubts.length > 0 ? doubts : [ok('The settings are complete and well formed')]),
    ...(DRY_RUN
      ? [warn('DRY_RUN is on, so decisions will not reach Bootpay', 'Remove it when the team is ready.')]
      : []),
    ...(WEBHOOK_TOKEN && WEBHOOK_TOKEN.length < 16
      ? [warn('WEBHOOK_TOKEN is short enough to guess', 'Use the output of `openssl rand -hex 24`.')]
      : []),
  ];
}

/** Only reads: no message, no database file, no write to Bootpay. */
export async function examine(env: Env): Promise<Finding[]> {
  let config: Config;
  try {
    config = readConfig(env);
  } catch (error) {
    if (!(error instanceof SettingsError)) throw error;
    return error.faults.map(({ name, text }) =>
      fail(
        `The setting ${name} is missing or wrong`,
        'Set it in the environment or .env; see docs/settings.md.',
        text(terminalWords.en),
      ),
    );
  }
  const log = createLogger('silent');
  const { fetch } = createNetwork(config.HTTPS_PROXY, config.NO_PROXY);
  const [slack, bootpay] = await Promise.all([examineSlack(config, fetch, log), examineBootpay(config, fetch)]);
  return [
    ...examineSettings(env, config),
    ...examineHolidays(config, dateIn(Date.now(), config.TIME_ZONE)),
    ...slack,
    ...bootpay.findings,
    ...(await examineDatabase(config.DATABASE_URL, bootpay, log)),
  ];
}
