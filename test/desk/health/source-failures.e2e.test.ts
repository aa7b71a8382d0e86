import { describe, expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../src/domain/time.js';
import { fault } from '../../../src/sandbox/faults.js';
import { always, buttonsOf, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const REQUEST_LISTS = /^order.subscription.requests/;
const at =
  (pattern) =>
  ({ path }) =>
    pattern.test(path);
const notices = (world) =>
  world
    .posts()
    .map(textOf)
    .filter((text) => /^(🔌|✅) [^*]/u.test(text));

describe.each(['docs', 'sdk'])('in the %s dialect', (dialect) => {
  test.each([
    ['404', fault.reply({ status: 404, error: 'Not Found' }, 404)],
    ['API_ROLE_NOT_SUPPORT', fault.reply({ error_code: 'API_ROLE_NOT_SUPPORT' }, 401)],
  ])('when both request lists answer %s, all else works and the channel is told once', async (answer, effect) => {
    const world = await startWorld({
      dialect,
      before: ({ bootpay }) => bootpay.faults.add(at(REQUEST_LISTS), effect, always),
    });
    const { lead, shop } = world;
    const signup = await world.request('signup');
    await lead.decide('approve', signup);
    const plans = [shop.addPlan(), shop.addPlan(), shop.addPlan()];
    await lead.act('pause', plans[0]);
    await lead.act('terminate', plans[1]);
    await lead.act('adjust', plans[2], { direction: 'discount', name: '할인', amount: '1000' });
    expect(signup.state).toBe('active');
    expect(plans[0].state).toBe('paused');
    expect(plans[1].state).toBe('terminated');
    expect(plans[2].items).toHaveLength(1);

    await world.restart();
    await world.skip(HOUR);
    expect(notices(world)).toEqual([
      expect.stringMatching(new RegExp(`Change requests could not be read[\\s\\S]*does not offer.*${answer}`)),
    ]);
    expect(await world.readiness()).toMatchObject({
      ready: true,
      requests: false,
      signups: true,
      troubles: { requests: { missing: true } },
    });
    expect(textOf(await lead.subs('pending'))).toMatch(/^🔌 Change requests could not be read/m);
  });

  test('sign-ups get their cards while the request list is failing from the start', async () => {
    const world = await startWorld({
      dialect,
      before: ({ bootpay }) => bootpay.faults.add(at(REQUEST_LISTS), fault.badGateway, always),
    });
    const signup = await world.request('signup');
    await world.lead.click(world.card(signup), 'approve');
    expect(await world.readiness()).toMatchObject({ ready: false, requests: false, signups: true });
    world.bootpay.faults.clear();
    await world.poll();
    await world.lead.finish();
    expect(signup.state).toBe('active');
  });

  test('a list that ignores `page` is called incomplete', async () => {
    const world = await startWorld({
      dialect,
      before({ bootpay, shop }) {
        bootpay.quirks.ignoresPage = true;
        for (let count = 0; count < 60; count++) shop.ask('pause');
      },
    });
    await world.skip(4 * MINUTE);
    for (const words of ['pending', 'requests pending'])
      expect(textOf(await world.lead.subs(words)), words).toMatch(/at least 50[\s\S]*incomplete/);
    await world.seconds(60);
    expect(notices(world)).toEqual([expect.stringContaining('Change requests: the list is incomplete')]);
  });

  test('a status word that only the pending filter explains is a card that can be decided', async () => {
    const world = await startWorld({ dialect });
    world.bootpay.quirks.words = { 0: 'in_review', pending: 'in_review' };
    for (const [kind, record] of Object.entries({
      buyout: await world.request('buyout'),
      signup: await world.request('signup'),
    })) {
      expect(textOf(world.card(record)), kind).toContain('presumed; Bootpay says “in_review”');
      await world.lead.decide('approve', record, record.kind ? world.atOnce : {});
      expect(textOf(world.card(record)), kind).toContain('Approved by');
    }
  });

  test('under a filter that is ignored, an unknown status word is reported and not guessed at', async () => {
    const world = await startWorld({ dialect });
    Object.assign(world.bootpay.quirks, { ignoresFilters: true, words: { 0: 'in_review', pending: 'in_review' } });
    await world.request('buyout');
    await world.skip(4 * MINUTE);
    expect(world.posts().map(textOf)).toEqual([expect.stringContaining('rows that subsdesk cannot read (1)')]);
  });

  test('sign-ups that cannot be understood are reported even while the other list is down', async () => {
    const world = await startWorld({ dialect });
    Object.assign(world.bootpay.quirks, { ignoresFilters: true, words: { 0: 'in_review', pending: 'in_review' } });
    world.bootpay.faults.add(({ path }) => path.includes('requests'), fault.badGateway, always);
    await world.request('signup');
    await world.skip(4 * MINUTE);
    expect(world.posts().map(textOf)).toContainEqual(expect.stringContaining('rows that subsdesk cannot read (1)'));
  });

  test('unreadable bills are reported when the two lists went down one after the other', async () => {
    const world = await startWorld({ dialect });
    world.bootpay.faults.add(({ path }) => path.includes('requests'), fault.badGateway, always);
    for (let round = 0; round < 2; round++) await world.skip(5 * MINUTE);
    world.bootpay.faults.add(() => true, fault.badGateway, always);
    for (let round = 0; round < 2; round++) await world.skip(5 * MINUTE);
    expect(notices(world)).toContainEqual(expect.stringContaining('Bills could not be read'));
  });

  test('a failed bill under an unknown word is alerted and listed, with that word', async () => {
    const world = await startWorld({ dialect, env: { BILL_POLL_SECONDS: '10' } });
    world.bootpay.quirks.words = { '-1': 'bill_error', bill_failed: 'bill_error', failed: 'bill_error' };
    const bill = world.shop.addInvoice(world.shop.addPlan(), { state: 'failed' });
    await world.poll();
    expect(world.posts().map(textOf)).toEqual([expect.stringMatching(/🔴.*bill_error/u)]);
    expect(textOf(await world.lead.subs('bills failed'))).toMatch(/1 in all[\s\S]*bill_error/);
    bill.state = 'paid';
    await world.poll();
    expect(textOf(world.posts()[0])).toContain('✅');
  });

  test.each([
    { word: 'first_payment_error', name: 'first payment failed' },
    { word: 'cancel_request', name: 'cancellation requested' },
    { word: 'hibernating', name: 'hibernating' },
  ])('a subscription with status $word is shown as $name, and can be terminated', async ({ word, name }) => {
    const world = await startWorld({ dialect });
    world.bootpay.quirks.words = { 1: word, active: word, subscribing: word };
    const plan = world.shop.addPlan();
    expect(textOf(await world.lead.subs(`show ${plan.id}`))).toContain(name);
    await world.lead.act('terminate', plan);
    expect(plan.state).toBe('terminated');
  });

  test('another project’s keys or id are refused, and new keys for the same one are not', async () => {
    const world = await startWorld({ dialect });
    const request = await world.request();
    await world.stop();
    await expect(world.startReplica({ BOOTPAY_PROJECT_ID: 'other' })).rejects.toThrow(
      /belongs to Bootpay project .* DATABASE_URL/,
    );
    world.bootpay.quirks.projectId = 'other';
    await expect(world.startReplica()).rejects.toThrow('are for project other');
    world.bootpay.quirks.projectId = undefined;
    world.bootpay.keys = { BOOTPAY_CLIENT_KEY: 'renewed', BOOTPAY_SECRET_KEY: 'renewed-too' };
    await world.startReplica(world.bootpay.keys);
    await world.lead.decide('approve', request);
    expect(world.posts().map(textOf)).toEqual([expect.stringContaining('Approved by')]);
  });
});

test.each([
  { source: 'bills', path: /^order_subscription_bills/, name: 'Bills' },
  { source: 'signups', path: /^order_subscriptions$/, name: 'Sign-ups' },
  { source: 'customers', path: /^users/, name: 'Customers' },
  { source: 'quote', path: /calculate/, name: 'Termination quotes' },
])(
  'when only $source keeps failing, cards still come, and the channel hears once of the failure and once of the recovery',
  async ({ source, path, name }) => {
    const world = await startWorld({ dialect: 'sdk' });
    const lift = world.bootpay.faults.add(at(path), fault.badGateway, always);
    const request = await world.request();
    expect(buttonsOf(world.card(request))).toContain('approve');
    world.shop.withdraw(request);
    for (const _ of [1, 2, 3]) await world.skip(5 * MINUTE);
    expect(await world.readiness()).toMatchObject({
      [source]: false,
      requests: true,
      troubles: { [source]: { cause: 'server' } },
    });
    await world.lead.openHome();
    expect(textOf(world.slack.workspace.homes.get('U0LEAD'))).toContain(`${name} could not be read`);
    lift();
    await world.skip(MINUTE);
    expect(notices(world)).toEqual([
      expect.stringContaining(`${name} could not be read`),
      expect.stringContaining(`${name}: working again`),
    ]);
  },
);

test('what could not be read is never a 0, in the stats, on Home or in the digest', async () => {
  const world = await startWorld();
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.skip(10 * MINUTE);
  await world.skip(20 * HOUR);
  await world.lead.openHome();
  const digest = world.posts().find((post) => post.text === 'Morning digest');
  expect(textOf(await world.viewer.subs('stats all'))).toMatch(
    /Intake: \*could not be read[\s\S]*failures: \*could not be read/,
  );
  expect(textOf(digest)).toMatch(/decision: \*could not be read[\s\S]*Unpaid bills: \*could not be read/);
  expect(textOf(world.slack.workspace.homes.get('U0LEAD'))).toMatch(
    /Waiting now\*\ncould not be read[\s\S]*Failed bills\*\ncould not be read/,
  );
});

test('counters that disagree, and a last page with no list, lose no card', async () => {
  const world = await startWorld();
  const recounted = async (proceed) => {
    const { list } = JSON.parse((await proceed()).body);
    return fault.reply({ count: 1, total: 57, list: list.length > 0 ? list : undefined })();
  };
  const request = world.shop.ask('termination');
  world.bootpay.faults.add(at(/requests$/), recounted, always);
  await world.poll();
  expect(world.cardsOf(request)).toHaveLength(1);
  expect(await world.readiness()).toMatchObject({ requests: true });
});

test.each([
  { name: 'in seconds', status: 429, header: () => '60' },
  { name: 'in seconds', status: 503, header: () => '60' },
  { name: 'as a date', status: 429, header: (now) => new Date(now + MINUTE).toUTCString() },
])(
  'after a $status with Retry-After $name, that list is not asked again until then, and the others are',
  async ({ status, header }) => {
    const world = await startWorld();
    const { bootpay, clock } = world;
    bootpay.calls.length = 0;
    const headers = { 'retry-after': header(clock.time), date: new Date(clock.time).toUTCString() };
    bootpay.faults.add(at(REQUEST_LISTS), async () => ({ status, body: '', headers }));
    await world.seconds(60);
    expect(bootpay.calls.filter(at(REQUEST_LISTS))).toHaveLength(1);
    expect(bootpay.calls).toHaveLength(7);
    await world.poll();
    expect(await world.readiness()).toMatchObject({ requests: true });
  },
);

test('Slack’s Retry-After on a group list is waited out too', async () => {
  const world = await startWorld();
  const isGroupList = ({ method }) => method === 'usergroups.users.list';
  world.slack.faults.add(isGroupList, fault.rateLimited(60));
  for (let tries = 0; tries < 6; tries++) {
    await world.finance.subs('pending');
    expect(world.slack.calls.filter(isGroupList), `try ${tries + 1}`).toHaveLength(1);
    await world.poll();
  }
  expect(textOf(await world.finance.subs('pending'))).toContain('Nothing is waiting');
});

test('another project that is only found out after the start stops all reading and sending', async () => {
  const world = await startWorld();
  const request = await world.request();
  world.bootpay.quirks.projectId = 'other';
  world.shop.changes.clear();
  const lift = world.bootpay.faults.add(() => true, fault.reset, always);
  await world.restart();
  lift();
  await world.skip(4 * MINUTE);
  expect(buttonsOf(world.card(request))).toContain('approve');
  expect(notices(world)).toEqual([expect.stringContaining('another Bootpay project')]);
  world.shop.changes.set(request.id, request);
  await world.lead.decide('reject', request, { reason: 'no' });
  expect(world.bootpay.writes).toEqual([]);
});

test('requests that all turn "not found" are an incident, and close only once another request answers', async () => {
  const world = await startWorld({
    before({ bootpay }) {
      bootpay.quirks.missing = /^projects/;
    },
  });
  const requests = [await world.request(), await world.request(), await world.request()];
  world.shop.changes.clear();
  await world.poll();
  for (const minutes of [10, 4]) await world.skip(minutes * MINUTE);
  const open = () => requests.filter((request) => buttonsOf(world.card(request)).includes('approve'));
  expect(open()).toHaveLength(3);
  expect(notices(world)).toEqual([expect.stringContaining('cannot find records that it had before')]);
  await world.request();
  await world.skip(MINUTE);
  expect(open()).toEqual([]);
});

test('an incident that gets worse is announced again', async () => {
  const world = await startWorld({
    before: ({ bootpay }) => Object.assign(bootpay.quirks, { missing: REQUEST_LISTS }),
  });
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  for (const _ of [1, 2, 3]) await world.skip(4 * MINUTE);
  expect(notices(world)).toEqual([
    expect.stringContaining('does not offer'),
    expect.stringContaining('unable to read Bootpay'),
  ]);
});

test('a list that waiting cards came from is not called missing after a restart', async () => {
  const world = await startWorld();
  await world.request();
  world.bootpay.quirks.missing = REQUEST_LISTS;
  await world.restart();
  await world.skip(MINUTE);
  expect(await world.readiness()).toMatchObject({ ready: false, requests: false });
});

test('a mistyped project id can be taken out again', async () => {
  const world = await startWorld({ env: { BOOTPAY_PROJECT_ID: 'typo' } });
  await world.restart({ BOOTPAY_PROJECT_ID: '' });
  await world.stop();
  await expect(world.startReplica()).rejects.toThrow('belongs to Bootpay project sandbox_project');
});
