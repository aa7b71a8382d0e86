import { distance } from 'fastest-levenshtein';
import { z } from 'zod';
import type { DeskSettings } from '../desk/context.js';
import { tidy } from '../domain/text.js';
import { DAY, HOUR, SECOND } from '../domain/time.js';
import { UserError } from '../runtime/user-error.js';
import { letters, SAFEGUARDS } from './env-lines.js';
import { HOLIDAYS, keepsHolidays } from './holidays.js';
import * as read from './readers.js';

const BOOTPAY_KEYS = "Bootpay's console, under developer settings > API keys: the Commerce pair, not the payment pair";
const key = read.secret('the key alone, without spaces', /^[!-~]+$/);

export const Settings = z.object({
  SLACK_BOT_TOKEN: read
    .secret('a bot token, which starts with xoxb-', /^(?:xoxe\.)?xoxb-[!-~]+$/)
    .describe('your Slack app > OAuth & Permissions > Bot User OAuth Token'),
  SLACK_CHANNEL_ID: read.channel.describe("the bottom of the channel's About tab in Slack"),
  SLACK_APP_TOKEN: read
    .secret('an app-level token, which starts with xapp-', /^xapp-[!-~]+$/)
    .optional()
    .describe('your Slack app > Basic Information > App-Level Tokens'),
  SLACK_SIGNING_SECRET: key.optional().describe('your Slack app > Basic Information > Signing Secret'),
  BOOTPAY_CLIENT_KEY: key.describe(BOOTPAY_KEYS),
  BOOTPAY_SECRET_KEY: key.describe(BOOTPAY_KEYS),
  APPROVERS: read.people.describe("a person's Slack profile > ⋮ > Copy member ID"),
  PROPOSERS: read.people.default([]),
  VIEWERS: read.people.default([]),
  BOOTPAY_DIALECT: read.oneOf('auto', 'docs', 'sdk').prefault('auto'),
  BOOTPAY_PROJECT_ID: read.matching('a project id', /^[\w-]+$/).optional(),
  BOOTPAY_REQUEST_TYPES: read.requestTypes.optional(),
  BOOTPAY_API_URL: read.url.prefault('https://api.bootapi.com/v1'),
  BOOTPAY_TIMEOUT_SECONDS: read.numberIn(0.1, 60).prefault('10'),
  SLACK_API_URL: read.url.transform((url) => url.replace(/\/*$/, '/')).prefault('https://slack.com/api/'),
  DATABASE_URL: read
    .secret('file:<path> or postgres://…', /^(?:file:.|postgres(?:ql)?:\/\/)/)
    .prefault('file:./data/subsdesk.db'),
  HOST: read.matching('a host name or an address', /^[\w.:-]+$/).prefault('127.0.0.1'),
  PORT: read.numberIn(0, 65_535, { whole: true }).prefault('3000'),
  POLL_SECONDS: read.numberIn(1, 86_400).prefault('10'),
  BILL_POLL_SECONDS: read.numberIn(1, 86_400).prefault('300'),
  LOCALE: read.locale.prefault('en'),
  TIME_ZONE: read.timeZone.prefault('Asia/Seoul'),
  SECOND_APPROVAL_ABOVE: read.orOff(read.won),
  PROPOSAL_EXPIRES_HOURS: read.numberIn(0.0001, 720).prefault('24'),
  REMIND_AFTER_HOURS: read.orOff(read.numberIn(0.0001, 1000)).prefault('4'),
  ESCALATE_AFTER_HOURS: read.numberIn(0.0001, 1000).prefault('9'),
  ESCALATE_TO: read.people.default([]),
  WORK_HOURS: read.hoursOfDay.prefault('09:00-18:00'),
  WORK_DAYS: read.weekdays.prefault('mon-fri'),
  DAYS_OFF: read.dates.default([]),
  HOLIDAYS: read.oneOf('auto', 'kr', 'off').prefault('auto'),
  DECIDE_WITHIN_DAYS: read.orOff(read.numberIn(0, 60, { whole: true })).prefault('3'),
  DIGEST: read.yesOrNo.prefault('true'),
  CHANNEL_ROUTES: read.routes.optional(),
  REJECT_REASONS: read.presets.default([]),
  ERASE_AFTER_DAYS: read.orOff(read.numberIn(0, 36_500)).prefault('90'),
  ACCESS_LOG_DAYS: read.orOff(read.numberIn(1, 36_500)).prefault('730'),
  WEBHOOK_TOKEN: read.orOff(read.secret('letters, digits and . _ ~ - only', /^[\w.~-]+$/)),
  DRY_RUN: read.yesOrNo.prefault('false'),
  LOG_LEVEL: read.oneOf('debug', 'info', 'warn', 'error', 'silent').prefault('info'),
  HTTPS_PROXY: read.url.optional(),
  NO_PROXY: z.string().optional(),
});

export const SETTING_NAMES = Object.keys(Settings.shape);

export type Env = Record<string, string | undefined>;
export type Config = z.infer<typeof Settings>;

interface Fault {
  name: string;
  text: string;
}

export class SettingsError extends UserError {
  constructor(readonly faults: Fault[]) {
    const list = faults.map(({ text }) => `  - ${text}`).join('\n');
    super(`These settings need fixing, in the environment or in .env (see docs/settings.md):\n${list}`);
  }
}

export const readConfig = (env: Env): Config =>
  readSettings(Settings, env, (values) => [...slackTransportFaults(values), ...misspeltSafeguards(env, values)]);

export const readLocale = (env: Env) => readSettings(Settings.pick({ LOCALE: true }), env).LOCALE;

/** For commands that need the database and nothing else. */
export const readStoreConfig = (env: Env) => readSettings(Settings.pick({ DATABASE_URL: true, TIME_ZONE: true }), env);

function readSettings<Shape extends Record<string, z.ZodType>>(
  schema: z.ZodObject<Shape>,
  env: Env,
  moreFaults: (values: Env) => Fault[] = () => [],
) {
  const values: Env = {};
  for (const name of Object.keys(schema.shape)) {
    const raw = env[name] ?? (name.endsWith('_PROXY') ? env[name.toLowerCase()] : undefined);
    // `docker --env-file` keeps quotes, and word processors curl them.
    const value =
      raw &&
      tidy(
        tidy(raw)
          .replace(/\p{Zs}/gu, ' ')
          .replace(/^["'“‘](.*)["'”’]$/s, '$1'),
      );
    if (value) values[name] = value;
  }
  const result = schema.safeParse(values);
  const faults = (result.error?.issues ?? []).map(({ path, message }) => {
    const name = String(path[0]);
    const where = schema.shape[name]?.description;
    const typo = !values[name] && nearMissOf(name, env);
    return {
      name,
      text: `${name} ${values[name] ? message : `is missing${typo ? `, and ${typo} is not a setting` : ''}`}.${where ? ` Find it in ${where}.` : ''}`,
    };
  });
  for (const [name, value] of Object.entries(values)) {
    if (value?.includes('\ufffd'))
      faults.push({ name, text: `${name} has unreadable characters. Save .env as UTF-8.` });
  }
  faults.push(...moreFaults(values));
  if (result.success && faults.length === 0) return result.data;
  throw new SettingsError(faults);
}

function slackTransportFaults(values: Env): Fault[] {
  if (values.SLACK_APP_TOKEN || values.SLACK_SIGNING_SECRET) return [];
  const name = 'SLACK_APP_TOKEN (Socket Mode) or SLACK_SIGNING_SECRET (HTTP)';
  return [{ name, text: `${name} is missing. Find both in your Slack app > Basic Information.` }];
}

/** Other programs' variables, which are in many environments and only look like ours. */
const NOT_OURS = /^(?:https?|no|all)_proxy$/i;

function nearMissOf(name: string, env: Env): string | undefined {
  const isClose = (other: string) =>
    distance(letters(other), letters(name)) <= Math.max(1, name.length / 7) ||
    other === `SUBSDESK_${name}` ||
    (other.includes('_') && SETTING_NAMES.filter((one) => one.startsWith(`${other}_`)).join() === name);
  return Object.keys(env).find((other) => !SETTING_NAMES.includes(other) && !NOT_OURS.test(other) && isClose(other));
}

const didYouMean = (typo: string, name: string) => `${typo} is not a setting. Did you mean ${name}?`;

function misspeltSafeguards(env: Env, values: Env): Fault[] {
  return SAFEGUARDS.flatMap((name) => {
    const typo = nearMissOf(name, env);
    return typo && !values[name] ? [{ name, text: didYouMean(typo, name) }] : [];
  });
}

/** What is probably a mistake, and no reason not to start. Only names are repeated, never values. */
export function settingsWarnings(env: Env, config: Config): { text: string; fix: string }[] {
  const typos = SETTING_NAMES.flatMap((name) => {
    const typo = nearMissOf(name, env);
    return typo ? [{ text: didYouMean(typo, name), fix: 'Rename it, or remove it.' }] : [];
  });
  const rotating = {
    text: 'SLACK_BOT_TOKEN is a rotating token, which dies after 12 hours, and subsdesk does not renew it.',
    fix: 'Use a Slack app without token rotation, whose token starts with xoxb-.',
  };
  return [...typos, ...(config.SLACK_BOT_TOKEN.startsWith('xoxe.') ? [rotating] : [])];
}

export function secretsOf(config: Config): string[] {
  const passwords = [config.DATABASE_URL, config.HTTPS_PROXY ?? ''].map((url) => /:\/\/[^:/]*:([^@]+)@/.exec(url)?.[1]);
  return [
    config.SLACK_BOT_TOKEN,
    config.SLACK_APP_TOKEN,
    config.SLACK_SIGNING_SECRET,
    config.BOOTPAY_CLIENT_KEY,
    config.BOOTPAY_SECRET_KEY,
    config.WEBHOOK_TOKEN,
    ...passwords,
  ].filter((secret) => secret !== undefined);
}

export const bootpayOptionsOf = (config: Config) => ({
  url: config.BOOTPAY_API_URL,
  clientKey: config.BOOTPAY_CLIENT_KEY,
  secretKey: config.BOOTPAY_SECRET_KEY,
  dialect: config.BOOTPAY_DIALECT,
  projectId: config.BOOTPAY_PROJECT_ID,
  requestTypes: config.BOOTPAY_REQUEST_TYPES,
  timeout: Math.round(config.BOOTPAY_TIMEOUT_SECONDS * SECOND),
});

const times = (count: number | undefined, unit: number) => (count === undefined ? undefined : Math.round(count * unit));

const workingHoursOf = (config: Config) => ({
  zone: config.TIME_ZONE,
  weekdays: config.WORK_DAYS,
  daysOff: [...(keepsHolidays(config) ? HOLIDAYS : []), ...config.DAYS_OFF],
  ...config.WORK_HOURS,
});

export const deskSettingsOf = (config: Config): DeskSettings => ({
  channel: config.SLACK_CHANNEL_ID,
  routes: config.CHANNEL_ROUTES ?? new Map(),
  locale: config.LOCALE,
  zone: config.TIME_ZONE,
  approvers: config.APPROVERS,
  proposers: config.PROPOSERS,
  viewers: config.VIEWERS,
  pollInterval: Math.round(config.POLL_SECONDS * SECOND),
  secondApprovalAbove: config.SECOND_APPROVAL_ABOVE,
  proposalLifetime: Math.round(config.PROPOSAL_EXPIRES_HOURS * HOUR),
  remindAfter: times(config.REMIND_AFTER_HOURS, HOUR),
  escalateAfter: Math.round(config.ESCALATE_AFTER_HOURS * HOUR),
  escalateTo: config.ESCALATE_TO,
  workingHours: workingHoursOf(config),
  deadline:
    config.DECIDE_WITHIN_DAYS === undefined
      ? undefined
      : { days: config.DECIDE_WITHIN_DAYS, hours: workingHoursOf(config) },
  keepLooksFor: times(config.ACCESS_LOG_DAYS, DAY),
  digest: config.DIGEST,
  rejectReasons: config.REJECT_REASONS,
  eraseAfter: times(config.ERASE_AFTER_DAYS, DAY),
  dryRun: config.DRY_RUN,
});
