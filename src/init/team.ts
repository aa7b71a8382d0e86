import { log } from '@clack/prompts';
import { isGroup } from '../desk/core/rights.js';
import type { Bot } from '../doctor/slack-app.js';
import { examinePeople } from '../doctor/workspace.js';
import { formatNumber } from '../domain/won.js';
import { Settings } from '../settings/schema.js';
import type { SettingsDraft } from './draft.js';
import { entriesOf, type PeoplePicker } from './people.js';
import { ask, choose, waitingFor } from './prompts.js';
import { words } from './words.js';

const LIMIT = 'SECOND_APPROVAL_ABOVE';
const SUGGESTED_LIMIT = 300_000;

const amountOf = (value: string) => Settings.shape[LIMIT].safeParse(value).data;

/** Whether two different people can approve. Undefined when that depends on a group that Slack did not list. */
async function hasTwoApprovers(draft: SettingsDraft, bot?: Bot): Promise<boolean | undefined> {
  const ids = entriesOf(draft, 'APPROVERS');
  const groups = ids.filter(isGroup);
  const people = new Set(ids.filter((id) => !isGroup(id)));
  if (people.size > 1 || groups.length === 0) return people.size > 1;
  if (!bot) return undefined;
  const checked = await waitingFor(examinePeople(bot, 'APPROVERS', groups), draft.locale);
  for (const member of checked.flatMap(({ members }) => members)) people.add(member);
  return people.size > 1 || (checked.some(({ unlisted }) => unlisted) ? undefined : false);
}

/**
 * Saves "no limit". An existing limit becomes `off`. Otherwise an empty line is written, because `off` would override a
 * limit that someone later adds higher up in the file.
 */
function saveNoLimit(draft: SettingsDraft): void {
  if (amountOf(draft.value(LIMIT)) !== undefined) draft.save({ [LIMIT]: 'off' });
  else if (!draft.hasLineFor(LIMIT)) draft.save({ [LIMIT]: '' });
}

/**
 * Makes sure that a second-approval limit is set only with two approvers, by adding an approver or removing the limit.
 * With `offer`, it also asks for the amount.
 */
async function settleLimit(
  draft: SettingsDraft,
  people: PeoplePicker,
  bot: Bot | undefined,
  offer?: { suggested?: number },
): Promise<void> {
  const text = words[draft.locale];
  const present = amountOf(draft.value(LIMIT));
  if (present === undefined && !offer) return;
  for (;;) {
    const hasTwo = await hasTwoApprovers(draft, bot);
    if (hasTwo || (hasTwo === undefined && present !== undefined)) break;
    const { add, without } = text.loneApprover;
    // The first option is the default, and is ordered so that just pressing Enter never removes an existing limit.
    const next = await (present === undefined
      ? choose(text.wantsSecond, { without, add })
      : choose(text.needsTwo, { add, without }));
    if (next === 'without') return saveNoLimit(draft);
    await people.settle('APPROVERS', { evenIfRight: true });
  }
  if (!offer) return;
  const usual = present ?? offer.suggested;
  const question = text.askLimit(usual === undefined ? undefined : formatNumber(usual));
  const typed = await ask(question, (value) => draft.problemWith(LIMIT, value));
  const amount = typed ? amountOf(typed) : usual;
  if (amount === undefined) saveNoLimit(draft);
  else if (amount !== present) draft.save({ [LIMIT]: `${amount}` });
  log.success(amount === undefined ? text.noLimit : text.limitIs(formatNumber(amount)));
}

/**
 * Fixes the optional lists of people and the second-approval limit if they are invalid. Also asks about each one once
 * during a dry run, or about all of them if `change` is set. Every answer leaves a line in `.env`, even an empty one,
 * so an interrupted run resumes where it stopped. Returns whether any optional question was asked.
 */
export async function settleTeam(draft: SettingsDraft, people: PeoplePicker, bot: Bot | undefined, change: boolean) {
  const isNew = (name: string) => draft.isDryRun && draft.isUnanswered(name);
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
