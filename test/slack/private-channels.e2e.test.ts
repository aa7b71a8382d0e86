import { expect, test } from 'vitest';
import { DAY, HOUR } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { json } from '../../src/sandbox/wire.js';
import { always, buttonsOf, isMethod, OPS, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

/** More people than fit on one page of `conversations.members`. */
const CROWD = Array.from({ length: 450 }, (_, index) => `U0CROWD${index}`);

const withPrivateOps = (members, { env, dialect } = {}) =>
  startWorld({
    dialect,
    env: { DIGEST: 'off', ...env },
    before: ({ slack }) =>
      Object.assign(slack.workspace.channels.get(OPS), { private: true, members: [...CROWD, ...members] }),
  });

test.each(['docs', 'sdk'])('an escalation reaches someone outside a private channel, once (%s)', async (dialect) => {
  const world = await withPrivateOps(['U0LEAD', 'U0KOREAN', 'U0FINANCE'], {
    dialect,
    env: { ESCALATE_TO: 'U0VIEWER' },
  });
  const card = world.card(
    await world.request('termination', {}, { userId: world.shop.addShopper({ name: '허생' }).id }),
  );
  await world.skip(4.5 * HOUR);
  world.slack.faults.add(({ method, args }) => method === 'chat.postMessage' && args.channel === OPS, fault.reset);
  await world.skip(DAY);
  await world.restart();
  await world.skip(HOUR);
  const [reminder, escalation] = world.thread(card);
  expect(reminder.notified).toEqual(['U0LEAD', 'U0KOREAN', 'U0FINANCE']);
  expect(textOf(escalation)).not.toContain('U0VIEWER');
  expect(textOf(escalation)).toContain('Sent by direct message to one person who is not in this channel.');
  expect(world.posts('D0VIEWER').map(textOf)).toEqual([
    expect.stringMatching(/허생[\s\S]*🚨.*<@U0VIEWER>[\s\S]*you are not in the private channel/),
  ]);
});

test('a second approver outside the channel approves from the direct message, which then says so', async () => {
  const world = await withPrivateOps(['U0LEAD', 'U0KOREAN'], { env: { SECOND_APPROVAL_ABOVE: '1000' } });
  const request = await world.termination(50_000, 0);
  await world.lead.decide('approve', request, world.atOnce);
  await world.poll();
  expect(world.thread(world.card(request))[0].notified).toEqual(['U0KOREAN']);
  const [copy] = world.posts('D0FINANCE');
  await world.finance.click(copy, buttonsOf(copy)[0]);
  await world.finance.finish();
  await world.poll();
  expect(world.bootpay.writes).toHaveLength(1);
  expect(buttonsOf(copy)).toEqual([]);
});

test('if Slack will not list the members, the message goes with every mention', async () => {
  const world = await withPrivateOps(['U0LEAD']);
  world.slack.faults.add(
    isMethod('conversations.members'),
    () => json({ ok: false, error: 'fetch_members_failed' }),
    always,
  );
  const card = world.card(await world.request());
  await world.skip(4.5 * HOUR);
  expect(textOf(world.thread(card)[0])).toContain('<@U0LEAD> <@U0KOREAN> <@U0FINANCE>');
  expect(world.thread(card)[0].notified).toEqual(['U0LEAD']);
});
