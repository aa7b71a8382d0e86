import { mkdirSync, realpathSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { withWorkingCommands } from '../../src/runtime/command-line.js';
import { tempFolder } from '../support/database.js';

const LOCAL = 'app/node_modules/.bin/subsdesk';
const CACHED = 'npx cache/node_modules/.bin/subsdesk';
const INSTALLS = {
  'clone/dist/cli.js': undefined,
  'app/node_modules/subsdesk/dist/cli.js': LOCAL,
  'npx cache/node_modules/subsdesk/dist/cli.js': CACHED,
  'lib/node_modules/subsdesk/dist/cli.js': 'bin/subsdesk',
};

function adviceFor({ script, cwd = '.', env = {} }, text) {
  const root = realpathSync(tempFolder());
  const made = (path) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    return join(root, path);
  };
  for (const [file, link] of Object.entries(INSTALLS)) {
    writeFileSync(made(file), '');
    if (link) symlinkSync(made(file), made(link));
  }
  // npm puts the running script's own folder on the PATH.
  const PATH = `${dirname(join(root, script))}:${join(root, 'bin')}`;
  const invocation = { script: join(root, script), cwd: join(root, cwd), env: { PATH, ...env } };
  return withWorkingCommands(text, invocation).replaceAll(root, '');
}

const NPM_RUN = { script: 'clone/dist/cli.js', cwd: 'clone', env: { npm_lifecycle_event: 'init' } };
const COMPOSE = { script: 'bin/subsdesk', env: { SUBSDESK_UNDER_COMPOSE: '1' } };

test.each([
  ['subsdesk start', { script: 'bin/subsdesk' }],
  ['npx subsdesk start', { script: LOCAL, cwd: 'app' }],
  ['npx subsdesk start', { script: LOCAL, cwd: 'app/desk', env: { npm_lifecycle_event: 'init' } }],
  ['node /app/node_modules/subsdesk/dist/cli.js start', { script: LOCAL, cwd: 'elsewhere' }],
  ["node '/npx cache/node_modules/subsdesk/dist/cli.js' start", { script: CACHED, cwd: 'elsewhere' }],
  ['node dist/cli.js start', { script: 'clone/dist/cli.js', cwd: 'clone' }],
  ['npm run start', NPM_RUN],
  ['docker compose up -d --force-recreate desk', COMPOSE],
])('advice says %s for %j', (command, how) => expect(adviceFor(how, 'subsdesk start')).toBe(command));

test('flags and commands without an npm script still work, and prose is left alone', () => {
  const text = '`subsdesk init --team`, subsdesk manifest; subsdesk started';
  expect(adviceFor(NPM_RUN, text)).toBe('`npm run init -- --team`, node dist/cli.js manifest; subsdesk started');
  expect(adviceFor(COMPOSE, text)).toContain('run --rm init --team`, docker compose run --rm desk manifest;');
});
