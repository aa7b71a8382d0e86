// The amounts of a scheduled termination. Bootpay quotes only for today, so its approvers see an upper bound for each
// amount that they did not type, and the quote on the day has to stay within it.

import type { MoneyLine } from '../../domain/money.js';
import {
  finalFor,
  hasAllAmounts,
  type Settlement,
  settlementLines,
  settlementOf,
  withFinalWorkedOut,
} from '../../domain/settlement.js';

interface Bounded {
  seen: Settlement;
  entered: Settlement;
  atMost: Settlement;
}

/** Whether a quote's final amount is its fee less its refund, so that their bounds bound it too. */
export const addsUp = ({ fee = Number.NaN, refund = Number.NaN, final }: Settlement) => final === fee - refund;

/**
 * The amounts that approvers see. One that nobody typed comes from the quote on the sending day, so it shows only its
 * bound.
 */
export function boundedLines({ seen, entered, atMost }: Bounded): MoneyLine[] {
  const isFixed = entered.fee !== undefined && entered.refund !== undefined;
  const typed = { ...entered, final: entered.final ?? (isFixed ? finalFor(seen, entered) : undefined) };
  return settlementLines(seen, typed).flatMap(({ part, quoted, approved }): MoneyLine[] => {
    if (approved !== undefined) return [{ part, quoted, approved }];
    if (part === 'final') return addsUp(seen) ? [] : [{ part, atMost: atMost.final }];
    return [{ part, atMost: part === 'fee' ? atMost.fee : atMost.refund }];
  });
}

/** The lines with every bound reached, which is what the second approver's limit is compared with. */
export const linesAtMost = ({ seen, entered, atMost }: Bounded) =>
  settlementLines(
    { ...seen, refund: entered.refund === undefined ? atMost.refund : seen.refund },
    { ...settlementOf(atMost, entered), final: withFinalWorkedOut(seen, entered).final },
  );

/** What to send on top of the day's `quote`. Undefined if that would go beyond what the approvers saw. */
export function enteredOnTheDay({ seen, entered, atMost }: Bounded, quote: Settlement): Settlement | undefined {
  const sent = withFinalWorkedOut(quote, entered);
  const { fee = 0, refund = 0, final = 0 } = sent;
  const [shown, most] = [withFinalWorkedOut(seen, entered), settlementOf(atMost, entered)];
  const [paysAtMost, receivesAtMost] = addsUp(seen)
    ? [most.fee, most.refund]
    : [Math.max(shown.final ?? 0, 0), -Math.min(shown.final ?? 0, 0)];
  const isWithin = (amount: number, bound: number | undefined) => bound !== undefined && amount <= bound;
  const holds =
    hasAllAmounts(sent) &&
    isWithin(fee, most.fee) &&
    isWithin(refund, most.refund) &&
    // A typed fee cannot be compared with a quote that Bootpay would not give at the form either.
    (fee === 0 || isWithin(fee, quote.fee ?? (seen.fee === undefined ? fee : undefined))) &&
    (entered.final !== undefined || (isWithin(final, paysAtMost) && isWithin(-final, receivesAtMost)));
  return holds ? { ...entered, final: final === quote.final ? undefined : final } : undefined;
}
