import type { Locale } from '../i18n/words.js';
import { UserError } from '../runtime/user-error.js';
import { readSettings } from './config.js';
import { loadEnv } from './env-file.js';
import { misspeltSafeguards } from './problems.js';
import { type Config, Settings } from './schema.js';
import { words } from './words.js';

/**
 * Whether a desk started here would send approvals to Bootpay. It is known even while other settings are wrong, but not
 * if `.env` cannot be read, or DRY_RUN is invalid or misspelt.
 */
export function modeHere(): 'live' | 'dryRun' | 'unknown' {
  try {
    const env = loadEnv();
    const { DRY_RUN } = readSettings(Settings.pick({ DRY_RUN: true }), env, (values) =>
      misspeltSafeguards(env, values).filter(({ name }) => name === 'DRY_RUN'),
    );
    return DRY_RUN ? 'dryRun' : 'live';
  } catch (error) {
    if (error instanceof UserError) return 'unknown';
    throw error;
  }
}

/** The line that says what is switched off. Undefined if nothing is. */
export function switchedOffLine(
  { ACTIONS_OFF, BILL_ALERTS }: Pick<Config, 'ACTIONS_OFF' | 'BILL_ALERTS'>,
  locale: Locale,
) {
  const t = words[locale];
  const off = [ACTIONS_OFF.join(', '), !BILL_ALERTS && t.billAlerts].filter(Boolean);
  return off.length > 0 ? t.switchedOff(off.join('; ')) : undefined;
}

/** The mode of a desk started here, then what it has switched off, if those settings can be read. */
export function modeLinesHere(locale: Locale): string {
  const mode = words[locale].mode[modeHere()];
  try {
    const switches = readSettings(Settings.pick({ ACTIONS_OFF: true, BILL_ALERTS: true }), loadEnv());
    return [mode, switchedOffLine(switches, locale)].filter(Boolean).join('\n');
  } catch (error) {
    if (error instanceof UserError) return mode;
    throw error;
  }
}
