import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { parseEnvFile } from '../../src/settings/env-file.js';
import { envWarnings } from '../../src/settings/env-warnings.js';

const warningsOf = (text, environment = {}, locale = 'en') =>
  envWarnings(locale, Buffer.from(text), environment).map(({ text, fix }) => `${text} ${fix}`);

const EXAMPLE = readFileSync('.env.example', 'utf8');

test.each([
  ['REJECT_REASONS=약관 #3 위반|미납', '약관', /^Line 1 .*REJECT_REASONS is read only as far as the #/],
  ['REJECT_REASONS=약관 # 3 위반|미납', '약관', /as far as the #/],
  ['REJECT_REASONS=#1 미납', '', /as far as the #/],
  ['REJECT_REASONS="약관 #3"|미납', '"약관', /as far as the #/],
  ['export BOOTPAY_SECRET_KEY=abc#def', 'abc', /BOOTPAY_SECRET_KEY is read only/],
  ['APPROVERS=U01 # Kim, U02 # Lee', 'U01', /APPROVERS is read only/],
  ['APPROVERS=U01,\nU02', 'U01,', /^Line 2 of .env is not read.*rest of APPROVERS.*line 1/],
  ['APPROVERS=U01\n\n  U02 U03 # finance: two', 'U01', /^Line 3 of .env is not read/],
  ['REJECT_REASONS=약관|\n미납', '약관|', /^Line 2 of .env is not read/],
  ['CHANNEL_ROUTES=signup=C01,\nbills=C02', 'signup=C01,', /^Line 2 of .env is not read/],
  ['STORE_CONTACTS=false\nSTORE_CONTACTS=', '', /^Line 2 .*STORE_CONTACTS to nothing.*line 1/],
  ['APPROVERS=U01\r\n# more\r\nAPPROVERS=U02', 'U02', /^Line 3 .*APPROVERS again.*line 1/],
  ['DRY_RUN=true\nDRY_RUN=false', 'false', /^Line 2 .*DRY_RUN again/],
  ['DRY_RUN=true\nDRY_RUN=', 'true', /^Line 2 .*ignored/],
  ['DRY_RUN=', undefined, /^DRY_RUN is empty on line 1 of .env, and that means LIVE/],
  ['DRY_RUN="" # later', '', /means LIVE/],
])('%j is read as %j, with a warning', (text, value, warning) => {
  expect(parseEnvFile(Buffer.from(text))[/[A-Z_]+/.exec(text)[0]]).toBe(value);
  expect(warningsOf(text)).toEqual([expect.stringMatching(warning)]);
});

test.each([
  EXAMPLE,
  EXAMPLE.replace(/^# (?=[A-Z_]+=)/gm, ''),
  `${EXAMPLE}APPROVERS=U01\nDRY_RUN=true`,
  'PORT=3000 # web\nLOCALE=ko\t# en|ko\nDIGEST=false #noisy\nVIEWERS= #nobody\nPROPOSERS=# nobody',
  'REJECT_REASONS=약관|미납 # separated by |',
  'REJECT_REASONS="약관 #3 위반|미납" # presets',
  'APPROVERS="U01,\nU02"',
  'DATABASE_URL=postgres://desk:a#b@db/desk',
  'SECOND_APPROVAL_ABOVE=300000\nSECOND_APPROVAL_ABOVE=',
  'APPROVERS=U01,\nPOSTGRES_PASSWORD=a#b\nPOSTGRES_PASSWORD=c\nsetenv OTHER 1\n$env:MORE = "1"\nlog_level=trace',
])('%j gets no warning', (text) => expect(warningsOf(text)).toEqual([]));

test('an empty DRY_RUN in the environment gets a warning, unless .env says which is meant', () => {
  expect(warningsOf('', { DRY_RUN: '' })).toEqual([expect.stringContaining('in the environment, and that means LIVE')]);
  expect(warningsOf('DRY_RUN=true', { DRY_RUN: '""' }).join()).toMatch(/that means LIVE.*The environment sets DRY_RUN/);
  expect(warningsOf('DRY_RUN=true', { DRY_RUN: '' })).toEqual([]);
});

test.each(['en', 'ko'])('no warning in %s shows any part of a value', (locale) => {
  const warnings = warningsOf('WEBHOOK_TOKEN=hunter1#hunter2\nhunter3 hunter4\nWEBHOOK_TOKEN=hunter5', {}, locale);
  expect(warnings).toHaveLength(3);
  expect(warnings.join()).not.toContain('hunter');
});

test.each([
  ['DRY_RUN', 'true', 'false'],
  ['SECOND_APPROVAL_ABOVE', '1000', '9000'],
  ['ACTIONS_OFF', 'terminate', 'price'],
])('%s gets a warning only if the environment overrides it with another value', (name, written, other) => {
  const beside = (value) => envWarnings('en', Buffer.from(`${name}=${written}`), { [name]: value });
  expect(beside(other)).toMatchObject([{ text: expect.stringContaining(`The environment sets ${name}`) }]);
  expect([...beside(written), ...beside('')]).toEqual([]);
});
