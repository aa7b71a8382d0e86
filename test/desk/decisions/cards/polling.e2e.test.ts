import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { always, buttonsOf, textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const isList = ({ query }) => 'page' in query;

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test('every pending item gets one card, across clamped pages, an ignored filter, a broken row and restarts', async () => {
    const pending = [];
    const world = await startWorld({
      dialect,
      before({ bootpay, shop }) {
        Object.assign(bootpay.quirks, { maxPageSize: 4, ignoresFilters: true, brokenRows: [null, { status: 0 }, 'x'] });
        for (let index = 0; index < 9; index++) {
          pending.push(shop.ask('termination'), shop.addPlan({ state: 'pending' }));
          shop.reject(shop.ask('buyout'));
        }
      },
    });
    await world.seconds(3);
    await world.restart();
    await world.seconds(20);
    await world.restart();
    await world.poll();
    for (const record of pending) expect(world.cardsOf(record), record.id).toHaveLength(1);
    expect(world.posts()).toHaveLength(pending.length);
  });

  test('a sign-up that is also in the request list gets one card, before and after it is decided', async () => {
    const world = await startWorld({ dialect });
    const signup = world.shop.addPlan({ state: 'pending' });
    world.shop.ask('signup', signup);
    await world.poll();
    await world.lead.decide('approve', signup);
    await world.poll();
    expect(world.posts().map(textOf)).toEqual([expect.stringMatching(/New sign-up[\s\S]*Approved by/)]);
  });

  test('a request gets its card while its sign-up’s approval still waits for a person', async () => {
    const world = await startWorld({ dialect });
    const signup = await world.request('signup');
    world.bootpay.faults.add(({ method }) => method === 'PUT', fault.reset);
    await world.lead.decide('approve', signup);
    await world.skip(10 * MINUTE);
    world.shop.decideSignup(signup, true);
    const buyout = world.shop.ask('buyout', signup);
    await world.skip(MINUTE);
    expect(buttonsOf(world.card(signup))).toContain('resend');
    expect(world.cardsOf(buyout)).toHaveLength(1);
  });

  test('a sign-up that only the request list shows still gets a sign-up’s card', async () => {
    const world = await startWorld({ dialect });
    world.bootpay.faults.add(({ path }) => path === 'order_subscriptions', fault.reply({ count: 0, list: [] }), always);
    world.shop.ask('signup', world.shop.addPlan({ state: 'pending' }));
    await world.seconds(30);
    expect(world.posts().map(textOf)).toEqual([expect.stringMatching(/New sign-up[\s\S]*The customer pays ₩29,900/)]);
  });

  test.each([
    {
      name: 'approved in the console',
      happen: (shop, request) => shop.approve(request),
      shown: '*Approved* · The contract has ended',
    },
    { name: 'rejected in the console', happen: (shop, request) => shop.reject(request, 'no'), shown: '*Rejected*' },
    { name: 'withdrawn', happen: (shop, request) => shop.withdraw(request), shown: '*Withdrawn*' },
  ])('a card follows a request that is $name', async ({ happen, shown }) => {
    const world = await startWorld({ dialect });
    const request = await world.request();
    happen(world.shop, request);
    await world.poll();
    const card = world.card(request);
    expect(textOf(card)).toContain(shown);
    expect(textOf(card)).toContain('Decided outside this desk');
    expect(textOf(card).includes('₩50,000')).toBe(request.state === 'approved');
    await world.viewer.click(card, 'details');
    expect(textOf(world.viewer.modal)).toContain('₩50,000');
    expect(buttonsOf(card)).toEqual(['details', 'lookup_customer']);
    expect(world.thread(card)).toHaveLength(1);
  });

  test('a deleted request’s card closes at the second look, since another request answers', async () => {
    const world = await startWorld({ dialect });
    const [request] = [await world.request(), await world.request()];
    world.shop.changes.delete(request.id);
    await world.poll();
    await world.skip(8 * MINUTE);
    expect(buttonsOf(world.card(request))).toContain('approve');
    await world.skip(2 * MINUTE);
    expect(textOf(world.card(request))).toMatch(/^[^₩]*\*Closed in Bootpay\*[^₩]*$/);
    expect(buttonsOf(world.card(request))).toEqual(['details', 'lookup_customer']);
  });

  test('a card follows a new price, and says so in its thread', async () => {
    const world = await startWorld({ dialect });
    const request = await world.request();
    world.shop.reprice(world.shop.plan(request.planId), 41_000);
    await world.seconds(20);
    expect(textOf(world.card(request))).toContain('₩41,000');
    expect(world.thread(world.card(request)).map(textOf)).toEqual([expect.stringContaining('₩50,000 → ₩41,000')]);
  });

  test('an idle poll costs two Bootpay calls and no Slack call', async () => {
    const world = await startWorld({ dialect });
    await world.lead.decide('reject', await world.request(), { reason: 'no' });
    await world.poll();
    world.bootpay.calls.length = 0;
    world.slack.calls.length = 0;
    await world.seconds(30);
    expect(world.bootpay.calls).toHaveLength(6);
    expect(world.slack.calls).toEqual([]);
  });

  test('when the reads that fill gaps fail, the card has what is known, and is completed later', async () => {
    const world = await startWorld({ dialect });
    const lift = world.bootpay.faults.add((call) => !isList(call), fault.badGateway, always);
    const request = await world.request();
    const card = world.card(request);
    expect(textOf(card)).toContain('Fee unknown');
    expect(textOf(card)).toContain(request.userId);
    lift();
    await world.poll();
    expect(textOf(card)).toMatch(/Sample 1[\s\S]*₩50,000/);
    expect(world.thread(card)).toEqual([]);
  });
});

test.each([
  ['an HTML 502', fault.badGateway],
  ['wrong keys', fault.reply({ error_code: 'ACCESS_TOKEN_INVALID', message: 'no' }, 401)],
  ['a 404 from a proxy', fault.reply({ error: 'Not Found' }, 404)],
  ['a 200 that is not a list', fault.reply({ hello: 'world' })],
  ['empty lists and failing details', fault.reply({ count: 0, list: [] })],
  ['dropped connections', fault.reset],
])('%s closes no card', async (_, effect) => {
  const world = await startWorld();
  const card = world.card(await world.request());
  const before = textOf(card);
  world.bootpay.faults.add(() => true, effect, always);
  await world.seconds(30);
  expect(textOf(card)).toBe(before);
  expect(world.posts()).toHaveLength(1);
});

test('a request that a list merely omits stays open', async () => {
  const world = await startWorld();
  const card = world.card(await world.request());
  world.bootpay.faults.add(isList, fault.reply({ count: 0, list: [] }), always);
  await world.seconds(30);
  expect(buttonsOf(card)).toContain('approve');
});

test('an unknown status is shown raw, offers no action, and can turn pending again', async () => {
  const world = await startWorld();
  const request = await world.request();
  request.rawStatus = 77;
  await world.poll();
  expect(textOf(world.card(request))).toContain('unknown status “77”');
  expect(buttonsOf(world.card(request))).toEqual(['details', 'lookup_customer']);
  request.rawStatus = undefined;
  await world.poll();
  expect(buttonsOf(world.card(request))).toContain('approve');
});

test('status -2 with nothing to explain it is shown as "closed in Bootpay"', async () => {
  const world = await startWorld();
  const request = await world.request();
  request.rawStatus = -2;
  await world.poll();
  expect(textOf(world.card(request))).toContain('Closed in Bootpay');
});

test('a read that lags behind our decision does not reopen the card; a request that really returns does', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const request = await world.request();
  await world.lead.decide('reject', request, { reason: 'no' });
  request.state = 'pending';
  await world.seconds(20);
  expect(buttonsOf(world.card(request))).toEqual(['details', 'lookup_customer']);
  await world.skip(5 * MINUTE);
  expect(buttonsOf(world.card(request))).toContain('approve');
  expect(textOf(world.card(request))).not.toContain('Rejected');
});

test('a steady poll reads the lists and a fixed budget of details, each with its quote', async () => {
  const world = await startWorld({ before: ({ shop }) => Array.from({ length: 120 }, () => shop.ask('termination')) });
  await world.seconds(120);
  world.bootpay.calls.length = 0;
  world.slack.calls.length = 0;
  await world.poll();
  const lists = world.bootpay.calls.filter(isList).length;
  expect(lists, 'list calls').toBe(3 + 1);
  expect(world.bootpay.calls.length - lists, 'detail and quote calls').toBe(10 + 10);
  expect(world.slack.calls).toHaveLength(0);
  // Overlapping polls could read a batch of details twice. That happens only sometimes, so count over many polls.
  await world.seconds(200);
  expect(world.bootpay.calls.filter(({ path }) => /requests\/\w+$/.test(path))).toHaveLength(21 * 10);
});

test('the channel hears once that Bootpay is down, across a restart, and once that it is back', async () => {
  const world = await startWorld();
  const lift = world.bootpay.faults.add(() => true, fault.reply({ error_code: 'ACCESS_TOKEN_INVALID' }, 401), always);
  await world.skip(MINUTE);
  expect(world.posts()).toEqual([]);
  expect(textOf(await world.lead.subs('pending'))).not.toContain('Nothing is waiting');
  await world.skip(5 * MINUTE);
  await world.restart();
  await world.skip(30 * MINUTE);
  expect(world.posts().map(textOf)).toEqual([
    expect.stringMatching(/unable to read Bootpay[\s\S]*refused the API keys/),
  ]);
  lift();
  await world.skip(5 * MINUTE);
  expect(world.posts().map(textOf).slice(1)).toEqual([expect.stringContaining('answering again')]);
  expect(textOf(await world.lead.subs('pending'))).toContain('Nothing is waiting');
});

test('rows that cannot be read are reported once, since they can have no card', async () => {
  const world = await startWorld();
  world.bootpay.quirks.brokenRows = [{ uid: 'req_1', status: 0 }];
  await world.skip(MINUTE);
  await world.skip(5 * MINUTE);
  await world.restart();
  await world.skip(5 * MINUTE);
  expect(world.posts().map(textOf)).toEqual([expect.stringContaining('rows that subsdesk cannot read (1)')]);
});

test('after a restart in an outage, a list still says when Bootpay was last read', async () => {
  const world = await startWorld();
  await world.skip(HOUR);
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.restart();
  await world.skip(MINUTE);
  expect(textOf(await world.lead.subs('pending'))).toContain('2027-01-11 14:00');
});

test('a rejected request of unknown kind does not say that a contract ended, since it may be a sign-up', async () => {
  const world = await startWorld({ dialect: 'sdk' });
  const plan = world.shop.addPlan();
  const request = world.shop.ask('signup', plan);
  await world.poll();
  plan.state = 'pending';
  world.shop.decideSignup(plan, false);
  await world.synced();
  expect(textOf(world.card(request))).toMatch(/unknown kind[\s\S]*Rejected/);
  expect(textOf(world.card(request))).not.toContain('ended');
});

test('a sign-up’s row in the request list gets no card when a stale read shows it as pending', async () => {
  const world = await startWorld();
  const signup = await world.request('signup');
  await world.lead.decide('approve', signup);
  const twin = world.shop.ask('signup', signup, { createdAt: signup.createdAt });
  await world.poll();
  twin.state = 'approved';
  await world.synced();
  expect(world.cardsOf(twin)).toEqual([]);
});
