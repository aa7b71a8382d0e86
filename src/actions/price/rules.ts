import { z } from 'zod';
import { asSupervisor, subscriptionPath } from '../../bootpay/calls.js';
import { toSubscription } from '../../bootpay/wire.js';
import { type SubscriptionSnapshot, subscriptionActionFields } from '../../domain/action.js';
import { cyclesUpTo } from '../../domain/adjustment.js';
import { isClosed } from '../../domain/billing.js';
import { difference } from '../../domain/money.js';
import type { Result } from '../../domain/operation.js';
import type { SubscriptionRules } from '../kind.js';
import { byFigures, inTime, longAfter, UNCLEAR } from '../shared/evidence.js';

export const PriceChange = z.object({
  type: z.literal('change_price'),
  ...subscriptionActionFields,
  price: z.number(),
});
export type PriceChange = z.infer<typeof PriceChange>;

/**
 * The number of cycles that a price change can affect, or undefined when the contract has no known end. A cycle with a
 * failed bill is counted, since Bootpay may reprice that bill too.
 */
export function cyclesLeft({ totalCycles = 0, cycle, billing }: SubscriptionSnapshot): number | undefined {
  if (totalCycles <= 0) return undefined;
  if (!billing) return cycle === undefined ? undefined : Math.max(0, totalCycles - cycle);
  return cyclesUpTo({ from: 1 }, totalCycles).filter((number) => !isClosed(billing, number)).length;
}

export function changeInAll({ contract, price }: PriceChange): number | undefined {
  const [step, cycles] = [difference(price, contract.price), cyclesLeft(contract)];
  return step === undefined || cycles === undefined ? undefined : step * cycles;
}

export function rules(action: PriceChange, result?: Result): SubscriptionRules {
  const { contract, price, reason } = action;
  const { currency } = contract;
  const money = {
    lines: [{ part: 'price' as const, quoted: contract.price, approved: price, taxFree: contract.taxFree }],
    currency,
  };
  return {
    money,
    atStake: [{ lines: [{ part: 'adjustment', quoted: 0, approved: changeInAll(action) }], currency }],
    explanation: { oldPrice: contract.price, newPrice: result?.amounts?.price ?? price, taxFree: contract.taxFree },
    details: { cyclesLeft: cyclesLeft(contract) },
    call: () => asSupervisor('PUT', subscriptionPath(contract.id), { price, memo: reason }),
    resultIn({ record, saysSuccess }) {
      const echoed = toSubscription(record)?.price;
      if (echoed === undefined) return saysSuccess ? {} : undefined;
      return echoed === contract.price ? undefined : { amounts: { price: echoed } };
    },
    ruledOutBy: (subscription) => subscription.price === contract.price,
    readBackVerdict(subscription, readBack) {
      if (subscription.price === contract.price) return UNCLEAR;
      const verdict = byFigures(money, { price: subscription.price }, inTime(readBack), longAfter(readBack));
      // An unexpected price may have been set by Bootpay or by a colleague, so a person must check.
      return verdict.finding === 'ours' ? verdict : { finding: 'untied' };
    },
  };
}
