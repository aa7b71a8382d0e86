import { expect, test } from 'vitest';
import { againstQuote, figuresFor, sameEntry } from '../../src/domain/ledger.js';
import { asQuoted } from '../../src/domain/money.js';
import { moneyOfTerms } from '../../src/domain/request-money.js';
import { ending, money, QUOTE, WAIVER } from './sample-money.js';

const _ = undefined;

const waived = { fee_quoted: 50, fee: 0, waived: 50, refund: 12, final: -12 };

test.each([
  {
    label: 'that Bootpay repeated in full',
    lines: ending(QUOTE, WAIVER, WAIVER),
    source: 'sent',
    basis: 'recorded',
    amounts: waived,
    unknown: [],
  },
  {
    label: 'that Bootpay repeated in part',
    lines: ending(QUOTE, WAIVER, { fee: 0 }),
    source: 'sent',
    basis: 'sent',
    amounts: waived,
    unknown: [],
  },
  {
    label: 'checked, then repeated',
    lines: ending(QUOTE, WAIVER, WAIVER),
    source: 'checked',
    basis: 'checked',
    amounts: waived,
    unknown: [],
  },
  {
    label: 'waived through the final amount',
    lines: ending(QUOTE, { fee: 50, refund: 12, final: -12 }),
    source: 'sent',
    basis: 'sent',
    amounts: { fee_quoted: 50, fee: 50, refund: 12, final: -12 },
    unknown: ['waived'],
  },
  {
    label: 'checked by a person',
    lines: ending(QUOTE, WAIVER),
    source: 'checked',
    basis: 'checked',
    amounts: waived,
    unknown: [],
  },
  {
    label: 'that Bootpay contradicted',
    lines: ending(QUOTE, WAIVER, { fee: 50 }),
    source: 'checked',
    basis: 'recorded',
    amounts: { fee_quoted: 50, fee: 50, waived: 0 },
    unknown: ['refund', 'final'],
  },
  {
    label: 'with a raised fee',
    lines: ending(QUOTE, { fee: 60, refund: 12, final: 48 }),
    source: 'sent',
    basis: 'sent',
    amounts: { fee_quoted: 50, fee: 60, waived: 0, refund: 12, final: 48 },
    unknown: [],
  },
  {
    label: 'approved as quoted',
    lines: ending(QUOTE),
    source: 'sent',
    basis: 'sent',
    amounts: { fee_quoted: 50, fee: 50, waived: 0, refund: 12, final: 38 },
    unknown: [],
  },
  {
    label: 'waived beside the old final amount',
    lines: ending(QUOTE, { fee: 0, refund: 12, final: 38 }),
    source: 'sent',
    basis: 'sent',
    amounts: { ...waived, waived: _, final: 38 },
    unknown: ['waived'],
  },
  {
    label: 'set against a smaller refund',
    lines: ending(QUOTE, { fee: 40, refund: 2, final: 38 }),
    source: 'sent',
    basis: 'sent',
    amounts: { fee_quoted: 50, fee: 40, waived: 10, refund: 2, final: 38 },
    unknown: [],
  },
  {
    label: 'waived with no other amount known',
    lines: ending({ fee: 50 }, { fee: 0 }),
    source: 'sent',
    basis: 'sent',
    amounts: { fee_quoted: 50, fee: 0, waived: 50 },
    unknown: ['refund', 'final'],
  },
  {
    label: 'decided elsewhere',
    lines: ending(QUOTE, QUOTE, { fee: 20 }),
    source: 'console',
    basis: 'console',
    amounts: { fee_quoted: 50, fee: 20, waived: 30 },
    unknown: ['refund', 'final'],
  },
  {
    label: 'in dollars',
    lines: { ...money(asQuoted('fee', 5)), currency: 'USD' },
    source: 'sent',
    basis: 'sent',
    amounts: {},
    unknown: ['fee_quoted', 'fee', 'waived'],
  },
  {
    label: 'with a fee alone',
    lines: money({ part: 'fee', quoted: 5, approved: 1 }),
    source: 'sent',
    basis: 'sent',
    amounts: { fee_quoted: 5, fee: 1, waived: 4 },
    unknown: [],
  },
  {
    label: 'billed later',
    lines: { ...money(asQuoted('firstPayment', 3)), timing: 'later' },
    source: 'sent',
    basis: 'confirmed',
    amounts: {},
    unknown: [],
  },
  {
    label: 'perhaps billed later',
    lines: { ...money(asQuoted('firstPayment', 3)), timing: 'unknown' },
    source: 'sent',
    basis: 'sent',
    amounts: {},
    unknown: ['first_payment'],
  },
  {
    label: 'charged at sign-up',
    lines: money(asQuoted('firstPayment', 3), asQuoted('setupFee', 4)),
    source: 'sent',
    basis: 'sent',
    amounts: { first_payment: 3, setup_fee: 4 },
    unknown: [],
  },
  {
    label: 'bought out',
    lines: money(asQuoted('buyout', 9)),
    source: 'sent',
    basis: 'sent',
    amounts: { buyout: 9 },
    unknown: [],
  },
  {
    label: 'of unknown kind',
    lines: money(asQuoted('unnamed', _)),
    source: 'sent',
    basis: 'sent',
    amounts: {},
    unknown: ['final'],
  },
  {
    label: 'that is only a price',
    lines: money(asQuoted('price', 3)),
    source: 'sent',
    basis: 'confirmed',
    amounts: {},
    unknown: [],
  },
  {
    label: 'of replaced adjustments',
    lines: money({ part: 'adjustment', quoted: -5, approved: 30 }, { part: 'unseen' }),
    source: 'sent',
    basis: 'sent',
    amounts: { adjustment: 35 },
    unknown: ['adjustment'],
  },
])('the ledger’s figures for money $label', ({ lines, source, basis, amounts, unknown }) => {
  const known = Object.fromEntries(Object.entries(amounts).filter(([, amount]) => amount !== _));
  expect(figuresFor(lines, source)).toStrictEqual({ basis, amounts: known, unknown });
});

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

test('an entry is corrected for another amount, another unknown or another operation, and not for a better basis', () => {
  const entry = { basis: 'sent', operationId: 'a', amounts: { fee: 1 }, unknown: [] };
  expect(sameEntry(entry, { ...entry, basis: 'confirmed' }), 'a better basis').toBe(true);
  expect(sameEntry(entry, { ...entry, amounts: { fee: 2 } }), 'another amount').toBe(false);
  expect(sameEntry(entry, { ...entry, unknown: ['refund'] }), 'another unknown').toBe(false);
  expect(sameEntry(entry, { ...entry, operationId: _ }), 'another operation').toBe(false);
});
