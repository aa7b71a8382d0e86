import { z } from 'zod';
import { asSupervisor, feeFields, subscriptionPath } from '../../bootpay/calls.js';
import type { Bootpay } from '../../bootpay/client.js';
import { onContract } from '../../domain/action.js';
import { SETTLEMENT_PARTS, Settlement } from '../../domain/subscription.js';
import type { ContractRules } from '../kind.js';
import { largest, waivedBy } from '../shared/settlement.js';
export const Termination = z.object({
  type: z.literal('terminate'),
  ...onContract,
  seen: Settlement,
  entered: Settlement,
});
export type Termination = z.infer<typeof Termination>;

export const rules = ({ contract, seen, entered, reason }: Termination): ContractRules => ({
  stake: largest(seen, entered),
  amounts: { before: seen.fee, after: entered.fee ?? seen.fee },
  waived: waivedBy(seen, entered),
  details: { quoted: seen, entered },
  call: () =>
    asSupervisor('PUT', subscriptionPath(contract.id, 'terminate'), { reason, ...feeFields({ ...seen, ...entered }) }),
  resultIn: ({ subscriptionStatus, saysSuccess }) =>
    saysSuccess || subscriptionStatus === 'terminated' ? {} : undefined,
  async stillHolds(bootpay) {
    const quote = await bootpay.terminationQuote(contract.id);
    return SETTLEMENT_PARTS.every((part) => quote[part] === seen[part]);
  },
  showsEffect: ({ status }, _, bootpay) => status === 'terminated' && noRequestEndedIt(bootpay, contract.id),
});

/** A subscription does not say what its termination charged, so an approved request may be the real cause. */
async function noRequestEndedIt(bootpay: Bootpay, subscriptionId: string) {
  const { rows, complete } = await bootpay.requests({ kind: 'termination', subscriptionId }, { maxPages: 50 });
  const harmless = ['pending', 'rejected', 'withdrawn'];
  return (
    complete &&
    rows.every(
      (row) => row.subscriptionId !== subscriptionId || row.kind !== 'termination' || harmless.includes(row.status),
    )
  );
}
