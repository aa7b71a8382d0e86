import { expect, test } from 'vitest';
import { termsOf } from '../../src/domain/request.js';
import * as requests from '../../src/store/requests.js';
import { simulate } from './simulation.js';

const SEEDS = 200;

test(`${SEEDS} seeds keep every invariant, and between them reach every way an operation can go`, {
  timeout: 600_000,
}, async () => {
  const reached = new Set();
  for (let seed = 1; seed <= SEEDS; seed++) for (const state of (await simulate(seed)).states) reached.add(state);
  const expected = [
    'applied',
    'stale',
    'refused',
    'unknown',
    'unconfirmed',
    'resent',
    'dropped',
    'superseded',
    'expired',
    'seconded',
    'busy',
    'denied',
  ];
  expect(expected.filter((state) => !reached.has(state))).toEqual([]);
});

test('a seed always takes the same course', async () => {
  expect(await simulate(7)).toEqual(await simulate(7));
});

test('a crash at each step from the submit to the redrawn card breaks no invariant', { timeout: 600_000 }, async () => {
  const endings = new Set();
  for (let fuse = 0, crashed = true; crashed; fuse++) {
    const { states } = await simulate(1, async (simulation) => {
      const { shop, people, processes, store } = simulation;
      const change = shop.ask('termination', shop.addPlan({ quote: { fee: 9000, refund: 0, final: 9000 } }));
      await simulation.rest();
      await simulation.carry(1000);
      const { request } = await requests.get(store.db, `request:${change.id}`);
      const action = {
        type: 'approve',
        request: { source: 'request', id: change.id },
        dialect: request.dialect,
        seen: termsOf(request),
        entered: { fee: 1 },
      };
      processes[0].fuse = fuse;
      people.submit(people.open(action, change.planId, { actor: { id: 'U0LEAD' } }));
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
