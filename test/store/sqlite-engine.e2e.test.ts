import { statSync } from 'node:fs';
import { sql } from 'kysely';
import { describe, expect, test } from 'vitest';
import { openStore } from '../../src/store/database.js';
import { ENGINE, freshDatabase, silent, storeAt } from '../support/database.js';

describe.runIf(ENGINE === 'sqlite')('the SQLite that a desk runs on', () => {
  // The race itself is too rare to provoke.
  test('is 3.51.3 or later, where a checkpoint cannot lose another process’s write, and syncs every commit', async () => {
    const { db } = await storeAt(await freshDatabase());
    const query = sql`select sqlite_version() as version, * from pragma_journal_mode, pragma_synchronous`;
    const [{ version, ...settings }] = (await query.execute(db)).rows;
    expect(version.localeCompare('3.51.3', 'en', { numeric: true })).toBeGreaterThanOrEqual(0);
    expect(settings).toEqual({ journal_mode: 'wal', synchronous: 2 });
  });

  test('leaves nothing in the write-ahead log when it is closed', async () => {
    const url = await freshDatabase();
    await (await openStore(url, silent)).db.destroy();
    expect(statSync(`${url.slice('file:'.length)}-wal`, { throwIfNoEntry: false })?.size ?? 0).toBe(0);
  });
});
