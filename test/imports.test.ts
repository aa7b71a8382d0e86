import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path/posix';
import { describe, expect, test } from 'vitest';
import { ACTION_KINDS } from '../src/actions/index.js';

const MAY_IMPORT = {
  domain: 'zod @date-fns/tz date-fns es-hangul fastest-levenshtein',
  i18n: 'domain',
  runtime: 'domain i18n *',
  ui: 'domain i18n zod @slack/types',
  bootpay: 'domain runtime zod ky',
  store: 'domain runtime i18n zod kysely pg @photostructure/sqlite',
  actions: 'domain bootpay ui i18n zod',
  desk: 'domain runtime settings/config i18n ui bootpay store actions parser lookups commands slack *',
  lookups: 'domain i18n ui bootpay store desk actions parser zod @slack/types',
  slack: 'domain settings runtime i18n ui store desk lookups commands actions *',
  http: 'domain bootpay runtime desk prom-client',
  settings: 'domain i18n runtime *',
  sandbox: 'runtime *',
};

const files = readdirSync('src', { recursive: true })
  .map((path) => path.replaceAll('\\', '/'))
  .filter((path) => path.endsWith('.ts'));
const sourceOf = (file) => readFileSync(`src/${file}`, 'utf8');
const imports = new Map(
  files.map((file) => [
    file,
    [...sourceOf(file).matchAll(/(?:from |import\()'([\w@.][^']*)'/g)].map(([, target]) =>
      target.startsWith('.') ? join(dirname(file), target).replace(/js$/, 'ts') : target,
    ),
  ]),
);

function allowed(file, target) {
  const [layer] = file.split('/');
  if (!MAY_IMPORT[layer]) return !target.startsWith('sandbox/') || file === 'cli/demo.ts';
  if (target.startsWith('node:')) return layer !== 'domain';
  return [layer, ...MAY_IMPORT[layer].split(' ')].some((name) =>
    imports.has(target)
      ? target.startsWith(`${name}/`) || target === `${name}.ts`
      : name === '*' || name === target || target.startsWith(`${name}/`),
  );
}

test('each layer imports only what it may (* is any package)', () => {
  const strays = [...imports].flatMap(([file, targets]) =>
    targets.filter((target) => !allowed(file, target)).map((target) => `${file} → ${target}`),
  );
  expect(strays).toEqual([]);
});

test('only init imports the prompt library', () => {
  const importersOf = (prefix) => files.filter((file) => imports.get(file).some((target) => target.startsWith(prefix)));
  expect(
    [...importersOf('@clack/'), ...importersOf('init/')].filter((file) => !/^(?:init\/|cli\/init)/.test(file)),
  ).toEqual([]);
});

test('no imports form a cycle, even for a type', () => {
  const cleared = new Set();
  const visit = (file, path) => {
    expect(path, `an import cycle back to ${file}`).not.toContain(file);
    if (!cleared.has(file)) for (const target of imports.get(file) ?? []) visit(target, [...path, file]);
    cleared.add(file);
  };
  for (const file of files) visit(file, []);
});

describe('no code outside actions/ names a kind of write', () => {
  const names = [...new Set(ACTION_KINDS.flatMap(({ verb, types }) => [verb, ...types]))].join('|');
  // A bare 'pause' or 'price' is allowed, since a kind of request and a column have those names too.
  const selector = String.raw`\b(?:verb|type|command|form|action|actionId|ledgerKind)`;
  const naming = new RegExp(
    [
      `${selector}(?: [!=]==|:) '(?:${names})'`,
      String.raw`'(?:${names})'[^\]\n]*\]\.includes\([\w.]*${selector}\)`,
      String.raw`switch \([\w.]*(?:verb|action\.type)\)`,
      String.raw`action\.type [!=]==`,
      String.raw`'(?:reject|adjust|change_price|\w+_adjustments?)'`,
      String.raw`from '[./]+actions/(?!shared)\w+/`,
    ].join('|'),
  );

  test.each([
    "if (kind.verb === 'pause') return;",
    "const action = { type: 'approve', request };",
    "command !== 'terminate'",
    "['pause', 'resume'].includes(kind.verb)",
    'switch (operation.action.type) {',
    "import { Pause } from 'actions/pause/rules.ts';",
  ])('the check catches %s', (line) => {
    expect(line).toMatch(naming);
  });

  test('the source has no such line', () => {
    const outside = files.filter((file) => !/^(?:actions|sandbox|store\/migrations)\//.test(file));
    const offending = outside.flatMap((file) =>
      sourceOf(file)
        .split('\n')
        .filter((line) => naming.test(line))
        .map((line) => `${file}: ${line.trim()}`),
    );
    expect(offending).toEqual([]);
  });
});

test('the parser imports no lookup, and only lookups/index.ts imports a lookup’s index', () => {
  const importsLookups = (file) => imports.get(file).some((target) => target.startsWith('lookups/'));
  expect(files.filter((file) => file.startsWith('parser/') && importsLookups(file))).toEqual([]);
  const importsAnIndex = (file) => imports.get(file).some((target) => /^lookups\/\w+\/index/.test(target));
  expect(files.filter(importsAnIndex)).toEqual(['lookups/index.ts']);
});
