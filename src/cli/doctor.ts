import { parseArgs } from 'node:util';
import { examineHere } from '../doctor/examine.js';
import { isFailure } from '../doctor/finding.js';
import { printable } from '../doctor/print.js';
import { words } from '../doctor/words.js';
import { withWorkingCommands } from '../runtime/command-line.js';
import { terminalLocale } from '../settings/env-file.js';
import { modeLinesHere } from '../settings/mode.js';
import { localeFlag } from './flags.js';

export async function run(args: string[]): Promise<void> {
  const { report, verbose, locale } = parseArgs({
    args,
    options: { report: { type: 'boolean' }, verbose: { type: 'boolean' }, locale: { type: 'string' } },
  }).values;
  const language = localeFlag(locale) ?? terminalLocale();
  console.log(modeLinesHere(language));
  if (report) console.error(words[language].report.takesTime);
  const examination = await examineHere(language, { report });
  const text = printable(examination, language, report ? 'report' : verbose ? 'verbose' : 'short');
  // A report is sent to others, and a working command can hold a path with the user's name in it.
  console.log(report ? text : withWorkingCommands(text));
  process.exitCode = examination.findings.some(isFailure) ? 1 : 0;
}
