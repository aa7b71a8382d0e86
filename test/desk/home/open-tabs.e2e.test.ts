import { describe, expect, test } from 'vitest';
import { DAY, HOUR } from '../../../src/domain/time.js';
import { SimulatedUser } from '../../../src/sandbox/local-slack/person.js';
import { json } from '../../../src/sandbox/wire.js';
import { always, buttonsOf, isMethod, textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const published = ({ slack }) => slack.calls.filter(isMethod('views.publish')).length;

async function withRowOnHome(options) {
  const world = await startWorld(options);
  const request = await world.request();
  await world.lead.openHome();
  expect(buttonsOf(world.lead.home)).toContain('approve');
  return { world, request, lead: world.lead };
}

describe.each(['docs', 'sdk'])('in the %s dialect, a row leaves an open Home', (dialect) => {
  test('when a colleague decides its request', async () => {
    const { world, request, lead } = await withRowOnHome({ dialect });
    await world.finance.decide('reject', request, { reason: 'no' });
    await world.seconds(3);
    expect(buttonsOf(lead.home)).not.toContain('approve');
  });

  test('when the console decides its request, even after a restart', async () => {
    const { world, request, lead } = await withRowOnHome({ dialect });
    await world.restart();
    world.shop.approve(request);
    await world.seconds(15);
    expect(buttonsOf(lead.home)).not.toContain('approve');
  });

  test('at once, when its button or its form is refused', async () => {
    const { world, request, lead } = await withRowOnHome({ dialect });
    const { korean } = world;
    await korean.openHome();
    await korean.click(korean.home, 'reject');
    await world.finance.decide('reject', request, { reason: 'no' });
    await lead.click(lead.home, 'approve');
    await korean.finish({ reason: 'no' });
    for (const { home } of [lead, korean]) expect(buttonsOf(home)).not.toContain('approve');
    expect(world.bootpay.writes).toHaveLength(1);
  });
});

test.runIf(process.env.TEST_ENGINE === 'postgres')('a tab follows whichever replica took the decision', async () => {
  const world = await startWorld({ transport: 'http' });
  await world.startReplica();
  const request = await world.request();
  world.slack.link.requestUrls = [
    world.url(
      '/slack/events',
      world.apps.find((app) => !app.isLeader()),
    ),
  ];
  await world.lead.openHome();
  expect(buttonsOf(world.lead.home)).toContain('approve');
  await world.finance.decide('reject', request, { reason: 'no' });
  await world.poll();
  expect(buttonsOf(world.lead.home)).not.toContain('approve');
});

test('a tab is published only after a change, and not once it has been left for days', async () => {
  const world = await startWorld();
  await world.lead.openHome();
  await world.skip(HOUR);
  expect(published(world)).toBe(1);
  await world.request();
  await world.poll();
  expect(buttonsOf(world.lead.home)).toContain('approve');
  const before = published(world);
  await world.skip(4 * DAY);
  await world.request();
  await world.poll();
  expect(published(world)).toBe(before);
});

test('thirty tabs follow at one a second, and one that Slack refuses holds up no other', async () => {
  const ids = Array.from({ length: 30 }, (_, index) => `U0STAFF${index}`);
  const world = await startWorld({ env: { VIEWERS: ids.join() } });
  const staff = ids.map((id) => new SimulatedUser(world.slack, { id, name: id }));
  for (const person of staff) await person.openHome();
  await world.settle();
  world.slack.enforcesRateLimits = true;
  const isForFirst = ({ method, args }) => method === 'views.publish' && args.user_id === ids[0];
  world.slack.faults.add(isForFirst, () => json({ ok: false, error: 'user_not_found' }), always);
  await world.request();
  await world.seconds(10);
  expect(published(world) - 30).toBeLessThanOrEqual(20);
  await world.seconds(30);
  expect(published(world) - 30).toBe(30);
  for (const { home } of staff.slice(1)) expect(textOf(home)).toContain('Requests to decide · 1');
});
