import { expect, test } from 'vitest';
import { MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { always } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const TOKEN = 'a-long-webhook-token';
const env = { WEBHOOK_TOKEN: TOKEN, POLL_SECONDS: '3600' };
const hook = (world, token = TOKEN, init = {}) =>
  fetch(world.url(`/bootpay/webhook/${token}`), { method: 'POST', body: '{not json', ...init });

test('a webhook brings the card up with no time passing, whatever its body', async () => {
  const world = await startWorld({ env });
  const request = world.shop.ask('termination');
  const response = await hook(world);
  expect(response.status).toBe(200);
  expect(await response.text()).toBe('{"success":true}');
  await world.settle();
  expect(world.card(request)).toBeDefined();
});

test('a wrong token, a GET or an oversized body starts nothing, and the token stays out of the logs', async () => {
  const world = await startWorld({ env });
  world.bootpay.calls.length = 0;
  const big = Buffer.alloc(1024 * 1024 + 1);
  const responses = {
    wrongToken: await hook(world, `${TOKEN}x`),
    noToken: await hook(world, ''),
    get: await hook(world, TOKEN, { method: 'GET', body: undefined }),
    oversized: await hook(world, TOKEN, { body: big }),
    oversizedStream: await hook(world, TOKEN, { body: new Blob([big]).stream(), duplex: 'half' }),
  };
  await world.settle();
  expect(responses.wrongToken.status).toBe(404);
  expect(responses.noToken.status).toBe(404);
  expect(responses.get.status).toBe(404);
  expect(responses.oversized.status).toBe(413);
  expect(responses.oversizedStream.status).toBe(413);
  expect(world.bootpay.calls).toEqual([]);
  expect(JSON.stringify(world.logs)).not.toContain(TOKEN);
});

test('there is no webhook without a token', async () => {
  expect((await hook(await startWorld(), 'undefined')).status).toBe(404);
});

test('a flood of webhooks becomes a few polls, and the last one is not lost', async () => {
  const world = await startWorld({ env });
  world.bootpay.calls.length = 0;
  for (let count = 0; count < 200; count++) await (await hook(world)).text();
  await world.settle();
  const callsFor = (status) => world.bootpay.calls.filter(({ query }) => query.status === status).length;
  expect(callsFor('0'), 'three polls of two lists').toBeLessThanOrEqual(3 * 2);
  expect(callsFor('-1'), 'three bill checks').toBeLessThanOrEqual(3);
  expect(world.bootpay.calls.length).toBeLessThanOrEqual(3 * (2 + 4));
  const request = world.shop.ask('termination');
  await hook(world);
  await world.seconds(2);
  expect(world.card(request)).toBeDefined();
});

test('/readyz fails when polls do; /healthz does not; /metrics counts', async () => {
  const world = await startWorld();
  await world.request();
  await world.lead.decide('approve', await world.request());
  const get = (path) => fetch(world.url(path));
  expect(await (await get('/readyz')).json()).toEqual({
    ready: true,
    database: true,
    schema: true,
    slack: true,
    sweep: true,
    sweepAgeSeconds: 0,
    leader: true,
    ...Object.fromEntries(
      'requests signups bills customers quote sync posting channel socket jobs'
        .split(' ')
        .map((source) => [source, true]),
    ),
    troubles: {},
  });
  const metrics = await (await get('/metrics')).text();
  for (const line of [
    'subsdesk_pending_requests 1',
    'subsdesk_sync_complete 1',
    'subsdesk_sync_age_seconds 20',
    'subsdesk_source_up{source="bills"} 1',
    'subsdesk_operations_total{state="applied"} 1',
    'subsdesk_bootpay_calls_total{kind="write",result="answered"} 1',
  ]) {
    expect(metrics).toContain(`\n${line}\n`);
  }

  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.skip(MINUTE);
  expect((await get('/readyz')).status).toBe(503);
  expect((await get('/healthz')).status).toBe(200);
});
