import { existsSync } from 'node:fs';
import type { Locale } from '../i18n/words.js';
import { ENV_FILE, loadEnv, overridden } from '../settings/env-file.js';
import { type Diagnosis, examine } from './examine.js';
import { isFailure, warn } from './finding.js';
import { words } from './words.js';

/**
 * Runs doctor on the current folder's settings. After a failure, it also warns of reasons why an edit to `.env` may
 * have had no effect.
 */
export async function examineHere(locale: Locale, options?: { report?: boolean }): Promise<Diagnosis> {
  const examination = await examine(loadEnv(), locale, options);
  const { findings } = examination;
  if (!findings.some(isFailure)) return examination;
  const t = words[locale].settings;
  const hidden = Object.keys(overridden());
  if (hidden.length > 0) findings.push(warn(t.overridden(hidden.join(', ')), t.unsetIt));
  if (!existsSync(ENV_FILE) && existsSync(`${ENV_FILE}.txt`)) findings.push(warn(t.savedAsText, t.renameFile));
  return examination;
}
