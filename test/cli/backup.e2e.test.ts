import { exec, execSync } from 'node:child_process';
import { copyFileSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';
import { cli } from '../support/cli.js';
import { ENGINE, freshDatabase, storeAt, tempFolder } from '../support/database.js';
import { releasedFile } from '../support/released.js';
import { textOf } from '../support/stage.js';
import { managedFront } from '../support/tls-relay.js';
import { startWorld } from '../support/world.js';

const pathOf = (url) => url.slice('file:'.length);

function countIn(file, rows) {
  // The driver crashes if a connection is garbage-collected while its statement is in use.
  const db = new DatabaseSync(file);
  const { count } = db.prepare(`select count(*) as count from ${rows}`).get();
  db.close();
  return count;
}

function restore(backup, url) {
  for (const suffix of ['', '-wal', '-shm']) rmSync(pathOf(url) + suffix, { force: true });
  copyFileSync(backup, pathOf(url));
}

describe.runIf(ENGINE === 'sqlite')('subsdesk backup', () => {
  test('a backup taken under load is consistent and private, and its restore is noticed', async () => {
    const world = await startWorld({ env: { SECOND_APPROVAL_ABOVE: '20000' } });
    const { lead, finance, shop, databaseUrl } = world;
    const charge = (plan, amount) => lead.act('adjust', plan, { direction: 'charge', name: '설치비', amount });
    const plan = shop.addPlan();
    await charge(plan, '30000');
    const [proposal] = world.posts();

    const file = join(tempFolder(), "monday's.db");
    let backup;
    cli(['backup', file], { DATABASE_URL: databaseUrl }).then((run) => {
      backup = run;
    });
    while (!backup) await charge(shop.addPlan(), '1000');
    expect(backup).toMatchObject({ code: 0, stdout: expect.stringContaining('integrity check') });
    expect(statSync(file).mode & 0o777).toBe(0o600);
    const applied = countIn(file, "operations where state = 'applied'");
    expect(applied).toBeGreaterThan(0);
    expect(countIn(file, 'ledger'), 'one ledger row for each applied write').toBe(applied);

    await finance.click(proposal, 'approve');
    await finance.submit();
    await world.stop();
    restore(file, databaseUrl);
    await world.startReplica();
    await world.poll();
    expect(textOf(proposal)).toContain('restored from a backup');
    expect(plan.items).toHaveLength(1);
  });

  test('a restore is noticed even if nothing happened after the backup', async () => {
    const world = await startWorld();
    const file = join(tempFolder(), 'copy.db');
    await cli(['backup', file], { DATABASE_URL: world.databaseUrl });
    await world.stop();
    restore(file, world.databaseUrl);
    await world.startReplica();
    expect(world.logs).toContainEqual(expect.objectContaining({ msg: expect.stringContaining('was restored') }));
  });

  test('an older release’s database is backed up without being migrated', async () => {
    const DATABASE_URL = await releasedFile();
    const before = readFileSync(pathOf(DATABASE_URL));
    const { cwd } = await cli(['backup', 'copy.db'], { DATABASE_URL });
    expect(countIn(join(cwd, 'copy.db'), 'kysely_migration')).toBe(1);
    expect(readFileSync(pathOf(DATABASE_URL)).equals(before), 'the database file is unchanged').toBe(true);
  });

  test('an existing file is replaced only with --force, and the live database never', async () => {
    const [DATABASE_URL, folder] = [await releasedFile(), tempFolder()];
    const backUp = (...args) => cli(['backup', ...args], { DATABASE_URL }, folder);
    writeFileSync(join(folder, 'old.db'), 'earlier', { mode: 0o644 });
    symlinkSync(pathOf(DATABASE_URL), join(folder, 'link.db'));
    expect(await backUp('old.db')).toMatchObject({ code: 1, stderr: expect.stringContaining('--force') });
    expect(readFileSync(join(folder, 'old.db'), 'utf8')).toBe('earlier');
    expect(await backUp('link.db', '--force')).toMatchObject({ code: 1, stderr: expect.stringContaining('own files') });
    expect(await backUp('old.db', '--force')).toMatchObject({ code: 0 });
    expect(statSync(join(folder, 'old.db')).mode & 0o777).toBe(0o600);
  });

  test('a damaged database leaves the earlier backup in place', async () => {
    const [DATABASE_URL, folder] = [await releasedFile(), tempFolder()];
    writeFileSync(pathOf(DATABASE_URL), readFileSync(pathOf(DATABASE_URL)).fill(7, 16_384));
    writeFileSync(join(folder, 'old.db'), 'earlier');
    expect(await cli(['backup', 'old.db', '--force'], { DATABASE_URL }, folder)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('No backup was written'),
    });
    expect(readdirSync(folder)).toEqual(['old.db']);
    expect(readFileSync(join(folder, 'old.db'), 'utf8')).toBe('earlier');
  });
});

test.runIf(ENGINE === 'postgres')('on PostgreSQL, backup fails and names a pg_dump command that works', async () => {
  const url = new URL(await freshDatabase());
  url.password ||= 'hunter2';
  // Hosts add parameters that pg_dump refuses.
  url.searchParams.set('schema', 'public');
  await storeAt(url.href);
  const { code, stderr, cwd } = await cli(['backup', 'desk.dump'], { DATABASE_URL: url.href });
  expect(code).toBe(1);
  expect(stderr).not.toContain(`:${url.password}`);
  execSync(stderr.trim().split('\n').at(-1), { cwd, env: { ...process.env, PGPASSWORD: url.password } });
  expect(statSync(join(cwd, 'desk.dump')).mode & 0o777).toBe(0o600);
});

describe.runIf(ENGINE === 'postgres')('for a server whose certificate is checked, the pg_dump command', () => {
  async function dump(query, trustedThrough, front) {
    const { url, certificate, sessions } = await managedFront(await freshDatabase(), front);
    const address = new URL(url);
    for (const [name, value] of new URLSearchParams(query)) address.searchParams.set(name, value || certificate);
    const env = { HOME: tempFolder(), ...(trustedThrough && { [trustedThrough]: certificate }) };
    const { stderr, cwd } = await cli(['backup', 'desk.dump'], { ...env, DATABASE_URL: address.href });
    // The relay runs in this process, so the command must not block it.
    await promisify(exec)(stderr.trim().split('\n').at(-1), {
      cwd,
      env: { HOME: env.HOME, PATH: process.env.PATH, PGPASSWORD: address.password },
    });
    return { sessions, start: readFileSync(join(cwd, 'desk.dump'), 'latin1').slice(0, 5) };
  }

  test.each([
    ['sslmode=verify-full', 'SSL_CERT_FILE'],
    ['sslmode=verify-full', 'NODE_EXTRA_CA_CERTS'],
    ['sslmode=verify-ca', 'NODE_EXTRA_CA_CERTS'],
    ['sslrootcert=system', 'SSL_CERT_FILE'],
    ['sslmode=verify-full&sslrootcert=', undefined],
  ])('works with %s, trusting %s', async (query, trustedThrough) => {
    expect(await dump(query, trustedThrough)).toEqual({ sessions: ['tls'], start: 'PGDMP' });
  });

  test('still refuses an unknown authority, and another host’s certificate', async () => {
    await expect(dump('sslmode=verify-full')).rejects.toThrow('certificate verify failed');
    await expect(dump('sslmode=verify-full', 'SSL_CERT_FILE', { certifiedName: 'other' })).rejects.toThrow(
      'does not match',
    );
  });
});
