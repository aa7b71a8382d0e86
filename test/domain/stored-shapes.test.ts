import { expect, test } from 'vitest';
import { UNCLEAR } from '../../src/actions/shared/evidence.js';
import { Debt } from '../../src/domain/account.js';
import { Billing } from '../../src/domain/billing.js';
import { Basis, Column, Correction } from '../../src/domain/ledger.js';
import { NO_MONEY, Part } from '../../src/domain/money.js';

test('a stored debt, billing and correction keep their shapes', () => {
  const debt = { count: 1, sum: 2, unknown: 0, partial: true };
  const billing = { next: 2, dueAt: 1, price: 3, paidThrough: 1, alsoPaid: [3], owed: [1], cancelled: [4] };
  expect(Debt.parse(debt)).toEqual(debt);
  expect(Billing.parse(billing)).toEqual(billing);
  expect(Correction.options.join(' ')).toBe('record undone first_bill unbilled wiped ended_once');
});

test('the stored names of ledger columns, money parts and bases stay as they are', () => {
  expect(Column.options.join(' ')).toBe(
    'fee_quoted fee waived refund final first_payment setup_fee buyout adjustment written_off',
  );
  expect(Part.options.join(' ')).toBe(
    'fee refund final firstPayment setupFee buyout adjustment unseen unnamed price billed owed paid',
  );
  expect(Basis.options).toEqual(['confirmed', 'recorded', 'awaiting', 'sent', 'checked', 'console']);
  expect(NO_MONEY).toEqual({ lines: [] });
  expect(UNCLEAR).toEqual({ finding: 'unclear' });
});
