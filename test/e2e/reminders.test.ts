import { expect, test } from 'vitest';
import { DAY, HOUR } from '../../src/domain/time.js';
import { textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

const seoul = (time) => Date.parse(`${time}+09:00`);
const until = (world, time) => world.skip(seoul(time) - world.clock.time);

const APPROVERS = ['U0LEAD', 'U0KOREAN', 'U0FINANCE'];

test('a reminder and then an escalation come once each, in the thread, counted in working hours', async () => {
  const world = await startWorld({
    time: seoul('2027-01-08T16:00'),
    env: { ESCALATE_TO: 'S0FINANCE', DAYS_OFF: '2027.1.11', DIGEST: 'off' },
  });
  const card = world.card(await world.request());
  for (const time of ['2027-01-09T12:00', '2027-01-11T15:00', '2027-01-12T10:50']) await until(world, time);
  expect(world.thread(card)).toEqual([]);

  await until(world, '2027-01-12T11:00');
  await world.restart();
  await until(world, '2027-01-12T15:50');
  expect(world.thread(card)).toMatchObject([
    { text: expect.stringContaining('Still waiting'), notified: APPROVERS, broadcast: true },
  ]);

  await until(world, '2027-01-12T16:00');
  await world.restart();
  await world.skip(2 * DAY);
  expect(world.thread(card).map(({ notified }) => notified)).toEqual([APPROVERS, ['U0FINANCE']]);
});

test('many overdue at once make one message, and decided ones make none', async () => {
  const world = await startWorld({ env: { LOCALE: 'ko' } });
  const requests = Array.from({ length: 13 }, () => world.shop.ask('buyout'));
  await world.seconds(20);
  await world.lead.decide('reject', requests[0], { reason: 'no' });
  await world.skip(4 * HOUR);
  const extra = world.posts().slice(13);
  expect(extra.map(textOf)).toEqual([expect.stringMatching(/오래 기다린 요청이 12건[\s\S]*외 2건/)]);
  expect(requests.flatMap((request) => world.thread(world.card(request)))).toEqual([]);
});

test('the digest comes once each working morning, and not when there is nothing to say', async () => {
  const world = await startWorld({ env: { REMIND_AFTER_HOURS: 'off' } });
  const digests = () =>
    world
      .posts()
      .map(textOf)
      .filter((text) => text.includes('Morning digest'));
  await until(world, '2027-01-12T09:00');
  expect(digests()).toEqual([]);

  const [waived, rejected] = [await world.request(), await world.request()];
  await world.request('buyout');
  world.shop.addInvoice(world.shop.addPlan(), { state: 'failed' });
  await world.skip(HOUR);
  await world.lead.decide('approve', waived, { fee: '20000', ask_customer: 'no' });
  await world.skip(2 * HOUR);
  await world.lead.decide('reject', rejected, { reason: 'no' });
  await until(world, '2027-01-13T08:50');
  expect(digests()).toEqual([]);
  await until(world, '2027-01-13T09:00');
  await world.restart();
  await world.skip(HOUR);
  const figures =
    /Waiting now\*\n1 \(oldest (23 h \d+ min|1 d 1 h)\)\n\*Decided\*\n2 \(1 approved, 1 rejected\)\n\*Median time to decide\*\n2 h 1 min\n\*Failed bills\*\n1.*\n\*Fees waived\*\n₩30,000\n\*Fees charged\*\n₩20,000/;
  expect(digests()).toEqual([expect.stringMatching(figures)]);
  expect(textOf(await world.viewer.subs('stats yesterday'))).toMatch(figures);
  expect(textOf(await world.viewer.subs('통계 오늘'))).toContain('*Decided*\n0');

  await until(world, '2027-01-16T09:00');
  expect(digests()).toHaveLength(1);
});
