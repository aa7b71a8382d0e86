import { expect, test } from 'vitest';
import {
  isSameCycle,
  MovementKind,
  movementsOf,
  redatedSuccessorOf,
  successorOf,
} from '../../src/domain/debt-movements.js';
import { DAY } from '../../src/domain/time.js';
import { randomFrom } from '../simulation/random.js';

const _ = undefined;
const bill = (status, more = {}) => ({ id: 'b5', subscriptionId: 's', status, price: 100, dueAt: 10, ...more });

/** Shows the desk each state of a bill in turn, at the times 100, 200 and so on. */
const story = (...states) =>
  states
    .reduce((history, state, index) => movementsOf(history, state, 100 * (index + 1)), [])
    .map(({ kind, at, amount }) => `${kind} ${amount} at ${at}`)
    .join(', ');

const failed = bill('failed');
test.each([
  [[bill('retrying', { failedAt: 12, tries: 1 }), bill('failed', { failedAt: 150, tries: 3 })], 'failed 100 at 12'],
  [[bill('failed', { failedAt: 12 })], 'failed 100 at 12'],
  [[bill('failed', { failedAt: 30, tries: 2 })], 'failed 100 at 10'],
  [[bill('failed', { dueAt: 900 })], 'failed 100 at 100'],
  [[bill('failed', { dueAt: _ })], 'failed 100 at 100'],
  [[bill('paid', { failedAt: 30, paidAt: 40 })], 'failed 100 at 10, recovered 100 at 40'],
  [[bill('paid', { failedAt: 30, paidAt: 5 })], 'failed 100 at 5, recovered 100 at 5'],
  [[failed, bill('paid', { paid: 100, paidAt: 150 })], 'failed 100 at 10, recovered 100 at 150'],
  [[failed, bill('paid', { paid: 100, paidAt: 999 })], 'failed 100 at 10, recovered 100 at 200'],
  [[failed, bill('paid', { paid: 70, paidAt: 150 })], 'failed 100 at 10, adjusted -30 at 150, recovered 70 at 150'],
  [[failed, bill('due', { price: 70 }), bill('paid')], 'failed 100 at 10, adjusted -30 at 200, recovered 70 at 300'],
  [[failed, bill('terminated'), bill('terminated')], 'failed 100 at 10, written_off 100 at 200'],
  [[failed, bill('cancelled', { price: 0 })], 'failed 100 at 10, written_off 100 at 200'],
  [[failed, bill('cancelled', { price: 70 })], 'failed 100 at 10, adjusted -30 at 200, written_off 70 at 200'],
  [[failed, bill('failed', { price: 0 })], 'failed 100 at 10, adjusted -100 at 200'],
  [[failed, bill('paid'), bill('cancelled'), bill('paid'), bill('due')], 'failed 100 at 10, recovered 100 at 200'],
  [[failed, bill('paid'), failed], 'failed 100 at 10'],
  [[failed, bill('cancelled'), bill('paid', { paidAt: 250 })], 'failed 100 at 10, recovered 100 at 250'],
  [[bill('failed', { price: _ }), bill('failed', { dueAt: 20 })], 'failed 100 at 10'],
  [[failed, bill('paid', { currency: 'USD' })], 'failed undefined at 10, recovered undefined at 200'],
])('%j: %s', (states, movements) => expect(story(...states)).toBe(movements));

test('a cancellation counts when the caller says', () => {
  expect(movementsOf([], bill('cancelled'), 100, 50).at(-1)).toEqual({ kind: 'written_off', at: 50, amount: 100 });
  expect(MovementKind.options).toEqual(['failed', 'adjusted', 'recovered', 'written_off']);
});

test('whatever a bill goes through, its movements come to what is owed on it, and seeing it again adds none', () => {
  const random = randomFrom(1);
  const SIGNS = { failed: 1, adjusted: 1, recovered: -1, written_off: -1 };
  for (let round = 0; round < 300; round++) {
    let history = [];
    for (let now = 100; now < 700; now += 100) {
      const status = random.pick(['failed', 'retrying', 'paid', 'cancelled']);
      const state = bill(status, { price: random.int(1, 3) * 100 });
      history = movementsOf(history, state, now);
      const balance = history.reduce((sum, { kind, amount }) => sum + SIGNS[kind] * amount, 0);
      expect(balance).toBe(status === 'paid' || status === 'cancelled' ? 0 : state.price);
      expect(movementsOf(history, state, now + 1)).toEqual(history);
    }
  }
});

test('two bills are for the same cycle by its number, or else by their due date', () => {
  const old = bill('failed', { cycle: 2 });
  const other = (more) => bill('due', { id: 'new', ...more });
  const twins = [other({ cycle: 2, dueAt: 99 }), other({})];
  const strangers = [old, other({ cycle: 3 }), other({ dueAt: 99 }), other({ cycle: 2, subscriptionId: 't' })];
  expect([...twins, ...strangers].filter((one) => isSameCycle(old, one))).toEqual(twins);
  expect(isSameCycle(bill('failed', { dueAt: _ }), other({ dueAt: _ }))).toBe(false);
});

test('a bill’s successor is the newest twin that stands, or else the newest that was made and cancelled after it', () => {
  const successor = (...twins) =>
    successorOf(
      failed,
      twins.map(([id, status, more]) => bill(status, { id, ...more })),
    )?.id;
  expect(successor(['b6', 'due'], ['b9', 'cancelled'], ['b7', 'due'], ['b8', 'due', { dueAt: 40 }])).toBe('b7');
  expect(successor(['b7', 'terminated'], ['b6', 'cancelled'], ['b1', 'cancelled'])).toBe('b7');
  expect(successor(['b1', 'cancelled'])).toBe(_);
});

test('a deleted bill with no cycle number is followed to the only new unpaid bill that is off the schedule', () => {
  const next = 40 * DAY;
  const [remade, other] = ['b6', 'b7'].map((id) => bill('due', { id, dueAt: next - DAY - 1 }));
  const regular = [
    bill('due', { id: 'b8', dueAt: next + DAY }),
    bill('due', { id: 'b9', dueAt: _ }),
    { ...other, status: 'paid' },
    { ...other, id: failed.id },
  ];
  expect([
    redatedSuccessorOf(failed, [...regular, remade], next),
    redatedSuccessorOf(failed, [remade, other], next),
    redatedSuccessorOf(failed, [remade], _),
    redatedSuccessorOf({ ...failed, cycle: 2 }, [remade], next),
  ]).toEqual([remade, _, _, _]);
});
