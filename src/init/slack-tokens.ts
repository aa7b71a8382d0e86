import { log } from '@clack/prompts';
import { stringify } from 'yaml';
import { type Bot, examineBot, examineSocket } from '../doctor/slack-app.js';
import type { TerminalWords } from '../i18n/terminal.js';
import { manifestFor } from '../slack/manifest.js';
import type { Draft } from './draft.js';
import { ask, holds } from './prompts.js';

type Token = 'SLACK_BOT_TOKEN' | 'SLACK_APP_TOKEN';

const LOOKS_LIKE: [keyof TerminalWords['init']['pasted'], RegExp][] = [
  ['SLACK_BOT_TOKEN', /^(?:xoxe\.)?xoxb-/],
  ['SLACK_APP_TOKEN', /^xapp-/],
  ['userToken', /^xox[a-z][.-]/],
];

/** Says which of Slack's tokens this is, when it is not the one that was asked for. */
export function mixUp(value: string, wanted: string, { init }: TerminalWords): string | undefined {
  const [kind] = LOOKS_LIKE.find(([, pattern]) => pattern.test(value)) ?? [];
  return kind && kind !== wanted ? init.pasted[kind] : undefined;
}

/** Without the prompts' margin, so that both can be copied as they stand. */
function showHowToCreate({ init }: TerminalWords): void {
  const manifest = manifestFor();
  log.step(init.createApp);
  console.log(`\n${stringify(manifest)}`);
  log.step(init.orFollowLink);
  console.log(`\nhttps://api.slack.com/apps?new_app=1&manifest_json=${encodeURIComponent(JSON.stringify(manifest))}\n`);
}

async function settle(draft: Draft, name: Token, check: (token: string) => Promise<boolean>): Promise<void> {
  const { t } = draft;
  const faultOf = (value: string) => (value ? (mixUp(value, name, t) ?? draft.faultOf(name, value)) : t.init.required);
  const present = draft.value(name);
  const fault = present && faultOf(present);
  if (fault) log.error(`${name}: ${fault}`);
  else if (present && (await check(present))) return;
  log.step(t.init.howToGet[name]);
  for (;;) {
    const token = await ask(t.init.ask[name], faultOf, { hidden: true });
    if (await check(token)) return draft.save({ [name]: token });
  }
}

/** Undefined when the token was kept unchecked. */
export async function settleSlackTokens(draft: Draft): Promise<Bot | undefined> {
  const { t, route } = draft;
  const [botToken, appToken] = [draft.value('SLACK_BOT_TOKEN'), draft.value('SLACK_APP_TOKEN')];
  if (!botToken && !appToken) showHowToCreate(t);
  if (botToken.startsWith('xapp-') && appToken.includes('xoxb-')) {
    draft.save({ SLACK_BOT_TOKEN: appToken, SLACK_APP_TOKEN: botToken });
    log.warn(t.init.swapped('SLACK_BOT_TOKEN', 'SLACK_APP_TOKEN'));
  }
  let bot: Bot | undefined;
  await settle(draft, 'SLACK_BOT_TOKEN', (token) =>
    holds(async () => {
      const examined = await examineBot(route, token);
      bot = examined.bot;
      return examined.findings;
    }, t),
  );
  const overHttp = draft.value('SLACK_SIGNING_SECRET') && !draft.value('SLACK_APP_TOKEN');
  if (!overHttp) await settle(draft, 'SLACK_APP_TOKEN', (token) => holds(() => examineSocket(route, token, bot), t));
  return bot;
}
