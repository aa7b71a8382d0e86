import { parseArgs } from 'node:util';
import { cancel, log, outro } from '@clack/prompts';
import { examineHere } from '../doctor/examine.js';
import { isFailure } from '../doctor/finding.js';
import { printable } from '../doctor/print.js';
import { INTERRUPTED, Interrupted, waitingFor } from '../init/prompts.js';
import { askForSettings, offerToGoLive } from '../init/wizard.js';
import { words } from '../init/words.js';
import { withWorkingCommands } from '../runtime/command-line.js';
import { UserError } from '../runtime/user-error.js';
import { terminalLocale } from '../settings/env-file.js';
import { modeHere, modeLinesHere } from '../settings/mode.js';
import { localeFlag } from './flags.js';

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
    console.log(`\n${modeLinesHere(language)}\n${withWorkingCommands(printable(examination, language))}\n`);
    if (examination.findings.some(isFailure)) {
      outro(words[language].fixThenCheck(withWorkingCommands('subsdesk doctor')));
      process.exitCode = 1;
      return;
    }
    const wentLive = mayGoLive && (await offerToGoLive(draft, hasRun, examination.presumedTypes));
    log.info(
      team ? words[language].restartToApply : words[language].changeTeam(withWorkingCommands('subsdesk init --team')),
    );
    const ending = wentLive ? 'wentLive' : modeHere() === 'dryRun' ? 'readyToRehearse' : 'ready';
    outro(words[language][ending](withWorkingCommands('subsdesk start')));
  } catch (error) {
    if (error instanceof Interrupted) exitInterrupted();
    // The error is translated here, because the language that the user chose may not be saved in `.env` yet.
    throw error instanceof UserError ? new UserError(error.phrase(language)) : error;
  } finally {
    process.off('beforeExit', exitInterrupted);
  }
}
