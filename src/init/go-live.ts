import { log } from '@clack/prompts';
import type { SettingsDraft } from './draft.js';
import { choose } from './prompts.js';
import { words } from './words.js';

/** Asks whether to turn dry run off. Returns true if it was turned off. */
export async function offerToGoLive(draft: SettingsDraft, hasRun: boolean): Promise<boolean> {
  const text = words[draft.locale];
  if (draft.isInEnvironment('DRY_RUN')) {
    log.warn(text.environmentWins('DRY_RUN'));
    return false;
  }
  log.warn([text.liveMeans, ...(hasRun ? [] : [text.neverRan])].join('\n'));
  if ((await choose(text.leaveDryRun, text.dryOrLive)) !== 'live') return false;
  draft.save({ DRY_RUN: 'false' });
  return true;
}
