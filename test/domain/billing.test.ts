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

  test('is what its bills ask for, and unknown if any of it is', () => {
    expect(debtOf(owed, false)).toEqual({ count: 3, sum: 275, unknown: 0 });
    const doubtful = [
      debtOf([], true),
      debtOf([bill('failed', { price: _ })], false),
      debtOf([bill('failed', { currency: 'USD' })], false),
    ];
    expect([debtOf(owed, false), _, ...doubtful].map(amountOfDebt)).toEqual([275, 0, _, _, _]);
  });

  test('is the same only with the same count and sum, and none was shown on an old form', () => {
    const one = { count: 1, sum: 100 };
    const others = [{ ...one, partial: true }, { count: 2, sum: 100 }, { count: 1, sum: 99 }, _];
    expect(others.map((other) => sameDebt(one, other))).toEqual([true, false, false, false]);
    expect(sameDebt(_, debtOf([], true))).toBe(true);
  });

  test('includes a bill left uncharged for over three days, unless its subscription is paused', () => {
    const late = bill('due', { dueAt: NOW - 3 * DAY - 1 });
    const cases = [
      [late],
      [late, { status: 'paused' }],
      [{ ...late, dueAt: NOW - 3 * DAY }],
      [{ ...late, status: 'paid' }],
      [bill('due')],
    ];
    expect(cases.map(([one, subscription]) => isUncharged(one, subscription, NOW))).toEqual([
      true,
      false,
      false,
      false,
      false,
    ]);
  });
});

describe('billing', () => {
  /** Bills with no cycle number, a month apart. The one at `current` fell due ten days ago. */
  const monthly = (current, statuses) =>
    statuses.map((status, index) =>
      bill(status, { id: `b${index}`, dueAt: NOW + (30 * (index + 1 - current) - 10) * DAY }),
    );
  const subscription = (cycle, more = {}) => ({ status: 'active', cycle, nextBillingAt: NOW + 20 * DAY, ...more });
  const cyclesOf = (...args) => withCycles(...args).map(({ cycle }) => cycle);

  test.each([
    ['from the first', subscription(3), ['paid', 'paid', 'cancelled', 'due'], [1, 2, 3, 4]],
    ['from the first, when one is not tried yet', subscription(2), ['paid', 'due'], [1, 2]],
    ['back from the current cycle', subscription(9), ['paid', 'failed', 'due'], [8, 9, 10]],
    ['back from a postpaid one', subscription(9, { prepaid: false }), ['paid', 'due', 'due'], [8, 9, 10]],
    ['back from a postpaid one with no due bill', subscription(9, { prepaid: false }), ['paid', 'paid'], [8, 9]],
  ])('bills are numbered %s', (_name, row, statuses, cycles) =>
    expect(cyclesOf(row, monthly(2, statuses).reverse())).toEqual(cycles),
  );

  test('a cancelled bill has no cycle where the subscription has had too few for it', () => {
    const bills = monthly(4, ['paid', 'cancelled', 'cancelled', 'paid', 'due']);
    expect([4, 3, 2, _].map((cycle) => cyclesOf(subscription(cycle), bills))).toEqual([
      [1, 2, 3, 4, 5],
      [1, 2, _, 3, 4],
      [1, _, _, 2, 3],
      [1, 2, 3, 4, 5],
    ]);
    const ahead = monthly(1, ['paid', 'cancelled', 'due']);
    expect([subscription(1), { cycle: 1 }].map((row) => cyclesOf(row, ahead))).toEqual([
      [1, 2, 3],
      [1, _, 2],
    ]);
    expect(cyclesOf({ cycle: 2 }, monthly(2, ['paid', 'cancelled', 'terminated']))).toEqual([1, 2, 3]);
  });

  test('a remade bill shares its cycle and stands for it, and Bootpay’s own numbers are kept', () => {
    const [first, second] = monthly(2, ['paid', 'due']);
    const cancelled = (old) => ({ ...old, id: 'old', status: 'cancelled' });
    for (const bills of [
      [first, second, cancelled(second), { ...first, id: 'x', status: 'failed' }],
      [cancelled(second), cancelled(first), second, first],
    ])
      expect([...billsByCycle(subscription(2), bills)].map(([cycle, { id }]) => [cycle, id])).toEqual([
        [1, 'b0'],
        [2, 'b1'],
      ]);
    expect(cyclesOf(subscription(2), [bill('paid', { cycle: 7 }), bill('paid')])).toEqual([7, _]);
    expect([
      ...billsByCycle(subscription(2), [bill('paid', { cycle: 7 }), bill('paid'), bill('paid', { cycle: 2 })]).keys(),
    ]).toEqual([2, 7]);
    expect(cyclesOf({}, [bill('paid', { id: 'a' }), bill('paid')])).toEqual([1, 2]);
  });

  const soon = NOW + 20 * DAY;
  test.each([
    [
      'after an old failure',
      3,
      ['paid', 'failed', 'paid', 'due'],
      { next: 4, dueAt: soon, price: 100, paidThrough: 3, owed: [2], alsoPaid: [] },
    ],
    ['after an uncharged bill', 2, ['paid', 'due', 'due'], { next: 3, owed: [2], cancelled: [] }],
    ['before its bill is made', 2, ['paid', 'paid'], { next: 3, dueAt: soon, price: _, paidThrough: 2 }],
    ['after a cancelled one', 1, ['paid', 'cancelled'], { next: 3, dueAt: _, cancelled: [2] }],
    ['before one paid early', 1, ['paid', 'due', 'paid'], { next: 2, alsoPaid: [3] }],
  ])('the next cycle %s', (_name, cycle, statuses, billing) =>
    expect(billingOf(subscription(cycle), monthly(cycle, statuses), NOW)).toMatchObject(billing),
  );

  test('without its bill, the current cycle is closed only if it is prepaid and the bills were read', () => {
    const postpaid = subscription(2, { prepaid: false });
    const cases = [
      [subscription(2), []],
      [subscription(2), _],
      [postpaid, []],
      [postpaid, monthly(2, ['paid', 'paid'])],
      [postpaid, [bill('due', { cycle: 3 })]],
    ];
    expect(cases.map(([row, bills]) => billingOf(row, bills, NOW).paidThrough)).toEqual([2, 1, 1, 2, 2]);
    expect([billingOf(subscription(_), [], NOW), billingOf(subscription(_), monthly(1, ['paid']), NOW).next]).toEqual([
      _,
      2,
    ]);
    expect(billingOf(subscription(1, { status: 'paused' }), monthly(1, ['paid', 'due']), NOW)).toMatchObject({
      next: 2,
      dueAt: _,
    });
  });

  test('a cycle is closed when it is paid or cancelled', () => {
    const billing = { paidThrough: 3, owed: [2], alsoPaid: [5], cancelled: [6] };
    expect([1, 2, 3, 4, 5, 6, 7].filter((cycle) => isClosed(billing, cycle))).toEqual([1, 3, 5, 6]);
    expect([1, 2].map((cycle) => isClosed({ paidThrough: 1, alsoPaid: [] }, cycle))).toEqual([true, false]);
  });
});

const TERMS = { price: 100, setupFee: 50 };
test.each([
  ['no bill', _, TERMS, 'awaiting', {}, []],
  ['a declined bill', bill('failed'), TERMS, 'awaiting', {}, []],
  ['a bill of unknown status', bill('unknown'), TERMS, 'awaiting', {}, ['first_payment']],
  [
    'the price and the set-up fee',
    bill('paid', { paid: 150 }),
    TERMS,
    'confirmed',
    { first_payment: 100, setup_fee: 50 },
    [],
  ],
  [
    'both in the bill’s price',
    bill('paid', { paid: 150, price: 150 }),
    TERMS,
    'confirmed',
    { first_payment: 100, setup_fee: 50 },
    [],
  ],
  [
    'a lower price on the bill',
    bill('paid', { paid: 110, price: 60 }),
    TERMS,
    'confirmed',
    { first_payment: 60, setup_fee: 50 },
    [],
  ],
  ['more than both', bill('paid', { paid: 200 }), TERMS, 'confirmed', { first_payment: 150, setup_fee: 50 }, []],
  ['less than the price', bill('paid', { paid: 80 }), TERMS, 'confirmed', { first_payment: 80 }, []],
  ['no price anywhere', bill('paid', { paid: 80, price: _ }), {}, 'confirmed', { first_payment: 80 }, []],
  [
    'the bill’s own set-up fee',
    bill('paid', { paid: 120, setupFee: 70 }),
    TERMS,
    'confirmed',
    { first_payment: 50, setup_fee: 70 },
    [],
  ],
  [
    'less than that fee',
    bill('paid', { paid: 60, setupFee: 70 }),
    TERMS,
    'confirmed',
    { first_payment: 0, setup_fee: 60 },
    [],
  ],
  ['no amount paid', bill('paid'), TERMS, 'confirmed', {}, ['first_payment']],
  ['a bill in dollars', bill('paid', { paid: 9, currency: 'USD' }), TERMS, 'confirmed', {}, ['first_payment']],
  ['a contract in dollars', bill('paid', { paid: 9 }), { currency: 'USD' }, 'confirmed', {}, ['first_payment']],
])('a first payment, given %s', (_name, first, terms, basis, amounts, unknown) =>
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
  expect(cash.map((part) => basisOf(part, 5))).toEqual(cash.map(() => 'recorded'));
  expect([basisOf('fee', 0), basisOf('adjustment', 5)]).toEqual(['confirmed', 'confirmed']);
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
    ['nothing happens', [write(150, { added: [range] })], running, [[150, '4-6', _]]],
    ['the contract ends', [write(150, { added: [range] })], endedAfter(4), [[50, '4', 'unbilled']]],
    [
      'one cycle is cancelled',
      [write(150, { added: [range] })],
      { ...running, neverBilled: (cycle) => cycle === 5 },
      [[100, '4, 6', 'unbilled']],
    ],
    [
      'one of the console’s is removed before ours is lost',
      [write(150, { added: [range] }), write(-9, { removed: [item(9, 6, 6)] }), write(0, { lost: [range] })],
      running,
      [
        [0, '', 'wiped'],
        [-9, '6', _],
        [0, '', _],
      ],
    ],
    [
      'it was booked with items that are no longer known',
      [write(120, { added: [range] })],
      endedAfter(5),
      [[70, '4-5', 'unbilled']],
    ],
    ['one has no end', [write(_, { added: [endless] })], running, [[_, '4-12', _]]],
    ['that one’s contract ends', [write(_, { added: [endless] })], endedAfter(6), [[30, '4-6', 'unbilled']]],
    ['that one runs its course', [write(_, { added: [endless] })], endedAfter(12), [[90, '4-12', 'unbilled']]],
    [
      'one may repeat',
      [write(_, { added: [range, item(1, 4, 4, { mayRepeat: true })] })],
      endedAfter(6),
      [[_, '4-6', _]],
    ],
    [
      'one has no price',
      [write(_, { removed: [{ id: 'x', cycles: { from: 4, to: 4 } }] })],
      endedAfter(6),
      [[_, '', _]],
    ],
    ['one has no cycles', [write(_, { added: [{ id: 'x', price: 5 }] })], endedAfter(6), [[_, '', _]]],
    [
      'a removed item would never have been billed',
      [write(50, { added: [item(50, 6, 6)] }), write(-50, { removed: [item(50, 6, 6)] })],
      endedAfter(5),
      [
        [0, '', 'unbilled'],
        [0, '', 'unbilled'],
      ],
    ],
    [
      'one with no end is removed part of the way',
      [write(_, { added: [endless] }), write(_, { removed: [endless] }, paidThrough(5))],
      endedAfter(8),
      [
        [50, '4-8', 'unbilled'],
        [-30, '6-8', 'unbilled'],
      ],
    ],
    [
      'that removal’s contract still runs',
      [write(_, { removed: [endless] }, paidThrough(5))],
      running,
      [[_, '6-12', _]],
    ],
    [
      'one is lost after a cycle was paid',
      [write(150, { added: [range] }), write(0, { lost: [range] }, paidThrough(4))],
      running,
      [
        [50, '4', 'wiped'],
        [0, '', _],
      ],
    ],
    [
      'one with no end is lost',
      [write(_, { added: [endless] }), write(0, { lost: [endless] }, paidThrough(5))],
      running,
      [
        [20, '4-5', 'wiped'],
        [0, '', _],
      ],
    ],
    [
      'a twin is lost',
      [
        write(7, { added: [item(7, 4, 4, { id: 'a' })] }),
        write(7, { added: [item(7, 4, 4)] }),
        write(0, { lost: [item(7, 4, 4)] }),
      ],
      running,
      [
        [7, '4', _],
        [0, '', 'wiped'],
        [0, '', _],
      ],
    ],
    [
      'one that was never listed is lost',
      [
        ...[{ name: 'other' }, { price: 8 }, {}].map((more) =>
          write(more.price ?? 7, { added: [item(7, 4, 4, { id: _, ...more })] }),
        ),
        write(0, { lost: [item(7, 4, 4)] }),
      ],
      running,
      [
        [7, '4', _],
        [8, '4', _],
        [0, '', 'wiped'],
        [0, '', _],
      ],
    ],
    [
      'the console’s namesake is lost, and ours was removed before',
      [
        write(7, { added: [item(7, 4, 4)] }),
        write(-7, { removed: [item(7, 4, 4)] }),
        write(7, { added: [item(7, 4, 4, { id: 'a' })] }),
        write(0, { lost: [item(7, 4, 4)] }),
      ],
      running,
      [
        [7, '4', _],
        [-7, '4', _],
        [7, '4', _],
        [0, '', _],
      ],
    ],
  ])('what remains when %s', (_name, writes, contract, expected) =>
    expect(remaindersOf(writes, contract).map(({ amount, cycles, why }) => [amount, cycles, why])).toEqual(expected),
  );

  test('a write is told which of this desk’s items stood before it', () => {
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

  test('ranges are joined, cut at the next cycle, and summed on one', () => {
    expect(
      formatRanges([{ from: 9 }, { from: 4, to: 6 }, { from: 5, to: 5 }, { from: 7, to: 7 }, { from: 10, to: 10 }]),
    ).toBe('4-7, 9-');
    expect(fromCycle([range, endless, item(1, 2, 4)], 5).map(({ cycles }) => cycles)).toEqual([
      { from: 5, to: 6 },
      { from: 5, to: _ },
    ]);
    expect([3, 6, 7].map((cycle) => worthOn([range, endless], cycle))).toEqual([0, 60, 10]);
  });
});

test('what forms and rows store keeps its shape', () => {
  const debt = { count: 1, sum: 2, unknown: 0, partial: true };
  const billing = { next: 2, dueAt: 1, price: 3, paidThrough: 1, alsoPaid: [3], owed: [1], cancelled: [4] };
  expect([Debt.parse(debt), Billing.parse(billing)]).toEqual([debt, billing]);
  expect(Correction.options.join(' ')).toBe('record undone first_bill unbilled wiped ended_once');
});
