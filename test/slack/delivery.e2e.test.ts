import { expect, test } from 'vitest';
import { fault } from '../../src/sandbox/faults.js';
import { sampleWorld } from '../support/sample-world.js';
import { always, buttonsOf, isMethod, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const isPost = isMethod('chat.postMessage');

test.each([
  ['stores the card and drops the reply', fault.lostReply],
  ['drops the post', fault.reset],
  [
    'stores the card and reports an internal error',
    async (proceed) => (await proceed()) && fault.reply({ ok: false, error: 'internal_error' })(proceed),
  ],
  ['answers 429', fault.rateLimited(3)],
])('a request gets one up-to-date card when Slack %s', async (_, effect) => {
  const world = await startWorld();
  world.slack.faults.add(isPost, effect);
  const request = await world.request();
  await world.restart();
  await world.poll();
  expect(world.posts()).toHaveLength(1);
  await world.lead.decide('approve', request);
  expect(world.bootpay.writes).toHaveLength(1);
  expect(textOf(world.card(request))).toContain('Approved by');
});

test('a lost reply is recognised even when Slack dropped the metadata, and in a thread', async () => {
  const world = await startWorld();
  const request = await world.request();
  world.slack.faults.add(isPost, async (proceed) => {
    await proceed();
    world.slack.workspace.messages.at(-1).metadata = undefined;
    return 'reset';
  });
  world.shop.withdraw(request);
  await world.seconds(30);
  expect(world.thread(world.card(request))).toHaveLength(1);
});

test('an unclear post is not repeated while the channel cannot be searched', async () => {
  const world = await startWorld();
  world.slack.faults.add(isPost, fault.lostReply);
  world.slack.faults.add(isMethod('conversations.history'), fault.badGateway, always);
  await world.request();
  await world.seconds(180);
  expect(world.posts()).toHaveLength(1);
});

test('a failed update is repeated until the card is up to date', async () => {
  const world = await startWorld();
  const request = await world.request();
  world.slack.faults.add(isMethod('chat.update'), fault.badGateway, 3);
  await world.lead.decide('approve', request);
  await world.seconds(20);
  expect(textOf(world.card(request))).toContain('Approved by');
});

test('a deleted card comes back while its request is open, and not after', async () => {
  const world = await startWorld();
  const request = await world.request();
  await world.intern.deleteMessage(world.card(request));
  expect(world.cardsOf(request)).toHaveLength(1);

  world.slack.workspace.remove(world.card(request));
  world.shop.reprice(world.shop.plan(request.planId), 1000);
  await world.poll();
  await world.lead.decide('reject', request, { reason: 'no' });
  await world.intern.deleteMessage(world.card(request));
  await world.poll();
  expect(world.cardsOf(request)).toEqual([]);
});

test('hostile customer text gives an ordinary card that notifies nobody and leaks no contact', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const userId = world.shop.addShopper({ name: '<!channel> @here <@U0LEAD> &', email: 'secret@example.com' }).id;
  const reason = `Call 010-0000-9876 or secret@example.com\u0000 @everyone <!here> ${'가<&>'.repeat(2500)}`;
  const request = await world.request('termination', { reason }, { userId, product: `*${'<&'.repeat(500)}` });
  const card = world.card(request);
  expect(card.notified).toEqual([]);
  expect(buttonsOf(card)).toEqual(['approve', 'reject', 'details', 'lookup_customer']);
  expect(textOf(card)).toContain('010-••••-9876 or s•••@example.com');
  expect(textOf(card).length).toBeLessThan(1500);
  await world.lead.click(card, 'details');
  await world.lead.decide('reject', request, { reason: '<!channel> 가'.repeat(80) });
  expect(textOf(card)).toContain('*Rejected*');
  expect(JSON.stringify(world.logs)).not.toMatch(/secret@|9876|sandbox-secret-key|xoxb/);
});

test('a card that Slack finds too large is sent again in a form that still works', async () => {
  const world = await startWorld();
  world.slack.faults.add(isPost, fault.reply({ ok: false, error: 'msg_blocks_too_long' }));
  const card = world.card(await world.request());
  expect(textOf(card)).toContain('would not show this message in full');
  expect(buttonsOf(card)).toContain('approve');
});

test('during a backlog at Slack’s limits, arrivals and decisions go first and nothing is lost', async () => {
  const backlog = [];
  const world = await startWorld({
    before({ shop, slack, clock }) {
      slack.enforcesRateLimits = true;
      for (let index = 0; index < 60; index++)
        backlog.push(shop.ask('buyout', undefined, { createdAt: clock.time - 1000 * (60 - index) }));
    },
  });
  const arrival = await world.request();
  await world.seconds(1);
  expect(world.card(arrival)).toBeDefined();
  await world.lead.decide('approve', backlog[0]);
  expect(textOf(world.card(backlog[0]))).toContain('Approved by');
  expect(world.posts().length).toBeLessThan(20);
  await world.seconds(50);
  expect(world.posts()).toHaveLength(61);
  expect(world.slack.calls.filter(isPost)).toHaveLength(61);
});

test('kinds go to their own channels, and to the ops channel when the bot is not in theirs', async () => {
  const world = await startWorld({ env: { CHANNEL_ROUTES: 'termination:C0EXITS,buyout:C0MISSING' } });
  const [exit, buyout, signup] = [await world.request(), await world.request('buyout'), await world.request('signup')];
  world.shop.withdraw(exit);
  await world.poll();
  expect(world.thread(world.card(exit, 'C0EXITS'))).toHaveLength(1);
  expect(world.posts()).toEqual([world.card(buyout), world.card(signup)]);
});

test('a private reply that Slack refuses is sent again shorter, and Slack’s error is logged', async () => {
  const world = await sampleWorld();
  const whole = await world.viewer.subs('홍길동');
  world.slack.faults.add(isMethod('respond'), fault.reply({ ok: false, error: 'msg_blocks_too_long' }, 400));
  const reply = await world.viewer.subs('홍길동');
  expect(reply.blocks.length).toBeLessThan(whole.blocks.length);
  expect(textOf(reply)).toMatch(/홍길동[\s\S]*would not take the whole reply/);
  expect(world.logs).toContainEqual(expect.objectContaining({ level: 'warn', error: 'msg_blocks_too_long' }));
});
