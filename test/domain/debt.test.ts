import { describe, expect, test } from 'vitest';
import { amountOfDebt, debtOf, sameDebt } from '../../src/domain/account.js';
import { isUncharged } from '../../src/domain/billing.js';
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
