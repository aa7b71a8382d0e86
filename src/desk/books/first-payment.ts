import { type Bill, paidOn, wasCollected } from '../../domain/bill.js';
import type { Figures } from '../../domain/ledger.js';
import type { Terms } from '../../domain/request.js';

/**
 * The set-up fee's share of a first bill's payment. If the bill does not state the fee, the share is the amount paid
 * above the cycle's price, up to the agreed fee.
 */
function setupFeeIn(bill: Bill, paid: number, { price, setupFee }: Terms): number {
  if (bill.setupFee !== undefined) return Math.min(bill.setupFee, paid);
  const cyclePrice = Math.min(bill.price ?? paid, price ?? paid);
  return Math.max(0, Math.min(paid - cyclePrice, setupFee ?? 0));
}

/** The ledger figures for an approved sign-up: the amount paid on its first bill, or no amounts until that is paid. */
export function firstPaymentFigures(bill: Bill | undefined, terms: Terms): Figures {
  if (!bill || !(wasCollected(bill) || bill.status === 'unknown'))
    return { basis: 'awaiting', amounts: {}, unknown: [] };
  if (!wasCollected(bill)) return UNKNOWN_FIRST_PAYMENT;
  const paid = bill.currency || terms.currency ? undefined : paidOn(bill);
  if (paid === undefined) return { ...UNKNOWN_FIRST_PAYMENT, basis: 'confirmed' };
  const setupFee = setupFeeIn(bill, paid, terms);
  return {
    basis: 'confirmed',
    amounts: { first_payment: paid - setupFee, ...(setupFee > 0 && { setup_fee: setupFee }) },
    unknown: [],
  };
}

export const UNKNOWN_FIRST_PAYMENT: Figures = { basis: 'awaiting', amounts: {}, unknown: ['first_payment'] };
