import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { always, buttonsOf, isMethod, isWrite, OPS, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const [isPost, isUpdate] = [isMethod('chat.postMessage'), isMethod('chat.update')];
const refusing = (error) => fault.reply({ ok: false, error });
const env = { CHANNEL_ROUTES: 'termination:C0EXITS' };
const DIRECT = ['D0LEAD', 'D0KOREAN', 'D0FINANCE'];

test.each([{ archived: true }, { botIsMember: false }, { readOnly: true }])(
  'when a routed channel turns %j, its open cards and their thread replies move to the ops channel',
  async (change) => {
    const world = await startWorld({ env });
    const [first, second] = [await world.request(), await world.request()];
    Object.assign(world.slack.workspace.channels.get('C0EXITS'), change);
    world.shop.reprice(world.shop.plan(first.planId), 41_000);
    await world.seconds(20);
    expect(world.posts()).toHaveLength(2);
    expect(textOf(world.card(second))).toContain('would not take it in <#C0EXITS>');
    expect(world.thread(world.card(first)).map(textOf)).toEqual([expect.stringContaining('₩50,000 → ₩41,000')]);
    await world.lead.decide('approve', second);
    world.slack.calls.length = 0;
    await world.seconds(20);
    expect(textOf(world.card(second))).toContain('Approved by');
    expect(world.slack.calls.filter(isPost)).toEqual([]);
  },
);

test('cards leave an archived channel even when nothing happens to them', async () => {
  const world = await startWorld({ env });
  const request = await world.request();
  world.slack.workspace.channels.get('C0EXITS').archived = true;
  await world.skip(16 * MINUTE);
  expect(buttonsOf(world.card(request))).toContain('approve');
});

test('cards follow a new SLACK_CHANNEL_ID once the bot has left the old channel', async () => {
  const world = await startWorld();
  const request = await world.request();
  world.slack.workspace.channels.get(OPS).botIsMember = false;
  await world.poll();
  await world.restart({ SLACK_CHANNEL_ID: 'C0EXITS' });
  expect(buttonsOf(world.card(request, 'C0EXITS'))).toContain('approve');
});

test('with the ops channel archived, each approver gets a card that works and stays up to date', async () => {
  const world = await startWorld();
  world.slack.workspace.channels.get(OPS).archived = true;
  const request = await world.request();
  const cards = () => DIRECT.flatMap((channel) => world.cardsOf(request, channel));
  expect(await world.readiness()).toMatchObject({
    ready: true,
    channel: false,
    troubles: { channel: { cause: 'is_archived' } },
  });
  await world.finance.click(world.card(request, 'D0FINANCE'), 'approve');
  await world.finance.finish();
  await world.poll();
  expect(cards().map(textOf)).toEqual(DIRECT.map(() => expect.stringContaining('Approved by <@U0FINANCE>')));
});

test('an approver’s copy that was deleted unnoticed comes back, however often the ops channel is tried', async () => {
  const world = await startWorld({ env: { APPROVERS: 'U0LEAD', REMIND_AFTER_HOURS: 'off' } });
  const { workspace } = world.slack;
  workspace.channels.get(OPS).archived = true;
  const request = await world.request();
  await world.seconds(5);
  workspace.remove(world.card(request, 'D0LEAD'));
  expect(world.card(request, 'D0LEAD')).toBeUndefined();
  for (let minute = 0; minute < 18; minute++) await world.skip(MINUTE);
  expect(buttonsOf(world.card(request, 'D0LEAD'))).toContain('approve');
});

test('with nowhere left to post, readiness fails, the retries back off, and nothing is lost', async () => {
  const world = await startWorld();
  const lift = world.slack.faults.add(isPost, refusing('restricted_action'), always);
  const request = await world.request();
  await world.seconds(300);
  expect(await world.readiness()).toMatchObject({
    ready: false,
    troubles: { posting: { cause: 'restricted_action' } },
  });
  expect(world.slack.calls.filter(isPost).length).toBeLessThan(40);
  lift();
  await world.seconds(130);
  expect([OPS, ...DIRECT].flatMap((channel) => world.cardsOf(request, channel)).length).toBeGreaterThan(0);
  expect(await world.readiness()).toMatchObject({ ready: true });
});

test.each([
  'cannot_reply_to_message',
  'restricted_action_thread_locked',
  'restricted_action_non_threadable_channel',
  'new_error',
])('a reply refused with %s goes to the top level, and names its request', async (error) => {
  const world = await startWorld();
  const request = await world.request();
  world.slack.faults.add((call) => isPost(call) && 'thread_ts' in call.args, refusing(error), always);
  world.bootpay.faults.add(isWrite, fault.reply({ error_code: 'SUBSCRIPTION_DENIED' }, 400));
  await world.lead.decide('approve', request);
  await world.poll();
  expect(world.posts().slice(1)).toMatchObject([
    { notified: ['U0LEAD'], text: expect.stringMatching(/^Sample 1.*refused/) },
  ]);
  expect(textOf(world.posts()[1])).toContain('Sample 1 · Termination request · 프리미엄 플랜');
});

test.each(['cant_update_message', 'edit_window_closed'])(
  'a card refused with %s is posted afresh, when it changes and only then',
  async (error) => {
    const world = await startWorld({ env: { REMIND_AFTER_HOURS: 'off' } });
    const request = await world.request();
    world.slack.faults.add(isUpdate, refusing(error), always);
    await world.skip(HOUR);
    expect(world.posts()).toHaveLength(1);
    await world.lead.decide('reject', request, { reason: 'no' });
    const latest = world.cardsOf(request).at(-1);
    expect(textOf(latest)).toMatch(/Rejected by[\s\S]*out of date/);
    expect(buttonsOf(latest)).toEqual(['details', 'lookup_customer']);
  },
);

test('a card deleted while the desk was down is back at the start; one deleted unnoticed, before its reminder', async () => {
  const world = await startWorld({ env: { REMIND_AFTER_HOURS: '0.1' } });
  const request = await world.request();
  await world.poll();
  world.slack.workspace.remove(world.card(request));
  await world.restart();
  world.slack.workspace.remove(world.cardsOf(request).at(0));
  await world.skip(6 * MINUTE);
  expect(world.posts()).toEqual([world.card(request)]);
  expect(world.thread(world.card(request)).map(textOf)).toEqual([
    expect.stringMatching(/Sample 1[\s\S]*Still waiting/),
  ]);
});

test.each(['account_inactive', 'token_expired'])(
  '%s fails readiness, busy or idle, and the cards come once Slack accepts the token again',
  async (error) => {
    const world = await startWorld();
    world.slack.lockout = error;
    await world.seconds(60);
    expect(await world.readiness()).toMatchObject({
      ready: false,
      slack: false,
      troubles: { posting: { cause: error } },
    });
    const request = await world.request();
    await world.skip(5 * MINUTE);
    world.slack.lockout = undefined;
    await world.skip(MINUTE);
    expect(world.posts().map(textOf)).toEqual([
      textOf(world.card(request)),
      expect.stringContaining('Posting to Slack: working again'),
    ]);
    expect(await world.readiness()).toMatchObject({ ready: true });
  },
);

test.each([
  { times: 1, shown: 'Subscriptions' },
  { times: 3, shown: 'could not show' },
])('after $times failed updates, a loading modal ends by showing $shown', async ({ times, shown }) => {
  const world = await startWorld();
  await world.lead.openHome();
  world.slack.faults.add(isMethod('views.update'), fault.badGateway, times);
  await world.lead.click(world.slack.workspace.homes.get('U0LEAD'), 'search', 'list');
  expect(textOf(world.lead.modal)).toContain(shown);
});

test('an unconfirmed operation is reminded of and escalated, once each', async () => {
  const world = await startWorld({ env: { ESCALATE_TO: 'S0FINANCE', DIGEST: 'off' } });
  world.bootpay.faults.add(isWrite, fault.reset);
  await world.lead.act('terminate', world.shop.addPlan());
  for (const wait of [3 * MINUTE, 4 * HOUR, DAY, DAY]) await world.skip(wait);
  expect(world.thread(world.posts()[0]).map(({ notified }) => notified)).toEqual([
    ['U0LEAD'],
    ['U0LEAD'],
    ['U0FINANCE'],
  ]);
});

test('a reopened request is reminded of again, counting from its reopening', async () => {
  const world = await startWorld({ dialect: 'sdk', env: { REMIND_AFTER_HOURS: '1' } });
  const request = await world.request();
  const reminders = () => world.thread(world.card(request)).filter(({ text }) => text.includes('Still waiting')).length;
  await world.skip(HOUR);
  await world.lead.decide('reject', request, { reason: 'no' });
  await world.skip(10 * MINUTE);
  request.state = 'pending';
  await world.skip(MINUTE);
  expect(reminders()).toBe(1);
  await world.skip(HOUR);
  expect(reminders()).toBe(2);
});

test.each([{ direct: true }, { direct: false }])(
  'cards come back to the ops channel once it is open again (direct messages work: $direct)',
  async ({ direct }) => {
    const world = await startWorld();
    const ops = world.slack.workspace.channels.get(OPS);
    ops.archived = true;
    if (!direct) world.slack.scopes.delete('im:write');
    const requests = [await world.request(), await world.request()];
    await world.seconds(70);
    expect(await world.readiness()).toMatchObject({ ready: direct, channel: false });
    ops.archived = false;
    await world.seconds(130);
    for (const request of requests) expect(world.cardsOf(request), request.id).toHaveLength(1);
    expect(await world.readiness()).toMatchObject({ ready: true, channel: true });
  },
);

test.each(['no_permission', 'update_failed'])(
  'updates that keep answering %s do not keep adding cards, and hide no decision',
  async (error) => {
    const world = await startWorld({ env: { REMIND_AFTER_HOURS: 'off' } });
    const [request] = [await world.request(), await world.request()];
    world.slack.faults.add(isUpdate, refusing(error), always);
    for (const _ of [1, 2, 3, 4]) await world.skip(16 * MINUTE);
    expect(world.posts().length).toBeLessThanOrEqual(4);
    await world.lead.decide('reject', request, { reason: 'no' });
    await world.poll();
    expect(textOf(world.cardsOf(request).at(-1))).toContain('Rejected by');
  },
);

test('a rate limit that never lifts fails readiness', async () => {
  const world = await startWorld();
  world.slack.faults.add(isPost, fault.rateLimited(30), always);
  await world.request();
  await world.seconds(130);
  expect(await world.readiness()).toMatchObject({ ready: false, troubles: { posting: { cause: 'ratelimited' } } });
});
