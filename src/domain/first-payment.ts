import { type Bill, paidOn, wasCollected } from './bill.js';
import type { Figures } from './ledger.js';
import type { Terms } from './request.js';

/** How much of a first bill's payment was the set-up fee. Where the bill does not say, it is what was paid above the price. */
function setupFeeIn(bill: Bill, paid: number, { price, setupFee }: Terms): number {
  if (bill.setupFee !== undefined) return Math.min(bill.setupFee, paid);
  const cyclePrice = Math.min(bill.price ?? paid, price ?? paid);
  return Math.max(0, Math.min(paid - cyclePrice, setupFee ?? 0));
}

/** What a sign-up has moved: what its first bill paid, and nothing until then. */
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
