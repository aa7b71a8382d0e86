import { expect, test } from 'vitest';
import { DAY, HOUR, MINUTE } from '../../src/domain/time.js';
import { fault } from '../../src/sandbox/faults.js';
import { always, textOf } from '../support/stage.js';
import { startWorld } from '../support/world.js';

test('after a restart in an outage, a list still says when Bootpay was last read', async () => {
  const world = await startWorld();
  await world.skip(HOUR);
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.restart();
  await world.skip(MINUTE);
  expect(textOf(await world.lead.subs('pending'))).toContain('2027-01-11 14:00');
});

test('a morning with nothing to report gets no digest, even after a later request and a restart', async () => {
  const world = await startWorld();
  await world.skip(20 * HOUR + 5 * MINUTE);
  await world.skip(2 * HOUR);
  await world.request();
  await world.skip(MINUTE);
  await world.restart();
  await world.skip(MINUTE);
  expect(world.posts().map(textOf)).toEqual([expect.stringContaining('Termination')]);
});

test.each(['failed', 'due'])('an open bill that is %s and gets another date shows it', async (state) => {
  const world = await startWorld();
  const bill = world.shop.addInvoice(world.shop.addPlan(), { cycle: 2, state: 'failed', dueAt: world.clock.time });
  await world.skip(6 * MINUTE);
  bill.state = state;
  await world.skip(6 * MINUTE);
  bill.dueAt += 14 * DAY;
  await world.skip(6 * MINUTE);
  expect(textOf(await world.lead.subs('unpaid'))).toContain('2027-01-25');
});

test('a poll from before the clock was set back does not keep a failing desk ready', async () => {
  const world = await startWorld();
  world.clock.setBack = HOUR;
  await world.poll();
  world.bootpay.faults.add(() => true, fault.badGateway, always);
  await world.skip(2 * MINUTE);
  expect((await world.readiness()).sweep).toBe(false);
});
