import { log } from '@clack/prompts';
import { type Bot, examineBot, examineSocket } from '../doctor/slack-app.js';
import type { Locale } from '../i18n/words.js';
import { withWorkingCommands } from '../runtime/command-line.js';
import { manifestFor } from '../slack/manifest.js';
import type { SettingsDraft } from './draft.js';
import { ask, verifyValue } from './prompts.js';
import { words } from './words.js';

type Token = 'SLACK_BOT_TOKEN' | 'SLACK_APP_TOKEN';

const TOKEN_PATTERNS: [keyof typeof words.en.pasted, RegExp][] = [
  ['SLACK_BOT_TOKEN', /^(?:xoxe\.)?xoxb-/],
  ['SLACK_APP_TOKEN', /^xapp-/],
  ['userToken', /^xox[a-z][.-]/],
];

const kindOf = (value: string) => TOKEN_PATTERNS.find(([, pattern]) => pattern.test(value))?.[0];

/** Checks the format of a token or key. Input is hidden, so the message says what kind of text was actually pasted. */
export function problemWithSecret(draft: SettingsDraft, name: string, value: string): string | undefined {
  const text = words[draft.locale];
  if (!value) return text.required;
  if (/\p{Script=Hangul}/u.test(value)) return text.hasHangul;
  const kind = kindOf(value);
  return kind && kind !== name ? text.pasted[kind] : draft.problemWith(name, value);
}

/** Prints the link that creates the Slack app, without the prompts' left border so that it can be copied. */
function showHowToCreate(locale: Locale): void {
  const manifest = encodeURIComponent(JSON.stringify(manifestFor()));
  log.step(words[locale].createApp);
  console.log(`\nhttps://api.slack.com/apps?new_app=1&manifest_json=${manifest}\n`);
  log.step(withWorkingCommands(words[locale].orPasteManifest));
}

async function settle(draft: SettingsDraft, name: Token, check: (token: string) => Promise<boolean>): Promise<void> {
  const text = words[draft.locale];
  const problemWith = (value: string) => problemWithSecret(draft, name, value);
  const present = draft.value(name);
  const problem = present && problemWith(present);
  if (problem) log.error(`${name}: ${problem}`);
  else if (present && (await check(present))) return;
  log.step(text.howToGet[name]);
  for (;;) {
    const token = await ask(text.ask[name], problemWith, { hidden: true });
    if (await check(token)) return draft.save({ [name]: token });
  }
}

function fixSwappedTokens(draft: SettingsDraft): void {
  const [inBots, inApps] = [draft.value('SLACK_BOT_TOKEN'), draft.value('SLACK_APP_TOKEN')];
  const fitsApps = !inBots || kindOf(inBots) === 'SLACK_APP_TOKEN';
  const fitsBots = !inApps || kindOf(inApps) === 'SLACK_BOT_TOKEN';
  if (!fitsApps || !fitsBots || !(inBots || inApps)) return;
  draft.save({ SLACK_BOT_TOKEN: inApps, SLACK_APP_TOKEN: inBots });
  log.warn(words[draft.locale].swapped('SLACK_BOT_TOKEN', 'SLACK_APP_TOKEN'));
}

/**
 * Asks for Slack's tokens if they are missing or wrong. Returns the bot, or undefined if its token was kept unverified.
 */
export async function settleSlackTokens(draft: SettingsDraft): Promise<Bot | undefined> {
  const { locale, route } = draft;
  fixSwappedTokens(draft);
  const [botToken, appToken] = [draft.value('SLACK_BOT_TOKEN'), draft.value('SLACK_APP_TOKEN')];
  const overHttp = draft.value('SLACK_SIGNING_SECRET') && !appToken;
  if (!botToken && overHttp) log.step(withWorkingCommands(words[locale].createForHttp));
  else if (!botToken && !appToken) showHowToCreate(locale);
  let bot: Bot | undefined;
  await settle(draft, 'SLACK_BOT_TOKEN', (token) =>
    verifyValue(async () => {
      const examined = await examineBot(route, token);
      bot = examined.bot;
      return examined.findings;
    }, locale),
  );
  if (!overHttp)
    await settle(draft, 'SLACK_APP_TOKEN', (token) => verifyValue(() => examineSocket(route, token, bot), locale));
  return bot;
}
