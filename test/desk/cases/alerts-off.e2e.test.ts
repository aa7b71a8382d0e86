// BILL_ALERTS=false: failed bills are tracked as ever, but nothing about them is posted unasked.

import { expect, test } from 'vitest';
import { countDue } from '../../../src/desk/core/outbox.js';
import { DAY, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { statementOf } from '../../support/accounts.js';
import { always, isMethod, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const OFF = { BILL_ALERTS: 'false' };

async function shopWith(env, before = undefined) {
  const world = await startWorld({ env: { BILL_POLL_SECONDS: '10', DIGEST: 'false', ...env }, before });
  await world.synced();
  async function fail(count = 1) {
    const plans = Array.from({ length: count }, () => world.shop.addPlan());
    const attempts = { count: 1, at: world.clock.time };
    const bills = plans.map((plan) => world.shop.addInvoice(plan, { state: 'failed', attempts }));
    await world.synced();
    return { plan: plans[0], bill: bills[0] };
  }
  const posted = () => world.slack.workspace.messages.filter(({ visibleTo }) => !visibleTo).map(textOf);
  const unsent = () => world.ledger().then(() => countDue(world.store.db));
  return Object.assign(world, { fail, posted, unsent });
}

const withOldFailure = ({ shop, clock }) =>
  shop.addInvoice(shop.addPlan(), {
    state: 'failed',
    dueAt: clock.time - 3 * DAY,
    attempts: { count: 1, at: clock.time - 3 * DAY },
  });

test('no failure is announced, then or once alerts are back on, and the books are the same', async () => {
  const [on, off] = [await shopWith({}, withOldFailure), await shopWith(OFF, withOldFailure)];
  for (const world of [on, off]) {
    await world.fail(6);
    (await world.fail()).bill.state = 'paid';
    await world.synced();
  }
  expect([on.posted().length, off.posted(), await off.unsent()]).toEqual([3, [], 0]);
  expect(await statementOf(off)).toEqual(await statementOf(on));
  expect(textOf(await off.viewer.subs('unpaid'))).toContain('7 in all');
  const before = off.posted().length;
  await off.restart({ BILL_ALERTS: 'true' });
  await off.synced();
  expect(off.posted()).toHaveLength(before);
  await off.fail();
  expect(off.posted()).toHaveLength(before + 1);
});

test('a card still shows the debt', async () => {
  const world = await shopWith(OFF);
  const request = world.shop.ask('termination', (await world.fail()).plan);
  await world.poll();
  expect(textOf(world.card(request))).toMatch(/unpaid.*₩29,900|₩29,900.*unpaid/i);
});

test.each([
  ['viewer', 'you will not be told of changes'],
  ['korean', '미납 알림이 꺼져 있어'],
])('an owner (%s) is promised no news, and gets none', async (name, said) => {
  const world = await shopWith(OFF);
  const { bill } = await world.fail();
  await world[name].click(await world[name].subs('unpaid'), 'take_case');
  expect(textOf(world[name].reply)).toContain(said);
  bill.state = 'paid';
  await world.synced();
  expect([world.posted(), await world.unsent()]).toEqual([[], 0]);
});

test('a follow-up is sent without a link, and goes to the channel once its owner has left', async () => {
  const world = await shopWith(OFF);
  await world.fail();
  await world.viewer.click(await world.viewer.subs('unpaid'), 'add_note');
  await world.viewer.submit({ note: 'Call on payday', follow_up: '2027-01-12' });
  await world.skip(DAY);
  expect(world.posted()).toEqual([expect.stringMatching(/time to follow up[\s\S]*payday/)]);
  expect(world.posted()[0]).not.toContain('Thread');
  await world.restart({ VIEWERS: 'U0INTERN' });
  await world.synced();
  expect(world.posts().map(textOf)).toEqual([expect.stringContaining('follow up on 1 customer with no owner')]);
});

test('an alert that is posted keeps working, and one that is still queued is dropped', async () => {
  const world = await shopWith({});
  const { bill } = await world.fail();
  const [alert] = world.posts();
  world.slack.faults.add(isMethod('chat.postMessage'), fault.rateLimited(60), always);
  await world.fail();
  await world.restart(OFF);
  world.slack.faults.clear();
  await world.viewer.click(alert, 'take_case');
  expect(textOf(alert)).toContain('Owner <@U0VIEWER>');
  bill.state = 'paid';
  await world.skip(10 * MINUTE);
  expect(textOf(alert)).toContain('Paid');
  expect([world.posted().length, await world.unsent()]).toEqual([1, 0]);
});

test('unpaid bills cause no digest, but are counted in one', async () => {
  const world = await shopWith({ ...OFF, DIGEST: 'true', REMIND_AFTER_HOURS: 'off' });
  const morning = (date) => world.skip(Date.parse(`${date}T09:00+09:00`) - world.clock.time).then(world.synced);
  await world.fail();
  await morning('2027-01-12');
  expect(world.posted()).toEqual([]);
  await world.request();
  await morning('2027-01-13');
  const digest = world.posted().find((text) => text.includes('Morning digest'));
  expect(digest).toContain('Unpaid bills');
  expect(digest).not.toContain('No owner');
});
