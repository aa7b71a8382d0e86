import { readFileSync } from 'node:fs';
import Database from 'libsql';
import { expect, test } from 'vitest';
import { TABLE_NAMES } from '../../src/store/schema.js';
import { cli } from '../support/cli.js';
import { ENGINE, freshDatabase, storeAt } from '../support/database.js';
import { textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

// A desk as a release left it: its database, its messages in Slack and the shop behind it. Never edit the fixture.
const RELEASED = 'test/fixtures/001-desk';

async function releasedFile() {
  const url = await freshDatabase('sqlite');
  const db = new Database(url.slice('file:'.length));
  db.exec(`begin; ${readFileSync(`${RELEASED}.sql`, 'utf8')} commit;`);
  db.close();
  return url;
}

async function copied(from) {
  const to = await freshDatabase();
  expect(await cli(['copy-db', from, to])).toMatchObject({ code: 0, stderr: '' });
  return to;
}

test('a released desk opens whole, and the buttons it posted still work', async () => {
  const file = await releasedFile();
  const { time, shop, messages } = JSON.parse(readFileSync(`${RELEASED}.json`, 'utf8'));
  const world = await startWorld({
    time,
    env: { DATABASE_URL: ENGINE === 'sqlite' ? file : await copied(file), SECOND_APPROVAL_ABOVE: '100000' },
    before(starting) {
      for (const [table, rows] of Object.entries(shop)) for (const row of rows) starting.shop[table].set(row.id, row);
      starting.slack.workspace.messages.push(...messages);
    },
  });
  const { finance } = world;
  const posts = world.posts().length;
  await finance.click(world.card({ id: 'req_approved' }), 'details');
  expect(textOf(finance.modal)).toMatch(/₩50,000 → ₩30,000[\s\S]*단골[\s\S]*이사[\s\S]*Approved by <@U0LEAD>/);

  await finance.decide('approve', { id: 'req_proposed' });
  await finance.decide('approve', { id: 'sub_pending' });
  await finance.click(world.card({ id: 'req_unconfirmed' }), 'resend');
  expect([
    world.shop.change('req_proposed').state,
    world.shop.plan('sub_pending').state,
    world.shop.change('req_unconfirmed').rejectReason,
  ]).toEqual(['confirming', 'active', '서류 미비']);

  await finance.subs('adjust sub_adjusted');
  await finance.click(finance.modal, 'adjust_mode', 'replace');
  expect(textOf(finance.modal)).toContain('사과 할인');
  await world.poll();
  expect(world.posts()).toHaveLength(posts);
  const log = await world.audit();
  expect(log.map(({ id }) => id)).toEqual(log.map((_, index) => index + 1));
  expect(log[2]).toMatchObject({ requestId: 'req_approved', outcome: 'applied', amountAfter: 30_000 });
});

test('copy-db moves every row, and refuses a target that has any', async () => {
  const from = await releasedFile();
  const { db: source } = await storeAt(from);
  const marks = Array.from({ length: 1200 }, (_, index) => ({ name: `filler ${index}`, value: '0' }));
  await source.insertInto('marks').values(marks).execute();
  const to = await copied(from);
  const { db: target } = await storeAt(to);
  for (const table of TABLE_NAMES) {
    const [before, after] = await Promise.all(
      [source, target].map(async (db) =>
        (await db.selectFrom(table).selectAll().execute()).map((row) => JSON.stringify(row)).sort(),
      ),
    );
    expect(before.length, table).toBeGreaterThan(0);
    expect(after).toEqual(before);
  }
  expect(await cli(['copy-db', from, to])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already has rows'),
  });
  expect(await cli(['copy-db', 'typo.db', to])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no subsdesk database'),
  });
});
