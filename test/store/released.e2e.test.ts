import { readFileSync } from 'node:fs';
import { DatabaseSync } from '@photostructure/sqlite';
import { describe, expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { TABLE_NAMES } from '../../src/store/copy-database.js';
import { sumOf } from '../support/accounts.js';
import { cli } from '../support/cli.js';
import { ENGINE, freshDatabase, storeAt } from '../support/database.js';
import { newEvents } from '../support/events.js';
import { seoul } from '../support/plans.js';
import { releasedFile, releasedPostgres } from '../support/released.js';
import { buttonsOf, targetsOf, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

async function copied(from) {
  const to = await freshDatabase();
  expect(await cli(['copy-db', from, to])).toMatchObject({ code: 0, stderr: '' });
  return to;
}

async function upgraded(name, dialect = 'docs') {
  const file = await releasedFile(name);
  const inPostgres = name.startsWith('001') ? releasedPostgres : copied;
  const { time, shop, messages, modals = [] } = JSON.parse(readFileSync(`test/fixtures/${name}.json`, 'utf8'));
  const world = await startWorld({
    time,
    dialect,
    env: { DATABASE_URL: ENGINE === 'sqlite' ? file : await inPostgres(file), SECOND_APPROVAL_ABOVE: '100000' },
    before({ shop: tables, slack: { workspace } }) {
      for (const [table, rows] of Object.entries(shop)) for (const row of rows) tables[table].set(row.id, row);
      workspace.messages.push(...structuredClone(messages));
      for (const [userId, stack] of modals) workspace.modals.set(userId, stack);
    },
  });
  await world.poll();
  const about = (id) => (message) => !message.threadTs && targetsOf(message).includes(`"id":"${id}"`);
  return {
    ...world,
    world,
    lineOf: (id) => world.posts().find(about(id)),
    asReleased: (id) => messages.find(about(id)),
  };
}

test('a released desk opens whole, and the buttons it posted still work', async () => {
  const { world } = await upgraded('001-desk');
  const { finance } = world;
  const posts = world.posts().length;
  await finance.click(world.card({ id: 'req_approved' }), 'details');
  expect(textOf(finance.modal)).toMatch(/₩50,000 → ₩30,000[\s\S]*Approved by <@U0LEAD>[\s\S]*이사[\s\S]*단골/);

  await finance.decide('approve', { id: 'req_proposed' });
  await finance.decide('approve', { id: 'sub_pending' });
  await finance.click(world.card({ id: 'req_unconfirmed' }), 'resend');
  expect(world.shop.change('req_proposed').state).toBe('confirming');
  expect(world.shop.plan('sub_pending').state).toBe('active');
  expect(world.shop.change('req_unconfirmed').rejectReason).toBe('서류 미비');

  await finance.subs('adjust sub_adjusted');
  await finance.click(finance.modal, 'adjust_mode', 'replace');
  expect(textOf(finance.modal)).toContain('사과 할인');
  await world.poll();
  expect(world.posts()).toHaveLength(posts);
  const log = await world.audit();
  expect(log.map(({ id }) => id)).toEqual(log.map((_, index) => index + 1));
  expect(log[2]).toMatchObject({ requestId: 'req_approved', outcome: 'applied', amountAfter: 30_000 });
});

describe.each(['docs', 'sdk'])('a released desk in the %s dialect', (dialect) => {
  const opened = () => upgraded(`001-money-${dialect}`, dialect);

  test('keeps its audit entries under the customer who then gives the subscription away', async () => {
    const { world, shop } = await opened();
    const transfer = [...shop.changes.values()].find(({ planId }) => planId === 'sub_filed');
    shop.approve(transfer);
    await world.synced();
    expect(shop.plan('sub_filed').userId).toBe(transfer.recipientId);
    for (const id of [transfer.userId, transfer.recipientId])
      expect(textOf(await world.viewer.subs(`audit ${shop.shopper(id).email}`))).toMatch(
        /Transfer.*U0LEAD|U0LEAD.*Transfer/i,
      );
  });

  test('fills its ledger with what happened, and with nothing that was only asked for', async () => {
    const { world, shop } = await opened();
    const docs = dialect === 'docs';
    expect(await world.ledger()).toMatchObject([
      { outcome: 'request:req_console', basis: 'console', fee: 50_000, waived: docs ? 0 : null },
      {
        outcome: 'request:req_waived',
        basis: 'sent',
        approvers: 'U0LEAD',
        fee: 30_000,
        waived: docs ? 20_000 : null,
        refund: docs ? null : 12_000,
        final: null,
      },
      expect.anything(),
      expect.anything(),
    ]);
    const entryOf = async (id) => (await world.ledger()).find(({ subscription_id }) => subscription_id === id);
    expect(await entryOf('sub_hollow')).toMatchObject({
      fee: 0,
      final: 38_000,
      waived: null,
      unknown_amounts: 'waived',
    });
    expect(await entryOf('sub_discounted')).toMatchObject({ kind: 'adjustment', adjustment: -5000 });
    if (docs) shop.confirm(shop.change('req_asked'));
    await world.skip(600_000);
    expect(await world.totals()).toContain(docs ? '₩70,000, and 1 of unknown amount' : 'waived unknown (3 cases)');
  });

  test('asks which it was when its Drop is pressed', async () => {
    const { world, finance, lineOf, asReleased } = await opened();
    expect(buttonsOf(lineOf('sub_unconfirmed'))).toContain('went_through');
    await finance.click(asReleased('sub_unconfirmed'), 'drop');
    await finance.click(finance.reply, 'went_through');
    expect((await world.ledger()).at(-1)).toMatchObject({ basis: 'checked', adjustment: 3000 });
  });

  test('carries its proposals on, without sending a waived fee beside the old final amount', async () => {
    const { world, lead, finance, shop, asReleased } = await opened();
    await finance.click(asReleased('sub_proposed'), 'approve');
    await finance.submit();
    expect(shop.plan('sub_proposed').settled).toEqual({ fee: 200_000, refund: 0, final: 200_000 });

    const request = shop.change('req_proposed');
    await finance.decide('approve', request);
    // In this dialect the final amount is a new figure, which the first approver has yet to see.
    if (dialect === 'sdk') await lead.decide('approve', request);
    expect(request.agreed).toEqual({ fee: 240_000, refund: 31_000, final: 209_000 });
    if (dialect === 'docs')
      expect(textOf(world.card({ id: 'req_big_refund' }))).toMatch(/Refund ₩900,000[\s\S]*Not sent/);
  });

  test('takes the forms that it left open', async () => {
    const { lead, korean, shop } = await opened();
    if (dialect === 'docs') {
      expect(await lead.submit({ ask_customer: false })).toEqual({
        ask_customer: expect.stringContaining('press Approve again'),
      });
      await lead.submit({ ask_customer: true });
      expect(textOf(lead.modal)).toMatch(/Refund ₩12,000[\s\S]*more of the amounts/);
    }
    await lead.submit();
    await korean.finish({ final: '70000' });
    expect(shop.change('req_open').agreed).toEqual({ fee: 50_000, refund: 12_000, final: 38_000 });
    expect(shop.plan('sub_open').settled.final).toBe(-70_000);
  });

  test('counts what it gave on one approval toward the limit', async () => {
    const { lead } = await opened();
    await lead.subs('adjust sub_discounted');
    expect(textOf(lead.modal)).toContain('₩5,000 was approved on this subscription');
  });
});

test('a desk of 0.2.0 keeps its ledger, cases and access log, and its buttons and open form work', async () => {
  const { world, shop, lead, finance, korean, viewer, card, lineOf } = await upgraded('005-desk');
  const posts = world.posts().length;
  expect(await world.ledger()).toMatchObject([
    { outcome: 'request:req_approved', fee: 30_000, waived: 20_000, final: 18_000 },
  ]);
  expect(textOf(await lead.subs(`access ${shop.shoppers.get(shop.plan('sub_unpaid').userId).email}`))).toContain(
    '<@U0VIEWER>',
  );
  expect(textOf(await viewer.subs('unpaid'))).toMatch(/Owner <@U0VIEWER>[\s\S]*월급날 재시도/);

  await finance.decide('approve', { id: 'req_proposed' });
  await finance.click(card({ id: 'req_unconfirmed' }), 'resend');
  await korean.finish(world.atOnce);
  await lead.click(lineOf('sub_suggested'), 'approve');
  await lead.finish();
  expect(shop.change('req_proposed').agreed.fee).toBe(0);
  expect(shop.change('req_unconfirmed').agreed.fee).toBe(50_000);
  expect(shop.change('req_open').agreed.fee).toBe(50_000);
  expect(shop.plan('sub_suggested').items.map(({ price }) => price)).toEqual([-5000]);
  expect(world.posts()).toHaveLength(posts);
});

describe('a desk of 0.3.0', () => {
  const opened = () => upgraded('008-desk');

  test('opens with its ledger and its messages, and sends and posts nothing again', async () => {
    const { world } = await opened();
    await world.synced();
    expect(await world.ledger()).toMatchObject([
      { outcome: 'request:req_approved', fee: 30_000, waived: 20_000, final: 18_000 },
      { subscription_id: 'sub_series', adjustment: -2990 },
    ]);
    expect(world.bootpay.writes).toEqual([]);
    expect(world.posts().filter(({ threadTs }) => !threadTs)).toHaveLength(8);
  });

  test('has no event for its past, and one for what happens next', async () => {
    const { world, shop } = await opened();
    expect(await newEvents(world)).toEqual([]);
    const plan = shop.plan('sub_owing');
    shop.shopper(plan.userId).externalUid = 'member-4';
    shop.billing.charge(plan, shop.billing.of(plan).at(-1));
    expect(await newEvents(world)).toMatchObject([
      { type: 'bill.recovered', data: { customer_external_uid: 'member-4' } },
    ]);
  });

  test('keeps a follow-up, and a bill that is no longer chased', async () => {
    const { world, viewer } = await opened();
    expect(textOf(await viewer.subs('unpaid'))).toContain('Not chased, and not counted here: 1 bill, ₩29,900');
    await world.skip(DAY);
    expect(textOf(world.posts('D0VIEWER').at(-1))).toContain('월급날 재시도');
  });

  test('takes a second approval from the reply in the card’s thread', async () => {
    const { world, finance, shop, card } = await opened();
    await finance.click(world.thread(card({ id: 'req_proposed' }))[0], 'approve');
    await finance.finish();
    expect(shop.change('req_proposed').agreed.fee).toBe(0);
  });

  test('takes the approval of a proposed pause', async () => {
    const { lead, shop, asReleased } = await opened();
    await lead.click(asReleased('sub_suggested'), 'approve');
    await lead.finish();
    expect(shop.plan('sub_suggested').state).toBe('paused');
  });

  test('sends the unconfirmed cycle of a discount again, and not the one after it', async () => {
    const { world, lead, shop, asReleased } = await opened();
    await lead.click(asReleased('sub_series'), 'resend');
    await world.poll();
    expect(shop.plan('sub_series').items.map(({ cycle }) => cycle)).toEqual([3, 4]);
  });

  test('takes the form that it left open, for a customer who owes money', async () => {
    const { world, korean, shop } = await opened();
    await korean.finish(world.atOnce);
    expect(shop.change('req_open').agreed).toEqual({ fee: 50_000, refund: 12_000, final: 38_000 });
  });
});

describe('a desk of 0.4.0', () => {
  const opened = () => upgraded('012-desk');

  test('sends each waiting plan on its day, and gives its events after those that it had', async () => {
    const { world, shop, clock } = await opened();
    const released = new DatabaseSync((await releasedFile('012-desk')).slice('file:'.length));
    const had = released.prepare('select id, type from report_events order by id').all();
    expect(had).toHaveLength(4);
    expect(await newEvents(world)).toMatchObject(had);

    const sent = [];
    for (const day of [13, 14, 15, 16, 17, 18, 21, 22]) {
      await world.skip(seoul(`2027-01-${day} 09:00`) - clock.time);
      for (const { type, data } of await newEvents(world)) sent.push(`${day} ${data.subscription_id} ${type}`);
    }
    expect(sent).toEqual([
      '14 sub_pausing subscription.paused',
      '15 sub_paused subscription.resumed',
      '16 sub_off subscription.paused',
      '18 sub_pausing subscription.resumed',
      '22 sub_ending subscription.ended',
    ]);
    expect(shop.plan('sub_ending').settled).toEqual({ fee: 50_000, refund: 12_000, final: 38_000 });
    expect(textOf(world.posts('D0VIEWER').at(-1))).toContain('월급날 재시도');
  });

  test('takes the buttons of a plan and of two proposals, and the form that it left open', async () => {
    const { world, lead, korean, shop, asReleased, clock } = await opened();
    await lead.click(asReleased('sub_ending'), 'cancel_plan');
    await lead.click(asReleased('sub_proposed'), 'approve');
    await lead.finish();
    await lead.decide('approve', { id: 'req_proposed' });
    await korean.finish();
    expect(shop.change('req_proposed').agreed.fee).toBe(10_000);
    for (const day of [19, 20, 22]) await world.skip(seoul(`2027-01-${day} 09:00`) - clock.time);
    const states = ['sub_form', 'sub_proposed', 'sub_ending'].map((id) => shop.plan(id).state);
    expect(states).toEqual(['terminated', 'terminated', 'active']);
  });
});

test('the entries of 0.2.0 are corrected by new rows, and none is edited', async () => {
  const { world } = await upgraded('005-books', 'sdk');
  await world.synced();
  const released = new DatabaseSync((await releasedFile('005-books')).slice('file:'.length));
  const before = released.prepare('select * from ledger order by id').all();
  released.close();
  const rows = await world.ledger();
  expect(rows.slice(0, before.length)).toMatchObject(before);
  const totalOn = (column, test) => sumOf(rows.filter(test), column);
  const on = (id) => (row) => row.subscription_id === id;
  expect({
    declined: totalOn('first_payment', on('sub_declined')) + totalOn('setup_fee', on('sub_declined')),
    paid: { setupFee: totalOn('setup_fee', on('sub_paid')), rows: rows.filter(on('sub_paid')).length },
    cutShort: totalOn('adjustment', on('sub_cut_short')),
    wiped: totalOn('adjustment', on('sub_wiped')),
    twice: { endings: totalOn('sign', on('sub_twice')), fee: totalOn('fee', on('sub_twice')) },
    filedFree: totalOn('waived', ({ outcome }) => outcome === 'request:req_filed_free'),
    writtenOff: totalOn('written_off', on('sub_owing')),
    uncarded: totalOn('fee', ({ outcome }) => outcome === 'request:req_uncarded'),
  }).toEqual({
    declined: 0,
    paid: { setupFee: 250_000, rows: 1 },
    cutShort: 0,
    wiped: -8000,
    twice: { endings: 1, fee: 0 },
    filedFree: 500_000,
    writtenOff: 29_900,
    uncarded: 50_000,
  });
  await world.restart();
  await world.synced();
  expect(await world.ledger()).toEqual(rows);
});

test('copy-db moves every row, and refuses a target that has any', async () => {
  const from = await releasedFile();
  const world = await startWorld({
    env: { DATABASE_URL: from },
    before: ({ shop }) => shop.addInvoice(shop.plan(shop.ask('termination').planId), { state: 'failed' }),
  });
  await world.poll();
  await world.stop();
  const { db: source } = await storeAt(from);
  const marks = Array.from({ length: 1200 }, (_, index) => ({ name: `filler ${index}`, value: '0' }));
  await source.insertInto('marks').values(marks).execute();
  await source.insertInto('notes').values({ id: 'n', at: 1, author: 'U1', customer_id: 'c', text: '메모' }).execute();
  const accessEvent = { entry: 'e', at: 1, actor: 'U1', place: 'home', action: 'home', what: 'home', customer_id: 'c' };
  await source.insertInto('access_log').values(accessEvent).execute();
  await source.insertInto('account_changes').values({ subscription_id: 's', due_at: 1 }).execute();
  await source.insertInto('shop_missing').values({ kind: 'bills', id: 'b', since: 1, look_at: 2 }).execute();
  const to = await copied(from);
  const { db: target } = await storeAt(to);
  for (const table of TABLE_NAMES) {
    const [before, after] = await Promise.all(
      [source, target].map(async (db) =>
        // The restore marker belongs to one database, and is not moved.
        (await db.selectFrom(table).selectAll().execute())
          .filter(({ name }) => name !== 'witness')
          .map((row) => JSON.stringify(row))
          .sort(),
      ),
    );
    expect(before.length, table).toBeGreaterThan(0);
    expect(after, table).toEqual(before);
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
