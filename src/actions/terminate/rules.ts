import { z } from 'zod';
import { asSupervisor, feeFields, subscriptionPath } from '../../bootpay/calls.js';
import type { Bootpay } from '../../bootpay/client.js';
import { onContract } from '../../domain/action.js';
import { failureOf, isDefinite } from '../../domain/failure.js';
import { isWhole, Settlement, sameSettlement, settlementLines, settlementOf } from '../../domain/settlement.js';
import type { ContractRules } from '../kind.js';
export const Termination = z.object({
  type: z.literal('terminate'),
  ...onContract,
  seen: Settlement,
  entered: Settlement,
});
export type Termination = z.infer<typeof Termination>;

export const rules = ({ contract, seen, entered, reason }: Termination): ContractRules => ({
  money: { lines: settlementLines(seen, settlementOf(seen, entered)), currency: contract.currency },
  details: { quoted: seen, entered },
  call: () =>
    asSupervisor('PUT', subscriptionPath(contract.id, 'terminate'), {
      reason,
      ...feeFields(settlementOf(seen, entered)),
    }),
  resultIn: ({ subscriptionStatus, saysSuccess }) =>
    saysSuccess || subscriptionStatus === 'terminated' ? {} : undefined,
  async stillHolds(bootpay) {
    const unquoted = sameSettlement(seen, {});
    if (unquoted && isWhole(entered)) return true;
    // Amounts that nobody has seen are left to Bootpay only when it will not quote them, and not while it merely cannot.
    const quote = await bootpay.terminationQuote(contract.id).catch((error) => {
      if (unquoted && isDefinite(failureOf(error))) return {};
      throw error;
    });
    return sameSettlement(quote, seen);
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
