import { log } from '@clack/prompts';
import type { Bot } from '../doctor/slack-app.js';
import { examineChannel, examinePeople, lacksSecondApprover } from '../doctor/workspace.js';
import { Settings } from '../settings/schema.js';
import { errorName } from '../slack/api.js';
import { channelsOf, peopleOf } from './directory.js';
import type { Draft } from './draft.js';
import { type Choice, pick } from './picker.js';
import { ask, choose, holds, tell, waitingFor } from './prompts.js';

/** Undefined when Slack gives no list, and the person would rather type ids. */
async function listed(bot: Bot | undefined, list: (bot: Bot) => Promise<Choice[]>): Promise<Choice[] | undefined> {
  while (bot) {
    const { init } = bot.t;
    try {
      return await waitingFor(list(bot), bot.t);
    } catch (error) {
      log.error(init.noList(errorName(error)));
      if ((await choose(init.whatNext, init.withoutList)) !== 'again') break;
    }
  }
  return undefined;
}

function askForIds(draft: Draft, name: 'SLACK_CHANNEL_ID' | 'APPROVERS', present?: string) {
  const { init, settings } = draft.t;
  log.step(settings.findIt(settings.where[name]));
  return ask(init.ask[name], (value) => draft.faultOf(name, value), { present });
}

export async function settleChannel(draft: Draft, bot?: Bot): Promise<void> {
  const { t } = draft;
  const works = async (id: string) => !bot || holds(async () => [await examineChannel(bot, id)], t);
  const [present, fault] = [draft.value('SLACK_CHANNEL_ID'), draft.faultOf('SLACK_CHANNEL_ID')];
  if (present && fault) log.error(fault);
  if (!fault && (await works(present))) return;
  log.step(t.init.inviteFirst);
  for (;;) {
    const channels = await listed(bot, channelsOf);
    const id = channels
      ? await pick(t.init.pickChannel, channels, { again: t.init.listAgain }, t.init.noMatch)
      : await askForIds(draft, 'SLACK_CHANNEL_ID');
    if (id !== 'again' && (await works(id))) return draft.save({ SLACK_CHANNEL_ID: id });
  }
}

/** The entries that can stay, and whether the list is right as it is. One bad entry costs none of the others. */
async function presentApprovers(draft: Draft, bot?: Bot) {
  const { t } = draft;
  const words = draft
    .value('APPROVERS')
    .split(/[,;\s]+/)
    .filter(Boolean);
  const ids = words.filter((word) => Settings.shape.APPROVERS.safeParse(word).success);
  for (const word of words) if (!ids.includes(word)) log.error(t.init.notAnId(word));
  const checked = bot ? await waitingFor(examinePeople(bot, 'APPROVERS', ids), t) : [];
  tell(checked.map(({ finding }) => finding));
  const kept = ids.filter((_, index) => !checked[index]?.finding.wrongValue);
  const limit = Settings.shape.SECOND_APPROVAL_ABOVE.safeParse(draft.value('SECOND_APPROVAL_ABOVE')).data;
  const lacksSecond = bot && lacksSecondApprover(limit, checked);
  if (lacksSecond) log.warn(t.init.needsTwo);
  return { kept, isRight: kept.length > 0 && kept.length === words.length && !lacksSecond };
}

export async function settleApprovers(draft: Draft, bot?: Bot): Promise<void> {
  const { init } = draft.t;
  const { kept, isRight } = await presentApprovers(draft, bot);
  if (isRight) return;
  const present = draft.value('APPROVERS');
  const chosen = [...kept];
  let people = await listed(bot, peopleOf);
  while (people) {
    const left = people.filter(({ value }) => !chosen.includes(value));
    const names = chosen.map((id) => people?.find(({ value }) => value === id)?.label ?? id);
    if (names.length > 0) log.info([init.approversSoFar, ...names].join('\n  '));
    const answer = await (chosen.length > 0
      ? pick(init.pickAnother, left, { done: init.thatIsAll, undo: init.takeBack }, init.noMatch)
      : pick(init.pickApprover, left, { again: init.listAgain }, init.noMatch));
    if (answer === 'again') {
      people = await listed(bot, peopleOf);
      continue;
    }
    if (answer === 'done') return draft.save({ APPROVERS: chosen.join(',') });
    if (answer === 'undo') chosen.pop();
    else chosen.push(answer);
    // Nothing that was there goes until the list is confirmed.
    draft.save({ APPROVERS: [present, ...chosen.filter((id) => !kept.includes(id))].filter(Boolean).join(',') });
  }
  draft.save({ APPROVERS: await askForIds(draft, 'APPROVERS', chosen.join(',')) });
}
