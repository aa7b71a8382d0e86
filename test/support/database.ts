import { randomBytes } from 'node:crypto';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import pg from 'pg';
import { onTestFinished } from 'vitest';
import { createLogger } from '../../src/runtime/logger.js';
import { openStore } from '../../src/store/database.js';

export const ENGINE = process.env.TEST_ENGINE ?? 'sqlite';
export const HAS_POSTGRES = Boolean(process.env.TEST_DATABASE_URL);
export const silent = createLogger('silent');

/** SQLite files go in memory where possible: no test needs them durable, and fsync costs a sixth of the tests' time. */
const DATABASES = existsSync('/dev/shm') ? '/dev/shm' : tmpdir();

export function tempFolder(parent = tmpdir()) {
  const folder = mkdtempSync(join(parent, 'subsdesk-test-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

export async function admin(statement) {
  const client = new pg.Client(process.env.TEST_DATABASE_URL);
  await client.connect();
  return client.query(statement).finally(() => client.end());
}

/** The URL of a new, empty database, which is removed when the test ends. */
export async function freshDatabase(engine = ENGINE) {
  if (engine === 'sqlite') return `file:${join(tempFolder(DATABASES), 'desk.db')}`;
  const name = `subsdesk_test_${randomBytes(6).toString('hex')}`;
  await admin(`create database ${name}`);
  await admin(`alter database ${name} set synchronous_commit = off`);
  onTestFinished(() => admin(`drop database ${name} with (force)`));
  const url = new URL(process.env.TEST_DATABASE_URL);
  url.pathname = `/${name}`;
  return url.href;
}

export async function storeAt(url) {
  const store = await openStore(url, silent);
  onTestFinished(() => store.db.destroy());
  return store;
}
