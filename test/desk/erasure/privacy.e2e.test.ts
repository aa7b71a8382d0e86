import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { DAY, HOUR } from '../../../src/domain/time.js';
import { TABLE_NAMES } from '../../../src/store/copy-database.js';
import { ENGINE } from '../../support/database.js';
import { OPS, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const inChannels = ({ slack }) =>
  JSON.stringify(slack.workspace.messages.filter(({ visibleTo }) => !visibleTo).map((one) => [one.text, textOf(one)]));

test('a phone number is masked before a reason is clipped or escaped', async () => {
  const world = await startWorld();
  await world.request('termination', { reason: `${'가'.repeat(288)}&010-7777-5678 끝` });
  expect(inChannels(world)).not.toContain('7777');
});

test('a dry run shows its call without the address, the internal comment or a phone number', async () => {
  const world = await startWorld({ env: { DRY_RUN: 'true' } });
  const details = {
    new_user_id: world.shop.addShopper().id,
    new_user_address: '남원시 광한루',
    new_user_phone: '010-7777-1234',
  };
  await world.lead.act('transfer', world.shop.addPlan(), {
    ...details,
    reason: '연락처\n01077775678',
    comment: '내부 메모',
  });
  await world.lead.decide('approve', await world.request(), { comment: '내부 메모' });
  expect(inChannels(world)).toMatch(/new_user_address.*admin_comment\W+••• \[Slack: lead/);
  expect(inChannels(world)).not.toMatch(/광한루|7777|내부 메모/);
});

test('erasure takes a name out of every message: cards, replies and overdue summaries', async () => {
  const world = await startWorld({ env: { ERASE_AFTER_DAYS: '30', DIGEST: 'off' } });
  const userId = world.shop.addShopper({ name: '홍길동' }).id;
  const requests = [1, 2, 3].map(() => world.shop.ask('buyout', world.shop.addPlan({ userId })));
  await world.poll();
  await world.skip(4 * HOUR);
  for (const request of requests) world.shop.withdraw(request);
  await world.poll();
  await world.intern.deleteMessage(world.card(requests[0]));
  const { messages } = world.slack.workspace;
  expect(messages.filter((message) => textOf(message).includes('홍길동'))).toHaveLength(6);
  await world.skip(30 * DAY);
  expect(messages).toHaveLength(6);
  expect(inChannels(world)).not.toContain('홍길동');
});

test.each([
  [
    'is shared outside the company',
    (world) => Object.assign(world.slack.workspace.channels.get(OPS), { sharedOutside: true }),
  ],
  ['the desk cannot inspect', (world) => world.slack.scopes.delete('channels:read')],
])('sharing into a channel that %s asks first', async (_, arrange) => {
  const world = await startWorld();
  arrange(world);
  await world.lead.click(await world.lead.subs(`show ${world.shop.addPlan().id}`), 'share');
  expect(world.posts()).toEqual([]);
  expect(textOf(world.lead.reply)).toContain('outside your company');
  for (const _tap of [1, 2]) await world.lead.click(world.lead.reply, 'share_anyway');
  expect(world.posts().map(textOf)).toEqual([expect.stringContaining('Sample 1')]);
});

test('a shared search does not repeat the phone number or email that was typed, or a part of one', async () => {
  const world = await startWorld();
  const { shop, viewer } = world;
  for (const name of ['홍길동', '홍길순']) {
    shop.addPlan({ userId: shop.addShopper({ name, email: 'family@example.com', phone: '01077775678' }).id });
    shop.addPlan({ userId: shop.addShopper({ name, email: 'abroad@example.com', phone: '+14157777012' }).id });
  }
  await world.synced();
  for (const [typed, heading] of [
    ['010-7777-5678', '••••-5678'],
    ['customer 01077775678', '••••-5678'],
    ['customer ０１０ ７７７７ ５６７８', '••••-5678'],
    ['customer 7777-5678', '••••-5678'],
    ['customer +1 415 777 7012', '••••-7012'],
    ['family@example.com', 'f•••@example.com'],
    ['customer family@example', 'f•••@example'],
    ['customer family', 'f•••'],
    ['customer 홍길동', '홍길동'],
  ]) {
    await viewer.click(await viewer.subs(typed), 'share');
    const copy = world.posts().at(-1);
    expect(copy.text, typed).toContain(`“${heading}”`);
    expect(`${copy.text} ${textOf(copy)}`, typed).not.toMatch(/7777|７|415|family/);
  }
  // One match is shared under the customer's name.
  shop.addPlan({ userId: shop.addShopper({ name: '성춘향', phone: '01077771111' }).id });
  await world.synced();
  for (const typed of ['010-7777-1111', 'list 010-7777-1111']) {
    await viewer.click(await viewer.subs(typed), 'share');
    const copy = world.posts().at(-1);
    expect(textOf(copy), typed).toContain('성춘향');
    expect(`${copy.text} ${textOf(copy)}`, typed).not.toContain('7777');
  }
  expect(JSON.stringify(await viewer.subs('010-7777-0000'))).not.toContain('"share"');
  expect(textOf(await viewer.subs('010-7777-5678'))).toContain('“010-7777-5678”');
});

test('a double tap on Share shares once, even if each tap reaches another replica; a later tap shares again', async () => {
  const world = await startWorld();
  if (ENGINE === 'postgres') await world.startReplica();
  const reply = await world.lead.subs(`show ${world.shop.addPlan().id}`);
  await Promise.all([world.lead.click(reply, 'share'), world.lead.click(reply, 'share')]);
  await world.lead.click(reply, 'share');
  expect(world.posts()).toHaveLength(1);
  await world.skip(0);
  await world.lead.click(reply, 'share');
  expect(world.posts()).toHaveLength(2);
});

test('personal details are erased from closed items, in the database and in Slack; ids, amounts and deciders stay', async () => {
  const world = await startWorld({ dialect: 'sdk', env: { ERASE_AFTER_DAYS: '30', BILL_POLL_SECONDS: '10' } });
  const { lead, shop } = world;
  const userId = shop.addShopper({ name: '홍길동', email: 'gildong@example.com', phone: '01000004321' }).id;
  const closed = await world.request('termination', { reason: '허리 수술' }, { userId });
  const open = await world.request('buyout');
  const plan = shop.addPlan({ userId });
  const bill = shop.addInvoice(plan, { state: 'failed' });
  await lead.decide('approve', closed, { fee: '100' });
  await lead.subs(`transfer ${plan.id}`);
  await lead.finish({ new_user_id: shop.addShopper().id, new_user_address: '남원시 광한루' });
  await world.poll();
  bill.state = 'paid';
  shop.withdraw([...shop.changes.values()].at(-1));
  shop.terminate(plan);
  await world.poll();

  const everything = async () => {
    await world.audit();
    const tables = await Promise.all(
      TABLE_NAMES.map((table) => world.store.db.selectFrom(table).selectAll().execute()),
    );
    const files =
      ENGINE === 'sqlite'
        ? ['', '-wal'].map((suffix) => readFileSync(`${world.databaseUrl.slice('file:'.length)}${suffix}`, 'utf8'))
        : [];
    return JSON.stringify([tables, world.posts(), files]);
  };
  const personal = /홍길동|gildong|01000004321|허리 수술|광한루/;
  await world.skip(29 * DAY);
  expect(await everything()).toMatch(personal);
  await world.skip(DAY);
  await world.poll();
  expect(await everything()).not.toMatch(personal);
  expect(textOf(world.card(closed))).toMatch(
    new RegExp(`${userId} \\(erased\\)[\\s\\S]*₩50,000 → ₩100[\\s\\S]*Approved by <@U0LEAD>`),
  );
  expect(textOf(world.card(open))).toContain('Sample 2');
  expect((await world.audit())[2]).toMatchObject({
    requestId: closed.id,
    actor: 'U0LEAD',
    amountAfter: 100,
    customer: undefined,
  });
});
