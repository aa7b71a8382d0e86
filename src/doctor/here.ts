import { existsSync } from 'node:fs';
import type { TerminalWords } from '../i18n/terminal.js';
import { ENV_FILE, loadEnv, overridden } from '../settings/env-file.js';
import { type Diagnosis, examine } from './examine.js';
import { isFailure, warn } from './finding.js';

/**
 * Runs doctor on the current folder's settings. After a failure, it also warns of reasons why an edit to `.env` may
 * have had no effect.
 */
export async function examineHere(t: TerminalWords, options?: { report?: boolean }): Promise<Diagnosis> {
  const examination = await examine(loadEnv(), t, options);
  const { findings } = examination;
  if (!findings.some(isFailure)) return examination;
  const words = t.doctor.settings;
  const hidden = Object.keys(overridden());
  if (hidden.length > 0) findings.push(warn(words.overridden(hidden.join(', ')), words.unsetIt));
  if (!existsSync(ENV_FILE) && existsSync(`${ENV_FILE}.txt`)) findings.push(warn(words.savedAsText, words.renameFile));
  return examination;
}
