import { log } from '@clack/prompts';
import type { Locale } from '../i18n/words.js';
import { createNetwork } from '../runtime/network.js';
import { UserError } from '../runtime/user-error.js';
import { readSettings, settingProblems } from '../settings/config.js';
import { editEnvFile, withSetting } from '../settings/env-edit.js';
import { ENV_FILE, linesOf, loadEnv, overridden, readIfPresent } from '../settings/env-file.js';
import { type Env, Settings } from '../settings/schema.js';
import { secretFileOf, settingText, unquoted, withValues } from '../settings/values.js';
import { words } from './words.js';

/** The settings that `init` is editing. Each answer is saved to `.env` before the next question is asked. */
export class SettingsDraft {
  readonly env: Env = loadEnv();

  /** True while `DRY_RUN=true` may still have to be added: `.env` has no value for it, and the desk is not live. */
  private needsDryRunLine: boolean;

  constructor(
    readonly locale: Locale,
    private readonly desk: { isLive: boolean; isIncomplete: boolean },
  ) {
    this.needsDryRunLine = !desk.isLive && !unquoted(loadEnv(ENV_FILE, {}).DRY_RUN);
  }

  /**
   * Uses the value in `.env` instead of the environment's, for `names` and for any setting that is invalid. `init`
   * edits the file, so a bad environment variable must not cause a good value in the file to be overwritten.
   */
  preferFile(names: string[]): void {
    for (const [name, value] of Object.entries(overridden())) {
      if (!names.includes(name) && !this.problemWith(name)) continue;
      log.warn(words[this.locale].environmentWins(name));
      this.env[name] = value;
    }
  }

  value(name: string): string {
    return settingText(this.env, name).text;
  }

  get isDryRun(): boolean {
    return Settings.shape.DRY_RUN.safeParse(this.value('DRY_RUN')).data === true;
  }

  /** Whether `.env` has a line for the setting, even an empty one. */
  hasLineFor(name: string): boolean {
    return linesOf(readIfPresent(ENV_FILE)).assignments.some((assignment) => assignment.name === name);
  }

  /** Whether an optional question is still open. Every answer leaves a line in `.env`, so none is asked twice. */
  isUnanswered(name: string): boolean {
    return !this.hasLineFor(name) && !this.value(name);
  }

  isInEnvironment(name: string): boolean {
    return unquoted(process.env[name]) !== '';
  }

  /** The validation error that the setting would have with this value, if any. Only the format is checked. */
  problemWith(name: string, value = this.value(name)): string | undefined {
    return settingProblems(withValues(this.env, { [name]: value }))
      .find((problem) => problem.name === name)
      ?.text(this.locale);
  }

  /** Slack's URL and the network (with any proxy) for online checks. Works while other settings are still invalid. */
  get route() {
    const shape = Settings.pick({ SLACK_API_URL: true, HTTPS_PROXY: true, NO_PROXY: true });
    const { SLACK_API_URL, HTTPS_PROXY, NO_PROXY } = readSettings(shape, this.env);
    return { locale: this.locale, url: SLACK_API_URL, network: createNetwork(HTTPS_PROXY, NO_PROXY) };
  }

  save(answers: Record<string, string>): void {
    const text = words[this.locale];
    const fromFile = Object.keys(answers).find((name) => secretFileOf(this.env, name));
    if (fromFile) throw new UserError(text.comesFromFile(fromFile));
    // DRY_RUN=true is saved with the first answer, so that an interrupted set-up is never left live. It is also added
    // when the Bootpay keys are replaced in a file that had looked complete.
    const addsDryRun = this.needsDryRunLine && (this.desk.isIncomplete || 'BOOTPAY_SECRET_KEY' in answers);
    const entries = Object.entries({ ...(addsDryRun && { DRY_RUN: 'true' }), ...answers });
    editEnvFile(ENV_FILE, (bytes) =>
      entries.reduce(
        (file, [name, value]) => withSetting(file, name, value, name === 'DRY_RUN' ? text.dryRunNote : undefined),
        bytes,
      ),
    );
    if (entries.some(([name]) => name === 'DRY_RUN')) this.needsDryRunLine = false;
    for (const [name, value] of entries) {
      this.env[name] = value;
      if (![value, ''].includes(unquoted(process.env[name]))) log.warn(text.environmentWins(name));
    }
  }
}
