import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import * as messages from '../../src/desk/core/outbox.js';
import * as operations from '../../src/desk/decisions/operations/operations-sql.js';
import * as audit from '../../src/desk/records/audit-sql.js';
import { openStore } from '../../src/store/database.js';
import { ENGINE, freshDatabase, silent, storeAt } from '../support/database.js';

const operation = (id, state = 'queued') => ({
  id,
  revision: 0,
  state,
  action: { type: 'resume', contract: { id: 'sub_1', dialect: 'sdk', status: 'paused', customer: {} } },
  actor: { id: 'U1' },
  dryRun: false,
  createdAt: 1_800_000_000_000,
});

const winners = async (attempts) => (await Promise.all(attempts)).filter(Boolean).length;
const ten = (attempt) => Array.from({ length: 10 }, (_, index) => attempt(index));

test('the database itself allows one live operation per subject, and one step per revision', async () => {
  const { db } = await storeAt(await freshDatabase());
  expect(
    await winners(ten((index) => db.transaction().execute((tx) => operations.insert(tx, operation(`op${index}`))))),
  ).toBe(1);
  const live = await operations.liveFor(db, 'subscription:sub_1');
  expect(await winners(ten(() => operations.replace(db, live, { ...live, revision: 1, state: 'applied' })))).toBe(1);
  expect(await operations.insert(db, operation(live.id)), 'an id that was used').toBe(false);
  expect(await operations.insert(db, operation('next')), 'a new id').toBe(true);
});

test('a message is claimed once, and stays due if it changed while it was being drawn', async () => {
  const { db } = await storeAt(await freshDatabase());
  await messages.queue(db, { key: 'k', topic: { type: 'recovered', since: 1 }, channel: 'C1', priority: 1 }, 100);
  const message = (await messages.next(db, 'post', 100)).parse();
  expect(await winners(ten(() => messages.claim(db, message, 100, 200)))).toBe(1);
  await messages.touch(db, ['k'], 0, 101);
  await messages.markDelivered(db, message, '1.1', 'hash', 102);
  expect((await messages.next(db, 'update', 102)).parse()).toMatchObject({ key: 'k', ts: '1.1' });
});

test('the audit log cannot be changed or emptied', async () => {
  const { db } = await storeAt(await freshDatabase());
  await audit.append(db, { at: 1, actor: 'U1', action: 'approve', outcome: 'applied' });
  await expect(db.updateTable('audit').set({ actor: 'U2' }).execute()).rejects.toThrow('append-only');
  await expect(db.deleteFrom('audit').execute()).rejects.toThrow('append-only');
  expect(await audit.newest(db, {}, 10)).toMatchObject([{ actor: 'U1' }]);
});

test('a database from a newer release is refused and left unchanged', async () => {
  const url = await freshDatabase();
  const { db } = await openStore(url, silent);
  await sql`insert into kysely_migration (name, timestamp) values ('999-future', '2099-01-01')`.execute(db);
  const migrationsIn = async (store) => (await sql`select * from kysely_migration order by name`.execute(store)).rows;
  const fileDigest = () =>
    createHash('sha1')
      .update(readFileSync(url.slice('file:'.length)))
      .digest('hex');
  // A SQLite file is compared byte for byte, which needs it closed.
  if (ENGINE === 'sqlite') await db.destroy();
  else onTestFinished(() => db.destroy());
  const contents = () => (ENGINE === 'sqlite' ? fileDigest() : migrationsIn(db));
  const before = await contents();
  await expect(openStore(url, silent)).rejects.toThrow(/newer release.*999-future/);
  expect(await contents()).toEqual(before);
});

test.runIf(ENGINE === 'sqlite')(
  'a full disk is reported as a full disk, and not as the failed rollback that follows',
  async () => {
    const { db } = await storeAt(await freshDatabase());
    await sql`pragma max_page_count = 1`.execute(db);
    const filling = db.transaction().execute((tx) =>
      tx
        .insertInto('marks')
        .values({ name: 'a', value: 'x'.repeat(1e6) })
        .execute(),
    );
    await expect(filling).rejects.toThrow('disk is full');
  },
);
