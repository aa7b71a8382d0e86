import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { COMMANDS, usageOf } from '../src/commands/table.js';
import { words } from '../src/doctor/words.js';
import { BILL_STATUSES, REQUEST_KINDS, REQUEST_STATUSES, SUBSCRIPTION_STATUSES } from '../src/parser/vocabulary.js';
import { HOLIDAYS_KNOWN_UNTIL } from '../src/settings/holidays.js';
import { Settings, VARIABLE_NAMES } from '../src/settings/schema.js';
import { SCOPES } from '../src/slack/manifest.js';
import { parseCommand } from './support/commands.js';

const read = (path) => readFileSync(path, 'utf8');
const rowsOf = (path, start) =>
  read(path)
    .split('\n')
    .filter((line) => start.test(line));

test('docs/commands.md lists exactly the command table, and every filter word', () => {
  expect(rowsOf('docs/commands.md', /^\| `\/subs/)).toEqual(
    COMMANDS.map((entry) => `| \`${usageOf(entry, 'en')}\` | ${entry.aliases.join(', ')} | ${entry.help.en} |`),
  );
  for (const filter of [REQUEST_KINDS, REQUEST_STATUSES, SUBSCRIPTION_STATUSES, BILL_STATUSES]) {
    const choices = Object.values(filter).map((phrases) => phrases.split(' '));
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
  expect(read('docs/settings.md')).toContain(`known through ${HOLIDAYS_KNOWN_UNTIL.slice(0, 4)}`);
  expect(names).toEqual(expect.arrayContaining(read('.env.example').match(/[A-Z_]+(?==)/g)));
});

test('docs/security.md gives the reason for each scope', () => {
  expect(rowsOf('docs/security.md', /^\| `(?:commands|\w+:\w+)`/)).toEqual(
    SCOPES.map((scope) => `| \`${scope}\` | ${words.en.slack.scope[scope]} |`),
  );
});

test('deploy/alerts.yml has a rule for each metric that docs/operations.md lists', () => {
  const [table] = /^\| Metric.*?\n\n/ms.exec(read('docs/operations.md'));
  const listed = table.match(/(?<=^\| `)\w+/gm).map((name) => `subsdesk_${name}`);
  const { rules } = parse(read('deploy/alerts.yml')).groups[0];
  expect(rules.flatMap(({ expr }) => expr.match(/subsdesk_\w+/g) ?? [])).toEqual(expect.arrayContaining(listed));
});

const PAGES = [
  'README.md',
  'README.ko.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  ...readdirSync('docs').map((name) => `docs/${name}`),
].filter((page) => page.endsWith('.md'));
const SIMULATION = 'test/simulation/README.md';
const linksIn = (page) =>
  [...read(page).matchAll(/\]\((?!http)([^)#]*)(?:#([^)]+))?\)/g)].map(([, path, anchor]) => [
    path ? join(dirname(page), path) : page,
    anchor,
  ]);
const anchorsIn = (page) =>
  rowsOf(page, /^#+ /).map((heading) =>
    heading
      .replace(/^#+ |[^\w -]/g, '')
      .replaceAll(' ', '-')
      .toLowerCase(),
  );

test('every relative link leads to a file and a heading, and the READMEs to each other and to every page', () => {
  const broken = [...PAGES, SIMULATION]
    .flatMap(linksIn)
    .filter(([path, anchor]) => !existsSync(path) || (anchor && !anchorsIn(path).includes(anchor)));
  expect(broken).toEqual([]);
  expect(linksIn('README.md').flat()).toEqual(expect.arrayContaining(PAGES.slice(1)));
  expect(linksIn('README.ko.md').flat()).toContain('README.md');
});

test('the pages name only settings, scripts and a version that exist', () => {
  const { scripts, version } = JSON.parse(read('package.json'));
  const named = (pattern, pages = PAGES) =>
    pages.flatMap((page) => [...read(page).matchAll(pattern)].map((match) => match[1]));
  // CONTRIBUTING.md also names constants of the source, which look like settings.
  const manual = PAGES.filter((page) => page !== 'CONTRIBUTING.md');
  const deployment = ['compose.yaml', 'test/deploy/engine.ts'].flatMap((path) => read(path).match(/[A-Z]+_[A-Z_]+/g));
  expect([...VARIABLE_NAMES, 'TEST_DATABASE_URL', 'COMPOSE_PROFILES', 'PICKUP_URL', ...deployment]).toEqual(
    expect.arrayContaining(named(/`([A-Z]+_[A-Z_]+)/g, manual)),
  );
  expect(Object.keys(scripts)).toEqual(expect.arrayContaining(named(/npm run ([\w:]+)/g)));
  expect(rowsOf('CHANGELOG.md', /^## (?!Unreleased)/)[0]).toBe(`## ${version}`);
});

test('the pages name only source and test files that exist', () => {
  const paths = PAGES.flatMap((page) => read(page).match(/(?<=`)[a-z]+\/[\w./-]+\.ts(?=`)/g) ?? []);
  expect(paths).toContain('src/lookups/index.ts');
  expect(paths.filter((path) => !['', 'src/', 'src/desk/decisions/'].some((root) => existsSync(root + path)))).toEqual(
    [],
  );
});

test('the simulation’s page names only files beside it', () => {
  expect(readdirSync(dirname(SIMULATION))).toEqual(
    expect.arrayContaining(read(SIMULATION).match(/(?<=`)[\w.-]+\.ts(?=`)/g)),
  );
});

const lookup = (type, more) => ({ do: 'lookup', query: { type, ...more } });
const act = (verb, who) => ({ do: 'act', verb, who });
const today = { first: '2027-01-13', last: '2027-01-13' };
const december = { first: '2026-12-01', last: '2026-12-31' };
const failed = ['failed', 'retrying'];

const SHOP = {
  customers: ['홍길동', '허생', '놀부', '옹고집', 'Robin Hood', 'Tom Sawyer', 'Phileas Fogg', 'Becky Sharp'],
};

const EXAMPLES = {
  'README.md': {
    pending: lookup('pending'),
    'Robin Hood': lookup('anything', { words: 'Robin Hood' }),
    'failed bills last month': lookup('bills', { statuses: failed, period: december }),
    'quote Tom Sawyer': lookup('quote', { id: 'Tom Sawyer' }),
    'Phileas Fogg 10% off for 3 months': {
      ...act('adjust', 'Phileas Fogg'),
      prefill: { amount: '10%', length: 'for 3 months' },
    },
    statement: { do: 'statement', period: { ...today, first: '2027-01-01' } },
  },
  'README.ko.md': {
    '내 담당': lookup('mine'),
    대기: lookup('pending'),
    홍길동: lookup('anything', { words: '홍길동' }),
    '홍길동 위약금': lookup('quote', { id: '홍길동' }),
    '옹고집 결제 실패': lookup('bills', { who: '옹고집', statuses: failed }),
    '미납 고객': lookup('debtors'),
    '허생 3개월 10% 할인': { ...act('adjust', '허생'), prefill: { amount: '10%', length: '3개월' } },
    '놀부 2개월 정지': { ...act('pause', '놀부'), prefill: { length: '2개월' } },
    '허생 결제 기간 끝나면 해지': { ...act('terminate', '허생'), prefill: { start: '결제 기간 끝나면' } },
    '지난달 요약': lookup('overview', { period: december }),
    '30일 이상 연체 엑셀': { ...lookup('unpaid', { overdue: { min: 30 } }), asFile: true },
    '지난달 정산': { do: 'statement', period: december },
    도움말: { do: 'help' },
  },
  'docs/deciding.md': {
    mine: lookup('mine'),
    'Phileas Fogg 10% off for 3 months': {
      ...act('adjust', 'Phileas Fogg'),
      prefill: { amount: '10%', length: 'for 3 months' },
    },
    'price Phileas Fogg': act('price', 'Phileas Fogg'),
    unpaid: lookup('unpaid'),
    debtors: lookup('debtors'),
    'remind me about Tom Sawyer on monday': { do: 'note', who: 'Tom Sawyer', isFollowUp: true },
    '놀부 3일 후 리마인드': { do: 'note', who: '놀부', isFollowUp: true },
    'waiting for the customer': lookup('requests', { status: 'awaiting_customer' }),
    '고객 확인 대기': lookup('requests', { status: 'awaiting_customer' }),
    'away until 2027-03-19': { do: 'away', until: 'until 2027-03-19' },
    back: { do: 'back' },
  },
  'docs/commands.md': {
    'Robin Hood': lookup('anything', { words: 'Robin Hood' }),
    '010-0000-0001': lookup('anything', { words: '010-0000-0001' }),
    'note Becky Sharp will pay on Friday': { do: 'note', who: 'Becky Sharp', text: 'will pay on Friday' },
    'quote Robin Hood': lookup('quote', { id: 'Robin Hood' }),
    'failed bills today': lookup('bills', { statuses: failed, period: today }),
    '이번달 해지 건': lookup('requests', { kind: 'termination', period: { ...today, first: '2027-01-01' } }),
    'unpaid 30+ days csv': { ...lookup('unpaid', { overdue: { min: 30 } }), asFile: true },
    'overview last month': lookup('overview', { period: december }),
    trend: lookup('trend', { period: { ...today, first: '2026-02-01' } }),
    '최근 6개월 매출 추이': lookup('trend', { period: { ...today, first: '2026-08-01' } }),
    'why are people cancelling': lookup('trend'),
    'Phileas Fogg 10% off for 3 months because of late delivery': {
      ...act('adjust', 'Phileas Fogg'),
      prefill: { reason: 'late delivery' },
    },
    'pause Tom Sawyer over the holidays': { do: 'ask', leftover: ['over the holidays'] },
    'failed bills asap': lookup('bills', { statuses: failed }),
  },
  'docs/scheduling.md': {
    'terminate Phileas Fogg at period end': {
      ...act('terminate', 'Phileas Fogg'),
      prefill: { start: 'at period end' },
    },
    'terminate Phileas Fogg on 2027-03-17': {
      ...act('terminate', 'Phileas Fogg'),
      prefill: { start: 'on 2027-03-17' },
    },
    'pause Tom Sawyer for 2 months': { ...act('pause', 'Tom Sawyer'), prefill: { length: 'for 2 months' } },
    'pause Tom Sawyer from next Monday for 2 months': {
      ...act('pause', 'Tom Sawyer'),
      prefill: { start: 'from next Monday', length: 'for 2 months' },
    },
    'resume Tom Sawyer in 2 weeks': { ...act('resume', 'Tom Sawyer'), prefill: { start: 'in 2 weeks' } },
    scheduled: lookup('scheduled'),
    'list paused': lookup('subscriptions', { status: 'paused' }),
  },
  'docs/records.md': {
    'statement last month': { do: 'statement', period: december },
    'audit Robin Hood': lookup('audit', { who: 'Robin Hood' }),
    export: { do: 'export' },
    'stats last month': lookup('stats', { period: december }),
  },
};

// Anything at all is read as a customer's name, so each example has to say what it should mean.
test.each(Object.entries(EXAMPLES))('each /subs example in %s means what the page says', (page, meanings) => {
  // The three-column rows are the table of commands, which has its own test.
  const examples = [
    ...read(page)
      .replace(/^\| `\/subs.*\|.*\|.*\|$/gm, '')
      .matchAll(/`\/subs ([^`]+)`/g),
  ].map((match) => match[1]);
  expect(examples).toEqual(Object.keys(meanings));
  expect(
    Object.fromEntries(examples.map((text) => [text, parseCommand(text, { today: today.first, userId: 'U1' }, SHOP)])),
  ).toMatchObject(meanings);
});
