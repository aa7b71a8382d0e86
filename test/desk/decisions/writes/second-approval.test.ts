import { expect, test } from 'vitest';
import { secondApprovalReason } from '../../../../src/desk/decisions/writes/second-approval.js';
import { asQuoted, stakeOf } from '../../../../src/domain/money.js';
import { ending, money, QUOTE } from '../../../domain/sample-money.js';

const _ = undefined;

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
