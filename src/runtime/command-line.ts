// Advice is written with `subsdesk <command>`, but only a global install puts that name on the PATH. This file respells
// it to suit the way that this process was run.

import { existsSync, realpathSync } from 'node:fs';
import { delimiter, dirname, join, relative } from 'node:path';

const COMMAND = /\bsubsdesk (init|start|doctor|demo|manifest|backup|restored|copy-db|events|--help)\b(?=( --)?)/g;
const NPM_SCRIPTS = ['init', 'start', 'doctor', 'demo'];
const UNDER_COMPOSE = new Map([
  ['init', 'docker compose run --rm init'],
  ['start', 'docker compose up -d --force-recreate desk'],
]);

export const shellQuoted = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

const withParents = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...withParents(dirname(folder))];

const realPathOf = (path: string) => (existsSync(path) ? realpathSync(path) : undefined);

interface Invocation {
  script: string;
  cwd: string;
  env: Record<string, string | undefined>;
}

function programOf({ script, cwd, env }: Invocation): string {
  const target = realPathOf(script) ?? script;
  const findsIt = (folders: string[]) =>
    folders.map((folder) => realPathOf(join(folder, 'subsdesk'))).find(Boolean) === target;
  // npm and npx add `node_modules/.bin` folders to the PATH, which the user's own shell does not have.
  if (findsIt((env.PATH ?? '').split(delimiter).filter((folder) => !folder.includes('node_modules'))))
    return 'subsdesk';
  // Without a local install, npx would fetch whatever the registry has under this name.
  if (findsIt(withParents(cwd).map((folder) => join(folder, 'node_modules', '.bin')))) return 'npx subsdesk';
  const path = relative(cwd, target).startsWith('..') ? target : relative(cwd, target);
  if (/^[\w@./-]+$/.test(path)) return `node ${path}`;
  return `node ${process.platform === 'win32' ? `"${path}"` : shellQuoted(path)}`;
}

/** Rewrites each `subsdesk <command>` in a text for the terminal, so that it works when pasted into the same shell. */
export function withWorkingCommands(
  text: string,
  invocation: Invocation = { script: process.argv[1] ?? '', cwd: process.cwd(), env: process.env },
): string {
  const { SUBSDESK_UNDER_COMPOSE, npm_lifecycle_event = '' } = invocation.env;
  const program = programOf(invocation);
  const byNpmRun = program === 'node dist/cli.js' && NPM_SCRIPTS.includes(npm_lifecycle_event);
  return text.replace(COMMAND, (_, name: string, flag?: string) => {
    if (SUBSDESK_UNDER_COMPOSE) return UNDER_COMPOSE.get(name) ?? `docker compose run --rm desk ${name}`;
    return byNpmRun && NPM_SCRIPTS.includes(name) ? `npm run ${name}${flag ? ' --' : ''}` : `${program} ${name}`;
  });
}
