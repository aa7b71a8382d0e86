import type { Bot } from '../doctor/slack-app.js';
import type { SettingsDraft } from './draft.js';
import { LIMIT, SUGGESTED_LIMIT, settleLimit } from './limit.js';
import type { PeoplePicker } from './people.js';

/**
 * Mends the optional lists and the limit, and offers each once while the desk is in a dry run, or all of them on `change`.
 * An answer leaves a line in `.env`, even an empty one, so an interrupted run goes on where it stopped.
 * Returns whether anything was offered.
 */
export async function settleTeam(draft: SettingsDraft, people: PeoplePicker, bot: Bot | undefined, change: boolean) {
  const isNew = (name: string) => draft.isDryRun && !draft.hasLineFor(name) && !draft.value(name);
  const limitIsNew = isNew(LIMIT);
  // `.env.example` has empty lines for the lists and none for the limit, so those lines are no answer until the limit has one.
  const offered = (name: string) => change || isNew(name) || (limitIsNew && !draft.isInEnvironment(name));
  const [proposers, viewers] = [offered('PROPOSERS'), offered('VIEWERS')];
  await people.settle('PROPOSERS', { evenIfRight: proposers });
  await people.settle('VIEWERS', { evenIfRight: viewers });
  await people.settle('ESCALATE_TO');
  const offer = { suggested: limitIsNew ? SUGGESTED_LIMIT : undefined };
  await settleLimit(draft, people, bot, change || limitIsNew ? offer : undefined);
  return proposers || viewers || limitIsNew;
}
