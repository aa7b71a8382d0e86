import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path/posix';
import { describe, expect, test } from 'vitest';
import { ACTION_KINDS } from '../src/actions/index.js';
import { ROUTES } from '../src/app.js';

/** What each folder of src/ may import, besides itself: folders, files and packages. `*` is any package. */
const MAY_IMPORT = {
  domain: 'zod @date-fns/tz date-fns es-hangul fastest-levenshtein',
  i18n: 'domain',
  runtime: 'domain i18n *',
  settings: 'domain i18n runtime *',
  store: 'domain i18n runtime zod kysely pg @photostructure/sqlite',
  ui: 'domain i18n zod @slack/types',
  bootpay: 'domain runtime zod ky',
  parser: 'domain i18n ui',
  actions: 'domain i18n ui bootpay parser zod',
  desk: `domain i18n runtime settings/config store ui bootpay actions/rules actions/series actions/kind actions/presenters
    parser zod kysely p-limit csv-stringify/sync @slack/types`,
  lookups: 'domain ui store bootpay actions/rules actions/series actions/presenters parser desk zod @slack/types',
  commands: 'domain i18n store ui actions/presenters parser desk lookups zod',
  slack: 'domain i18n runtime settings/words store ui desk/core *',
  http: 'domain runtime bootpay/reads desk prom-client',
  sandbox: 'runtime *',
};

/** Within these folders, each entry imports only from the entries before it. */
const ORDER = {
  desk: 'core records legacy health shop events cases customers decisions books digest away home erasure',
  'desk/decisions': 'operations cards writes forms plans reminders index.ts',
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
  const [folder] = file.split('/');
  if (!MAY_IMPORT[folder]) return !target.startsWith('sandbox/') || file === 'cli/demo.ts';
  if (target.startsWith('node:')) return folder !== 'domain';
  return [folder, ...MAY_IMPORT[folder].split(/\s+/)].some((name) =>
    imports.has(target)
      ? target.startsWith(`${name}/`) || target === `${name}.ts`
      : name === '*' || name === target || target.startsWith(`${name}/`),
  );
}

test('each folder imports only what it may (* is any package)', () => {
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

/** An import as an edge between two entries of one folder: those under which its two paths part. */
function edgeOf(file, target) {
  const [from, to] = [file.split('/'), target.split('/')];
  const depth = from.findIndex((part, at) => part !== to[at]) + 1;
  return [from, to].map((parts) => parts.slice(0, depth).join('/'));
}

const edges = [...imports].flatMap(([file, targets]) =>
  targets.filter((target) => imports.has(target)).map((target) => edgeOf(file, target)),
);

function circleIn(graph) {
  const cleared = new Set();
  const visit = (entry, path) => {
    if (path.includes(entry)) return [...path.slice(path.indexOf(entry)), entry];
    if (cleared.has(entry)) return undefined;
    cleared.add(entry);
    return graph.reduce(
      (found, [from, to]) => found ?? (from === entry ? visit(to, [...path, entry]) : undefined),
      undefined,
    );
  };
  return graph.reduce((found, [from]) => found ?? visit(from, []), undefined);
}

describe('no folders or files import each other in a circle, at any depth, even for a type', () => {
  test('the check catches two folders, although no two of their files do', () => {
    const graph = [edgeOf('desk/a/one.ts', 'desk/b/deep/two.ts'), edgeOf('desk/b/three.ts', 'desk/a/four.ts')];
    expect(circleIn(graph)).toEqual(['desk/a', 'desk/b', 'desk/a']);
  });

  test('the source has no circle', () => {
    expect(circleIn(edges)).toBeUndefined();
  });
});

test.each(Object.entries(ORDER))('the entries of %s import only from those before them', (folder, names) => {
  const order = names.split(' ');
  expect(readdirSync(`src/${folder}`).sort()).toEqual(order.toSorted());
  const rank = (entry) => order.indexOf(basename(entry));
  expect(edges.filter(([from, to]) => dirname(from) === folder && rank(from) < rank(to))).toEqual([]);
});

test('only features.ts imports a feature, and it imports each', () => {
  const isFeature = (file) => /^(?:desk\/\w+|commands)\/index\.ts$/.test(file);
  expect(files.filter((file) => imports.get(file).some(isFeature))).toEqual(['features.ts']);
  expect(imports.get('features.ts').filter(isFeature).sort()).toEqual(files.filter(isFeature).sort());
});

test('each topic is listed in the index.ts of a feature', () => {
  const defined = files.flatMap((file) => [...sourceOf(file).matchAll(/defineTopic\(\{\s*type: '(\w+)'/g)]);
  expect(defined.map(([, type]) => type).sort()).toEqual([...ROUTES.topics.keys()].sort());
});

test('the desk reads records only through readAndStore', () => {
  const users = files.filter((file) => sourceOf(file).includes('unstoredReads'));
  expect(users.sort()).toEqual(['app.ts', 'desk/core/context.ts', 'desk/shop/read-and-store.ts']);
});

test('each table is written by one folder', () => {
  const writers = new Map();
  for (const file of files.filter((one) => !one.startsWith('store/migrations/')))
    for (const [, table] of sourceOf(file).matchAll(/(?:insertInto|updateTable|deleteFrom)\('(\w+)'/g))
      writers.set(table, new Set(writers.get(table)).add(dirname(file)));
  expect(writers.get('bills')).toEqual(new Set(['desk/cases']));
  expect([...writers].filter(([, folders]) => folders.size > 1)).toEqual([]);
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
    "import { Pause } from '../../actions/pause/rules.js';",
  ])('the check catches %s', (line) => {
    expect(line).toMatch(naming);
  });

  test('the source has no such line', () => {
    const outside = files.filter((file) => !/^(?:actions|sandbox|store\/migrations)\//.test(file));
    const offending = outside.flatMap((file) =>
      sourceOf(file)
        .split('\n')
        // Settings come before `actions`, so they list the verbs. `actions/kinds.test.ts` keeps that list right.
        .filter((line) => naming.test(line) && !line.startsWith('export const VERBS ='))
        .map((line) => `${file}: ${line.trim()}`),
    );
    expect(offending).toEqual([]);
  });
});

test('only lookups/index.ts imports a lookup’s index', () => {
  const importsAnIndex = (file) => imports.get(file).some((target) => /^lookups\/\w+\/index/.test(target));
  expect(files.filter(importsAnIndex)).toEqual(['lookups/index.ts']);
});
