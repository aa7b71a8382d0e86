import { expect, test } from 'vitest';
import { figuresFor } from '../../src/domain/ledger.js';
import { asQuoted, balanceOf, difference, isContradicted, withConfirmed } from '../../src/domain/money.js';
import { moneyOfRecord, moneyOfTerms, recordedIn } from '../../src/domain/request-money.js';
import { finalFor, sameSettlement, settlementOf } from '../../src/domain/settlement.js';
import { ending, money, QUOTE, WAIVER } from './sample-money.js';

const _ = undefined;

test.each([
  ['follows a changed fee', { quote: QUOTE, entered: { fee: 0 }, final: -12 }],
  ['follows a changed refund', { quote: QUOTE, entered: { refund: 20 }, final: 30 }],
  [
    'is the quoted one when nothing changes, even if the quote does not add up',
    { quote: { fee: 50, refund: 12, final: 96 }, entered: { fee: 50, refund: 12 }, final: 96 },
  ],
  [
    'is unknown when the fee changes in a quote that does not add up',
    { quote: { fee: 50, refund: 12, final: 96 }, entered: { fee: 0 }, final: _ },
  ],
  [
    'is unknown when the refund changes in a quote that does not add up',
    { quote: { fee: 50, refund: 12, final: 96 }, entered: { refund: 0 }, final: _ },
  ],
  ['is unknown when the quote is incomplete', { quote: { fee: 50 }, entered: { fee: 0, refund: 0 }, final: _ }],
])('the final amount %s', (_name, { quote, entered, final }) => expect(finalFor(quote, entered)).toBe(final));

test.each([
  ['a termination is its final amount', { lines: ending({ fee: 50, refund: 12, final: 96 }), balance: 96 }],
  ['a termination with no final amount is unknown', { lines: ending({ fee: 50, refund: 12 }), balance: _ }],
  [
    'a termination is unknown when Bootpay contradicts the fee alone',
    { lines: ending(QUOTE, WAIVER, { fee: 50 }), balance: _ },
  ],
  ['a termination is the final amount that Bootpay recorded', { lines: ending(QUOTE, WAIVER, QUOTE), balance: 38 }],
  [
    'a termination is the approved one when Bootpay confirms the fee',
    { lines: ending(QUOTE, WAIVER, { fee: 0 }), balance: -12 },
  ],
  ['a fee and a price leaves out the price', { lines: money(asQuoted('price', 30), asQuoted('fee', 5)), balance: 5 }],
  [
    'charges is unknown when one of them is',
    { lines: money(asQuoted('firstPayment', 30), asQuoted('setupFee', _)), balance: _ },
  ],
  [
    'a sign-up includes a charge that nobody announced',
    {
      lines: withConfirmed(money(asQuoted('firstPayment', 30)), { firstPayment: 30, setupFee: 300, fee: 0 }),
      balance: 330,
    },
  ],
])('the balance of %s', (_name, { lines, balance }) => expect(balanceOf(lines)).toBe(balance));

test('Bootpay’s figures add a line only for an amount that moved unannounced, and leave the other lines unchanged', () => {
  expect(withConfirmed(money(asQuoted('buyout', 9)), { fee: 0 }).lines).toEqual([asQuoted('buyout', 9)]);
  expect(ending(QUOTE, WAIVER, { fee: 50 }).lines[1]).toEqual(asQuoted('refund', 12));
  expect(ending(QUOTE, WAIVER, QUOTE).lines[2]).toEqual({
    part: 'final',
    quoted: 38,
    approved: -12,
    confirmed: 38,
  });
});

test.each([
  ['a prepaid sign-up', { terms: { kind: 'signup', price: 3, prepaid: true }, amounts: { firstPayment: 3 } }],
  [
    'a postpaid sign-up',
    {
      terms: { kind: 'signup', price: 3, setupFee: 4, prepaid: false },
      amounts: { firstPayment: 3, setupFee: 4 },
      timing: 'later',
    },
  ],
  [
    'a sign-up with an unknown set-up fee and timing',
    {
      terms: { kind: 'signup', price: 3, setupFee: null },
      amounts: { firstPayment: 3, setupFee: _ },
      timing: 'unknown',
    },
  ],
  ['a buy-out with a fee', { terms: { kind: 'buyout', price: 3, fee: 1 }, amounts: { buyout: 3, fee: 1 } }],
  ['a transfer with no fee', { terms: { kind: 'transfer', price: 3, fee: 0 }, amounts: { price: 3 } }],
  ['a pause with a fee', { terms: { kind: 'pause', price: 3, fee: 1 }, amounts: { fee: 1 } }],
  ['a request of unknown kind', { terms: { kind: 'unknown', price: 3 }, amounts: { unnamed: _ } }],
])('the money of %s', (_name, { terms, amounts, timing }) =>
  expect(moneyOfTerms(terms)).toEqual({
    lines: Object.entries(amounts).map(([part, amount]) => asQuoted(part, amount)),
    timing,
  }),
);

test('a record gives the amounts of its own kind, and an adjusted fee over the quoted one', () => {
  const record = { quote: QUOTE, adjustedFee: 0, price: 3, setupFee: 4 };
  const recordedFor = (kind) => recordedIn({ ...record, kind });
  expect(recordedFor('termination')).toEqual({ fee: 0, refund: 12, final: 38 });
  expect(recordedFor('signup')).toEqual({});
  expect(recordedFor('buyout')).toEqual({ fee: 0, buyout: 3 });
  expect(recordedFor('transfer')).toEqual({ fee: 0 });
});

test('a fee adjusted elsewhere is the term of a waiting request, and the outcome of a decided one', () => {
  const request = { kind: 'termination', quote: QUOTE, adjustedFee: 20 };
  expect(moneyOfRecord({ ...request, status: 'pending' })).toEqual(ending({ fee: 20, refund: 12, final: 8 }));
  expect(moneyOfRecord({ ...request, status: 'approved' })).toEqual(
    ending(QUOTE, { fee: 20, refund: 12 }, { fee: 20 }),
  );
  const buyout = { kind: 'buyout', status: 'approved', quote: {}, price: 9, recorded: { buyout: 8 } };
  expect(moneyOfRecord(buyout).lines).toEqual([{ part: 'buyout', quoted: 9, approved: 8, confirmed: 8 }]);
});

test('an amount that moved unannounced gets a line, and a contradicted fee makes the final amount unknown', () => {
  expect(withConfirmed(money(), { setupFee: 3 }).lines).toEqual([
    { part: 'setupFee', quoted: 0, approved: 0, confirmed: 3 },
  ]);
  expect(ending(QUOTE, WAIVER, { fee: 50 }).lines[2]).toEqual({ part: 'final', quoted: 38 });
  expect(isContradicted({ part: 'fee', confirmed: 1 })).toBe(false);
});

test('an unknown amount stays unknown, and an entered amount overrides the quote', () => {
  expect(difference(_, 1)).toBeUndefined();
  expect(difference(1, _)).toBeUndefined();
  expect(settlementOf(QUOTE, {}).final).toBe(38);
  expect(settlementOf(QUOTE, { final: 5 }).final).toBe(5);
  expect(sameSettlement(QUOTE, { ...QUOTE })).toBe(true);
  expect(sameSettlement(QUOTE, WAIVER)).toBe(false);
  expect(recordedIn({ kind: 'termination', quote: QUOTE }).fee).toBe(50);
  expect(recordedIn({ kind: 'termination', quote: QUOTE, adjustedFee: 7 }).fee).toBe(7);
  expect(figuresFor(money({ part: 'unseen', quoted: 1, approved: 1 }), 'sent').amounts).toEqual({});
});
