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
const three = ([fee, refund, final]) => ({ fee, refund, final });
const ending = (quoted, approved = quoted, confirmed = []) =>
  withConfirmed({ lines: settlementLines(three(quoted), three(approved)) }, three(confirmed));
const money = (...lines) => ({ lines });

test.each([
  ['nothing', money(), 0],
  ['a fee, not added to its refund or its final amount', ending([50, 12, 38]), 50],
  ['a refund', ending([0, 900, -899]), 900],
  ['a final amount above both', ending([5, 1, -96]), 96],
  ['a waived fee', ending([50, 0, 50], [10, 0, 10]), 50],
  ['a raised fee', ending([50, 0, 50], [90, 0, 90]), 90],
  ['a charge that becomes a refund', ending([90, 0, 90], [0, 90, -90]), 180],
  ['charges made together', money(asQuoted('firstPayment', 30), asQuoted('setupFee', 80)), 110],
  ['a discount', money({ part: 'adjustment', quoted: 0, approved: -7 }), 7],
  ['an unknown refund', ending([1, _, 1]), _],
  ['amounts typed over no quote', ending([], [1, 0, 1]), _],
  ['another currency', { ...ending([1, 0, 1]), currency: 'USD' }, _],
])('the stake of %s', (_name, lines, stake) => expect(stakeOf(lines)).toBe(stake));

test.each([
  [100, 0, _, _],
  [_, _, _, _],
  [100, 0, 100, _],
  [101, 0, 100, 'amount'],
  [_, 0, 100, 'amount'],
  [40, 60, 100, _],
  [41, 60, 100, 'running_total'],
  [1, _, 100, 'running_total'],
  [0, _, 100, _],
  [1, 0, 0, 'amount'],
])('a stake of %s after %s, with a limit of %s, needs a second approver for: %s', (stake, alone, limit, reason) =>
  expect(secondApprovalReason(stake, alone, limit)).toBe(reason),
);

test.each([
  [[50, 12, 38], [0], -12],
  [[50, 12, 38], [_, 20], 30],
  [[50, 12, 96], [50, 12], 96],
  [[50, 12, 96], [0], _],
  [[50, 12, 96], [_, 0], _],
  [[50, _, _], [0, 0], _],
])('the final amount for the quote %j, changed to %j, is %s', (quote, entered, final) =>
  expect(finalFor(three(quote), three(entered))).toBe(final),
);

test.each([
  [ending([50, 12, 96]), 96],
  [ending([50, 12, _]), _],
  [ending([50, 12, 38], [0, 12, -12], [50]), _],
  [ending([50, 12, 38], [0, 12, -12], [50, 12, 38]), 38],
  [ending([50, 12, 38], [0, 12, -12], [0]), -12],
  [money(asQuoted('price', 30), asQuoted('fee', 5)), 5],
  [money(asQuoted('firstPayment', 30), asQuoted('setupFee', _)), _],
  [withConfirmed(money(asQuoted('firstPayment', 30)), { firstPayment: 30, setupFee: 300, fee: 0 }), 330],
])('the balance of %j is %s', (lines, balance) => expect(balanceOf(lines)).toBe(balance));

test('Bootpay’s figures add a line only for an amount that moved unannounced, and spare the lines that they do not touch', () => {
  expect(withConfirmed(money(asQuoted('buyout', 9)), { fee: 0 }).lines).toEqual([asQuoted('buyout', 9)]);
  expect(ending([50, 12, 38], [0, 12, -12], [50]).lines[1]).toEqual(asQuoted('refund', 12));
  expect(ending([50, 12, 38], [0, 12, -12], [50, 12, 38]).lines[2]).toEqual({
    part: 'final',
    quoted: 38,
    approved: -12,
    confirmed: 38,
  });
});

test.each([
  [{ kind: 'signup', price: 3, prepaid: true }, [['firstPayment', 3]], _],
  [
    { kind: 'signup', price: 3, setupFee: 4, prepaid: false },
    [
      ['firstPayment', 3],
      ['setupFee', 4],
    ],
    'later',
  ],
  [
    { kind: 'signup', price: 3, setupFee: null },
    [
      ['firstPayment', 3],
      ['setupFee', _],
    ],
    'unknown',
  ],
  [
    { kind: 'buyout', price: 3, fee: 1 },
    [
      ['buyout', 3],
      ['fee', 1],
    ],
    _,
  ],
  [{ kind: 'transfer', price: 3, fee: 0 }, [['price', 3]], _],
  [{ kind: 'pause', price: 3, fee: 1 }, [['fee', 1]], _],
  [{ kind: 'unknown', price: 3 }, [['unnamed', _]], _],
])('the money of %j', (terms, lines, timing) =>
  expect(moneyOfTerms(terms)).toEqual({ lines: lines.map(([part, amount]) => asQuoted(part, amount)), timing }),
);

test('a record gives the amounts of its own kind, and an adjusted fee over the quoted one', () => {
  const record = { quote: three([50, 12, 38]), adjustedFee: 0, price: 3, setupFee: 4 };
  expect(['termination', 'signup', 'buyout', 'transfer'].map((kind) => recordedIn({ ...record, kind }))).toEqual([
    three([0, 12, 38]),
    {},
    { fee: 0, buyout: 3 },
    { fee: 0 },
  ]);
});

test('a fee adjusted elsewhere is the term of a waiting request, and the outcome of a decided one', () => {
  const request = { kind: 'termination', quote: three([50, 12, 38]), adjustedFee: 20 };
  expect(moneyOfRecord({ ...request, status: 'pending' })).toEqual(ending([20, 12, 8]));
  expect(moneyOfRecord({ ...request, status: 'approved' })).toEqual(ending([50, 12, 38], [20, 12], [20]));
  const buyout = { kind: 'buyout', status: 'approved', quote: {}, price: 9, recorded: { buyout: 8 } };
  expect(moneyOfRecord(buyout).lines).toEqual([{ part: 'buyout', quoted: 9, approved: 8, confirmed: 8 }]);
});

const QUOTE = [50, 12, 38];
const WAIVER = [0, 12, -12];
const waived = { fee_quoted: 50, fee: 0, waived: 50, refund: 12, final: -12 };

test.each([
  ['repeated in full', ending(QUOTE, WAIVER, WAIVER), 'sent', 'recorded', waived, []],
  ['repeated in part', ending(QUOTE, WAIVER, [0]), 'sent', 'sent', waived, []],
  ['checked, then repeated', ending(QUOTE, WAIVER, WAIVER), 'checked', 'checked', waived, []],
  [
    'waived through the final amount',
    ending(QUOTE, [50, 12, -12]),
    'sent',
    'sent',
    { fee_quoted: 50, fee: 50, refund: 12, final: -12 },
    ['waived'],
  ],
  ['checked', ending(QUOTE, WAIVER), 'checked', 'checked', waived, []],
  [
    'contradicted',
    ending(QUOTE, WAIVER, [50]),
    'checked',
    'recorded',
    { fee_quoted: 50, fee: 50, waived: 0 },
    ['refund', 'final'],
  ],
  [
    'raised',
    ending(QUOTE, [60, 12, 48]),
    'sent',
    'sent',
    { fee_quoted: 50, fee: 60, waived: 0, refund: 12, final: 48 },
    [],
  ],
  ['unchanged', ending(QUOTE), 'sent', 'sent', { fee_quoted: 50, fee: 50, waived: 0, refund: 12, final: 38 }, []],
  [
    'waived beside the old final amount',
    ending(QUOTE, [0, 12, 38]),
    'sent',
    'sent',
    { ...waived, waived: _, final: 38 },
    ['waived'],
  ],
  [
    'set against a smaller refund',
    ending(QUOTE, [40, 2, 38]),
    'sent',
    'sent',
    { fee_quoted: 50, fee: 40, waived: 10, refund: 2, final: 38 },
    [],
  ],
  [
    'waived with no other amount known',
    ending([50], [0]),
    'sent',
    'sent',
    { fee_quoted: 50, fee: 0, waived: 50 },
    ['refund', 'final'],
  ],
  [
    'decided elsewhere',
    ending(QUOTE, QUOTE, [20]),
    'console',
    'console',
    { fee_quoted: 50, fee: 20, waived: 30 },
    ['refund', 'final'],
  ],
  [
    'in dollars',
    { ...money(asQuoted('fee', 5)), currency: 'USD' },
    'sent',
    'sent',
    {},
    ['fee_quoted', 'fee', 'waived'],
  ],
  [
    'with a fee alone',
    money({ part: 'fee', quoted: 5, approved: 1 }),
    'sent',
    'sent',
    { fee_quoted: 5, fee: 1, waived: 4 },
    [],
  ],
  ['billed later', { ...money(asQuoted('firstPayment', 3)), timing: 'later' }, 'sent', 'confirmed', {}, []],
  [
    'perhaps billed later',
    { ...money(asQuoted('firstPayment', 3)), timing: 'unknown' },
    'sent',
    'sent',
    {},
    ['first_payment'],
  ],
  [
    'charged at sign-up',
    money(asQuoted('firstPayment', 3), asQuoted('setupFee', 4)),
    'sent',
    'sent',
    { first_payment: 3, setup_fee: 4 },
    [],
  ],
  ['bought out', money(asQuoted('buyout', 9)), 'sent', 'sent', { buyout: 9 }, []],
  ['of unknown kind', money(asQuoted('unnamed', _)), 'sent', 'sent', {}, ['final']],
  ['a price, which moves nothing', money(asQuoted('price', 3)), 'sent', 'confirmed', {}, []],
  [
    'replaced',
    money({ part: 'adjustment', quoted: -5, approved: 30 }, { part: 'unseen' }),
    'sent',
    'sent',
    { adjustment: 35 },
    ['adjustment'],
  ],
])('the ledger’s figures for money %s', (_name, lines, restoreMarker, basis, amounts, unknown) => {
  const known = Object.fromEntries(Object.entries(amounts).filter(([, amount]) => amount !== _));
  expect(figuresFor(lines, restoreMarker)).toStrictEqual({ basis, amounts: known, unknown });
});

test('an entry is corrected for another amount, another unknown or another operation, and not for a better basis', () => {
  const entry = { basis: 'sent', operationId: 'a', amounts: { fee: 1 }, unknown: [] };
  const changes = [{ basis: 'confirmed' }, { amounts: { fee: 2 } }, { unknown: ['refund'] }, { operationId: _ }];
  expect(changes.map((change) => sameEntry(entry, { ...entry, ...change }))).toEqual([true, false, false, false]);
});

test.each([
  [
    'our own figures, however late',
    ending(QUOTE, WAIVER),
    [0],
    false,
    { finding: 'ours', effect: { amounts: three([0]) } },
  ],
  ['other figures', ending(QUOTE, WAIVER), [50], true, { finding: 'differs' }],
  ['no figures, where we changed them', ending(QUOTE, WAIVER), [], true, { finding: 'untied' }],
  ['only the figure that we left alone', ending(QUOTE, WAIVER), [_, 12], true, { finding: 'untied' }],
  ['the quote’s figures, late', ending(QUOTE), QUOTE, false, { finding: 'untied' }],
  [
    'the quote’s figures, in time',
    ending(QUOTE),
    QUOTE,
    true,
    { finding: 'ours', effect: { amounts: three(QUOTE), byTime: true } },
  ],
  ['figures that may have been the quote’s, late', ending([], QUOTE), QUOTE, false, { finding: 'untied' }],
  [
    'all of those, in time',
    ending([], QUOTE),
    QUOTE,
    true,
    { finding: 'ours', effect: { amounts: three(QUOTE), byTime: true } },
  ],
  ['only some of those, in time', ending([], QUOTE), [50], true, { finding: 'untied' }],
])('a read-back that shows %s', (_name, lines, recorded, timely, verdict) =>
  expect(byFigures(lines, three(recorded), timely)).toEqual(verdict),
);

test('the time of our call runs from a minute before it to three after', () => {
  const search = { operation: { sentAt: 10 * MINUTE }, now: 11 * MINUTE };
  const times = [9 * MINUTE - 1, 9 * MINUTE, _, 13 * MINUTE, 13 * MINUTE + 1];
  expect(times.map((at) => inTime(search, at))).toEqual([false, true, true, true, false]);
  expect(inTime({ operation: {}, now: 0 })).toBe(false);
});

test('more than an hour after our call, even our own figures do not tie an effect to it', () => {
  const search = { operation: { sentAt: HOUR }, now: 3 * HOUR };
  expect([2 * HOUR, 2 * HOUR + 1, _].map((at) => longAfter(search, at))).toEqual([false, true, true]);
  expect(longAfter({ operation: {}, now: HOUR })).toBe(false);
  expect(byFigures(ending(QUOTE, WAIVER), three([0]), false, true)).toEqual({ finding: 'untied' });
});

test('an amount that moved unannounced gets a line, and a final amount does not outlive a contradicted fee', () => {
  expect(withConfirmed(money(), { setupFee: 3 }).lines).toEqual([
    { part: 'setupFee', quoted: 0, approved: 0, confirmed: 3 },
  ]);
  expect(ending(QUOTE, WAIVER, [50]).lines[2]).toEqual({ part: 'final', quoted: 38 });
  expect(isContradicted({ part: 'fee', confirmed: 1 })).toBe(false);
});

test('an unknown amount stays unknown, and an entered one stands over the quote', () => {
  expect([difference(_, 1), difference(1, _)]).toEqual([_, _]);
  expect([[], [_, _, 5]].map((entered) => settlementOf(three(QUOTE), three(entered)).final)).toEqual([38, 5]);
  expect([QUOTE, WAIVER].map((other) => sameSettlement(three(QUOTE), three(other)))).toEqual([true, false]);
  expect(
    [_, 7].map((adjustedFee) => recordedIn({ kind: 'termination', quote: three(QUOTE), adjustedFee }).fee),
  ).toEqual([50, 7]);
  expect(figuresFor(money({ part: 'unseen', quoted: 1, approved: 1 }), 'sent').amounts).toEqual({});
});

test('the names that rows are stored under stay as they are', () => {
  expect(Column.options.join(' ')).toBe(
    'fee_quoted fee waived refund final first_payment setup_fee buyout adjustment written_off',
  );
  expect(Part.options.join(' ')).toBe(
    'fee refund final firstPayment setupFee buyout adjustment unseen unnamed price billed owed paid',
  );
  expect(Basis.options).toEqual(['confirmed', 'recorded', 'awaiting', 'sent', 'checked', 'console']);
  expect(Totals.parse({ fee: { sum: 1, unknown: 2 } })).toEqual({ fee: { sum: 1, unknown: 2 } });
  expect([NO_MONEY, UNCLEAR]).toEqual([{ lines: [] }, { finding: 'unclear' }]);
});
