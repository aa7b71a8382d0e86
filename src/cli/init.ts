import { parseArgs } from 'node:util';
import { cancel, log, outro } from '@clack/prompts';
import { examineHere } from '../doctor/examine.js';
import { isFailure } from '../doctor/finding.js';
import { printable } from '../doctor/print.js';
import { INTERRUPTED, Interrupted, waitingFor } from '../init/prompts.js';
import { askForSettings, offerToGoLive } from '../init/wizard.js';
import { words } from '../init/words.js';
import { UserError } from '../runtime/user-error.js';
import { readConfig } from '../settings/config.js';
import { loadEnv, terminalLocale } from '../settings/env-file.js';
import { localeFlag } from './flags.js';

const UNDER_COMPOSE = {
  init: 'docker compose run --rm init',
  doctor: 'docker compose run --rm desk doctor',
  start: 'docker compose up -d --force-recreate desk',
};

/** Spells a command for advice text the way that `init` itself was run: through Compose, through npm or directly. */
function command(name: keyof typeof UNDER_COMPOSE, ...flags: string[]): string {
  if (process.env.SUBSDESK_UNDER_COMPOSE) return [UNDER_COMPOSE[name], ...flags].join(' ');
  if (process.env.npm_lifecycle_event !== 'init') return ['subsdesk', name, ...flags].join(' ');
  return ['npm run', name, ...(flags.length > 0 ? ['--', ...flags] : [])].join(' ');
}

export async function run(args: string[]): Promise<void> {
  const { locale, team } = parseArgs({
    args,
    options: { locale: { type: 'string' }, team: { type: 'boolean' } },
  }).values;
  const wanted = localeFlag(locale);
  let language = wanted ?? terminalLocale();
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    const languages = wanted || language === 'ko' ? [words[language]] : Object.values(words);
    throw new UserError(languages.map(({ noTerminal }) => noTerminal).join('\n\n'));
  }
  const exitInterrupted = () => {
    cancel(words[language].interrupted);
    process.exit(INTERRUPTED);
  };
  // Ctrl-D closes stdin without settling the open prompt, so Node would exit silently. Treat that as an interruption.
  process.once('beforeExit', exitInterrupted);
  try {
    const { draft, hasRun, mayGoLive } = await askForSettings({ locale: wanted, team }, (chosen) => {
      language = chosen;
    });
    log.step(words[language].doctorNext);
    const examination = await waitingFor(examineHere(language), language);
    console.log(`\n${printable(examination, language)}\n`);
    if (examination.findings.some(isFailure)) {
      outro(words[language].fixThenCheck(command('doctor')));
      process.exitCode = 1;
      return;
    }
    const wentLive = mayGoLive && (await offerToGoLive(draft, hasRun));
    log.info(team ? words[language].restartToApply : words[language].changeTeam(command('init', '--team')));
    const ending = wentLive ? 'wentLive' : readConfig(loadEnv()).DRY_RUN ? 'readyToRehearse' : 'ready';
    outro(words[language][ending](command('start')));
  } catch (error) {
    if (error instanceof Interrupted) exitInterrupted();
    // The error is translated here, because the language that the user chose may not be saved in `.env` yet.
    throw error instanceof UserError ? new UserError(error.phrase(language)) : error;
  } finally {
    process.off('beforeExit', exitInterrupted);
  }
}
