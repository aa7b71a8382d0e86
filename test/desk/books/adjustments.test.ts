import { describe, expect, test } from 'vitest';
import { remaindersOf } from '../../../src/desk/books/billed-adjustments.js';
import { formatRanges, fromCycle, readCycles, worthOn } from '../../../src/domain/adjustment.js';

const _ = undefined;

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

test.each([
  ['7', { from: 7, to: 7 }],
  ['７회차', { from: 7, to: 7 }],
  ['7 - 9', { from: 7, to: 9 }],
  ['7회차부터 9회차까지', { from: 7, to: 9 }],
  ['7~', { from: 7 }],
  ['매 회차', { from: 1 }],
  ['0', undefined],
  ['9-7', undefined],
  ['7,9', undefined],
  ['7 9', undefined],
])('the cycles %s are read as %j', (typed, value) => expect(readCycles(typed).value).toEqual(value));
