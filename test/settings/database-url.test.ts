import { expect, test } from 'vitest';
import { readStoreConfig } from '../../src/settings/config.js';
import { parseEnvFile } from '../../src/settings/env-file.js';
import { withoutPassword } from '../../src/store/database.js';

const read = (url) => readStoreConfig(parseEnvFile(Buffer.from(`DATABASE_URL=${url} # the database`))).DATABASE_URL;

test.each(['hun/ter2', 'hun#ter2', 'hun?ter2', '12/ter2', '12#ter2', '12?a=ter2', 'hun@te/ter2', '/ter2', '%ffter2'])(
  'the password %s has to be percent-encoded, and is not printed',
  (password) => {
    const reading = () => read(`postgres://desk:${password}@db.example.com:5432/desk`);
    expect(reading).toThrow(/DATABASE_URL must be .*percent-encoded/);
    expect(reading).not.toThrow('ter2');
  },
);

test.each([
  { flaw: 'a word for its port', url: 'postgres://desk:hunter2@db:port/desk', expected: 'a numeric port' },
  { flaw: 'two hosts', url: 'postgres://desk:hunter2@one:5432,two:5432/desk', expected: 'one host' },
  { flaw: 'a misspelt sslmode', url: 'postgres://desk:hunter2@db/desk?sslmode=required', expected: 'whose sslmode is' },
  { flaw: 'a jdbc: prefix', url: 'jdbc:postgresql://db/desk?password=hunter2', expected: 'file:<path> or postgres://' },
])('a URL with $flaw is refused, and its password is not printed', ({ url, expected }) => {
  expect(() => read(url)).toThrow(expected);
  expect(() => read(url)).not.toThrow('hunter2');
});

test.each([
  'postgres://desk:hun%2Fter2@db/desk',
  'postgres://desk:hun@ter2@db/desk',
  'postgres://desk:100%sure@db/desk',
  'postgresql://desk@server:hunter2@[::1]:5432/desk?sslmode=require&channel_binding=require',
  'postgres://desk:hunter2@/desk?host=/var/run/postgresql',
  'postgres:///desk',
  'postgres://db/desk?user=desk@server&password=hun@ter2',
  'file:./data/my desk.db',
])('%s is taken as it is', (url) => {
  expect(read(url)).toBe(url);
});

test.each([
  ['postgres://desk:hun@ter2@db:5432/desk', 'postgres://desk@db:5432/desk'],
  [
    'postgres://db:5432/desk?user=a@b&password=hunter2&sslmode=require',
    'postgres://db:5432/desk?user=a@b&sslmode=require',
  ],
])('%s is printed without its password', (url, printed) => {
  expect(withoutPassword(url)).toBe(printed);
});
