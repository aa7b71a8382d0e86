import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readConfig } from '../../src/settings/config.js';
import { loadEnv, parseEnvFile } from '../../src/settings/env-file.js';
import { settingsWarnings } from '../../src/settings/problems.js';
import { tempFolder } from '../support/database.js';

const REQUIRED = {
  SLACK_BOT_TOKEN: 'xoxb-1',
  SLACK_CHANNEL_ID: 'C0OPS',
  SLACK_APP_TOKEN: 'xapp-1',
  BOOTPAY_CLIENT_KEY: 'client',
  BOOTPAY_SECRET_KEY: 'c2VjcmV0+/==',
  APPROVERS: 'U01, S02',
};

const faultsOf = (env) => {
  try {
    readConfig(env);
    return '';
  } catch (error) {
    return error.message;
  }
};

test('optional settings have their defaults', () => {
  expect(readConfig(REQUIRED)).toMatchObject({
    APPROVERS: ['U01', 'S02'],
    BOOTPAY_DIALECT: 'auto',
    DATABASE_URL: 'file:./data/subsdesk.db',
    HOST: '127.0.0.1',
    PORT: 3000,
    POLL_SECONDS: 10,
    BILL_POLL_SECONDS: 300,
    LOCALE: 'en',
    TIME_ZONE: 'Asia/Seoul',
    DRY_RUN: false,
    WORK_DAYS: [1, 2, 3, 4, 5],
  });
});

test('every fault is reported at once, with where to find the value, and no secret is echoed', () => {
  const message = faultsOf({
    SLACK_BOT_TOKEN: 'xoxp-private',
    SLACK_CHANNEL_ID: '#ops',
    POLL_SECONDS: '0',
    DRY_RUN: 'ture',
    DATABASE_URL: 'mysql://a:private@b',
  });
  for (const fault of [
    /SLACK_BOT_TOKEN must be a bot token.*OAuth & Permissions/,
    /SLACK_CHANNEL_ID is "#ops".*not its name/,
    /BOOTPAY_CLIENT_KEY is missing.*Commerce/,
    /APPROVERS is missing/,
    /POLL_SECONDS is "0"/,
    /DRY_RUN is "ture"/,
    /DATABASE_URL must be/,
    /SLACK_APP_TOKEN .* or SLACK_SIGNING_SECRET .* is missing/,
  ]) {
    expect(message).toMatch(fault);
  }
  expect(message).not.toContain('private');
});

test.each([
  ['APPROVERS', '@someone'],
  ['APPROVERS', ','],
  ['TIME_ZONE', 'Seoul'],
  ['SECOND_APPROVAL_ABOVE', '300.000'],
  ['BOOTPAY_REQUEST_TYPES', '1:cancel'],
  ['CHANNEL_ROUTES', 'refunds:C01'],
  ['WORK_HOURS', '18:00-09:00'],
  ['WORK_DAYS', 'weekdays'],
  ['DAYS_OFF', '2027-02-30'],
  ['PORT', '70000'],
])('%s=%s is refused by name', (name, value) =>
  expect(faultsOf({ ...REQUIRED, [name]: value })).toContain(`- ${name} is "${value}"`),
);

test.each(['DRYRUN', 'dry_run', 'SECOND_APPROVER_ABOVE', 'ACTION_OFF'])(
  'the misspelt safeguard %s stops the start',
  (name) => {
    expect(faultsOf({ ...REQUIRED, [name]: '1' })).toContain(`${name} is not a setting. Did you mean`);
  },
);

test('a limit of 0 is a limit, and off is none', () => {
  const limitOf = (value) => readConfig({ ...REQUIRED, SECOND_APPROVAL_ABOVE: value }).SECOND_APPROVAL_ABOVE;
  expect(limitOf('0')).toBe(0);
  expect(limitOf('off')).toBeUndefined();
});

test('.env gives the same settings however it was saved', () => {
  const settings = { ...REQUIRED, REJECT_REASONS: '미납 요금|기간 미달' };
  const encodings = [
    (text) => Buffer.from(text),
    (text) => Buffer.from(`\ufeff${text}`),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => Buffer.from(text, 'utf16le'),
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  ];
  const quotes = fc.constantFrom(['', ''], ['"', '"'], ["'", "'"], ['“', '”']);
  const space = fc.constantFrom('', ' ', '\t', '\u00a0');
  fc.assert(
    fc.property(
      fc.constantFrom(...encodings),
      fc.constantFrom('\n', '\r\n', '\r'),
      quotes,
      space,
      fc.constantFrom('', 'export '),
      (encode, newline, [left, right], gap, lead) => {
        const lines = Object.entries(settings).map(
          ([name, value]) => `${gap}${lead}${name}${gap}=${gap}${left}${value}${right}${gap}`,
        );
        expect(readConfig(parseEnvFile(encode(lines.join(newline))))).toEqual(readConfig(settings));
      },
    ),
    { seed: 20_270_111, numRuns: 300 },
  );
});

test('a .env in a legacy code page is named as the cause', () => {
  const cp949 = Buffer.concat([Buffer.from('REJECT_REASONS='), Buffer.from([0xb9, 0xcc, 0xb3, 0xb3])]);
  expect(faultsOf({ ...REQUIRED, ...parseEnvFile(cp949) })).toContain('Save .env as UTF-8');
});

test('the environment wins over .env, unless it is empty', () => {
  const file = join(tempFolder(), '.env');
  writeFileSync(file, 'LOCALE=ko\nPORT=1');
  expect(loadEnv(file, { LOCALE: '', PORT: '2' })).toEqual({ LOCALE: 'ko', PORT: '2' });
});

const envOf = (text) => parseEnvFile(Buffer.from(text));

test.each([
  'set DRY_RUN=true',
  'SET "DRY_RUN=true"',
  'setx DRY_RUN "true"',
  'set -gx DRY_RUN true',
  'setenv DRY_RUN true',
  '$env:DRY_RUN = "true"',
  "$Env:DRY_RUN='true';",
  '$ export DRY_RUN=true',
  'declare -x DRY_RUN="true"',
  'ENV DRY_RUN true',
  '  -e DRY_RUN=true \\',
  '- DRY_RUN=true',
  'Environment="DRY_RUN=true"',
  'DRY_RUN true',
  'DRY_RUN\ttrue',
  'DRY_RUN: true',
  '"DRY_RUN": "true",',
  'dry_run=true',
  'DRY_RUN＝true',
  'DRY_RUN\u00a0=\u00a0true',
  'DRY_RUN=true\nDRY_RUN=',
  'export DRY_RUN=true;\nexport DRY_RUN\nlog_level=trace\nhttps_proxy=',
  'NOTE="left open\nDRY_RUN=true\nOTHER="x"',
  '# set DRY_RUN=false\nREM DRY_RUN=false\nNOTE=see DRY_RUN\nDRY_RUN=true # not LOCALE=ko',
])('%j turns the dry run on', (text) => expect(readConfig({ ...REQUIRED, ...envOf(text) }).DRY_RUN).toBe(true));

test.each([
  'DRY_RUN',
  'DRY_RUN:true',
  '$env:NO_PROXY = "localhost"; $env:DRY_RUN = "true"',
  'export FOO=1; setenv DRY_RUN true',
  'DRY RUN=true',
  'DRY\\_RUN=true',
  'ＤＲＹ＿ＲＵＮ=true',
  '- DRYRUN: true',
  'turn DRY_RUN on',
  '1. dry_run=true',
  'PORT=3000 DRY_RUN=true',
  'export A=1; export DRY_RUN=true',
  '{"DRY_RUN": true}',
  '[Environment]::SetEnvironmentVariable("DRY_RUN", "true")',
])('%j stops the start at its line', (text) =>
  expect(() => envOf(`LOCALE=ko\n\n${text}`)).toThrow(/Line 3 of .env is about DRY_RUN/),
);

test('a channel’s name is not taken for a comment', () => {
  expect(faultsOf({ ...REQUIRED, ...envOf('SLACK_CHANNEL_ID=#subs-ops') })).toContain(
    'is "#subs-ops", but must be a channel id',
  );
});

test('a misspelt setting and a rotating token get a warning, and an ordinary environment gets none', () => {
  const warningsOf = (more) =>
    settingsWarnings({ ...REQUIRED, ...more }, readConfig({ ...REQUIRED, ...more }), 'en')
      .map(({ text }) => text)
      .join();
  expect(warningsOf({ VIEWER: '', LOCAL: 'ko', TIMEZONE: 'UTC' })).toMatch(/VIEWERS\?.*LOCALE\?.*TIME_ZONE\?/);
  expect(warningsOf({ SLACK_BOT_TOKEN: 'xoxe.xoxb-1' })).toContain('12 hours');
  expect(
    warningsOf({
      HOME: '/',
      HOSTNAME: 'a',
      LANG: 'C',
      PATH: '/',
      PGPORT: '1',
      HTTP_PROXY: 'a',
      https_proxy: 'http://a',
    }),
  ).toBe('');
});

test.each([
  { name: 'WORK_DAYS', text: '평일', value: [1, 2, 3, 4, 5] },
  { name: 'WORK_DAYS', text: '월수금', value: [1, 3, 5] },
  { name: 'WORK_DAYS', text: '월 ~ 수', value: [1, 2, 3] },
  { name: 'LOCALE', text: 'ko-KR', value: 'ko' },
  {
    name: 'DAYS_OFF',
    text: '2027-02-27..2027-03-01, 2027.5.5',
    value: ['2027-02-27', '2027-02-28', '2027-03-01', '2027-05-05'],
  },
  { name: 'DAYS_OFF', text: '2027-02-08 ~ 2027-02-09', value: ['2027-02-08', '2027-02-09'] },
  { name: 'WORK_HOURS', text: '09:00\u00a0-\u00a018:00', value: { opens: 540, closes: 1080 } },
])('$name is read from $text', ({ name, text, value }) =>
  expect(readConfig({ ...REQUIRED, [name]: text })[name]).toEqual(value),
);

test('a value wrapped onto the next line stops the start', () => {
  expect(() => envOf('SECOND_APPROVAL_ABOVE=\n300000')).toThrow('Line 2 of .env is about SECOND_APPROVAL_ABOVE');
});
