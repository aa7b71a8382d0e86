import { parseArgs } from 'node:util';
import { cancel, log, outro } from '@clack/prompts';
import { isFailure } from '../doctor/finding.js';
import { examineHere } from '../doctor/here.js';
import { printable } from '../doctor/print.js';
import { terminalWords } from '../i18n/terminal.js';
import { INTERRUPTED, Interrupted, waitingFor } from '../init/prompts.js';
import { askForSettings } from '../init/wizard.js';
import { UserError } from '../runtime/user-error.js';
import { readConfig } from '../settings/config.js';
import { loadEnv, terminalLocale } from '../settings/env-file.js';
import { localeFlag } from './flags.js';

export async function run(args: string[]): Promise<void> {
  const { locale } = parseArgs({ args, options: { locale: { type: 'string' } } }).values;
  const wanted = localeFlag(locale);
  let t = terminalWords[wanted ?? terminalLocale()];
  if (!process.stdin.isTTY || !process.stdout.isTTY) {
    const readers = wanted || t === terminalWords.ko ? [t] : Object.values(terminalWords);
    throw new UserError(readers.map(({ init }) => init.noTerminal).join('\n\n'));
  }
  const leave = () => {
    cancel(t.init.interrupted);
    process.exit(INTERRUPTED);
  };
  // Ctrl-D closes the input, and leaves the question waiting for ever.
  process.once('beforeExit', leave);
  try {
    await askForSettings(wanted, (spoken) => {
      t = terminalWords[spoken];
    });
  } catch (error) {
    if (error instanceof Interrupted) leave();
    // The language may be in no setting yet.
    throw error instanceof UserError ? new UserError(error.phrase(t)) : error;
  } finally {
    process.off('beforeExit', leave);
  }
  log.step(t.init.doctorNext);
  const examination = await waitingFor(examineHere(t), t);
  console.log(`\n${printable(examination, t)}\n`);
  const failed = examination.findings.some(isFailure);
  const command = (name: string) =>
    process.env.npm_lifecycle_event === 'init' ? `npm run ${name}` : `subsdesk ${name}`;
  outro(
    failed
      ? t.init.fixThenCheck(command('doctor'))
      : t.init[readConfig(loadEnv()).DRY_RUN ? 'readyToRehearse' : 'ready'](command('start')),
  );
  process.exitCode = failed ? 1 : 0;
}
