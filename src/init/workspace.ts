import { log } from '@clack/prompts';
import type { Bot } from '../doctor/slack-app.js';
import { examineChannel, examinePeople } from '../doctor/workspace.js';
import { Settings } from '../settings/schema.js';
import { errorName } from '../slack/api.js';
import { channelsOf, peopleOf } from './directory.js';
import type { Draft } from './draft.js';
import { ask, type Choice, holds, pick, tell, waitingFor } from './prompts.js';

/** Undefined when Slack gives no list, so that the ids have to be typed. */
async function listed(bot: Bot | undefined, list: (bot: Bot) => Promise<Choice[]>): Promise<Choice[] | undefined> {
  if (!bot) return undefined;
  return waitingFor(list(bot), bot.t).catch((error) => void log.warn(bot.t.init.noList(errorName(error))));
}

function askForIds(draft: Draft, name: 'SLACK_CHANNEL_ID' | 'APPROVERS') {
  const { init, settings } = draft.t;
  log.step(settings.findIt(settings.where[name]));
  return ask(init.ask[name], (value) => draft.faultOf(name, value));
}

/** Says what is wrong with the value that is there, and returns one only if it is well formed. */
function wellFormed(draft: Draft, name: string): string | undefined {
  const fault = draft.faultOf(name);
  if (fault && draft.value(name)) log.error(fault);
  return fault ? undefined : draft.value(name);
}

export async function settleChannel(draft: Draft, bot?: Bot): Promise<void> {
  const { t } = draft;
  const works = async (id: string) => !bot || holds(async () => [await examineChannel(bot, id)], t);
  const present = wellFormed(draft, 'SLACK_CHANNEL_ID');
  if (present && (await works(present))) return;
  log.step(t.init.inviteFirst);
  for (;;) {
    const channels = await listed(bot, channelsOf);
    const id = channels
      ? (await pick(t.init.pickChannel, channels, t.init.listAgain, t))?.value
      : await askForIds(draft, 'SLACK_CHANNEL_ID');
    if (id && (await works(id))) return draft.save({ SLACK_CHANNEL_ID: id });
  }
}

export async function settleApprovers(draft: Draft, bot?: Bot): Promise<void> {
  const { t } = draft;
  const present = Settings.shape.APPROVERS.safeParse(wellFormed(draft, 'APPROVERS')).data ?? [];
  const checked = bot ? await waitingFor(examinePeople(bot, 'APPROVERS', present), t) : [];
  tell(checked.map(({ finding }) => finding));
  const chosen = present.filter((_, index) => !checked[index]?.finding.wrongValue);
  if (chosen.length > 0 && chosen.length === present.length) return;

  let people = await listed(bot, peopleOf);
  while (people) {
    const left = people.filter(({ value }) => !chosen.includes(value));
    const names = chosen.map((id) => people?.find(({ value }) => value === id)?.label ?? id);
    if (names.length > 0) log.info([t.init.approversSoFar, ...names].join('\n  '));
    const person = await (chosen.length > 0
      ? pick(t.init.pickAnother, left, t.init.thatIsAll, t)
      : pick(t.init.pickApprover, left, t.init.listAgain, t));
    if (person) chosen.push(person.value);
    else if (chosen.length > 0) return draft.save({ APPROVERS: chosen.join(',') });
    else people = await listed(bot, peopleOf);
  }
  draft.save({ APPROVERS: [...chosen, await askForIds(draft, 'APPROVERS')].join(',') });
}
