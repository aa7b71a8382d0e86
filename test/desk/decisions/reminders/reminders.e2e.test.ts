import { expect, test } from 'vitest';
import { DAY, HOUR } from '../../../../src/domain/time.js';
import { textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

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
