import { expect, test } from 'vitest';
import { simulate } from './simulation.js';

/**
 * The seeds after 30 reach the rarest outcomes, which `npm run simulate` prints as `lateFirstSeeds`. Seed 59 adds
 * hollow lists, and 55, 65 and 70 rate limits.
 */
const LATE_SEEDS = [32, 37, 39, 42, 43, 48, 55, 57, 59, 65, 70, 72, 77, 82, 87, 108, 118, 405];
const SEEDS = [...Array.from({ length: 30 }, (_, index) => index + 1), ...LATE_SEEDS];

test(`${SEEDS.length} seeds keep every invariant, and between them reach every way an operation, a plan, a sync or a debt can go`, async () => {
  const reached = new Set();
  const happened = {};
  const tally = {};
  for (const seed of SEEDS) {
    const { states, midSync, glitches, totals, money, plans } = await simulate(seed);
    for (const state of states) reached.add(state);
    for (const [name, count] of Object.entries({ ...money, ...plans })) happened[name] = (happened[name] ?? 0) + count;
    for (const [name, count] of Object.entries({ ...midSync, ...glitches, ...totals }))
      tally[name] = (tally[name] ?? 0) + count;
  }
  for (const [name, count] of Object.entries(tally)) expect(count, name).toBeGreaterThanOrEqual(10);
  expect(Object.keys(happened).filter((name) => happened[name] === 0)).toEqual([]);
  const expected = [
    'applied',
    'stale',
    'refused',
    'unknown',
    'unconfirmed',
    'resent',
    'dropped',
    'checked',
    'changed',
    'superseded',
    'expired',
    'seconded',
    'suggested',
    'busy',
    'denied',
  ];
  expect(expected.filter((state) => !reached.has(state))).toEqual([]);
});

test('a seed always takes the same course', async () => {
  expect(await simulate(6)).toEqual(await simulate(6));
});

test('a crash at each step from the submit to the redrawn card breaks no invariant', async () => {
  const endings = new Set();
  for (let fuse = 0, crashed = true; crashed; fuse++) {
    const { states } = await simulate(1, async (simulation) => {
      const { shop, people, processes } = simulation;
      for (const rival of processes.splice(1)) rival.kill();
      const change = shop.ask('termination', shop.addPlan({ quote: { fee: 9000, refund: 0, final: 9000 } }));
      await simulation.rest();
      await simulation.carry(1000);
      const [lead] = people.approvers;
      await lead.click(simulation.card(change), 'approve');
      await simulation.rest();
      Object.assign(processes[0], { fuse, stepsAfterQueries: true });
      people.submit(lead, {});
      await simulation.rest();
      await simulation.carry(1000);
      crashed = simulation.crashes > 0;
    });
    endings.add(states.join(' '));
  }
  expect([...endings].sort()).toEqual([
    '',
    'queued sending applied',
    'queued sending unknown applied',
    'queued sending unknown unconfirmed',
  ]);
});
