import type { Bot } from '../doctor/slack-app.js';
import type { SettingsDraft } from './draft.js';
import { LIMIT, SUGGESTED_LIMIT, settleLimit } from './limit.js';
import type { PeoplePicker } from './people.js';

/**
 * Fixes the optional lists of people and the second-approval limit if they are invalid. Also asks about each one once
 * during a dry run, or about all of them if `change` is set. Every answer leaves a line in `.env`, even an empty one,
 * so an interrupted run resumes where it stopped. Returns whether any optional question was asked.
 */
export async function settleTeam(draft: SettingsDraft, people: PeoplePicker, bot: Bot | undefined, change: boolean) {
  const isNew = (name: string) => draft.isDryRun && !draft.hasLineFor(name) && !draft.value(name);
  const limitIsNew = isNew(LIMIT);
  // `.env.example` has empty lines for the lists but no line for the limit. So an empty list counts as an answer only
  // once the limit has a line too.
  const offered = (name: string) => change || isNew(name) || (limitIsNew && !draft.isInEnvironment(name));
  const [proposers, viewers] = [offered('PROPOSERS'), offered('VIEWERS')];
  await people.settle('PROPOSERS', { evenIfRight: proposers });
  await people.settle('VIEWERS', { evenIfRight: viewers });
  await people.settle('ESCALATE_TO');
  const offer = { suggested: limitIsNew ? SUGGESTED_LIMIT : undefined };
  await settleLimit(draft, people, bot, change || limitIsNew ? offer : undefined);
  return proposers || viewers || limitIsNew;
}
