import { parseArgs } from 'node:util';
import { examineHere } from '../doctor/examine.js';
import { isFailure } from '../doctor/finding.js';
import { printable } from '../doctor/print.js';
import { words } from '../doctor/words.js';
import { terminalLocale } from '../settings/env-file.js';
import { localeFlag } from './flags.js';

export async function run(args: string[]): Promise<void> {
  const { report, verbose, locale } = parseArgs({
    args,
    options: { report: { type: 'boolean' }, verbose: { type: 'boolean' }, locale: { type: 'string' } },
  }).values;
  const language = localeFlag(locale) ?? terminalLocale();
  if (report) console.error(words[language].report.takesTime);
  const examination = await examineHere(language, { report });
  console.log(printable(examination, language, report ? 'report' : verbose ? 'verbose' : 'short'));
  process.exitCode = examination.findings.some(isFailure) ? 1 : 0;
}
