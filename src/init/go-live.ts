import { log } from '@clack/prompts';
import type { SettingsDraft } from './draft.js';
import { choose } from './prompts.js';
import { words } from './words.js';

/** Asks whether to turn dry run off. Returns true if it was turned off. */
export async function offerToGoLive(draft: SettingsDraft, hasRun: boolean): Promise<boolean> {
  const init = words[draft.locale];
  if (draft.isInEnvironment('DRY_RUN')) {
    log.warn(init.environmentWins('DRY_RUN'));
    return false;
  }
  log.warn([init.liveMeans, ...(hasRun ? [] : [init.neverRan])].join('\n'));
  if ((await choose(init.leaveDryRun, init.dryOrLive)) !== 'live') return false;
  draft.save({ DRY_RUN: 'false' });
  return true;
}
