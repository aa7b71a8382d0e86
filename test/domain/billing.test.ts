import { describe, expect, test } from 'vitest';
import { billingOf, billsByCycle, isClosed, withCycles } from '../../src/domain/billing.js';
import { DAY } from '../../src/domain/time.js';

const _ = undefined;
const NOW = 1000 * DAY;
const bill = (status, more = {}) => ({ id: 'b', status, price: 100, ...more });

describe('billing', () => {
  /** Bills with no cycle number, a month apart. Bill number `current`, counting from 1, fell due ten days ago. */
  const monthly = (current, statuses) =>
    statuses.map((status, index) =>
      bill(status, { id: `b${index}`, dueAt: NOW + (30 * (index + 1 - current) - 10) * DAY }),
    );
  const subscription = (cycle, more = {}) => ({ status: 'active', cycle, nextBillingAt: NOW + 20 * DAY, ...more });
  const cyclesOf = (...args) => withCycles(...args).map(({ cycle }) => cycle);

  test.each([
    ['from the first', { row: subscription(3), statuses: ['paid', 'paid', 'cancelled', 'due'], cycles: [1, 2, 3, 4] }],
    ['from the first, when one is not tried yet', { row: subscription(2), statuses: ['paid', 'due'], cycles: [1, 2] }],
    ['back from the current cycle', { row: subscription(9), statuses: ['paid', 'failed', 'due'], cycles: [8, 9, 10] }],
    [
      'back from the current cycle, past a bill that was cancelled before it fell due',
      { row: subscription(9), statuses: ['paid', 'cancelled', 'cancelled'], cycles: [8, 9, 10] },
    ],
    [
      'back from the cycle in which the contract ended',
      {
        row: { status: 'terminated', cycle: 9, terminatedAt: NOW },
        statuses: ['paid', 'terminated', 'terminated'],
        cycles: [8, 9, 10],
      },
    ],
    [
      'back from a postpaid subscription’s cycle',
      { row: subscription(9, { prepaid: false }), statuses: ['paid', 'due', 'due'], cycles: [8, 9, 10] },
    ],
    [
      'back from a postpaid subscription’s cycle, with no due bill',
      { row: subscription(9, { prepaid: false }), statuses: ['paid', 'paid'], cycles: [8, 9] },
    ],
  ])('bills are numbered %s', (_name, { row, statuses, cycles }) =>
    expect(cyclesOf(row, monthly(2, statuses).reverse())).toEqual(cycles),
  );

  test('with no date for the ending, a terminated bill was attempted only if it failed', () => {
    const [paid, failed, ahead] = monthly(2, ['paid', 'terminated', 'terminated']);
    const ended = { status: 'terminated', cycle: 9 };
    expect(cyclesOf(ended, [paid, { ...failed, failedAt: failed.dueAt }, ahead])).toEqual([8, 9, 10]);
  });

  test('a cancelled bill gets no cycle number when there are more past bills than cycles', () => {
    const bills = monthly(4, ['paid', 'cancelled', 'cancelled', 'paid', 'due']);
    expect(cyclesOf(subscription(4), bills)).toEqual([1, 2, 3, 4, 5]);
    expect(cyclesOf(subscription(3), bills)).toEqual([1, 2, _, 3, 4]);
    expect(cyclesOf(subscription(2), bills)).toEqual([1, _, _, 2, 3]);
    expect(cyclesOf(subscription(_), bills)).toEqual([1, 2, 3, 4, 5]);
    const ahead = monthly(1, ['paid', 'cancelled', 'due']);
    expect(cyclesOf(subscription(1), ahead)).toEqual([1, 2, 3]);
    expect(cyclesOf({ cycle: 1 }, ahead)).toEqual([1, _, 2]);
    expect(cyclesOf({ cycle: 2 }, monthly(2, ['paid', 'cancelled', 'terminated']))).toEqual([1, 2, 3]);
  });

  test('a remade bill replaces the old one in its cycle, and Bootpay’s own numbers are kept', () => {
    const [first, second] = monthly(2, ['paid', 'due']);
    const cancelled = (old) => ({ ...old, id: 'old', status: 'cancelled' });
    const idsByCycle = (bills) => [...billsByCycle(subscription(2), bills)].map(([cycle, { id }]) => `${cycle}: ${id}`);
    expect(idsByCycle([first, second, cancelled(second), { ...first, id: 'x', status: 'failed' }])).toEqual([
      '1: b0',
      '2: b1',
    ]);
    expect(idsByCycle([cancelled(second), cancelled(first), second, first])).toEqual(['1: b0', '2: b1']);
    expect(cyclesOf(subscription(2), [first, { ...second, cycle: 7 }])).toEqual([6, 7]);
    expect([
      ...billsByCycle(subscription(2), [bill('paid', { cycle: 7 }), bill('paid'), bill('paid', { cycle: 2 })]).keys(),
    ]).toEqual([2, 7]);
    expect(cyclesOf({}, [bill('paid', { id: 'a' }), bill('paid')])).toEqual([1, 2]);
  });

  const soon = NOW + 20 * DAY;
  test.each([
    {
      when: 'after an old failure',
      cycle: 3,
      statuses: ['paid', 'failed', 'paid', 'due'],
      billing: { next: 4, dueAt: soon, price: 100, paidThrough: 3, owed: [2], alsoPaid: [] },
    },
    {
      when: 'after an uncharged bill',
      cycle: 2,
      statuses: ['paid', 'due', 'due'],
      billing: { next: 3, owed: [2], cancelled: [] },
    },
    {
      when: 'before its bill is made',
      cycle: 2,
      statuses: ['paid', 'paid'],
      billing: { next: 3, dueAt: soon, price: _, paidThrough: 2 },
    },
    {
      when: 'after a cancelled bill',
      cycle: 1,
      statuses: ['paid', 'cancelled'],
      billing: { next: 3, dueAt: _, cancelled: [2] },
    },
    {
      when: 'before a bill that was paid early',
      cycle: 1,
      statuses: ['paid', 'due', 'paid'],
      billing: { next: 2, alsoPaid: [3] },
    },
  ])('the next cycle is worked out $when', ({ cycle, statuses, billing }) =>
    expect(billingOf(subscription(cycle), monthly(cycle, statuses), NOW)).toMatchObject(billing),
  );

  test('without its bill, the current cycle is closed only if it is prepaid and the bills were read', () => {
    const postpaid = subscription(2, { prepaid: false });
    const paidThrough = (row, bills) => billingOf(row, bills, NOW).paidThrough;
    expect(paidThrough(subscription(2), []), 'prepaid, with no bills').toBe(2);
    expect(paidThrough(subscription(2), _), 'prepaid, with its bills not read').toBe(1);
    expect(paidThrough(postpaid, []), 'postpaid, with no bills').toBe(1);
    expect(paidThrough(postpaid, monthly(2, ['paid', 'paid'])), 'postpaid, with its bill paid').toBe(2);
    expect(paidThrough(postpaid, [bill('due', { cycle: 3 })]), 'postpaid, with the next bill made').toBe(2);
    expect(billingOf(subscription(_), [], NOW)).toBeUndefined();
    expect(billingOf(subscription(_), monthly(1, ['paid']), NOW).next).toBe(2);
    expect(billingOf(subscription(1, { status: 'paused' }), monthly(1, ['paid', 'due']), NOW)).toMatchObject({
      next: 2,
      dueAt: _,
    });
  });

  test('a cycle is closed when it is paid or cancelled', () => {
    const billing = { paidThrough: 3, owed: [2], alsoPaid: [5], cancelled: [6] };
    expect([1, 2, 3, 4, 5, 6, 7].filter((cycle) => isClosed(billing, cycle))).toEqual([1, 3, 5, 6]);
    expect(isClosed({ paidThrough: 1, alsoPaid: [] }, 1)).toBe(true);
    expect(isClosed({ paidThrough: 1, alsoPaid: [] }, 2)).toBe(false);
  });
});
