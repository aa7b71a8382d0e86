import { distance } from 'fastest-levenshtein';
import type { z } from 'zod';
import type { Locale, Phrase } from '../i18n/words.js';
import { UserError } from '../runtime/user-error.js';
import { letters, SAFEGUARDS } from './env-lines.js';
import { Mismatch } from './readers.js';
import { type Config, type Env, SETTING_NAMES, VARIABLE_NAMES } from './schema.js';
import { words } from './words.js';

export interface SettingProblem {
  name: string;
  text: Phrase;
  /** The problem is with `<name>_FILE` or the file that it names, and not with the value. */
  isAboutFile?: boolean;
}

export class SettingsError extends UserError {
  constructor(readonly problems: SettingProblem[]) {
    super((locale) => [words[locale].needFixing, ...problems.map(({ text }) => `  - ${text(locale)}`)].join('\n'));
  }
}

export function problemWith(issue: z.core.$ZodIssue, env: Env): SettingProblem {
  const name = String(issue.path[0]);
  const mismatch = issue.code === 'custom' && issue.params instanceof Mismatch ? issue.params : undefined;
  const typo = nearMissOf(name, env);
  const problem = (t: typeof words.en) => {
    if (!mismatch) return typo ? t.missingBeside(name, typo) : t.missing(name);
    const expected = mismatch.expected(t.expected);
    return mismatch.value === undefined ? t.mustBe(name, expected) : t.isNot(name, mismatch.value, expected);
  };
  return {
    name,
    text(locale) {
      const t = words[locale];
      const where = new Map(Object.entries(t.where)).get(name);
      return where ? `${problem(t)} ${t.findIt(where)}` : problem(t);
    },
  };
}

export const isGarbled = (value = '') => value.includes('\ufffd');

export const garbledValues = (values: Env): SettingProblem[] =>
  Object.keys(values)
    .filter((name) => isGarbled(values[name]))
    .map((name) => ({ name, text: (locale) => words[locale].garbled(name) }));

export const slackTransportProblems = (values: Env): SettingProblem[] =>
  values.SLACK_APP_TOKEN || values.SLACK_SIGNING_SECRET
    ? []
    : [{ name: 'SLACK_APP_TOKEN', text: (locale) => words[locale].noTransport }];

/** Other programs' common proxy variables, which must not be reported as misspellings of subsdesk's settings. */
const NOT_OURS = /^(?:https?|no|all)_proxy$/i;

function nearMissOf(name: string, env: Env): string | undefined {
  const isClose = (other: string) =>
    distance(letters(other), letters(name)) <= Math.max(1, name.length / 7) ||
    [`SUBSDESK_${name}`, `${name}_FILE`].includes(other) ||
    (other.includes('_') && SETTING_NAMES.filter((one) => one.startsWith(`${other}_`)).join() === name);
  return Object.keys(env).find((other) => !VARIABLE_NAMES.includes(other) && !NOT_OURS.test(other) && isClose(other));
}

const misspellings = (names: string[], env: Env) =>
  names.flatMap((name): SettingProblem[] => {
    const typo = nearMissOf(name, env);
    return typo ? [{ name, text: (locale) => words[locale].didYouMean(typo, name) }] : [];
  });

export const misspeltSafeguards = (env: Env, values: Env) =>
  misspellings(
    SAFEGUARDS.filter((name) => !values[name]),
    env,
  );

export interface Warning {
  text: string;
  fix: string;
}

/** Likely mistakes in the settings that do not prevent a start. The warnings show setting names, never values. */
export function settingsWarnings(env: Env, config: Config, locale: Locale): Warning[] {
  const { renameIt, rotating, noRotation } = words[locale];
  return [
    ...misspellings(VARIABLE_NAMES, env).map(({ text }) => ({ text: text(locale), fix: renameIt })),
    ...(config.SLACK_BOT_TOKEN.startsWith('xoxe.') ? [{ text: rotating, fix: noRotation }] : []),
  ];
}
