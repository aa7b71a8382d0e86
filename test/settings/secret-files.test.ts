import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig, readStoreConfig } from '../../src/settings/config.js';
import { parseEnvFile } from '../../src/settings/env-file.js';
import { tempFolder } from '../support/database.js';

const SECRETS = {
  SLACK_BOT_TOKEN: 'xoxb-hunter2',
  SLACK_APP_TOKEN: 'xapp-hunter2',
  SLACK_SIGNING_SECRET: 'signing-hunter2',
  BOOTPAY_CLIENT_KEY: 'client-hunter2',
  BOOTPAY_SECRET_KEY: 'secret-hunter2',
  WEBHOOK_TOKEN: 'webhook-hunter2',
  DATABASE_URL: 'postgres://desk:hunter2@127.0.0.1/desk',
  HTTPS_PROXY: 'http://desk:hunter2@127.0.0.1:8080',
};
const COMPLETE = { ...SECRETS, SLACK_CHANNEL_ID: 'C0OPS', APPROVERS: 'U01' };

function fileWith(content) {
  const path = join(tempFolder(), 'secret');
  writeFileSync(path, content);
  return path;
}

const fromFile = (name, path) => ({ ...COMPLETE, [name]: '', [`${name}_FILE`]: path });

function errorFor(env) {
  try {
    readConfig(env);
  } catch (error) {
    return error.message;
  }
}

test.each(Object.entries(SECRETS))('%s is read from its file', (name, value) => {
  expect(readConfig(fromFile(name, fileWith(`${value}\n`)))[name]).toBe(value);
});

test.each(Object.keys(SECRETS))('%s set both directly and as a file stops the start', (name) => {
  expect(errorFor({ ...COMPLETE, [`${name}_FILE`]: fileWith(SECRETS[name]) })).toContain(`${name} and ${name}_FILE`);
});

test('a file that PowerShell wrote is read too', () => {
  const path = fileWith(Buffer.from('\ufeffxoxb-1\r\n', 'utf16le'));
  expect(readConfig(fromFile('SLACK_BOT_TOKEN', path)).SLACK_BOT_TOKEN).toBe('xoxb-1');
});

test.each([
  { label: 'is missing', path: () => join(tempFolder(), 'gone'), error: 'cannot be read (ENOENT)' },
  { label: 'is a folder', path: () => tempFolder(), error: 'cannot be read (EISDIR)' },
  { label: 'is the secret itself', path: () => SECRETS.DATABASE_URL, error: 'cannot be read (ENOENT)' },
  { label: 'is empty', path: () => fileWith('\n'), error: 'is empty' },
  { label: 'has two lines', path: () => fileWith(`${SECRETS.DATABASE_URL}\nPORT=1`), error: 'several lines' },
])('a file that $label stops the start, with one error and no secret', ({ path, error }) => {
  for (const name of ['DATABASE_URL', 'BOOTPAY_SECRET_KEY']) {
    const [, ...lines] = errorFor(fromFile(name, path())).split('\n');
    expect(lines, name).toEqual([expect.stringContaining(error)]);
    expect(lines[0], name).not.toContain('hunter2');
  }
});

test('a command that needs only the database does not read the other files', () => {
  expect(readStoreConfig(fromFile('SLACK_BOT_TOKEN', '/unreadable')).DATABASE_URL).toBe(SECRETS.DATABASE_URL);
});

test('.env can name a file in any shell’s syntax', () => {
  expect(parseEnvFile(Buffer.from('set DATABASE_URL_FILE=/run/db'))).toEqual({ DATABASE_URL_FILE: '/run/db' });
});

test('DRY_RUN_FILE, which is not read, stops the start', () => {
  expect(errorFor({ ...COMPLETE, DRY_RUN_FILE: fileWith('true') })).toContain('DRY_RUN_FILE is not a setting');
});
