import { z } from 'zod';
import { databaseUrl } from './database-url.js';
import * as read from './readers.js';

const key = read.secret((t) => t.key, /^[!-~]+$/);

export const Settings = z.object({
  SLACK_BOT_TOKEN: read.secret((t) => t.botToken, /^(?:xoxe\.)?xoxb-[!-~]+$/),
  SLACK_CHANNEL_ID: read.channel,
  SLACK_APP_TOKEN: read.secret((t) => t.appToken, /^xapp-[!-~]+$/).optional(),
  SLACK_SIGNING_SECRET: key.optional(),
  BOOTPAY_CLIENT_KEY: key,
  BOOTPAY_SECRET_KEY: key,
  APPROVERS: read.people,
  PROPOSERS: read.people.default([]),
  VIEWERS: read.people.default([]),
  BOOTPAY_DIALECT: read.oneOf('auto', 'docs', 'sdk').prefault('auto'),
  BOOTPAY_PROJECT_ID: read.matching((t) => t.projectId, /^[\w-]+$/).optional(),
  BOOTPAY_REQUEST_TYPES: read.requestTypes.optional(),
  BOOTPAY_API_URL: read.url.prefault('https://api.bootapi.com/v1'),
  BOOTPAY_TIMEOUT_SECONDS: read.numberIn(0.1, 60).prefault('10'),
  SLACK_API_URL: read.url.transform((url) => url.replace(/\/*$/, '/')).prefault('https://slack.com/api/'),
  DATABASE_URL: databaseUrl.prefault('file:./data/subsdesk.db'),
  HOST: read.matching((t) => t.host, /^[\w.:-]+$/).prefault('127.0.0.1'),
  PORT: read.numberIn(0, 65_535, { whole: true }).prefault('3000'),
  POLL_SECONDS: read.numberIn(1, 86_400).prefault('10'),
  BILL_POLL_SECONDS: read.numberIn(1, 86_400).prefault('300'),
  SYNC_CALLS_PER_SECOND: read.numberIn(0.1, 100_000).prefault('3'),
  LOCALE: read.locale.prefault('en'),
  TIME_ZONE: read.timeZone.prefault('Asia/Seoul'),
  SECOND_APPROVAL_ABOVE: read.orOff(read.won),
  PROPOSAL_EXPIRES_HOURS: read.numberIn(0.0001, 720).optional(),
  REMIND_AFTER_HOURS: read.orOff(read.numberIn(0.0001, 1000)).prefault('4'),
  ESCALATE_AFTER_HOURS: read.numberIn(0.0001, 1000).prefault('9'),
  ESCALATE_TO: read.people.default([]),
  WORK_HOURS: read.hoursOfDay.prefault('09:00-18:00'),
  WORK_DAYS: read.weekdays.prefault('mon-fri'),
  DAYS_OFF: read.dates.default([]),
  HOLIDAYS: read.oneOf('auto', 'kr', 'off').prefault('auto'),
  DECIDE_WITHIN_DAYS: read.orOff(read.numberIn(0, 60, { whole: true })).prefault('3'),
  ACTIONS_OFF: read.verbs.default([]),
  BILL_ALERTS: read.yesOrNo.prefault('true'),
  DIGEST: read.yesOrNo.prefault('true'),
  CHANNEL_ROUTES: read.routes.optional(),
  REJECT_REASONS: read.presets.default([]),
  ERASE_AFTER_DAYS: read.orOff(read.numberIn(0, 36_500)).prefault('90'),
  STORE_CONTACTS: read.yesOrNo.prefault('true'),
  ACCESS_LOG_DAYS: read.orOff(read.numberIn(1, 36_500)).prefault('730'),
  WEBHOOK_TOKEN: read.orOff(read.secret((t) => t.webhookToken, /^[\w.~-]+$/)),
  DRY_RUN: read.yesOrNo.prefault('false'),
  LOG_LEVEL: read.oneOf('debug', 'info', 'warn', 'error', 'silent').prefault('info'),
  HTTPS_PROXY: read.url.optional(),
  NO_PROXY: z.string().optional(),
});

export const SETTING_NAMES = Object.keys(Settings.shape);

/** The settings that hold or may hold a secret. Each can also be read from the file that `<NAME>_FILE` names. */
export const SECRET_SETTINGS = [
  'SLACK_BOT_TOKEN',
  'SLACK_APP_TOKEN',
  'SLACK_SIGNING_SECRET',
  'BOOTPAY_CLIENT_KEY',
  'BOOTPAY_SECRET_KEY',
  'WEBHOOK_TOKEN',
  'DATABASE_URL',
  'HTTPS_PROXY',
];

/** Every environment variable that subsdesk reads as a setting. */
export const VARIABLE_NAMES = [...SETTING_NAMES, ...SECRET_SETTINGS.map((name) => `${name}_FILE`)];

export type Env = Record<string, string | undefined>;
export type Config = z.infer<typeof Settings>;
