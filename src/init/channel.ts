import { log } from '@clack/prompts';
import type { Bot } from '../doctor/slack-app.js';
import { examineChannel } from '../doctor/workspace.js';
import { words as settingWords } from '../settings/words.js';
import { channelsOf, fetchChoices } from './directory.js';
import type { SettingsDraft } from './draft.js';
import { pick } from './picker.js';
import { ask, verifyValue } from './prompts.js';
import { words } from './words.js';

function askForId(draft: SettingsDraft) {
  const { findIt, where } = settingWords[draft.locale];
  log.step(findIt(where.SLACK_CHANNEL_ID));
  return ask(words[draft.locale].ask.SLACK_CHANNEL_ID, (value) => draft.problemWith('SLACK_CHANNEL_ID', value));
}

export async function settleChannel(draft: SettingsDraft, bot?: Bot): Promise<void> {
  const text = words[draft.locale];
  const works = async (id: string) => !bot || verifyValue(async () => [await examineChannel(bot, id)], draft.locale);
  const [present, problem] = [draft.value('SLACK_CHANNEL_ID'), draft.problemWith('SLACK_CHANNEL_ID')];
  if (present && problem) log.error(problem);
  if (!problem && (await works(present))) return;
  log.step(text.inviteFirst);
  for (;;) {
    const channels = await fetchChoices(bot, channelsOf);
    const id = channels
      ? await pick(text.pickChannel, channels, { again: text.listAgain }, text.noMatch)
      : await askForId(draft);
    if (id !== 'again' && (await works(id))) return draft.save({ SLACK_CHANNEL_ID: id });
  }
}
