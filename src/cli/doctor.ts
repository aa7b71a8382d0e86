import { parseArgs } from 'node:util';
import { isFailure } from '../doctor/finding.js';
import { examineHere } from '../doctor/here.js';
import { printable } from '../doctor/print.js';
import { terminalWords } from '../i18n/terminal.js';
import { terminalLocale } from '../settings/env-file.js';
import { localeFlag } from './flags.js';

export async function run(args: string[]): Promise<void> {
  const { report, verbose, locale } = parseArgs({
    args,
    options: { report: { type: 'boolean' }, verbose: { type: 'boolean' }, locale: { type: 'string' } },
  }).values;
  const t = terminalWords[localeFlag(locale) ?? terminalLocale()];
  if (report) console.error(t.doctor.report.takesTime);
  const examination = await examineHere(t, { report });
  console.log(printable(examination, t, report ? 'report' : verbose ? 'verbose' : 'short'));
  process.exitCode = examination.findings.some(isFailure) ? 1 : 0;
}
