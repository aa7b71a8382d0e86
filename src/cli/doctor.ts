import { parseArgs } from 'node:util';
import { examine } from '../doctor/examine.js';
import { formatFindings } from '../doctor/finding.js';
import { loadEnv } from '../settings/env-file.js';

export async function run(args: string[]): Promise<void> {
  const { report = false } = parseArgs({ args, options: { report: { type: 'boolean' } } }).values;
  const findings = await examine(loadEnv());
  console.log(formatFindings(findings, report));
  process.exitCode = findings.some(({ level }) => level === 'fail') ? 1 : 0;
}
