import { withConfirmed } from '../../src/domain/money.js';
import { settlementLines } from '../../src/domain/settlement.js';

export const QUOTE = { fee: 50, refund: 12, final: 38 };
export const WAIVER = { fee: 0, refund: 12, final: -12 };

/** A termination's money: as quoted, as approved, and as Bootpay confirmed it. */
export const ending = (quoted, approved = quoted, confirmed = {}) =>
  withConfirmed({ lines: settlementLines(quoted, approved) }, confirmed);
export const money = (...lines) => ({ lines });
