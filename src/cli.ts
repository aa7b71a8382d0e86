#!/usr/bin/env node
// The `subsdesk` executable. Each command is a file in `cli/` that exports `run`.

import './runtime/small-heap.js';
import { readFileSync } from 'node:fs';
import { codeOf, messageOf, UserError } from './runtime/user-error.js';

const HELP = `subsdesk: a Slack approval desk for Bootpay Commerce subscriptions

  subsdesk init                 ask for what is missing or broken, write .env, and run doctor
      --locale en|ko
      --team                    change the approvers, proposers, viewers and the second approver's limit
  subsdesk start                run the desk, with settings from the environment and .env
  subsdesk demo                 try it in a browser, with no accounts
      --port <n>  --locale en|ko  --dialect docs|sdk
      --host 0.0.0.0            in a container, so that a published port reaches the page
      --slack                   use your real Slack workspace with the local Bootpay
  subsdesk doctor               check the settings, Slack, Bootpay and the database; writes nothing
      --locale en|ko
      --verbose                 also the checks that passed, and what works on your Bootpay project
      --report                  how your Bootpay project answers, without personal details, for a bug report
  subsdesk statement [period]   write the ledger to standard output, one row for each entry
      --format csv|jsonl  --output <file>
  subsdesk export [period]      write the audit log to standard output
      --format csv|jsonl  --output <file>
      --access                  the access log instead
  subsdesk events               print decisions and changes as JSON lines, oldest first; writes nothing
      --after <id>              only the events after this one
      --follow                  keep printing new events
  subsdesk manifest             print the Slack app manifest for Socket Mode
      --url <public URL>        for HTTP mode instead
  subsdesk backup <file>        write a checked, private copy of a SQLite desk, also while it runs
      --force                   replace the file if it exists
  subsdesk copy-db <from> <to>  copy a stopped desk into an empty database
  subsdesk restored             before starting from a disk snapshot or a point-in-time recovery
  subsdesk --help | --version`;

/** Each command is imported on demand, so that `start` never loads the sandbox and `--help` loads no command. */
const COMMANDS = new Map<string, () => Promise<{ run(args: string[]): Promise<void> }>>([
  ['init', () => import('./cli/init.js')],
  ['start', () => import('./cli/start.js')],
  ['demo', () => import('./cli/demo.js')],
  ['doctor', () => import('./cli/doctor.js')],
  ['export', () => import('./cli/export.js')],
  ['events', () => import('./cli/events.js')],
  ['statement', () => import('./cli/statement.js')],
  ['manifest', () => import('./cli/manifest.js')],
  ['restored', () => import('./cli/restored.js')],
  ['backup', () => import('./cli/backup.js')],
  ['copy-db', () => import('./cli/copy-db.js')],
]);

async function main([name, ...args]: string[]): Promise<void> {
  if (!name || name === 'help' || [name, ...args].some((arg) => arg === '--help' || arg === '-h'))
    return console.log(HELP);
  if (name === '--version' || name === '-v') {
    const { z } = await import('zod');
    const manifest = readFileSync(new URL('../package.json', import.meta.url), 'utf8');
    return console.log(z.object({ version: z.string() }).parse(JSON.parse(manifest)).version);
  }
  const command = COMMANDS.get(name);
  if (!command) throw new UserError(`"${name}" is not a command. See subsdesk --help.`);
  await (await command()).run(args);
}

async function describeError(error: unknown): Promise<unknown> {
  const { withWorkingCommands } = await import('./runtime/command-line.js');
  if (codeOf(error).startsWith('ERR_PARSE_ARGS'))
    return withWorkingCommands(`${messageOf(error)}\nSee subsdesk --help.`);
  if (!(error instanceof UserError)) return error;
  const { terminalLocale } = await import('./settings/env-file.js');
  return withWorkingCommands(error.phrase(terminalLocale()));
}

main(process.argv.slice(2)).catch(async (error: unknown) => {
  console.error(await describeError(error));
  process.exit(1);
});
