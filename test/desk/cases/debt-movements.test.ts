import { expect, test } from 'vitest';
import { MovementKind, movementsOf, redatedSuccessorOf, successorOf } from '../../../src/desk/cases/debt-movements.js';
import { isSameCycle } from '../../../src/domain/bill.js';
import { DAY } from '../../../src/domain/time.js';
import { randomFrom } from '../../simulation/random.js';

const _ = undefined;
const bill = (status, more = {}) => ({ id: 'b5', subscriptionId: 's', status, price: 100, dueAt: 10, ...more });

/** The movements, as text, after reading each state of a bill in turn, at the times 100, 200 and so on. */
const movementsAfter = (...states) =>
  states
    .reduce((history, state, index) => movementsOf(history, state, 100 * (index + 1)), [])
    .map(({ kind, at, amount }) => `${kind} ${amount} at ${at}`)
    .join(', ');

const failed = bill('failed');
test.each([
  [
    'fails again on a retry',
    {
      states: [bill('retrying', { failedAt: 12, tries: 1 }), bill('failed', { failedAt: 150, tries: 3 })],
      movements: 'failed 100 at 12',
    },
  ],
  [
    'has failed on its only try',
    { states: [bill('failed', { failedAt: 12, tries: 1 })], movements: 'failed 100 at 12' },
  ],
  ['has an unknown number of tries', { states: [bill('failed', { failedAt: 12 })], movements: 'failed 100 at 10' }],
  [
    'is first read after two tries',
    { states: [bill('failed', { failedAt: 30, tries: 2 })], movements: 'failed 100 at 10' },
  ],
  ['fails before its due date', { states: [bill('failed', { dueAt: 900 })], movements: 'failed 100 at 100' }],
  ['fails with no dates', { states: [bill('failed', { dueAt: _ })], movements: 'failed 100 at 100' }],
  [
    'is first read once it has failed and been paid',
    { states: [bill('paid', { failedAt: 30, paidAt: 40 })], movements: 'failed 100 at 10, recovered 100 at 40' },
  ],
  [
    'was paid before its due date, after a failure',
    { states: [bill('paid', { failedAt: 30, paidAt: 5 })], movements: 'failed 100 at 5, recovered 100 at 5' },
  ],
  [
    'is paid in full after failing',
    { states: [failed, bill('paid', { paid: 100, paidAt: 150 })], movements: 'failed 100 at 10, recovered 100 at 150' },
  ],
  [
    'has a payment date in the future',
    { states: [failed, bill('paid', { paid: 100, paidAt: 999 })], movements: 'failed 100 at 10, recovered 100 at 200' },
  ],
  [
    'is paid for less than it failed for',
    {
      states: [failed, bill('paid', { paid: 70, paidAt: 150 })],
      movements: 'failed 100 at 10, adjusted -30 at 150, recovered 70 at 150',
    },
  ],
  [
    'is reduced and then paid',
    {
      states: [failed, bill('due', { price: 70 }), bill('paid')],
      movements: 'failed 100 at 10, adjusted -30 at 200, recovered 70 at 300',
    },
  ],
  [
    'is terminated and read twice',
    { states: [failed, bill('terminated'), bill('terminated')], movements: 'failed 100 at 10, written_off 100 at 200' },
  ],
  [
    'is cancelled with a price of 0',
    { states: [failed, bill('cancelled', { price: 0 })], movements: 'failed 100 at 10, written_off 100 at 200' },
  ],
  [
    'is cancelled at a lower price',
    {
      states: [failed, bill('cancelled', { price: 70 })],
      movements: 'failed 100 at 10, adjusted -30 at 200, written_off 70 at 200',
    },
  ],
  [
    'is reduced to 0 while unpaid',
    { states: [failed, bill('failed', { price: 0 })], movements: 'failed 100 at 10, adjusted -100 at 200' },
  ],
  [
    'is paid, refunded and changed again',
    {
      states: [failed, bill('paid'), bill('cancelled'), bill('paid'), bill('due')],
      movements: 'failed 100 at 10, recovered 100 at 200',
    },
  ],
  ['looks paid and then fails again', { states: [failed, bill('paid'), failed], movements: 'failed 100 at 10' }],
  [
    'looks cancelled and is then paid',
    {
      states: [failed, bill('cancelled'), bill('paid', { paidAt: 250 })],
      movements: 'failed 100 at 10, recovered 100 at 250',
    },
  ],
  [
    'has no price when it is first read',
    { states: [bill('failed', { price: _ }), bill('failed', { dueAt: 20 })], movements: 'failed 100 at 10' },
  ],
  [
    'is paid in dollars',
    {
      states: [failed, bill('paid', { currency: 'USD' })],
      movements: 'failed undefined at 10, recovered undefined at 200',
    },
  ],
])('the movements of a bill that %s', (_name, { states, movements }) =>
  expect(movementsAfter(...states)).toBe(movements),
);

test('a cancellation is dated at the time that the caller gives', () => {
  expect(movementsOf([], bill('cancelled'), 100, 50).at(-1)).toEqual({ kind: 'written_off', at: 50, amount: 100 });
  expect(MovementKind.options).toEqual(['failed', 'adjusted', 'recovered', 'written_off']);
});

test('whatever a bill goes through, its movements add up to what is owed on it, and reading it again adds none', () => {
  const random = randomFrom(1);
  const SIGNS = { failed: 1, adjusted: 1, recovered: -1, written_off: -1 };
  for (let round = 0; round < 300; round++) {
    let history = [];
    for (let now = 100; now < 700; now += 100) {
      const status = random.pick(['failed', 'retrying', 'paid', 'cancelled']);
      const state = bill(status, { price: random.int(1, 3) * 100 });
      history = movementsOf(history, state, now);
      const balance = history.reduce((sum, { kind, amount }) => sum + SIGNS[kind] * amount, 0);
      const step = `round ${round}, ${status} at ${now}`;
      expect(balance, step).toBe(status === 'paid' || status === 'cancelled' ? 0 : state.price);
      expect(movementsOf(history, state, now + 1), step).toEqual(history);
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

test('a bill’s successor is the newest uncancelled bill of its cycle, or else the newest that was made and cancelled after it', () => {
  const successor = (...candidates) => successorOf(failed, candidates)?.id;
  const due = (id, more) => bill('due', { id, ...more });
  const cancelled = (id) => bill('cancelled', { id });
  expect(successor(due('b6'), cancelled('b9'), due('b7'), due('b8', { dueAt: 40 }))).toBe('b7');
  expect(successor(bill('terminated', { id: 'b7' }), cancelled('b6'), cancelled('b1'))).toBe('b7');
  expect(successor(cancelled('b1'))).toBeUndefined();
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
  expect(redatedSuccessorOf(failed, [...regular, remade], next)).toEqual(remade);
  expect(redatedSuccessorOf(failed, [remade, other], next), 'two candidates').toBeUndefined();
  expect(redatedSuccessorOf(failed, [remade], _), 'no next billing date').toBeUndefined();
  expect(redatedSuccessorOf({ ...failed, cycle: 2 }, [{ ...remade, cycle: 3 }], next), 'cycle numbers').toBeUndefined();
});
