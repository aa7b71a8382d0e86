// Reads, validates and edits subsdesk's settings, which come from the environment and `.env`. This file turns them into
// a typed `Config`, and `schema.ts` lists every setting.

import type { z } from 'zod';
import { secondsToMs } from '../domain/time.js';
import type { Deadline, WorkingHours } from '../domain/working-hours.js';
import { HOLIDAYS, keepsHolidays } from './holidays.js';
import {
  garbledValues,
  misspeltSafeguards,
  problemWith,
  type SettingProblem,
  SettingsError,
  slackTransportProblems,
} from './problems.js';
import { type Config, type Env, Settings } from './schema.js';
import { settingText } from './values.js';

// The desk sees settings only through this file.
export { holidaysEndingSoon } from './holidays.js';

export const readConfig = (env: Env): Config =>
  readSettings(Settings, env, (values) => [...slackTransportProblems(values), ...misspeltSafeguards(env, values)]);

export function settingProblems(env: Env): SettingProblem[] {
  try {
    readConfig(env);
    return [];
  } catch (error) {
    if (error instanceof SettingsError) return error.problems;
    throw error;
  }
}

export const readLocale = (env: Env) => readSettings(Settings.pick({ LOCALE: true }), env).LOCALE;

/** Reads only the database URL and the time zone, for commands that need no other settings. */
export const readStoreConfig = (env: Env) => readSettings(Settings.pick({ DATABASE_URL: true, TIME_ZONE: true }), env);

export function readSettings<Shape extends Record<string, z.ZodType>>(
  schema: z.ZodObject<Shape>,
  env: Env,
  moreProblems: (values: Env) => SettingProblem[] = () => [],
) {
  const values: Env = {};
  const fileProblems: SettingProblem[] = [];
  for (const name of Object.keys(schema.shape)) {
    const { text, error } = settingText(env, name);
    if (text) values[name] = text;
    if (error) fileProblems.push({ name, text: error, isAboutFile: true });
  }
  const result = schema.safeParse(values);
  const valueProblems = [
    ...(result.error?.issues ?? []).map((issue) => problemWith(issue, env)),
    ...garbledValues(values),
    ...moreProblems(values),
  ];
  // A setting whose `<NAME>_FILE` has a problem is not also reported as missing.
  const problems = [
    ...fileProblems,
    ...valueProblems.filter(({ name }) => !fileProblems.some((problem) => problem.name === name)),
  ];
  if (result.success && problems.length === 0) return result.data;
  throw new SettingsError(problems);
}

export function secretsOf(config: Config): string[] {
  const passwords = [config.DATABASE_URL, config.HTTPS_PROXY ?? ''].flatMap((url) => [
    /:\/\/[^:/]*:([^/]+)@/.exec(url)?.[1],
    /[?&]password=([^&]+)/.exec(url)?.[1],
  ]);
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

export const bootpayOptionsOf = (config: Pick<Config, Extract<keyof Config, `BOOTPAY_${string}`>>) => ({
  url: config.BOOTPAY_API_URL,
  clientKey: config.BOOTPAY_CLIENT_KEY,
  secretKey: config.BOOTPAY_SECRET_KEY,
  dialect: config.BOOTPAY_DIALECT,
  projectId: config.BOOTPAY_PROJECT_ID,
  requestTypes: config.BOOTPAY_REQUEST_TYPES,
  timeout: secondsToMs(config.BOOTPAY_TIMEOUT_SECONDS),
});

/** The settings under their own names, and two values that combine several of them. */
export interface DeskSettings extends Config {
  /** The working calendar, built from `WORK_HOURS`, `WORK_DAYS`, `DAYS_OFF` and `HOLIDAYS`. */
  workingHours: WorkingHours;
  /** `DECIDE_WITHIN_DAYS`, counted in working days. Undefined when that setting is off. */
  deadline?: Deadline;
}

export function deskSettingsOf(config: Config): DeskSettings {
  const workingHours = {
    zone: config.TIME_ZONE,
    weekdays: config.WORK_DAYS,
    daysOff: [...(keepsHolidays(config) ? HOLIDAYS : []), ...config.DAYS_OFF],
    ...config.WORK_HOURS,
  };
  const days = config.DECIDE_WITHIN_DAYS;
  return { ...config, workingHours, deadline: days === undefined ? undefined : { days, hours: workingHours } };
}
