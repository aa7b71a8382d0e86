import { readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { sql } from 'kysely';
import { describe, expect, test, vi } from 'vitest';
import { openStore } from '../../src/store/database.js';
import { cli, launch } from '../support/cli.js';
import { ENGINE, freshDatabase, silent, tempFolder } from '../support/database.js';

/** A desk whose audit log takes every command a while to write. */
async function deskWith(entries) {
  const url = await freshDatabase();
  const { db } = await openStore(url, silent);
  await sql`with recursive n(i) as (select 1 union all select i + 1 from n where i < ${entries})
    insert into audit (at, actor, action, outcome, reason) select i, 'U0LEAD', 'pause', 'applied', hex(zeroblob(200)) from n`.execute(
    db,
  );
  await db.destroy();
  return url;
}

const sizeOf = (path) => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

/** Starts a command in `folder`, and freezes it once it has written some data there. */
async function caughtWriting(args, DATABASE_URL, folder) {
  const before = readdirSync(folder, { recursive: true });
  const run = launch(args, { DATABASE_URL }, folder);
  const hasWritten = (name) => !before.includes(name) && sizeOf(join(folder, name)) > 500_000;
  await vi.waitUntil(() => readdirSync(folder, { recursive: true }).some(hasWritten), { timeout: 40_000, interval: 2 });
  run.child.kill('SIGSTOP');
  return run;
}

describe.runIf(ENGINE === 'sqlite' && process.platform !== 'win32')('a command that is cut short', () => {
  test.each([
    { command: 'backup', signal: 'SIGINT', code: 130, args: () => ['--force', 'earlier'] },
    { command: 'backup', signal: 'SIGTERM', code: 143, args: () => ['new.db'] },
    { command: 'export', signal: 'SIGTERM', code: 143, args: () => ['--output', 'earlier'] },
    { command: 'copy-db', signal: 'SIGINT', code: 130, args: (url) => [url, 'new.db'] },
  ])('$command leaves the folder as it was after $signal', async ({ command, signal, code, args }) => {
    const [url, folder] = [await deskWith(100_000), tempFolder()];
    writeFileSync(join(folder, 'earlier'), 'whole');
    const run = await caughtWriting([command, ...args(url)], url, folder);
    run.child.kill(signal);
    run.child.kill('SIGCONT');
    expect(await run.exit).toBe(code);
    expect(readdirSync(folder)).toEqual(['earlier']);
    expect(readFileSync(join(folder, 'earlier'), 'utf8')).toBe('whole');
  });

  test('the next run clears up after SIGKILL, and leaves a live run and other programs’ files alone', async () => {
    const [url, folder] = [await deskWith(100_000), tempFolder()];
    writeFileSync(join(folder, 'upload.db.0a1b2c3d.partial'), '');
    const alive = await caughtWriting(['backup', 'monday.db'], url, folder);
    const kept = readdirSync(folder);
    const killed = await caughtWriting(['backup', 'tuesday.db'], url, folder);
    killed.child.kill('SIGKILL');
    await killed.exit;
    expect(readdirSync(folder)).toHaveLength(3);

    expect(await cli(['statement', '-o', 'books.csv'], { DATABASE_URL: url }, folder)).toMatchObject({ code: 0 });
    expect(readdirSync(folder).sort()).toEqual([...kept, 'books.csv'].sort());
    alive.child.kill('SIGCONT');
    expect(await alive.exit).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(['books.csv', 'monday.db', 'upload.db.0a1b2c3d.partial']);
  });

  test('an export still writes through a link, and names a folder that is missing', async () => {
    const [DATABASE_URL, folder] = [await deskWith(1), tempFolder()];
    const exportTo = (file) => cli(['export', '-o', file], { DATABASE_URL }, folder);
    writeFileSync(join(folder, 'real.csv'), '');
    symlinkSync('real.csv', join(folder, 'link.csv'));
    await exportTo('link.csv');
    expect(readFileSync(join(folder, 'real.csv'), 'utf8')).toContain('U0LEAD');
    expect(await exportTo('typo/all.csv')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^Cannot write typo/),
    });
  });
});
