import { expect, test } from 'vitest';
import { DAY } from '../../../src/domain/time.js';
import { HOLIDAYS_KNOWN_UNTIL, holidaysEndingSoon } from '../../../src/settings/holidays.js';
import { textOf } from '../../support/stage.js';
import { startWorld } from '../../support/world.js';

const YEAR = Number(HOLIDAYS_KNOWN_UNTIL.slice(0, 4));
const holidaysOf = (year) => ['01-01', '03-01', '05-05', '08-15', '10-03', '12-25'].map((day) => `${year}-${day}`);

test('a running desk says once a month that its holidays run out, until DAYS_OFF covers the next year', async () => {
  const world = await startWorld({ time: Date.parse(`${YEAR}-09-20T13:00:00+09:00`), env: { DIGEST: 'false' } });
  const notices = () => world.posts().filter((post) => textOf(post).includes('public holidays'));
  expect(notices()).toHaveLength(0);
  await world.skip(20 * DAY);
  await world.skip(DAY);
  await world.restart();
  await world.poll();
  expect(notices()).toHaveLength(1);
  expect(textOf(notices()[0])).toContain('DAYS_OFF');
  expect(world.logs.filter(({ until }) => until === HOLIDAYS_KNOWN_UNTIL)).toHaveLength(1);
  await world.skip(30 * DAY);
  expect(notices()).toHaveLength(2);
  await world.restart({ DAYS_OFF: holidaysOf(YEAR + 1).join() });
  await world.skip(60 * DAY);
  expect(notices()).toHaveLength(2);
});

test('a winter break does not cover a year, and a covered year runs out in its turn', () => {
  const ending = (DAYS_OFF, today) => holidaysEndingSoon({ HOLIDAYS: 'kr', TIME_ZONE: 'UTC', DAYS_OFF }, today);
  expect(ending([`${YEAR + 1}-01-01`, `${YEAR + 1}-01-02`], `${YEAR}-12-01`)).toBe(HOLIDAYS_KNOWN_UNTIL);
  expect(ending(holidaysOf(YEAR + 1), `${YEAR + 1}-12-01`)).toBe(`${YEAR + 1}-12-31`);
  expect(ending(holidaysOf(YEAR + 2), `${YEAR + 2}-02-01`)).toBeUndefined();
});
