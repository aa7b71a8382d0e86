// `subsdesk demo`: runs the real bot against the local Bootpay and Slack, with sample data and a web page to drive it.

import { randomUUID } from 'node:crypto';
import { join } from 'node:path';
import type { Clock } from '../../runtime/clock.js';
import { close } from '../../runtime/listen.js';
import type { SandboxDialect } from '../local-bootpay/routes.js';
import { LocalBootpay, SANDBOX_KEYS } from '../local-bootpay/server.js';
import type { SimulatedUser } from '../local-slack/person.js';
import { LocalSlack } from '../local-slack/server.js';
import { serve } from '../wire.js';
import { demoEventsOn } from './events.js';
import { Guide } from './guide.js';
import { pageHandler } from './page-server.js';
import type { Choices, DemoBot, Language } from './protocol.js';
import { addSampleData } from './sample-shop.js';
import { addDemoTeam, OPS, teamSettings } from './team.js';
import { DemoClock } from './time.js';

type Settings = Record<string, string | undefined>;

const POLL_SECONDS = 1;
/** Two years, so that every month of the trend starts with customers who can leave. */
const SHOP_YEARS = 2;

export interface DemoOptions {
  port: number;
  /** The address that the demo page listens on. In a container, a published port cannot reach loopback. */
  host: string;
  dialect: SandboxDialect;
  language: Language;
  /** A temporary folder for the desk's database. */
  folder: string;
  /** The user's own settings, given with `--slack` to run the demo in their real Slack workspace. */
  realSlack?: Settings;
  startBot(
    settings: Settings,
    clock: Clock,
  ): Promise<{ port: number; idle(): Promise<void> } & Pick<DemoBot, 'nextPlanAt' | 'stop'>>;
}

/** Runs the unmodified bot against the sandbox, and serves the web page that stands in for the Slack client. */
export async function startDemo(options: DemoOptions) {
  let run = startRun(options);
  await run;
  // The shop's records are written in one language, so a change of language needs a new shop and a new database.
  const startOver = async (language: Language) => {
    run = run.then((old) => old.stop()).then(() => startRun({ ...options, language }));
    await run;
  };
  // The page waits for the first cards, or its guide would begin by saying that no request is waiting.
  const whenReady = async () => {
    await (await run).firstCards;
    return run;
  };
  const handler = pageHandler(whenReady, startOver);
  const page = await serve(handler, options.port, 'Choose another with --port.', options.host);
  return {
    url: page.origin,
    async stop() {
      await close(page.server);
      await (await run).stop();
    },
  };
}

async function startRun(options: DemoOptions) {
  const { language } = options;
  const clock = new DemoClock();
  const sandbox = await startSandbox(options, clock);
  const { bootpay, slack, people } = sandbox;
  const bot = await runBot(options, sandbox, clock);
  const happenings = demoEventsOn({ bootpay, people, ops: slack?.workspace.channels.get(OPS), bot, clock, language });
  return {
    ...sandbox,
    language,
    bot,
    happenings,
    firstCards: bot.settle(),
    guide: slack && new Guide(bootpay.shop, slack.workspace, happenings, language),
    async stop() {
      await bot.stop();
      await Promise.all([bootpay.stop(), slack?.stop()]);
    },
  };
}

/** Starts the local Bootpay and, unless a real workspace is used, the local Slack. Both get sample data. */
async function startSandbox({ dialect, realSlack, language }: DemoOptions, clock: Clock) {
  const bootpay = await new LocalBootpay(dialect, clock.now).start();
  const slack = realSlack ? undefined : await new LocalSlack(clock.now).start();
  for (const server of [bootpay, slack]) if (server) server.recording = false;
  const people = slack ? addDemoTeam(slack, language) : new Map<string, SimulatedUser>();
  addSampleData(bootpay.shop, clock.now(), language, SHOP_YEARS);
  return { bootpay, slack, people };
}
type Sandbox = Awaited<ReturnType<typeof startSandbox>>;

/** Starts the bot and returns its controls. */
async function runBot(options: DemoOptions, sandbox: Sandbox, clock: DemoClock): Promise<DemoBot> {
  const choices: Choices = { dryRun: false, webhookOnly: false };
  const webhookToken = randomUUID();
  const databaseUrl = `file:${join(options.folder, `${randomUUID()}.db`)}`;
  const start = () => options.startBot(botSettings(options, sandbox, choices, { webhookToken, databaseUrl }), clock);
  let bot = start();
  await bot;
  return {
    choices,
    async choose(changes) {
      Object.assign(choices, changes);
      bot = bot.then((running) => running.stop()).then(start);
      await bot;
    },
    async nudge() {
      if (!choices.webhookOnly) return clock.skip(POLL_SECONDS * 1000);
      const url = `http://127.0.0.1:${(await bot).port}/bootpay/webhook/${webhookToken}`;
      await (await fetch(url, { method: 'POST' })).text();
    },
    settle: async () => clock.settle((await bot).idle),
    nextPlanAt: async () => (await bot).nextPlanAt(),
    stop: async () => (await bot).stop(),
  };
}

function botSettings(
  { language, realSlack }: DemoOptions,
  { bootpay, slack }: Sandbox,
  { dryRun, webhookOnly }: Choices,
  { webhookToken, databaseUrl }: Record<'webhookToken' | 'databaseUrl', string>,
): Settings {
  // These override the user's own settings, so that the demo can never reach their real Bootpay project or database.
  const sandboxed = {
    ...SANDBOX_KEYS,
    BOOTPAY_API_URL: bootpay.url,
    BOOTPAY_DIALECT: 'auto',
    BOOTPAY_PROJECT_ID: undefined,
    BOOTPAY_REQUEST_TYPES: undefined,
    DATABASE_URL: databaseUrl,
    HOST: '127.0.0.1',
    NO_PROXY: `127.0.0.1,${realSlack?.NO_PROXY ?? ''}`,
  };
  const pace = {
    POLL_SECONDS: webhookOnly ? '86400' : `${POLL_SECONDS}`,
    BILL_POLL_SECONDS: `${POLL_SECONDS}`,
    SYNC_CALLS_PER_SECOND: '500',
    WEBHOOK_TOKEN: webhookToken,
  };
  return {
    ...realSlack,
    ...(slack && teamSettings(slack, language)),
    ...sandboxed,
    ...pace,
    LOCALE: language,
    DRY_RUN: `${dryRun}`,
  };
}
