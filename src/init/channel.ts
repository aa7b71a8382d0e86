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
  const init = words[draft.locale];
  const settings = settingWords[draft.locale];
  log.step(settings.findIt(settings.where.SLACK_CHANNEL_ID));
  return ask(init.ask.SLACK_CHANNEL_ID, (value) => draft.problemWith('SLACK_CHANNEL_ID', value));
}

export async function settleChannel(draft: SettingsDraft, bot?: Bot): Promise<void> {
  const { locale } = draft;
  const works = async (id: string) => !bot || verifyValue(async () => [await examineChannel(bot, id)], locale);
  const [present, problem] = [draft.value('SLACK_CHANNEL_ID'), draft.problemWith('SLACK_CHANNEL_ID')];
  if (present && problem) log.error(problem);
  if (!problem && (await works(present))) return;
  log.step(words[locale].inviteFirst);
  for (;;) {
    const channels = await fetchChoices(bot, channelsOf);
    const id = channels
      ? await pick(words[locale].pickChannel, channels, { again: words[locale].listAgain }, words[locale].noMatch)
      : await askForId(draft);
    if (id !== 'again' && (await works(id))) return draft.save({ SLACK_CHANNEL_ID: id });
  }
}
