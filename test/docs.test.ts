import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { terminalWords } from '../src/i18n/terminal.js';
import { Settings } from '../src/settings/schema.js';
import { COMMANDS, helpOf, usageOf } from '../src/slack/commands/table.js';
import { billStatuses, requestKinds, requestStatuses, subscriptionStatuses } from '../src/slack/commands/vocabulary.js';
import { SCOPES } from '../src/slack/manifest.js';

const read = (path) => readFileSync(path, 'utf8');
const rowsOf = (path, start) =>
  read(path)
    .split('\n')
    .filter((line) => start.test(line));

test('docs/commands.md lists exactly the command table, and every filter word', () => {
  expect(rowsOf('docs/commands.md', /^\| `\/subs/)).toEqual(
    COMMANDS.map(
      ({ name, aliases }) => `| \`${usageOf(name, 'en')}\` | ${aliases.join(', ')} | ${helpOf(name, 'en')} |`,
    ),
  );
  for (const { choices } of [requestKinds, requestStatuses, subscriptionStatuses, billStatuses]) {
    expect(read('docs/commands.md')).toContain(
      `| ${choices.map(([english, korean]) => `\`${english}\` ${korean}`).join(', ')} |`,
    );
  }
});

test('docs/settings.md lists exactly the settings, and .env.example names no others', () => {
  const names = Object.keys(Settings.shape);
  expect(
    rowsOf('docs/settings.md', /^\| `/)
      .map((row) => row.split('`')[1])
      .sort(),
  ).toEqual(names.toSorted());
  expect(names).toEqual(expect.arrayContaining(read('.env.example').match(/[A-Z_]+(?==)/g)));
});

test('docs/setup.md gives the reason for each scope', () => {
  expect(rowsOf('docs/setup.md', /^\| `/)).toEqual(
    SCOPES.map((scope) => `| \`${scope}\` | ${terminalWords.en.doctor.slack.scope[scope]} |`),
  );
});

test('every relative link leads somewhere', () => {
  const pages = [
    'README.md',
    ...readdirSync('docs')
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  const targets = pages.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)].map((match) => join(dirname(page), match[1])),
  );
  expect(targets.length).toBeGreaterThan(10);
  expect(targets.filter((target) => !existsSync(target))).toEqual([]);
});
