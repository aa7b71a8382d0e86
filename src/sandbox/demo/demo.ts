// `subsdesk demo`: runs the real bot against the local Bootpay and Slack, with sample data and a web page to drive it.

import { randomUUID } from 'node:crypto';
import { type Clock, systemClock } from '../../runtime/clock.js';
import { close } from '../../runtime/listen.js';
import type { SandboxDialect } from '../local-bootpay/routes.js';
import { LocalBootpay, SANDBOX_KEYS } from '../local-bootpay/server.js';
import type { Person } from '../local-slack/person.js';
import { LocalSlack } from '../local-slack/server.js';
import { serve } from '../wire.js';
import { demoEventsOn } from './events.js';
import { pageHandler } from './page-server.js';
import type { Language } from './protocol.js';
import { stock } from './sample-shop.js';
import { seatTeam, teamSettings } from './team.js';

type Settings = Record<string, string | undefined>;

export interface DemoOptions {
  port: number;
  /** The address that the demo page listens on. In a container, a published port cannot reach the default, loopback. */
  host?: string;
  dialect: SandboxDialect;
  language: Language;
  databaseUrl: string;
  /** The user's own settings, given with `--slack` to run the demo in their real Slack workspace. */
  realSlack?: Settings;
  startBot(settings: Settings, clock: Clock): Promise<{ port: number; stop(): Promise<void> }>;
}

/** Runs the unmodified bot against the sandbox, and serves the web page that stands in for the Slack client. */
export async function startDemo({ port, dialect, databaseUrl, realSlack, startBot, ...options }: DemoOptions) {
  let { language } = options;
  const switches = { dryRun: false, webhookOnly: false };
  let skipped = 0;
  const clock: Clock = {
    ...systemClock,
    now: () => Date.now() + skipped,
    monotonic: () => performance.now() + skipped,
  };
  const bootpay = await new LocalBootpay(dialect, clock.now).start();
  const slack = realSlack ? undefined : await new LocalSlack(clock.now).start();
  for (const server of [bootpay, slack]) if (server) server.recording = false;
  const people = slack ? seatTeam(slack) : new Map<string, Person>();
  stock(bootpay.shop, clock.now());

  const webhookToken = randomUUID();
  const start = () => {
    for (const { member } of people.values()) member.locale = language === 'ko' ? 'ko-KR' : 'en-US';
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
      POLL_SECONDS: switches.webhookOnly ? '86400' : '1',
      BILL_POLL_SECONDS: '1',
      SYNC_CALLS_PER_SECOND: '500',
      WEBHOOK_TOKEN: webhookToken,
    };
    return startBot(
      {
        ...realSlack,
        ...(slack && teamSettings(slack, language)),
        ...sandboxed,
        ...pace,
        LOCALE: language,
        DRY_RUN: `${switches.dryRun}`,
      },
      clock,
    );
  };
  let bot = start();
  await bot;
  const restart = async () => {
    bot = bot.then((running) => running.stop()).then(start);
    await bot;
  };

  const switchFor = (name: keyof typeof switches) => ({
    isOn: () => switches[name],
    toggle() {
      switches[name] = !switches[name];
      return restart();
    },
  });
  const happenings = demoEventsOn({
    bootpay,
    now: clock.now,
    skip: (ms) => {
      skipped += ms;
    },
    dryRun: switchFor('dryRun'),
    webhookOnly: switchFor('webhookOnly'),
  });
  const callWebhook = async () => {
    if (switches.webhookOnly)
      await (
        await fetch(`http://127.0.0.1:${(await bot).port}/bootpay/webhook/${webhookToken}`, { method: 'POST' })
      ).text();
  };
  const setLanguage = (chosen: Language) => {
    language = chosen;
    return restart();
  };
  const page = await serve(
    pageHandler({ slack, people, happenings, callWebhook, language: () => language, setLanguage }),
    port,
    'Choose another with --port.',
    options.host,
  );
  return {
    url: page.origin,
    async stop() {
      await close(page.server);
      await (await bot).stop();
      await Promise.all([bootpay.stop(), slack?.stop()]);
    },
  };
}
