import { z } from 'zod';
import { difference, type MoneyLine } from './money.js';

/** The three amounts of a termination. A negative final amount is paid to the customer. */
export const Settlement = z.object({
  fee: z.number().optional(),
  refund: z.number().optional(),
  final: z.number().optional(),
});
export type Settlement = z.infer<typeof Settlement>;
export const SETTLEMENT_PARTS = Settlement.keyof().options;
export type SettlementPart = keyof Settlement;

/**
 * Bootpay's quote for terminating a subscription. `barred` means that the product does not allow termination, and
 * `serviceEndsAt` is when the service would end.
 */
export type Quote = Settlement & { barred?: true; serviceEndsAt?: number };

export const sameSettlement = (a: Settlement, b: Settlement) => SETTLEMENT_PARTS.every((part) => a[part] === b[part]);

export const hasAllAmounts = (settlement: Settlement) =>
  SETTLEMENT_PARTS.every((part) => settlement[part] !== undefined);

/** A termination quote, overridden by the amounts that a person entered. */
export const settlementOf = (quote: Settlement, entered: Settlement): Settlement => ({
  fee: entered.fee ?? quote.fee,
  refund: entered.refund ?? quote.refund,
  final: entered.final ?? quote.final,
});

/**
 * The final amount after a person changes the fee or refund. Bootpay's formula is undocumented, so "fee minus refund"
 * is used only when Bootpay's own quote fits that formula. Otherwise the result is undefined.
 */
export function finalFor(quote: Settlement, entered: Settlement): number | undefined {
  const { fee, refund } = settlementOf(quote, entered);
  if (fee === quote.fee && refund === quote.refund) return quote.final;
  return hasAllAmounts(quote) && quote.final === difference(quote.fee, quote.refund)
    ? difference(fee, refund)
    : undefined;
}

export function settlementLines(quote: Settlement, approved: Settlement): MoneyLine[] {
  return SETTLEMENT_PARTS.map((part) => ({ part, quoted: quote[part], approved: approved[part] }));
}

/** Like `settlementOf`, but recalculates the final amount. For calls and records that have no final amount field. */
export const withFinalWorkedOut = (quote: Settlement, entered: Settlement): Settlement => ({
  ...settlementOf(quote, entered),
  final: entered.final ?? finalFor(quote, entered),
});
