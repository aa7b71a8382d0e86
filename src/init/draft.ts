import { log } from '@clack/prompts';
import type { TerminalWords } from '../i18n/terminal.js';
import { createNetwork } from '../runtime/network.js';
import { UserError } from '../runtime/user-error.js';
import { readSettings, settingProblems } from '../settings/config.js';
import { editEnvFile, withSetting } from '../settings/env-edit.js';
import { ENV_FILE, linesOf, loadEnv, overridden, readIfPresent } from '../settings/env-file.js';
import { type Env, Settings } from '../settings/schema.js';
import { secretFileOf, settingText, unquoted, withValues } from '../settings/values.js';

/** The settings as they stand while `init` asks. Each answer is on disk before the next question. */
export class SettingsDraft {
  readonly env: Env = loadEnv();

  /** The file lacks DRY_RUN, and the desk is not live. */
  private owesDryRun: boolean;

  constructor(
    readonly t: TerminalWords,
    private readonly desk: { isLive: boolean; isIncomplete: boolean },
  ) {
    this.owesDryRun = !desk.isLive && !unquoted(loadEnv(ENV_FILE, {}).DRY_RUN);
  }

  /** It is the file that gets edited, so a bad value in the environment must not cost the one that it hides. */
  preferFile(names: string[]): void {
    for (const [name, value] of Object.entries(overridden())) {
      if (!names.includes(name) && !this.problemWith(name)) continue;
      log.warn(this.t.init.environmentWins(name));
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

  isInEnvironment(name: string): boolean {
    return unquoted(process.env[name]) !== '';
  }

  /** What is wrong with the setting's form, were it given this value. */
  problemWith(name: string, value = this.value(name)): string | undefined {
    return settingProblems(withValues(this.env, { [name]: value }))
      .find((problem) => problem.name === name)
      ?.text(this.t);
  }

  /** Where Slack and Bootpay are. The other settings need not be ready yet. */
  get route() {
    const shape = Settings.pick({ SLACK_API_URL: true, HTTPS_PROXY: true, NO_PROXY: true });
    const { SLACK_API_URL, HTTPS_PROXY, NO_PROXY } = readSettings(shape, this.env);
    return { t: this.t, url: SLACK_API_URL, network: createNetwork(HTTPS_PROXY, NO_PROXY) };
  }

  save(answers: Record<string, string>): void {
    const { init } = this.t;
    const fromFile = Object.keys(answers).find((name) => secretFileOf(this.env, name));
    if (fromFile) throw new UserError(init.comesFromFile(fromFile));
    // It goes in with the first answer, so that no interrupted set-up is live. A file that only looked complete has new keys.
    const addsDryRun = this.owesDryRun && (this.desk.isIncomplete || 'BOOTPAY_SECRET_KEY' in answers);
    const entries = Object.entries({ ...(addsDryRun && { DRY_RUN: 'true' }), ...answers });
    editEnvFile(ENV_FILE, (bytes) =>
      entries.reduce(
        (file, [name, value]) => withSetting(file, name, value, name === 'DRY_RUN' ? init.dryRunNote : undefined),
        bytes,
      ),
    );
    if (entries.some(([name]) => name === 'DRY_RUN')) this.owesDryRun = false;
    for (const [name, value] of entries) {
      this.env[name] = value;
      if (![value, ''].includes(unquoted(process.env[name]))) log.warn(init.environmentWins(name));
    }
  }
}
