import { copyFileSync, readFileSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { examine } from '../../src/doctor/examine.js';
import { emptyWriteAheadLog } from '../../src/store/database.js';
import { cli } from '../support/cli.js';
import { ENGINE, storeAt, tempFolder } from '../support/database.js';
import { startWorld } from '../support/world.js';

async function stoppedDesk() {
  const world = await startWorld();
  await world.request();
  await world.stop();
  return { world, env: { DATABASE_URL: world.databaseUrl }, database: world.databaseUrl.slice('file:'.length) };
}

describe.runIf(ENGINE === 'sqlite')('a SQLite desk’s files', () => {
  test.each([
    { command: ['statement', '--output'], target: 'link-to-database', error: "the desk's own files" },
    { command: ['export', '--output'], target: 'backup.db', error: 'is a database' },
    { command: ['export', '--output'], target: 'secret', error: "the desk's own files" },
    { command: ['backup', '--force'], target: '.env', error: "the desk's own files" },
  ])('$command leaves $target as it is', async ({ command, target, error }) => {
    const { env, database } = await stoppedDesk();
    const folder = tempFolder();
    symlinkSync(database, join(folder, 'link-to-database'));
    copyFileSync(database, join(folder, 'backup.db'));
    writeFileSync(join(folder, 'secret'), 'key');
    writeFileSync(join(folder, '.env'), 'BOOTPAY_SECRET_KEY_FILE=secret');
    const before = readFileSync(join(folder, target));
    expect(await cli([...command, target], env, folder)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(error),
    });
    expect(readFileSync(join(folder, target)).equals(before), 'the file is unchanged').toBe(true);
  });

  test('an export still replaces an earlier export', async () => {
    const { env } = await stoppedDesk();
    const file = join(tempFolder(), 'statement.csv');
    writeFileSync(file, 'last month');
    expect((await cli(['statement', '--output', file], env)).code).toBe(0);
    expect(readFileSync(file, 'utf8')).toContain('Subscription id');
  });

  test.each([
    { damage: 'emptied', bytes: 0 },
    { damage: 'cut short', bytes: 20_000 },
  ])('a database that was $damage is not opened, and doctor says to restore a backup', async ({ bytes }) => {
    const { world, env, database } = await stoppedDesk();
    const { db } = await storeAt(env.DATABASE_URL);
    await emptyWriteAheadLog(db);
    await db.destroy();
    truncateSync(database, bytes);
    const run = await cli(['statement'], env);
    expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining('Restore a backup') });
    const { findings } = await examine({ ...world.settings(), ...env }, 'en');
    expect(findings).toContainEqual(
      expect.objectContaining({ level: 'fail', fix: expect.stringContaining('Restore a backup') }),
    );
  });
});
