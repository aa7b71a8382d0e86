// `subsdesk init`: the interactive set-up. It asks for each missing or invalid setting, verifies the answer with
// doctor's checks, and saves it to `.env`. This file runs the steps in order.

import { intro, log, select } from '@clack/prompts';
import { lastRun } from '../desk/decisions/cards/redraw-cards.js';
import type { Locale } from '../i18n/words.js';
import { UserError } from '../runtime/user-error.js';
import { readSettings, settingProblems } from '../settings/config.js';
import { makePrivate } from '../settings/env-edit.js';
import { ENV_FILE, loadEnv } from '../settings/env-file.js';
import { SAFEGUARDS } from '../settings/env-lines.js';
import { isGarbled } from '../settings/problems.js';
import { type Env, SECRET_SETTINGS, Settings } from '../settings/schema.js';
import { settingText, unquoted } from '../settings/values.js';
import { inspectStore } from '../store/database.js';
import { settleBootpayKeys } from './bootpay-keys.js';
import { settleChannel } from './channel.js';
import { SettingsDraft } from './draft.js';
import { PEOPLE_LISTS, PeoplePicker } from './people.js';
import { answerTo, ask, choose } from './prompts.js';
import { settleSlackTokens } from './slack-tokens.js';
import { settleTeam } from './team.js';
import { words } from './words.js';

const ESSENTIALS = [
  'SLACK_BOT_TOKEN',
  'SLACK_APP_TOKEN',
  'SLACK_CHANNEL_ID',
  'APPROVERS',
  'BOOTPAY_CLIENT_KEY',
  'BOOTPAY_SECRET_KEY',
];
const HAVE_OWN_STEPS = [...ESSENTIALS, ...PEOPLE_LISTS];
const MAY_HOLD_A_SECRET = /TOKEN|SECRET|_URL$|PROXY$/;

/**
 * The language and dry-run mode of the desk's last run. An unreadable database counts as "never ran", which safely
 * leads to a dry run.
 */
async function lastRunOf(env: Env) {
  let store: Awaited<ReturnType<typeof inspectStore>>;
  try {
    store = await inspectStore(readSettings(Settings.pick({ DATABASE_URL: true }), env).DATABASE_URL);
    return store?.isDesk ? await lastRun(store.db) : undefined;
  } catch {
    return undefined;
  } finally {
    await store?.db.destroy();
  }
}

function askLanguage(): Promise<Locale> {
  const options = [
    { value: 'ko' as const, label: '한국어' },
    { value: 'en' as const, label: 'English' },
  ];
  const initialValue = (process.env.LC_ALL || process.env.LANG)?.startsWith('en') ? 'en' : 'ko';
  return answerTo(select<Locale>({ message: '언어 / Language', options, initialValue, showInstructions: false }));
}

/**
 * Asks again for each invalid setting that has no step of its own. This runs first, because the later checks need the
 * proxy and the API URLs.
 */
async function settleOtherSettings(draft: SettingsDraft): Promise<void> {
  const text = words[draft.locale];
  for (const name of new Set(settingProblems(draft.env).map((problem) => problem.name))) {
    const problem = draft.problemWith(name);
    if (!problem || HAVE_OWN_STEPS.includes(name)) continue;
    log.error(problem);
    const isSafeguard = SAFEGUARDS.includes(name);
    const problemWith = (value: string) => (isSafeguard && !value ? text.required : draft.problemWith(name, value));
    const value = await ask(isSafeguard ? name : text.orDefault(name), problemWith, {
      hidden: MAY_HOLD_A_SECRET.test(name),
      present: isGarbled(draft.value(name)) ? undefined : draft.value(name),
    });
    draft.save({ [name]: value });
  }
}

export interface WizardOptions {
  locale?: Locale;
  /** Ask about the lists of people and the second-approval limit, even if they are already valid. */
  team?: boolean;
}

/** Asks for every setting that is missing or invalid. `onLocale` is called as soon as the language is known. */
export async function askForSettings(
  { locale: wanted, team = false }: WizardOptions,
  onLocale: (locale: Locale) => void,
) {
  const env = loadEnv();
  // A problem with a `<NAME>_FILE` secret cannot be fixed by answering a question, so it stops `init`.
  const fileError = SECRET_SETTINGS.map((name) => settingText(env, name).error).find(Boolean);
  if (fileError) throw new UserError(fileError);
  const run = await lastRunOf(env);
  // Rerunning `init` on a live desk, say to replace a token, must not turn dry run on or change the language.
  const live = run?.dryRun === false ? run : undefined;
  const isIncomplete = settingProblems(env).some(({ name }) => ESSENTIALS.includes(name));
  const savedLocale = Settings.shape.LOCALE.safeParse(unquoted(env.LOCALE)).data;
  intro('subsdesk init');
  const isOpen = live?.locale !== 'en' && (isIncomplete || wanted !== undefined);
  const needsLocale = !savedLocale && (isOpen || Boolean(unquoted(env.LOCALE)));
  const locale = wanted ?? savedLocale ?? (needsLocale ? await askLanguage() : 'en');
  onLocale(locale);
  const draft = new SettingsDraft(locale, { isLive: live !== undefined, isIncomplete });
  const wasDryRun = draft.isDryRun;
  const privacy = makePrivate(ENV_FILE);
  if (privacy) log.warn(words[locale][privacy]);
  draft.preferFile(HAVE_OWN_STEPS);
  if (needsLocale) draft.save({ LOCALE: locale });
  await settleOtherSettings(draft);
  const bot = await settleSlackTokens(draft);
  await settleChannel(draft, bot);
  const people = new PeoplePicker(draft, bot);
  await people.settle('APPROVERS', { evenIfRight: team });
  await settleBootpayKeys(draft);
  const offered = await settleTeam(draft, people, bot, team);
  const hasRun = run !== undefined;
  const asksAboutBills = (draft.isDryRun || (isIncomplete && !hasRun)) && draft.isUnanswered('BILL_ALERTS');
  if (asksAboutBills) draft.save({ BILL_ALERTS: await choose(words[locale].announceBills, words[locale].billAlerts) });
  // Finishing an interrupted set-up still counts as the first run of `init`, which must leave dry run on.
  const isLaterRun = hasRun || !(isIncomplete || offered || asksAboutBills);
  return { draft, hasRun, mayGoLive: wasDryRun && isLaterRun && !team };
}

/** Has the user confirm what Bootpay's type numbers mean, or accept the doubt. Returns false to stay in dry run. */
async function settleRequestTypes(draft: SettingsDraft, presumed: string): Promise<boolean> {
  const text = words[draft.locale];
  log.warn(text.typesPresumed(presumed));
  const answer = await choose(text.typesChecked, text.aboutTypes);
  if (answer !== 'checked') return answer === 'presumed';
  const problemWith = (value: string) => (value ? draft.problemWith('BOOTPAY_REQUEST_TYPES', value) : text.required);
  draft.save({ BOOTPAY_REQUEST_TYPES: await ask(text.askTypes, problemWith, { present: presumed }) });
  return true;
}

/** Asks whether to turn dry run off. Returns true if it was turned off. */
export async function offerToGoLive(draft: SettingsDraft, hasRun: boolean, presumedTypes?: string): Promise<boolean> {
  const text = words[draft.locale];
  if (draft.isInEnvironment('DRY_RUN')) {
    log.warn(text.environmentWins('DRY_RUN'));
    return false;
  }
  log.warn([text.liveMeans, ...(hasRun ? [] : [text.neverRan])].join('\n'));
  if ((await choose(text.leaveDryRun, text.dryOrLive)) !== 'live') return false;
  if (presumedTypes && !(await settleRequestTypes(draft, presumedTypes))) return false;
  draft.save({ DRY_RUN: 'false' });
  return true;
}
