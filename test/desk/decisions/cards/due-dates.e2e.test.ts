import { expect, test } from 'vitest';
import { examineHolidays } from '../../../../src/doctor/examine.js';
import { shiftDate } from '../../../../src/domain/time.js';
import { HOLIDAYS_KNOWN_UNTIL } from '../../../../src/settings/holidays.js';
import { textOf } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

const seoul = (time) => Date.parse(`${time}+09:00`);
const until = (world, time) => world.skip(seoul(time) - world.clock.time);
const digestsIn = (world) => world.posts().filter((message) => textOf(message).includes('Morning digest'));

test.each([
  { name: 'asked late on a Monday', time: '2027-01-11T23:59', env: {}, due: '2027-01-14' },
  { name: 'asked on a Saturday', time: '2027-01-16T10:00', env: {}, due: '2027-01-20' },
  // Seollal and its substitute day run to Tuesday the 9th.
  { name: 'across Seollal', time: '2027-02-05T10:00', env: {}, due: '2027-02-12' },
  { name: 'with holidays off', time: '2027-02-05T10:00', env: { HOLIDAYS: 'off' }, due: '2027-02-10' },
  { name: 'outside Korea', time: '2027-02-05T10:00', env: { TIME_ZONE: 'Asia/Tokyo' }, due: '2027-02-10' },
  {
    name: 'outside Korea, with its holidays',
    time: '2027-02-05T10:00',
    env: { TIME_ZONE: 'Asia/Tokyo', HOLIDAYS: 'kr' },
    due: '2027-02-12',
  },
  { name: 'with an extra day off', time: '2027-02-05T10:00', env: { DAYS_OFF: '2027-02-10' }, due: '2027-02-15' },
  { name: 'with a one-day deadline', time: '2027-01-11T10:00', env: { DECIDE_WITHIN_DAYS: '1' }, due: '2027-01-12' },
  { name: 'with no deadline', time: '2027-01-11T10:00', env: { DECIDE_WITHIN_DAYS: 'off' }, due: undefined },
  { name: 'beyond the known holidays', time: '2041-01-07T10:00', env: {}, due: '2041-01-10' },
])('a termination’s due date, $name: $due', async ({ time, env, due }) => {
  const world = await startWorld({ time: seoul(time), env });
  const [termination, buyout] = [await world.request(), await world.request('buyout')];
  const dueOn = (record) => /Decide by (\S*)/.exec(textOf(world.card(record)))?.[1];
  expect(dueOn(termination)).toBe(due);
  expect(dueOn(buyout)).toBeUndefined();
});

test('the queue and Home put what is overdue first and mark it, the digest counts it, and no message is added', async () => {
  const world = await startWorld({ env: { REMIND_AFTER_HOURS: 'off' } });
  await world.request('buyout');
  const termination = await world.request();
  await until(world, '2027-01-14T23:00');
  expect(textOf(await world.viewer.subs('pending'))).not.toContain('Overdue');
  await until(world, '2027-01-15T09:00');
  await world.viewer.openHome();
  for (const [name, screen] of Object.entries({ queue: await world.viewer.subs('pending'), home: world.viewer.home }))
    expect(textOf(screen), name).toMatch(
      /Termination request[\s\S]* · 🚨 Overdue: it was due on 2027-01-14[\s\S]*Buy-out request/,
    );
  expect(digestsIn(world).map(textOf)).toEqual([expect.stringContaining('1 termination is past the deadline')]);
  expect(world.posts()).toHaveLength(3);
  expect(world.thread(world.card(termination))).toEqual([]);
});

test('doctor warns three months before the holidays run out', () => {
  const warnings = (daysLeft, HOLIDAYS = 'auto') =>
    examineHolidays({ HOLIDAYS, TIME_ZONE: 'Asia/Seoul' }, shiftDate(HOLIDAYS_KNOWN_UNTIL, -daysLeft), 'en');
  expect(warnings(100)).toHaveLength(0);
  expect(warnings(80)).toHaveLength(1);
  expect(warnings(-10)).toHaveLength(1);
  expect(warnings(80, 'off')).toHaveLength(0);
});
