import { describe, expect, test } from 'vitest';
import { fault } from '../../src/sandbox/faults.js';
import { PROJECT_ID } from '../../src/sandbox/local-bootpay/shapes.js';
import { clientOf, localBootpay } from '../support/bootpay.js';
import { ManualClock } from '../support/clock.js';
import { always } from '../support/stage.js';

const failureOf = (call) =>
  call.then(
    () => undefined,
    (error) => error.failure.kind,
  );
const on = (prefix) => (call) => call.path.startsWith(prefix);

describe('detecting the dialect', () => {
  test.each(['docs', 'sdk'])('detects %s without a write, and remembers it', async (dialect) => {
    const server = await localBootpay(dialect);
    const client = clientOf(server);
    expect(await client.dialect()).toBe(dialect);
    const calls = server.calls.length;
    await client.dialect();
    expect(server.calls).toHaveLength(calls);
    expect(server.writes).toEqual([]);
  });

  test.each([
    ['a 502', fault.badGateway],
    ['a connection reset', fault.reset],
    ['a 429', fault.rateLimited(1)],
  ])('picks no dialect after %s, and tries again later', async (_, effect) => {
    const server = await localBootpay('docs');
    const clock = new ManualClock();
    const client = clientOf(server, { clock });
    const lift = server.faults.add(on('order-subscription-requests'), effect, always);
    await expect(client.connection()).rejects.toThrow('Bootpay');
    lift();
    clock.time += 1000;
    expect(await client.connection()).toEqual({ dialect: 'docs' });
  });

  test('takes the project id from a subscription when projects/me is missing, and never runs sdk without one', async () => {
    const server = await localBootpay('sdk');
    server.faults.add(on('projects'), fault.reply({}, 404), always);
    for (const dialect of ['auto', 'sdk'])
      expect(await failureOf(clientOf(server, { dialect }).requests({})), dialect).toBe('no_project');
    expect(server.calls.filter(on('order-subscription-requests'))).toEqual([]);
    server.shop.addPlan();
    expect(await clientOf(server).connection()).toEqual({ dialect: 'sdk', projectId: PROJECT_ID });
  });

  test.each([
    { label: 'docs reads again as a user', dialect: 'docs', failure: undefined },
    { label: 'sdk fails', dialect: 'sdk', failure: 'role' },
  ])('when Bootpay refuses the supervisor role on reads, $label', async ({ dialect, failure }) => {
    const server = await localBootpay(dialect);
    server.faults.add(
      ({ role }) => role === 'supervisor',
      fault.reply({ error_code: 'API_ROLE_NOT_SUPPORT' }, 401),
      always,
    );
    expect(await failureOf(clientOf(server, { dialect }).requests({}))).toBe(failure);
  });

  test('reports wrong keys as wrong keys', async () => {
    expect(await failureOf(clientOf(await localBootpay('sdk'), { secretKey: 'wrong' }).connection())).toBe('keys');
  });
});

test('a read is tried three times at most, and a write once', async () => {
  const server = await localBootpay('docs');
  const client = clientOf(server, { dialect: 'docs' });
  server.faults.add(() => true, fault.badGateway, always);
  expect(await failureOf(client.subscription('sub_1'))).toBe('server');
  expect((await client.write({ method: 'PUT', path: 'x', role: 'user' }, 'key')).outcome).toBe('unknown');
  expect(server.calls.map(({ method }) => method)).toEqual(['GET', 'GET', 'GET', 'PUT']);
});

test.each([
  { answer: 'a 429', effect: fault.rateLimited(1), outcome: 'not_sent' },
  { answer: 'a 442', effect: fault.reply({ error_code: 'NO' }, 442), outcome: 'refused' },
  {
    answer: 'a 200 that holds an error',
    effect: fault.reply({ status: 400, code: 3700, message: 'no', data: null }),
    outcome: 'refused',
  },
  { answer: 'a 500 with a code', effect: fault.reply({ error_code: 'SERVER_ERROR' }, 500), outcome: 'unknown' },
  { answer: 'a 200 that is not JSON', effect: async () => ({ status: 200, body: 'OK' }), outcome: 'unknown' },
  {
    answer: 'a redirect',
    effect: async () => ({ status: 307, body: '', headers: { location: '/v1/elsewhere' } }),
    outcome: 'unknown',
  },
  { answer: 'a reset', effect: fault.reset, outcome: 'unknown' },
])('a write answered by $answer is $outcome', async ({ effect, outcome }) => {
  const server = await localBootpay('docs');
  server.faults.add(() => true, effect);
  expect((await clientOf(server).write({ method: 'POST', path: 'x', role: 'user', body: {} }, 'key')).outcome).toBe(
    outcome,
  );
  expect(server.calls).toHaveLength(1);
});

test('a write to a closed port counts as not sent', async () => {
  const server = await localBootpay('docs');
  await server.stop();
  expect((await clientOf(server).write({ method: 'POST', path: 'x', role: 'user' }, 'key')).outcome).toBe('not_sent');
});

test.each([
  ['{items, total}', { body: { items: [{ id: 'a' }], total: 1 }, ids: ['a'], complete: true }],
  ['a data wrapper', { body: { data: { list: [{ id: 'a' }], count: 1 } }, ids: ['a'], complete: true }],
  ['counters with no list', { body: { count: 0, total: 7, sum_active: 7 }, ids: [], complete: true }],
  ['no count, and a page that never changes', { body: { list: [{ id: 'a' }] }, ids: ['a'], complete: true }],
  ['a count that the pages never reach', { body: { list: [{ id: 'a' }], count: 9 }, ids: ['a'], complete: false }],
])('a list reply with %s is read', async (_, { body, ids, complete }) => {
  const server = await localBootpay('docs');
  server.faults.add(() => true, fault.reply(body), always);
  const listing = await clientOf(server, { dialect: 'docs' }).subscriptions({});
  expect(listing.rows.map(({ id }) => id)).toEqual(ids);
  expect(listing.complete).toBe(complete);
});
