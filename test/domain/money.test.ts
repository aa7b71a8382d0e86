import { expect, test } from 'vitest';
import { byFigures, inTime, longAfter, UNCLEAR } from '../../src/actions/shared/evidence.js';
import { Basis, Column, figuresFor, sameEntry, Totals } from '../../src/domain/ledger.js';
import {
  asQuoted,
  balanceOf,
  difference,
  isContradicted,
  NO_MONEY,
  Part,
  stakeOf,
  withConfirmed,
} from '../../src/domain/money.js';
import { secondApprovalReason } from '../../src/domain/policy.js';
import { moneyOfRecord, moneyOfTerms, recordedIn } from '../../src/domain/request-money.js';
import { finalFor, sameSettlement, settlementLines, settlementOf } from '../../src/domain/settlement.js';
import { HOUR, MINUTE } from '../../src/domain/time.js';

const _ = undefined;
const QUOTE = { fee: 50, refund: 12, final: 38 };
const WAIVER = { fee: 0, refund: 12, final: -12 };

/** A termination's money: as quoted, as approved, and as Bootpay confirmed it. */
const ending = (quoted, approved = quoted, confirmed = {}) =>
  withConfirmed({ lines: settlementLines(quoted, approved) }, confirmed);
const money = (...lines) => ({ lines });

test.each([
  ['nothing', { lines: money(), stake: 0 }],
  ['a fee, not added to its refund or its final amount', { lines: ending(QUOTE), stake: 50 }],
  ['a refund', { lines: ending({ fee: 0, refund: 900, final: -899 }), stake: 900 }],
  ['a final amount above both', { lines: ending({ fee: 5, refund: 1, final: -96 }), stake: 96 }],
  ['a waived fee', { lines: ending({ fee: 50, refund: 0, final: 50 }, { fee: 10, refund: 0, final: 10 }), stake: 50 }],
  ['a raised fee', { lines: ending({ fee: 50, refund: 0, final: 50 }, { fee: 90, refund: 0, final: 90 }), stake: 90 }],
  [
    'a charge that becomes a refund',
    { lines: ending({ fee: 90, refund: 0, final: 90 }, { fee: 0, refund: 90, final: -90 }), stake: 180 },
  ],
  ['charges made together', { lines: money(asQuoted('firstPayment', 30), asQuoted('setupFee', 80)), stake: 110 }],
  ['a discount', { lines: money({ part: 'adjustment', quoted: 0, approved: -7 }), stake: 7 }],
  ['an unknown refund', { lines: ending({ fee: 1, final: 1 }), stake: _ }],
  ['amounts typed over no quote', { lines: ending({}, { fee: 1, refund: 0, final: 1 }), stake: _ }],
  ['another currency', { lines: { ...ending({ fee: 1, refund: 0, final: 1 }), currency: 'USD' }, stake: _ }],
])('the stake of %s', (_name, { lines, stake }) => expect(stakeOf(lines)).toBe(stake));

test.each([
  ['with no limit, one approver is enough', { stake: 100, givenAlone: 0, limit: _, reason: _ }],
  ['with no limit, one approver is enough for an unknown stake', { stake: _, givenAlone: _, limit: _, reason: _ }],
  ['a stake at the limit needs one approver', { stake: 100, givenAlone: 0, limit: 100, reason: _ }],
  ['a stake above the limit needs two approvers', { stake: 101, givenAlone: 0, limit: 100, reason: 'amount' }],
  ['an unknown stake needs two approvers', { stake: _, givenAlone: 0, limit: 100, reason: 'amount' }],
  ['a running total at the limit needs one approver', { stake: 40, givenAlone: 60, limit: 100, reason: _ }],
  [
    'a running total above the limit needs two approvers',
    { stake: 41, givenAlone: 60, limit: 100, reason: 'running_total' },
  ],
  ['an unknown running total needs two approvers', { stake: 1, givenAlone: _, limit: 100, reason: 'running_total' }],
  ['a stake of 0 needs one approver, whatever the running total', { stake: 0, givenAlone: _, limit: 100, reason: _ }],
  ['a limit of 0 needs two approvers for one won', { stake: 1, givenAlone: 0, limit: 0, reason: 'amount' }],
])('%s', (_name, { stake, givenAlone, limit, reason }) =>
  expect(secondApprovalReason(stake, givenAlone, limit)).toBe(reason),
);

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

test('an entry is corrected for another amount, another unknown or another operation, and not for a better basis', () => {
  const entry = { basis: 'sent', operationId: 'a', amounts: { fee: 1 }, unknown: [] };
  expect(sameEntry(entry, { ...entry, basis: 'confirmed' }), 'a better basis').toBe(true);
  expect(sameEntry(entry, { ...entry, amounts: { fee: 2 } }), 'another amount').toBe(false);
  expect(sameEntry(entry, { ...entry, unknown: ['refund'] }), 'another unknown').toBe(false);
  expect(sameEntry(entry, { ...entry, operationId: _ }), 'another operation').toBe(false);
});

test.each([
  [
    'our own figures, however late',
    {
      lines: ending(QUOTE, WAIVER),
      recorded: { fee: 0 },
      timely: false,
      verdict: { finding: 'ours', effect: { amounts: { fee: 0 } } },
    },
  ],
  [
    'other figures',
    { lines: ending(QUOTE, WAIVER), recorded: { fee: 50 }, timely: true, verdict: { finding: 'differs' } },
  ],
  [
    'no figures, where we changed them',
    { lines: ending(QUOTE, WAIVER), recorded: {}, timely: true, verdict: { finding: 'untied' } },
  ],
  [
    'only the figure that we left alone',
    { lines: ending(QUOTE, WAIVER), recorded: { refund: 12 }, timely: true, verdict: { finding: 'untied' } },
  ],
  [
    'the quote’s figures, late',
    { lines: ending(QUOTE), recorded: QUOTE, timely: false, verdict: { finding: 'untied' } },
  ],
  [
    'the quote’s figures, in time',
    {
      lines: ending(QUOTE),
      recorded: QUOTE,
      timely: true,
      verdict: { finding: 'ours', effect: { amounts: QUOTE, byTime: true } },
    },
  ],
  [
    'figures that may have been the quote’s, late',
    { lines: ending({}, QUOTE), recorded: QUOTE, timely: false, verdict: { finding: 'untied' } },
  ],
  [
    'all the figures that we typed over no quote, in time',
    {
      lines: ending({}, QUOTE),
      recorded: QUOTE,
      timely: true,
      verdict: { finding: 'ours', effect: { amounts: QUOTE, byTime: true } },
    },
  ],
  [
    'only some of the figures that we typed over no quote, in time',
    { lines: ending({}, QUOTE), recorded: { fee: 50 }, timely: true, verdict: { finding: 'untied' } },
  ],
])('the verdict on a read-back that shows %s', (_name, { lines, recorded, timely, verdict }) =>
  expect(byFigures(lines, recorded, timely)).toEqual(verdict),
);

test('an effect is in time from a minute before our call to three minutes after it', () => {
  const search = { operation: { sentAt: 10 * MINUTE }, now: 11 * MINUTE };
  expect(inTime(search, 9 * MINUTE - 1), 'over a minute before').toBe(false);
  expect(inTime(search, 9 * MINUTE), 'a minute before').toBe(true);
  expect(inTime(search, _), 'undated, and read a minute after').toBe(true);
  expect(inTime(search, 13 * MINUTE), 'three minutes after').toBe(true);
  expect(inTime(search, 13 * MINUTE + 1), 'over three minutes after').toBe(false);
  expect(inTime({ operation: {}, now: 0 }), 'never sent').toBe(false);
});

test('more than an hour after our call, even our own figures do not tie an effect to it', () => {
  const search = { operation: { sentAt: HOUR }, now: 3 * HOUR };
  expect(longAfter(search, 2 * HOUR), 'an hour after').toBe(false);
  expect(longAfter(search, 2 * HOUR + 1), 'over an hour after').toBe(true);
  expect(longAfter(search, _), 'undated, and read two hours after').toBe(true);
  expect(longAfter({ operation: {}, now: HOUR }), 'never sent').toBe(false);
  expect(byFigures(ending(QUOTE, WAIVER), { fee: 0 }, false, true)).toEqual({ finding: 'untied' });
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

test('the stored names of ledger columns, money parts and bases stay as they are', () => {
  expect(Column.options.join(' ')).toBe(
    'fee_quoted fee waived refund final first_payment setup_fee buyout adjustment written_off',
  );
  expect(Part.options.join(' ')).toBe(
    'fee refund final firstPayment setupFee buyout adjustment unseen unnamed price billed owed paid',
  );
  expect(Basis.options).toEqual(['confirmed', 'recorded', 'awaiting', 'sent', 'checked', 'console']);
  expect(Totals.parse({ fee: { sum: 1, unknown: 2 } })).toEqual({ fee: { sum: 1, unknown: 2 } });
  expect(NO_MONEY).toEqual({ lines: [] });
  expect(UNCLEAR).toEqual({ finding: 'unclear' });
});
