import { parseArgs } from 'node:util';
import { examine } from '../doctor/examine.js';
import { isFailure } from '../doctor/finding.js';
import { printable } from '../doctor/print.js';
import { terminalWords } from '../i18n/terminal.js';
import { loadEnv, terminalLocale } from '../settings/env-file.js';

export async function run(args: string[]): Promise<void> {
  const { report } = parseArgs({ args, options: { report: { type: 'boolean' } } }).values;
  const t = terminalWords[terminalLocale()];
  const examination = await examine(loadEnv(), t);
  console.log(printable(examination, t, report));
  process.exitCode = examination.findings.some(isFailure) ? 1 : 0;
}
