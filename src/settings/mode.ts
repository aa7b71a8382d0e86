import { UserError } from '../runtime/user-error.js';
import { readSettings } from './config.js';
import { loadEnv } from './env-file.js';
import { misspeltSafeguards } from './problems.js';
import { Settings } from './schema.js';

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
