import { log } from '@clack/prompts';
import type { Bot } from '../doctor/slack-app.js';
import { examineChannel } from '../doctor/workspace.js';
import { channelsOf, fetchChoices } from './directory.js';
import type { SettingsDraft } from './draft.js';
import { pick } from './picker.js';
import { ask, verifyValue } from './prompts.js';

function askForId(draft: SettingsDraft) {
  const { init, settings } = draft.t;
  log.step(settings.findIt(settings.where.SLACK_CHANNEL_ID));
  return ask(init.ask.SLACK_CHANNEL_ID, (value) => draft.problemWith('SLACK_CHANNEL_ID', value));
}

export async function settleChannel(draft: SettingsDraft, bot?: Bot): Promise<void> {
  const { t } = draft;
  const works = async (id: string) => !bot || verifyValue(async () => [await examineChannel(bot, id)], t);
  const [present, problem] = [draft.value('SLACK_CHANNEL_ID'), draft.problemWith('SLACK_CHANNEL_ID')];
  if (present && problem) log.error(problem);
  if (!problem && (await works(present))) return;
  log.step(t.init.inviteFirst);
  for (;;) {
    const channels = await fetchChoices(bot, channelsOf);
    const id = channels
      ? await pick(t.init.pickChannel, channels, { again: t.init.listAgain }, t.init.noMatch)
      : await askForId(draft);
    if (id !== 'again' && (await works(id))) return draft.save({ SLACK_CHANNEL_ID: id });
  }
}
