import { describe, expect, test } from 'vitest';
import { amountOfDebt, Debt, debtOf, sameDebt } from '../../src/domain/account.js';
import { formatRanges, fromCycle, worthOn } from '../../src/domain/adjustment.js';
import { remaindersOf } from '../../src/domain/billed-adjustments.js';
import { Billing, billingOf, billsByCycle, isClosed, isUncharged, withCycles } from '../../src/domain/billing.js';
import { firstPaymentFigures } from '../../src/domain/first-payment.js';
import { againstQuote, Correction, figuresFor } from '../../src/domain/ledger.js';
import { moneyOfTerms } from '../../src/domain/request-money.js';
import { DAY } from '../../src/domain/time.js';

const _ = undefined;
const NOW = 1000 * DAY;
const bill = (status, more = {}) => ({ id: 'b', status, price: 100, ...more });

describe('a debt', () => {
  const owed = [bill('failed'), bill('failed', { paid: 70 }), bill('failed', { setupFee: 5 })];

  test('is the sum of its bills, and is unknown if any part is unknown', () => {
    expect(debtOf(owed, false)).toEqual({ count: 3, sum: 275, unknown: 0 });
    expect(amountOfDebt(debtOf(owed, false))).toBe(275);
    expect(amountOfDebt(_), 'no debt').toBe(0);
    expect(amountOfDebt(debtOf([], true)), 'only some bills were read').toBeUndefined();
    expect(amountOfDebt(debtOf([bill('failed', { price: _ })], false)), 'a bill has no price').toBeUndefined();
    expect(amountOfDebt(debtOf([bill('failed', { currency: 'USD' })], false)), 'a bill is in dollars').toBeUndefined();
  });

  test('equals another with the same count and sum, and an absent debt equals an empty one', () => {
    const one = { count: 1, sum: 100 };
    expect(sameDebt(one, { ...one, partial: true }), 'only some bills were read').toBe(true);
    expect(sameDebt(one, { count: 2, sum: 100 }), 'another count').toBe(false);
    expect(sameDebt(one, { count: 1, sum: 99 }), 'another sum').toBe(false);
    expect(sameDebt(one, _), 'no debt').toBe(false);
    expect(sameDebt(_, debtOf([], true))).toBe(true);
  });

  test('includes a bill left uncharged for over three days, unless its subscription is paused', () => {
    const late = bill('due', { dueAt: NOW - 3 * DAY - 1 });
    expect(isUncharged(late, _, NOW), 'just over three days late').toBe(true);
    expect(isUncharged(late, { status: 'paused' }, NOW), 'paused').toBe(false);
    expect(isUncharged({ ...late, dueAt: NOW - 3 * DAY }, _, NOW), 'exactly three days late').toBe(false);
    expect(isUncharged({ ...late, status: 'paid' }, _, NOW), 'paid').toBe(false);
    expect(isUncharged(bill('due'), _, NOW), 'no due date').toBe(false);
  });
});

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
    expect(cyclesOf(subscription(2), [bill('paid', { cycle: 7 }), bill('paid')])).toEqual([7, _]);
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

const TERMS = { price: 100, setupFee: 50 };
test.each([
  { given: 'no bill', first: _, terms: TERMS, basis: 'awaiting', amounts: {}, unknown: [] },
  { given: 'a declined bill', first: bill('failed'), terms: TERMS, basis: 'awaiting', amounts: {}, unknown: [] },
  {
    given: 'a bill of unknown status',
    first: bill('unknown'),
    terms: TERMS,
    basis: 'awaiting',
    amounts: {},
    unknown: ['first_payment'],
  },
  {
    given: 'payment of the price and set-up fee',
    first: bill('paid', { paid: 150 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 100, setup_fee: 50 },
    unknown: [],
  },
  {
    given: 'a bill price that has the set-up fee',
    first: bill('paid', { paid: 150, price: 150 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 100, setup_fee: 50 },
    unknown: [],
  },
  {
    given: 'a lower price on the bill',
    first: bill('paid', { paid: 110, price: 60 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 60, setup_fee: 50 },
    unknown: [],
  },
  {
    given: 'more paid than price and set-up fee',
    first: bill('paid', { paid: 200 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 150, setup_fee: 50 },
    unknown: [],
  },
  {
    given: 'less paid than the price',
    first: bill('paid', { paid: 80 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 80 },
    unknown: [],
  },
  {
    given: 'no price anywhere',
    first: bill('paid', { paid: 80, price: _ }),
    terms: {},
    basis: 'confirmed',
    amounts: { first_payment: 80 },
    unknown: [],
  },
  {
    given: 'the bill’s own set-up fee',
    first: bill('paid', { paid: 120, setupFee: 70 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 50, setup_fee: 70 },
    unknown: [],
  },
  {
    given: 'less paid than the bill’s set-up fee',
    first: bill('paid', { paid: 60, setupFee: 70 }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: { first_payment: 0, setup_fee: 60 },
    unknown: [],
  },
  {
    given: 'no amount paid',
    first: bill('paid'),
    terms: TERMS,
    basis: 'confirmed',
    amounts: {},
    unknown: ['first_payment'],
  },
  {
    given: 'a bill in dollars',
    first: bill('paid', { paid: 9, currency: 'USD' }),
    terms: TERMS,
    basis: 'confirmed',
    amounts: {},
    unknown: ['first_payment'],
  },
  {
    given: 'a contract in dollars',
    first: bill('paid', { paid: 9 }),
    terms: { currency: 'USD' },
    basis: 'confirmed',
    amounts: {},
    unknown: ['first_payment'],
  },
])('a first payment’s figures, given $given', ({ first, terms, basis, amounts, unknown }) =>
  expect(firstPaymentFigures(first, terms)).toStrictEqual({ basis, amounts, unknown }),
);

test('a waiver is measured from Bootpay’s quote, and cash that no bill shows is only recorded', () => {
  const filed = moneyOfTerms({ kind: 'termination', fee: 0, refund: 0, final: 0 });
  expect(figuresFor(againstQuote(filed, { fee: 500, refund: 0, final: 500 }), 'sent').amounts).toMatchObject({
    fee_quoted: 500,
    waived: 500,
  });
  expect(figuresFor(againstQuote(filed, {}), 'sent').unknown).toEqual(['fee_quoted', 'waived']);
  const basisOf = (part, amount) =>
    figuresFor({ lines: [{ part, quoted: 0, approved: amount, confirmed: amount }] }, 'sent').basis;
  const cash = ['fee', 'refund', 'final', 'firstPayment', 'setupFee', 'buyout'];
  for (const part of cash) expect(basisOf(part, 5), part).toBe('recorded');
  expect(basisOf('fee', 0)).toBe('confirmed');
  expect(basisOf('adjustment', 5)).toBe('confirmed');
});

describe('adjustments', () => {
  const item = (price, from, to, more = {}) => ({
    id: `${price}/${from}`,
    name: 'n',
    price,
    cycles: { from, to },
    ...more,
  });
  const write = (booked, { added = [], removed = [], lost = [] }, billing = _) => ({
    booked,
    billing,
    changes: () => ({ added, removed, lost }),
  });
  const running = { lastCycle: 12, hasEnded: false, neverBilled: () => false };
  const endedAfter = (last) => ({ lastCycle: 12, hasEnded: true, neverBilled: (cycle) => cycle > last });
  const paidThrough = (cycle) => ({ paidThrough: cycle, alsoPaid: [] });
  const [range, endless] = [item(50, 4, 6), item(10, 4)];

  test.each([
    [
      'nothing happens',
      { writes: [write(150, { added: [range] })], contract: running, remains: [{ amount: 150, cycles: '4-6' }] },
    ],
    [
      'the contract ends',
      {
        writes: [write(150, { added: [range] })],
        contract: endedAfter(4),
        remains: [{ amount: 50, cycles: '4', why: 'unbilled' }],
      },
    ],
    [
      'one cycle is cancelled',
      {
        writes: [write(150, { added: [range] })],
        contract: { ...running, neverBilled: (cycle) => cycle === 5 },
        remains: [{ amount: 100, cycles: '4, 6', why: 'unbilled' }],
      },
    ],
    [
      'an item made in the console is removed before ours is lost',
      {
        writes: [write(150, { added: [range] }), write(-9, { removed: [item(9, 6, 6)] }), write(0, { lost: [range] })],
        contract: running,
        remains: [
          { amount: 0, cycles: '', why: 'wiped' },
          { amount: -9, cycles: '6' },
          { amount: 0, cycles: '' },
        ],
      },
    ],
    [
      'a write was booked with items that are no longer known',
      {
        writes: [write(120, { added: [range] })],
        contract: endedAfter(5),
        remains: [{ amount: 70, cycles: '4-5', why: 'unbilled' }],
      },
    ],
    [
      'an item has no end',
      { writes: [write(_, { added: [endless] })], contract: running, remains: [{ amount: _, cycles: '4-12' }] },
    ],
    [
      'an item has no end, and its contract ends early',
      {
        writes: [write(_, { added: [endless] })],
        contract: endedAfter(6),
        remains: [{ amount: 30, cycles: '4-6', why: 'unbilled' }],
      },
    ],
    [
      'an item has no end, and its contract runs its full term',
      {
        writes: [write(_, { added: [endless] })],
        contract: endedAfter(12),
        remains: [{ amount: 90, cycles: '4-12', why: 'unbilled' }],
      },
    ],
    [
      'an item may repeat',
      {
        writes: [write(_, { added: [range, item(1, 4, 4, { mayRepeat: true })] })],
        contract: endedAfter(6),
        remains: [{ amount: _, cycles: '4-6' }],
      },
    ],
    [
      'an item has no price',
      {
        writes: [write(_, { removed: [{ id: 'x', cycles: { from: 4, to: 4 } }] })],
        contract: endedAfter(6),
        remains: [{ amount: _, cycles: '' }],
      },
    ],
    [
      'an item has no cycles',
      {
        writes: [write(_, { added: [{ id: 'x', price: 5 }] })],
        contract: endedAfter(6),
        remains: [{ amount: _, cycles: '' }],
      },
    ],
    [
      'a removed item would never have been billed',
      {
        writes: [write(50, { added: [item(50, 6, 6)] }), write(-50, { removed: [item(50, 6, 6)] })],
        contract: endedAfter(5),
        remains: [
          { amount: 0, cycles: '', why: 'unbilled' },
          { amount: 0, cycles: '', why: 'unbilled' },
        ],
      },
    ],
    [
      'an item with no end is removed partway, and the contract ends',
      {
        writes: [write(_, { added: [endless] }), write(_, { removed: [endless] }, paidThrough(5))],
        contract: endedAfter(8),
        remains: [
          { amount: 50, cycles: '4-8', why: 'unbilled' },
          { amount: -30, cycles: '6-8', why: 'unbilled' },
        ],
      },
    ],
    [
      'an item with no end is removed, and the contract still runs',
      {
        writes: [write(_, { removed: [endless] }, paidThrough(5))],
        contract: running,
        remains: [{ amount: _, cycles: '6-12' }],
      },
    ],
    [
      'an item is lost after a cycle was paid',
      {
        writes: [write(150, { added: [range] }), write(0, { lost: [range] }, paidThrough(4))],
        contract: running,
        remains: [
          { amount: 50, cycles: '4', why: 'wiped' },
          { amount: 0, cycles: '' },
        ],
      },
    ],
    [
      'an item with no end is lost',
      {
        writes: [write(_, { added: [endless] }), write(0, { lost: [endless] }, paidThrough(5))],
        contract: running,
        remains: [
          { amount: 20, cycles: '4-5', why: 'wiped' },
          { amount: 0, cycles: '' },
        ],
      },
    ],
    [
      'one of two items that differ only by id is lost',
      {
        writes: [
          write(7, { added: [item(7, 4, 4, { id: 'a' })] }),
          write(7, { added: [item(7, 4, 4)] }),
          write(0, { lost: [item(7, 4, 4)] }),
        ],
        contract: running,
        remains: [
          { amount: 7, cycles: '4' },
          { amount: 0, cycles: '', why: 'wiped' },
          { amount: 0, cycles: '' },
        ],
      },
    ],
    [
      'an item that Bootpay never listed is lost',
      {
        writes: [
          ...[{ name: 'other' }, { price: 8 }, {}].map((more) =>
            write(more.price ?? 7, { added: [item(7, 4, 4, { id: _, ...more })] }),
          ),
          write(0, { lost: [item(7, 4, 4)] }),
        ],
        contract: running,
        remains: [
          { amount: 7, cycles: '4' },
          { amount: 8, cycles: '4' },
          { amount: 0, cycles: '', why: 'wiped' },
          { amount: 0, cycles: '' },
        ],
      },
    ],
    [
      'ours was removed, and then a console item of the same name is lost',
      {
        writes: [
          write(7, { added: [item(7, 4, 4)] }),
          write(-7, { removed: [item(7, 4, 4)] }),
          write(7, { added: [item(7, 4, 4, { id: 'a' })] }),
          write(0, { lost: [item(7, 4, 4)] }),
        ],
        contract: running,
        remains: [
          { amount: 7, cycles: '4' },
          { amount: -7, cycles: '4' },
          { amount: 7, cycles: '4' },
          { amount: 0, cycles: '' },
        ],
      },
    ],
  ])('what remains of each write when %s', (_name, { writes, contract, remains }) =>
    expect(remaindersOf(writes, contract)).toEqual(remains),
  );

  test('a write is given the desk’s items that were in place before it', () => {
    let earlier;
    const watching = {
      changes(items) {
        earlier = items;
        return { added: [], removed: [], lost: [] };
      },
    };
    remaindersOf([write(1, { added: [range, endless] }), write(1, { removed: [endless] }), watching], running);
    expect(earlier).toEqual([range]);
  });

  test('cycle ranges are joined, cut to start at a cycle, and summed for one cycle', () => {
    expect(
      formatRanges([{ from: 9 }, { from: 4, to: 6 }, { from: 5, to: 5 }, { from: 7, to: 7 }, { from: 10, to: 10 }]),
    ).toBe('4-7, 9-');
    expect(fromCycle([range, endless, item(1, 2, 4)], 5).map(({ cycles }) => cycles)).toEqual([
      { from: 5, to: 6 },
      { from: 5, to: _ },
    ]);
    expect(worthOn([range, endless], 3)).toBe(0);
    expect(worthOn([range, endless], 6)).toBe(60);
    expect(worthOn([range, endless], 7)).toBe(10);
  });
});

test('a stored debt, billing and correction keep their shapes', () => {
  const debt = { count: 1, sum: 2, unknown: 0, partial: true };
  const billing = { next: 2, dueAt: 1, price: 3, paidThrough: 1, alsoPaid: [3], owed: [1], cancelled: [4] };
  expect(Debt.parse(debt)).toEqual(debt);
  expect(Billing.parse(billing)).toEqual(billing);
  expect(Correction.options.join(' ')).toBe('record undone first_bill unbilled wiped ended_once');
});
