import { sql } from 'kysely';
import { expect, test } from 'vitest';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { cli } from '../../support/cli.js';
import { storeAt } from '../../support/database.js';
import { textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

async function accessLog({ databaseUrl }) {
  const { stdout } = await cli(['export', '--access', '--format', 'jsonl'], { DATABASE_URL: databaseUrl });
  const rows = stdout.trim().split('\n').map(JSON.parse);
  const brief = (some) => some.map(({ actor, place, action, what }) => `${actor} ${place} ${action} ${what}`);
  return {
    stdout,
    eventsFor: ({ id }) => brief(rows.filter(({ customer_id }) => customer_id === id)),
    rights: brief(rows.filter(({ customer_id }) => customer_id === null)),
  };
}

async function withGildong(options) {
  const world = await startWorld(options);
  const gildong = world.shop.addShopper({ name: '홍길동', email: 'gildong@example.com' });
  const request = await world.request('termination', {}, { userId: gildong.id });
  return { world, gildong, request };
}

test.each(['docs', 'sdk'])(
  'every kind of access event is logged by id, without names or search text (%s)',
  async (dialect) => {
    const { world, gildong, request } = await withGildong({ dialect, env: { BILL_POLL_SECONDS: '10' } });
    const { viewer, lead, shop } = world;
    const unseen = shop.addShopper({ name: '임꺽정' });
    const bill = shop.addInvoice(shop.addPlan({ userId: gildong.id }), { state: 'failed' });
    await world.poll();
    const screens = {
      홍길동: 'customer',
      pending: 'pending',
      unpaid: 'unpaid',
      requests: 'requests',
      list: 'subscriptions',
      bills: 'bills',
      [`bill ${bill.id}`]: 'bill',
      [`quote ${request.planId}`]: 'quote',
      [`show ${request.planId}`]: 'subscription',
    };
    for (const line of Object.keys(screens)) await viewer.subs(line);
    await viewer.click(viewer.reply, 'share');
    await viewer.click(world.card(request), 'details');
    await viewer.openHome();
    await world.intern.subs('홍길동');
    await lead.decide('approve', request, world.atOnce);
    for (const line of ['audit', 'export', 'statement', 'stats']) await lead.subs(line);

    const { stdout, eventsFor } = await accessLog(world);
    expect([...new Set(eventsFor(gildong))]).toEqual([
      ...Object.values(screens).map((what) => `U0VIEWER C0OPS lookup ${what}`),
      'U0VIEWER C0OPS share subscription',
      'U0VIEWER C0OPS details request',
      'U0VIEWER home home home',
      'U0LEAD C0OPS lookup audit',
      'U0LEAD C0OPS export audit',
      'U0LEAD C0OPS export statement',
    ]);
    expect(eventsFor(unseen)).toEqual([]);
    expect(stdout).not.toMatch(/홍길동|gildong/);
  },
);

test('approvers, and nobody else, can ask who looked at a customer', async () => {
  const { world } = await withGildong();
  await world.viewer.subs('홍길동');
  for (const line of [
    'access 홍길동',
    'who looked at 홍길동',
    '홍길동 조회 기록',
    '누가 홍길동 정보를 봤나요',
    'who saw 홍길동',
  ])
    expect(textOf(await world.lead.subs(line)), line).toMatch(
      /^\*Who looked\* · 홍길동[\s\S]*<@U0VIEWER> · Lookup · customer page · <#C0OPS>/,
    );
  expect(textOf(await world.viewer.subs('access 홍길동'))).not.toContain('Who looked');
});

test('changes of rights are logged once, whether made in a setting or in a user group, even one whose members do nothing', async () => {
  const world = await startWorld();
  await world.skip(MINUTE);
  const atFirst = (await accessLog(world)).rights;
  expect(atFirst).toEqual(expect.arrayContaining(['U0LEAD settings grant decide', 'U0FINANCE S0FINANCE grant decide']));
  world.slack.workspace.groups.set('S0FINANCE', ['U0INTERN']);
  await world.skip(2 * MINUTE);
  await world.restart({ VIEWERS: 'U0AGENT' });
  await world.skip(2 * MINUTE);
  expect((await accessLog(world)).rights.slice(atFirst.length)).toEqual([
    'U0FINANCE S0FINANCE revoke decide',
    'U0INTERN S0FINANCE grant decide',
    'U0VIEWER settings revoke view',
    'U0AGENT settings grant view',
  ]);
});

test('the log refuses edits; access events expire, and changes of rights never do', async () => {
  const { world, gildong } = await withGildong({ env: { ACCESS_LOG_DAYS: '30' } });
  await world.viewer.subs('홍길동');
  await world.skip(29 * DAY);
  await world.lead.subs('홍길동');
  const before = await accessLog(world);
  expect(before.eventsFor(gildong)).toHaveLength(2);
  await world.skip(2 * DAY);
  const { db } = await storeAt(world.databaseUrl);
  for (const edit of [
    "update access_log set actor = 'x'",
    'delete from access_log where customer_id is null',
    "delete from access_log where action = 'lookup'",
  ])
    await expect(sql.raw(edit).execute(db), edit).rejects.toThrow('append-only');
  const after = await accessLog(world);
  expect(after.eventsFor(gildong)).toEqual(['U0LEAD C0OPS lookup customer']);
  expect(after.rights).toEqual(before.rights);
});

test('a customer is logged where a screen names them, and nowhere else', async () => {
  const { world, gildong } = await withGildong();
  const { lead, shop } = world;
  const heir = shop.addShopper();
  const transfer = await world.request('transfer', { recipientId: heir.id });
  await lead.subs('pending');
  await lead.click(world.card(transfer), 'details');
  await lead.subs('withdraw 홍길동');
  await lead.openHome();
  await lead.decide('reject', transfer, { reason: 'no' });
  const { eventsFor } = await accessLog(world);
  expect(eventsFor(heir)).toEqual(['U0LEAD C0OPS details request']);
  expect([...new Set(eventsFor(gildong))].map((event) => event.split(' ').at(-1))).toEqual([
    'pending',
    'request',
    'home',
  ]);
  const newcomer = shop.addShopper();
  await world.request('termination', {}, { userId: newcomer.id });
  await world.poll();
  expect((await accessLog(world)).eventsFor(newcomer)).toEqual(['U0LEAD home home redraw']);
});
