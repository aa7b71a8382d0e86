import { chargeOn, type KnownAdjustment } from './adjustment.js';
import { type Bill, owedOn } from './bill.js';
import { billingOf, nextBillAmong, withCycles } from './billing.js';
import { hasEnded, type Subscription } from './subscription.js';

export interface Charge {
  cycle?: number;
  dueAt?: number;
  amount?: number;
  /** What the charge's bill says, where one exists. If that is not `amount`, then `amount` is only expected. */
  billed?: number;
}

/** Why nothing will be charged. `completed`: the contract's last cycle has been billed. */
export type NoCharge = 'paused' | 'pending' | 'ended' | 'completed';

interface Known {
  bills: Bill[];
  /** False if some bills may not have been read, so that finding no bill for the next cycle proves nothing. */
  hasAllBills: boolean;
  adjustments: KnownAdjustment[];
}

/** A subscription's next charge, after its discounts and extra charges. */
export function nextChargeOf(subscription: Subscription, known: Known, now: number): Charge | NoCharge {
  const { status, price, totalCycles = 0 } = subscription;
  const { bills, hasAllBills, adjustments } = known;
  if (status === 'paused' || status === 'pending') return status;

  const bill = nextBillAmong(withCycles(subscription, bills), subscription, now);
  if (bill) {
    const { cycle, dueAt } = bill;
    const billed = owedOn(bill);
    return {
      cycle,
      dueAt,
      billed,
      amount: cycle && billed !== undefined ? chargeOn(cycle, adjustments, price, billed) : billed,
    };
  }
  if (hasEnded(status)) return 'ended';

  const billing = billingOf(subscription, hasAllBills ? bills : undefined, now);
  if (!billing) return { dueAt: subscription.nextBillingAt };
  const { next: cycle, paidThrough, dueAt } = billing;
  if (hasAllBills && totalCycles > 0 && paidThrough >= totalCycles) return 'completed';
  // A first bill can carry a set-up fee or a discount from the checkout, which only that bill shows.
  const isPredictable = hasAllBills && cycle > 1 && adjustments.every(({ cycles, mayRepeat }) => cycles && !mayRepeat);
  return { cycle, dueAt, amount: isPredictable ? chargeOn(cycle, adjustments, price, undefined) : undefined };
}
