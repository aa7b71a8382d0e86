import { expect, test } from 'vitest';
import { HOUR, MINUTE } from '../../../../src/domain/time.js';
import { fault } from '../../../../src/sandbox/faults.js';
import { always } from '../../../support/stage.js';
import { startWorld } from '../../../support/world.js';

test('a poll from before the clock was set back does not keep a failing desk ready', async () => {
  const world = await startWorld();
  world.clock.setBack = HOUR;
  await world.poll();
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.skip(2 * MINUTE);
  expect((await world.readiness()).sweep).toBe(false);
});

test('setting the wall clock back delays no card', async () => {
  const world = await startWorld();
  for (let count = 0; count < 8; count++) world.shop.ask('buyout');
  await world.poll();
  world.clock.setBack = 30_000;
  await world.seconds(3);
  expect(world.posts()).toHaveLength(8);
});
